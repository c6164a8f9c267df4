//! Rules and lists as they are written by hand: `S → aA | ε, A → b` and `a, b, c`.

use super::{Piece, Read, fault};
use crate::Lang;
use crate::exchange::sheet::shown;

const ARROWS: [&str; 11] = ["-->", "->", "→", "::=", "=>", ":=", "−>", "–>", "—>", "⇒", "⟶"];
pub(super) const BARS: [char; 2] = ['|', '∣'];
const SEPARATORS: [char; 2] = [',', ';'];

pub(super) struct Written<'a> {
    pub left: Piece<'a>,
    /// The alternatives, with their bars.
    pub right: String,
    /// It follows another rule and its `,` or `;`.
    shares_line: bool,
}

/// The offset of the first arrow, and the arrow.
pub(super) fn find_arrow(text: &str) -> Option<(usize, &'static str)> {
    let starts = text.match_indices(['-', '→', ':', '=', '−', '–', '—', '⇒', '⟶']);
    starts.into_iter().find_map(|(at, _)| {
        Some((at, ARROWS.into_iter().find(|arrow| text[at..].starts_with(arrow))?))
    })
}

/// The same, or else a `:`, `=` or `>` after one word.
pub(super) fn find_any_arrow(line: &str) -> Option<(usize, &'static str)> {
    let strong = find_arrow(line);
    let before = &line[..strong.map_or(line.len(), |(at, _)| at)];
    let head = match before.strip_prefix('<') {
        Some(name) => name.find('>').map_or(0, |end| end + 2),
        None => before.find([':', '=', '>', ' ', '\t']).unwrap_or(0),
    };
    let rest = before[head..].trim_start();
    let weak = [":", "=", ">"].into_iter().find(|arrow| head > 0 && rest.starts_with(arrow));
    weak.map(|arrow| (before.len() - rest.len(), arrow)).or(strong)
}

/// The items of `a, b`, `a | b`, `a b` or `{a, b}`.
pub(super) fn items(line: &str) -> Vec<&str> {
    let braced = line.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let is_separator = |letter: char| letter == ',' || letter == '|';
    let line = braced.filter(|inner| !inner.trim_start().starts_with(is_separator)).unwrap_or(line);
    let count = |mark| line.matches(mark).count();
    let separator = match (count('|'), count(',')) {
        (0, 0) => return line.split_whitespace().collect(),
        (bars, commas) if bars > commas => '|',
        _ => ',',
    };
    // The first character of an item is never a separator, so that one can be listed.
    let mut items = Vec::new();
    let mut rest = line.trim();
    while let Some(first) = rest.chars().next() {
        let is_quoted =
            matches!(rest.as_bytes(), [open @ (b'"' | b'\''), _, close, ..] if open == close);
        let skipped = if is_quoted { 3 } else { first.len_utf8() };
        let end = rest[skipped..].find(separator).map_or(rest.len(), |end| skipped + end);
        items.push(rest[..end].trim_end());
        rest = rest.get(end + 1..).unwrap_or("").trim_start();
    }
    items
}

/// The rules of `lines`. A `,` or `;` may end each, and must where two share a line.
pub(super) fn rules<'a>(
    lines: impl Iterator<Item = Piece<'a>>,
    is_terminal: impl Fn(&str) -> bool,
    lang: Lang,
) -> Read<Vec<Written<'a>>> {
    let mut rules: Vec<Written> = Vec::new();
    for line in lines {
        let arrow = find_any_arrow(line.text).filter(|_| !line.text.starts_with(BARS));
        let is_open = |rule: &&mut Written| {
            line.text.starts_with(BARS) || rule.right.is_empty() || rule.right.ends_with(BARS)
        };
        let mut rest = match (arrow, rules.last_mut().filter(is_open)) {
            (Some((0, _)), _) => return fault(line.at, lang.lacks_head()),
            (Some((at, arrow)), _) => {
                rules.push(Written {
                    left: line.until(at).trim(),
                    right: String::new(),
                    shares_line: false,
                });
                line.from(at + arrow.len())
            }
            (None, Some(_)) => line,
            (None, None) => return fault(line.at, lang.is_no_rule(shown(line.text))),
        };
        let mut searched = 0;
        while let Some((found, arrow)) = find_arrow(&rest.text[searched..]) {
            let at = searched + found;
            searched = at + arrow.len();
            if is_terminal(arrow) {
                continue;
            }
            let Some(end) = rest.text[..at].rfind(SEPARATORS) else {
                return fault(line.at, lang.rules_run_together());
            };
            let left = rest.until(at).from(end + 1).trim();
            if left.text.is_empty() {
                return fault(line.at, lang.lacks_head());
            }
            extend_last(&mut rules, &rest.text[..=end]);
            rules.push(Written { left, right: String::new(), shares_line: true });
            (rest, searched) = (rest.from(searched), 0);
        }
        extend_last(&mut rules, rest.text);
    }
    drop_closing_marks(&mut rules, is_terminal);
    Ok(rules)
}

fn extend_last(rules: &mut [Written], text: &str) {
    if let Some(rule) = rules.last_mut().filter(|_| !text.trim().is_empty()) {
        rule.right.extend([" ", text.trim()]);
    }
}

/// A mark that is also a terminal closes a rule only where it closes all but the last.
fn drop_closing_marks(rules: &mut [Written], is_terminal: impl Fn(&str) -> bool) {
    let Some((last, others)) = rules.split_last() else { return };
    let separates = |mark: &str| {
        !last.right.ends_with(mark) && others.iter().all(|rule| rule.right.ends_with(mark))
    };
    let marks: Vec<&str> = [",", ";", "."]
        .into_iter()
        .filter(|mark| !is_terminal(mark) || (*mark != "." && separates(mark)))
        .collect();
    for at in 0..rules.len() {
        let precedes_on_its_line = rules.get(at + 1).is_some_and(|next| next.shares_line);
        let right = &mut rules[at].right;
        if precedes_on_its_line || marks.iter().any(|mark| right.ends_with(mark)) {
            right.pop();
        }
    }
}
