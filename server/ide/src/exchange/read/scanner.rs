//! A cursor for the formats that have comments like C's.

use super::{Piece, Read, fault};
use crate::Lang;
use crate::exchange::sheet::Sheet;
use crate::lines::LINE_ENDS;

pub(super) struct Scanner<'a> {
    pub rest: Piece<'a>,
    line_start: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(source: Piece<'a>) -> Self {
        Self { rest: source, line_start: source.at }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.text.chars().next()
    }

    pub fn take(&mut self, len: usize) -> &'a str {
        let taken = &self.rest.text[..len];
        if let Some(end) = taken.rfind(LINE_ENDS) {
            self.line_start = self.rest.at + end + 1;
        }
        self.rest = self.rest.from(len);
        taken
    }

    pub fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.text.find(|letter| !is_taken(letter)).unwrap_or(self.rest.text.len()))
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest.text.starts_with(prefix);
        self.take(if is_there { prefix.len() } else { 0 });
        is_there
    }

    /// The text of the comment that stands here, if one does.
    pub fn comment(&mut self, lang: Lang) -> Read<Option<&'a str>> {
        let at = self.rest.at;
        if self.eat("//") {
            return Ok(Some(self.take_while(|letter| !LINE_ENDS.contains(&letter))));
        } else if !self.eat("/*") {
            return Ok(None);
        }
        match self.rest.text.find("*/") {
            Some(len) => Ok(Some(&self.take(len + 2)[..len])),
            None => fault(at, lang.never_closed(crate::page::code("/*"))),
        }
    }

    /// Passes white space, and hands comments to `sheet`.
    pub fn skip_blanks(&mut self, sheet: &mut Sheet, lang: Lang) -> Read<()> {
        loop {
            self.take_while(char::is_whitespace);
            let line_start = self.line_start;
            let Some(comment) = self.comment(lang)? else { return Ok(()) };
            for line in comment.split(LINE_ENDS) {
                sheet.comment(line_start, line.trim_start().trim_start_matches('*'));
            }
        }
    }
}
