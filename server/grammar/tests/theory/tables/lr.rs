use std::collections::{BTreeMap, BTreeSet};

use glc_grammar::tables::{Action, Lookahead, LrTable, MAX_STATES, Method, Outcome};
use glc_grammar::{Budget, Grammar, ProdId, Stop, Symbol, Unbuilt};
use glc_oracle::{grammar, letters, random_grammar, sets, words_by_variable};

use super::{METHODS, has_no_useless_symbols, lookahead, table};
use crate::words::oracle::{cancelled, language, names, sequences, steps, tokens};

type ItemSet = BTreeSet<(Option<ProdId>, usize, Lookahead)>;

fn body(g: &Grammar, production: Option<ProdId>) -> Vec<Symbol> {
    production.map_or(vec![Symbol::Var(g.start())], |id| g.body(id).to_vec())
}

/// Knuth's collection, with an item for each lookahead.
fn canonical(g: &Grammar) -> BTreeSet<ItemSet> {
    let nullable = sets::nullable(g);
    let mut firsts = BTreeMap::new();
    let mut close = |mut pending: Vec<_>| {
        let mut set = ItemSet::new();
        while let Some(item @ (production, dot, next)) = pending.pop() {
            let body = body(g, production);
            let (true, [Symbol::Var(var), rest @ ..]) = (set.insert(item), &body[dot..]) else {
                continue;
            };
            let first = firsts.entry(rest.to_vec()).or_insert_with(|| sets::first(g, rest));
            let is_nullable =
                rest.iter().all(|it| it.as_var().is_some_and(|it| nullable.contains(&it)));
            for next in
                first.iter().map(|&it| Lookahead::Term(it)).chain(is_nullable.then_some(next))
            {
                pending.extend(
                    g.productions_of(*var).iter().map(|&id| (Some(g.original_of(id)), 0, next)),
                );
            }
        }
        set
    };
    let mut all = BTreeSet::new();
    let mut pending = vec![close(vec![(None, 0, Lookahead::End)])];
    while let Some(set) = pending.pop() {
        if all.insert(set.clone()) {
            let mut moved: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
            for (production, dot, next) in set {
                if let Some(&symbol) = body(g, production).get(dot) {
                    moved.entry(symbol).or_default().push((production, dot + 1, next));
                }
            }
            pending.extend(moved.into_values().map(&mut close));
        }
    }
    all
}

fn item_sets(table: &LrTable) -> Vec<ItemSet> {
    let set = |state| {
        let items = table.items(state).into_iter();
        let spread = items.flat_map(|it| {
            it.lookaheads.unwrap().into_iter().map(move |next| (it.production, it.dot, next))
        });
        spread.collect()
    };
    let mut sets: Vec<ItemSet> = (0..table.state_count()).map(set).collect();
    sets.sort();
    sets
}

#[test]
fn item_sets_match_the_canonical_collection_and_its_merger() {
    for g in (0..500).map(random_grammar) {
        let canonical = canonical(&g);
        assert!(item_sets(&table(&g, Method::Lr1)).iter().eq(&canonical), "{g:?}");
        if has_no_useless_symbols(&g) {
            let mut merged: BTreeMap<BTreeSet<_>, ItemSet> = BTreeMap::new();
            for set in canonical {
                merged.entry(set.iter().map(|it| (it.0, it.1)).collect()).or_default().extend(set);
            }
            let merged = BTreeSet::from_iter(merged.into_values());
            assert!(item_sets(&table(&g, Method::Lalr1)).iter().eq(&merged), "{g:?}");
        }
    }
}

