//! The words of every variable, length after length, from the bottom up.
//!
//! Bodies are cut down to two variables. A *level* is the words of one length of one variable, and
//! is due at the length of the shortest whole word that contains one of them: a variable deep in a
//! grammar is asked only for short words. A new level schedules its concatenations with the levels
//! beside it, so no time goes to lengths without words, and a finite language empties the queue.
//! The cost is the number of words made, which is exponential in the length for most grammars.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::alphabet::Alphabet;
use super::packed::Words;
use crate::analysis::{Occurrence, Side};
use crate::graph::{Groups, Paths};
use crate::{Budget, Builder, Grammar, Stop, Symbol, Term, Var};

/// What scheduling and fetching a concatenation costs, next to one step for a word.
const STEPS_PER_JOB: usize = 16;

/// The index of `{ε}` among the sets.
const EMPTY_WORD: u32 = 0;

/// Levels are made in this order, which puts each after those that it is made of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Level {
    due: u64,
    length: u32,
    group: u32,
}

/// A concatenation of two sets that belongs to a level.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Job {
    level: Level,
    head: Var,
    sets: [u32; 2],
}

/// A word with two trees from a variable.
pub(super) struct Repeat {
    var: Var,
    set: u32,
    index: usize,
}

pub(super) struct Enumeration {
    grammar: Grammar,
    bits: usize,
    terminals: Vec<Option<Term>>,
    /// A way from the start symbol to each variable with fewest terminals around it.
    contexts: Paths<Occurrence>,
    /// By group, where its variables stand.
    uses: Groups<Occurrence>,
    sets: Vec<Words>,
    /// By group, the sets of its levels so far.
    levels: Vec<Vec<u32>>,
    queue: BinaryHeap<Reverse<Job>>,
}

impl Enumeration {
    /// For a grammar whose productions are all useful and distinct.
    pub fn new(useful: &Grammar, alphabet: &Alphabet) -> Self {
        let letters = alphabet.letters_of(useful);
        let grammar = binary(useful, &letters);
        let uses = grammar.variables().flat_map(|var| occurrences(&grammar, var));
        let uses = uses.map(|(var, at)| (group_of(&grammar, var), at));
        let mut this = Self {
            bits: alphabet.bits(),
            terminals: alphabet.terminals_of(useful),
            contexts: contexts(&grammar),
            uses: Groups::new(grammar.variable_count(), uses),
            sets: vec![Words::empty_word()],
            levels: vec![Vec::new(); grammar.variable_count()],
            queue: BinaryHeap::new(),
            grammar: grammar.clone(),
        };
        for id in grammar.productions() {
            let set = match *grammar.body(id) {
                [] => EMPTY_WORD,
                [Symbol::Term(term)] if let Some(letter) = letters[term.index()] => {
                    this.add_set(Words::letter(letter, this.bits))
                }
                _ => continue,
            };
            this.queue.push(Reverse(this.job(grammar.head(id), [set, EMPTY_WORD])));
        }
        this
    }

    /// The length that is being worked on: the language has a word this long, and all the shorter
    /// ones are done. `None` after the last word.
    pub fn length(&self) -> Option<usize> {
        let due = self.queue.peek()?.0.level.due;
        Some(usize::try_from(due).unwrap_or(usize::MAX))
    }

