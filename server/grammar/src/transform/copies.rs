//! Two ways to spare Chomsky normal form the copying of very long lists of alternatives, such as
//! a language's keywords, when unit rules go.

use rustc_hash::FxHashMap;

use super::Stage;
use super::draft::{Attempt, Body, Change, Draft};
use crate::{Grammar, Symbol, Var};

/// A unit chain of up to this many productions is copied, so that exercises get the course's answer.
const MAX_COPIED: usize = 100;

/// Where `A → B` is all that `A` has, `B` takes its place. Linear time.
pub(super) fn drop_aliases(draft: &mut Draft) -> Attempt {
    let grammar = draft.grammar();
    let mut meanings: FxHashMap<Symbol, Symbol> = FxHashMap::default();
    // In this order, `B` comes before `A`.
    for &var in grammar.generating().in_order_found().iter().filter(|&&var| var != grammar.start())
    {
        if let [only] = grammar.productions_of(var)
            && let Some(target) = grammar.unit_target(*only)
            && is_costly_to_copy(&grammar, target)
        {
            let target = Symbol::Var(target);
            meanings.insert(Symbol::Var(var), *meanings.get(&target).unwrap_or(&target));
            draft.set(var, Vec::new())?;
        }
    }
    for head in draft.heads() {
        draft.rewrite(head, |_, body| {
            if !body.iter().any(|symbol| meanings.contains_key(symbol)) {
                return Ok(Change::Keep);
            }
            let meant = body.iter().map(|symbol| *meanings.get(symbol).unwrap_or(symbol));
            Ok(Change::Replace(vec![meant.collect()]))
        })?;
    }
    draft.finish_if_changed(Stage::Aliases)
}

/// Splitting before ε-rules go turns `A → xBC`, with `C` nullable, into `A → xY` and `Y → BC | B`.
/// Where `B` stands for hundreds of keywords, `A → xY | xB` is far smaller than a copy of them all.
pub(super) fn lift_units(draft: &mut Draft, parts: &[Var]) -> Attempt {
    let grammar = draft.grammar();
    let mut lifted: FxHashMap<Var, Vec<Var>> = FxHashMap::default();
    for &part in parts {
        let mut targets = Vec::new();
        for target in grammar.productions_of(part).iter().filter_map(|&id| grammar.unit_target(id))
        {
            match lifted.get(&target) {
                Some(further) => targets.extend(further),
                None => targets.extend(is_costly_to_copy(&grammar, target).then_some(target)),
            }
        }
        targets.sort_unstable();
        targets.dedup();
        draft.spend(targets.len())?;
        lifted.insert(part, targets);
    }
    for head in draft.heads() {
        let own = lifted.get(&head).map_or(&[][..], Vec::as_slice);
        let is_lifted = |body: &[Symbol]| matches!(body, [Symbol::Var(var)] if own.contains(var));
        draft.rewrite(head, |_, body| {
            if is_lifted(body) {
                return Ok(Change::Replace(Vec::new()));
            }
            let Some((Symbol::Var(last), before)) = body.split_last() else {
                return Ok(Change::Keep);
            };
            let targets = lifted.get(last).into_iter().flatten();
            let variants = targets.map(|&target| [before, &[Symbol::Var(target)]].concat());
            let variants: Vec<Body> = variants.filter(|body| !is_lifted(body)).collect();
            Ok(if variants.is_empty() { Change::Keep } else { Change::Extend(variants) })
        })?;
    }
    draft.finish_if_changed(Stage::LiftUnits)
}

fn is_costly_to_copy(grammar: &Grammar, var: Var) -> bool {
    let (mut chain, mut done, mut count) = (vec![var], 0, 0);
    while let Some(&var) = chain.get(done) {
        done += 1;
        count += grammar.productions_of(var).len();
        if count > MAX_COPIED {
            return true;
        }
        for target in grammar.productions_of(var).iter().filter_map(|&id| grammar.unit_target(id)) {
            chain.extend((!chain.contains(&target)).then_some(target));
        }
    }
    false
}
