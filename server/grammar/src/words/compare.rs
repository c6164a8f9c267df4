//! Equivalence: undecidable, so a proof, a witness, or how far the search went.

use super::alphabet::Alphabet;
use super::enumeration::Enumeration;
use super::packed::Words;
use super::useful::UsefulPart;
use super::{Parser, Tree};
use crate::automata::{Automaton, Difference, Which};
use crate::graph::{Digraph, coarsest_partition};
use crate::{Budget, Builder, Grammar, Stop, Symbol, Term, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// A shortest word in just one language, and its tree, in the symbols of that grammar.
    Different {
        only_in: Which,
        word: Vec<Term>,
        tree: Tree,
    },
    Equivalent(Equivalent),
    /// The languages agree on the words up to this length. `None` where not even ε was checked.
    Unknown {
        length: Option<usize>,
    },
}

/// The proof. It looks only at the useful productions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equivalent {
    /// The same rules, but for their order, the names of variables, and copies of variables.
    SameRules,
    /// Each is left- or right-linear, and their automata accept the same words.
    Automata,
    /// Every word was checked.
    FiniteLanguages,
}

/// Terminals match by name. `max_length` bounds only the search that follows where no proof
/// applies. Fails only when cancelled.
pub fn compare(
    first: &Grammar,
    second: &Grammar,
    max_length: Option<usize>,
    budget: &mut Budget,
) -> Result<Comparison, Stop> {
    compare_as([first, second], [first, second], max_length, budget)
}

/// Like [`compare`], but it makes no difference whether either language has the empty word.
pub fn compare_nonempty(
    first: &Grammar,
    second: &Grammar,
    max_length: Option<usize>,
    budget: &mut Budget,
) -> Result<Comparison, Stop> {
    let extended = [first, second].map(|grammar| {
        let mut builder = Builder::extending(grammar);
        let start = builder.add_variable("");
        builder.add_production(start, [Symbol::Var(grammar.start())]);
        builder.add_production(start, []);
        builder.build(start)
    });
    compare_as([first, second], extended.each_ref(), max_length, budget)
}

/// Compares the languages of `compared`, and gives a witness its tree in `written`.
fn compare_as(
    written: [&Grammar; 2],
    compared: [&Grammar; 2],
    max_length: Option<usize>,
    budget: &mut Budget,
) -> Result<Comparison, Stop> {
    let parts = compared.map(|grammar| UsefulPart::new(grammar).grammar);
    let useful = parts.each_ref();
    if budget.on_part(2, |budget| have_same_rules(useful, budget)) == Ok(true) {
        return Ok(Comparison::Equivalent(Equivalent::SameRules));
    }
    if let [Ok(one), Ok(other)] = useful.map(Automaton::of_grammar) {
        match budget.on_part(2, |budget| one.difference(&other, budget)) {
            Ok(None) => return Ok(Comparison::Equivalent(Equivalent::Automata)),
            Ok(Some(Difference { only_in, word })) => {
                let terminal = |name: &_| written[only_in as usize].terminal_named(name);
                let word = word.iter().filter_map(|name| terminal(name)).collect();
                return different(written, only_in, word, budget);
            }
            Err(_) => {}
        }
    }
    search(written, useful, max_length, budget)
}

fn search(
    written: [&Grammar; 2],
    useful: [&Grammar; 2],
    max_length: Option<usize>,
    budget: &mut Budget,
) -> Result<Comparison, Stop> {
    let alphabet = Alphabet::representative(&useful, |_| ());
    let mut sides = useful.map(|grammar| Enumeration::new(grammar, &alphabet));
    while let Some(length) = sides.iter().filter_map(Enumeration::length).min() {
        if max_length.is_some_and(|max| length > max) {
            return Ok(Comparison::Unknown { length: max_length });
        }
        match difference_at(&mut sides, length, budget) {
            Ok(None) => {}
            Ok(Some((only_in, word))) => return different(written, only_in, word, budget),
            Err(stop) => return stopped_at(length, stop),
        }
    }
    Ok(Comparison::Equivalent(Equivalent::FiniteLanguages))
}

