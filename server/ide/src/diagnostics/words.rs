//! `expectation` for `%accept` and `%reject`.

pub(super) fn find(_search: &mut super::Search) {}
