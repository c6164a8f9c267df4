use std::collections::BTreeSet;

use glc_grammar::tables::{
    Clash, Ll1Action, Ll1Conflict, Ll1Prefixes, Ll1Table, Lookahead, Outcome, ll1_conflicts,
};
use glc_grammar::{Grammar, ProdId, Symbol, Term, Var};
use glc_oracle::{letters, random_grammar, sets};

use super::lookahead;
use crate::words::oracle::{command_budget, language, names, sequences, tokens};

fn table(g: &Grammar) -> Ll1Table {
    Ll1Table::new(g, &mut command_budget()).unwrap()
}

fn all_nullable(g: &Grammar, symbols: &[Symbol]) -> bool {
    let nullable = sets::nullable(g);
    symbols.iter().all(|symbol| symbol.as_var().is_some_and(|var| nullable.contains(&var)))
}

fn row_by_definition(g: &Grammar, var: Var) -> Vec<(Lookahead, ProdId)> {
    let mut row = BTreeSet::new();
    for &id in g.productions_of(var).iter().filter(|&&id| g.original_of(id) == id) {
        row.extend(sets::first(g, g.body(id)).into_iter().map(|it| (Lookahead::Term(it), id)));
        if all_nullable(g, g.body(id)) {
            let follow = sets::follow(g).into_iter().filter(|pair| pair.0 == var);
            row.extend(follow.map(|pair| (lookahead(pair.1), id)));
        }
    }
    Vec::from_iter(row)
}

#[test]
fn the_table_and_the_quick_check_match_the_definition() {
    for g in (0..800).map(random_grammar) {
        let (table, mut crowded) = (table(&g), 0);
        for var in g.variables() {
            let row = row_by_definition(&g, var);
            assert_eq!(table.row(var), row, "{g:?}");
            crowded += row.chunk_by(|a, b| a.0 == b.0).filter(|cell| cell.len() > 1).count();
        }
        let (all, quick) = (table.conflicts(), ll1_conflicts(&g));
        let expected = if crowded > 0 { crowded } else { sets::recursive(&g, true, false).len() };
        assert_eq!(all.len(), expected, "{g:?}");
        assert!(quick.iter().all(|conflict| all.contains(conflict)), "{g:?}");
        let named = |it: &[Ll1Conflict]| {
            BTreeSet::from_iter(it.iter().flat_map(|it| it.productions.clone()))
        };
        assert_eq!(named(&quick), named(&all), "{g:?}");
    }
}

#[test]
fn traces_agree_with_membership() {
    for g in (0..600).map(random_grammar) {
        let (table, members) = (table(&g), language(&g, 4));
        let is_ll1 = table.conflicts().is_empty();
        for word in sequences(&g, 4) {
            match table.trace(&word, 200).outcome {
                Outcome::Accepted => assert!(members.contains(&word), "{g:?} {word:?}"),
                Outcome::Rejected { .. } => assert!(!members.contains(&word), "{g:?} {word:?}"),
                Outcome::Conflict | Outcome::Unfinished => assert!(!is_ll1, "{g:?} {word:?}"),
            }
        }
    }
}

