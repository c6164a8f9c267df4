//! The pushdown automaton that follows the leftmost derivations of a grammar on its stack.

use crate::{Grammar, ProdId, Symbol, Term};

/// The three states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Phase {
    Start,
    Derive,
    Accept,
}

/// A symbol of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stacked {
    /// What the stack holds at the beginning.
    Bottom,
    Symbol(Symbol),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: Phase,
    /// `None` in an ε-move.
    pub read: Option<Term>,
    pub pop: Stacked,
    /// The new top comes first.
    pub push: Vec<Stacked>,
    pub to: Phase,
    /// The production that it applies, if any.
    pub production: Option<ProdId>,
}

/// The moves: one pushes the start symbol, one for each production expands its head, one for each
/// terminal matches it, and one pops the bottom. So it accepts by final state and by empty stack.
pub fn pushdown(grammar: &Grammar) -> Vec<Move> {
    let (from, to) = (Phase::Derive, Phase::Derive);
    let popping = |pop| Move { from, read: None, pop, push: Vec::new(), to, production: None };
    let push = vec![Stacked::Symbol(Symbol::Var(grammar.start())), Stacked::Bottom];
    let mut moves = vec![Move { from: Phase::Start, push, ..popping(Stacked::Bottom) }];
    moves.extend(grammar.productions().filter(|&id| grammar.original_of(id) == id).map(|id| {
        Move {
            push: grammar.body(id).iter().copied().map(Stacked::Symbol).collect(),
            production: Some(id),
            ..popping(Stacked::Symbol(Symbol::Var(grammar.head(id))))
        }
    }));
    let matching = |term| Move { read: Some(term), ..popping(Stacked::Symbol(Symbol::Term(term))) };
    moves.extend(grammar.terminals().map(matching));
    moves.push(Move { to: Phase::Accept, ..popping(Stacked::Bottom) });
    moves
}
