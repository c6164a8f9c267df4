//! Preparing the left recursion that substitution alone cannot remove: that behind nullable
//! variables, and that through cycles `A ⇒+ A`.
//!
//! Eliminating all ε-rules would do, but would rewrite the whole grammar and can be exponential.
//! Here a nullable `W` that is in the way gets a twin `W'` for its non-empty words, and `Wα`
//! becomes `W'α | α`. A body of k symbols gives at most k² bodies.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::draft::{Attempt, Body, Draft, distinct, size_of};
use super::naming::Role;
use super::{Reason, Stage};
use crate::analysis::{Occurrence, Recursion, Side};
use crate::graph::{Components, Digraph};
use crate::{Grammar, ProdId, Symbol, Var};

/// Afterwards the `chosen` variables come back only through first symbols, and never alone. A
/// twin that takes over a recursion is chosen too.
pub(super) fn prepare(draft: &mut Draft, chosen: &mut Vec<bool>) -> Attempt {
    for head in draft.heads().into_iter().filter(|head| chosen[head.index()]) {
        draft.remove(head, |body| body == [Symbol::Var(head)])?;
    }
    draft.finish_if_changed(Stage::SelfRules)?;

    let grammar = draft.grammar();
    let (left, cycles) = (grammar.recursion(Side::Left), grammar.recursion(Side::Both));
    let is_hard =
        |&var: &Var| cycles.contains(var) || left.steps(var).iter().any(|step| step.position > 0);
    let hard: FxHashSet<usize> = (left.iter().filter(|var| chosen[var.index()]).filter(is_hard))
        .map(|var| left.component(var))
        .collect();
    let is_exposed = |var| hard.contains(&left.component(var));
    let mut exposer = Exposer { grammar: &grammar, twins: IndexMap::default() };
    for head in draft.heads().into_iter().filter(|&head| is_exposed(head)) {
        let bodies = match grammar.nullable().contains(head) {
            true => vec![vec![exposer.non_empty(draft, Symbol::Var(head))], Vec::new()],
            false => exposer.non_empty_rules(draft, head, true)?,
        };
        if bodies != distinct(draft.rules(head)) {
            draft.set(head, bodies)?;
            draft.explain(Reason::Exposed { variable: head }, [head]);
        }
    }
    let mut done = 0;
    while let Some((&variable, &new)) = exposer.twins.get_index(done) {
        done += 1;
        let bodies = exposer.non_empty_rules(draft, variable, is_exposed(variable))?;
        draft.set(new, bodies)?;
        draft.explain(Reason::NonEmpty { variable, new }, [new]);
        chosen.push(is_exposed(variable));
    }
    draft.finish_if_changed(Stage::ExposeRecursion)?;
    merge_cycles(draft, chosen)
}

struct Exposer<'a> {
    grammar: &'a Grammar,
    twins: IndexMap<Var, Var, FxBuildHasher>,
}

/// The steps of `recursion` in the body of `id`.
fn steps_in<'a>(grammar: &Grammar, recursion: &'a Recursion, id: ProdId) -> &'a [Occurrence] {
    let steps = recursion.steps(grammar.head(id));
    let steps = &steps[steps.partition_point(|step| step.production < id)..];
    &steps[..steps.partition_point(|step| step.production == id)]
}

impl Exposer<'_> {
    fn non_empty(&mut self, draft: &mut Draft, symbol: Symbol) -> Symbol {
        match symbol {
            Symbol::Var(var) if self.grammar.is_nullable(symbol) => {
                let add = || draft.add_variable(Role::NonEmpty(var));
                Symbol::Var(*self.twins.entry(var).or_insert_with(add))
            }
            _ => symbol,
        }
    }

    /// `symbols`, with the first one bound to be non-empty.
    fn solid(&mut self, draft: &mut Draft, symbols: &[Symbol]) -> Attempt<Body> {
        draft.spend(symbols.len())?;
        Ok([&[self.non_empty(draft, symbols[0])], &symbols[1..]].concat())
    }

    /// Bodies for the non-empty words of `var`. If `exposes`, its recursion also comes to the
    /// front, and its cycles become unit rules.
    fn non_empty_rules(
        &mut self,
        draft: &mut Draft,
        var: Var,
        exposes: bool,
    ) -> Attempt<Vec<Body>> {
        let grammar = self.grammar;
        let mut bodies = Vec::new();
        for &id in grammar.productions_of(var) {
            let body = grammar.body(id);
            let steps =
                |side| if exposes { steps_in(grammar, grammar.recursion(side), id) } else { &[] };
            let is_nullable = body.iter().all(|&symbol| grammar.is_nullable(symbol));
            let last_step = steps(Side::Left).last().map_or(0, |step| step.position as usize + 1);
            let split = if is_nullable { body.len() } else { last_step };
            for at in 0..split {
                let solid = self.solid(draft, &body[at..])?;
                if steps(Side::Both).iter().any(|step| step.position as usize == at) {
                    for next in 1..solid.len() {
                        bodies.push([&solid[..1], &self.solid(draft, &solid[next..])?].concat());
                    }
                    bodies.push(vec![solid[0]]);
                } else {
                    bodies.push(solid);
                }
            }
            if !is_nullable && body[..split].iter().all(|&symbol| grammar.is_nullable(symbol)) {
                bodies.push(body[split..].to_vec());
            }
        }
        draft.check_room(size_of(&bodies))?;
        let own = self.twins.get(&var).copied().unwrap_or(var);
        bodies.retain(|body| body[..] != [Symbol::Var(own)]);
        Ok(distinct(&bodies))
    }
}

/// The variables of a cycle of unit rules have one language: the first takes the alternatives of
/// all, and the others lead to it.
fn merge_cycles(draft: &mut Draft, chosen: &[bool]) -> Attempt {
    let grammar = draft.grammar();
    let edges = grammar.productions().filter_map(|id| {
        let head = grammar.head(id).index();
        Some((head, grammar.unit_target(id).filter(|_| chosen[head])?.index() as u32))
    });
    let components = Components::new(&Digraph::new(grammar.variable_count(), edges));
    for component in (0..components.len()).filter(|&at| components.members(at).len() > 1) {
        let members: Vec<Var> =
            components.members(component).iter().map(|&node| Var::new(node as usize)).collect();
        let stays_inside =
            |id| grammar.unit_target(id).is_some_and(|var| components.of(var.index()) == component);
        let ids = members.iter().flat_map(|&var| grammar.productions_of(var));
        let bodies: Vec<Body> =
            ids.filter(|&&id| !stays_inside(id)).map(|&id| grammar.body(id).to_vec()).collect();
        for &other in &members[1..] {
            draft.set(other, vec![vec![Symbol::Var(members[0])]])?;
        }
        draft.set(members[0], distinct(&bodies))?;
        draft.explain(Reason::MergedCycle(members.clone()), members);
    }
    draft.finish_if_changed(Stage::Cycles)
}
