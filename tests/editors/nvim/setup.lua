local RECURSIVE = 'S -> Sa | b'
local ABSENT = [[vim.lsp.config('glc', { cmd = { 'absent-glc', 'lsp' } })]]

return function(test)
  test(
    'a missing binary says what to do',
    { text = RECURSIVE, init = ABSENT, without_server = true },
    function(editor)
      editor:expect_message('The program "absent-glc" was not found. Run "cargo install')
      editor:type(':checkhealth glc<CR>')
      editor:expect_on_screen('ERROR The program "absent-glc" was not found')
    end
  )

  test(
    'colours without the server',
    { text = [[E' -> a#E' "|" <b c> | & # note]], init = ABSENT, without_server = true },
    function(editor)
      local groups = {
        [1] = 'glcVariable',
        [4] = 'glcArrow',
        [8] = '',
        [10] = 'glcVariable',
        [13] = 'glcTerminal',
        [18] = 'glcVariable',
        [24] = 'glcEmptyWord',
        [28] = 'glcComment',
      }
      for column, group in pairs(groups) do
        editor:expect(('vim.fn.synIDattr(vim.fn.synID(1, %d, 0), "name")'):format(column), group)
      end
    end
  )

  test(':checkhealth', { text = RECURSIVE }, function(editor)
    editor:type(':checkhealth glc<CR>')
    editor:expect_on_screen('OK glc ')
    editor:expect_on_screen('OK .glc files')
    editor:expect_on_screen('Running servers: 1')
  end)

  test('the help file covers every subcommand', {}, function(editor)
    editor:eval([[vim.cmd.helptags('ALL')]])
    for _, name in ipairs(editor:eval([[vim.fn.getcompletion('Glc ', 'cmdline')]])) do
      editor:eval(('vim.cmd.help(":Glc-%s")'):format(name))
      editor:expect_within('vim.fn.getline(".")', ':Glc ' .. name)
    end
  end)

  test('an unnamed buffer joins once it has a name', {}, function(editor)
    editor:type('i' .. RECURSIVE .. '<Esc>:set filetype=glc<CR>')
    editor:expect_message('The server needs a file name')
    editor:type(':write new.glc<CR>')
    editor:expect_warnings({ 'left-recursion' })
  end)

  test('settings apply without a restart', { text = RECURSIVE }, function(editor)
    editor:expect_on_screen('direct left recursion')
    editor:eval([[require('glc').configure({ language = 'pt', inlayHints = { first = true } })]])
    editor:expect_on_screen('à esquerda')
    editor:expect_on_screen('1 variável')
    editor:expect_on_screen('FIRST {')
    editor:eval([[require('glc').configure({ severities = { ['left-recursion'] = 'off' } })]])
    editor:expect_warnings({})
  end)

  test('Portuguese by LANG', { text = RECURSIVE, lang = 'pt_BR.UTF-8' }, function(editor)
    editor:type(':Glc steps left-recursion<CR>')
    editor:expect_page('# Eliminar a recursão à esquerda')
    editor:type(':Glc table<CR>')
    editor:expect_message('Uso: :Glc table')
  end)

  test('the setting outranks LANG', {
    text = RECURSIVE,
    lang = 'pt_BR.UTF-8',
    init = [[require('glc').configure({ language = 'en' })]],
  }, function(editor)
    editor:expect_on_screen('direct left recursion')
  end)
end
