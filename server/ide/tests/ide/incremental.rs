use glc_ide::{Code, Diagnostic, Document, Lang, Span};

use crate::styles::{random_text, seeds};
use crate::support::{EN, cases, document, edited_by};

/// Pieces that flip the style, the kind of arrow, EBNF, terminators, or the kind of a symbol.
const PIECES: &[&str] = &[
    "\n",
    "\r",
    "\r\n",
    " ",
    "  ",
    "|",
    "->",
    " -> ",
    "=",
    ":",
    ",",
    ";",
    ".",
    "\"",
    "'",
    "<",
    ">",
    "#",
    " # ",
    "//",
    "ε",
    "&",
    "(",
    ")",
    "*",
    "[",
    "S",
    "A",
    "a",
    "b",
    "1",
    "id",
    "NUM",
    "term",
    "\nNUM -> a\n",
    "\nab -> S\n",
    "\nA1 -> b",
    "\nAb -> bA\n",
    " if then ",
    "\"x\" \"y\" ",
    "\n%style words\n",
    "\n%style letters\n",
    "\n%ebnf\n",
    "\n%terminals ab <=\n",
    "\n%start A\n",
    "%",
    "é",
    "\u{301}",
    "′",
    "😀",
    "\u{1}",
];

fn random_edit(text: &str, rng: &mut fastrand::Rng) -> String {
    let start = text.floor_char_boundary(rng.usize(..=text.len()));
    let end = text.floor_char_boundary(start + rng.choice([0, 0, 0, 1, 1, 3, 20]).unwrap());
    let piece = if end > start && rng.bool() { "" } else { rng.choice(PIECES).unwrap() };
    [&text[..start], piece, &text[end..]].concat()
}

/// Edits `before` into `text`, and compares the result with a fresh read.
fn edited_as_fresh(before: &Document, text: &str) -> Document {
    let (edited, fresh) = (before.edited(text.into()), document(text));
    let (all, edit) = (Span::new(0, text.len()), format!("{:?} to {text:?}", before.text()));
    assert_eq!(edited.grammar(), fresh.grammar(), "{edit}");
    assert_eq!(edited.diagnostics(EN), fresh.diagnostics(EN), "{edit}");
    assert_eq!(edited.analysis_json(), fresh.analysis_json(), "{edit}");
    assert_eq!(edited.outline(), fresh.outline(), "{edit}");
    assert_eq!(edited.highlights(all), fresh.highlights(all), "{edit}");
    edited
}

fn edit_at_random(text: &str, seed: u64) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut current = document(text);
    for _ in 0..25 {
        current = edited_as_fresh(&current, &random_edit(current.text(), &mut rng));
    }
}

#[test]
fn any_run_of_edits_gives_what_a_fresh_read_gives() {
    seeds(250).for_each(|seed| edit_at_random(&random_text(seed), seed));
}

/// Nested constructs, a head with two rules, and symbols first met inside a construct.
const EBNF: &str = "%ebnf
S -> a ( b [ U c ] | A+ )* d | ( e V )+ B
A -> f? g | { S h } i

B -> ( j | k )+ ( l? )* W
S -> m | n* A
C -> ( o C )? p
";

#[test]
fn rules_with_ebnf_are_carried_over_as_a_fresh_read_gives_them() {
    let before = document(EBNF);
    for (old, new) in [("o C", "S_1 A_2"), ("a (", "x? | k* ("), ("f? g |", ""), ("m |", "m+ |")] {
        let lowered = edited_as_fresh(&before, &EBNF.replace(old, new)).rules_lowered();
        assert!(lowered <= 2, "{new}: {lowered}");
    }
    seeds(60).for_each(|seed| edit_at_random(EBNF, seed));
}

fn long_text() -> String {
    (0..200).map(|n| format!("r{n}x -> \"a\" r{}x  # why\n  | \"b\"\n", n + 1)).collect()
}

#[test]
fn an_edit_redoes_only_the_rules_that_it_touches() {
    let text = long_text();
    let before = document(&text);
    let in_body = before.edited(text.replace("\"a\" r51x", "\"c\" r51x")).work();
    assert!(in_body.parsed <= 2 && in_body.read <= 2, "{in_body:?}");
    let in_head = before.edited(text.replace("r90x ->", "other ->")).work();
    assert!(in_head.parsed <= 2 && in_head.read <= 3, "{in_head:?}");
    assert_eq!((before.work().parsed, before.rules_lowered()), (200, 200));
    for (old, new) in
        [("r90x ->", "other ->"), ("r7x ->", "new -> r3x\nr7x ->"), ("\nr9x ->", " |")]
    {
        let lowered = before.edited(text.replace(old, new)).rules_lowered();
        assert!(lowered <= 4, "{new}: {lowered}");
    }
}

