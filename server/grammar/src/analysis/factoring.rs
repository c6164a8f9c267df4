//! Alternatives that are equal, or can begin alike.

use std::hash::BuildHasher;

use fixedbitset::FixedBitSet;
use rustc_hash::FxBuildHasher;

use super::{First, Recursion, Side};
use crate::term_set::TermUnion;
use crate::{Grammar, ProdId, Symbol, Term, Var};

/// What the alternatives of an [`Overlap`] have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shared {
    /// Their first symbols, this many, as written.
    Prefix(usize),
    /// A terminal in FIRST of each.
    Terminal(Term),
    /// A terminal in FIRST of each, where one of them is left-recursive and so bound to share it.
    ThroughLeftRecursion(Term),
}

/// Two or more different alternatives of one variable that can begin alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    pub head: Var,
    /// In the order written.
    pub productions: Vec<ProdId>,
    pub shared: Shared,
}

pub(super) fn originals(grammar: &Grammar) -> Vec<ProdId> {
    let mut originals: Vec<ProdId> = grammar.productions().collect();
    let mut sorted = Vec::new();
    for same_head in grammar.variables().map(|var| grammar.productions_of(var)) {
        if same_head.len() < 2 {
            continue;
        }
        // Hashes are quicker to sort than bodies that begin alike.
        let keyed = |&id: &ProdId| (FxBuildHasher.hash_one(grammar.body(id)), grammar.body(id), id);
        sorted.clear();
        sorted.extend(same_head.iter().map(keyed));
        sorted.sort_unstable();
        for equal in sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            equal[1..].iter().for_each(|(_, _, id)| originals[id.index()] = equal[0].2);
        }
    }
    originals
}

/// For each variable: a group for each first symbol written more than once, and one group for
/// alternatives that begin differently yet share a terminal. One union per left corner.
pub(super) fn overlaps(grammar: &Grammar) -> Vec<Overlap> {
    let mut found = Vec::new();
    let samples = Samples::new(grammar);
    let mut search = Search {
        grammar,
        first: contested_first(grammar, &samples),
        samples,
        seen: TermUnion::new(grammar.terminal_count()),
        group_of: vec![None; grammar.variable_count() + grammar.terminal_count()],
    };
    let mut alternatives = Vec::new();
    for head in grammar.variables().filter(|&var| grammar.productions_of(var).len() > 1) {
        alternatives.clear();
        let distinct =
            grammar.productions_of(head).iter().filter(|&&id| grammar.original_of(id) == id);
        alternatives.extend(distinct.filter_map(|&id| Some((*grammar.body(id).first()?, id))));
        search.group_by_first_symbol(&mut alternatives);
        for group in alternatives.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
            let productions: Vec<ProdId> = group.iter().map(|&(_, id)| id).collect();
            let shared = Shared::Prefix(common_prefix(grammar, &productions));
            found.push(Overlap { head, productions, shared });
        }
        found.extend(search.indirect(head, &mut alternatives));
    }
    found
}

fn common_prefix(grammar: &Grammar, productions: &[ProdId]) -> usize {
    let model = grammar.body(productions[0]);
    let agreeing =
        |&id: &ProdId| grammar.body(id).iter().zip(model).take_while(|(a, b)| a == b).count();
    productions.iter().map(agreeing).min().unwrap_or(0)
}

/// One terminal of FIRST for each symbol that has any.
struct Samples<'a> {
    recursion: &'a Recursion,
    by_component: Vec<Option<Term>>,
}

impl<'a> Samples<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let recursion = grammar.recursion(Side::Left);
        let mut samples = Self { recursion, by_component: vec![None; grammar.variable_count()] };
        for head in recursion.bottom_up() {
            let own =
                || grammar.productions_of(head).iter().find_map(|&id| samples.of_body(grammar, id));
            let sample = samples.of(Symbol::Var(head)).or_else(own);
            samples.by_component[recursion.component(head)] = sample;
        }
        samples
    }

    fn of(&self, symbol: Symbol) -> Option<Term> {
        symbol
            .as_var()
            .map_or(symbol.as_term(), |var| self.by_component[self.recursion.component(var)])
    }

    fn of_body(&self, grammar: &Grammar, production: ProdId) -> Option<Term> {
        grammar.corners_of(production).iter().find_map(|&corner| self.of(corner))
    }
}

