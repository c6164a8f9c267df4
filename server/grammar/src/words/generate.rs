//! Listing a language.

use super::alphabet::Alphabet;
use super::enumeration::Enumeration;
use super::useful::UsefulPart;
use crate::{Budget, Grammar, Stop, Term};

/// The first words of a language, with none skipped: shortest first, then by terminals' names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    pub words: Vec<Vec<Term>>,
    pub ending: Ending,
}

/// Why a listing ends. With any but the first, the language has more words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    WholeLanguage,
    MaxLength,
    Count,
    /// At the words of this length; all the shorter ones are listed.
    Stopped {
        stop: Stop,
        length: usize,
    },
}

/// With a `count`, no variable's words beyond that many of each length are ever made.
pub fn generate(
    grammar: &Grammar,
    max_length: Option<usize>,
    count: Option<usize>,
    budget: &mut Budget,
) -> Listing {
    let useful = UsefulPart::new(grammar).grammar;
    let mut enumeration = Enumeration::new(&useful, &Alphabet::whole(grammar));
    let mut words = Vec::new();
    let ending = loop {
        let Some(length) = enumeration.length() else { break Ending::WholeLanguage };
        let wanted = count.map_or(usize::MAX, |count| count - words.len());
        if max_length.is_some_and(|max| length > max) {
            break Ending::MaxLength;
        } else if wanted == 0 {
            break Ending::Count;
        }
        // One more than is wanted shows whether the language goes on.
        match spelled(&mut enumeration, length, wanted.saturating_add(1), budget) {
            Ok(level) => words.extend(level),
            Err(stop) => break Ending::Stopped { stop, length },
        }
        if let Some(count) = count.filter(|&count| words.len() > count) {
            words.truncate(count);
            break Ending::Count;
        }
    };
    Listing { words, ending }
}

fn spelled(
    enumeration: &mut Enumeration,
    length: usize,
    limit: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Term>>, Stop> {
    const STEPS_PER_WORD: usize = 6;
    let Some(words) = enumeration.words(length, limit, budget)? else { return Ok(Vec::new()) };
    let count = words.len().min(limit);
    budget.spend(count.saturating_mul(STEPS_PER_WORD + length))?;
    Ok((0..count).map(|index| enumeration.spell(&words, index)).collect())
}
