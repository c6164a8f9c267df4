//! Whether a language is empty, finite or infinite.

use crate::graph::{Components, Digraph};
use crate::{Grammar, ProdId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Empty,
    Finite,
    Infinite,
}

/// Infinite exactly where a useful `A ⇒+ αAβ` has a non-empty word in `αβ`. Linear time.
pub(super) fn classify(grammar: &Grammar) -> Language {
    if !grammar.generating().contains(grammar.start()) {
        return Language::Empty;
    }
    let useful: Vec<ProdId> =
        grammar.productions().filter(|&id| grammar.is_useful_production(id)).collect();
    let edges = useful.iter().flat_map(|&id| {
        grammar.body_variables(id).map(move |var| (grammar.head(id).index(), var.index() as u32))
    });
    let components = Components::new(&Digraph::new(grammar.variable_count(), edges));
    let component_of_head = |id| components.of(grammar.head(id).index());

    // Whether the variables of a component derive a non-empty word. Lower components come first.
    let mut has_letters = vec![false; components.len()];
    let yields_letters = |has_letters: &[bool], symbol: &Symbol| match symbol {
        Symbol::Var(var) => has_letters[components.of(var.index())],
        Symbol::Term(_) => true,
    };
    let mut bottom_up = useful.clone();
    bottom_up.sort_by_key(|&id| component_of_head(id));
    for id in bottom_up {
        if grammar.body(id).iter().any(|symbol| yields_letters(&has_letters, symbol)) {
            has_letters[component_of_head(id)] = true;
        }
    }

    let pumps = |&id: &ProdId| {
        let comes_back = |var: crate::Var| components.of(var.index()) == component_of_head(id);
        let growing = grammar.body(id).iter().filter(|symbol| yields_letters(&has_letters, symbol));
        grammar.body_variables(id).any(comes_back) && growing.count() > 1
    };
    if useful.iter().any(pumps) { Language::Infinite } else { Language::Finite }
}
