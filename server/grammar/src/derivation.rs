//! Derivations as evidence, short enough to read.

use crate::{Grammar, ProdId, Symbol, Var};

/// A sentential form, and how it follows from the one before.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub symbols: Vec<Symbol>,
    /// Reached in any number of steps (`⇒*`) rather than in one (`⇒`).
    pub leap: bool,
    /// Symbols before these are left out.
    pub cut_before: bool,
    /// Symbols after these are left out.
    pub cut_after: bool,
}

impl Form {
    pub(crate) fn step(symbols: Vec<Symbol>) -> Self {
        Self { symbols, leap: false, cut_before: false, cut_after: false }
    }

    pub(crate) fn leap(symbols: Vec<Symbol>) -> Self {
        Self { leap: true, ..Self::step(symbols) }
    }
}

/// A derivation from a variable, which is its first form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub forms: Vec<Form>,
}

impl Derivation {
    /// Evidence spells out this many steps before it leaps to its end.
    pub(crate) const MAX_STEPS: usize = 6;

    pub(crate) fn new(from: Var) -> Self {
        Self { forms: vec![Form::step(vec![Symbol::Var(from)])] }
    }

    pub(crate) fn current(&self) -> &[Symbol] {
        self.forms.last().map_or(&[], |form| &form.symbols)
    }

    /// Replaces the variable at `position` by the body of `production`.
    pub(crate) fn expand(&mut self, grammar: &Grammar, position: usize, production: ProdId) {
        let current = self.current();
        let symbols = [&current[..position], grammar.body(production), &current[position + 1..]];
        self.forms.push(Form::step(symbols.concat()));
    }

    /// The leftmost derivation that follows `choose`, ending in a leap to `end` where it is long.
    pub(crate) fn leftmost(
        grammar: &Grammar,
        from: Var,
        choose: impl Fn(Var) -> Option<ProdId>,
        end: impl FnOnce() -> Form,
    ) -> Option<Self> {
        let mut derivation = Self::new(from);
        loop {
            let mut symbols = derivation.current().iter().enumerate();
            let Some((position, var)) =
                symbols.find_map(|(at, symbol)| Some((at, symbol.as_var()?)))
            else {
                return Some(derivation);
            };
            if derivation.forms.len() > Self::MAX_STEPS {
                derivation.forms.truncate(3);
                derivation.forms.push(end());
                return Some(derivation);
            }
            derivation.expand(grammar, position, choose(var)?);
        }
    }
}
