//! The grammar and its analysis as JSON. Scripts rely on these keys.

use glc_grammar::analysis::{Language, Side};
use glc_grammar::{Grammar, Symbol, TermSet, Var};
use serde_json::{Map, Value, json};

use crate::{Document, Lang};

impl Document {
    /// The productions that could be read. `start` is null where there is no rule.
    pub fn grammar_json(&self) -> Value {
        let Some(grammar) = self.grammar() else {
            return json!({ "start": null, "productions": [] });
        };
        let symbol = |&symbol: &Symbol| match symbol {
            Symbol::Var(_) => json!({ "v": grammar.name(symbol) }),
            Symbol::Term(_) => json!({ "t": grammar.name(symbol) }),
        };
        let production = |id| json!({ "head": grammar.variable_name(grammar.head(id)), "body": Value::from_iter(grammar.body(id).iter().map(symbol)) });
        json!({ "start": grammar.variable_name(grammar.start()), "productions": Value::from_iter(grammar.productions().map(production)) })
    }

    /// None where the file has no rule.
    pub fn analysis_json(&self) -> Option<Value> {
        let view = self.partial_view(Lang::default())?;
        let grammar = view.grammar;
        Some(json!({
            "start": grammar.variable_name(grammar.start()),
            "variables": names(grammar, grammar.variables()),
            "terminals": Value::from_iter(grammar.terminals().map(|term| grammar.terminal_name(term))),
            "nullable": names(grammar, grammar.nullable().iter()),
            "generating": names(grammar, grammar.generating().iter()),
            "reachable": names(grammar, grammar.reachable().iter()),
            "useful": names(grammar, grammar.useful().iter()),
            "left_recursive": names(grammar, grammar.recursion(Side::Left).iter()),
            "right_recursive": names(grammar, grammar.recursion(Side::Right).iter()),
            "cyclic": names(grammar, grammar.recursion(Side::Both).iter()),
            "first": sets(grammar, |var| grammar.first().of(var)),
            "follow": sets(grammar, |var| grammar.follow().of(var)),
            "ends": names(grammar, grammar.variables().filter(|&var| grammar.follow().ends(var))),
            "language": match grammar.language() {
                Language::Empty => "empty",
                Language::Finite => "finite",
                Language::Infinite => "infinite",
            },
            "forms": view.forms(),
        }))
    }
}

fn names(grammar: &Grammar, variables: impl Iterator<Item = Var>) -> Value {
    variables.map(|var| grammar.variable_name(var)).collect()
}

fn sets<'a>(grammar: &Grammar, set_of: impl Fn(Var) -> &'a TermSet) -> Map<String, Value> {
    let entry = |var| {
        (
            grammar.variable_name(var).into(),
            set_of(var).iter().map(|term| grammar.terminal_name(term)).collect(),
        )
    };
    grammar.variables().map(entry).collect()
}