/// The words `u` with a leftmost derivation of `uAγ` that fits the conflict, in short forms.
fn words_before(g: &Grammar, conflict: &Ll1Conflict) -> BTreeSet<Vec<Term>> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(Vec::new(), vec![Symbol::Var(g.start())])];
    while let Some((word, rest)) = pending.pop() {
        if word.len() + rest.len() > 6 || !seen.insert((word.clone(), rest.clone())) {
            continue;
        }
        match rest.split_first() {
            Some((&Symbol::Term(term), rest)) => {
                pending.push(([word, vec![term]].concat(), rest.to_vec()))
            }
            Some((&Symbol::Var(var), rest)) => pending.extend(
                g.productions_of(var).iter().map(|&id| (word.clone(), [g.body(id), rest].concat())),
            ),
            None => {}
        }
    }
    let firsts: Vec<_> = g.variables().map(|var| sets::first(g, &[Symbol::Var(var)])).collect();
    let nullable = sets::nullable(g);
    let is_solid = |symbol: &&Symbol| symbol.as_var().is_none_or(|var| !nullable.contains(&var));
    let fits = |after: &[Symbol]| match (conflict.clash, conflict.clash.lookahead()) {
        (Clash::FirstFirst(_), _) | (_, None) => true,
        (_, Some(Lookahead::End)) => !after.iter().any(|symbol| is_solid(&symbol)),
        (_, Some(Lookahead::Term(term))) => {
            let begins = |symbol: &&Symbol| match **symbol {
                Symbol::Var(var) => firsts[var.index()].contains(&term),
                Symbol::Term(own) => own == term,
            };
            after.iter().find(|it| begins(it) || is_solid(it)).is_some_and(|it| begins(&it))
        }
    };
    let at_conflict = |rest: &[Symbol]| rest.first() == Some(&Symbol::Var(conflict.variable));
    seen.into_iter()
        .filter(|(_, rest)| at_conflict(rest) && fits(&rest[1..]))
        .map(|it| it.0)
        .collect()
}

#[test]
fn no_derivation_reaches_a_conflict_sooner_than_its_prefix() {
    let (mut confirmed, mut total) = (0, 0);
    for g in (0..250).map(random_grammar) {
        let mut prefixes = Ll1Prefixes::new(&g);
        for conflict in ll1_conflicts(&g) {
            let reaching = words_before(&g, &conflict);
            let Some(word) = prefixes.of(&conflict).and_then(|prefix| prefix.word) else {
                assert!(reaching.is_empty(), "{g:?} {conflict:?}");
                continue;
            };
            assert!(reaching.iter().all(|other| other.len() >= word.len()), "{g:?} {conflict:?}");
            total += 1;
            confirmed += usize::from(reaching.contains(&word));
        }
    }
    // The rest need longer forms than the oracle tries.
    assert!(total > 100 && confirmed * 100 > total * 90, "{confirmed} of {total}");
}

#[test]
fn a_conflict_with_follow_is_reached_where_the_lookahead_follows() {
    let g = letters("S -> xAb | yyAa\nA -> a | ε");
    let [conflict] = &ll1_conflicts(&g)[..] else { panic!() };
    assert_eq!(conflict.clash, Clash::FirstFollow(g.terminal_named("a").unwrap()));
    assert_eq!(conflict.productions, [2, 3].map(ProdId::new));
    let word = Ll1Prefixes::new(&g).of(conflict).unwrap().word.unwrap();
    assert_eq!(names(&g, &word).concat(), "yy");
    assert_eq!(table(&g).trace(&tokens(&g, "yya"), 99).outcome, Outcome::Conflict);
}

#[test]
fn a_trace_shows_each_step_and_is_bounded() {
    let g = letters("S -> aSb | ε");
    let (table, [a, b]) = (table(&g), [0, 1].map(Term::new));
    let actions = table.trace(&[a, b], 99).steps.into_iter().flat_map(|step| step.actions);
    let [grow, stop] = [0, 1].map(|id| Ll1Action::Expand(ProdId::new(id)));
    assert!(actions.eq([grow, Ll1Action::Match(a), stop, Ll1Action::Match(b), Ll1Action::Accept]));
    let expected = vec![Lookahead::Term(a), Lookahead::Term(b), Lookahead::End];
    assert_eq!(table.trace(&tokens(&g, "a?"), 99).outcome, Outcome::Rejected { expected });
    let long = table.trace(&[a; 5000], 1001);
    let last = &long.steps[1000];
    assert_eq!((long.steps.len(), last.hidden, last.stack.len()), (1001, 401, 100));
    assert_eq!(long.outcome, Outcome::Unfinished);
}
