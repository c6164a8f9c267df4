//! The grammar and the identifiers of its parts.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::analysis::Cache;
use crate::graph::Groups;

macro_rules! identifier {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

identifier!(
    /// A variable of one grammar.
    Var
);
identifier!(
    /// A terminal of one grammar.
    Term
);
identifier!(
    /// A production of one grammar, numbered in the order written.
    ProdId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Var(Var),
    Term(Term),
}

impl Symbol {
    pub fn as_var(self) -> Option<Var> {
        match self {
            Symbol::Var(var) => Some(var),
            Symbol::Term(_) => None,
        }
    }

    pub fn as_term(self) -> Option<Term> {
        match self {
            Symbol::Var(_) => None,
            Symbol::Term(term) => Some(term),
        }
    }
}

/// What a grammar consists of, in flat arrays.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Parts {
    pub variables: Vec<Arc<str>>,
    pub terminals: Vec<Arc<str>>,
    pub heads: Vec<Var>,
    pub body_ends: Vec<u32>,
    pub symbols: Vec<Symbol>,
}

/// A context-free grammar.
///
/// Variables and terminals have separate name spaces. A variable may have no production, and a
/// production may stand twice. Clones share their storage and their analyses.
#[derive(Clone)]
pub struct Grammar(Arc<Shared>);

struct Shared {
    parts: Parts,
    start: Var,
    variables_by_name: OnceLock<FxHashMap<Arc<str>, Var>>,
    terminals_by_name: OnceLock<FxHashMap<Arc<str>, Term>>,
    cache: Cache,
}

impl Grammar {
    pub(crate) fn new(parts: Parts, start: Var, cache: Cache) -> Self {
        Self(Arc::new(Shared {
            parts,
            start,
            variables_by_name: OnceLock::new(),
            terminals_by_name: OnceLock::new(),
            cache,
        }))
    }

    pub(crate) fn parts(&self) -> &Parts {
        &self.0.parts
    }

    pub(crate) fn cache(&self) -> &Cache {
        &self.0.cache
    }

    /// Whether the two are one value, so that they share every computed analysis.
    pub fn shares_analyses_with(&self, other: &Grammar) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Whether the two share the analyses that terminals do not bear on, such as recursion.
    pub fn shares_shape_with(&self, other: &Grammar) -> bool {
        Arc::ptr_eq(&self.cache().shape, &other.cache().shape)
    }

    pub fn start(&self) -> Var {
        self.0.start
    }

    pub fn variable_count(&self) -> usize {
        self.parts().variables.len()
    }

    pub fn terminal_count(&self) -> usize {
        self.parts().terminals.len()
    }

    pub fn production_count(&self) -> usize {
        self.parts().heads.len()
    }

    /// The place of `symbol` in a table of all the variables and then all the terminals.
    pub(crate) fn symbol_index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Var(var) => var.index(),
            Symbol::Term(term) => self.variable_count() + term.index(),
        }
    }

    /// Heads (each counted once) plus body symbols.
    pub fn size(&self) -> usize {
        self.variables().filter(|&var| self.is_defined(var)).count() + self.parts().symbols.len()
    }

    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Var> + Clone + use<> {
        (0..self.variable_count()).map(Var::new)
    }

    pub fn terminals(&self) -> impl DoubleEndedIterator<Item = Term> + Clone + use<> {
        (0..self.terminal_count()).map(Term::new)
    }

    pub fn productions(&self) -> impl DoubleEndedIterator<Item = ProdId> + Clone + use<> {
        (0..self.production_count()).map(ProdId::new)
    }

    pub fn head(&self, production: ProdId) -> Var {
        self.parts().heads[production.index()]
    }

    pub fn body(&self, production: ProdId) -> &[Symbol] {
        &self.parts().symbols[self.body_range(production)]
    }

    /// Where the body lies in the sequence of all bodies, for tables with a row per occurrence.
    pub fn body_range(&self, production: ProdId) -> Range<usize> {
        let ends = &self.parts().body_ends;
        let start = production.index().checked_sub(1).map_or(0, |before| ends[before]);
        start as usize..ends[production.index()] as usize
    }

    pub fn body_variables(&self, production: ProdId) -> impl Iterator<Item = Var> + Clone + '_ {
        self.body(production).iter().filter_map(|symbol| symbol.as_var())
    }

    /// The productions of `var`, in the order written.
    pub fn productions_of(&self, var: Var) -> &[ProdId] {
        let build = || {
            let pairs = self.productions().map(|id| (self.head(id).index(), id));
            Groups::new(self.variable_count(), pairs)
        };
        self.cache().shape.by_head.get_or_init(build).get(var.index())
    }

    /// The productions whose body holds `var`, once for each occurrence.
    pub fn uses_of(&self, var: Var) -> &[ProdId] {
        let build = || {
            let uses = |id| self.body_variables(id).map(move |used| (used.index(), id));
            Groups::new(self.variable_count(), self.productions().flat_map(uses))
        };
        self.cache().shape.uses.get_or_init(build).get(var.index())
    }

    pub fn is_defined(&self, var: Var) -> bool {
        !self.productions_of(var).is_empty()
    }

    /// `B`, where the production is the unit rule `A → B`.
    pub fn unit_target(&self, production: ProdId) -> Option<Var> {
        match self.body(production) {
            [Symbol::Var(target)] => Some(*target),
            _ => None,
        }
    }

    pub fn variable_name(&self, var: Var) -> &str {
        &self.parts().variables[var.index()]
    }

    pub fn terminal_name(&self, term: Term) -> &str {
        &self.parts().terminals[term.index()]
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Var(var) => self.variable_name(var),
            Symbol::Term(term) => self.terminal_name(term),
        }
    }

    pub fn variable_named(&self, name: &str) -> Option<Var> {
        let build = || self.parts().variables.iter().cloned().zip(self.variables()).collect();
        self.0.variables_by_name.get_or_init(build).get(name).copied()
    }

    pub fn terminal_named(&self, name: &str) -> Option<Term> {
        let build = || self.parts().terminals.iter().cloned().zip(self.terminals()).collect();
        self.0.terminals_by_name.get_or_init(build).get(name).copied()
    }
}

/// Equal to the letter: the same names, numbering and order.
impl PartialEq for Grammar {
    fn eq(&self, other: &Self) -> bool {
        self.shares_analyses_with(other)
            || (self.start() == other.start() && self.parts() == other.parts())
    }
}

impl Eq for Grammar {}

impl std::fmt::Debug for Grammar {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "start {}", self.variable_name(self.start()))?;
        for production in self.productions() {
            write!(out, "; {} ->", self.variable_name(self.head(production)))?;
            for &symbol in self.body(production) {
                match symbol {
                    Symbol::Var(_) => write!(out, " {}", self.name(symbol))?,
                    Symbol::Term(_) => write!(out, " {:?}", self.name(symbol))?,
                }
            }
        }
        Ok(())
    }
}
