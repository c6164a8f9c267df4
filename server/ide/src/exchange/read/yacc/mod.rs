//! Yacc and Bison grammars. A token with an alias goes by the alias, as in Bison's reports.

mod lexer;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::{Piece, Read, fault};
use crate::Lang;
use crate::exchange::sheet::{Id, Kind, Rule, Sheet, shown};
use crate::page::code;
use lexer::Token;

type Tokens<'t, 'a> = &'t [(usize, Token<'a>)];

/// A `%%` in a file that begins as yacc files do.
pub(super) fn telltale(head: Piece, text: &str) -> Option<usize> {
    let first = head.code_lines().next()?;
    let word = first.text.split_whitespace().next()?;
    if word.starts_with("%{") {
        return Some(first.at);
    }
    let is_ours = glc_syntax::DirectiveKind::ALL.iter().any(|kind| kind.keyword() == word);
    if !word.starts_with("/*") && !word.starts_with('%') {
        return None;
    }
    let searched = if is_ours { head } else { Piece::whole(text) };
    if !searched.text.contains("%%") {
        return None;
    }
    let is_divider = |line: &Piece| {
        line.text
            .strip_prefix("%%")
            .is_some_and(|rest| rest.is_empty() || rest.contains([':', '/']))
            || (line.text.starts_with("%token") && line.text.contains("%%"))
    };
    searched.lines().find(is_divider).map(|_| first.at)
}

#[derive(Default)]
struct Declarations<'a> {
    /// The named tokens, each with its alias.
    tokens: IndexMap<&'a str, Option<String>>,
    variables: FxHashSet<&'a str>,
    starts: Vec<(usize, &'a str)>,
    /// The precedence levels from the lowest, as written.
    levels: Vec<String>,
    /// The tokens that only give a precedence.
    markers: FxHashSet<&'a str>,
    has_code: bool,
}

impl<'a> Declarations<'a> {
    /// Takes in a directive, and returns what follows its arguments.
    fn add<'t>(&mut self, directive: &str, tokens: Tokens<'t, 'a>) -> Tokens<'t, 'a> {
        let ends = |at: &usize| {
            matches!(
                tokens[*at..],
                [(_, Token::Directive(_) | Token::Divider | Token::Mark(';')), ..]
                    | [(_, Token::Name(_)), (_, Token::Mark(':')), ..]
            )
        };
        let (arguments, rest) =
            tokens.split_at((0..tokens.len()).find(ends).unwrap_or(tokens.len()));
        let is_level = matches!(directive, "left" | "right" | "nonassoc" | "precedence" | "binary");
        let declares_tokens = matches!(directive, "token" | "term");
        let mut named = None;
        for (at, argument) in arguments {
            match argument {
                Token::Name(name) if declares_tokens || is_level => {
                    self.tokens.entry(name).or_default();
                    named = Some(*name).filter(|_| declares_tokens);
                }
                Token::Literal('"', alias) => {
                    self.tokens.extend(named.take().map(|name| (name, Some(alias.clone()))))
                }
                Token::Literal(..) => named = None,
                Token::Name(name) if directive == "start" => self.starts.push((*at, name)),
                Token::Name(name) if directive == "nterm" => _ = self.variables.insert(name),
                _ => {}
            }
        }
        if is_level {
            let written = arguments.iter().filter_map(|(_, token)| spelling(token));
            self.levels.push(written.fold(format!("%{directive}"), |line, one| line + " " + &one));
        }
        self.has_code |= arguments.iter().any(|(_, token)| *token == Token::Code);
        rest
    }

    fn symbol(&self, token: &Token, sheet: &mut Sheet) -> Option<Id> {
        Some(match token {
            Token::Name(name) => match self.tokens.get(name) {
                Some(Some(alias)) if !alias.is_empty() => {
                    sheet.symbol_spelt(Kind::Terminal, &format!("\"{alias}\""), alias)
                }
                None if *name != "error" && *name != "YYEOF" => sheet.symbol(Kind::Variable, name),
                _ => sheet.symbol(Kind::Terminal, name),
            },
            Token::Literal(_, text) if !text.is_empty() => {
                sheet.symbol_spelt(Kind::Terminal, &spelling(token)?, text)
            }
            _ => return None,
        })
    }
}

fn spelling(token: &Token) -> Option<String> {
    match token {
        Token::Name(name) => Some(name.to_string()),
        Token::Literal(quote, text) => Some(format!("{quote}{text}{quote}")),
        _ => None,
    }
}

