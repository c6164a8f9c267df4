local NULLABLE = 'S -> aAb\nA -> cA | ε'

return function(test)
  test('a warning comes and goes while typing', { text = 'S -> b' }, function(editor)
    editor:type('A | Sa<Esc>')
    editor:expect_warnings({ 'left-recursion' })
    editor:expect_on_screen('S ⇒ Sa')
    editor:type('hxp')
    editor:expect_text('S -> b | aS')
    editor:expect_warnings({})
  end)

  test(
    'a warning sits on its symbol after wide characters',
    { text = 'S → ε | "😀" B' },
    function(editor)
      editor:expect_warnings({ 'undefined' })
      editor:type(':lua vim.diagnostic.jump({ count = 1, severity = "WARN" })<CR>D')
      editor:expect_text('S → ε | "😀" ')
    end
  )

  test('hover shows the sets', { text = NULLABLE }, function(editor)
    editor:type('jK')
    editor:expect_on_screen('FIRST')
    editor:expect_on_screen('FOLLOW')
  end)

  test('the ε quick fix is one undo step', { text = '# kept\n' .. NULLABLE }, function(editor)
    editor:expect('#vim.diagnostic.get(0)', 1)
    editor:type(':let g:choice = "Eliminate ε-rules"<CR>G$gra')
    editor:expect_text('# kept\nS -> aAb | ab\nA -> cA | c')
    editor:type('u')
    editor:expect_text('# kept\n' .. NULLABLE)
  end)

  test('rename', { text = NULLABLE }, function(editor)
    editor:type('j:lua vim.lsp.buf.rename("B")<CR>')
    editor:expect_text('S -> aBb\nB -> cB | ε')
  end)

  test('format', { text = 'expr->term  |  x\nt ->y' }, function(editor)
    editor:type(':Glc format<CR>')
    editor:expect_text('expr -> term | x\nt    -> y')
  end)

  test('the lens and the hints follow the text', { text = NULLABLE }, function(editor)
    editor:expect_on_screen('ε nullable')
    editor:expect_on_screen('2 variables')
    editor:type('A | B<Esc>GoB -> b<Esc>')
    editor:expect_on_screen('3 variables')
  end)

  test('nullable is italic and dead is grey', { text = NULLABLE .. '\nC -> c' }, function(editor)
    local has_style =
      [[vim.cmd.redraw() and vim.iter(vim.inspect_pos(0, %d, 0).semantic_tokens):any(
      function(token) return vim.api.nvim_get_hl(0, { name = token.opts.hl_group }).%s end)]]
    for _, scheme in ipairs({ 'default', 'habamax' }) do
      editor:eval(('vim.cmd.colorscheme(%q)'):format(scheme))
      editor:expect(has_style:format(1, 'italic'), true)
      editor:expect(has_style:format(2, 'fg == 0x8c8c8c'), true)
      editor:expect(has_style:format(0, 'italic'), false)
      editor:expect(has_style:format(1, 'fg == 0x8c8c8c'), false)
    end
  end)

  test('comments', { text = 'S -> a' }, function(editor)
    editor:type('gcc')
    editor:expect_text('# S -> a')
  end)
end
