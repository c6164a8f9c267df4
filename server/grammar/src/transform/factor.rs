//! Left factoring.
//!
//! Direct factoring always ends. Indirect factoring substitutes leading variables until the
//! alternatives that share a terminal share a symbol, and need not end: some languages have no
//! factored grammar. A set of tails met before gets its old variable, which closes many loops.

use std::collections::VecDeque;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::draft::{Attempt, Body, Change, Draft, distinct, size_of};
use super::naming::Role;
use super::{Declined, Method, Prefix, Reason, Stage, recursion};
use crate::analysis::{Shared, Side};
use crate::term_set::TermUnion;
use crate::{Budget, Grammar, Symbol, Var};

/// Indirect factoring gives up once it has written this many symbols, plus
/// [`FACTORING_BOUND_PER_SYMBOL`] for each symbol of the grammar.
pub const FACTORING_BOUND: usize = 20_000;
pub const FACTORING_BOUND_PER_SYMBOL: usize = 20;

pub(super) fn direct(draft: &mut Draft) -> Attempt {
    let mut factoring = Factoring::new(draft);
    let grammar = draft.grammar();
    let written =
        grammar.overlaps().iter().filter(|found| matches!(found.shared, Shared::Prefix(_)));
    let heads: FxHashSet<Var> = written.map(|found| found.head).collect();
    for head in draft.heads().into_iter().filter(|head| heads.contains(head)) {
        let mut pending = VecDeque::from([head]);
        while let Some(var) = pending.pop_front() {
            pending.extend(factoring.split(draft, var, |_| true)?);
        }
    }
    draft.finish(Stage::Factor)
}

/// Substitution into a left recursion never ends, so where one is in the way it goes first.
pub(super) fn indirect(draft: &mut Draft) -> Attempt {
    let input = draft.grammar();
    let mut meets_recursion = false;
    if input.recursion(Side::Left).iter().next().is_some() {
        Draft::run(&input, draft.options, |trial| {
            meets_recursion = !Factoring::new(trial).all(trial)?;
            Ok(())
        })?;
    }
    if meets_recursion {
        recursion::remove(draft, Method::Epsilon, None)?;
    }
    Factoring::new(draft).all(draft)?;
    draft.finish(Stage::Factor)
}

/// One round on the `chosen` alternatives of `head`: the new variables are left as they come.
pub(super) fn once(draft: &mut Draft, head: Var, chosen: &[Body]) -> Attempt {
    let others: FxHashSet<Body> = {
        let chosen: FxHashSet<&Body> = chosen.iter().collect();
        draft.rules(head).iter().filter(|body| !chosen.contains(body)).cloned().collect()
    };
    let mut factoring = Factoring::new(draft);
    factoring.substitute(draft, head, |body| !others.contains(body))?;
    factoring.split(draft, head, |body| !others.contains(body))?;
    draft.finish(Stage::Factor)
}

/// Whether [`once`] has anything to do on these different `bodies`.
pub(super) fn can_begin(grammar: &Grammar, bodies: &[Body]) -> bool {
    let groups = by_first_symbol(bodies.iter());
    let mut union = TermUnion::new(grammar.terminal_count());
    groups.values().any(|group| group.len() > 1)
        || next_to_substitute(grammar, &groups, &mut union)
            .is_some_and(|var| !grammar.recursion(Side::Left).contains(var))
}

type Groups<'a> = IndexMap<Symbol, Vec<&'a Body>, FxBuildHasher>;

fn by_first_symbol<'a>(bodies: impl Iterator<Item = &'a Body>) -> Groups<'a> {
    let mut groups = Groups::default();
    let mut seen = FxHashSet::default();
    for body in bodies.filter(|&body| !body.is_empty() && seen.insert(body)) {
        groups.entry(body[0]).or_default().push(body);
    }
    groups
}

/// Among the variables whose group shares a terminal with another group, one that none of the
/// others can begin with. Substituting it may bring them to light, and saves substituting them.
fn next_to_substitute(grammar: &Grammar, groups: &Groups, seen: &mut TermUnion) -> Option<Var> {
    let first = grammar.first();
    let mut clashing = Vec::new();
    for backwards in [false, true] {
        seen.clear();
        for at in 0..groups.len() {
            let group = &groups[if backwards { groups.len() - 1 - at } else { at }];
            let corners = group.iter().flat_map(|body| grammar.left_corners(body));
            let is_seen = |symbol: &Symbol| match *symbol {
                Symbol::Var(var) => seen.first_common(first.of(var)).is_some(),
                Symbol::Term(term) => seen.contains(term),
            };
            clashing.extend(group[0][0].as_var().filter(|_| corners.clone().any(is_seen)));
            corners.for_each(|&symbol| first.add_symbol(symbol, seen));
        }
    }
    clashing.into_iter().max_by_key(|&var| grammar.recursion(Side::Left).component(var))
}

