//! The columns of a table. Inside sets, the end marker is the terminal after the grammar's last.

use crate::term_set::TermUnion;
use crate::{Grammar, Term, TermSet, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lookahead {
    Term(Term),
    End,
}

impl Lookahead {
    pub(super) fn of_column(grammar: &Grammar, column: Term) -> Self {
        if column.index() < grammar.terminal_count() { Self::Term(column) } else { Self::End }
    }

    pub(super) fn column(self, grammar: &Grammar) -> Term {
        match self {
            Self::Term(term) => term,
            Self::End => Term::new(grammar.terminal_count()),
        }
    }
}

pub(super) fn column_count(grammar: &Grammar) -> usize {
    grammar.terminal_count() + 1
}

pub(super) fn set_of(grammar: &Grammar, columns: impl IntoIterator<Item = Term>) -> TermSet {
    let mut union = TermUnion::new(column_count(grammar));
    columns.into_iter().for_each(|column| union.insert(column));
    union.take()
}

pub(super) fn add_follow(grammar: &Grammar, var: Var, union: &mut TermUnion) {
    union.extend(grammar.follow().of(var));
    if grammar.follow().ends(var) {
        union.insert(Lookahead::End.column(grammar));
    }
}

/// Finds the columns of a row that more than one entry claims.
pub(super) struct Claims {
    pub once: TermUnion,
    pub twice: TermUnion,
}

impl Claims {
    pub fn new(grammar: &Grammar) -> Self {
        let union = || TermUnion::new(column_count(grammar));
        Self { once: union(), twice: union() }
    }

    pub fn add(&mut self, columns: &TermSet) {
        self.twice.extend_common(&self.once, columns);
        self.once.extend(columns);
    }

    pub fn clear(&mut self) {
        self.once.clear();
        self.twice.clear();
    }
}
