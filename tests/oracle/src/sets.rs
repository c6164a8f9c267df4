//! The sets of the theory, by repeating their definitions until nothing changes.

use std::collections::BTreeSet;

use glc_grammar::{Grammar, ProdId, Symbol, Term, Var};

pub type Variables = BTreeSet<Var>;

/// The set after each round, the last being the fixed point.
fn rounds<T: Ord + Clone>(step: impl Fn(&BTreeSet<T>) -> BTreeSet<T>) -> Vec<BTreeSet<T>> {
    let mut rounds = vec![step(&BTreeSet::new())];
    loop {
        let last = rounds.last().unwrap();
        let next = last | &step(last);
        if next == *last {
            return rounds;
        }
        rounds.push(next);
    }
}

fn fixed_point<T: Ord + Clone>(step: impl Fn(&BTreeSet<T>) -> BTreeSet<T>) -> BTreeSet<T> {
    rounds(step).pop().unwrap()
}

fn all_in(symbols: &[Symbol], set: &Variables) -> bool {
    symbols.iter().all(|symbol| symbol.as_var().is_some_and(|var| set.contains(&var)))
}

fn heads_where(grammar: &Grammar, keep: impl Fn(ProdId) -> bool) -> Variables {
    grammar.productions().filter(|&id| keep(id)).map(|id| grammar.head(id)).collect()
}

pub fn nullable_rounds(grammar: &Grammar) -> Vec<Variables> {
    rounds(|known| heads_where(grammar, |id| all_in(grammar.body(id), known)))
}

pub fn nullable(grammar: &Grammar) -> Variables {
    nullable_rounds(grammar).pop().unwrap()
}

pub fn generating(grammar: &Grammar) -> Variables {
    fixed_point(|known| {
        heads_where(grammar, |id| grammar.body_variables(id).all(|var| known.contains(&var)))
    })
}

/// `root` and the variables below it through productions that are `usable`.
pub fn below(grammar: &Grammar, root: Var, usable: impl Fn(ProdId) -> bool) -> Variables {
    fixed_point(|known| {
        let open =
            grammar.productions().filter(|&id| known.contains(&grammar.head(id)) && usable(id));
        open.flat_map(|id| grammar.body_variables(id)).chain([root]).collect()
    })
}

pub fn reachable(grammar: &Grammar) -> Variables {
    below(grammar, grammar.start(), |_| true)
}

pub fn useful(grammar: &Grammar) -> Variables {
    let generating = generating(grammar);
    let alive = |id| grammar.body_variables(id).all(|var| generating.contains(&var));
    &below(grammar, grammar.start(), alive) & &generating
}

/// The pairs `(A, X)` with `A ⇒+ αXβ`, where `α` is empty if `left` and `β` is empty if `right`.
fn corners(grammar: &Grammar, left: bool, right: bool) -> BTreeSet<(Var, Symbol)> {
    let nullable = nullable(grammar);
    fixed_point(|known: &BTreeSet<(Var, Symbol)>| {
        let mut pairs = BTreeSet::new();
        for id in grammar.productions() {
            let (head, body) = (grammar.head(id), grammar.body(id));
            for (at, &symbol) in body.iter().enumerate() {
                if (!left || all_in(&body[..at], &nullable))
                    && (!right || all_in(&body[at + 1..], &nullable))
                {
                    pairs.insert((head, symbol));
                    pairs.extend(
                        known
                            .iter()
                            .filter(|pair| Symbol::Var(pair.0) == symbol)
                            .map(|pair| (head, pair.1)),
                    );
                }
            }
        }
        pairs
    })
}

/// The variables that come back to the left, to the right, or with both alone.
pub fn recursive(grammar: &Grammar, left: bool, right: bool) -> Variables {
    let corners = corners(grammar, left, right);
    grammar.variables().filter(|&var| corners.contains(&(var, Symbol::Var(var)))).collect()
}

/// FIRST of a sequence, without ε.
pub fn first(grammar: &Grammar, symbols: &[Symbol]) -> BTreeSet<Term> {
    let (nullable, corners) = (nullable(grammar), corners(grammar, true, false));
    let exposed = (0..symbols.len()).filter(|&at| all_in(&symbols[..at], &nullable));
    let starts = exposed.flat_map(|at| {
        let inner = corners.iter().filter(move |pair| Symbol::Var(pair.0) == symbols[at]);
        inner.map(|pair| pair.1).chain([symbols[at]])
    });
    starts.filter_map(Symbol::as_term).collect()
}

/// FOLLOW as pairs, with `None` for the end marker.
pub fn follow(grammar: &Grammar) -> BTreeSet<(Var, Option<Term>)> {
    let nullable = nullable(grammar);
    fixed_point(|known: &BTreeSet<(Var, Option<Term>)>| {
        let mut pairs = BTreeSet::from([(grammar.start(), None)]);
        for id in grammar.productions() {
            for (at, symbol) in grammar.body(id).iter().enumerate() {
                let (Some(var), rest) = (symbol.as_var(), &grammar.body(id)[at + 1..]) else {
                    continue;
                };
                pairs.extend(first(grammar, rest).into_iter().map(|term| (var, Some(term))));
                if all_in(rest, &nullable) {
                    pairs.extend(
                        known
                            .iter()
                            .filter(|pair| pair.0 == grammar.head(id))
                            .map(|pair| (var, pair.1)),
                    );
                }
            }
        }
        pairs
    })
}

/// The variables with two different alternatives that share their first symbol or a terminal of FIRST.
pub fn non_factored(grammar: &Grammar) -> Variables {
    let begin_alike = |a: &[Symbol], b: &[Symbol]| {
        a != b && (a.first() == b.first() || !first(grammar, a).is_disjoint(&first(grammar, b)))
    };
    heads_where(grammar, |id| {
        let siblings = grammar.productions_of(grammar.head(id));
        siblings.iter().any(|&other| begin_alike(grammar.body(id), grammar.body(other)))
    })
}
