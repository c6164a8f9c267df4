//! Reading rules against lists of variables and terminals.

use std::collections::BTreeSet;

use glc_syntax::spelling::{is_short_name, normal_name};
use rustc_hash::{FxHashMap, FxHashSet};

use super::plain::{self, BARS};
use super::{Piece, Read, fault};
use crate::Lang;
use crate::exchange::sheet::{Id, Kind, Rule, Sheet, shown};
use crate::exchange::spell::is_empty_word;

/// A longer name is found only between spaces, which keeps splitting linear.
const LONGEST_GLUED_NAME: usize = 40;

pub(super) struct Declared {
    pub sheet: Sheet,
    by_spelling: FxHashMap<String, Id>,
    lengths: BTreeSet<usize>,
    /// How many of the sheet's symbols are in the lists.
    count: usize,
    /// Some name is a word, so an unknown word is one symbol too.
    has_words: bool,
    /// Spellings of the empty word that were read as symbols.
    doubtful: FxHashSet<Id>,
    lang: Lang,
}

impl Declared {
    pub fn new(lang: Lang) -> Self {
        Self {
            sheet: Sheet::default(),
            by_spelling: FxHashMap::default(),
            lengths: BTreeSet::new(),
            count: 0,
            has_words: false,
            doubtful: FxHashSet::default(),
            lang,
        }
    }

    pub fn declare(&mut self, kind: Kind, item: &str, at: usize) -> Read<()> {
        match self.find(item) {
            Some(id) if self.sheet.kind(id) != kind => {
                fault(at, self.lang.declared_as_both(shown(item)))
            }
            _ => {
                self.add(kind, item);
                self.count = self.sheet.ids().len();
                Ok(())
            }
        }
    }

    fn add(&mut self, kind: Kind, item: &str) -> Id {
        let item = normal_name(item);
        let wrappers =
            if kind == Kind::Variable { &[('<', '>')][..] } else { &[('"', '"'), ('\'', '\'')] };
        let inside = |&(open, close)| item.strip_prefix(open)?.strip_suffix(close);
        let name =
            wrappers.iter().find_map(inside).filter(|name| !name.is_empty()).unwrap_or(&item);
        let id = self.sheet.symbol(kind, name);
        self.has_words |= kind == Kind::Variable && !is_short_name(name);
        for spelling in [&*item, name] {
            self.by_spelling.entry(spelling.to_string()).or_insert(id);
            self.lengths.extend(Some(spelling.len()).filter(|&len| len <= LONGEST_GLUED_NAME));
        }
        id
    }

    fn find(&self, spelling: &str) -> Option<Id> {
        self.by_spelling.get(&*normal_name(spelling)).copied()
    }

    pub fn has(&self, kind: Kind, spelling: &str) -> bool {
        self.find(spelling).is_some_and(|id| self.sheet.kind(id) == kind)
    }

    /// The variable of this name, declared or not.
    pub fn variable(&mut self, name: Piece) -> Read<Id> {
        if self.has(Kind::Terminal, name.text) {
            return fault(name.at, self.lang.terminal_for_variable(shown(name.text)));
        }
        Ok(self.find(name.text).unwrap_or_else(|| self.add(Kind::Variable, name.text)))
    }

    /// A symbol of a body. One that is not declared goes by its looks, and `finish` says so.
    fn symbol(&mut self, spelling: &str) -> Id {
        let is_variable =
            is_short_name(spelling) || (spelling.starts_with('<') && spelling.len() > 2);
        let kind = if is_variable { Kind::Variable } else { Kind::Terminal };
        self.find(spelling).unwrap_or_else(|| self.sheet.symbol(kind, spelling))
    }

    /// Adds a rule. `also_empty` is the format's own spelling of the empty word.
    pub fn add_rule(&mut self, at: usize, left: Vec<Id>, body: &[&str], also_empty: &str) {
        let body = match *body {
            [only] if only == also_empty || only == "&" || is_empty_word(only) => {
                match self.find(only) {
                    Some(id) if !matches!(only, "ε" | "λ" | "epsilon") => {
                        self.doubtful.insert(id);
                        vec![id]
                    }
                    _ => Vec::new(),
                }
            }
            _ => body.iter().map(|spelling| self.symbol(spelling)).collect(),
        };
        self.sheet.rules.push(Rule { at, left, body });
    }

