//! Deterministic and minimal automata, and the exact comparison of two automata.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::subsets::Subsets;
use super::{Automaton, State, Transition};
use crate::graph::{Digraph, Groups, coarsest_partition};
use crate::{Budget, Unbuilt, Var};

/// One of two things compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    First,
    Second,
}

/// The alphabetically first of the shortest words that just one of two automata accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub only_in: Which,
    pub word: Vec<Arc<str>>,
}

fn numbered_state(index: usize, accepting: bool, members: Vec<usize>) -> State {
    State { members, ..State::new(format!("q{index}"), accepting) }
}

impl Automaton {
    /// The reachable subsets of the states of [`with_short_labels`](Self::with_short_labels), as
    /// `q0`, `q1` and so on. The empty subset is left out: a missing transition rejects.
    pub fn determinised(&self, budget: &mut Budget) -> Result<Self, Unbuilt> {
        let source = self.with_short_labels();
        let mut subsets = Subsets::new(&source, &[source.start as u32]);
        let (mut states, mut transitions) = (Vec::new(), Vec::new());
        while let Some(subset) = subsets.found.get_index(states.len()) {
            let from = states.len();
            let members: Vec<usize> = subset.iter().map(|&state| state as usize).collect();
            let accepting = members.iter().any(|&state| source.states[state].accepting);
            states.push(numbered_state(from, accepting, members));
            for (letter, to) in subsets.successors(from, budget)? {
                let label = vec![subsets.alphabet[letter].clone()];
                transitions.push(Transition { from, label, to });
            }
        }
        Ok(Self { states, transitions, start: 0 })
    }

    /// The deterministic automaton with fewest states, where a missing transition rejects; so it
    /// has no dead state, except the start of an empty language. Equal languages give the same
    /// transitions. Members are states of [`determinised`](Self::determinised).
    pub fn minimal(&self, budget: &mut Budget) -> Result<Self, Unbuilt> {
        let source = self.determinised(budget)?;
        let count = source.states.len();
        let grammar = source.to_grammar();
        let is_alive = |it: &&Transition| grammar.generating().contains(Var::new(it.to));
        let alive = source.transitions.iter().filter(is_alive);
        let moves = Groups::new(count, alive.clone().map(|it| (it.from, it)));
        let predecessors = Digraph::new(count, alive.map(|it| (it.to, it.from as u32)));
        let signature = |state: usize, classes: &[u32]| {
            let moves = moves.get(state).iter().map(|it| Some((&it.label, classes[it.to])));
            moves.chain(source.states[state].accepting.then_some(None)).collect()
        };
        let classes = coarsest_partition(&predecessors, signature, budget)?;
        let members = Groups::new(count, classes.iter().map(|&it| it as usize).zip(0..count));

        let mut order: IndexSet<u32, FxBuildHasher> = [classes[0]].into_iter().collect();
        let (mut states, mut transitions) = (Vec::new(), Vec::new());
        while let Some(&class) = order.get_index(states.len()) {
            let (from, members) = (states.len(), members.get(class as usize));
            for transition in moves.get(members[0]) {
                let to = order.insert_full(classes[transition.to]).0;
                transitions.push(Transition { from, label: transition.label.clone(), to });
            }
            states.push(numbered_state(
                from,
                source.states[members[0]].accepting,
                members.to_vec(),
            ));
        }
        Ok(Self { states, transitions, start: 0 })
    }

    /// `None` where the two accept the same words. Determinises them side by side, and only as far
    /// as the first difference.
    pub fn difference(
        &self,
        other: &Automaton,
        budget: &mut Budget,
    ) -> Result<Option<Difference>, Unbuilt> {
        let (mut both, second) = (self.with_short_labels(), other.with_short_labels());
        let offset = both.states.len();
        let shifted =
            |it: Transition| Transition { from: it.from + offset, to: it.to + offset, ..it };
        both.states.extend(second.states);
        both.transitions.extend(second.transitions.into_iter().map(shifted));
        let mut subsets = Subsets::new(&both, &[both.start as u32, (offset + second.start) as u32]);
        // For each subset, the subset and the letter that first led to it.
        let mut came_from = vec![None];
        let mut next = 0;
        while let Some(subset) = subsets.found.get_index(next) {
            let accepts =
                |states: &[u32]| states.iter().any(|&it| both.states[it as usize].accepting);
            let (first, second) = subset.split_at(subset.partition_point(|&it| it < offset as u32));
            if accepts(first) != accepts(second) {
                let only_in = if accepts(first) { Which::First } else { Which::Second };
                let path = std::iter::successors(came_from[next], |&(from, _): &(usize, usize)| {
                    came_from[from]
                });
                let mut word: Vec<_> =
                    path.map(|(_, letter)| subsets.alphabet[letter].clone()).collect();
                word.reverse();
                return Ok(Some(Difference { only_in, word }));
            }
            for (letter, to) in subsets.successors(next, budget)? {
                if to == came_from.len() {
                    came_from.push(Some((next, letter)));
                }
            }
            next += 1;
        }
        Ok(None)
    }
}
