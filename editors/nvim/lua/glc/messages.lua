-- The plugin's own messages. All others come from the server, already translated.
local M = {}

---@type table<string, { en: string, pt: string }>
local texts = {
  missing_binary = {
    en = 'The program "%s" was not found. Run "cargo install --locked --path ." in the glc '
      .. 'repository, or give its path: see :help glc-binary.',
    pt = 'O programa "%s" não foi encontrado. Execute "cargo install --locked --path ." no '
      .. 'repositório do glc, ou informe o caminho dele: veja :help glc-binary.',
  },
  unnamed_buffer = {
    en = 'The server needs a file name. Give one with :write NAME.glc or :file NAME.glc.',
    pt = 'O servidor precisa de um nome de arquivo. Dê um com :write NOME.glc ou :file NOME.glc.',
  },
  not_attached = {
    en = 'The server is not running for this buffer. Open a .glc file, or see :checkhealth glc.',
    pt = 'O servidor não está ativo neste buffer. Abra um arquivo .glc, ou veja :checkhealth glc.',
  },
  cannot_read = { en = 'Cannot read the file %s.', pt = 'Não foi possível ler o arquivo %s.' },
  cannot_write = {
    en = 'Cannot write the file %s.',
    pt = 'Não foi possível escrever o arquivo %s.',
  },
  no_browser = {
    en = 'No browser could be opened. The page is in %s until Neovim ends.',
    pt = 'Não foi possível abrir um navegador. A página fica em %s até o Neovim terminar.',
  },
  usage = { en = 'Usage: :Glc %s', pt = 'Uso: :Glc %s' },
}

---Chooses as the server does: by the setting, then by the environment.
---@return 'en'|'pt'
local function language()
  local tag = vim.tbl_get(vim.lsp.config.glc, 'settings', 'glc', 'language')
  if tag ~= 'en' and tag ~= 'pt' then
    tag = vim.env.LC_ALL or vim.env.LC_MESSAGES or vim.env.LANG or ''
  end
  return vim.startswith(tag, 'pt') and 'pt' or 'en'
end

---@param key string
---@param ... string
---@return string
function M.text(key, ...)
  return texts[key][language()]:format(...)
end

---@param text string
function M.warn(text)
  vim.notify('glc: ' .. text, vim.log.levels.WARN)
end

return M
