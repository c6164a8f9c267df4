//! `non-factored`: alternatives that can begin alike.

use glc_grammar::Symbol;
use glc_grammar::analysis::{Overlap, Shared};
use glc_grammar::transform::Transformation;

use super::{Cause, Code, Explanation, Finding, Search};
use crate::document::View;

const SHOWN_ALTERNATIVES: usize = 3;

pub(super) fn find(search: &mut Search) {
    let mut index = 0;
    for same_head in search.model.grammar.overlaps().chunk_by(|a, b| a.head == b.head) {
        for (rank, overlap) in same_head.iter().enumerate() {
            let span = search.model.alternative(overlap.productions[0]);
            let finding = Finding::new(
                Code::NonFactored,
                span,
                Some(overlap.head),
                NonFactored { index, shared: overlap.shared },
            );
            let follows_from_recursion = matches!(overlap.shared, Shared::ThroughLeftRecursion(_));
            search.findings.push(if follows_from_recursion {
                finding.into_hint()
            } else {
                finding.ranked(rank)
            });
            index += 1;
        }
    }
}

struct NonFactored {
    /// In the grammar's overlaps.
    index: usize,
    shared: Shared,
}

impl Cause for NonFactored {
    fn explain(&self, view: &View) -> Explanation {
        let View { grammar, notation, lang, model, .. } = *view;
        let Overlap { head, productions, shared } = &grammar.overlaps()[self.index];
        let head = notation.show_variable(*head);
        let bodies =
            lang.list(productions.iter().map(|&id| notation.show_body(id)), SHOWN_ALTERNATIVES);
        let common = match *shared {
            Shared::Prefix(len) => notation.show_form(&grammar.body(productions[0])[..len]),
            Shared::Terminal(term) | Shared::ThroughLeftRecursion(term) => {
                notation.show_symbol(Symbol::Term(term))
            }
        };
        let (message, help) = match shared {
            Shared::Prefix(_) => {
                (lang.shared_prefix(head, bodies, &common), lang.non_factored_help())
            }
            Shared::Terminal(_) => {
                (lang.shared_terminal(head, bodies, &common), lang.non_factored_help())
            }
            Shared::ThroughLeftRecursion(_) => {
                (lang.shared_terminal(head, bodies, &common), lang.non_factored_by_recursion())
            }
        };
        let others = productions[1..]
            .iter()
            .map(|&id| (model.alternative(id), lang.can_also_begin_with(&common)));
        Explanation::new(message).help(help).related(others)
    }

    fn remedies(&self) -> Vec<Transformation> {
        match self.shared {
            Shared::Prefix(_) => vec![Transformation::FactorDirect, Transformation::Factor],
            Shared::Terminal(_) => vec![Transformation::Factor],
            Shared::ThroughLeftRecursion(_) => vec![Transformation::LeftRecursion],
        }
    }
}
