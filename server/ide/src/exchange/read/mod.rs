//! Telling formats apart, and reading each into a sheet. All in linear time.

mod declared;
mod gals;
mod jflap;
mod lists;
mod nltk;
mod plain;
mod scanner;
mod sections;
mod tuple;
mod yacc;

pub(super) use nltk::could_be_nltk;

use super::Dialect;
use super::sheet::{Sheet, shown};
use crate::Lang;
use crate::lines::LINE_ENDS;

/// Recognition runs on each keystroke, so it judges a file by this many bytes.
const HEAD_BYTES: usize = 32 << 10;

/// A name is written out at each use, so a longer one could multiply the size of a file.
const LONGEST_NAME: usize = 1000;

/// Why a text cannot be read, and at which offset.
pub(super) struct Fault {
    pub at: usize,
    pub reason: String,
}

type Read<T = Sheet> = Result<T, Fault>;

fn fault<T>(at: usize, reason: String) -> Read<T> {
    Err(Fault { at, reason })
}

fn check_length(name: &str, at: usize, lang: Lang) -> Read<()> {
    match name.len() > LONGEST_NAME {
        true => fault(at, lang.name_too_long(shown(name), lang.number(LONGEST_NAME))),
        false => Ok(()),
    }
}

/// A piece of the source, and its offset.
#[derive(Clone, Copy)]
struct Piece<'a> {
    at: usize,
    text: &'a str,
}

impl<'a> Piece<'a> {
    fn whole(text: &'a str) -> Self {
        let rest = text.trim_start_matches('\u{FEFF}');
        Self { at: text.len() - rest.len(), text: rest }
    }

    fn from(self, start: usize) -> Self {
        Self { at: self.at + start, text: &self.text[start..] }
    }

    fn until(self, end: usize) -> Self {
        Self { at: self.at, text: &self.text[..end] }
    }

    fn trim(self) -> Self {
        let text = self.text.trim_start();
        Self { at: self.at + self.text.len() - text.len(), text: text.trim_end() }
    }

    /// The lines that are not blank, trimmed.
    fn lines(self) -> impl Iterator<Item = Piece<'a>> + Clone {
        let line = |at: &mut usize, text: &'a str| {
            *at += text.len();
            Some(Piece { at: *at - text.len(), text }.trim())
        };
        self.text
            .split_inclusive(LINE_ENDS)
            .scan(self.at, line)
            .filter(|line| !line.text.is_empty())
    }

    /// The text of a line that `.glc` takes as a comment.
    fn as_comment(self) -> Option<&'a str> {
        self.text.strip_prefix('#').or_else(|| self.text.strip_prefix("//"))
    }

    /// The lines that are neither blank nor comments.
    fn code_lines(self) -> impl Iterator<Item = Piece<'a>> + Clone {
        self.lines().filter(|line| line.as_comment().is_none())
    }
}

/// The first lines of `text`.
fn head(text: &str) -> Piece<'_> {
    let head = &text[..text.floor_char_boundary(HEAD_BYTES)];
    let end = head.rfind(LINE_ENDS).filter(|_| head.len() < text.len());
    Piece::whole(&head[..end.unwrap_or(head.len())])
}

/// The format of a text that is not `.glc`, and the offset of what gives it away.
pub(super) fn recognise(text: &str) -> Option<(Dialect, usize)> {
    let head = head(text);
    let found = |dialect, at: Option<usize>| Some((dialect, at?));
    found(Dialect::Jflap, jflap::telltale(head))
        .or_else(|| found(Dialect::Yacc, yacc::telltale(head, text)))
        .or_else(|| found(Dialect::Gals, gals::telltale(head)))
        .or_else(|| found(Dialect::Sections, sections::telltale(head)))
        .or_else(|| found(Dialect::Tuple, tuple::telltale(head)))
        .or_else(|| found(Dialect::Lists, lists::telltale(head)))
        .or_else(|| found(Dialect::Nltk, nltk::telltale(head, text)))
}

pub(super) fn read(dialect: Dialect, text: &str, lang: Lang) -> Read {
    let source = Piece::whole(text);
    let mut sheet = match dialect {
        Dialect::Tuple => tuple::read(source, lang),
        Dialect::Sections => sections::read(source, lang),
        Dialect::Lists => lists::read(source, lang),
        Dialect::Jflap => jflap::read(source, lang),
        Dialect::Gals => gals::read(source, lang),
        Dialect::Nltk => nltk::read(source, lang),
        Dialect::Yacc => yacc::read(source, lang),
    }?;
    if sheet.rules.is_empty() {
        return fault(text.trim_end().len(), lang.has_no_rules());
    }
    for rule in &sheet.rules {
        rule.left.iter().try_for_each(|&id| check_length(sheet.name(id), rule.at, lang))?;
    }
    let is_used = sheet.used();
    sheet.note_on(|_, id| !is_used[id], Lang::declared_but_unused, lang);
    Ok(sheet)
}

/// A section's name without its case, accents, spaces and hyphens. Empty for a long text.
fn folded(name: &str) -> String {
    let name = if name.len() <= 40 { name } else { "" };
    let letters = super::names::without_accents(name).filter(|letter| !" \t-_".contains(*letter));
    letters.flat_map(char::to_lowercase).collect()
}
