//! The doubts that one rule raises by its shape.

use super::Reader;
use crate::block::RawRule;
use crate::lexer::{Kind, Token};
use crate::{Doubt, Span, Style, spelling};

impl Reader<'_> {
    pub(super) fn doubt_marks(&mut self, raw: &RawRule) {
        let body = &self.block.tokens[raw.body()];
        for pair in body.windows(2) {
            if pair[0].kind == Kind::Bar && pair[1].kind == Kind::Bar && !pair[1].spaced {
                self.reading.problems.push(Doubt::DoubleBar.at(pair[0].span.to(pair[1].span)));
            }
        }
        if self.conventions.style == Style::Words {
            return;
        }
        let is_glued = |token: &Token| {
            let word = self.names.text(token.name);
            token.kind == Kind::Word
                && word.chars().nth(1).is_some()
                && !spelling::is_short_name(word)
                && !spelling::is_token_word(word)
        };
        if raw.alternatives.len() == 1 && body.iter().any(is_glued) {
            for pair in body.windows(2) {
                if pair[0].is_mark(self.text, "/") && pair[0].spaced && pair[1].spaced {
                    self.reading.problems.push(Doubt::SlashAsTerminal.at(pair[0].span));
                }
            }
        }
        if let Some(head) = self.block.sole_left(raw).filter(|head| head.kind == Kind::Word)
            && body.iter().any(|token| token.is_mark(self.text, "([{"))
        {
            let angled = body.iter().filter(|it| it.kind == Kind::Angle && it.name == head.name);
            self.reading.problems.extend(angled.map(|it| Doubt::AnglesAsName.at(it.span)));
        }
    }

    /// In `S -> (a|b)S` the brackets are terminals, and the bar parts `(a` from `b)S`.
    pub(super) fn doubt_groups(&mut self, raw: &RawRule) {
        if self.conventions.ebnf_is_stated {
            return;
        }
        let mut left_open: Option<Span> = None;
        for piece in &raw.alternatives {
            let tokens = &self.block.tokens[piece.tokens.clone()];
            let (mut depth, mut outermost) = (0, 0);
            for (at, token) in tokens.iter().enumerate() {
                if token.is_mark(self.text, "([{") {
                    outermost = if depth == 0 { at } else { outermost };
                    depth += 1;
                } else if token.is_mark(self.text, ")]}") {
                    match left_open {
                        _ if depth > 0 => depth -= 1,
                        Some(opening) if at > 0 => {
                            let doubt = Doubt::MarksAsTerminals.at(opening.to(token.span));
                            return self.reading.problems.push(doubt);
                        }
                        _ => {}
                    }
                }
            }
            if depth > 0 && outermost + 1 < tokens.len() {
                left_open = Some(tokens[outermost].span);
            }
        }
    }

    /// In `S -> a # S | b`, the comment may be a terminal `#` and the rest of the rule.
    pub(super) fn doubt_comments(&mut self) {
        for &comment in &self.block.comments {
            let before = self.text[..comment.start()].trim_end_matches([' ', '\t']);
            let follows_code = !before.is_empty() && !before.ends_with(['\n', '\r']);
            let is_symbol = |word: &str| {
                self.names
                    .find(&spelling::normal_name(word))
                    .is_some_and(|name| self.heads.contains(name))
                    || word.chars().count() == 1
            };
            let mut words = comment.of(self.text).split_whitespace().skip(1);
            if follows_code
                && comment.of(self.text).starts_with('#')
                && words.clone().all(is_symbol)
                && words.any(|word| word == "|" || word.starts_with(char::is_alphabetic))
            {
                self.reading.problems.push(Doubt::BodyAsComment.at(comment));
            }
        }
    }
}
