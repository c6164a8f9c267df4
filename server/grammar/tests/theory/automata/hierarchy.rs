use glc_grammar::hierarchy::{Class, Linearity, NoVariable, Obstacle, Reason, Rule};
use glc_grammar::{Symbol, Term, Var};
use glc_oracle::letters;

/// Classifies `S>ab aS>b`, where capitals are variables.
fn class(text: &str) -> Result<Class, NoVariable> {
    let symbol = |letter: char| match letter.is_uppercase() {
        true => Symbol::Var(Var::new(letter as usize)),
        false => Symbol::Term(Term::new(letter as usize)),
    };
    let sides: Vec<Vec<Symbol>> =
        text.split([' ', '>']).map(|side| side.chars().map(symbol).collect()).collect();
    let rules: Vec<Rule> = sides.chunks(2).map(|it| Rule { left: &it[0], right: &it[1] }).collect();
    Class::of_rules(&rules, Var::new('S' as usize))
}

#[test]
fn each_class_names_the_first_rule_that_keeps_it_from_the_next() {
    use {Class::*, Linearity::*, Reason::*};
    let at = |rule, reason| Obstacle { rule, reason };
    for (text, number, expected) in [
        ("S>abc S>aXbc Xb>bX Xc>Ybcc bY>Yb aY>aaX aY>aa", 1, ContextSensitive(at(2, HasContext))),
        ("S> S>aA aA>ab", 1, ContextSensitive(at(2, HasContext))),
        ("S>aS aS>ab S>", 0, Unrestricted(at(2, ErasesUsedStart { used_in: 0 }))),
        ("S> S>aA aA>b", 0, Unrestricted(at(2, Shrinks))),
        ("S>aA aA>ab A>", 0, Unrestricted(at(2, Shrinks))),
        ("S> S>aSb", 2, ContextFree(at(1, VariableInside))),
        ("S>a S>SS", 2, ContextFree(at(1, SeveralVariables))),
        ("S>A S>aA A>Sb", 2, ContextFree(at(2, MixedSides { side: Left, earlier: 1 }))),
        ("S>abS S>A A>", 3, Regular(Right)),
        ("S>A S>Sab A>a", 3, Regular(Left)),
    ] {
        assert_eq!((class(text), expected.number()), (Ok(expected), number), "{text}");
    }
    assert_eq!(class("S>a ab>S"), Err(NoVariable { rule: 1 }));
    assert_eq!(class(">a"), Err(NoVariable { rule: 0 }));
    assert_eq!(Class::of_grammar(&letters("S -> ε | aSb")), ContextFree(at(1, VariableInside)));
}
