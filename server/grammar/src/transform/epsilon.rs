//! The start symbol and ε-rules.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::draft::{Attempt, Body, Change, Draft};
use super::naming::Role;
use super::step::rounds;
use super::{Declined, Stage, Step};
use crate::{Grammar, Symbol, Var};

/// Puts `S' → S` before a start symbol that is in a body.
pub(super) fn free_start(draft: &mut Draft) -> Attempt {
    let grammar = draft.grammar();
    if !grammar.uses_of(grammar.start()).is_empty() {
        let start = draft.add_variable(Role::Start(grammar.start()));
        draft.set(start, vec![vec![Symbol::Var(grammar.start())]])?;
    }
    draft.finish(Stage::Start)
}

/// Gives each body its variants without nullable variables, then drops the ε-rules. The time is
/// that of writing the result, which is exponential in the nullable variables of one body.
pub(super) fn eliminate(draft: &mut Draft) -> Attempt {
    let grammar = draft.grammar();
    let start = grammar.start();
    draft.show(Step::Nullable(rounds(grammar.nullable())));
    let has_empty_word = grammar.nullable().contains(start);
    let drops_empty_word = has_empty_word && draft.options.drop_empty_word;
    if drops_empty_word && !derives_letters(&grammar) {
        return Err(Declined::OnlyEmptyWord);
    }
    let vanishes = vanishing(&grammar);
    let start_stays_in_a_body = !vanishes[start.index()] && !grammar.uses_of(start).is_empty();
    let keeps_empty_word = has_empty_word && !drops_empty_word;
    let start_keeps_its_rule = keeps_empty_word && !start_stays_in_a_body;

    for head in draft.heads() {
        draft.rewrite(head, |draft, body| {
            if body.is_empty() && head == start && start_keeps_its_rule {
                return Ok(Change::Keep);
            }
            if !body.is_empty() && !body.iter().any(|&symbol| grammar.is_nullable(symbol)) {
                return Ok(Change::Keep);
            }
            let stays = |symbol: &Symbol| symbol.as_var().is_none_or(|var| !vanishes[var.index()]);
            let rest: Body = body.iter().copied().filter(stays).collect();
            let mut variants = variants(draft, &rest, |symbol| grammar.is_nullable(symbol))?;
            variants.retain(|variant| !variant.is_empty());
            let is_whole = !body.is_empty() && rest.len() == body.len();
            Ok(if is_whole { Change::Extend(variants) } else { Change::Replace(variants) })
        })?;
    }
    if start_keeps_its_rule {
        if !draft.rules(start).contains(&Vec::new()) {
            draft.set(start, [draft.rules(start), &[Vec::new()]].concat())?;
        }
    } else if keeps_empty_word {
        add_nullable_start(draft, start)?;
    }
    draft.finish(if drops_empty_word { Stage::EpsilonAndEmptyWord } else { Stage::Epsilon })
}

/// `S' → S | ε`
pub(super) fn add_nullable_start(draft: &mut Draft, old: Var) -> Attempt {
    let start = draft.add_variable(Role::Start(old));
    draft.set(start, vec![vec![Symbol::Var(old)], Vec::new()])
}

/// Whether the language has a word other than ε.
fn derives_letters(grammar: &Grammar) -> bool {
    let has_terminal = |id| grammar.body(id).iter().any(|symbol| symbol.as_term().is_some());
    grammar.productions().any(|id| grammar.is_useful_production(id) && has_terminal(id))
}

/// By variable, whether nothing but nullable variables lies below it. Nothing is left of these.
fn vanishing(grammar: &Grammar) -> Vec<bool> {
    let mut vanishes: Vec<bool> =
        grammar.variables().map(|var| grammar.nullable().contains(var)).collect();
    let is_solid = |&id: &_| grammar.body(id).iter().any(|&symbol| !grammar.is_nullable(symbol));
    let mut pending: Vec<_> = grammar.productions().filter(is_solid).collect();
    while let Some(id) = pending.pop() {
        let head = grammar.head(id);
        if std::mem::take(&mut vanishes[head.index()]) {
            pending.extend(grammar.uses_of(head));
        }
    }
    vanishes
}

/// The different ways to leave `optional` symbols out of `body`, the longest first.
///
/// They grow as a trie, by the recurrence that counts distinct subsequences: a symbol extends only
/// the prefixes that came since it last did. So `A…A` costs no more than its few variants.
pub(super) fn variants(
    draft: &Draft,
    body: &[Symbol],
    optional: impl Fn(Symbol) -> bool,
) -> Attempt<Vec<Body>> {
    struct Prefix {
        shorter: usize,
        last: usize,
        len: usize,
    }
    let mut trie = vec![Prefix { shorter: 0, last: 0, len: 0 }];
    let (mut alive_from, mut size) = (0, 1);
    let mut extended_up_to: FxHashMap<Symbol, usize> = FxHashMap::default();
    for (last, &symbol) in body.iter().enumerate() {
        let (mut from, end) = (alive_from, trie.len());
        if optional(symbol) {
            from = from.max(extended_up_to.insert(symbol, end).unwrap_or(0));
        } else {
            (alive_from, size) = (end, 0);
        }
        for shorter in from..end {
            let len = trie[shorter].len + 1;
            trie.push(Prefix { shorter, last, len });
            size += len + 1;
        }
        draft.check_room(size)?;
    }
    // As in the course: `ACA | CA | AA | AC | A | C`.
    let mut ends: Vec<&Prefix> = trie[alive_from..].iter().rev().collect();
    ends.sort_by_key(|end| (Reverse(end.len), if end.len == 1 { end.last } else { 0 }));
    let spell = |end: &Prefix| {
        let path = std::iter::successors(Some(end), |prefix| Some(&trie[prefix.shorter]));
        let mut variant: Body = path.take(end.len).map(|prefix| body[prefix.last]).collect();
        variant.reverse();
        variant
    };
    Ok(ends.into_iter().map(spell).collect())
}