#[test]
fn only_an_edit_that_moves_a_variable_redoes_the_analyses_of_variables() {
    let before = document(&long_text());
    for (body, is_shared) in [("\"c\" r51x", true), ("\"b\" r51x", true), ("r51x \"a\"", false)] {
        let after = before.edited(long_text().replace("\"a\" r51x", body));
        let (old, new) = (before.grammar().unwrap(), after.grammar().unwrap());
        assert_eq!(new.shares_shape_with(old), is_shared, "{body}");
    }
}

#[test]
fn an_edit_in_a_comment_keeps_every_analysis() {
    let before = document(&long_text());
    let after = before.edited(long_text().replacen("why", "why not", 1));
    assert!(after.grammar().unwrap().shares_analyses_with(before.grammar().unwrap()));
}

/// The findings outside the line that is being typed.
fn findings_elsewhere(document: &Document, line: Span) -> Vec<(Code, Option<String>)> {
    let is_elsewhere = |one: &Diagnostic| !one.span.touches(line);
    document
        .diagnostics(EN)
        .into_iter()
        .filter(is_elsewhere)
        .map(|one| (one.code, one.symbol))
        .collect()
}

#[test]
fn a_half_typed_line_raises_nothing_elsewhere() {
    for (before, line, after, halves) in [
        (
            "S -> aA | Sb\n",
            "A -> \"x\" B",
            "\nB -> b | ε\nC -> c",
            &["A -> \"x B", "A -> x\" B", "A \"x\" B", "A - \"x\" B", "A a -> \"x\" B"][..],
        ),
        ("", "S -> aA | bB", "\nA -> Aa | a\nB -> b", &["S -> aA | \"bB", "S -> \"aA | bB"]),
        (
            "list : item list | ;\n",
            "item : 'x' | pair ;",
            "\npair : '(' list ')' ;",
            &["item : 'x | pair ;", "item : 'x' | pair", "item : ( 'x' | pair ;"],
        ),
        ("S → aA | ε,\n", "A → bB,", "\nB → b | ε,\nC → c", &["A → bB", "A → bB \""]),
    ] {
        let findings = |line: &str| {
            findings_elsewhere(
                &document(&[before, line, after].concat()),
                Span::new(before.len(), before.len() + line.len()),
            )
        };
        for half in halves {
            assert_eq!(findings(half), findings(line), "{half}");
        }
    }
}

fn assert_within(document: &Document, span: Span) {
    assert!(document.text().get(span.range()).is_some(), "{span:?} in {:?}", document.text());
}

/// Asks everything that an editor asks at a cursor, and runs one of the actions.
fn exercise(document: &Document, offset: usize, lang: Lang, rng: &mut fastrand::Rng) {
    let cursor = Span::empty(offset);
    let all = Span::new(0, document.text().len());
    let mut spans = vec![document.completions(offset, lang).span];
    for diagnostic in document.diagnostics(lang) {
        spans.extend(diagnostic.related.iter().map(|place| place.span).chain([diagnostic.span]));
    }
    spans.extend(document.hover(offset, lang).map(|hover| hover.span));
    spans.extend(document.references(offset).iter().map(|place| place.span));
    spans.extend(document.folds().iter().map(|fold| fold.0));
    spans.extend(document.lens(lang).map(|lens| lens.span));
    spans.extend(document.format(lang).unwrap_or_default().iter().map(|edit| edit.span));
    spans.extend(
        document.rename(offset, "Fresh", lang).unwrap_or_default().iter().map(|edit| edit.span),
    );
    let (selections, highlights) = (document.selections(offset), document.highlights(all));
    assert!(selections.windows(2).all(|pair| pair[0].covers(pair[1])), "{:?}", document.text());
    assert!(
        highlights.windows(2).all(|pair| pair[0].span.end() <= pair[1].span.start()),
        "{:?}",
        document.text()
    );
    spans.extend(highlights.iter().map(|highlight| highlight.span));
    spans.into_iter().chain(selections).for_each(|span| assert_within(document, span));
    if let Some(action) =
        rng.choice(document.actions(cursor, lang).iter().take(12).collect::<Vec<_>>())
    {
        let result = edited_by(document, action);
        assert!(
            result.as_ref().map_or_else(
                |reason| !reason.contains("reads back"),
                |text| text != document.text()
            ),
            "{} in {:?}: {result:?}",
            action.title,
            document.text()
        );
    }
}

#[test]
fn typing_each_fixture_gives_valid_answers_at_every_step() {
    let mut rng = fastrand::Rng::with_seed(1);
    for case in cases("notation.toml") {
        let text = case["text"].as_str().unwrap();
        let mut current = document("");
        for (at, letter) in text.char_indices() {
            current = current.edited(text[..at + letter.len_utf8()].into());
            exercise(&current, current.text().len(), EN, &mut rng);
        }
    }
}

#[test]
fn mangled_texts_give_valid_answers() {
    for seed in seeds(150) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut current = document(&random_text(seed));
        for _ in 0..10 {
            current = current.edited(random_edit(current.text(), &mut rng));
            let offset = current.text().floor_char_boundary(rng.usize(..=current.text().len()));
            exercise(&current, offset, Lang::Portuguese, &mut rng);
        }
    }
}
