//! The Cocke–Younger–Kasami table, in O(length³ · size).

use fixedbitset::FixedBitSet;

use crate::forms::{Form, Offender};
use crate::graph::Groups;
use crate::{Budget, Grammar, Stop, Symbol, Term, Var};

/// For each part of a word, the variables that derive it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cyk {
    rows: Vec<Vec<Vec<Var>>>,
    accepted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoCyk {
    /// The first production that is not in Chomsky normal form.
    NotChomsky(Offender),
    Stopped(Stop),
}

impl Cyk {
    pub fn new<T>(grammar: &Grammar, word: &[T], budget: &mut Budget) -> Result<Self, NoCyk>
    where
        T: Copy + Into<Option<Term>>,
    {
        if let Some(offender) = Form::Cnf.offenders(grammar).next() {
            return Err(NoCyk::NotChomsky(offender));
        }
        let start = grammar.start();
        let (mut singles, mut pairs) = (Vec::new(), Vec::new());
        for id in grammar.productions() {
            let head = grammar.head(id);
            match *grammar.body(id) {
                [Symbol::Term(term)] => singles.push((term.index(), head)),
                [Symbol::Var(left), Symbol::Var(right)] => {
                    pairs.push((left.index(), (right, head)))
                }
                _ => {}
            }
        }
        let singles = Groups::new(grammar.terminal_count(), singles.iter().copied());
        let pairs = Groups::new(grammar.variable_count(), pairs.iter().copied());
        let mut found = FixedBitSet::with_capacity(grammar.variable_count());
        let mut rows: Vec<Vec<Vec<Var>>> = Vec::new();
        for length in 1..=word.len() {
            let mut row = Vec::new();
            for from in 0..=word.len() - length {
                let mut work = length + found.len() / 256;
                if let (1, Some(term)) = (length, word[from].into()) {
                    found.extend(singles.get(term.index()).iter().map(|head| head.index()));
                }
                for cut in 1..length {
                    let rights = &rows[length - cut - 1][from + cut];
                    let lefts = rows[cut - 1][from].iter();
                    for (right, head) in lefts.flat_map(|left| pairs.get(left.index())) {
                        work += 1;
                        if rights.binary_search(right).is_ok() {
                            found.insert(head.index());
                        }
                    }
                }
                budget.spend(work).map_err(NoCyk::Stopped)?;
                row.push(found.ones().map(Var::new).collect());
                found.clear();
            }
            rows.push(row);
        }
        let is_nullable = grammar.nullable().contains(start);
        let accepted = rows.last().map_or(is_nullable, |top| top[0].contains(&start));
        Ok(Self { rows, accepted })
    }

    pub fn is_accepted(&self) -> bool {
        self.accepted
    }

    /// `rows()[length - 1][from]` holds the variables that derive the `length` terminals from
    /// position `from` on, in the grammar's order. The empty word has no rows.
    pub fn rows(&self) -> &[Vec<Vec<Var>>] {
        &self.rows
    }
}
