use expect_test::expect;
use serde_json::json;

use crate::shell::{Folder, run_on};

#[test]
fn check_prints_excerpts_as_a_compiler_does() {
    let run = run_on("S -> Ab | c\nA -> Sa\n", "check g.glc");
    expect![[r#"
        warning[left-recursion]: `S` has indirect left recursion: `S ⇒ Ab ⇒ Sab`.
         --> g.glc:1:6
          |
        1 | S -> Ab | c
          |      ^^
          |
         ::: g.glc:2:6
          |
        2 | A -> Sa
          |      -- it goes on with `A → Sa`
          |
          = help: A top-down parser would loop here; a bottom-up one would not.

        warning[left-recursion]: `A` has indirect left recursion: `A ⇒ Sa ⇒ Aba`.
         --> g.glc:2:6
          |
        2 | A -> Sa
          |      ^^
          |
         ::: g.glc:1:6
          |
        1 | S -> Ab | c
          |      -- it goes on with `S → Ab`
          |
          = help: A top-down parser would loop here; a bottom-up one would not.

        Checked 1 file: 0 errors, 2 warnings. Not shown: 2 hints (see --hints).
    "#]]
    .assert_eq(&(run.out + &run.err));
    assert_eq!(run.status, 0);
}

#[test]
fn check_gives_json_with_columns_in_characters() {
    let found = run_on("S → é | B\n", "check g.glc --format json --lang pt").json();
    let expected = json!({
        "file": "g.glc", "code": "undefined", "severity": "warning", "message": "A variável `B` não tem regra.",
        "line": 1, "column": 9, "end_line": 1, "end_column": 10, "symbol": "B",
    });
    assert!(
        expected.as_object().unwrap().iter().all(|(key, value)| found[0][key] == *value),
        "{found}"
    );
    assert_eq!(found[1]["severity"], "hint");
}

#[test]
fn the_exit_status_tells_no_from_unusable() {
    let folder = Folder::with(&[
        ("clean.glc", "S -> a"),
        ("warned.glc", "S -> a | B"),
        ("sub/broken.glc", "S -> \"a"),
        ("empty.glc", "S -> Sa"),
    ]);
    for (line, status) in [
        ("check clean.glc warned.glc", 0),
        ("check clean.glc --deny warnings", 0),
        ("check warned.glc --deny warnings", 1),
        ("check .", 1),
        ("check missing.glc sub", 2),
        ("analyze sub/broken.glc", 1),
        ("transform useless empty.glc", 1),
        ("transform epsilon sub/broken.glc", 1),
        ("transform tidy clean.glc", 2),
        ("transform unit clean.glc --method textbook", 2),
        ("transform unit clean.glc --drop-empty-word", 2),
        ("transform unit - --write", 2),
        ("explain nothing", 2),
    ] {
        let run = folder.run(line);
        assert_eq!(run.status, status, "{line}: {run:?}");
        assert!(!run.err.is_empty(), "{line}");
    }
}

#[test]
fn analyze_has_the_keys_of_the_contract() {
    let found =
        run_on("<S> -> <S> \"a\" | A B\nA -> \"b\" | ε\nC -> \"c\"", "analyze g.glc --format json")
            .json();
    let expected = json!({
        "start": "S", "variables": ["S", "A", "C", "B"], "terminals": ["a", "b", "c"], "nullable": ["A"], "generating": ["A", "C"],
        "reachable": ["S", "A", "B"], "useful": [], "left_recursive": ["S"], "ends": ["S", "B"], "language": "empty", "forms": ["unit-free"],
        "first": { "S": ["b"], "A": ["b"], "C": ["c"], "B": [] }, "follow": { "S": ["a"], "A": [], "C": [], "B": ["a"] },
    });
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(key, value)| assert_eq!(found[key], *value, "{key}"));
}

#[test]
fn convert_prints_what_could_be_read() {
    let run = Folder::with(&[]).run_with(&["convert", "-", "--to", "json"], "S -> aS\n-> b\n");
    assert_eq!(
        (run.status, run.json()),
        (
            1,
            json!({ "start": "S", "productions": [{ "head": "S", "body": [{ "t": "a" }, { "v": "S" }] }] })
        )
    );
    assert!(run.err.contains("This arrow has no variable before it."));
}

#[test]
fn transform_prints_the_whole_file_or_writes_it() {
    let folder = Folder::with(&[("g.glc", "# keep\nS -> aA\nA -> b | &\n")]);
    let expected = "# keep\nS -> aA | a\nA -> b\n";
    assert_eq!(folder.run("transform epsilon g.glc").out, expected);
    assert!(
        folder
            .run("transform epsilon g.glc --steps --lang pt")
            .out
            .starts_with("# Eliminar ε-regras")
    );
    assert_eq!(folder.run("transform epsilon g.glc --write").out, "");
    assert_eq!(folder.read("g.glc"), expected.as_bytes());
    let again = folder.run("transform epsilon g.glc");
    assert_eq!((again.status, again.out.as_str()), (0, expected));
    assert!(again.err.contains("nothing to do"));
}

#[test]
fn fmt_checks_or_rewrites() {
    let folder = Folder::with(&[("g.glc", "S->aA\nA1->b")]);
    assert_eq!(folder.run("fmt . --check").status, 1);
    assert_eq!(folder.read("g.glc"), b"S->aA\nA1->b");
    assert_eq!(folder.run("fmt g.glc").status, 0);
    assert_eq!(folder.read("g.glc"), b"S  -> aA\nA1 -> b\n");
    assert_eq!(folder.run("fmt g.glc --check").status, 0);
}

#[test]
fn explain_version_and_completions() {
    let folder = Folder::with(&[]);
    assert!(folder.run("explain unreachable --lang pt").out.contains("inalcançável"));
    assert_eq!(folder.run("--version").out, format!("glc {}\n", env!("CARGO_PKG_VERSION")));
    assert!(folder.run("completions bash").out.contains("left-corner"));
}