    /// The first `limit` words of the language with `length` letters, if that is the current
    /// length. No later call may have a higher limit.
    pub fn words(
        &mut self,
        length: usize,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<Option<Words>, Stop> {
        while self.length() == Some(length) {
            self.make_level(limit, budget)?;
        }
        let longest = self.levels[group_of(&self.grammar, self.grammar.start())].last();
        let words = longest.map(|&set| &self.sets[set as usize]);
        Ok(words.filter(|words| words.length(self.bits) == length).cloned())
    }

    /// Makes the next level, and tells if one of its words has two trees.
    pub fn make_level(
        &mut self,
        limit: usize,
        budget: &mut Budget,
    ) -> Result<Option<Repeat>, Stop> {
        let Some(&Reverse(Job { level, head, sets })) = self.queue.peek() else { return Ok(None) };
        let mut products = Vec::new();
        while let Some(&Reverse(job)) = self.queue.peek().filter(|job| job.0.level == level) {
            products.push(job.sets.map(|set| &self.sets[set as usize]));
            self.queue.pop();
        }
        let (set, mut repeated) = if products.len() == 1 && sets[1] == EMPTY_WORD {
            (sets[0], None)
        } else {
            let (words, repeated) = Words::union_of_products(&products, limit, budget)?;
            (self.add_set(words), repeated)
        };
        let jobs = self.jobs_with(level.group as usize, set);
        self.levels[level.group as usize].push(set);
        budget.spend(STEPS_PER_JOB * jobs.len() + self.uses.get(level.group as usize).len())?;
        for job in jobs {
            if job.level == level {
                // A cycle: it adds no word, and gives each of them endless trees.
                repeated = Some(0);
            } else {
                self.queue.push(Reverse(job));
            }
        }
        Ok(repeated.map(|index| Repeat { var: head, set, index }))
    }

    pub fn spell(&self, words: &Words, index: usize) -> Vec<Term> {
        words.letters(index, self.bits).filter_map(|letter| self.terminals[letter]).collect()
    }

    /// A shortest word of the language around the repeated one.
    pub fn whole_word(&self, repeat: &Repeat) -> Vec<Term> {
        let grammar = &self.grammar;
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for at in self.contexts.labels(repeat.var.index()) {
            let shortest = |var| grammar.shortest().word(grammar, var, usize::MAX);
            let side = if at.position == 0 { &mut after } else { &mut before };
            side.extend(sibling(grammar, at).and_then(shortest));
        }
        before.push(self.spell(&self.sets[repeat.set as usize], repeat.index));
        before.into_iter().chain(after.into_iter().rev()).flatten().collect()
    }

    fn add_set(&mut self, words: Words) -> u32 {
        self.sets.push(words);
        self.sets.len() as u32 - 1
    }

    fn job(&self, head: Var, sets: [u32; 2]) -> Job {
        let length =
            sets.iter().map(|&set| self.sets[set as usize].length(self.bits)).sum::<usize>();
        let around = self.contexts.cost(head.index()).unwrap_or(u64::MAX);
        let (due, group) = (around.saturating_add(length as u64), group_of(&self.grammar, head));
        let level = Level { due, length: length as u32, group: group as u32 };
        Job { level, head, sets }
    }

    /// The concatenations that a new level of `group` makes possible.
    fn jobs_with(&self, group: usize, set: u32) -> Vec<Job> {
        let mut jobs = Vec::new();
        for &at in self.uses.get(group) {
            let head = self.grammar.head(at.production);
            let beside = sibling(&self.grammar, at).map(|var| group_of(&self.grammar, var));
            for &other in beside.map_or(&[EMPTY_WORD][..], |beside| &self.levels[beside]) {
                jobs.push(
                    self.job(head, if at.position == 0 { [set, other] } else { [other, set] }),
                );
            }
            if beside == Some(group) && at.position == 0 {
                jobs.push(self.job(head, [set, set]));
            }
        }
        jobs
    }
}

/// Variables on one cycle `A ⇒+ A` have the same words, and form one group.
fn group_of(grammar: &Grammar, var: Var) -> usize {
    grammar.recursion(Side::Both).component(var)
}

/// The variables in the bodies of `head`.
fn occurrences(grammar: &Grammar, head: Var) -> impl Iterator<Item = (Var, Occurrence)> + Clone {
    grammar.productions_of(head).iter().flat_map(|&production| {
        let place = move |(var, position)| (var, Occurrence { production, position });
        grammar.body_variables(production).zip(0..).map(place)
    })
}

fn sibling(grammar: &Grammar, at: Occurrence) -> Option<Var> {
    grammar.body(at.production).get(1 - at.position as usize)?.as_var()
}

fn contexts(grammar: &Grammar) -> Paths<Occurrence> {
    let beside = |at| sibling(grammar, at).and_then(|var| grammar.shortest().length(var));
    Paths::new(grammar.variable_count(), grammar.start().index(), |head, edges| {
        let edge = |(var, at): (Var, Occurrence)| (var.index(), beside(at).unwrap_or(0), at);
        edges.extend(occurrences(grammar, Var::new(head)).map(edge));
    })
}

/// The productions whose terminals all have letters, with bodies `ε`, `a`, `B` and `BC` and the
/// same trees. Long bodies are halved, which keeps the pieces of a word short.
fn binary(grammar: &Grammar, letters: &[Option<usize>]) -> Grammar {
    let mut builder = Builder::with_symbols_of(grammar);
    let nameless: Arc<str> = Arc::from("");
    let define = |builder: &mut Builder, body: &[Symbol]| {
        let var = builder.add_variable(nameless.clone());
        builder.add_production(var, body.iter().copied());
        Symbol::Var(var)
    };
    let mut stand_ins = vec![None; grammar.terminal_count()];
    let is_left_out =
        |symbol: &Symbol| symbol.as_term().is_some_and(|it| letters[it.index()].is_none());
    for id in grammar.productions().filter(|&id| !grammar.body(id).iter().any(is_left_out)) {
        let mut body = grammar.body(id).to_vec();
        if body.len() > 1 {
            for symbol in &mut body {
                if let Symbol::Term(term) = *symbol {
                    let stand_in = &mut stand_ins[term.index()];
                    *symbol = *stand_in.get_or_insert_with(|| define(&mut builder, &[*symbol]));
                }
            }
        }
        while body.len() > 2 {
            let join = |pair: &[Symbol]| match pair {
                [single] => *single,
                _ => define(&mut builder, pair),
            };
            body = body.chunks(2).map(join).collect();
        }
        builder.add_production(grammar.head(id), body);
    }
    builder.build(grammar.start())
}
