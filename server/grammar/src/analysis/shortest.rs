//! A shortest word of each variable, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! It takes O(size · log size). A shortest word can be exponentially long, so words are built on
//! request and up to a limit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Derivation, Form, Grammar, ProdId, Symbol, Term, Var};

#[derive(Clone, Debug)]
pub struct Shortest(Vec<Option<(u64, ProdId)>>);

impl Shortest {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut best = vec![None; grammar.variable_count()];
        let mut queue = BinaryHeap::new();
        let mut progress = Vec::with_capacity(grammar.production_count());
        for id in grammar.productions() {
            let missing = grammar.body_variables(id).count();
            let length = (grammar.body(id).len() - missing) as u64;
            progress.push((missing, length));
            if missing == 0 {
                queue.push(Reverse((length, id)));
            }
        }
        while let Some(Reverse((length, id))) = queue.pop() {
            let head = grammar.head(id);
            if best[head.index()].is_some() {
                continue;
            }
            best[head.index()] = Some((length, id));
            for &user in grammar.uses_of(head) {
                let (missing, total) = &mut progress[user.index()];
                *missing -= 1;
                *total = total.saturating_add(length);
                if *missing == 0 {
                    queue.push(Reverse((*total, user)));
                }
            }
        }
        Self(best)
    }

    /// The length of a shortest word of `var`; `u64::MAX` stands for that or more.
    pub fn length(&self, var: Var) -> Option<u64> {
        self.0[var.index()].map(|(length, _)| length)
    }

    /// The production that begins the derivation of a shortest word. Following these always ends.
    pub fn production(&self, var: Var) -> Option<ProdId> {
        self.0[var.index()].map(|(_, production)| production)
    }

    /// The first `limit` terminals of a shortest word of `var`.
    pub fn word(&self, grammar: &Grammar, var: Var, limit: usize) -> Option<Vec<Term>> {
        let mut word = Vec::new();
        let mut pending = vec![Symbol::Var(var)];
        while word.len() < limit {
            match pending.pop() {
                None => break,
                Some(Symbol::Term(term)) => word.push(term),
                // The tree of ε can be exponential too.
                Some(Symbol::Var(var)) if self.length(var)? == 0 => {}
                Some(Symbol::Var(var)) => {
                    pending.extend(grammar.body(self.production(var)?).iter().rev())
                }
            }
        }
        Some(word)
    }

    /// A derivation of that word, its end cut after `limit` terminals.
    pub fn derivation(&self, grammar: &Grammar, var: Var, limit: usize) -> Option<Derivation> {
        let word = self.word(grammar, var, limit)?;
        let cut_after = self.length(var)? > word.len() as u64;
        let end = || Form { cut_after, ..Form::leap(word.into_iter().map(Symbol::Term).collect()) };
        Derivation::leftmost(grammar, var, |var| self.production(var), end)
    }
}