    /// Adds rules whose symbols may be written without spaces.
    pub fn add_plain_rules<'a>(&mut self, lines: impl Iterator<Item = Piece<'a>>) -> Read<()> {
        let rules = plain::rules(lines, |text| self.has(Kind::Terminal, text), self.lang)?;
        let lefts: Vec<Vec<Id>> =
            rules.iter().map(|rule| self.left(rule.left)).collect::<Read<_>>()?;
        for (rule, left) in rules.iter().zip(lefts) {
            let right = normal_name(&rule.right);
            let symbols = self.split(&right);
            for body in symbols.split(|symbol| symbol.strip_prefix(BARS) == Some("")) {
                self.add_rule(rule.left.at, left.clone(), body, "ε");
            }
        }
        Ok(())
    }

    fn left(&mut self, left: Piece) -> Read<Vec<Id>> {
        let text = normal_name(left.text);
        let known: Option<Vec<Id>> = self.split(&text).iter().map(|part| self.find(part)).collect();
        let has_variable = |ids: &[Id]| ids.iter().any(|&id| self.sheet.kind(id) == Kind::Variable);
        match known {
            Some(ids) if has_variable(&ids) && ids.len() <= LONGEST_GLUED_NAME => Ok(ids),
            _ if text.contains(' ') && !text.starts_with('<') => {
                fault(left.at, self.lang.is_no_head(shown(&text)))
            }
            _ => Ok(vec![self.variable(left)?]),
        }
    }

    /// Cuts `text` so that the fewest pieces are undeclared, and the earlier ones are longest.
    /// Dynamic programming from the right, with a bounded number of choices at each offset.
    fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut best = vec![(0_u32, 0_u32); text.len() + 1];
        for (at, first) in text.char_indices().rev() {
            let (before, rest) = text.split_at(at);
            let is_known = |len: &usize| {
                rest.get(..*len).is_some_and(|name| self.by_spelling.contains_key(name))
            };
            let word = (!first.is_whitespace()
                && before.chars().next_back().is_none_or(char::is_whitespace))
            .then(|| rest.find(char::is_whitespace).unwrap_or(rest.len()));
            let known = word.into_iter().chain(self.lengths.iter().rev().copied()).filter(is_known);
            let is_free = first.is_whitespace() || BARS.contains(&first);
            let other =
                if is_free { (0, first.len_utf8()) } else { (1, self.unknown_len(before, rest)) };
            let choices = known.map(|len| (0, len)).chain([other]);
            let totals = choices.map(|(cost, len)| (cost + best[at + len].0, len as u32));
            best[at] = totals.min_by_key(|&(cost, _)| cost).unwrap_or_default();
        }
        let starts = std::iter::successors(Some(0), |&at| {
            (at < text.len()).then(|| at + best[at].1 as usize)
        });
        starts
            .map(|at| &text[at..at + best[at].1 as usize])
            .filter(|piece| !piece.trim().is_empty())
            .collect()
    }

    /// The length of the undeclared symbol that begins `rest`.
    fn unknown_len(&self, before: &str, rest: &str) -> usize {
        let is_inner = |letter: char| letter.is_alphanumeric() || letter == '_';
        let mut letters = rest.chars();
        let Some(first) = letters.next() else { return 0 };
        let after = letters.as_str();
        if is_inner(first) && !before.ends_with(is_inner) {
            let word = &rest[..rest.len() - after.trim_start_matches(is_inner).len()];
            if self.has_words || is_empty_word(word) {
                return word.len();
            }
        }
        let after = match after.trim_start_matches(if first == '<' { is_inner } else { |_| false })
        {
            tail if first == '<' && tail.len() < after.len() => {
                tail.strip_prefix('>').unwrap_or(after)
            }
            _ if first.is_uppercase() => after.trim_start_matches('\''),
            _ => after,
        };
        rest.len() - after.len()
    }

    pub fn finish(mut self) -> Sheet {
        let is_head = self.sheet.heads();
        self.sheet.note_undeclared(self.count, self.lang);
        let is_doubtful = |_: &Sheet, id| self.doubtful.contains(&id) && !is_head[id];
        self.sheet.note_on(is_doubtful, Lang::declared_so_not_empty, self.lang);
        self.sheet
    }
}

/// A line without its comment, and the comment. `#` begins one after white space, unless it can be
/// a symbol: then it takes a tab or two spaces.
pub(super) fn without_comment(line: Piece<'_>, is_symbol: bool) -> (Piece<'_>, &str) {
    let begins_comment = |&(at, _): &(usize, &str)| {
        let before = &line.text[..at];
        at == 0 || before.ends_with('\t') || before.ends_with(if is_symbol { "  " } else { " " })
    };
    match line.text.match_indices('#').find(begins_comment) {
        _ if line.text.starts_with("//") => (line.until(0), &line.text[2..]),
        Some((at, _)) => (line.until(at).trim(), &line.text[at + 1..]),
        None => (line, ""),
    }
}

/// Whether a list has `#` as an item.
pub(super) fn lists_hash(line: &str) -> bool {
    line.match_indices('#').take(2).any(|(at, _)| {
        let (before, after) = (line[..at].trim_end(), line[at + 1..].trim_start());
        after.starts_with([',', '|', '}']) || (after.is_empty() && before.ends_with([',', '|']))
    })
}
