//! Chomsky normal form. Isolating terminals and splitting bodies take linear time.

use rustc_hash::FxHashMap;

use super::draft::{Attempt, Draft};
use super::naming::Role;
use super::{Method, Stage, copies, epsilon, unit, useless};
use crate::{Symbol, Term, Var};

/// Quadratic where bodies are split first, and exponential at worst where ε-rules go first.
pub(super) fn normalize(draft: &mut Draft, method: Method) -> Attempt {
    let simplifies_first = method == Method::SimplifyFirst;
    if simplifies_first { useless::simplify(draft) } else { useless::remove(draft) }?;
    isolate_terminals(draft, Stage::Terminals)?;
    let parts = binarize(draft, |_| true)?;
    if !simplifies_first {
        epsilon::eliminate(draft)?;
        copies::lift_units(draft, &parts)?;
        copies::drop_aliases(draft)?;
        unit::eliminate(draft)?;
        useless::tidy(draft)?;
    }
    Ok(())
}

/// Puts `X_a → a` in place of each terminal of a body of several symbols. For
/// [`Stage::TrailingVariables`], the first symbol stays.
pub(super) fn isolate_terminals(draft: &mut Draft, stage: Stage) -> Attempt {
    let skipped = usize::from(stage == Stage::TrailingVariables);
    let mut stand_ins: FxHashMap<Term, Var> = FxHashMap::default();
    for head in draft.heads() {
        let mut bodies = draft.rules(head).to_vec();
        let long = bodies.iter_mut().filter(|body| body.len() > 1);
        for symbol in long.flat_map(|body| &mut body[skipped..]) {
            let Symbol::Term(term) = *symbol else { continue };
            let add = || draft.add_variable(Role::Terminal(term));
            let var = *stand_ins.entry(term).or_insert_with(add);
            if draft.rules(var).is_empty() {
                draft.set(var, vec![vec![*symbol]])?;
            }
            *symbol = Symbol::Var(var);
        }
        draft.set(head, bodies)?;
    }
    draft.finish(stage)
}

/// Splits each `chosen` body `X₁X₂…Xₖ` into `X₁Y₁`, `Y₁ → X₂Y₂`, and so on. Equal tails share a
/// variable. Returns the new variables, each after the one that its body ends in.
pub(super) fn binarize(draft: &mut Draft, chosen: impl Fn(&[Symbol]) -> bool) -> Attempt<Vec<Var>> {
    let mut made = Vec::new();
    let mut pairs: FxHashMap<[Symbol; 2], Var> = FxHashMap::default();
    for head in draft.heads() {
        let mut bodies = draft.rules(head).to_vec();
        for body in bodies.iter_mut().filter(|body| body.len() > 2 && chosen(body)) {
            let fold = |body: &mut Vec<Symbol>, var| {
                body.truncate(body.len() - 2);
                body.push(Symbol::Var(var));
            };
            while let [_, .., left, right] = body[..]
                && let Some(&known) = pairs.get(&[left, right])
            {
                fold(body, known);
            }
            // Named from the left, filled from the right.
            let parts: Vec<Var> =
                (2..body.len()).map(|_| draft.add_variable(Role::Part(head))).collect();
            for part in parts.into_iter().rev() {
                let pair = [body[body.len() - 2], body[body.len() - 1]];
                pairs.insert(pair, part);
                made.push(part);
                draft.set(part, vec![pair.to_vec()])?;
                fold(body, part);
            }
        }
        draft.set(head, bodies)?;
    }
    draft.finish(Stage::Binarize)?;
    Ok(made)
}
