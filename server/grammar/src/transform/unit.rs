//! Unit rules.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::draft::{Attempt, Draft};
use super::step::MAX_CHAIN_ENTRIES;
use super::{Stage, Step};
use crate::graph::{Components, Digraph};
use crate::{Grammar, ProdId, Symbol, Var};

/// Replaces each `A → B` by the other alternatives of the chain of `B`.
///
/// The chains are not walked one by one: each strongly connected component of the unit rules
/// gathers its bodies once, from those below it. A unit rule costs the bodies that it stands for.
pub(super) fn eliminate(draft: &mut Draft) -> Attempt {
    let grammar = draft.grammar();
    draft.show(chains(&grammar, &draft.heads()));
    let edges = grammar
        .productions()
        .filter_map(|id| Some((grammar.head(id).index(), grammar.unit_target(id)?.index() as u32)));
    let components = Components::new(&Digraph::new(grammar.variable_count(), edges));
    let below = |id| grammar.unit_target(id).map(|target| components.of(target.index()));
    let mut seen = Seen::new(&grammar);
    let mut gathered: Vec<Vec<ProdId>> = Vec::with_capacity(components.len());
    for component in 0..components.len() {
        let members = components.members(component).iter().map(|&node| Var::new(node as usize));
        let mut all = Vec::new();
        seen.clear();
        for &id in members.clone().flat_map(|var| grammar.productions_of(var)) {
            match below(id) {
                None => all.extend(seen.insert(id).then_some(id)),
                Some(lower) if lower == component => {}
                Some(lower) => all.extend(gathered[lower].iter().filter(|&&id| seen.insert(id))),
            }
        }
        gathered.push(all);

        for head in members {
            let own = grammar.productions_of(head);
            if own.iter().all(|&id| below(id).is_none()) {
                continue;
            }
            seen.clear();
            own.iter().for_each(|&id| _ = seen.insert(id));
            let mut ids = Vec::new();
            for &id in own {
                match below(id) {
                    None => ids.push(id),
                    Some(lower) => {
                        ids.extend(gathered[lower].iter().filter(|&&id| seen.insert(id)))
                    }
                }
            }
            draft.set(head, ids.into_iter().map(|id| grammar.body(id).to_vec()).collect())?;
        }
    }
    draft.finish(Stage::Unit)
}

/// A set of bodies, given by their productions, that is cleared in constant time.
struct Seen {
    /// By production, a number that equal bodies share.
    classes: Vec<usize>,
    stamps: Vec<usize>,
    now: usize,
}

impl Seen {
    fn new(grammar: &Grammar) -> Self {
        let mut firsts: FxHashMap<&[Symbol], usize> = FxHashMap::default();
        let class = |id: ProdId| *firsts.entry(grammar.body(id)).or_insert(id.index());
        let classes = grammar.productions().map(class).collect();
        Self { classes, stamps: vec![0; grammar.production_count()], now: 1 }
    }

    fn clear(&mut self) {
        self.now += 1;
    }

    fn insert(&mut self, id: ProdId) -> bool {
        std::mem::replace(&mut self.stamps[self.classes[id.index()]], self.now) != self.now
    }
}

/// Searches with a hash set, since [`Grammar::unit_chain`] costs the whole grammar for each head.
fn chains(grammar: &Grammar, heads: &[Var]) -> Step {
    let (mut chains, mut entries) = (Vec::new(), 0);
    for &head in heads {
        if entries >= MAX_CHAIN_ENTRIES {
            break;
        }
        let mut chain: IndexSet<Var, FxBuildHasher> = IndexSet::from_iter([head]);
        let mut done = 0;
        while let Some(&var) = chain.get_index(done) {
            done += 1;
            let productions = grammar.productions_of(var).iter();
            chain.extend(productions.filter_map(|&id| grammar.unit_target(id)));
        }
        entries += chain.len();
        chains.push(Vec::from_iter(chain));
    }
    Step::UnitChains { omitted: heads.len() - chains.len(), chains }
}
