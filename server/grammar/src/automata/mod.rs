//! Finite and pushdown automata of grammars.

mod deterministic;
mod finite;
mod pushdown;
mod subsets;

pub use deterministic::{Difference, Which};
pub use finite::{Automaton, State, Transition};
pub use pushdown::{Move, Phase, Stacked, pushdown};
pub use subsets::MAX_STATES;
