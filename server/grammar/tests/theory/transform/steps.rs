//! The working.

use glc_grammar::transform::{Options, Outcome, Reason, Step, Transformation, apply};
use glc_grammar::{Grammar, Var};
use glc_oracle::{letters, random_grammar, words};

use super::{LENGTH, bodies, run, spell, with_method};

/// A line for each step, without the grammars of the stages.
fn working(outcome: &Outcome) -> Vec<String> {
    let g = &outcome.grammar;
    let names = |vars: &Vec<Var>| vars.iter().map(|&var| g.variable_name(var)).collect::<String>();
    let table = |rows: &[Vec<Var>]| rows.iter().map(names).collect::<Vec<_>>().join(" ");
    let line = |step: &Step| match step {
        Step::Nullable(rounds) => format!("nullable {}", table(rounds)),
        Step::Generating(rounds) => format!("generating {}", table(rounds)),
        Step::Reachable(rounds) => format!("reachable {}", table(rounds)),
        Step::UnitChains { chains, .. } => format!("chains {}", table(chains)),
        Step::Numbering(order) => format!("numbering {}", names(order)),
        Step::Rewrote { rules, .. } => Vec::from_iter(rules.iter().map(|rule| {
            let bodies = Vec::from_iter(rule.bodies.iter().map(|body| spell(g, body)));
            format!("{} → {}", g.variable_name(rule.head), bodies.join("|"))
        }))
        .join("; "),
        Step::Finished { stage, grammar: Some(_) } => format!("{stage:?}"),
        Step::Finished { stage, grammar: None } => format!("({stage:?})"),
    };
    outcome.steps.iter().map(line).collect()
}

#[test]
fn the_tables_are_those_of_the_course() {
    let steps = |what, text| working(&run(what, &letters(text)));
    assert_eq!(
        steps(Transformation::Epsilon, "S->ACA\nA->aAa|B|C\nB->bB|b\nC->cC|ε"),
        ["nullable C A S", "Epsilon"]
    );
    assert_eq!(
        steps(Transformation::Unit, "S->aSb|A\nA->aA|B\nB->bBc|bc"),
        ["chains SAB AB B", "Unit"]
    );
    let text = "S->AC|BS|B\nA->aA|aF\nB->CF|b\nC->cC|D\nD->aD|BD|C\nE->aA|BSA\nF->bB|b";
    assert_eq!(
        steps(Transformation::Useless, text),
        ["generating BF SA E", "NonGenerating", "reachable S B", "Unreachable"]
    );
}

#[test]
fn greibach_shows_its_six_steps() {
    let steps = working(&run(Transformation::Gnf, &letters("S->AA|a\nA->SS|b")));
    assert_eq!(
        steps[8..],
        [
            "numbering SA",
            "A → AAS|aS|b",
            "A → aS|b|aSZ|bZ; Z → ASZ|AS",
            "Ascending",
            "S → aSA|bA|aSZA|bZA|a",
            "Z → aSSZ|bSZ|aSZSZ|bZSZ|aSS|bS|aSZS|bZS",
            "LeadingTerminals",
            "(TrailingVariables)"
        ]
    );
}

/// Replays the rewritten rules: they must lead from each grammar shown to the next.
fn check_replay(input: &Grammar, outcome: &Outcome) {
    let all_rules = |g: &Grammar| -> Vec<_> {
        let of = |var: Var| if var.index() < g.variable_count() { bodies(g, var) } else { vec![] };
        outcome.grammar.variables().map(of).collect()
    };
    let (mut current, mut is_itemised) = (all_rules(input), false);
    for step in &outcome.steps {
        match step {
            Step::Rewrote { reason, rules } => {
                is_itemised |= !matches!(reason, Reason::NoRulesLeft(_));
                rules.iter().for_each(|rule| current[rule.head.index()] = rule.bodies.clone());
            }
            Step::Finished { grammar: Some(grammar), stage } => {
                assert!(!is_itemised || current == all_rules(grammar), "{stage:?} on {input:?}");
                assert_eq!(words(grammar, LENGTH), words(input, LENGTH), "{stage:?} on {input:?}");
                (current, is_itemised) = (all_rules(grammar), false);
            }
            _ => {}
        }
    }
}

#[test]
fn the_steps_lead_to_the_result_through_equivalent_grammars() {
    use Transformation::*;
    for g in (0..120).map(random_grammar) {
        for what in [LeftRecursion, RightRecursion, Gnf, Cnf] {
            for &method in what.methods() {
                let options = Options { max_growth: 400, ..with_method(method) };
                apply(what, &g, &options).iter().for_each(|outcome| check_replay(&g, outcome));
            }
        }
        apply(Factor, &g, &Options::default()).iter().for_each(|outcome| check_replay(&g, outcome));
    }
}
