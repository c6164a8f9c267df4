//! Alternatives with `( )`, `[ ]`, `{ }`, `?`, `*` and `+`.

use std::ops::Range;

use lalrpop_util::ParseError;

use super::Reader;
use crate::block::RawRule;
use crate::layout::Role;
use crate::lexer::Kind;
use crate::parser::SequenceParser;
use crate::{Alternative, Doubt, Error, Group, Item, Problem, Repeat};

/// How deep brackets may nest. Code that walks groups recurses, and relies on this bound.
pub const MAX_NESTING: usize = 100;

pub struct Sequence {
    pub tokens: Range<usize>,
    pub nodes: Vec<Node>,
}

pub enum Node {
    Token(usize),
    /// A token and the operator after it.
    Repeated(usize, Repeat),
    Group(Range<usize>, Repeat, Vec<Sequence>),
}

impl Node {
    pub fn repeated(self, tokens: Range<usize>, repeat: Repeat) -> Self {
        match self {
            Node::Token(at) => Node::Repeated(at, repeat),
            Node::Group(_, Repeat::Once, choices) => Node::Group(tokens, repeat, choices),
            inner => {
                let only = Sequence { tokens: tokens.start..tokens.end - 1, nodes: vec![inner] };
                Node::Group(tokens, repeat, vec![only])
            }
        }
    }
}

impl Reader<'_> {
    /// Reads the alternatives of `raw` before the token `end`, and says whether all could be read.
    pub(super) fn ebnf_alternatives(
        &mut self,
        raw: &RawRule,
        end: usize,
        alternatives: &mut Vec<Alternative>,
    ) -> bool {
        let mut is_whole = true;
        let mut start = raw.body().start;
        let mut open = Vec::new();
        let mut problem = None;
        let mut is_broken = false;
        for piece in &raw.alternatives {
            let piece_end = piece.tokens.end.min(end);
            is_broken |= piece.is_broken;
            problem =
                problem.or(self.match_brackets(piece.tokens.start..piece_end, &mut open).err());
            if !open.is_empty() && piece_end < end {
                continue;
            }
            let unclosed =
                open.last().map(|&at| Error::UnclosedBracket.at(self.block.tokens[at].span));
            if !std::mem::take(&mut is_broken) {
                match problem
                    .or(unclosed)
                    .map_or_else(|| self.ebnf_alternative(start..piece_end), Err)
                {
                    Ok(alternative) => alternatives.push(alternative),
                    Err(problem) => {
                        self.reading.problems.push(problem);
                        is_whole = false;
                    }
                }
            }
            (start, problem) = (piece.tokens.end + 1, None);
        }
        is_whole
    }

    fn role(&self, at: usize) -> Role {
        let token = &self.block.tokens[at];
        let mark = token.span.of(self.text).chars().next().unwrap_or(' ');
        match token.kind {
            Kind::Bar => Role::Bar,
            _ if token.is_mark(self.text, "([{") => Role::Open(mark),
            _ if token.is_mark(self.text, ")]}") => Role::Close(mark),
            _ if token.is_mark(self.text, "?*+") => Role::Postfix(mark),
            _ => Role::Symbol,
        }
    }

    fn match_brackets(&self, tokens: Range<usize>, open: &mut Vec<usize>) -> Result<(), Problem> {
        for at in tokens {
            let span = self.block.tokens[at].span;
            match self.role(at) {
                Role::Open(_) if open.len() == MAX_NESTING => {
                    return Err(Error::NestedTooDeep.at(span));
                }
                Role::Open(_) => open.push(at),
                Role::Close(closer) => match (open.pop().map(|at| self.role(at)), closer) {
                    (Some(Role::Open('(')), ')')
                    | (Some(Role::Open('[')), ']')
                    | (Some(Role::Open('{')), '}') => {}
                    _ => return Err(Error::UnopenedBracket.at(span)),
                },
                _ => {}
            }
        }
        Ok(())
    }

    fn ebnf_alternative(&mut self, tokens: Range<usize>) -> Result<Alternative, Problem> {
        if tokens.clone().all(|at| self.role(at) == Role::Symbol) {
            return Ok(self.plain_alternative(tokens));
        }
        let input = tokens.clone().map(|at| Ok((at, self.role(at), at + 1)));
        match SequenceParser::new().parse(input) {
            Ok(sequence) => Ok(self.sequence(Sequence { tokens, ..sequence })),
            // The brackets match, so only an operator can be out of place.
            Err(ParseError::UnrecognizedToken { token: (at, ..), .. }) => {
                Err(Error::DanglingOperator.at(self.block.tokens[at].span))
            }
            Err(_) => Err(Error::DanglingOperator.at(self.span(tokens))),
        }
    }

    fn sequence(&mut self, Sequence { tokens, nodes }: Sequence) -> Alternative {
        if nodes.iter().all(|node| matches!(node, Node::Token(_))) {
            return self.plain_alternative(tokens);
        }
        let mut items = Vec::new();
        let mut plain = tokens.start;
        for node in nodes {
            match node {
                Node::Token(_) => {}
                Node::Repeated(at, repeat) => {
                    self.symbols(&self.block.tokens[plain..=at], &mut items);
                    self.doubt_operator(at + 1);
                    // In letters style the operator applies to the last symbol of the word.
                    if let Some(last) =
                        items.pop_if(|last| last.span().end() == self.block.tokens[at].span.end())
                    {
                        let span = last.span().to(self.block.tokens[at + 1].span);
                        let only = Alternative { span: last.span(), items: [last].into() };
                        items.push(Item::Group(Box::new(Group {
                            span,
                            repeat,
                            alternatives: vec![only],
                        })));
                    }
                    plain = at + 2;
                }
                Node::Group(range, repeat, choices) => {
                    self.symbols(&self.block.tokens[plain..range.start], &mut items);
                    let span = self.span(range.clone());
                    if repeat == Repeat::Once
                        && choices.len() == 1
                        && !self.conventions.ebnf_is_stated
                    {
                        self.reading.problems.push(Doubt::MarksAsEbnf.at(span));
                    }
                    let alternatives =
                        choices.into_iter().map(|choice| self.sequence(choice)).collect();
                    items.push(Item::Group(Box::new(Group { span, repeat, alternatives })));
                    plain = range.end;
                }
            }
        }
        self.symbols(&self.block.tokens[plain..tokens.end], &mut items);
        Alternative { span: self.span(tokens), items: items.into() }
    }

    /// `E + T` and `E+T` look like an operator between two symbols, unlike `E+ T`.
    fn doubt_operator(&mut self, at: usize) {
        let operator = self.block.tokens[at];
        let next = self
            .block
            .tokens
            .get(at + 1)
            .filter(|next| next.is_name() || next.kind == Kind::Quoted);
        if !self.conventions.ebnf_is_stated
            && next.is_some_and(|next| next.spaced == operator.spaced)
        {
            self.reading.problems.push(Doubt::MarksAsEbnf.at(operator.span));
        }
    }
}
