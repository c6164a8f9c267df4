//! Ambiguity: undecidable, so a proof, a witness, or how far the search went.

use super::alphabet::Alphabet;
use super::enumeration::Enumeration;
use super::useful::UsefulPart;
use super::{Fork, Parser, Tree};
use crate::analysis::Language;
use crate::tables::{LrTable, Method, ll1_conflicts};
use crate::{Budget, Grammar, Stop, Term};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// A shortest word with two trees.
    Ambiguous {
        word: Vec<Term>,
        trees: [Tree; 2],
        fork: Fork,
    },
    Unambiguous(Unambiguous),
    /// No word up to this length has two trees. `None` where not even ε was checked.
    Unknown {
        length: Option<usize>,
    },
}

/// The proof. The tables are those of the useful productions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unambiguous {
    EmptyLanguage,
    /// The LL(1) table has no conflict.
    Ll1,
    /// The table of this method has no conflict.
    Lr(Method),
    /// Every word was checked.
    FiniteLanguage,
}

/// Gives up to half of the budget to LR tables, and the rest to the words up to `max_length`.
/// Fails only when cancelled.
pub fn ambiguity(
    grammar: &Grammar,
    max_length: Option<usize>,
    budget: &mut Budget,
) -> Result<Ambiguity, Stop> {
    let useful = UsefulPart::new(grammar).grammar;
    if let Some(proof) = budget.on_part(2, |budget| proof(&useful, budget)) {
        return Ok(Ambiguity::Unambiguous(proof));
    }
    let alphabet = Alphabet::representative(&[&useful], |name| useful.terminal_named(name));
    let mut enumeration = Enumeration::new(&useful, &alphabet);
    while let Some(length) = enumeration.length() {
        if max_length.is_some_and(|max| length > max) {
            return Ok(Ambiguity::Unknown { length: max_length });
        }
        match witness_in_next_level(grammar, &mut enumeration, length, budget) {
            Ok(None) => {}
            Ok(Some(witness)) => return Ok(witness),
            Err(Stop::Exhausted) => {
                return Ok(Ambiguity::Unknown { length: length.checked_sub(1) });
            }
            Err(stop) => return Err(stop),
        }
    }
    Ok(Ambiguity::Unambiguous(Unambiguous::FiniteLanguage))
}

fn proof(useful: &Grammar, budget: &mut Budget) -> Option<Unambiguous> {
    if useful.language() == Language::Empty {
        return Some(Unambiguous::EmptyLanguage);
    }
    if ll1_conflicts(useful).is_empty() {
        return Some(Unambiguous::Ll1);
    }
    for method in [Method::Lalr1, Method::Lr1] {
        let table = LrTable::new(useful, method, budget).ok()?;
        let mut conflicts = table.conflicts().peekable();
        if conflicts.peek().is_none() {
            return Some(Unambiguous::Lr(method));
        }
        // Merging states never makes a conflict with a shift, so LR(1) would have it too.
        if conflicts.any(|conflict| !conflict.shifts.is_empty() || budget.spend(32).is_err()) {
            break;
        }
    }
    None
}

fn witness_in_next_level(
    grammar: &Grammar,
    enumeration: &mut Enumeration,
    length: usize,
    budget: &mut Budget,
) -> Result<Option<Ambiguity>, Stop> {
    let Some(repeat) = enumeration.make_level(usize::MAX, budget)? else { return Ok(None) };
    budget.renewed(Budget::BACKGROUND).spend(length)?;
    let word = enumeration.whole_word(&repeat);
    let (trees, fork) = Parser::evidence(grammar, &word, budget, |forest, budget| {
        let (first, second) = (forest.first_tree(budget)?, forest.second_tree(budget)?);
        Ok(second.and_then(|second| first.fork(&second).map(|fork| ([first, second], fork))))
    })?;
    Ok(Some(Ambiguity::Ambiguous { word, trees, fork }))
}
