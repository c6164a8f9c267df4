//! The letters of a search: terminals by name, across grammars.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::{Grammar, Symbol, Term, Var};

pub(super) struct Alphabet<'a>(Vec<&'a str>);

/// Where a terminal stands: the grammar, the head, and the body before and after it.
type Place<'a> = (usize, Var, &'a [Symbol], &'a [Symbol]);

impl<'a> Alphabet<'a> {
    /// In alphabetical order.
    pub fn whole(grammar: &'a Grammar) -> Self {
        let mut names: Vec<_> = grammar.terminals().map(|it| grammar.terminal_name(it)).collect();
        names.sort_unstable();
        Self(names)
    }

    /// In the order of `rank` and then of names, and only the first of terminals that stand in just
    /// the same places, such as the digits.
    ///
    /// Exchanging one for another anywhere in a word keeps its number of trees in each grammar, so
    /// a search for a witness loses nothing. To stay linear, this keeps every terminal that shares
    /// a body with another.
    pub fn representative<R: Ord>(grammars: &[&'a Grammar], rank: impl Fn(&str) -> R) -> Self {
        let mut places: BTreeMap<&str, Option<Vec<Place>>> = BTreeMap::new();
        for (which, grammar) in grammars.iter().enumerate() {
            for id in grammar.productions() {
                let body = grammar.body(id);
                let terminals = (0..body.len()).filter(|&at| body[at].as_term().is_some());
                let is_alone = terminals.clone().count() == 1;
                for at in terminals {
                    match places.entry(grammar.name(body[at])).or_insert(Some(Vec::new())) {
                        Some(known) if is_alone => {
                            known.push((which, grammar.head(id), &body[..at], &body[at + 1..]));
                        }
                        unique => *unique = None,
                    }
                }
            }
        }
        let mut places = Vec::from_iter(places);
        places.sort_by_cached_key(|(name, _)| rank(name));
        let mut seen = FxHashSet::default();
        let firsts = places.into_iter().filter_map(|(name, places)| {
            let is_new = places.is_none_or(|mut places| {
                places.sort_unstable();
                seen.insert(places)
            });
            is_new.then_some(name)
        });
        Self(firsts.collect())
    }

    /// How many bits a letter takes: at least one.
    pub fn bits(&self) -> usize {
        self.0.len().max(2).next_power_of_two().ilog2() as usize
    }

    /// The letter of each terminal of `grammar` that has one.
    pub fn letters_of(&self, grammar: &Grammar) -> Vec<Option<usize>> {
        let mut letters = vec![None; grammar.terminal_count()];
        for (letter, term) in self.terminals_of(grammar).into_iter().enumerate() {
            term.into_iter().for_each(|term| letters[term.index()] = Some(letter));
        }
        letters
    }

    /// The terminal of `grammar` for each letter that has one.
    pub fn terminals_of(&self, grammar: &Grammar) -> Vec<Option<Term>> {
        self.0.iter().map(|name| grammar.terminal_named(name)).collect()
    }
}
