//! Other formats: reading them, and writing them.

pub(crate) mod escape;
