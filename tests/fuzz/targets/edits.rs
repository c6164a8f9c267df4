//! A run of edits gives what a fresh read gives, and then every request has a valid answer.
//!
//! The input is a text and its edits, with NUL between them. An edit is a character for its place,
//! one for how much it deletes, and the text that it inserts.
#![no_main]

use glc_ide::{Cancel, Document, Effect, Lang, Span, apply_edits};

const LANG: Lang = Lang::English;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut parts = input.split('\0');
    let mut document = Document::new(parts.next().unwrap_or("").into());
    let mut cursor = input.len() / 2;
    for edit in parts.take(8) {
        let (text, mut letters) = (document.text(), edit.chars());
        let mut number = |below: usize| letters.next().map_or(0, |letter| letter as usize % below);
        cursor = text.floor_char_boundary(number(text.len() + 1));
        let end = text.floor_char_boundary(cursor + number(8));
        document = document.edited([&text[..cursor], letters.as_str(), &text[end..]].concat());
    }
    let text = document.text();
    let fresh = Document::new(text.into());
    assert_eq!(document.grammar(), fresh.grammar());
    assert_eq!(document.diagnostics(LANG), fresh.diagnostics(LANG));

    let cursor = text.floor_char_boundary(cursor);
    let hover = document.hover(cursor, LANG).map(|hover| hover.span);
    let spans = document
        .selections(cursor)
        .into_iter()
        .chain(hover)
        .chain([document.completions(cursor, LANG).span]);
    spans.for_each(|span| assert!(text.get(span.range()).is_some()));
    apply_edits(text, &document.rename(cursor, "Fresh", LANG).unwrap_or_default());
    // Some transformations run to their limits on many texts, which would leave no time to explore.
    let is_quick =
        |kind: &str| !["factor", "gnf", "recursion"].iter().any(|slow| kind.contains(slow));
    let actions = document.actions(Span::empty(cursor), LANG);
    let Some(action) = actions.get(input.len() % 16).filter(|action| is_quick(&action.kind)) else {
        return;
    };
    match action.run(&Cancel::default()) {
        Ok(Effect::Edits { edits, .. }) => {
            let after = Document::new(apply_edits(text, &edits));
            assert!(action.is_quick_fix() || !after.has_errors());
        }
        Ok(Effect::Page(page)) => drop(page.to_markdown()),
        Err(reason) => assert!(!reason.contains("reads back"), "{}", action.title),
    }
});
