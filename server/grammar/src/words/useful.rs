//! The productions that matter to the words.

use crate::{Builder, Grammar, ProdId};

/// The useful productions of a grammar, each once, over the same symbols. Its FIRST and FOLLOW
/// are exact, and whatever it begins to derive can be finished.
#[derive(Clone, Debug)]
pub(super) struct UsefulPart {
    pub grammar: Grammar,
    written: Vec<ProdId>,
}

impl UsefulPart {
    pub fn new(whole: &Grammar) -> Self {
        let counts = |&id: &ProdId| whole.is_useful_production(id) && whole.original_of(id) == id;
        let written: Vec<ProdId> = whole.productions().filter(counts).collect();
        if written.len() == whole.production_count() {
            return Self { grammar: whole.clone(), written };
        }
        let mut builder = Builder::with_symbols_of(whole);
        for &id in &written {
            builder.add_production(whole.head(id), whole.body(id).iter().copied());
        }
        Self { grammar: builder.build(whole.start()), written }
    }

    /// The identifier of `production` in the whole grammar.
    pub fn as_written(&self, production: ProdId) -> ProdId {
        self.written[production.index()]
    }
}
