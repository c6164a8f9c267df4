//! GALS projects: `#Tokens`, `#NonTerminals` and `#Grammar`.

use super::scanner::Scanner;
use super::{Piece, Read, fault, folded};
use crate::Lang;
use crate::exchange::sheet::{Id, Kind, Rule, Sheet, shown};
use crate::page::code;

/// `î`, also as it shows when Latin-1 and UTF-8 are taken for each other.
const EMPTY_WORDS: [&str; 4] = ["î", "Ã®", "\u{FFFD}", "ε"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Options,
    Definitions,
    Tokens,
    Variables,
    Grammar,
}

fn header(line: Piece) -> Option<Section> {
    match &*folded(line.text.strip_prefix('#').filter(|name| !name.starts_with(' '))?) {
        "options" => Some(Section::Options),
        "regulardefinitions" => Some(Section::Definitions),
        "tokens" => Some(Section::Tokens),
        "nonterminals" => Some(Section::Variables),
        "grammar" => Some(Section::Grammar),
        _ => None,
    }
}

/// The headers are comments to `.glc`, so it takes something under them that is no rule.
pub(super) fn telltale(head: Piece) -> Option<usize> {
    let first = head.code_lines().next()?;
    let (section, at) = head
        .until(first.at - head.at)
        .lines()
        .filter_map(|line| Some((header(line)?, line.at)))
        .last()?;
    let rules = head.lines().find(|&line| header(line) == Some(Section::Grammar));
    let rules = rules.map(|line| head.from(line.at - head.at).code_lines());
    let is_rule = |line: Piece| line.text.starts_with('<') && line.text.contains("::=");
    let is_action = |word: &str| {
        word.strip_prefix('#')
            .is_some_and(|number| number.trim_end_matches(';').parse::<u32>().is_ok())
    };
    let is_gals = match rules {
        _ if section == Section::Options && first.text.starts_with("GenerateScanner") => true,
        Some(mut rules) if section == Section::Grammar => {
            is_rule(first)
                && rules.any(|line| {
                    line.text.split(" # ").take(1).flat_map(str::split_whitespace).any(is_action)
                })
        }
        Some(mut rules) => {
            !first.text.starts_with('%')
                && super::plain::find_arrow(first.text)
                    .is_none_or(|(at, _)| first.text[..at].contains('"'))
                && rules.any(is_rule)
        }
        None => false,
    };
    is_gals.then_some(at)
}

pub(super) fn read(source: Piece, lang: Lang) -> Read {
    let mut sheet = Sheet::default();
    let (mut section, mut rules) = (None, None);
    let mut has_scanner = false;
    for line in source.lines() {
        match (header(line), section) {
            (Some(_), Some(Section::Grammar)) => return fault(line.at, lang.several_grammars()),
            (Some(next), _) => {
                section = Some(next);
                rules = Some(source.from(line.at - source.at + line.text.len()))
                    .filter(|_| next == Section::Grammar);
            }
            (None, Some(Section::Grammar)) => {}
            _ if line.as_comment().is_some() => {
                sheet.comment(line.at, line.text.trim_start_matches(['/', '#']))
            }
            (None, Some(Section::Tokens | Section::Variables)) => {
                let mut scanner = Scanner::new(line);
                if line
                    .text
                    .starts_with(|first: char| first.is_alphanumeric() || "\"<_".contains(first))
                {
                    let id = symbol(&mut scanner, &mut sheet, lang)?;
                    // GALS starts from the first variable of the list.
                    sheet.start = sheet.start.or((sheet.kind(id) == Kind::Variable).then_some(id));
                }
                has_scanner |= section == Some(Section::Tokens) && !scanner.rest.text.is_empty();
            }
            _ => has_scanner = true,
        }
    }
    let Some(rules) = rules else { return fault(source.at, lang.lacks_section(code("#Grammar"))) };
    let declared = sheet.ids().len();
    let actions = read_rules(Scanner::new(rules), &mut sheet, lang)?;
    sheet.notes.extend((actions > 0).then(|| lang.actions_left_out(lang.number(actions))));
    sheet.notes.extend(has_scanner.then(|| lang.scanner_left_out()));
    if declared > 0 {
        sheet.note_undeclared(declared, lang);
    }
    Ok(sheet)
}

/// Returns the number of actions.
fn read_rules(mut scanner: Scanner, sheet: &mut Sheet, lang: Lang) -> Read<usize> {
    let mut actions = 0;
    loop {
        scanner.skip_blanks(sheet, lang)?;
        let start = scanner.rest;
        if start.text.is_empty() {
            return Ok(actions);
        }
        let head = symbol(&mut scanner, sheet, lang)?;
        scanner.skip_blanks(sheet, lang)?;
        if sheet.kind(head) == Kind::Terminal || !scanner.eat("::=") {
            return fault(
                start.at,
                lang.is_no_rule(shown(start.lines().next().map_or("", |line| line.text))),
            );
        }
        let mut rule = Rule { at: start.at, left: vec![head], body: Vec::new() };
        loop {
            scanner.skip_blanks(sheet, lang)?;
            let at = scanner.rest.at;
            if scanner.eat("|") {
                sheet.rules.push(std::mem::replace(
                    &mut rule,
                    Rule { at, left: vec![head], body: Vec::new() },
                ));
            } else if scanner.eat(";") {
                sheet.rules.push(rule);
                break;
            } else if scanner.rest.text.is_empty() || scanner.eat("::=") {
                return fault(start.at, lang.lacks_semicolon(shown(sheet.name(head))));
            } else if scanner.eat("#") {
                if scanner.take_while(|letter| letter.is_ascii_digit()).is_empty() {
                    return fault(at, lang.unexpected(code("#")));
                }
                actions += 1;
            } else if !EMPTY_WORDS.iter().any(|word| scanner.eat(word)) {
                rule.body.push(symbol(&mut scanner, sheet, lang)?);
            }
        }
    }
}

/// Reads `<name>`, `"text"` or `name`.
fn symbol(scanner: &mut Scanner, sheet: &mut Sheet, lang: Lang) -> Read<Id> {
    let start = scanner.rest;
    for (open, close, kind) in [("<", ">", Kind::Variable), ("\"", "\"", Kind::Terminal)] {
        if !scanner.eat(open) {
            continue;
        }
        let is_quote = kind == Kind::Terminal && (scanner.eat("\\\"\"") || scanner.eat("\"\"\""));
        let name = if is_quote {
            "\""
        } else {
            scanner.take_while(|letter| !close.contains(letter) && !"\r\n".contains(letter))
        };
        return match is_quote || scanner.eat(close) {
            true if name.is_empty() => {
                fault(start.at, lang.unexpected(code([open, close].concat())))
            }
            true => Ok(sheet.symbol_spelt(kind, &start.text[..scanner.rest.at - start.at], name)),
            false => fault(start.at, lang.never_closed(code(open))),
        };
    }
    match scanner.take_while(|letter| letter.is_alphanumeric() || letter == '_') {
        "" => fault(start.at, lang.unexpected(code(String::from_iter(scanner.peek())))),
        name => Ok(sheet.symbol(Kind::Terminal, name)),
    }
}
