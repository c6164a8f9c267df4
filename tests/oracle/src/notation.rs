//! Two rigid notations for grammars in tests, read without the product's reader.

use std::collections::{BTreeSet, HashMap};

use glc_grammar::{Builder, Grammar, Symbol};

/// A symbol's name, and whether it is a variable.
type Named = (String, bool);

/// Reads `S -> "a" S <long name> | ε`: a quoted item is a terminal, any other a variable.
/// A line that begins with `|` goes on with the rule above. The corpus is written like this.
pub fn grammar(text: &str) -> Grammar {
    let mut rules: Vec<(String, Vec<Named>)> = Vec::new();
    let mut start = None;
    for line in
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        if let Some(name) = line.strip_prefix("%start ") {
            start = Some(items(name).remove(0).0);
            continue;
        }
        let mut items = items(line).into_iter();
        if !line.starts_with('|') {
            rules.push((items.next().unwrap().0, Vec::new()));
            assert_eq!(items.next().unwrap().0, "->", "in {line:?}");
        }
        for item in items {
            match (item.0.as_str(), item.1) {
                ("|", true) => rules.push((rules.last().unwrap().0.clone(), Vec::new())),
                ("ε", true) => {}
                _ => rules.last_mut().unwrap().1.push(item),
            }
        }
    }
    build(&rules, start)
}

fn items(line: &str) -> Vec<Named> {
    let mut items = Vec::new();
    let mut chars = line.chars();
    while let Some(first) = chars.find(|c| *c != ' ') {
        let (mut name, closer) = match first {
            '"' => (String::new(), '"'),
            '<' => (String::new(), '>'),
            _ => (first.to_string(), ' '),
        };
        while let Some(next) = chars.next().filter(|c| *c != closer) {
            name.push(if next == '\\' { chars.next().unwrap() } else { next });
        }
        items.push((name, first != '"'));
    }
    items
}

/// Reads `S -> aSb | S' | ε`, a rule a line: a capital with its primes is a variable, and any
/// other character a terminal.
pub fn letters(text: &str) -> Grammar {
    let mut rules = Vec::new();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        let (head, bodies) = line.split_once("->").unwrap();
        for alternative in bodies.split('|') {
            let mut body: Vec<Named> = Vec::new();
            for letter in alternative.chars().filter(|c| !matches!(c, ' ' | 'ε')) {
                match letter {
                    '\'' => body.last_mut().unwrap().0.push(letter),
                    _ => body.push((letter.to_string(), letter.is_ascii_uppercase())),
                }
            }
            rules.push((head.trim().to_string(), body));
        }
    }
    build(&rules, None)
}

fn build(rules: &[(String, Vec<Named>)], start: Option<String>) -> Grammar {
    let mut builder = Builder::new();
    let mut known: HashMap<Named, Symbol> = HashMap::new();
    let mut symbol = |builder: &mut Builder, named: Named| {
        *known.entry(named).or_insert_with_key(|(name, is_variable)| match is_variable {
            true => Symbol::Var(builder.add_variable(name.as_str())),
            false => Symbol::Term(builder.add_terminal(name.as_str())),
        })
    };
    let heads: Vec<Symbol> =
        rules.iter().map(|rule| symbol(&mut builder, (rule.0.clone(), true))).collect();
    for (head, (_, body)) in heads.iter().zip(rules) {
        let body: Vec<Symbol> =
            body.iter().map(|named| symbol(&mut builder, named.clone())).collect();
        builder.add_production(head.as_var().unwrap(), body);
    }
    let start = start.map_or(heads[0], |name| symbol(&mut builder, (name, true)));
    builder.build(start.as_var().unwrap())
}

/// The productions by name, as `S -> "a" S`, to compare grammars whatever their order.
pub fn productions(grammar: &Grammar) -> BTreeSet<String> {
    let spell = |&symbol: &Symbol| match symbol {
        Symbol::Var(_) => format!(" {}", grammar.name(symbol)),
        Symbol::Term(_) => format!(" {:?}", grammar.name(symbol)),
    };
    let line = |id| {
        let body: String = grammar.body(id).iter().map(spell).collect();
        format!("{} ->{body}", grammar.variable_name(grammar.head(id)))
    };
    grammar.productions().map(line).collect()
}
