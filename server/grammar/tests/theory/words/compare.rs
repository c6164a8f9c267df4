use glc_grammar::automata::Which;
use glc_grammar::words::{Comparison, Equivalent, compare, compare_nonempty};
use glc_grammar::{Builder, Grammar, Stop, Symbol};
use glc_oracle::{letters, random_grammar, words};

use super::oracle::*;

/// `g` under other variable names, with its symbols and productions in another order, and
/// without the production `dropped`.
fn disguised(g: &Grammar, dropped: Option<usize>) -> Grammar {
    let mut builder = Builder::new();
    let mut variables: Vec<_> =
        g.variables().map(|var| builder.add_variable(format!("V{}", var.index()))).collect();
    let mut terminals: Vec<_> =
        g.terminals().rev().map(|term| builder.add_terminal(g.terminal_name(term))).collect();
    variables.reverse();
    terminals.reverse();
    for id in g.productions().rev().filter(|id| Some(id.index()) != dropped) {
        let body = g.body(id).iter().map(|&symbol| match symbol {
            Symbol::Var(var) => Symbol::Var(variables[var.index()]),
            Symbol::Term(term) => Symbol::Term(terminals[term.index()]),
        });
        builder.add_production(variables[g.head(id).index()], body);
    }
    builder.build(variables[g.start().index()])
}

fn compared(first: &str, second: &str) -> Comparison {
    compare(&letters(first), &letters(second), None, &mut command_budget()).unwrap()
}

#[test]
fn verdicts_match_the_oracle() {
    let mut seen = [0; 3];
    for seed in 0..2000 {
        let first = random_grammar(seed);
        let second = match seed % 4 {
            0 => random_grammar(seed + 5000),
            _ => disguised(&first, Some(seed as usize % first.production_count())),
        };
        let pair = if seed % 3 == 0 { [second, first] } else { [first, second] };
        let [one, other] = pair.each_ref().map(|g| words(g, 5));
        let shortest = one.symmetric_difference(&other).min_by_key(|word| word.len());
        match compare(&pair[0], &pair[1], Some(5), &mut command_budget()).unwrap() {
            Comparison::Different { only_in, word, tree } => {
                seen[0] += 1;
                let g = &pair[only_in as usize];
                check_tree(g, &tree, &word);
                assert_eq!(shortest, (word.len() <= 5).then_some(&names(g, &word)), "{pair:?}");
                assert!(!words(&pair[1 - only_in as usize], word.len()).contains(&names(g, &word)));
            }
            Comparison::Equivalent(_) => {
                seen[1] += 1;
                assert_eq!(one, other, "{pair:?}");
            }
            Comparison::Unknown { length } => {
                seen[2] += 1;
                assert_eq!((shortest, length), (None, Some(5)), "{pair:?}");
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn the_empty_word_can_be_left_out() {
    let mut differences = 0;
    for seed in 0..500 {
        let first = random_grammar(seed);
        let second = disguised(&first, Some(seed as usize % first.production_count()));
        let [one, other] = [&first, &second].map(|g| words(g, 4));
        let differing = one.symmetric_difference(&other).map(Vec::len);
        let found = match compare_nonempty(&first, &second, Some(4), &mut command_budget()) {
            Ok(Comparison::Different { only_in, word, tree }) => {
                check_tree([&first, &second][only_in as usize], &tree, &word);
                differences += 1;
                Some(word.len()).filter(|&len| len <= 4)
            }
            _ => None,
        };
        assert_eq!(found, differing.filter(|&len| len > 0).min(), "{first:?}");
    }
    assert!(differences > 20);
}

#[test]
fn names_and_order_make_no_difference() {
    let chain: String = (0..20_000).map(|i| format!("A{i} -> \"a\" A{} \"b\"\n", i + 1)).collect();
    let chain = glc_oracle::grammar(&format!("{chain}A20000 -> A0 | ε"));
    for g in (0..500).map(random_grammar).chain([chain]) {
        let verdict = compare(&g, &disguised(&g, None), None, &mut command_budget());
        assert_eq!(verdict, Ok(Comparison::Equivalent(Equivalent::SameRules)));
    }
}

#[test]
fn finite_and_regular_languages_are_decided() {
    let equivalent = Comparison::Equivalent;
    assert_eq!(compared("S -> abS | a", "S -> Sba | a"), equivalent(Equivalent::Automata));
    let finite = compared("S -> AA\nA -> a | b", "S -> aa | ab | ba | bb");
    assert_eq!(finite, equivalent(Equivalent::FiniteLanguages));
    let long = format!("S -> aS | bS | ε | {}c", "a".repeat(70));
    let Comparison::Different { only_in, word, .. } = compared("S -> Sa | Sb | ε", &long) else {
        panic!()
    };
    assert_eq!((only_in, word.len()), (Which::Second, 71));
}

#[test]
fn course_grammars_are_compared_beyond_length_twelve() {
    let first = letters("S -> aSbS | bSaS | SS | ε");
    let second = letters("S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB");
    let verdict = compare(&first, &second, None, &mut steps(glc_grammar::Budget::BACKGROUND));
    assert!(matches!(verdict, Ok(Comparison::Unknown { length: Some(12..) })), "{verdict:?}");
    assert_eq!(compare(&first, &second, None, &mut cancelled()), Err(Stop::Cancelled));
}
