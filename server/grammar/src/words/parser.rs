//! The general parser: any grammar, as written.

use super::chart::{Chart, Next};
use super::forest::{Family, Forest, Graph, NodeId};
use super::useful::UsefulPart;
use crate::{Budget, Grammar, Stop, Term, TermSet};

/// A grammar prepared for parsing any number of words, from any number of threads.
#[derive(Clone, Debug)]
pub struct Parser {
    written: Grammar,
    pub(super) useful: UsefulPart,
    /// The trees of ε, with which every forest begins.
    pub(super) empty_trees: Graph,
    /// Their roots, by variable.
    pub(super) empty_roots: Vec<Option<NodeId>>,
}

#[derive(Clone, Debug)]
pub enum Parse {
    Accepted(Forest),
    Rejected(Rejection),
}

/// Where a word stops fitting. In an empty language that is at 0, with nothing expected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The length of its longest prefix that begins a word of the language. That is its whole
    /// length where it ends too soon.
    pub position: usize,
    /// The terminals that can come after that prefix.
    pub expected: TermSet,
    /// Whether that prefix is itself in the language.
    pub could_end: bool,
}

impl Parser {
    pub fn new(written: &Grammar) -> Self {
        let useful = UsefulPart::new(written);
        let grammar = &useful.grammar;
        let mut empty_trees = Graph::default();
        let root = |var| grammar.nullable().contains(var).then(|| empty_trees.add_node());
        let empty_roots: Vec<_> = grammar.variables().map(root).collect();
        let erasable = |&id: &_| grammar.body(id).iter().all(|&symbol| grammar.is_nullable(symbol));
        for id in grammar.productions().filter(erasable) {
            let mut children = [None, None];
            for var in grammar.body_variables(id) {
                if children[0].is_some() {
                    let node = empty_trees.add_node();
                    empty_trees.add_family(node, Family { production: None, children });
                    children[1] = Some(node);
                }
                children = [children[1], empty_roots[var.index()]];
            }
            if let Some(root) = empty_roots[grammar.head(id).index()] {
                let production = Some(useful.as_written(id));
                empty_trees.add_family(root, Family { production, children });
            }
        }
        Self { written: written.clone(), useful, empty_trees, empty_roots }
    }

    /// Linear in the word's length on the usual LL and LR grammars, and cubic at worst.
    pub fn parse<T>(&self, word: &[T], budget: &mut Budget) -> Result<Parse, Stop>
    where
        T: Copy + Into<Option<Term>>,
    {
        let mut chart = Chart::new(self);
        for &token in word {
            let fits = match token.into() {
                Some(term) => chart.read(term, budget)?,
                None => false,
            };
            if !fits {
                return chart.rejection(budget).map(Parse::Rejected);
            }
        }
        chart.close(Next::End, budget)?;
        match chart.root() {
            Some(root) => chart.into_forest(&self.written, root, budget).map(Parse::Accepted),
            None => chart.rejection(budget).map(Parse::Rejected),
        }
    }

    /// The trees of a word that a search has found, on a budget of their own so that a search that
    /// succeeds with its last steps still has its evidence.
    pub(super) fn evidence<T>(
        grammar: &Grammar,
        word: &[Term],
        budget: &Budget,
        extract: impl FnOnce(&Forest, &mut Budget) -> Result<Option<T>, Stop>,
    ) -> Result<T, Stop> {
        let budget = &mut budget.renewed(Budget::COMMAND);
        let found = match Self::new(grammar).parse(word, budget)? {
            Parse::Accepted(forest) => extract(&forest, budget)?,
            Parse::Rejected(_) => None,
        };
        debug_assert!(found.is_some(), "the search and the parser disagree on {word:?}");
        found.ok_or(Stop::Exhausted)
    }
}
