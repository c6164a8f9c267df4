//! Any text is read, and every finding lies in it.
#![no_main]

use glc_ide::{Cancel, Document, Lang, Span};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let document = Document::new(text.into());
    let diagnostics = document.diagnostics(Lang::English);
    let related = diagnostics.iter().flat_map(|one| &one.related).map(|place| place.span);
    let highlights = document.highlights(Span::new(0, text.len()));
    assert!(highlights.windows(2).all(|pair| pair[0].span.end() <= pair[1].span.start()));
    for span in diagnostics
        .iter()
        .map(|one| one.span)
        .chain(related)
        .chain(highlights.iter().map(|one| one.span))
    {
        assert!(text.get(span.range()).is_some());
    }
    document.analysis_json();
    // The report runs every search, so only a few texts can afford it.
    if text.len().is_multiple_of(64) {
        _ = document.report("fuzz", Lang::English, &Cancel::default());
    }
});