/// The rules as written. Their names are looked up later, as a declaration may follow a use.
#[derive(Default)]
struct Rules<'t, 'a> {
    /// The offset, head and body of each.
    alternatives: Vec<(usize, &'a str, Vec<&'t Token<'a>>)>,
    actions: usize,
    /// `%prec` and the like.
    annotations: indexmap::IndexSet<&'a str>,
}

fn parse<'t, 'a>(
    mut rest: Tokens<'t, 'a>,
    source: Piece,
    lang: Lang,
) -> Read<(Declarations<'a>, Rules<'t, 'a>)> {
    let (mut declarations, mut rules) = (Declarations::default(), Rules::default());
    let (mut is_divided, mut head, mut is_open) = (false, None, false);
    while let [(at, token), after @ ..] = rest {
        rest = after;
        match (token, after, head) {
            (Token::Divider, ..) => is_divided = true,
            (Token::Name(name), [(_, Token::Mark(':')), after @ ..], _) if is_divided => {
                (head, is_open, rest) = (Some(*name), true, after);
                rules.alternatives.push((*at, name, Vec::new()));
            }
            (Token::Name(_), [(_, Token::Mark(':')), ..], _) => {
                return fault(*at, lang.lacks_section(code("%%")));
            }
            (Token::Mark('|'), _, Some(head)) => {
                is_open = true;
                rules.alternatives.push((*at, head, Vec::new()));
            }
            (Token::Mark(';'), ..) => is_open = false,
            (Token::Directive("empty"), ..) | (Token::Detail, ..) if is_open => {}
            (
                Token::Directive(name @ ("prec" | "dprec" | "merge" | "expect" | "expect-rr")),
                [(_, argument), after @ ..],
                _,
            ) if is_open => {
                rules.annotations.insert(name);
                if let Token::Name(marker) = argument {
                    declarations.markers.insert(marker);
                }
                rest = after;
            }
            (Token::Directive(name), ..) => {
                (rest, head, is_open) = (declarations.add(name, after), None, false)
            }
            (Token::Code, ..) if is_open => rules.actions += 1,
            (Token::Code, ..) if !is_divided => declarations.has_code = true,
            // Old yacc has `= { … }` for an action.
            (Token::Mark('='), [(_, Token::Code), ..], _) if is_open => {}
            (Token::Name(_) | Token::Literal(..), ..) if is_open => {
                rules.alternatives.last_mut().into_iter().for_each(|(_, _, body)| body.push(token))
            }
            (Token::Mark(mark), ..) => return fault(*at, lang.unexpected(code(mark.to_string()))),
            _ => {
                let line = source.from(at - source.at).lines().next().map_or("", |line| line.text);
                return fault(*at, lang.is_no_rule(shown(line)));
            }
        }
    }
    Ok((declarations, rules))
}

pub(super) fn read(source: Piece, lang: Lang) -> Read {
    let mut sheet = Sheet::default();
    let (tokens, epilogue) = lexer::lex(source, &mut sheet, lang)?;
    let (declarations, rules) = parse(&tokens, source, lang)?;
    let variable =
        |at, name, sheet: &mut Sheet| match declarations.symbol(&Token::Name(name), sheet) {
            Some(id) if sheet.kind(id) == Kind::Variable => Ok(id),
            _ => fault(at, lang.terminal_for_variable(shown(name))),
        };
    for &(at, head, ref body) in &rules.alternatives {
        let left = vec![variable(at, head, &mut sheet)?];
        let body = body.iter().filter_map(|token| declarations.symbol(token, &mut sheet)).collect();
        sheet.rules.push(Rule { at, left, body });
    }
    if let [(at, start), ref others @ ..] = declarations.starts[..] {
        sheet.start = Some(variable(at, start, &mut sheet)?);
        sheet.notes.extend(
            others
                .iter()
                .any(|&(_, other)| other != start)
                .then(|| lang.first_start_taken(shown(start))),
        );
    }
    for name in declarations.tokens.keys().filter(|name| !declarations.markers.contains(*name)) {
        declarations.symbol(&Token::Name(name), &mut sheet);
    }

    let notes = &mut sheet.notes;
    notes.extend((rules.actions > 0).then(|| lang.actions_left_out(lang.number(rules.actions))));
    notes.extend(
        (declarations.has_code || !epilogue.trim().is_empty()).then(|| lang.code_left_out()),
    );
    let levels = declarations.levels.iter().map(|level| shown(level));
    notes.extend((levels.len() > 0).then(|| lang.precedence_left_out(lang.list(levels, 50))));
    let annotations = rules.annotations.iter().map(|name| code(format!("%{name}")));
    notes.extend(
        (annotations.len() > 0).then(|| lang.annotations_left_out(lang.list(annotations, 5))),
    );
    let has_error =
        rules.alternatives.iter().any(|(_, _, body)| body.contains(&&Token::Name("error")));
    notes.extend(has_error.then(|| lang.error_is_a_terminal(code("error"))));
    let is_head = sheet.heads();
    let is_unknown = |sheet: &Sheet, id| {
        sheet.kind(id) == Kind::Variable
            && !is_head[id]
            && !declarations.variables.contains(sheet.name(id))
    };
    sheet.note_on(is_unknown, Lang::undeclared_variables, lang);
    Ok(sheet)
}
