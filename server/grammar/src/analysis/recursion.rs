//! Left recursion, right recursion and cycles: the strongly connected components of the graph
//! with an edge from each head to the variables that can stand at that side of its bodies.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Occurrence;
use crate::graph::{Components, Digraph, Groups};
use crate::{Derivation, Form, Grammar, ProdId, Symbol, Var};

/// The search for a shortest cycle looks at this many edges, so that explaining every variable of
/// one huge component stays linear.
const SEARCH_LIMIT: usize = 500;

/// Where a variable must come back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    /// At both ends at once: `A ⇒+ A`.
    Both,
}

/// The plainest way in which a variable is recursive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecursionKind {
    /// In one step.
    Direct,
    /// Through other variables, with nothing to erase.
    Indirect,
    /// Only after erasing a nullable variable.
    Hidden,
}

#[derive(Clone, Debug)]
pub struct Recursion {
    side: Side,
    graph: Digraph,
    components: Components,
    /// By head, the edges that stay inside their component.
    steps: Groups<Occurrence>,
    kinds: Vec<Option<RecursionKind>>,
}

impl Side {
    /// The positions in `body` that erasing nullable variables brings to this side.
    fn exposed(self, grammar: &Grammar, body: &[Symbol]) -> Range<usize> {
        let is_solid = |&symbol: &Symbol| !grammar.is_nullable(symbol);
        let start = if self == Side::Left { None } else { body.iter().rposition(is_solid) };
        let end = if self == Side::Right { None } else { body.iter().position(is_solid) };
        start.unwrap_or(0)..end.map_or(body.len(), |at| at + 1)
    }

    /// The part of a form of `len` symbols that is left once `position` is brought to this side.
    fn kept(self, position: usize, len: usize) -> Range<usize> {
        match self {
            Side::Left => position..len,
            Side::Right => 0..position + 1,
            Side::Both => position..position + 1,
        }
    }

    fn erases(self, grammar: &Grammar, step: Occurrence) -> bool {
        let len = grammar.body(step.production).len();
        self.kept(step.position as usize, len).len() < len
    }
}

/// An edge of the graph.
#[derive(Clone, Copy)]
struct Edge {
    head: Var,
    target: Var,
    at: Occurrence,
}

/// Finds the graph and its components, and keeps only the edges inside them.
fn keep_cyclic(variable_count: usize, edges: &mut Vec<Edge>) -> (Digraph, Components) {
    let pairs = edges.iter().map(|edge| (edge.head.index(), edge.target.index() as u32));
    let graph = Digraph::new(variable_count, pairs);
    let components = Components::new(&graph);
    edges.retain(|edge| components.of(edge.head.index()) == components.of(edge.target.index()));
    (graph, components)
}

impl Recursion {
    pub(super) fn new(grammar: &Grammar, side: Side) -> Self {
        let count = grammar.variable_count();
        let mut edges = Vec::new();
        for production in grammar.productions() {
            let body = grammar.body(production);
            for position in side.exposed(grammar, body) {
                if let Symbol::Var(target) = body[position] {
                    let at = Occurrence { production, position: position as u32 };
                    edges.push(Edge { head: grammar.head(production), target, at });
                }
            }
        }
        let (graph, components) = keep_cyclic(count, &mut edges);
        let steps = Groups::new(count, edges.iter().map(|edge| (edge.head.index(), edge.at)));

        let mut kinds = vec![None; count];
        edges.iter().for_each(|edge| kinds[edge.head.index()] = Some(RecursionKind::Hidden));
        let cyclic = edges.len();
        edges.retain(|edge| !side.erases(grammar, edge.at));
        if edges.len() < cyclic {
            keep_cyclic(count, &mut edges);
        }
        edges.iter().for_each(|edge| kinds[edge.head.index()] = Some(RecursionKind::Indirect));
        for edge in edges.iter().filter(|edge| edge.head == edge.target) {
            kinds[edge.head.index()] = Some(RecursionKind::Direct);
        }
        Self { side, graph, components, steps, kinds }
    }

