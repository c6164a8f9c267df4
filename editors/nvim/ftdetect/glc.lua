vim.filetype.add({ extension = { glc = 'glc' } })
