//! The pumping lemma's `u v w x y`, from a variable that repeats along a path of a tree.

use super::Tree;
use crate::analysis::Language;
use crate::{Grammar, Term, Var};

/// `S ⇒* uAy`, `A ⇒+ vAx` and `A ⇒+ w`, where `vx` is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pumping {
    pub variable: Var,
    /// The node of the tree that derives `vwx`.
    pub outer: usize,
    /// The node that derives `w`.
    pub inner: usize,
    /// `u`, `v`, `w`, `x` and `y`.
    pub parts: [Vec<Term>; 5],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoPumping {
    /// No word can be pumped.
    FiniteLanguage,
    /// No path of this tree repeats a variable with terminals gained in between. Every long enough
    /// word has such a path, and another tree of this word may.
    NoRepetition,
}

impl Pumping {
    /// `u vᵏ w xᵏ y`.
    pub fn pumped(&self, k: usize) -> Vec<Term> {
        let [u, v, w, x, y] = &self.parts;
        [&u[..], &v.repeat(k), w, &x.repeat(k), y].concat()
    }
}

/// The repetition with the shortest `vwx`, which therefore keeps the lemma's bound. Linear time.
pub fn pump(grammar: &Grammar, tree: &Tree) -> Result<Pumping, NoPumping> {
    if grammar.language() != Language::Infinite {
        return Err(NoPumping::FiniteLanguage);
    }
    let span = |node: usize| &tree.nodes()[node].span;
    let mut ancestors = vec![Vec::new(); grammar.variable_count()];
    let repetitions = tree.variables().filter_map(|(inner, variable)| {
        let above = &mut ancestors[variable.index()];
        while above.pop_if(|node| !tree.is_below(inner, *node)).is_some() {}
        let nearest = above.last().copied();
        above.push(inner);
        nearest.filter(|&outer| span(outer) != span(inner)).map(|outer| (variable, outer, inner))
    });
    let shortest = repetitions.min_by_key(|&(_, outer, _)| span(outer).len());
    let (variable, outer, inner) = shortest.ok_or(NoPumping::NoRepetition)?;
    let word = tree.word();
    let (vwx, w) = (span(outer), span(inner));
    let cuts = [0, vwx.start, w.start, w.end, vwx.end, word.len()];
    let parts = std::array::from_fn(|part| word[cuts[part]..cuts[part + 1]].to_vec());
    Ok(Pumping { variable, outer, inner, parts })
}
