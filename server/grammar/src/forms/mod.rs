//! Normal forms and classes of grammars.
