-- Shows the server's pages, such as worked steps, in one scratch split for each tab page.
local M = {}

local SIDE_BY_SIDE_COLUMNS = 140

---@return integer? window
local function page_window()
  return vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(window)
    return vim.b[vim.api.nvim_win_get_buf(window)].glc_grammar ~= nil
  end)
end

---@param page { title: string, markdown: string }
function M.show(page)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(
    buffer,
    0,
    -1,
    true,
    vim.split(page.markdown, '\n', { trimempty = true })
  )
  -- :Glc in a page goes on asking about the same grammar.
  vim.b[buffer].glc_grammar = vim.b.glc_grammar or vim.api.nvim_get_current_buf()
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].modifiable = false

  local window = page_window()
  if window then
    vim.api.nvim_win_set_buf(window, buffer)
    vim.api.nvim_set_current_win(window)
  else
    local is_wide = vim.api.nvim_win_get_width(0) >= SIDE_BY_SIDE_COLUMNS
    window = vim.api.nvim_open_win(buffer, true, { split = is_wide and 'right' or 'below' })
  end
  vim.api.nvim_buf_set_name(buffer, ('glc://%d/%s'):format(buffer, page.title))
  vim.bo[buffer].filetype = 'markdown'
  vim.wo[window][0].linebreak = true
  vim.keymap.set('n', 'q', '<Cmd>quit<CR>', { buffer = buffer, desc = 'Close the page' })
end

return M
