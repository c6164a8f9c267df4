//! Precedence levels for a variable such as `E → E+E | E×E | (E) | a`.
//!
//! Its alternatives are infix (`EβE`), prefix (`αE`), postfix (`Eγ`) or operands. Whatever the
//! tree, a word of `E` is a row of operands, each with its prefixes and postfixes, and an infix
//! between neighbours. The levels derive exactly these rows, so the language is kept. Any `E`
//! inside an operator or an operand stays `E`, which is why ambiguity can remain.

use super::Stage;
use super::draft::{Attempt, Body, Draft, distinct};
use super::naming::Role;
use crate::{Grammar, Symbol, Var};

/// The alternatives, without the variable at their ends.
#[derive(Default)]
struct Operators<'a> {
    infix: Vec<&'a [Symbol]>,
    prefix: Vec<&'a [Symbol]>,
    postfix: Vec<&'a [Symbol]>,
    operands: Vec<&'a [Symbol]>,
}

impl<'a> Operators<'a> {
    fn of(var: Var, bodies: impl Iterator<Item = &'a [Symbol]>) -> Self {
        let own = Symbol::Var(var);
        let mut found = Self::default();
        for body in bodies {
            match body {
                [only] if *only == own => {}
                [first, sign @ .., last] if *first == own && *last == own => found.infix.push(sign),
                [sign @ .., last] if *last == own => found.prefix.push(sign),
                [first, sign @ ..] if *first == own => found.postfix.push(sign),
                _ => found.operands.push(body),
            }
        }
        found
    }
}

pub(super) fn fits(grammar: &Grammar, var: Var) -> bool {
    let found = Operators::of(var, grammar.productions_of(var).iter().map(|&id| grammar.body(id)));
    !found.infix.is_empty() && !found.operands.is_empty()
}

/// A left-associative level for each infix operator, the first written binding least; then one
/// for all prefix operators, and one for all postfix operators. Linear time.
pub(super) fn stratify(draft: &mut Draft, var: Var) -> Attempt {
    let bodies = distinct(draft.rules(var));
    let found = Operators::of(var, bodies.iter().map(Vec::as_slice));
    // For each level: its signs, and whether it stands before them and after them.
    let mut levels: Vec<(&[&[Symbol]], bool, bool)> =
        found.infix.chunks(1).map(|signs| (signs, true, true)).collect();
    levels.extend([(&found.prefix[..], false, true), (&found.postfix[..], true, false)]);
    levels.retain(|(signs, ..)| !signs.is_empty());

    let mut level = var;
    for (at, &(signs, has_left, has_right)) in levels.iter().enumerate() {
        let is_last = at + 1 == levels.len();
        let next = draft.add_variable(if is_last { Role::Operand(var) } else { Role::Level(var) });
        let left = has_left.then_some(Symbol::Var(level));
        let right = has_right.then_some(Symbol::Var(if has_left { next } else { level }));
        let operations =
            signs.iter().map(|sign| [left.as_slice(), sign, right.as_slice()].concat());
        let bodies: Vec<Body> = [vec![Symbol::Var(next)]].into_iter().chain(operations).collect();
        draft.set(level, bodies)?;
        level = next;
    }
    draft.set(level, found.operands.iter().map(|body| body.to_vec()).collect())?;
    draft.finish(Stage::Precedence(var))
}
