//! The left-corner transform, which removes left recursion in quadratic size.
//!
//! For a goal `A`, a new variable `A/B` derives what completes an `A` once a `B` is at its left:
//! `A → β A/B` for each `B → β` that leaves the recursion, `A/B → γ A/C` for each `C → Bγ` that
//! stays in it, and `A/A → ε`. The savings are Moore's ("Removing Left Recursion from Context-Free
//! Grammars", 2000): only left-recursive variables are transformed, only those that are still used
//! become goals, and what each goal would copy is first grouped under one variable.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Reason;
use super::draft::{Attempt, Body, Draft, distinct};
use super::naming::Role;
use crate::analysis::Side;
use crate::{Symbol, Var};

/// Frees the `members` of one component, which come back only through first symbols and never
/// alone.
pub(super) fn free_component(draft: &mut Draft, members: &[Var]) -> Attempt {
    let grammar = draft.grammar();
    let recursion = grammar.recursion(Side::Left);
    let inside = |var: Var| {
        var.index() < grammar.variable_count()
            && recursion.component(var) == recursion.component(members[0])
    };
    let mut leading_uses: FxHashMap<Var, usize> = FxHashMap::default();
    for body in members.iter().flat_map(|&var| grammar.productions_of(var)) {
        if let Some(&Symbol::Var(var)) = grammar.body(*body).first() {
            *leading_uses.entry(var).or_default() += 1;
        }
    }
    let is_goal = |&var: &Var| {
        var == grammar.start()
            || grammar.uses_of(var).len() > leading_uses.get(&var).copied().unwrap_or(0)
    };
    let mut goals: Vec<Var> = members.iter().copied().filter(is_goal).collect();
    if goals.is_empty() {
        goals.push(members[0]);
    }
    if goals.len() > 1 {
        members.iter().try_for_each(|&member| group(draft, member, inside))?;
    }
    let old: FxHashMap<Var, Vec<Body>> =
        members.iter().map(|&var| (var, distinct(draft.rules(var)))).collect();
    let leaves = |body: &Body| leading(body, inside).is_none();
    let has_exit = old.values().flatten().any(leaves);
    members.iter().try_for_each(|&member| draft.set(member, Vec::new()))?;
    for &goal in &goals {
        if has_exit {
            transform(draft, goal, |var| &old[&var], inside, true)?;
        } else {
            draft.explain(Reason::EndlessRecursion { variable: goal }, [goal]);
        }
    }
    let goals: FxHashSet<Var> = goals.into_iter().collect();
    let unused: Vec<Var> = members.iter().copied().filter(|var| !goals.contains(var)).collect();
    if !unused.is_empty() {
        draft.explain(Reason::NoLongerUsed(unused.clone()), unused);
    }
    Ok(())
}

fn leading(body: &[Symbol], inside: impl Fn(Var) -> bool) -> Option<Var> {
    body.first()?.as_var().filter(|&var| inside(var))
}

/// Leaves `variable` with one alternative for each recursive first symbol, and one for the rest.
fn group(draft: &mut Draft, variable: Var, inside: impl Fn(Var) -> bool) -> Attempt {
    let mut groups: IndexMap<Option<Var>, Vec<Body>, FxBuildHasher> = IndexMap::default();
    for body in distinct(draft.rules(variable)) {
        groups.entry(leading(&body, &inside)).or_default().push(body);
    }
    let (mut bodies, mut parts) = (Vec::new(), Vec::new());
    for (first, mut group) in groups {
        if group.len() > 1 {
            let prefix = Vec::from_iter(first.map(Symbol::Var));
            let part = draft.add_variable(Role::Part(variable));
            draft.set(part, group.iter().map(|body| body[prefix.len()..].to_vec()).collect())?;
            group = vec![[prefix, vec![Symbol::Var(part)]].concat()];
            parts.push(part);
        }
        bodies.append(&mut group);
    }
    if !parts.is_empty() {
        draft.set(variable, bodies)?;
        let heads = [variable].into_iter().chain(parts.clone());
        draft.explain(Reason::Grouped { variable, parts }, heads);
    }
    Ok(())
}

/// Rewrites `goal` from the `old` rules of its left corners that are `inside`, and returns the new
/// variables. Without `epsilon_rule`, each body that ends in `A/A` also stands without it.
pub(super) fn transform<'a>(
    draft: &mut Draft,
    goal: Var,
    old: impl Fn(Var) -> &'a [Body],
    inside: impl Fn(Var) -> bool,
    epsilon_rule: bool,
) -> Attempt<Vec<Var>> {
    // For each corner `B`, the variable `A/B` and its bodies.
    let mut after: IndexMap<Var, (Var, Vec<Body>), FxBuildHasher> = IndexMap::default();
    let mut corners = vec![goal];
    let mut done = 0;
    while let Some(&head) = corners.get(done) {
        done += 1;
        for corner in old(head).iter().filter_map(|body| leading(body, &inside)) {
            after.entry(corner).or_insert_with(|| {
                corners.extend((corner != goal).then_some(corner));
                (draft.add_variable(Role::Tail(goal)), Vec::new())
            });
        }
    }
    if after.is_empty() {
        return Ok(Vec::new());
    }
    let mut own = Vec::new();
    for &head in &corners {
        let ending = after.get(&head).map(|&(var, _)| Symbol::Var(var));
        for body in old(head) {
            draft.spend(body.len() + 1)?;
            let (bodies, rest) = match leading(body, &inside) {
                Some(corner) => (&mut after[&corner].1, &body[1..]),
                None => (&mut own, &body[..]),
            };
            if head == goal && !epsilon_rule {
                bodies.push(rest.to_vec());
            }
            bodies.extend(ending.map(|ending| [rest, &[ending]].concat()));
        }
    }
    draft.set(goal, own)?;
    let pairs: Vec<(Var, Var)> = after.iter().map(|(&corner, &(var, _))| (corner, var)).collect();
    for (corner, (var, mut bodies)) in after {
        bodies.extend((corner == goal && epsilon_rule).then(Vec::new));
        draft.set(var, bodies)?;
    }
    let new: Vec<Var> = pairs.iter().map(|&(_, var)| var).collect();
    let reason = Reason::Corners { variable: goal, side: draft.side(), after: pairs };
    draft.explain(reason, [goal].iter().chain(&new).copied());
    Ok(new)
}
