//! Finite automata, and their conversions from and to grammars. Linear time.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::hierarchy::{Linearity, Obstacle};
use crate::{Builder, Grammar, Symbol, Var};

/// A finite automaton, possibly with choices, ε-moves and labels of several terminals. States are
/// named by their index, and terminals by their name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub(super) states: Vec<State>,
    pub(super) transitions: Vec<Transition>,
    pub(super) start: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    pub name: Arc<str>,
    pub accepting: bool,
    /// After determinising or minimising, the states of the earlier automaton that it stands for.
    pub members: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    pub from: usize,
    /// The terminals that it reads: none in an ε-move.
    pub label: Vec<Arc<str>>,
    pub to: usize,
}

impl State {
    pub fn new(name: impl Into<Arc<str>>, accepting: bool) -> Self {
        Self { name: name.into(), accepting, members: Vec::new() }
    }
}

/// Hands out names that nothing has yet.
struct Names {
    taken: FxHashSet<Arc<str>>,
    next: usize,
}

impl Names {
    fn besides(states: &[State]) -> Self {
        Self { taken: states.iter().map(|state| state.name.clone()).collect(), next: 0 }
    }

    fn fresh(&mut self) -> Arc<str> {
        loop {
            let name: Arc<str> = format!("q{}", self.next).into();
            self.next += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}

impl Automaton {
    /// `None` if `start` or a transition names a state that is not there. A transition given twice
    /// counts once, and a state whose name is empty or taken gets a new one.
    pub fn new(
        mut states: Vec<State>,
        mut transitions: Vec<Transition>,
        start: usize,
    ) -> Option<Self> {
        let ends = transitions.iter().flat_map(|transition| [transition.from, transition.to]);
        if ends.chain([start]).any(|state| state >= states.len()) {
            return None;
        }
        let (mut names, mut seen) = (Names::besides(&states), FxHashSet::default());
        for state in &mut states {
            if state.name.is_empty() || !seen.insert(state.name.clone()) {
                state.name = names.fresh();
            }
        }
        let mut seen = FxHashSet::default();
        transitions.retain(|transition| seen.insert(transition.clone()));
        Some(Self { states, transitions, start })
    }

    /// The automaton of a left- or right-linear grammar, with at most one terminal in each label.
    /// Its first states are the variables; the others are named `q0`, `q1` and so on.
    pub fn of_grammar(grammar: &Grammar) -> Result<Self, Obstacle> {
        let side = grammar.linearity()?;
        let state = |var| State::new(grammar.variable_name(var), false);
        let mut states: Vec<State> = grammar.variables().map(state).collect();
        // Where a body without a variable ends (right-linear) or begins (left-linear).
        let extra = states.len();
        let mut transitions = Vec::new();
        for id in grammar.productions().filter(|&id| grammar.original_of(id) == id) {
            let (head, body) = (grammar.head(id).index(), grammar.body(id));
            let other = grammar.body_variables(id).next().map_or(extra, Var::index);
            let terminals = body.iter().filter_map(|symbol| symbol.as_term());
            let label = terminals.map(|it| grammar.parts().terminals[it.index()].clone()).collect();
            match side {
                Linearity::Right if body.is_empty() => states[head].accepting = true,
                Linearity::Right => transitions.push(Transition { from: head, label, to: other }),
                Linearity::Left => transitions.push(Transition { from: other, label, to: head }),
            }
        }
        let mut start = grammar.start().index();
        if side == Linearity::Left {
            states[start].accepting = true;
            start = extra;
        }
        if start == extra || transitions.iter().any(|transition| transition.to == extra) {
            states.push(State::new(Names::besides(&states).fresh(), side == Linearity::Right));
        }
        Ok(Self { states, transitions, start }.with_short_labels())
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    pub fn start(&self) -> usize {
        self.start
    }

    /// The terminals in the labels, in alphabetical order.
    pub fn alphabet(&self) -> Vec<Arc<str>> {
        let labels = self.transitions.iter().flat_map(|transition| &transition.label);
        let mut names: Vec<_> = labels.cloned().collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The same automaton, with new states after the old that cut each label into single terminals.
    pub fn with_short_labels(&self) -> Self {
        let mut names = Names::besides(&self.states);
        let (mut states, mut transitions) = (self.states.clone(), Vec::new());
        for transition in &self.transitions {
            let (mut from, mut rest) = (transition.from, &transition.label[..]);
            while rest.len() > 1 {
                transitions.push(Transition { from, label: rest[..1].to_vec(), to: states.len() });
                (from, rest) = (states.len(), &rest[1..]);
                states.push(State::new(names.fresh(), false));
            }
            transitions.push(Transition { from, label: rest.to_vec(), to: transition.to });
        }
        Self { states, transitions, start: self.start }
    }

    /// The right-linear grammar with a variable for each state, `P → wQ` for each transition and
    /// `P → ε` for each accepting state. The start symbol's productions come first.
    pub fn to_grammar(&self) -> Grammar {
        let mut builder = Builder::new();
        let mut rules = Vec::new();
        let mut terminals = FxHashMap::default();
        for Transition { from, label, to } in &self.transitions {
            let mut body = Vec::new();
            for name in label {
                let term =
                    terminals.entry(name).or_insert_with(|| builder.add_terminal(name.clone()));
                body.push(Symbol::Term(*term));
            }
            body.push(Symbol::Var(Var::new(*to)));
            rules.push((Var::new(*from), body));
        }
        for state in &self.states {
            let var = builder.add_variable(state.name.clone());
            rules.extend(state.accepting.then_some((var, Vec::new())));
        }
        let start = Var::new(self.start);
        rules.sort_by_key(|&(head, _)| (head != start, head));
        for (head, body) in rules {
            builder.add_production(head, body);
        }
        builder.build(start)
    }
}
