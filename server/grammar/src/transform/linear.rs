//! Left-linear, right-linear and regular grammars, and reversal. All linear, but for unit rules.

use rustc_hash::FxHashSet;

use super::draft::{Attempt, Body, Draft, distinct};
use super::naming::Role;
use super::{Declined, Stage, chomsky, unit, useless};
use crate::analysis::Side;
use crate::forms::Form;
use crate::{Grammar, Symbol, Var};

/// Why `grammar` is neither left-linear nor right-linear.
pub(super) fn obstacle(grammar: &Grammar) -> Option<Declined> {
    let offender = |form: Form| Some(form.offenders(grammar).next()?.production);
    Some(Declined::NeitherLeftNorRightLinear {
        not_left: offender(Form::LeftLinear)?,
        not_right: offender(Form::RightLinear)?,
    })
}

/// Moves the variables of a left-linear or right-linear grammar to this `side`.
///
/// A left-linear grammar is an automaton read from its accepting state. Read forwards, `A → Bw`
/// is `B → wA`, `A → w` is `S' → wA`, and the old start symbol accepts.
pub(super) fn turn(draft: &mut Draft, side: Side) -> Attempt {
    let (form, from) = match side {
        Side::Right => (Form::RightLinear, Side::Left),
        _ => (Form::LeftLinear, Side::Right),
    };
    if form.holds(&draft.grammar()) {
        return Ok(());
    }
    useless::tidy(draft)?;
    if form.holds(&draft.grammar()) {
        return Ok(());
    }
    draft.on_side(from, |draft| {
        let grammar = draft.grammar();
        let mut rules: Vec<Vec<Body>> = vec![Vec::new(); grammar.variable_count()];
        let mut entries = Vec::new();
        for id in grammar.productions() {
            let (bodies, word) = match grammar.body(id) {
                [Symbol::Var(var), word @ ..] => (&mut rules[var.index()], word),
                word => (&mut entries, word),
            };
            bodies.push([word, &[Symbol::Var(grammar.head(id))]].concat());
        }
        rules[grammar.start().index()].push(Vec::new());
        for (var, bodies) in grammar.variables().zip(rules) {
            draft.set(var, distinct(&bodies))?;
        }
        if entries.iter().any(|body| body[..] != [Symbol::Var(grammar.start())]) {
            let start = draft.add_variable(Role::Start(grammar.start()));
            draft.set(start, distinct(&entries))?;
        }
        draft.finish(Stage::Linear(side))
    })
}

/// Leaves only `A → aB` and `A → ε`.
pub(super) fn regularize(draft: &mut Draft) -> Attempt {
    turn(draft, Side::Right)?;
    let start = draft.grammar().start();
    let mut accepting = None;
    for head in draft.heads() {
        let mut bodies = draft.rules(head).to_vec();
        for body in bodies.iter_mut().filter(|body| matches!(body.last(), Some(Symbol::Term(_)))) {
            let add = || draft.add_variable(Role::Final(start));
            body.push(Symbol::Var(*accepting.get_or_insert_with(add)));
        }
        draft.set(head, bodies)?;
    }
    if let Some(accepting) = accepting {
        draft.set(accepting, vec![Vec::new()])?;
    }
    draft.finish(Stage::FinalVariable)?;
    chomsky::binarize(draft, |_| true)?;
    unit::eliminate(draft)?;
    useless::tidy(draft)
}

pub(super) fn reverse(draft: &mut Draft) -> Attempt {
    for head in draft.heads() {
        let reversed = draft.rules(head).iter().map(|body| body.iter().rev().copied().collect());
        draft.set(head, reversed.collect())?;
    }
    draft.finish(Stage::Reverse)
}

/// Whether reversing the alternatives of `var` gives the same ones, as in `S → Sa | aS`.
pub(super) fn is_own_reverse(grammar: &Grammar, var: Var) -> bool {
    let bodies = grammar.productions_of(var).iter().map(|&id| grammar.body(id));
    let known: FxHashSet<_> = bodies.clone().collect();
    bodies
        .map(|body| body.iter().rev().copied().collect::<Vec<_>>())
        .all(|it| known.contains(&it[..]))
}
