//! Files as people save them.

use crate::shell::Folder;

const TEXT: &str = "# expressão\r\n<ação> ->\té <ação> | &\r\n";
const WITHOUT_EMPTY_WORD: &str = "# expressão\r\n<ação> ->\té <ação> | é\r\n";

type Encode = fn(&str) -> Vec<u8>;

const ENCODINGS: [Encode; 7] = [
    |text| text.into(),
    |text| format!("\u{FEFF}{text}").into(),
    |text| text.replace("\r\n", "\r").into(),
    |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    |text| text.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
];

#[test]
fn every_encoding_reads_alike_and_is_written_back_as_it_was() {
    let folder = Folder::with(&[("clean.glc", &TEXT.replace('\r', ""))]);
    let name = "lição 1/gramática.glc";
    for encode in ENCODINGS {
        folder.write(name, &encode(TEXT));
        assert_eq!(
            folder.run_with(&["analyze", name], "").out,
            folder.run("analyze clean.glc").out
        );
        assert_eq!(
            folder
                .run_with(&["transform", "epsilon", name, "--drop-empty-word", "--write"], "")
                .status,
            0
        );
        assert_eq!(folder.read(name), encode(WITHOUT_EMPTY_WORD));
    }
}

#[test]
fn a_stray_byte_in_utf8_is_named_by_its_line() {
    let folder = Folder::with(&[]);
    for start in ["S -> aS | ε\n", "<ação> -> é\r", "\u{FEFF}S -> a\r\n"] {
        folder.write("g.glc", &[start.as_bytes(), b"# caf\xE9\n"].concat());
        let run = folder.run("check g.glc");
        assert!(run.status == 2 && run.err.contains("line 2 has a byte"), "{run:?}");
    }
    // The last two bytes happen to be valid UTF-8.
    folder.write("g.glc", b"S -> \x93IRM\xC3\x94");
    assert_eq!(folder.run("generate g.glc").out.lines().next(), Some("IRMÃ"));
}

#[test]
fn no_character_is_written_that_the_encoding_lacks() {
    let folder = Folder::with(&[]);
    folder.write("g.glc", b"S -> S\xE9 | b\n");
    assert_eq!(folder.run("transform left-recursion g.glc --write").status, 0);
    assert_eq!(folder.read("g.glc"), b"S -> bS'\nS' -> \xE9S' | %empty\n");
}

#[test]
fn what_is_no_grammar_gets_a_plain_message() {
    let folder = Folder::with(&[("empty.glc", ""), ("other/notes.txt", "x")]);
    folder.write("binary.glc", b"\x7FELF\x02\x01\x01\0\0\0\xFF\xFE\x80\x90");
    for (line, status, reason) in [
        ("check empty.glc", 0, "There is no rule"),
        ("analyze empty.glc", 1, "There is no rule"),
        ("check binary.glc", 2, "not a text file"),
        ("fmt other", 2, "no .glc file in other"),
        ("analyze other", 2, "it is a folder"),
        ("analyze missing.glc", 2, "no such file"),
    ] {
        let run = folder.run(line);
        assert!(run.status == status && run.err.contains(reason), "{line}: {run:?}");
    }
}

#[cfg(unix)]
#[test]
fn writing_keeps_permissions_and_links_and_respects_read_only() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("real/g.glc", "S->a"), ("locked.glc", "S->a")]);
    fs::set_permissions(folder.path("real/g.glc"), Permissions::from_mode(0o640)).unwrap();
    fs::set_permissions(folder.path("locked.glc"), Permissions::from_mode(0o444)).unwrap();
    symlink("real/g.glc", folder.path("link.glc")).unwrap();
    let run = folder.run("fmt locked.glc link.glc");
    assert!(run.status == 2 && run.err.contains("read-only"), "{run:?}");
    assert_eq!(
        (folder.read("locked.glc"), folder.read("real/g.glc")),
        (b"S->a".into(), b"S -> a\n".into())
    );
    assert!(folder.path("link.glc").is_symlink());
    assert_eq!(
        fs::metadata(folder.path("real/g.glc")).unwrap().permissions().mode() & 0o777,
        0o640
    );
    assert_eq!(fs::read_dir(folder.path("real")).unwrap().count(), 1);
}
