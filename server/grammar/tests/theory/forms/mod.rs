use std::collections::BTreeSet;

use glc_grammar::forms::{Form, Offence};
use glc_grammar::{Grammar, ProdId, Symbol};
use glc_oracle::{letters, random_grammar, sets};

/// Whether a production is of a form, straight from the definition.
fn conforms(form: Form, g: &Grammar, id: ProdId) -> bool {
    let (head, body) = (g.head(id), g.body(id));
    let shape: String = body.iter().map(|s| if s.as_var().is_some() { 'V' } else { 't' }).collect();
    let start_is_used = g.productions().any(|id| g.body(id).contains(&Symbol::Var(g.start())));
    let is_allowed_empty = body.is_empty() && head == g.start() && !start_is_used;
    match form {
        Form::EpsilonFree => !body.is_empty() || is_allowed_empty,
        Form::UnitFree => shape != "V",
        Form::Cnf => shape == "VV" || shape == "t" || is_allowed_empty,
        Form::Gnf => shape.trim_end_matches('V') == "t" || is_allowed_empty,
        Form::Linear => matches!(shape.trim_matches('t'), "" | "V"),
        Form::LeftLinear => matches!(shape.trim_end_matches('t'), "" | "V"),
        Form::RightLinear => matches!(shape.trim_start_matches('t'), "" | "V"),
        Form::Regular => shape.is_empty() || shape == "tV",
        Form::Factored => g.productions_of(head).iter().map(|&id| g.body(id)).all(|other| {
            other == body
                || (other.first() != body.first()
                    && sets::first(g, other).is_disjoint(&sets::first(g, body)))
        }),
        Form::Proper | Form::NoLeftRecursion => unreachable!("defined on whole grammars"),
    }
}

#[test]
fn offenders_match_the_definitions() {
    for g in (0..1000).map(random_grammar) {
        let offenders =
            |form: Form| Vec::from_iter(form.offenders(&g).map(|found| found.production));
        for form in Form::ALL {
            match form {
                Form::NoLeftRecursion => assert_eq!(
                    BTreeSet::from_iter(offenders(form).into_iter().map(|id| g.head(id))),
                    sets::recursive(&g, true, false),
                    "{g:?}"
                ),
                Form::Proper => {
                    let useful = sets::useful(&g);
                    let is_sound = |id| {
                        conforms(Form::EpsilonFree, &g, id)
                            && g.body_variables(id).chain([g.head(id)]).all(|v| useful.contains(&v))
                    };
                    let is_acyclic = sets::recursive(&g, true, true).is_empty();
                    assert_eq!(
                        form.holds(&g),
                        is_acyclic && g.productions().all(is_sound),
                        "{g:?}"
                    );
                }
                _ => {
                    let expected = g.productions().filter(|&id| !conforms(form, &g, id));
                    assert_eq!(offenders(form), Vec::from_iter(expected), "{form:?} {g:?}");
                }
            }
        }
    }
}

#[test]
fn each_offender_has_its_reason() {
    let g = letters("S->ε|A|aS|SAS|a\nA->ε|AU");
    let var = |name| g.variable_named(name).unwrap();
    let a = g.terminal_named("a").unwrap();
    let offences = |form: Form| Vec::from_iter(form.offenders(&g).map(|found| found.offence));
    use Offence::*;
    let used_start = EpsilonRuleOfUsedStart(ProdId::new(2));
    assert_eq!(
        offences(Form::Cnf),
        [used_start, UnitRule, MisplacedTerminal(a), TooLong(3), EpsilonRule]
    );
    assert_eq!(offences(Form::Proper), [used_start, Cycle, EpsilonRule, NonGenerating(var("U"))]);
    assert_eq!(
        offences(Form::Regular),
        [UnitRule, SeveralVariables(3), LoneTerminal(a), SeveralVariables(2)]
    );
    assert_eq!(offences(Form::LeftLinear)[0], VariableNotFirst(var("S")));
    assert_eq!(offences(Form::Gnf)[1], BeginsWithVariable(var("A")));
}