    pub fn kind(&self, var: Var) -> Option<RecursionKind> {
        self.kinds[var.index()]
    }

    pub fn contains(&self, var: Var) -> bool {
        self.kind(var).is_some()
    }

    /// The recursive variables, in the grammar's order.
    pub fn iter(&self) -> impl Iterator<Item = Var> + Clone + '_ {
        (0..self.kinds.len()).map(Var::new).filter(|&var| self.contains(var))
    }

    /// The number of the component of `var`. A variable can bring to this side only those with
    /// the same or a lower number.
    pub fn component(&self, var: Var) -> usize {
        self.components.of(var.index())
    }

    /// Every variable, by the number of its component.
    pub(super) fn bottom_up(&self) -> impl Iterator<Item = Var> + '_ {
        let nodes = (0..self.components.len()).flat_map(|at| self.components.members(at));
        nodes.map(|&node| Var::new(node as usize))
    }

    pub(super) fn graph(&self) -> (&Digraph, &Components) {
        (&self.graph, &self.components)
    }

    /// The places in the bodies of `var` that lead back to it, in the order written.
    pub fn steps(&self, var: Var) -> &[Occurrence] {
        self.steps.get(var.index())
    }

    /// Whether `production` can bring its head back to this side.
    pub fn goes_through(&self, grammar: &Grammar, production: ProdId) -> bool {
        let steps = self.steps(grammar.head(production));
        steps.binary_search_by_key(&production, |step| step.production).is_ok()
    }

    /// A shortest way back to `var` of its [`kind`](Self::kind), if a bounded search finds one.
    pub fn cycle(&self, grammar: &Grammar, var: Var) -> Option<Vec<Occurrence>> {
        let kind = self.kind(var)?;
        let own_steps = self.steps(var).len();
        let mut came_by: FxHashMap<Var, Occurrence> = FxHashMap::default();
        let mut queue = VecDeque::from([var]);
        let mut seen = 0;
        while let Some(head) = queue.pop_front() {
            for &step in self.steps(head) {
                seen += 1;
                if seen > own_steps + SEARCH_LIMIT {
                    return None;
                }
                if kind != RecursionKind::Hidden && self.side.erases(grammar, step) {
                    continue;
                }
                let target = grammar.body(step.production)[step.position as usize].as_var()?;
                if target == var {
                    let before =
                        |step: &Occurrence| came_by.get(&grammar.head(step.production)).copied();
                    let mut path: Vec<_> = std::iter::successors(Some(step), before).collect();
                    path.reverse();
                    return Some(path);
                }
                came_by.entry(target).or_insert_with(|| {
                    queue.push_back(target);
                    step
                });
            }
        }
        None
    }

    /// A derivation that brings `var` back to this side, if it is recursive.
    pub fn derivation(&self, grammar: &Grammar, var: Var) -> Option<Derivation> {
        let cycle = self.cycle(grammar, var);
        let path = cycle.as_deref().or(self.steps(var).get(..1))?;
        let is_whole = cycle.is_some() && path.len() <= Derivation::MAX_STEPS;
        let mut derivation = Derivation::new(var);
        let mut position = 0;
        for step in path.iter().take(if is_whole { path.len() } else { 2 }) {
            derivation.expand(grammar, position, step.production);
            position += step.position as usize;
            let form = derivation.current();
            let kept = self.side.kept(position, form.len());
            if kept.len() < form.len() {
                position -= kept.start;
                derivation.forms.push(Form::leap(form[kept].to_vec()));
            }
        }
        if !is_whole {
            derivation.forms.push(Form {
                cut_before: self.side == Side::Right,
                cut_after: self.side == Side::Left,
                ..Form::leap(vec![Symbol::Var(var)])
            });
        }
        Some(derivation)
    }
}
