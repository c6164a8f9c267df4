use std::path::PathBuf;

use glc_ide::{Action, Cancel, Code, Document, Effect, Lang, LineIndex, Span, apply_edits};

pub const EN: Lang = Lang::English;

pub fn project_path(path: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../..", path].iter().collect()
}

pub fn cases(file: &str) -> Vec<toml::Value> {
    let text = std::fs::read_to_string(project_path("fixtures").join(file)).unwrap();
    text.parse::<toml::Table>().unwrap()["case"].as_array().unwrap().clone()
}

pub fn document(text: &str) -> Document {
    Document::new(text.to_string())
}

/// A document, and the cursor `$0` or the selection between two of them.
pub fn with_cursor(marked: &str) -> (Document, Span) {
    let start = marked.find("$0").expect("no cursor");
    let end = marked.rfind("$0").unwrap();
    (document(&marked.replace("$0", "")), Span::new(start, end.saturating_sub(2).max(start)))
}

pub fn codes(document: &Document) -> Vec<Code> {
    document.diagnostics(EN).iter().map(|diagnostic| diagnostic.code).collect()
}

/// The line of `span`, and carets under it.
pub fn underlined(text: &str, span: Span) -> String {
    let lines = LineIndex::new(text);
    let line = lines.range(lines.line(span.start()));
    let width = text[span.start()..span.end().min(line.end)].chars().count();
    format!(
        "{}\n{}{}",
        &text[line],
        " ".repeat(lines.position(span.start()).1 - 1),
        "^".repeat(width)
    )
}

pub fn edited_by(document: &Document, action: &Action) -> Result<String, String> {
    match action.run(&Cancel::default())? {
        Effect::Edits { edits, .. } => Ok(apply_edits(document.text(), &edits)),
        Effect::Page(page) => Ok(page.to_markdown()),
    }
}

/// The comments that [`crate::styles`] writes.
pub fn notes(text: &str) -> Vec<&str> {
    let mut notes: Vec<&str> =
        text.split_whitespace().filter(|word| word.starts_with("note")).collect();
    notes.sort_unstable();
    notes
}
