//! Facts shown in the text itself: inlay hints after rules, and the lens over the first.

use glc_syntax::Span;

use crate::page::unmarked;
use crate::{Document, Lang};

const SHOWN_MEMBERS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Annotation {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InlayOptions {
    pub nullable: bool,
    pub first: bool,
    pub follow: bool,
}

impl Document {
    /// A hint after each variable's first rule, for the rules that end within `span`.
    pub fn inlay_hints(&self, span: Span, options: InlayOptions, lang: Lang) -> Vec<Annotation> {
        let view = self.partial_view(lang).filter(|_| !self.is_beyond_context_free());
        let Some(view) = view else { return Vec::new() };
        let rules =
            view.model.rules.iter().filter(|rule| span.covers(Span::empty(rule.span.end())));
        let hint = |rule: &crate::model::RuleSite| {
            let var = rule.head;
            let parts = [
                (options.nullable && view.grammar.nullable().contains(var))
                    .then(|| lang.nullable().to_lowercase()),
                options.first.then(|| format!("FIRST {}", view.show_first(var, SHOWN_MEMBERS))),
                options.follow.then(|| format!("FOLLOW {}", view.show_follow(var, SHOWN_MEMBERS))),
            ];
            let text = unmarked(&parts.into_iter().flatten().collect::<Vec<_>>().join(" · "));
            (!text.is_empty()).then(|| Annotation { span: Span::empty(rule.span.end()), text })
        };
        rules
            .filter(|rule| view.model.anchor(rule.head) == rule.head_span)
            .filter_map(hint)
            .collect()
    }

    /// The grammar's size, language and forms, on the head of the first rule.
    pub fn lens(&self, lang: Lang) -> Option<Annotation> {
        let view = self.partial_view(lang)?;
        let mut parts = vec![view.size()];
        if let Some(general) = self.general_grammar() {
            parts = vec![general.size(lang), general.placement(lang).name(lang)];
        } else if !self.has_errors() {
            parts.push(lang.language_is(lang.language_size(view.grammar.language())));
            parts.extend(Some(view.forms().join(", ")).filter(|forms| !forms.is_empty()));
        }
        Some(Annotation { span: view.model.rules[0].head_span, text: parts.join(" · ") })
    }
}
