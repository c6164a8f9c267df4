//! Interned names.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// The text of a symbol. It means something only in the [`File`](crate::File) that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);

impl Name {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Below [`File::name_count`](crate::File::name_count).
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The versions of a file share one table until one of them adds a name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names(Arc<IndexSet<Arc<str>, FxBuildHasher>>);

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        self.find(text)
            .unwrap_or_else(|| Name::new(Arc::make_mut(&mut self.0).insert_full(text.into()).0))
    }

    pub fn find(&self, text: &str) -> Option<Name> {
        self.0.get_index_of(text).map(Name::new)
    }

    pub fn text(&self, name: Name) -> &Arc<str> {
        &self.0[name.index()]
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}
