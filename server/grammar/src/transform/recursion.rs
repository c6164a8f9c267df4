//! Left recursion, by Paull's algorithm. Right recursion is its mirror image.

use rustc_hash::FxHashMap;

use super::draft::{Attempt, Body, Change, Draft, distinct};
use super::naming::Role;
use super::{Method, Reason, Stage, Step, expose, left_corner};
use crate::analysis::Side;
use crate::{Symbol, Var};

/// Removes the left recursion of the component of `only`, or of all. Variables outside those
/// components keep their rules, unless they use one that turns out to derive no word.
pub(super) fn remove(draft: &mut Draft, method: Method, only: Option<Var>) -> Attempt {
    let input = draft.grammar();
    let recursion = input.recursion(Side::Left);
    let is_chosen = |var| {
        recursion.contains(var)
            && only.is_none_or(|only| recursion.component(only) == recursion.component(var))
    };
    let mut chosen: Vec<bool> = input.variables().map(is_chosen).collect();
    expose::prepare(draft, &mut chosen)?;

    let grammar = draft.grammar();
    let recursion = grammar.recursion(Side::Left);
    let mut components: Vec<Vec<Var>> = Vec::new();
    let mut places: FxHashMap<usize, usize> = FxHashMap::default();
    for var in draft.heads().into_iter().filter(|&var| recursion.contains(var)) {
        if chosen[var.index()] {
            let place = *places.entry(recursion.component(var)).or_insert(components.len());
            components.resize_with(components.len().max(place + 1), Vec::new);
            components[place].push(var);
        }
    }
    for members in components {
        if method == Method::LeftCorner {
            left_corner::free_component(draft, &members)?;
            continue;
        }
        if members.len() > 1 {
            draft.show(Step::Numbering(members.clone()));
        }
        ascend(draft, &members, method)?;
    }
    draft.finish(Stage::Recursion(draft.side()))
}

/// Paull's algorithm: afterwards a variable of `order` begins only with later ones. Returns the
/// new variables. The result can be exponential in the length of `order`.
pub(super) fn ascend(draft: &mut Draft, order: &[Var], method: Method) -> Attempt<Vec<Var>> {
    let mut earlier: FxHashMap<Var, usize> = FxHashMap::default();
    let mut tails = Vec::new();
    for (number, &head) in order.iter().enumerate() {
        loop {
            let leading = draft.rules(head).iter().filter_map(|body| body.first()?.as_var());
            let Some(&least) = leading.filter_map(|var| earlier.get(&var)).min() else { break };
            substitute_leading(draft, head, |var| var == order[least])?;
            draft.explain(Reason::Substituted { head, variables: vec![order[least]] }, [head]);
        }
        tails.extend(remove_direct(draft, head, method)?);
        earlier.insert(head, number);
    }
    Ok(tails)
}

/// Replaces each `chosen` variable that begins a body of `head` by its alternatives.
pub(super) fn substitute_leading(
    draft: &mut Draft,
    head: Var,
    chosen: impl Fn(Var) -> bool,
) -> Attempt<bool> {
    draft.rewrite(head, |draft, body| match body {
        [Symbol::Var(var), rest @ ..] if chosen(*var) => {
            draft.surround(&[], draft.rules(*var), rest).map(Change::Replace)
        }
        _ => Ok(Change::Keep),
    })
}

/// `A → Aα | β` becomes `A → βA'` and `A' → αA' | ε`, or without ε-rules `A → β | βZ` and
/// `Z → αZ | α`. Returns the new variable.
fn remove_direct(draft: &mut Draft, variable: Var, method: Method) -> Attempt<Option<Var>> {
    let (mut repeated, mut exits): (Vec<Body>, Vec<Body>) = (Vec::new(), Vec::new());
    for body in distinct(draft.rules(variable)) {
        match body.strip_prefix(&[Symbol::Var(variable)]) {
            Some(rest) => repeated.push(rest.to_vec()),
            None => exits.push(body),
        }
    }
    if repeated.is_empty() {
        return Ok(None);
    }
    if exits.is_empty() {
        draft.set(variable, Vec::new())?;
        draft.explain(Reason::EndlessRecursion { variable }, [variable]);
        return Ok(None);
    }
    let is_epsilon_free = method == Method::EpsilonFree;
    let tail = draft.add_variable(if is_epsilon_free {
        Role::Repeat(variable)
    } else {
        Role::Tail(variable)
    });
    let entering = draft.surround(&[], &exits, &[Symbol::Var(tail)])?;
    let looping = draft.surround(&[], &repeated, &[Symbol::Var(tail)])?;
    if is_epsilon_free {
        draft.set(variable, [exits, entering].concat())?;
        draft.set(tail, [looping, repeated].concat())?;
    } else {
        draft.set(variable, entering)?;
        draft.set(tail, [looping, vec![Vec::new()]].concat())?;
    }
    draft.explain(Reason::DirectRecursion { variable, side: draft.side(), tail }, [variable, tail]);
    Ok(Some(tail))
}
