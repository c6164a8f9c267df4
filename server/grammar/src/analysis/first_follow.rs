//! FIRST and FOLLOW, the textbook fixed points over all rules, as closures of a graph.
//!
//! The graphs are linear in the grammar's size and each edge costs one union. The sets themselves
//! can total variables × terminals.

use fixedbitset::FixedBitSet;

use super::Side;
use crate::graph::Digraph;
use crate::term_set::{TermUnion, closure, closure_over};
use crate::{Grammar, ProdId, Symbol, Term, TermSet, Var};

impl Grammar {
    /// The symbols that can come first in `symbols`: up to the first one that is not nullable.
    pub fn left_corners<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        solid.map_or(symbols, |at| &symbols[..=at])
    }

    /// The same for a body, found once for all of them.
    pub(super) fn corners_of(&self, production: ProdId) -> &[Symbol] {
        let count = |id| self.left_corners(self.body(id)).len() as u32;
        let counts = self
            .cache()
            .shape
            .corner_counts
            .get_or_init(|| self.productions().map(count).collect());
        &self.body(production)[..counts[production.index()] as usize]
    }
}

/// The terminals that can begin a form derived from each variable. ε is left out.
#[derive(Clone, Debug)]
pub struct First(Vec<TermSet>);

impl First {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self::restricted(grammar, |_| true)
    }

    /// FIRST with only the terminals that `keeps` holds for.
    pub(super) fn restricted(grammar: &Grammar, keeps: impl Fn(Term) -> bool) -> Self {
        let (graph, components) = grammar.recursion(Side::Left).graph();
        Self(closure_over(graph, components, grammar.terminal_count(), |node, union| {
            for &id in grammar.productions_of(Var::new(node)) {
                if let Some(&Symbol::Term(term)) = grammar.corners_of(id).last()
                    && keeps(term)
                {
                    union.insert(term);
                }
            }
        }))
    }

    pub fn of(&self, var: Var) -> &TermSet {
        &self.0[var.index()]
    }

    pub(crate) fn add_symbol(&self, symbol: Symbol, union: &mut TermUnion) {
        match symbol {
            Symbol::Var(var) => union.extend(self.of(var)),
            Symbol::Term(term) => union.insert(term),
        }
    }
}

/// The terminals that can follow each variable, with the end marker kept apart.
#[derive(Clone, Debug)]
pub struct Follow {
    sets: Vec<TermSet>,
    ends: FixedBitSet,
}

impl Follow {
    pub(super) fn new(grammar: &Grammar) -> Self {
        // Nodes: FOLLOW of each variable, FIRST of each symbol, then one for each body suffix that
        // begins with a nullable variable, so that a long nullable run stays linear.
        let variables = grammar.variable_count();
        let first_node = |symbol| variables + grammar.symbol_index(symbol);
        let symbols: Vec<Symbol> = (grammar.variables().map(Symbol::Var))
            .chain(grammar.terminals().map(Symbol::Term))
            .collect();
        let mut nodes = variables + symbols.len();
        let mut edges = Vec::new();
        for id in grammar.productions() {
            let mut after = grammar.head(id).index();
            for &symbol in grammar.body(id).iter().rev() {
                if let Symbol::Var(var) = symbol {
                    edges.push((var.index(), after as u32));
                }
                if grammar.is_nullable(symbol) {
                    edges.extend([(nodes, first_node(symbol) as u32), (nodes, after as u32)]);
                    after = nodes;
                    nodes += 1;
                } else {
                    after = first_node(symbol);
                }
            }
        }
        let graph = Digraph::new(nodes, edges.iter().copied());
        let mut sets = closure(&graph, grammar.terminal_count(), |node, union| {
            if let Some(&symbol) = node.checked_sub(variables).and_then(|at| symbols.get(at)) {
                grammar.first().add_symbol(symbol, union);
            }
        });
        sets.truncate(variables);
        Self { sets, ends: ending_variables(grammar) }
    }

    pub fn of(&self, var: Var) -> &TermSet {
        &self.sets[var.index()]
    }

    /// Whether the end marker is in FOLLOW of `var`.
    pub fn ends(&self, var: Var) -> bool {
        self.ends.contains(var.index())
    }
}

fn ending_variables(grammar: &Grammar) -> FixedBitSet {
    let mut ends = FixedBitSet::with_capacity(grammar.variable_count());
    ends.insert(grammar.start().index());
    let mut pending = vec![grammar.start()];
    while let Some(head) = pending.pop() {
        for &id in grammar.productions_of(head) {
            for var in grammar.body(id).iter().rev().map_while(|symbol| symbol.as_var()) {
                if !ends.put(var.index()) {
                    pending.push(var);
                }
                if !grammar.nullable().contains(var) {
                    break;
                }
            }
        }
    }
    ends
}