#[test]
fn cells_and_conflicts_follow_from_the_items() {
    for (g, method) in (0..600).map(random_grammar).zip(METHODS.into_iter().cycle()) {
        let (table, follow) = (table(&g, method), sets::follow(&g));
        let mut conflicts = table.conflicts();
        for state in 0..table.state_count() {
            let (items, mut row) = (table.items(state), Vec::new());
            for next in g.terminals().map(Some).chain([None]) {
                let (mut shifts, mut reduces, mut accepts) =
                    (BTreeSet::new(), BTreeSet::new(), false);
                for item in &items {
                    let applies = |id| match &item.lookaheads {
                        Some(lookaheads) => lookaheads.contains(&lookahead(next)),
                        None => method == Method::Lr0 || follow.contains(&(g.head(id), next)),
                    };
                    match (body(&g, item.production).get(item.dot), item.production) {
                        (None, None) => accepts = next.is_none(),
                        (None, Some(id)) if applies(id) => reduces.extend([id]),
                        (Some(&Symbol::Term(term)), id) if next == Some(term) => shifts.extend(id),
                        _ => {}
                    }
                }
                let has_accepting_item =
                    items.iter().any(|it| (it.production, it.dot) == (None, 1));
                accepts |= method == Method::Lr0 && has_accepting_item && !shifts.is_empty();
                let edge = table.transitions(state).find(|it| Some(it.0) == next.map(Symbol::Term));
                assert_eq!(edge.is_some(), !shifts.is_empty());
                let mut cell = Vec::from_iter(edge.map(|edge| Action::Shift(edge.1)));
                cell.extend(reduces.iter().map(|&id| Action::Reduce(id)));
                cell.extend(accepts.then_some(Action::Accept));
                assert_eq!(table.cell(state, lookahead(next)), cell, "{g:?}");
                if cell.len() > 1 {
                    let it = conflicts.next().unwrap();
                    assert_eq!(
                        (it.state, it.lookahead, it.accepts),
                        (state, lookahead(next), accepts)
                    );
                    assert!(
                        it.shifts.iter().eq(&shifts) && it.reduces.iter().eq(&reduces),
                        "{g:?}"
                    );
                }
                row.extend(cell.into_iter().map(|action| (lookahead(next), action)));
            }
            assert_eq!(table.row(state), row);
        }
        assert_eq!(conflicts.next(), None);
    }
}

#[test]
fn prefixes_reach_their_state_and_are_shortest() {
    for g in (0..400).map(random_grammar).filter(has_no_useless_symbols) {
        let words = words_by_variable(&g, 6);
        let lengths = words.iter().map(|set| set.iter().map(Vec::len).min());
        let Some(lengths) = lengths.collect::<Option<Vec<_>>>() else { continue };
        let weight = |symbol: Symbol| symbol.as_var().map_or(1, |var| lengths[var.index()]);
        let table = table(&g, Method::Lr1);
        let length = |state| table.prefix(state).word.unwrap().len();
        for state in 0..table.state_count() {
            let symbols = table.prefix(state).symbols;
            let go = |from, symbol: &Symbol| {
                table.transitions(from).find(|it| it.0 == *symbol).unwrap().1
            };
            assert_eq!(symbols.iter().fold(0, go), state);
            assert_eq!(length(state), symbols.into_iter().map(weight).sum::<usize>());
            assert!(
                table.transitions(state).all(|(it, to)| length(to) <= length(state) + weight(it))
            );
        }
        assert_eq!(length(0), 0);
    }
}

#[test]
fn traces_agree_with_membership() {
    for (g, method) in (0..800).map(random_grammar).zip(METHODS.into_iter().cycle()) {
        let (table, members) = (table(&g, method), language(&g, 4));
        let must_decide = table.conflicts().next().is_none() && has_no_useless_symbols(&g);
        for word in sequences(&g, 4) {
            match table.trace(&word, 100).outcome {
                Outcome::Accepted => assert!(members.contains(&word), "{g:?} {word:?}"),
                Outcome::Rejected { .. } => assert!(!members.contains(&word), "{g:?} {word:?}"),
                Outcome::Conflict | Outcome::Unfinished => assert!(!must_decide, "{g:?} {word:?}"),
            }
        }
    }
}

#[test]
fn the_dangling_else_is_one_conflict() {
    let g = letters("S -> iS | iSeS | o");
    let table = table(&g, Method::Lr1);
    let [conflict] = &table.conflicts().collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!(conflict.lookahead, lookahead(g.terminal_named("e")));
    assert_eq!(
        (&conflict.reduces, &conflict.shifts),
        (&vec![ProdId::new(0)], &vec![ProdId::new(1)])
    );
    assert_eq!(names(&g, &table.prefix(conflict.state).word.unwrap()).concat(), "iio");
    let trace = table.trace(&tokens(&g, "iioeo"), 99);
    let last = trace.steps.last().unwrap();
    assert_eq!((last.position, last.actions.len(), trace.outcome), (3, 2, Outcome::Conflict));
    assert_eq!(last.stack.last().unwrap().state, conflict.state);
}

#[test]
fn exponentially_many_states_are_refused() {
    let mut text = String::from("S -> \"a\" S | \"b\" S | \"a\" A0\nA20 -> ε\n");
    text.extend((0..20).map(|at| format!("A{at} -> \"a\" A{0} | \"b\" A{0}\n", at + 1)));
    let g = grammar(&text);
    let refusal = |budget: &mut Budget| LrTable::new(&g, Method::Lr0, budget).unwrap_err();
    assert_eq!(refusal(&mut Budget::unlimited()), Unbuilt::TooManyStates { limit: MAX_STATES });
    assert_eq!(refusal(&mut steps(1000)), Unbuilt::Stopped(Stop::Exhausted));
    assert_eq!(refusal(&mut cancelled()), Unbuilt::Stopped(Stop::Cancelled));
}
