//! Putting a grammar together.

use std::sync::Arc;

use crate::analysis::Cache;
use crate::grammar::Parts;
use crate::{Grammar, ProdId, Symbol, Term, Var};

/// Collects symbols and productions. The caller keeps the names of each kind distinct.
#[derive(Clone, Debug, Default)]
pub struct Builder(Parts);

impl Builder {
    pub fn new() -> Self {
        Self::default()
    }

    /// No productions yet, and the symbols of `grammar` under the same identifiers.
    pub fn with_symbols_of(grammar: &Grammar) -> Self {
        let Parts { variables, terminals, .. } = grammar.parts();
        Self(Parts {
            variables: variables.clone(),
            terminals: terminals.clone(),
            ..Parts::default()
        })
    }

    /// Everything in `grammar`, under the same identifiers.
    pub fn extending(grammar: &Grammar) -> Self {
        Self(grammar.parts().clone())
    }

    /// Makes room for a grammar a little larger than `grammar`.
    pub fn reserve_like(&mut self, grammar: &Grammar) {
        const SLACK: usize = 64;
        let like = grammar.parts();
        self.0.variables.reserve(like.variables.len() + SLACK);
        self.0.terminals.reserve(like.terminals.len() + SLACK);
        self.0.heads.reserve(like.heads.len() + SLACK);
        self.0.body_ends.reserve(like.heads.len() + SLACK);
        self.0.symbols.reserve(like.symbols.len() + SLACK);
    }

    pub fn add_variable(&mut self, name: impl Into<Arc<str>>) -> Var {
        self.0.variables.push(name.into());
        Var::new(self.0.variables.len() - 1)
    }

    pub fn add_terminal(&mut self, name: impl Into<Arc<str>>) -> Term {
        self.0.terminals.push(name.into());
        Term::new(self.0.terminals.len() - 1)
    }

    pub fn add_production(&mut self, head: Var, body: impl IntoIterator<Item = Symbol>) -> ProdId {
        self.0.heads.push(head);
        self.0.symbols.extend(body);
        self.0.body_ends.push(self.0.symbols.len() as u32);
        ProdId::new(self.0.heads.len() - 1)
    }

    pub fn build(self, start: Var) -> Grammar {
        Grammar::new(self.0, start, Cache::default())
    }

    /// The same grammar, sharing with `earlier` each analysis that their differences cannot affect.
    pub fn build_after(self, start: Var, earlier: &Grammar) -> Grammar {
        let (new, old) = (&self.0, earlier.parts());
        let has_shape = start == earlier.start()
            && new.variables.len() == old.variables.len()
            && (&new.heads, &new.body_ends) == (&old.heads, &old.body_ends)
            && new.symbols.iter().zip(&old.symbols).all(|(a, b)| a.as_var() == b.as_var());
        let has_rules =
            has_shape && new.terminals.len() == old.terminals.len() && new.symbols == old.symbols;
        let cache = match (has_shape, has_rules) {
            (_, true) if (&new.variables, &new.terminals) == (&old.variables, &old.terminals) => {
                return earlier.clone();
            }
            (_, true) => earlier.cache().clone(),
            (true, _) => Cache { shape: earlier.cache().shape.clone(), ..Cache::default() },
            _ => Cache::default(),
        };
        Grammar::new(self.0, start, cache)
    }
}