/// FIRST with just enough terminals to tell whether two alternatives that are not left-recursive
/// can begin alike. It stays small where each link of a long chain has a terminal of its own.
///
/// Two ways down to one terminal meet at a symbol that is a left corner twice, and one terminal of
/// each such symbol is enough to see them meet.
fn contested_first(grammar: &Grammar, samples: &Samples) -> First {
    let mut is_corner =
        FixedBitSet::with_capacity(grammar.variable_count() + grammar.terminal_count());
    let mut kept = FixedBitSet::with_capacity(grammar.terminal_count());
    for id in grammar.productions() {
        for &corner in grammar.corners_of(id) {
            if is_corner.put(grammar.symbol_index(corner))
                && let Some(term) = samples.of(corner)
            {
                kept.insert(term.index());
            }
        }
    }
    First::restricted(grammar, |term| kept.contains(term.index()))
}

/// An alternative with its first symbol.
type Alternative = (Symbol, ProdId);

struct Search<'a> {
    grammar: &'a Grammar,
    first: First,
    samples: Samples<'a>,
    seen: TermUnion,
    /// By symbol, the first alternative of the present head to begin with it.
    group_of: Vec<Option<ProdId>>,
}

impl Search<'_> {
    /// Sorts so that equal first symbols are neighbours, groups in the order written.
    fn group_by_first_symbol(&mut self, alternatives: &mut [Alternative]) {
        let slot = |symbol| self.grammar.symbol_index(symbol);
        let mut has_repeats = false;
        for &(symbol, id) in alternatives.iter() {
            has_repeats |= *self.group_of[slot(symbol)].get_or_insert(id) != id;
        }
        if has_repeats {
            alternatives.sort_unstable_by_key(|&(symbol, id)| (self.group_of[slot(symbol)], id));
        }
        alternatives.iter().for_each(|&(symbol, _)| self.group_of[slot(symbol)] = None);
    }

    fn indirect(&mut self, head: Var, alternatives: &mut Vec<Alternative>) -> Option<Overlap> {
        let (grammar, recursion) = (self.grammar, self.samples.recursion);
        let recursive: Vec<Alternative> = alternatives
            .extract_if(.., |&mut (_, id)| recursion.goes_through(grammar, id))
            .collect();
        if let Some(term) = self.shared_terminal(alternatives) {
            return Some(Overlap {
                head,
                productions: self.sharing(alternatives, term),
                shared: Shared::Terminal(term),
            });
        }
        // A left-recursive alternative can begin with whatever its head can.
        let ends = [*recursive.first()?, *recursive.last()?];
        alternatives.iter().chain(&recursive).find_map(|&(symbol, other)| {
            let (_, own) = ends.into_iter().find(|&(first, _)| first != symbol)?;
            let shared = Shared::ThroughLeftRecursion(self.samples.of_body(grammar, other)?);
            Some(Overlap { head, productions: vec![own.min(other), own.max(other)], shared })
        })
    }

    /// A terminal in FIRST of two alternatives with different first symbols.
    fn shared_terminal(&mut self, alternatives: &[Alternative]) -> Option<Term> {
        let (grammar, first) = (self.grammar, &self.first);
        self.seen.clear();
        for group in alternatives.chunk_by(|a, b| a.0 == b.0) {
            let differing = if grammar.is_nullable(group[0].0) { group } else { &group[..1] };
            let corners = differing.iter().flat_map(|&(_, id)| grammar.corners_of(id));
            let shared = corners.clone().find_map(|&symbol| match symbol {
                Symbol::Var(var) => self.seen.first_common(first.of(var)),
                Symbol::Term(term) => self.seen.contains(term).then_some(term),
            });
            if shared.is_some() {
                return shared;
            }
            corners.for_each(|&symbol| first.add_symbol(symbol, &mut self.seen));
        }
        None
    }

    fn sharing(&self, alternatives: &[Alternative], term: Term) -> Vec<ProdId> {
        let grammar = self.grammar;
        let begins = |&symbol: &Symbol| match symbol {
            Symbol::Var(var) => self.first.of(var).contains(term),
            Symbol::Term(other) => other == term,
        };
        let mut productions: Vec<ProdId> = alternatives.iter().map(|&(_, id)| id).collect();
        productions.retain(|&id| grammar.corners_of(id).iter().any(begins));
        productions.sort_unstable();
        productions
    }
}