/// The alphabetically first word of this length in just one language.
fn difference_at(
    sides: &mut [Enumeration; 2],
    length: usize,
    budget: &mut Budget,
) -> Result<Option<(Which, Vec<Term>)>, Stop> {
    // Where only one side has words of this length, its first is enough.
    let limit = if sides[0].length() == sides[1].length() { usize::MAX } else { 1 };
    let levels = [sides[0].words(length, limit, budget)?, sides[1].words(length, limit, budget)?];
    let [mut first, mut second] = levels.each_ref().map(|level| level.iter().flat_map(Words::iter));
    let mut index = 0;
    let only_in = loop {
        match (first.next(), second.next()) {
            (None, None) => return Ok(None),
            (one, other) if one == other => index += 1,
            (Some(one), other) if other.is_none_or(|other| one < other) => break Which::First,
            _ => break Which::Second,
        }
    };
    let (side, level) = (&sides[only_in as usize], &levels[only_in as usize]);
    budget.renewed(Budget::BACKGROUND).spend(length)?;
    Ok(level.as_ref().map(|words| (only_in, side.spell(words, index))))
}

fn different(
    written: [&Grammar; 2],
    only_in: Which,
    word: Vec<Term>,
    budget: &Budget,
) -> Result<Comparison, Stop> {
    let tree = Parser::evidence(written[only_in as usize], &word, budget, |forest, budget| {
        forest.first_tree(budget).map(Some)
    });
    match tree {
        Ok(tree) => Ok(Comparison::Different { only_in, word, tree }),
        Err(stop) => stopped_at(word.len(), stop),
    }
}

fn stopped_at(length: usize, stop: Stop) -> Result<Comparison, Stop> {
    match stop {
        Stop::Exhausted => Ok(Comparison::Unknown { length: length.checked_sub(1) }),
        Stop::Cancelled => Err(stop),
    }
}

/// Whether the start symbols fall into one class, when variables are in one class just if their
/// bodies are the same up to classes. Variables of a class derive the same words, by induction on
/// the height of trees. Unlike isomorphism, which it includes, this needs no search.
fn have_same_rules(grammars: [&Grammar; 2], budget: &mut Budget) -> Result<bool, Stop> {
    let [first, second] = grammars;
    let offsets = [0, first.variable_count()];
    let in_first = |term| first.terminal_named(second.terminal_name(term));
    let unmatched = |term: Term| Term::new(first.terminal_count() + term.index());
    let terminals: [Vec<Term>; 2] = [
        first.terminals().collect(),
        second.terminals().map(|term| in_first(term).unwrap_or(unmatched(term))).collect(),
    ];
    let uses = grammars.into_iter().zip(offsets).flat_map(|(grammar, offset)| {
        grammar.productions().flat_map(move |id| {
            let head = (offset + grammar.head(id).index()) as u32;
            grammar.body_variables(id).map(move |var| (offset + var.index(), head))
        })
    });
    let users = Digraph::new(offsets[1] + second.variable_count(), uses);
    let signature = |node: usize, classes: &[u32]| {
        let side = usize::from(node >= offsets[1]);
        let (grammar, offset) = (grammars[side], offsets[side]);
        let shared = |&symbol: &Symbol| match symbol {
            Symbol::Var(var) => Symbol::Var(Var::new(classes[offset + var.index()] as usize)),
            Symbol::Term(term) => Symbol::Term(terminals[side][term.index()]),
        };
        let productions = grammar.productions_of(Var::new(node - offset)).iter();
        let mut bodies: Vec<Vec<Symbol>> =
            productions.map(|&id| grammar.body(id).iter().map(shared).collect()).collect();
        bodies.sort_unstable();
        bodies.dedup();
        bodies.into_iter().flat_map(|body| body.into_iter().map(Some).chain([None])).collect()
    };
    let classes = coarsest_partition(&users, signature, budget)?;
    Ok(classes[first.start().index()] == classes[offsets[1] + second.start().index()])
}
