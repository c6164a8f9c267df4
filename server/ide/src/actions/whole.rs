//! The transformations of the whole grammar, as actions.

use glc_grammar::transform::{Method, Transformation};

use super::{Action, Effect, QUICK_FIX};
use crate::Request;
use crate::diagnostics::Finding;
use crate::document::View;

fn apply<'a>(view: View<'a>, request: Request, kind: String) -> Action<'a> {
    Action::new(view.lang.request_title(request), kind, move |cancel| {
        view.transform(request, cancel)?.effect(cancel)
    })
}

fn show_steps<'a>(view: View<'a>, request: Request, kind: String) -> Action<'a> {
    let title = view.lang.show_the_steps(view.lang.request_title(request));
    let run = move |cancel: &_| Ok(Effect::Page(view.transform(request, cancel)?.steps()));
    Action { shows_page: true, ..Action::new(title, kind, run) }
}

/// One action for each transformation that removes some of `findings`.
fn for_remedies<'a>(
    view: View<'a>,
    findings: &[&Finding],
    make: fn(View<'a>, Request, String) -> Action<'a>,
    each: usize,
) -> Vec<Action<'a>> {
    let mut actions: indexmap::IndexMap<Transformation, Action> = indexmap::IndexMap::new();
    for finding in findings {
        for remedy in finding
            .remedies()
            .into_iter()
            .take(each)
            .filter(|remedy| remedy.would_change(view.grammar))
        {
            let action = actions
                .entry(remedy)
                .or_insert_with(|| make(view, Request::new(remedy), QUICK_FIX.into()));
            action.fixes.push((finding.code, finding.span));
        }
    }
    actions.into_values().collect()
}

pub(super) fn quick_fixes<'a>(view: View<'a>, findings: &[&Finding]) -> Vec<Action<'a>> {
    for_remedies(view, findings, apply, usize::MAX)
}

pub(super) fn steps_of_quick_fixes<'a>(view: View<'a>, findings: &[&Finding]) -> Vec<Action<'a>> {
    for_remedies(view, findings, show_steps, 1)
}

/// Every transformation that has work to do, then its other textbook method, then all their steps.
pub(super) fn refactorings(view: View<'_>) -> Vec<Action<'_>> {
    let mut requests = Vec::new();
    let mut variants = Vec::new();
    for transformation in
        Transformation::ALL.into_iter().filter(|one| one.would_change(view.grammar))
    {
        let request = Request::new(transformation);
        requests.push(request);
        let methods =
            transformation.methods().iter().skip(1).filter(|&&method| method != Method::LeftCorner);
        variants.extend(methods.map(|&method| Request { method: Some(method), ..request }));
    }
    let kind = |family: &str, request: &Request| {
        let method = request.method.map_or(String::new(), |method| format!(".{}", method.name()));
        format!("{family}.{}{method}", request.transformation.name())
    };
    let edits = requests
        .iter()
        .chain(&variants)
        .map(|request| apply(view, *request, kind("refactor.rewrite.glc", request)));
    edits
        .chain(
            requests
                .iter()
                .map(|request| show_steps(view, *request, kind("source.glc.steps", request))),
        )
        .collect()
}
