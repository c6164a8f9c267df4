//! Useless symbols, and the whole simplification. Each removal takes linear time.

use super::draft::{Attempt, Draft};
use super::step::rounds;
use super::{Stage, Step, epsilon, unit};

pub(super) fn remove_non_generating(draft: &mut Draft) -> Attempt {
    let grammar = draft.grammar();
    let generating = grammar.generating();
    draft.show(Step::Generating(rounds(generating)));
    for head in draft.heads() {
        draft.remove(head, |body| {
            body.iter().filter_map(|symbol| symbol.as_var()).any(|var| !generating.contains(var))
        })?;
    }
    draft.finish(Stage::NonGenerating)
}

pub(super) fn remove_unreachable(draft: &mut Draft) -> Attempt {
    let grammar = draft.grammar();
    draft.show(Step::Reachable(rounds(grammar.reachable())));
    for head in grammar.variables().filter(|&var| !grammar.reachable().contains(var)) {
        draft.set(head, Vec::new())?;
    }
    draft.finish(Stage::Unreachable)
}

/// In this order, since the first removal can make variables unreachable.
pub(super) fn remove(draft: &mut Draft) -> Attempt {
    remove_non_generating(draft)?;
    remove_unreachable(draft)
}

/// Removes what earlier stages left useless, and shows nothing where they left nothing.
pub(super) fn tidy(draft: &mut Draft) -> Attempt {
    let grammar = draft.grammar();
    if !grammar.productions().all(|id| grammar.body_generates(id)) {
        remove_non_generating(draft)?;
    }
    let grammar = draft.grammar();
    if !grammar.productions().all(|id| grammar.reachable().contains(grammar.head(id))) {
        remove_unreachable(draft)?;
    }
    Ok(())
}

/// In this order, no stage brings back what an earlier one removed.
pub(super) fn simplify(draft: &mut Draft) -> Attempt {
    epsilon::eliminate(draft)?;
    unit::eliminate(draft)?;
    remove(draft)
}
