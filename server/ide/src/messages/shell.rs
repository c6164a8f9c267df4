//! What the command line and the server say about files and requests.

messages! { pub,
    error_label() "error" "erro";
    warning_label() "warning" "aviso";
    note_label() "note" "nota";
    hint_label() "hint" "dica";
    help_label() "help" "ajuda";
    cannot_read(path, reason) "cannot read {path}: {reason}" "não foi possível ler {path}: {reason}";
    cannot_write(path, reason) "cannot write {path}: {reason}" "não foi possível escrever {path}: {reason}";
    no_such_file() "there is no such file" "o arquivo não existe";
    is_a_folder() "it is a folder" "é uma pasta";
    no_permission() "permission is denied" "não há permissão";
    is_read_only() "it is read-only" "é somente para leitura";
    disk_is_full() "the disk is full" "o disco está cheio";
    is_not_text() "it is not a text file" "não é um arquivo de texto";
    is_over_the_limit(limit) "it is larger than {limit} MiB, which is the limit" "tem mais de {limit} MiB, que é o limite";
    encoding_lacks(encoding, character)
        "its encoding, {encoding}, has no {character}; save it as UTF-8 first"
        "sua codificação, {encoding}, não tem {character}; salve-o antes como UTF-8";
    standard_input() "standard input" "entrada padrão";
    standard_output() "standard output" "saída padrão";
    cannot_write_to_input() "--write needs a file, not standard input" "--write precisa de um arquivo, e não da entrada padrão";
    no_grammars_in(path) "there is no .glc file in {path}" "não há nenhum arquivo .glc em {path}";
    checked(files, errors, warnings) "Checked {files}: {errors}, {warnings}." "Verificação de {files}: {errors}, {warnings}.";
    hints_left_out(hints) "Not shown: {hints} (see --hints)." "Fora da lista: {hints} (veja --hints).";
    no_such_format(format, list)
        "this command has no format {format}; it has: {list}"
        "este comando não tem o formato {format}; ele tem: {list}";
    would_reformat(path) "{path} is not formatted" "{path} não está formatado";

    text_has_changed()
        "The text has changed since this was offered. Ask for it again."
        "O texto mudou desde que isto foi oferecido. Peça de novo.";
    document_not_open(uri) "{uri} is not open." "{uri} não está aberto.";
    editor_cannot_apply() "The editor did not apply the edit." "O editor não aplicou a edição.";
    page_saved(path) "Saved as {path}" "Salvo como {path}";
    unknown_command(name) "{name} is not a command." "{name} não é um comando.";
    missing_argument(command, name) "{command} needs the argument {name}." "{command} precisa do argumento {name}.";
}

counts! { pub,
    files "file" "files" "arquivo" "arquivos";
    errors "error" "errors" "erro" "erros";
    warnings "warning" "warnings" "aviso" "avisos";
    hints "hint" "hints" "dica" "dicas";
}
