//! `expectation` for `%expect`: each alternative that keeps the grammar out of a form.

use glc_grammar::Symbol;
use glc_grammar::analysis::Shared;
use glc_grammar::forms::{Form, Offence, Offender};
use glc_grammar::transform::Transformation;
use glc_syntax::{Argument, DirectiveKind, Span};

use super::{Cause, Code, Explanation, Finding, Search};
use crate::document::View;
use crate::page::code;

pub(super) fn find(search: &mut Search) {
    let (document, model) = (search.document, search.model);
    let mut seen = Vec::new();
    for &word in document.file.directives_of(DirectiveKind::Expect).flat_map(|line| &line.arguments)
    {
        let Some(form) = Form::from_name(document.file.name(word.name)) else {
            search.findings.push(Finding::new(
                Code::Expectation,
                word.span,
                None,
                UnknownForm(word),
            ));
            continue;
        };
        if seen.contains(&form) {
            continue;
        }
        seen.push(form);
        // What a half-typed line makes dead may come back to life.
        let is_certain = |offender: &Offender| {
            !matches!(offender.offence, Offence::NonGenerating(_) | Offence::UselessHead)
                || !document.has_errors()
        };
        for offender in form.offenders(&model.grammar).filter(is_certain) {
            let (id, cause) = (offender.production, Unmet { form, offender, stated_at: word.span });
            search.findings.push(Finding::new(
                Code::Expectation,
                model.underline(id, document.text()),
                Some(model.grammar.head(id)),
                cause,
            ));
        }
    }
}

struct UnknownForm(Argument);

impl Cause for UnknownForm {
    fn explain(&self, view: &View) -> Explanation {
        let known: Vec<&str> = Form::ALL.iter().map(|form| form.name()).collect();
        Explanation::new(view.lang.unknown_form(code(view.document.file.name(self.0.name))))
            .help(view.lang.the_forms_are(known.join(", ")))
    }
}

struct Unmet {
    form: Form,
    offender: Offender,
    stated_at: Span,
}

impl Cause for Unmet {
    fn explain(&self, view: &View) -> Explanation {
        let lang = view.lang;
        let rule = view.notation.show_production(self.offender.production);
        Explanation::new(lang.form_unmet(
            rule,
            code(self.form.name()),
            view.explain_offence(self.offender),
        ))
        .help(lang.form_definition(self.form))
        .related([(self.stated_at, lang.expected_here())])
    }

    fn remedies(&self) -> Vec<Transformation> {
        self.form.transformation().into_iter().collect()
    }
}

impl View<'_> {
    /// Why a production is not of a form, as a clause about it.
    pub fn explain_offence(&self, Offender { production, offence }: Offender) -> String {
        let (lang, notation) = (self.lang, self.notation);
        let terminal = |term| notation.show_symbol(Symbol::Term(term));
        match offence {
            Offence::EpsilonRule => lang.is_epsilon_rule(),
            Offence::EpsilonRuleOfUsedStart(user) => {
                lang.is_epsilon_rule_of_used_start(notation.show_production(user))
            }
            Offence::UnitRule => lang.is_unit_rule(),
            Offence::Cycle => lang.is_in_cycle(),
            Offence::NonGenerating(var) => lang.has_non_generating(notation.show_variable(var)),
            Offence::UselessHead => {
                lang.head_is_useless(notation.show_variable(self.grammar.head(production)))
            }
            Offence::LeftRecursive(_) => lang.is_left_recursive(),
            Offence::BeginsLike { other, shared: Shared::Prefix(len) } => lang.begins_like(
                notation.show_body(other),
                notation.show_form(&self.grammar.body(other)[..len]),
            ),
            Offence::BeginsLike {
                other,
                shared: Shared::Terminal(term) | Shared::ThroughLeftRecursion(term),
            } => lang.begins_like(notation.show_body(other), terminal(term)),
            Offence::TooLong(len) => lang.body_too_long(len),
            Offence::MisplacedTerminal(term) => lang.misplaced_terminal(terminal(term)),
            Offence::BeginsWithVariable(var) => {
                lang.begins_with_variable(notation.show_variable(var))
            }
            Offence::SeveralVariables(count) => lang.several_variables(count),
            Offence::VariableNotFirst(var) => lang.variable_not_first(notation.show_variable(var)),
            Offence::VariableNotLast(var) => lang.variable_not_last(notation.show_variable(var)),
            Offence::LoneTerminal(term) => lang.lone_terminal(terminal(term)),
        }
    }
}
