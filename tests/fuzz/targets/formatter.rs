//! Formatting a text without errors succeeds, keeps the grammar, and is idempotent.
#![no_main]

use glc_ide::{Document, Lang, apply_edits};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let before = Document::new(text.into());
    let Ok(edits) = before.format(Lang::English) else {
        return assert!(!before.reading_diagnostics(Lang::English, 1).is_empty());
    };
    let after = Document::new(apply_edits(text, &edits));
    assert_eq!(after.grammar(), before.grammar());
    assert_eq!(after.format(Lang::English).unwrap_or_default(), []);
});
