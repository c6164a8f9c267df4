//! Languages up to a length, by brute force.

use std::collections::BTreeSet;

use glc_grammar::{Grammar, Symbol, Term};

/// The names of a word's terminals.
pub type Word = Vec<String>;

/// Every word of the language with at most `max_length` terminals.
pub fn words(grammar: &Grammar, max_length: usize) -> BTreeSet<Word> {
    let spell =
        |word: &Vec<Term>| word.iter().map(|&term| grammar.terminal_name(term).into()).collect();
    words_by_variable(grammar, max_length)[grammar.start().index()].iter().map(spell).collect()
}

/// The same for each variable: applies every production until nothing new appears.
pub fn words_by_variable(grammar: &Grammar, max_length: usize) -> Vec<BTreeSet<Vec<Term>>> {
    let mut known = vec![BTreeSet::new(); grammar.variable_count()];
    loop {
        let mut grew = false;
        for id in grammar.productions() {
            let mut prefixes = BTreeSet::from([Vec::new()]);
            for &symbol in grammar.body(id) {
                let pieces = match symbol {
                    Symbol::Var(var) => &known[var.index()],
                    Symbol::Term(term) => &BTreeSet::from([vec![term]]),
                };
                let pairs = prefixes
                    .iter()
                    .flat_map(|prefix| pieces.iter().map(move |piece| (prefix, piece)));
                prefixes = pairs
                    .filter(|(prefix, piece)| prefix.len() + piece.len() <= max_length)
                    .map(|(prefix, piece)| [&prefix[..], piece].concat())
                    .collect();
            }
            for word in prefixes {
                grew |= known[grammar.head(id).index()].insert(word);
            }
        }
        if !grew {
            return known;
        }
    }
}
