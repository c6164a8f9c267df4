//! Finite and pushdown automata of grammars.