/// Substitutes the rules as they were at first, so that tails hold old symbols only, and the same
/// set of tails is recognised when it comes again.
struct Factoring {
    grammar: Grammar,
    /// The variable of each sorted set of tails.
    known: FxHashMap<Vec<Body>, Var>,
    union: TermUnion,
    bound: usize,
    budget: Budget,
}

impl Factoring {
    fn new(draft: &Draft) -> Self {
        let grammar = draft.grammar();
        let bound = FACTORING_BOUND + FACTORING_BOUND_PER_SYMBOL * grammar.size();
        Self {
            known: FxHashMap::default(),
            union: TermUnion::new(grammar.terminal_count()),
            budget: Budget::new(bound as u64, &draft.options.cancel),
            bound,
            grammar,
        }
    }

    /// Factors every variable, or returns false on meeting a left recursion.
    fn all(&mut self, draft: &mut Draft) -> Attempt<bool> {
        let heads: FxHashSet<Var> =
            self.grammar.overlaps().iter().map(|found| found.head).collect();
        for head in draft.heads().into_iter().filter(|head| heads.contains(head)) {
            let mut pending = VecDeque::from([head]);
            while let Some(var) = pending.pop_front() {
                if !self.substitute(draft, var, |_| true)? {
                    return Ok(false);
                }
                pending.extend(self.split(draft, var, |_| true)?);
            }
        }
        Ok(true)
    }

    /// Substitutes until the `chosen` alternatives that share a terminal share their first symbol,
    /// or returns false on meeting a left recursion.
    fn substitute(
        &mut self,
        draft: &mut Draft,
        head: Var,
        chosen: impl Fn(&[Symbol]) -> bool,
    ) -> Attempt<bool> {
        let grammar = &self.grammar;
        loop {
            let unfinished =
                Declined::Unfinished { variable: draft.root_of(head), bound: self.bound };
            let spent = self.budget.spend(size_of(draft.rules(head)));
            spent.map_err(|stop| Declined::from_stop(stop, unfinished))?;
            let groups = by_first_symbol(draft.rules(head).iter().filter(|body| chosen(body)));
            let Some(var) = next_to_substitute(grammar, &groups, &mut self.union) else {
                return Ok(true);
            };
            if grammar.recursion(Side::Left).contains(var) {
                return Ok(false);
            }
            let ids = grammar.productions_of(var).iter();
            let alternatives: Vec<Body> = ids.map(|&id| grammar.body(id).to_vec()).collect();
            draft.rewrite(head, |draft, body| match body.strip_prefix(&[Symbol::Var(var)]) {
                Some(rest) if chosen(body) => {
                    draft.surround(&[], &alternatives, rest).map(Change::Replace)
                }
                _ => Ok(Change::Keep),
            })?;
            draft.explain(Reason::Substituted { head, variables: vec![var] }, [head]);
        }
    }

    /// `A → αβ | αγ` becomes `A → αA'` and `A' → β | γ`, for each first symbol that `chosen`
    /// alternatives share. Returns the new variables.
    fn split(
        &mut self,
        draft: &mut Draft,
        head: Var,
        chosen: impl Fn(&[Symbol]) -> bool,
    ) -> Attempt<Vec<Var>> {
        let bodies = distinct(draft.rules(head));
        let mut replacements: FxHashMap<Symbol, Body> = FxHashMap::default();
        let (mut prefixes, mut new) = (Vec::new(), Vec::new());
        let mut filled = Vec::new();
        for (first, group) in by_first_symbol(bodies.iter().filter(|body| chosen(body))) {
            let agreeing =
                |body: &&Body| body.iter().zip(group[0]).take_while(|(a, b)| a == b).count();
            let Some(len) = group[1..].iter().map(agreeing).min() else { continue };
            let rests: Vec<Body> = group.iter().map(|body| body[len..].to_vec()).collect();
            let mut key = rests.clone();
            key.sort_unstable();
            let reused = self.known.contains_key(&key);
            let tails =
                *self.known.entry(key).or_insert_with(|| draft.add_variable(Role::Rest(head)));
            if !reused {
                new.push(tails);
                filled.push(rests);
            }
            replacements.insert(first, [&group[0][..len], &[Symbol::Var(tails)]].concat());
            prefixes.push(Prefix { symbols: group[0][..len].to_vec(), tails, reused });
        }
        let changed = draft.rewrite(head, |_, body| {
            let replacement = body.first().and_then(|first| replacements.get(first));
            let replacement = replacement.filter(|_| chosen(body));
            Ok(replacement.map_or(Change::Keep, |body| Change::Replace(vec![body.clone()])))
        })?;
        new.iter().zip(filled).try_for_each(|(&tails, rests)| draft.set(tails, rests))?;
        if changed {
            draft.explain(Reason::Factored { head, prefixes }, [head].iter().chain(&new).copied());
        }
        Ok(new)
    }
}
