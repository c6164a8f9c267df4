-- Opens the server's report in the browser.
local messages = require('glc.messages')

local M = {}

---In Neovim's temporary folder, which goes away with it.
---@param report { html: string }
function M.show(report)
  local path = vim.fn.tempname() .. '.html'
  if not pcall(vim.fn.writefile, vim.split(report.html, '\n'), path, 'b') then
    return messages.warn(messages.text('cannot_write', path))
  end
  if not vim.ui.open(path) then
    messages.warn(messages.text('no_browser', path))
  end
end

return M
