//! The subset construction, breadth first and on demand. Exponential at worst, hence the limit.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Automaton;
use crate::graph::{Digraph, Groups};
use crate::{Budget, Unbuilt};

/// The subset construction stops beyond this many states.
pub const MAX_STATES: usize = 50_000;

const STEPS_PER_MEMBER: usize = 3;

pub(super) struct Subsets {
    pub alphabet: Vec<Arc<str>>,
    /// In the order of the words that first reach them: by length, then alphabetically.
    pub found: IndexSet<Vec<u32>, FxBuildHasher>,
    /// By state, the letter and the target of each move that reads.
    moves: Groups<(u32, u32)>,
    empty_moves: Digraph,
    is_member: FixedBitSet,
}

impl Subsets {
    /// For an automaton with short labels. The first subset is the closure of `starts`.
    pub fn new(automaton: &Automaton, starts: &[u32]) -> Self {
        let (alphabet, count) = (automaton.alphabet(), automaton.states.len());
        let (mut moves, mut empty_moves) = (Vec::new(), Vec::new());
        for transition in &automaton.transitions {
            let (from, to) = (transition.from, transition.to as u32);
            match transition.label.first().and_then(|name| alphabet.binary_search(name).ok()) {
                Some(letter) => moves.push((from, (letter as u32, to))),
                None => empty_moves.push((from, to)),
            }
        }
        let mut this = Self {
            alphabet,
            found: IndexSet::default(),
            moves: Groups::new(count, moves.iter().copied()),
            empty_moves: Groups::new(count, empty_moves.iter().copied()),
            is_member: FixedBitSet::with_capacity(count),
        };
        let (first, _) = this.closure(starts.to_vec());
        this.found.insert(first);
        this
    }

    /// The letters that lead from a subset to one that is not empty, each with that subset.
    pub fn successors(
        &mut self,
        subset: usize,
        budget: &mut Budget,
    ) -> Result<Vec<(usize, usize)>, Unbuilt> {
        let members = self.found[subset].iter();
        let mut moves: Vec<_> =
            members.flat_map(|&it| self.moves.get(it as usize)).copied().collect();
        moves.sort_unstable();
        let mut successors = Vec::new();
        for group in moves.chunk_by(|a, b| a.0 == b.0) {
            let (targets, work) = self.closure(group.iter().map(|&(_, to)| to).collect());
            budget.spend(STEPS_PER_MEMBER * (work + 4))?;
            successors.push((group[0].0 as usize, self.found.insert_full(targets).0));
            if self.found.len() > MAX_STATES {
                return Err(Unbuilt::TooManyStates { limit: MAX_STATES });
            }
        }
        Ok(successors)
    }

    /// The states that ε-moves reach from `pending`, in order, and how many were looked at.
    fn closure(&mut self, mut pending: Vec<u32>) -> (Vec<u32>, usize) {
        let (mut members, mut work) = (Vec::new(), 0);
        while let Some(state) = pending.pop() {
            work += 1;
            if !self.is_member.put(state as usize) {
                members.push(state);
                pending.extend(self.empty_moves.get(state as usize));
            }
        }
        members.iter().for_each(|&state| self.is_member.remove(state as usize));
        members.sort_unstable();
        (members, work)
    }
}
