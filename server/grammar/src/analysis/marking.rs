//! Sets of variables found by marking, with the round and the reason of each mark.
//!
//! Both directions are breadth-first worklists, linear in the grammar's size. Breadth first makes
//! their rounds those of the textbook's repeat-until loops.

use crate::{Derivation, Form, Grammar, ProdId, Symbol, Var};

/// A place in the body of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Occurrence {
    pub production: ProdId,
    pub position: u32,
}

/// A set of variables, each with a witness of why it belongs.
#[derive(Clone, Debug)]
pub struct Marking<Witness> {
    marks: Vec<Option<(u32, Witness)>>,
    order: Vec<Var>,
}

impl<Witness: Copy> Marking<Witness> {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self { marks: vec![None; grammar.variable_count()], order: Vec::new() }
    }

    fn mark(&mut self, var: Var, round: u32, witness: Witness) {
        if !self.contains(var) {
            self.marks[var.index()] = Some((round, witness));
            self.order.push(var);
        }
    }

    pub fn contains(&self, var: Var) -> bool {
        self.marks[var.index()].is_some()
    }

    /// The iteration, from 0, in which the textbook loop adds `var`.
    pub fn round(&self, var: Var) -> Option<u32> {
        self.marks[var.index()].map(|(round, _)| round)
    }

    pub fn witness(&self, var: Var) -> Option<Witness> {
        self.marks[var.index()].map(|(_, witness)| witness)
    }

    /// The members, round by round.
    pub fn in_order_found(&self) -> &[Var] {
        &self.order
    }

    /// The members, in the grammar's order.
    pub fn iter(&self) -> impl Iterator<Item = Var> + Clone + '_ {
        (0..self.marks.len()).map(Var::new).filter(|&var| self.contains(var))
    }
}

/// Marks the head of each `usable` production once all its variables are marked.
pub(super) fn upward(grammar: &Grammar, usable: impl Fn(ProdId) -> bool) -> Marking<ProdId> {
    let mut marking = Marking::new(grammar);
    let mut missing: Vec<u32> = Vec::with_capacity(grammar.production_count());
    for id in grammar.productions() {
        let count = grammar.body_variables(id).count() as u32 + u32::from(!usable(id));
        missing.push(count);
        if count == 0 {
            marking.mark(grammar.head(id), 0, id);
        }
    }
    let mut next = 0;
    while let Some(&var) = marking.order.get(next) {
        next += 1;
        let round = marking.round(var).map_or(0, |round| round + 1);
        for &id in grammar.uses_of(var) {
            missing[id.index()] -= 1;
            if missing[id.index()] == 0 {
                marking.mark(grammar.head(id), round, id);
            }
        }
    }
    marking
}

/// Marks `root`, then the variables in each `usable` production of a marked head.
pub(super) fn downward(
    grammar: &Grammar,
    root: Option<Var>,
    usable: impl Fn(ProdId) -> bool,
) -> Marking<Option<Occurrence>> {
    let mut marking = Marking::new(grammar);
    if let Some(root) = root {
        marking.mark(root, 0, None);
    }
    let mut next = 0;
    while let Some(&head) = marking.order.get(next) {
        next += 1;
        let round = marking.round(head).map_or(0, |round| round + 1);
        for &production in grammar.productions_of(head).iter().filter(|&&id| usable(id)) {
            for (symbol, position) in grammar.body(production).iter().zip(0..) {
                if let Symbol::Var(var) = *symbol {
                    marking.mark(var, round, Some(Occurrence { production, position }));
                }
            }
        }
    }
    marking
}

impl Grammar {
    /// A derivation of ε from `var`, if it is nullable.
    pub fn derivation_of_empty(&self, var: Var) -> Option<Derivation> {
        let choose = |var| self.nullable().witness(var);
        Derivation::leftmost(self, var, choose, || Form::leap(Vec::new()))
    }

    /// A shortest derivation from the start symbol of a form with `var`, if it is reachable.
    pub fn derivation_reaching(&self, var: Var) -> Option<Derivation> {
        let reachable = self.reachable();
        let before = |step: &Occurrence| reachable.witness(self.head(step.production)).flatten();
        let path: Vec<Occurrence> =
            std::iter::successors(reachable.witness(var)?, before).collect();
        let is_long = path.len() > Derivation::MAX_STEPS;
        let mut derivation = Derivation::new(self.start());
        let mut position = 0;
        for step in path.iter().rev().take(if is_long { 2 } else { path.len() }) {
            derivation.expand(self, position, step.production);
            position += step.position as usize;
        }
        if is_long {
            let end = Form::leap(vec![Symbol::Var(var)]);
            derivation.forms.push(Form { cut_before: true, cut_after: true, ..end });
        }
        Some(derivation)
    }
}
