//! Questions about the words of a language.
