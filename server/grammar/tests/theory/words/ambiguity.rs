use glc_grammar::tables::Method;
use glc_grammar::words::{Ambiguity, Unambiguous, ambiguity};
use glc_grammar::{Budget, Grammar, ProdId, Stop};
use glc_oracle::{grammar, letters, random_grammar};

use super::oracle::*;

fn in_background(g: &Grammar) -> Ambiguity {
    ambiguity(g, None, &mut steps(Budget::BACKGROUND)).unwrap()
}

/// The word, and the numbers of the productions where its trees part.
fn witness(g: &Grammar) -> (String, [usize; 2]) {
    let Ambiguity::Ambiguous { word, fork, .. } = in_background(g) else { panic!("{g:?}") };
    let mut productions = fork.productions.map(ProdId::index);
    productions.sort_unstable();
    (names(g, &word).join(" "), productions)
}

#[test]
fn verdicts_match_the_oracle() {
    let mut seen = [0; 3];
    for g in (0..2000).map(random_grammar) {
        let mut counter = Counter::new(&g, 5);
        let ambiguous = language(&g, 5).into_iter().filter(|word| counter.is_ambiguous(word));
        let shortest = ambiguous.map(|word| word.len()).min();
        match ambiguity(&g, Some(5), &mut command_budget()).unwrap() {
            Ambiguity::Ambiguous { word, trees, fork } => {
                seen[0] += 1;
                assert_eq!(Some(word.len()), shortest, "{g:?}");
                trees.iter().for_each(|tree| check_tree(&g, tree, &word));
                assert_ne!(trees[0], trees[1]);
                let nodes = trees.each_ref().map(|tree| &tree.nodes()[fork.node]);
                assert_eq!(nodes.map(|node| node.production), fork.productions.map(Some));
                assert_eq!((nodes[0].symbol, &nodes[0].span), (nodes[1].symbol, &nodes[1].span));
            }
            Ambiguity::Unambiguous(_) => {
                seen[1] += 1;
                assert_eq!(shortest, None, "{g:?}");
            }
            Ambiguity::Unknown { length } => {
                seen[2] += 1;
                assert_eq!((shortest, length), (None, Some(5)), "{g:?}");
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn the_course_examples_are_found_in_the_background() {
    assert_eq!(witness(&letters("S -> aS | aSbS | ε")), ("a a b".into(), [0, 1]));
    let dangling_else = grammar(
        r#"I -> "if" E "then" I | "if" E "then" I "else" I | "other"
           E -> "e""#,
    );
    let word = "if e then if e then other else other";
    assert_eq!(witness(&dangling_else), (word.into(), [0, 1]));
    let with_levels = letters(
        "E -> T | E+T\nT -> F | T×F\nF -> I | N | (E)\nI -> a | b | Ia | Ib
         N -> 0 | 1 | N0 | N1 | -N | +N",
    );
    assert_eq!(witness(&with_levels), ("+ 0 0".into(), [13, 16]));
    assert_eq!(witness(&letters("S -> z | a | A\nA -> a | z")).0, "z");
}

#[test]
fn a_large_alphabet_does_not_hide_a_witness() {
    let all = ('a'..='z').map(String::from).collect::<Vec<_>>().join(" | ");
    let g = letters(&format!("E -> E+E | I\nI -> L | IL\nL -> {all}"));
    assert_eq!(witness(&g), ("a + a + a".into(), [0, 0]));
}

#[test]
fn each_proof_is_used() {
    for (text, proof) in [
        ("S -> SS", Unambiguous::EmptyLanguage),
        ("S -> aSb | ε | ε | aD\nU -> UU | a", Unambiguous::Ll1),
        ("E -> E+a | a", Unambiguous::Lr(Method::Lalr1)),
        ("S -> aAd | bBd | aBe | bAe | Sx\nA -> c\nB -> c", Unambiguous::Lr(Method::Lr1)),
        ("S -> Axa | Bxb\nA -> c\nB -> c", Unambiguous::FiniteLanguage),
    ] {
        assert_eq!(in_background(&letters(text)), Ambiguity::Unambiguous(proof), "{text}");
    }
}

#[test]
fn a_search_that_stops_never_claims_the_length_of_a_witness() {
    let g = letters("S -> aSa | bSb | cAc\nA -> cccccB | Bccccc\nB -> c");
    let verdicts = (0..60).map(|it| ambiguity(&g, None, &mut steps(25 * it)).unwrap());
    let lengths = verdicts.filter_map(|verdict| match verdict {
        Ambiguity::Unknown { length } => Some(length),
        _ => None,
    });
    assert_eq!(lengths.max(), Some(Some(7)));
    let palindromes = letters("S -> aSa | bSb | ε");
    assert!(matches!(in_background(&palindromes), Ambiguity::Unknown { length: Some(20..) }));
    assert_eq!(ambiguity(&palindromes, None, &mut cancelled()), Err(Stop::Cancelled));
    let too_long = doubling(40, "\"a\" | B\nB -> \"a\"");
    assert_eq!(in_background(&too_long), Ambiguity::Unknown { length: Some((1 << 40) - 1) });
}
