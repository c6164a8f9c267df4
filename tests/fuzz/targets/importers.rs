//! Whatever an importer takes becomes a .glc text with no syntax error.
#![no_main]

use glc_ide::exchange::Dialect;
use glc_ide::{Document, Lang};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let dialect = Dialect::of_file(text, "cfg");
    if let Some(Ok(converted)) = dialect.map(|dialect| dialect.import(text, Lang::English)) {
        let document = Document::new(converted.text);
        assert_eq!(Dialect::of(document.text()), None);
        assert!(
            document.diagnostics(Lang::English).iter().all(|one| one.code != glc_ide::Code::Syntax)
        );
    }
});
