//! NLTK's context-free grammars, with or without probabilities.
//!
//! Most of them are also `.glc`, so a text is taken as NLTK only for what `.glc` does not have.

use super::scanner::Scanner;
use super::{Piece, Read, fault, head};
use crate::Lang;
use crate::exchange::sheet::{Kind, Rule, Sheet, shown};
use crate::exchange::spell::is_empty_word;
use crate::page::code;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Name(&'a str),
    Quoted(&'a str),
    Arrow,
    Bar,
    Probability,
    /// A `\` that ends the line.
    Continuation,
    Comment(&'a str),
}

/// Appends the tokens of a line.
fn lex<'a>(line: Piece<'a>, tokens: &mut Vec<Token<'a>>, lang: Lang) -> Read<()> {
    let mut scanner = Scanner::new(line);
    while let Some(first) = scanner.peek() {
        let rest = scanner.rest.text;
        tokens.push(match first {
            '#' => Token::Comment(&scanner.take(rest.len())[1..]),
            '"' | '\'' => match rest[1..].find(first) {
                Some(len) => Token::Quoted(&scanner.take(len + 2)[1..=len]),
                None => return fault(line.at, lang.never_closed(code(&rest[..1]))),
            },
            _ if scanner.eat("->") => Token::Arrow,
            _ if scanner.eat("|") => Token::Bar,
            _ if rest == "\\" && scanner.eat("\\") => Token::Continuation,
            _ if scanner.eat("[") => {
                let number = scanner.take_while(|letter| letter.is_ascii_digit() || letter == '.');
                if number.is_empty() || !scanner.eat("]") {
                    return fault(line.at, lang.has_features());
                }
                Token::Probability
            }
            _ if first.is_alphanumeric() || "_/".contains(first) => Token::Name(
                scanner.take_while(|letter| letter.is_alphanumeric() || "_/^<>-".contains(letter)),
            ),
            _ => return fault(line.at, lang.unexpected(code(first.to_string()))),
        });
        scanner.take_while(char::is_whitespace);
    }
    Ok(())
}

fn start_line(line: Piece<'_>) -> Option<&str> {
    let name = line.text.strip_prefix('%')?.trim_start().strip_prefix("start")?;
    name.starts_with(char::is_whitespace).then(|| name.trim())
}

/// What the first lines show.
#[derive(Default)]
struct Looks {
    /// The first line with something that `.glc` lacks.
    telltale: Option<usize>,
    rules: usize,
    weighted_rules: usize,
    /// Lines that are not NLTK.
    strangers: usize,
}

fn looks(head: Piece) -> Looks {
    let (mut looks, mut tokens, mut goes_on) = (Looks::default(), Vec::new(), false);
    for line in
        head.lines().filter(|&line| !line.text.starts_with('#') && start_line(line).is_none())
    {
        tokens.clear();
        let is_lexed = lex(line, &mut tokens, Lang::default()).is_ok();
        tokens.pop_if(|token| matches!(token, Token::Comment(_)));
        let is_rule = matches!(tokens[..], [Token::Name(_), Token::Arrow, ..]);
        let has_epsilon =
            tokens.iter().any(|token| matches!(token, Token::Name(name) if is_empty_word(name)));
        if !is_lexed || has_epsilon || !(is_rule || goes_on) {
            looks.strangers += 1;
            if looks.strangers > looks.weighted_rules + 1 {
                break;
            }
            continue;
        }
        let is_continued = !is_rule;
        goes_on = tokens.last() == Some(&Token::Continuation);
        let is_weighted = tokens.last() == Some(&Token::Probability) && line.text.contains('.');
        let has_odd_head = is_rule
            && matches!(tokens[0], Token::Name(name) if name.contains(['/', '^', '<', '>', '-']) && !name.starts_with("//") && !name.contains("->"));
        looks.rules += 1;
        looks.weighted_rules += usize::from(is_weighted);
        if is_continued || has_odd_head || (is_weighted && looks.rules == 1) {
            looks.telltale.get_or_insert(line.at);
        }
    }
    looks
}

/// Without quotes there is no terminal, so bare words must have been meant as such.
fn has_terminals(text: &str) -> bool {
    [" '", " \"", "\t'", "\t\""].iter().any(|opening| text.contains(opening))
}

pub(super) fn telltale(head: Piece, text: &str) -> Option<usize> {
    let first = head.code_lines().next()?;
    let is_spaced_start = start_line(first).is_some() && !first.text.starts_with("%start");
    let looks = looks(head);
    if is_spaced_start && (looks.strangers == 0 || has_terminals(text)) {
        return Some(first.at);
    }
    looks.telltale.filter(|_| looks.strangers <= looks.weighted_rules && has_terminals(text))
}

/// Whether a file that is named as NLTK's also looks it, but for a slip.
pub(in crate::exchange) fn could_be_nltk(text: &str) -> bool {
    let looks = looks(head(text));
    let is_glc = || !crate::Document::new(text.to_string()).has_errors();
    looks.rules > 0
        && has_terminals(text)
        && (looks.strangers == 0 || (looks.strangers == 1 && !is_glc()))
}

pub(super) fn read(source: Piece, lang: Lang) -> Read {
    let mut sheet = Sheet::default();
    let (mut tokens, mut first_line) = (Vec::new(), None);
    let (mut has_probabilities, mut has_empty_string) = (false, false);
    let mut lines = source.lines().peekable();
    while let Some(line) = lines.next() {
        if let Some(name) = start_line(line) {
            let start = sheet.symbol(Kind::Variable, name);
            if sheet.start.replace(start).is_some() {
                return fault(line.at, lang.several_grammars());
            } else if name.contains(char::is_whitespace) {
                return fault(line.at, lang.several_starts());
            }
            continue;
        }
        lex(line, &mut tokens, lang)?;
        if let Some(Token::Comment(comment)) =
            tokens.pop_if(|token| matches!(token, Token::Comment(_)))
        {
            sheet.comment(line.at, comment);
        }
        let first = *first_line.get_or_insert(line);
        if tokens.pop_if(|token| *token == Token::Continuation).is_some() && lines.peek().is_some()
        {
            continue;
        }
        match &tokens[..] {
            [] => {}
            [Token::Name(head), Token::Arrow, right @ ..] if !right.contains(&Token::Arrow) => {
                let head = sheet.symbol(Kind::Variable, head);
                has_probabilities |= right.contains(&Token::Probability);
                has_empty_string |= right.contains(&Token::Quoted(""));
                for alternative in right.split(|token| *token == Token::Bar) {
                    let symbol = |token: &Token| match *token {
                        Token::Name(name) => Some(sheet.symbol(Kind::Variable, name)),
                        Token::Quoted(name) if !name.is_empty() => {
                            Some(sheet.symbol(Kind::Terminal, name))
                        }
                        _ => None,
                    };
                    let body = alternative.iter().filter_map(symbol).collect();
                    sheet.rules.push(Rule { at: first.at, left: vec![head], body });
                }
            }
            _ => return fault(first.at, lang.is_no_rule(shown(first.text))),
        }
        tokens.clear();
        first_line = None;
    }
    sheet.notes.extend(has_probabilities.then(|| lang.probabilities_left_out()));
    sheet.notes.extend(has_empty_string.then(|| lang.read_as_empty_word(code("''"))));
    let is_head = sheet.heads();
    sheet.note_on(
        |sheet, id| sheet.kind(id) == Kind::Variable && !is_head[id],
        Lang::variables_without_rules,
        lang,
    );
    Ok(sheet)
}
