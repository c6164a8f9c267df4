//! Shortest inputs that lead to a conflict.

use rustc_hash::FxHashMap;

use super::ll1::begins_with;
use super::{Clash, Ll1Conflict, Lookahead};
use crate::analysis::Occurrence;
use crate::graph::Paths;
use crate::{Grammar, Symbol, Term, Var};

/// What a parser has read when it comes to a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefix {
    /// The beginning of a sentential form; among those that lead there, one with a shortest word.
    pub symbols: Vec<Symbol>,
    /// That word. `None` where the symbols derive none within [`MAX_WORD`](Self::MAX_WORD).
    pub word: Option<Vec<Term>>,
}

impl Prefix {
    pub const MAX_WORD: usize = 1000;

    pub(super) fn new(grammar: &Grammar, symbols: Vec<Symbol>) -> Self {
        let length = symbols.iter().fold(0, |sum, &it| weight(grammar, it).saturating_add(sum));
        let spell = |&symbol: &Symbol| match symbol {
            Symbol::Var(var) => {
                grammar.shortest().word(grammar, var, usize::MAX).unwrap_or_default()
            }
            Symbol::Term(term) => vec![term],
        };
        let word =
            (length <= Self::MAX_WORD as u64).then(|| symbols.iter().flat_map(spell).collect());
        Self { symbols, word }
    }
}

/// The length of a shortest word of `symbol`, which is the most where it has none.
pub(super) fn weight(grammar: &Grammar, symbol: Symbol) -> u64 {
    symbol.as_var().map_or(1, |var| grammar.shortest().length(var).unwrap_or(u64::MAX))
}

/// Finds the prefixes of LL(1) conflicts, keeping one O(size · log size) search per lookahead.
#[derive(Clone, Debug)]
pub struct Ll1Prefixes {
    grammar: Grammar,
    searches: FxHashMap<Option<Lookahead>, Paths<Occurrence>>,
}

impl Ll1Prefixes {
    pub fn new(grammar: &Grammar) -> Self {
        Self { grammar: grammar.clone(), searches: FxHashMap::default() }
    }

    /// What comes before the variable in a sentential form; where the clash is with FOLLOW, in one
    /// where the lookahead can follow it. `None` where the conflict is due to unreachable rules.
    pub fn of(&mut self, conflict: &Ll1Conflict) -> Option<Prefix> {
        let grammar = &self.grammar;
        let follower = match conflict.clash {
            Clash::FirstFirst(_) => None,
            clash => clash.lookahead(),
        };
        let paths = self.searches.entry(follower).or_insert_with(|| search(grammar, follower));
        let target = node(conflict.variable, follower.is_some());
        paths.cost(target)?;
        let before = |at: Occurrence| &grammar.body(at.production)[..at.position as usize];
        let symbols = paths.labels(target).into_iter().flat_map(before).copied().collect();
        Some(Prefix::new(grammar, symbols))
    }
}

fn node(var: Var, is_followed: bool) -> usize {
    2 * var.index() + usize::from(is_followed)
}

/// Cheapest ways to each variable, with and without `follower` able to come right after it.
fn search(grammar: &Grammar, follower: Option<Lookahead>) -> Paths<Occurrence> {
    let root = node(grammar.start(), follower == Some(Lookahead::End));
    let begins =
        |symbol| matches!(follower, Some(Lookahead::Term(it)) if begins_with(grammar, symbol, it));
    let mut costs = Vec::new();
    Paths::new(2 * grammar.variable_count(), root, |from, edges| {
        for &production in grammar.productions_of(Var::new(from / 2)) {
            let body = grammar.body(production);
            costs.clear();
            costs.extend(body.iter().scan(0, |sum: &mut u64, &symbol| {
                Some(std::mem::replace(sum, sum.saturating_add(weight(grammar, symbol))))
            }));
            let mut is_followed = from % 2 == 1;
            for (at, &symbol) in body.iter().enumerate().rev() {
                if let Symbol::Var(var) = symbol {
                    let occurrence = Occurrence { production, position: at as u32 };
                    edges.push((node(var, is_followed), costs[at], occurrence));
                }
                is_followed = begins(symbol) || (is_followed && grammar.is_nullable(symbol));
            }
        }
    })
}
