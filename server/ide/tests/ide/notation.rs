use glc_ide::{Code, Severity};
use glc_oracle::{grammar, productions, words};

use crate::support::{EN, cases, codes, document, edited_by};

fn strings(value: &toml::Value) -> impl Iterator<Item = &str> {
    value.as_array().unwrap().iter().map(|item| item.as_str().unwrap())
}

#[test]
fn every_fixture_reads_as_it_should() {
    for case in cases("notation.toml") {
        let (name, text) = (&case["name"], case["text"].as_str().unwrap());
        for text in [
            text.to_string(),
            text.replace('\n', "\r\n"),
            format!("\u{FEFF}{}\r", text.replace('\n', "\r")),
        ] {
            let document = document(&text);
            let (read, codes) = (document.grammar().unwrap(), codes(&document));
            if let Some(reads) = case.get("reads") {
                let expected = grammar(reads.as_str().unwrap());
                assert_eq!(productions(read), productions(&expected), "{name}");
                assert_eq!(
                    read.variable_name(read.start()),
                    expected.variable_name(expected.start()),
                    "{name}"
                );
            }
            if let Some(expected) = case.get("words") {
                let found = words(read, case["length"].as_integer().unwrap() as usize);
                assert_eq!(
                    found,
                    strings(expected)
                        .map(|word| word.split(' ').map(String::from).collect())
                        .collect(),
                    "{name}"
                );
            }
            for code in case.get("says").into_iter().flat_map(strings) {
                assert!(codes.contains(&Code::from_name(code).unwrap()), "{name} lacks {code}");
            }
            if case.get("quiet").is_some() {
                assert!(
                    !codes.contains(&Code::Syntax) && !codes.contains(&Code::Reading),
                    "{name}: {:?}",
                    document.diagnostics(EN)
                );
            }
        }
    }
}

#[test]
fn every_fix_of_a_doubt_settles_it() {
    let mut tried = 0;
    for case in cases("notation.toml") {
        let before = document(case["text"].as_str().unwrap());
        let known: Vec<String> =
            before.diagnostics(EN).into_iter().map(|one| one.message).collect();
        for doubt in before.diagnostics(EN).into_iter().filter(|one| one.code == Code::Reading) {
            let actions = before.actions(doubt.span, EN);
            let fixes: Vec<_> = actions
                .iter()
                .filter(|action| action.fixes.contains(&(Code::Reading, doubt.span)))
                .collect();
            assert!(!fixes.is_empty(), "{}", case["name"]);
            for fix in fixes {
                let after = document(&edited_by(&before, fix).unwrap());
                let is_bad = |one: &glc_ide::Diagnostic| {
                    one.message == doubt.message
                        || one.severity == Severity::Error && !known.contains(&one.message)
                };
                assert!(
                    !after.diagnostics(EN).iter().any(is_bad),
                    "{} gave {:?}",
                    fix.title,
                    after.text()
                );
                tried += 1;
            }
        }
    }
    assert!(tried > 20);
}

#[test]
fn a_rule_beside_another_moves_to_its_own_line() {
    let before = document("  S → aA | ε    A → b\r\n");
    let error = &before.diagnostics(EN)[..];
    let errors: Vec<_> = error.iter().filter(|one| one.severity == Severity::Error).collect();
    assert!(!codes(&before).contains(&Code::Undefined));
    let fix = &before.actions(errors[0].span, EN)[0];
    assert_eq!(edited_by(&before, fix).unwrap(), "  S → aA | ε\r\n  A → b\r\n");
}
