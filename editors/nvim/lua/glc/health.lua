-- :checkhealth glc
local M = {}

local VERSION_TIMEOUT_MS = 10000

---@param program string
local function check_program(program)
  if vim.fn.executable(program) == 0 then
    return vim.health.error(require('glc.messages').text('missing_binary', program))
  end
  local path = vim.fn.exepath(program)
  local ran, result = pcall(function()
    return vim.system({ path, '--version' }, { text = true }):wait(VERSION_TIMEOUT_MS)
  end)
  if ran and vim.startswith(result.stdout or '', 'glc ') then
    vim.health.ok(('%s at %s'):format(vim.trim(result.stdout), path))
  else
    vim.health.error(path .. ' does not answer --version as glc does.', 'See :help glc-binary.')
  end
end

function M.check()
  vim.health.start('glc')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('glc needs Neovim 0.11 or later.')
  end
  local program = require('glc.server').program()
  if program then
    check_program(program)
  end
  if vim.filetype.match({ filename = 'grammar.glc' }) == 'glc' then
    vim.health.ok('.glc files have the file type glc')
  else
    vim.health.error('.glc files do not have the file type glc.', 'Run :filetype plugin on.')
  end
  vim.health.info(('Running servers: %d'):format(#vim.lsp.get_clients({ name = 'glc' })))
end

return M
