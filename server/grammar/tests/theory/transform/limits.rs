//! Grammars that explode, and big ones that must not.

use glc_grammar::forms::Form;
use glc_grammar::transform::{
    Declined, MAX_GROWTH, Method, Options, Remedy, Rewrite, Step, Transformation, apply,
};
use glc_grammar::{Grammar, Var};
use glc_oracle::{grammar, letters};

use super::{run, with_method};

/// `first`, then `rule(1)` to `rule(count)`.
fn family(first: &str, count: usize, rule: impl Fn(usize) -> String) -> Grammar {
    let rules: Vec<String> = (1..=count).map(rule).collect();
    grammar(&format!("{first}\n{}", rules.join("\n")))
}

fn too_large(remedy: Option<Remedy>) -> Declined {
    Declined::TooLarge { limit: MAX_GROWTH, remedy }
}

#[test]
fn thirty_nullable_variables_in_a_body_are_split_first() {
    let body: String = (1..=30).map(|n| format!(" A{n}")).collect();
    let g = family(&format!("S ->{body}"), 30, |n| format!("A{n} -> \"a{n}\" | ε"));
    assert_eq!(
        apply(Transformation::Epsilon, &g, &Options::default()).unwrap_err(),
        too_large(Some(Remedy::First(Transformation::Binarize)))
    );
    assert_eq!(
        apply(Transformation::Cnf, &g, &with_method(Method::SimplifyFirst)).unwrap_err(),
        too_large(Some(Remedy::Method(Method::BinarizeFirst)))
    );
    let cnf = run(Transformation::Cnf, &g).grammar;
    assert!(Form::Cnf.holds(&cnf) && cnf.production_count() <= 31 * 31);
    let gnf = run(Transformation::Gnf, &g);
    assert!(Form::Gnf.holds(&gnf.grammar) && gnf.gave_way == Some(Method::Textbook));
}

#[test]
fn one_nullable_variable_many_times_has_few_variants() {
    let g = letters(&format!("S->{}b\nA->a|ε", "A".repeat(200)));
    assert_eq!(run(Transformation::Epsilon, &g).grammar.production_count(), 202);
}

#[test]
fn exploding_substitution_gives_way_to_left_corners() {
    let rule = |n| format!("A{n} -> A{0} \"a\" | A{0} \"b\"", n - 1);
    let g = family("A0 -> A30 \"c\" | \"d\"", 30, rule);
    let (what, limit) = (Transformation::LeftRecursion, 20_000);
    let outcome = apply(what, &g, &Options { max_growth: limit, ..Options::default() }).unwrap();
    assert_eq!(
        (outcome.method, outcome.gave_way),
        (Some(Method::LeftCorner), Some(Method::Epsilon))
    );
    assert!(Form::NoLeftRecursion.holds(&outcome.grammar) && outcome.grammar.size() < 2 * g.size());
    assert_eq!(
        apply(what, &g, &Options { max_growth: limit, ..with_method(Method::Epsilon) })
            .unwrap_err(),
        Declined::TooLarge { limit, remedy: Some(Remedy::Method(Method::LeftCorner)) }
    );
}

#[test]
fn inlining_is_declined_where_it_explodes() {
    let g = letters(&format!("S->{}\nA->a|b", "A".repeat(60)));
    let options = Options { max_growth: 1000, ..Options::default() };
    assert_eq!(
        Rewrite::Inline(Var::new(1)).apply(&g, &options).unwrap_err(),
        Declined::TooLarge { limit: 1000, remedy: None }
    );
}

#[test]
fn a_long_chain_of_unit_rules_has_a_linear_result_and_a_cut_table() {
    let g = family("A0 -> \"a\"", 20_000, |n| format!("A{n} -> A{}", n - 1));
    let outcome = run(Transformation::Unit, &g);
    assert_eq!(outcome.grammar.production_count(), 20_001);
    let Step::UnitChains { chains, omitted } = &outcome.steps[0] else { panic!() };
    assert!(chains.len() < 200 && chains.len() + omitted == 20_001);
}

#[test]
fn a_long_ring_of_left_recursion_needs_no_deep_stack() {
    let g = family("A0 -> A20000 \"a\" | \"b\"", 20_000, |n| format!("A{n} -> A{} \"a\"", n - 1));
    let outcome = run(Transformation::LeftRecursion, &g);
    assert!(Form::NoLeftRecursion.holds(&outcome.grammar));
    assert_eq!(outcome.method, Some(Method::LeftCorner));
}

#[test]
fn cancelled_work_stops() {
    let options = Options::default();
    options.cancel.cancel();
    for what in Transformation::ALL {
        assert_eq!(apply(what, &letters("S->Sa|b"), &options).unwrap_err(), Declined::Cancelled);
    }
}
