//! The order of a result's productions, which is the order of its text.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::draft::Body;
use super::naming::Role;
use crate::graph::Groups;
use crate::{Builder, Grammar, Symbol, Var};

/// The grammar with these `rules`, by head, and these `new` variables. Linear time.
///
/// What `old` has keeps its place. A new start symbol comes first, a variable for a terminal
/// last, and any other right after the variable that it was made for.
pub(super) fn lay_out(
    old: &Grammar,
    rules: &[Vec<Body>],
    new: &[(Arc<str>, Role)],
    start: Var,
) -> Grammar {
    let mut builder = Builder::with_symbols_of(old);
    let (mut first, mut last, mut followers) = (Vec::new(), Vec::new(), Vec::new());
    for (name, role) in new {
        let var = builder.add_variable(name.clone());
        match (role, role.origin()) {
            (Role::Start(_), _) => first.push(var),
            (Role::Final(_), _) | (_, Symbol::Term(_)) => last.push(var),
            (_, Symbol::Var(origin)) => followers.push((origin.index(), var)),
        }
    }
    let followers = Groups::new(rules.len(), followers.iter().copied());
    let add_families = |builder: &mut Builder, roots: &[Var]| {
        let mut pending: Vec<Var> = roots.iter().rev().copied().collect();
        while let Some(var) = pending.pop() {
            for body in &rules[var.index()] {
                builder.add_production(var, body.iter().copied());
            }
            pending.extend(followers.get(var.index()).iter().rev());
        }
    };

    add_families(&mut builder, &first);
    let shares = shares(old, rules);
    let mut placed = vec![0; old.variable_count()];
    for id in old.productions() {
        let head = old.head(id);
        let from = placed[head.index()];
        placed[head.index()] += shares[id.index()];
        for body in &rules[head.index()][from..placed[head.index()]] {
            builder.add_production(head, body.iter().copied());
        }
        if old.productions_of(head).last() == Some(&id) {
            add_families(&mut builder, followers.get(head.index()));
        }
    }
    let unplaced: Vec<Var> = old.variables().filter(|&var| !old.is_defined(var)).collect();
    add_families(&mut builder, &unplaced);
    add_families(&mut builder, &last);
    builder.build(start)
}

/// How many bodies go where each old production stood. It matters where the productions of a head
/// are scattered: one that is kept stays in its place, and a new one joins the one before it.
fn shares(old: &Grammar, rules: &[Vec<Body>]) -> Vec<usize> {
    let mut shares = vec![0; old.production_count()];
    for var in old.variables().filter(|&var| old.is_defined(var)) {
        let (slots, bodies) = (old.productions_of(var), &rules[var.index()]);
        let mut current = slots[0].index();
        if slots[slots.len() - 1].index() - current < slots.len() {
            shares[current] = bodies.len();
            continue;
        }
        let mut free: FxHashMap<&[Symbol], Vec<usize>> = FxHashMap::default();
        slots.iter().rev().for_each(|&id| free.entry(old.body(id)).or_default().push(id.index()));
        for body in bodies {
            let own = free.get_mut(&body[..]).and_then(Vec::pop);
            current = current.max(own.unwrap_or(0));
            shares[current] += 1;
        }
    }
    shares
}

/// The same grammar with every body reversed.
pub(super) fn mirrored(grammar: &Grammar) -> Grammar {
    let mut builder = Builder::with_symbols_of(grammar);
    for id in grammar.productions() {
        builder.add_production(grammar.head(id), grammar.body(id).iter().rev().copied());
    }
    builder.build(grammar.start())
}
