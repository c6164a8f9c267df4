//! Running a transformation on a document.

use glc_grammar::Cancel;
use glc_grammar::transform::{
    self, Declined, Method, NameStyle, Naming, Options, Outcome, Remedy, Rewrite, Transformation,
};
use glc_syntax::{DirectiveKind, spelling};

use crate::document::View;
use crate::page::{backticked, code};
use crate::{Document, Effect, Lang, Page, TextEdit, steps};

/// A transformation of the whole grammar, and how to carry it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    pub transformation: Transformation,
    pub method: Option<Method>,
    pub drop_empty_word: bool,
}

impl Request {
    pub fn new(transformation: Transformation) -> Self {
        Self { transformation, method: None, drop_empty_word: false }
    }

    /// The request of these names, or what is wrong with them.
    pub fn named(
        name: &str,
        method: Option<&str>,
        drop_empty_word: bool,
        lang: Lang,
    ) -> Result<Self, String> {
        let all = Transformation::ALL;
        let names = |keep: fn(Transformation) -> bool| {
            all.into_iter()
                .filter(|&one| keep(one))
                .map(Transformation::name)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let transformation = Transformation::from_name(name)
            .ok_or_else(|| backticked(&lang.unknown_transformation(code(name), names(|_| true))))?;
        let methods = transformation.methods();
        let find = |wanted: &str| {
            let known: Vec<&str> = methods.iter().map(|method| method.name()).collect();
            methods.iter().copied().find(|method| method.name() == wanted).ok_or_else(|| {
                match methods {
                    [] => backticked(&lang.has_no_methods(code(name))),
                    _ => {
                        backticked(&lang.unknown_method(code(name), code(wanted), known.join(", ")))
                    }
                }
            })
        };
        if drop_empty_word && !transformation.can_drop_empty_word() {
            return Err(backticked(
                &lang
                    .cannot_drop_empty_word(code(name), names(Transformation::can_drop_empty_word)),
            ));
        }
        Ok(Self { transformation, method: method.map(find).transpose()?, drop_empty_word })
    }
}

/// The result of one run, from which come both the edits and the working.
pub struct Transformed<'a> {
    view: View<'a>,
    title: String,
    outcome: Outcome,
}

impl Transformed<'_> {
    /// The edits to the document: none where there was nothing to do.
    pub fn edits(&self, cancel: &Cancel) -> Result<Vec<TextEdit>, String> {
        if self.outcome.changed {
            self.view.rewrite(&self.outcome.grammar, cancel)
        } else {
            Ok(Vec::new())
        }
    }

    pub fn grammar(&self) -> &glc_grammar::Grammar {
        &self.outcome.grammar
    }

    /// What the user should know: that there was nothing to do, or that the method changed.
    pub fn note(&self) -> Option<String> {
        let lang = self.view.lang;
        match (self.outcome.gave_way, self.outcome.method) {
            _ if !self.outcome.changed => Some(lang.nothing_to_do()),
            (Some(default), Some(used)) => {
                Some(backticked(&lang.method_gave_way(code(default.name()), code(used.name()))))
            }
            _ => None,
        }
    }

    /// The working, as a student would hand it in.
    pub fn steps(&self) -> Page {
        steps::page(&self.view, self.title.clone(), &self.outcome)
    }

    pub fn effect(&self, cancel: &Cancel) -> Result<Effect, String> {
        Ok(Effect::Edits { edits: self.edits(cancel)?, note: self.note() })
    }
}

impl Document {
    /// Runs a transformation, or says why it declines.
    pub fn transform(
        &self,
        request: Request,
        lang: Lang,
        cancel: &Cancel,
    ) -> Result<Transformed<'_>, String> {
        self.view(lang)?.transform(request, cancel)
    }
}

impl<'a> View<'a> {
    pub fn transform(self, request: Request, cancel: &Cancel) -> Result<Transformed<'a>, String> {
        let options = Options {
            method: request.method,
            drop_empty_word: request.drop_empty_word,
            ..self.options(cancel)
        };
        self.finish(
            self.lang.request_title(request),
            transform::apply(request.transformation, self.grammar, &options),
        )
    }

    pub fn apply_rewrite(
        self,
        rewrite: &Rewrite,
        title: String,
        cancel: &Cancel,
    ) -> Result<Transformed<'a>, String> {
        self.finish(title, rewrite.apply(self.grammar, &self.options(cancel)))
    }

    fn finish(
        self,
        title: String,
        result: Result<Outcome, Declined>,
    ) -> Result<Transformed<'a>, String> {
        // A file with no rule would be no grammar.
        let result = result.and_then(|outcome| {
            if outcome.grammar.production_count() > 0 {
                Ok(outcome)
            } else {
                Err(Declined::EmptyLanguage)
            }
        });
        let outcome = result.map_err(|declined| backticked(&self.explain_decline(declined)))?;
        Ok(Transformed { view: self, title, outcome })
    }

    fn options(&self, cancel: &Cancel) -> Options {
        let file = &self.document.file;
        let short = self
            .model
            .rules
            .iter()
            .filter(|rule| spelling::is_short_name(self.grammar.variable_name(rule.head)))
            .count();
        let style = match self.document.habits().uses_angles {
            _ if 2 * short > self.model.rules.len() => NameStyle::Short,
            true => NameStyle::Bnf,
            false => NameStyle::Words,
        };
        let declared = file
            .directives_of(DirectiveKind::Terminals)
            .chain(file.directives_of(DirectiveKind::Epsilon));
        let reserved = declared
            .flat_map(|line| &line.arguments)
            .map(|word| file.name(word.name).to_string())
            .collect();
        Options { naming: Naming { style, reserved }, cancel: cancel.clone(), ..Options::default() }
    }

    fn explain_decline(&self, declined: Declined) -> String {
        let (lang, notation) = (self.lang, self.notation);
        match declined {
            Declined::EmptyLanguage => {
                lang.declined_empty_language(notation.show_variable(self.grammar.start()))
            }
            Declined::OnlyEmptyWord => lang.declined_only_empty_word(),
            Declined::TooLarge { limit, remedy } => {
                let advice = match remedy {
                    Some(Remedy::Method(method)) => lang.method_would_work(code(method.name())),
                    Some(Remedy::First(first)) => lang.would_work_after(code(first.name())),
                    None => lang.no_method_works(),
                };
                lang.declined_too_large(lang.number(limit), advice)
            }
            Declined::Unfinished { variable, bound } => {
                lang.declined_unfinished(lang.number(bound), notation.show_variable(variable))
            }
            Declined::NeitherLeftNorRightLinear { not_left, not_right } => {
                let [left, right] = [not_left, not_right].map(|id| notation.show_production(id));
                let reason = match not_left == not_right {
                    true => lang.declined_neither_linear(left),
                    false => lang.declined_not_linear(left, right),
                };
                format!("{reason} {}", lang.may_still_be_regular())
            }
            Declined::NoSuchMethod(_) | Declined::NotApplicable => lang.declined_not_applicable(),
            Declined::Cancelled => lang.cancelled(),
        }
    }
}
