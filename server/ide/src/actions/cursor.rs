//! The rewrites of the symbol, alternative or selection at the cursor.

use glc_grammar::analysis::Occurrence;
use glc_grammar::transform::Rewrite;
use glc_grammar::{ProdId, Var};
use glc_syntax::Span;

use super::{Action, Effect};
use crate::document::View;

const OFFERED_CONTRACTIONS: usize = 3;

struct Menu<'a> {
    view: View<'a>,
    actions: Vec<Action<'a>>,
}

pub(super) fn actions(view: View<'_>, span: Span) -> Vec<Action<'_>> {
    let mut menu = Menu { view, actions: Vec::new() };
    let written = span.of(view.document.text());
    let start = span.start()
        + (written.len() - written.trim_start().len()) * usize::from(!written.trim().is_empty());
    let production = view.model.production_at(start);
    if let Some(production) = production {
        menu.selection(production, Span::new(start, start + written.trim().len()));
    }
    if let Some(rule) = view.model.rule_at(start) {
        let chosen =
            rule.productions().filter(|&id| view.model.alternative(id).touches(span)).collect();
        menu.rule(rule.head, chosen);
    }
    if let Some(production) = production {
        menu.alternative(production, start);
    }
    if let Some(var) =
        view.document.variable_at(start).and_then(|symbol| view.model.variable_named(symbol.name))
    {
        menu.offer(
            "inline.glc.variable",
            Rewrite::Inline(var),
            view.lang.inline_variable(view.notation.show_variable(var)),
        );
    }
    if view.model.helpers().next().is_some() {
        let run = move |cancel: &_| view.expand_ebnf(cancel).map(Effect::from);
        menu.actions.push(Action::new(
            view.lang.expand_ebnf(),
            "refactor.rewrite.glc.expand-ebnf",
            run,
        ));
    }
    menu.actions
}

impl Menu<'_> {
    fn offer(&mut self, kind: &str, rewrite: Rewrite, title: String) {
        let view = self.view;
        if rewrite.would_change(view.grammar) {
            let heading = title.clone();
            let run = move |cancel: &_| {
                view.apply_rewrite(&rewrite, heading.clone(), cancel)?.effect(cancel)
            };
            self.actions.push(Action::new(title, format!("refactor.{kind}"), run));
        }
    }

    fn selection(&mut self, production: ProdId, selected: Span) {
        let spans = self.view.model.occurrences(production);
        let range = spans.partition_point(|span| span.start() < selected.start())
            ..spans.partition_point(|span| span.end() <= selected.end());
        if range.start < range.end && self.view.model.alternative(production).covers(selected) {
            let title = self.view.lang.extract_variable(
                self.view.notation.show_form(&self.view.grammar.body(production)[range.clone()]),
            );
            self.offer("extract.glc.variable", Rewrite::Extract { production, range }, title);
        }
    }

    /// `chosen` are the alternatives of `head` that the cursor or selection touches.
    fn rule(&mut self, head: Var, chosen: Vec<ProdId>) {
        let View { grammar, notation, lang, .. } = self.view;
        let name = notation.show_variable(head);
        self.offer(
            "rewrite.glc.variable-left-recursion",
            Rewrite::LeftRecursion(head),
            lang.remove_left_recursion_of(&name),
        );
        self.offer(
            "rewrite.glc.precedence",
            Rewrite::Precedence(head),
            lang.add_precedence_levels(&name),
        );
        let mut overlaps = grammar.overlaps().iter().filter(|overlap| overlap.head == head);
        let group = match chosen[..] {
            [] => overlaps.next().map(|overlap| overlap.productions.clone()),
            [only] => overlaps
                .find(|overlap| overlap.productions.contains(&only))
                .map(|overlap| overlap.productions.clone()),
            _ => Some(chosen),
        };
        if let Some(group) = group {
            let title = lang
                .factor_alternatives(lang.list(group.iter().map(|&id| notation.show_body(id)), 3));
            self.offer("rewrite.glc.factor-alternatives", Rewrite::Factor(group), title);
        }
    }

    fn alternative(&mut self, production: ProdId, offset: usize) {
        let View { grammar, notation, lang, model, .. } = self.view;
        let rule = notation.show_production(production);
        self.offer(
            "rewrite.glc.remove-epsilon-rule",
            Rewrite::EpsilonRule(production),
            lang.remove_epsilon_rule(&rule),
        );
        self.offer(
            "rewrite.glc.remove-unit-rule",
            Rewrite::UnitRule(production),
            lang.remove_unit_rule(&rule),
        );
        let mut places = model.placed(production).enumerate();
        let Some((position, (symbol, _))) = places.rfind(|(_, (symbol, span))| {
            symbol.as_var().is_some() && span.touches(Span::empty(offset))
        }) else {
            return;
        };
        let at = Occurrence { production, position: position as u32 };
        if grammar.body(production).len() > 1 {
            self.offer(
                "inline.glc.substitute",
                Rewrite::Substitute(at),
                lang.substitute_here(notation.show_symbol(symbol)),
            );
        }
        let expansions = Rewrite::contractions(grammar, at).take(OFFERED_CONTRACTIONS);
        for rewrite in expansions.chain([Rewrite::ContractToWord(production)]) {
            if let Some((head, body)) = rewrite.contracted_rule(grammar) {
                self.offer(
                    "rewrite.glc.contract",
                    rewrite,
                    lang.add_contracted_rule(notation.show_rule(head, &body)),
                );
            }
        }
    }
}
