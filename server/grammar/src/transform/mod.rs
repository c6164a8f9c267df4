//! Transformations of grammars.
