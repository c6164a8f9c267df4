//! Known answers.

use std::collections::BTreeSet;

use glc_grammar::transform::{Declined, Method, Options, Transformation, apply};
use glc_grammar::{Grammar, Symbol, Var};
use glc_oracle::letters;

use super::{check_transformation, run, show, with_method};

/// The start symbol and the productions, with each variable called as `name` says.
fn renamed(grammar: &Grammar, name: impl Fn(Var) -> String) -> (String, BTreeSet<Vec<String>>) {
    let spell = |&symbol: &Symbol| symbol.as_var().map_or(grammar.name(symbol).into(), &name);
    let line =
        |id| [Symbol::Var(grammar.head(id))].iter().chain(grammar.body(id)).map(spell).collect();
    (name(grammar.start()), grammar.productions().map(line).collect())
}

/// Tries every way to give the new variables of `result` the names of those of `expected`.
fn is_same_but_for_new_names(input: &Grammar, result: &Grammar, expected: &Grammar) -> bool {
    let new_in = |grammar: &Grammar| -> Vec<Var> {
        let is_new = |&var: &Var| input.variable_named(grammar.variable_name(var)).is_none();
        grammar.variables().filter(|&var| grammar.is_defined(var)).filter(is_new).collect()
    };
    let (ours, theirs) = (new_in(result), new_in(expected));
    let wanted = renamed(expected, |var| expected.variable_name(var).into());
    let mut orders: Vec<Vec<Var>> = vec![Vec::new()];
    for &var in &theirs {
        let insert = |order: Vec<Var>| {
            (0..=order.len()).map(move |at| [&order[..at], &[var], &order[at..]].concat())
        };
        orders = orders.into_iter().flat_map(insert).collect();
    }
    ours.len() == theirs.len()
        && result.production_count() == expected.production_count()
        && orders.iter().any(|order| {
            let name = |var| match ours.iter().position(|&new| new == var) {
                Some(at) => expected.variable_name(order[at]).into(),
                None => result.variable_name(var).into(),
            };
            renamed(result, name) == wanted
        })
}

#[test]
fn the_fixtures_hold() {
    let table: toml::Table =
        include_str!("../../../../../fixtures/transformations.toml").parse().unwrap();
    for case in table["case"].as_array().unwrap() {
        let field = |key| case.get(key).and_then(|value| value.as_str());
        let arguments: Vec<&str> = field("run").unwrap().split(' ').collect();
        let what = Transformation::from_name(arguments[0]).unwrap();
        let options = Options {
            method: arguments.get(2).map(|name| Method::from_name(name).unwrap()),
            drop_empty_word: arguments.contains(&"--drop-empty-word"),
            ..Options::default()
        };
        let input = letters(field("text").unwrap());
        let result = apply(what, &input, &options);
        assert_eq!(result.is_err(), case.get("fails").is_some(), "{case}: {result:?}");
        let Ok(outcome) = result else { continue };
        check_transformation(what, &input, &options, &outcome);
        if let Some(expected) = field("gives").map(letters) {
            let same = is_same_but_for_new_names(&input, &outcome.grammar, &expected);
            assert!(same, "{case}: {}", show(&outcome.grammar));
        }
    }
}

#[test]
fn results_stand_in_textbook_order_under_textbook_names() {
    use Transformation as T;
    for (what, text, expected) in [
        (
            T::Epsilon,
            "S->ACA\nA->a|C\nC->c|ε",
            "S → ACA | CA | AA | AC | A | C | ε; A → a | C; C → c",
        ),
        (T::Epsilon, "S->aSbS|ε", "S' → S | ε; S → aSbS | abS | aSb | ab"),
        (T::Epsilon, "S->SB\nB->ε", "S → S"),
        (T::Epsilon, "S->SB|a\nB->b|ε", "S → SB | a; B → b"),
        (T::Epsilon, "S->SS|ε", "S → ε"),
        (T::Epsilon, "S->aA|b|a\nA->c|ε", "S → aA | b | a; A → c"),
        (T::Epsilon, "S->aA\nA->c|ε\nS->b\nA->d", "S → aA | a; A → c; S → b; A → d"),
        (T::Epsilon, "S->AU\nA->a|ε", "S → AU | U; A → a"),
        (T::Unit, "S->aSb|A|c\nA->aA|B\nB->b", "S → aSb | aA | b | c; A → aA | b; B → b"),
        (T::LeftRecursion, "E->E+T|T\nT->T*a|a", "E → TE'; E' → +TE' | ε; T → aT'; T' → *aT' | ε"),
        (T::LeftRecursion, "S->Aa|b\nA->Ac|Sd|ε", "S → Aa | b; A → bdA' | A'; A' → cA' | adA' | ε"),
        (
            T::LeftRecursion,
            "S->WSx|y\nW->wW|ε",
            "S → W'SxS' | yS'; S' → xS' | ε; W → wW | ε; W' → wW",
        ),
        (T::RightRecursion, "S->abS|c", "S → S'c; S' → S'ab | ε"),
        (
            T::Factor,
            "S->Ab|ab|baA\nA->aab|b",
            "S → aS' | bS''; S' → abb | b; S'' → b | aA; A → aab | b",
        ),
        (T::Factor, "E->E+a|a", "E → aE'; E' → +aE' | ε"),
        (T::Terminals, "S->aSb|A\nA->a", "S → X_aSX_b | A; A → a; X_a → a; X_b → b"),
        (T::Binarize, "S->abcd|ecd\nA->dbcd", "S → aS1 | eS2; S1 → bS2; S2 → cd; A → dS1"),
        (T::RightLinear, "S->Sa|ε", "S → aS | ε"),
        (T::Regular, "S->abS|c", "S → aS1 | cF; S1 → bS; F → ε"),
    ] {
        assert_eq!(show(&run(what, &letters(text)).grammar), expected, "{what:?} on {text}");
    }
}

#[test]
fn each_refusal_names_its_cause() {
    use Transformation as T;
    let declined = |what, text, options| apply(what, &letters(text), &options).unwrap_err();
    let dropping = Options { drop_empty_word: true, ..Options::default() };
    assert_eq!(declined(T::Cnf, "S->Sa", Options::default()), Declined::EmptyLanguage);
    assert_eq!(declined(T::Epsilon, "S->ε|aU", dropping), Declined::OnlyEmptyWord);
    assert_eq!(
        declined(T::Unit, "S->a", with_method(Method::Textbook)),
        Declined::NoSuchMethod(Method::Textbook)
    );
    assert!(matches!(
        declined(T::Regular, "S->Sa|b|aS", Options::default()),
        Declined::NeitherLeftNorRightLinear { not_left, not_right }
            if (not_left.index(), not_right.index()) == (2, 0)
    ));
    assert!(matches!(
        declined(T::Factor, "S->cT\nT->A|B\nA->aAb|c\nB->aBbb|d", Options::default()),
        Declined::Unfinished { variable, .. } if variable.index() == 1
    ));
}
