//! The names of new variables.

use std::collections::BTreeSet;

use glc_grammar::Grammar;
use glc_grammar::transform::{NameStyle, Naming, Options, Transformation, apply};
use glc_oracle::{grammar, letters};

fn new_names(
    what: Transformation,
    g: &Grammar,
    style: NameStyle,
    reserved: &[&str],
) -> Vec<String> {
    let naming = Naming { style, reserved: reserved.iter().map(|&name| name.into()).collect() };
    let result = apply(what, g, &Options { naming, ..Options::default() }).unwrap().grammar;
    result
        .variables()
        .skip(g.variable_count())
        .map(|var| result.variable_name(var).into())
        .collect()
}

#[test]
fn names_follow_the_style() {
    let g = grammar(r#"<an expr'> -> <an expr'> "+" "id" | "id""#);
    let names = |what, style| new_names(what, &g, style, &[]);
    assert_eq!(names(Transformation::LeftRecursion, NameStyle::Short), ["A'"]);
    assert_eq!(names(Transformation::LeftRecursion, NameStyle::Words), ["an_expr_tail"]);
    assert_eq!(names(Transformation::LeftRecursion, NameStyle::Bnf), ["an expr tail"]);
    assert_eq!(names(Transformation::Cnf, NameStyle::Short), ["X1", "X2", "A1"]);
    assert_eq!(names(Transformation::Terminals, NameStyle::Words), ["plus_token", "id_token"]);
}

#[test]
fn names_avoid_variables_terminals_and_reserved_names() {
    let g = grammar(r#"S -> S "S''" | S' | "S_tail""#);
    assert_eq!(new_names(Transformation::LeftRecursion, &g, NameStyle::Short, &["Z"]), ["Y"]);
    assert_eq!(
        new_names(Transformation::LeftRecursion, &g, NameStyle::Words, &["S_tail2"]),
        ["S_tail3"]
    );
}

#[test]
fn many_short_names_stay_short_and_never_end_in_a_digit_that_could_be_a_terminal() {
    for (letter, ending) in [("a", ""), ("1", "'")] {
        let g = letters(&format!("A->{}", letter.repeat(30_000)));
        let names = new_names(Transformation::Binarize, &g, NameStyle::Short, &[]);
        assert_eq!(names.iter().collect::<BTreeSet<_>>().len(), 29_998);
        for name in names.iter().filter(|name| name.len() > 1) {
            let number = name.strip_prefix('A').and_then(|rest| rest.strip_suffix(ending));
            assert!(number.unwrap().parse::<usize>().unwrap() < 30_000, "{name}");
        }
    }
}
