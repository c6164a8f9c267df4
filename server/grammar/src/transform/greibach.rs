//! Greibach normal form.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::draft::{Attempt, Body, Draft, distinct};
use super::recursion::{ascend, substitute_leading};
use super::{Method, Reason, Stage, Step, chomsky, left_corner, useless};
use crate::{Symbol, Var};

/// The polynomial method splits a body with more nullable variables than this before ε-rules go.
const MAX_NULLABLE: usize = 3;

/// The course's six steps, exponential at worst; or, with [`Method::LeftCorner`], Rosenkrantz's
/// construction in place of steps 2 to 4, which is polynomial.
pub(super) fn normalize(draft: &mut Draft, method: Method) -> Attempt {
    let order = if method == Method::LeftCorner { by_corners(draft) } else { by_numbering(draft) }?;
    for head in order {
        let leading = draft.rules(head).iter().filter_map(|body| body.first()?.as_var());
        let variables = Vec::from_iter(leading.collect::<IndexSet<Var, FxBuildHasher>>());
        if substitute_leading(draft, head, |_| true)? {
            draft.explain(Reason::Substituted { head, variables }, [head]);
        }
    }
    draft.finish(Stage::LeadingTerminals)?;
    chomsky::isolate_terminals(draft, Stage::TrailingVariables)?;
    useless::tidy(draft)
}

/// Steps 1 to 4. Returns the variables so that each begins only with those before it.
fn by_numbering(draft: &mut Draft) -> Attempt<Vec<Var>> {
    useless::simplify(draft)?;
    let start = draft.grammar().start();
    let mut order = draft.heads();
    order.sort_by_key(|&var| var != start);
    draft.show(Step::Numbering(order.clone()));
    let tails = ascend(draft, &order, Method::EpsilonFree)?;
    draft.finish(Stage::Ascending)?;
    Ok(order.into_iter().rev().chain(tails).collect())
}

/// Afterwards the old variables begin with terminals. Returns the new ones, which begin with
/// terminals or old variables.
fn by_corners(draft: &mut Draft) -> Attempt<Vec<Var>> {
    let input = draft.grammar();
    let explodes = |body: &[Symbol]| {
        body.iter().filter(|&&symbol| input.is_nullable(symbol)).count() > MAX_NULLABLE
    };
    if input.productions().any(|id| explodes(input.body(id))) {
        chomsky::binarize(draft, explodes)?;
    }
    useless::simplify(draft)?;

    let grammar = draft.grammar();
    let old: Vec<Vec<Body>> = grammar.variables().map(|var| distinct(draft.rules(var))).collect();
    let mut is_goal: Vec<bool> = grammar.variables().map(|var| var == grammar.start()).collect();
    let followers = old.iter().flatten().flat_map(|body| body.iter().skip(1));
    followers.filter_map(|symbol| symbol.as_var()).for_each(|var| is_goal[var.index()] = true);
    let (goals, unused): (Vec<Var>, Vec<Var>) =
        draft.heads().into_iter().partition(|var| is_goal[var.index()]);
    unused.iter().try_for_each(|&var| draft.set(var, Vec::new()))?;
    let mut new = Vec::new();
    for goal in goals {
        new.extend(left_corner::transform(draft, goal, |var| &old[var.index()], |_| true, false)?);
    }
    if !unused.is_empty() {
        draft.explain(Reason::NoLongerUsed(unused.clone()), unused);
    }
    draft.finish(Stage::LeftCorners)?;
    Ok(new)
}
