//! Putting a grammar together.

use std::sync::Arc;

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
        Grammar::new(self.0, start)
    }
}
