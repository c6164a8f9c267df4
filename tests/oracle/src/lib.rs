//! What the tests measure the product against: random grammars, and the definitions of the theory
//! written as plainly as possible. Nothing here calls an analysis of `glc-grammar`.

mod notation;
mod random;
pub mod sets;
mod words;

pub use notation::{grammar, letters, productions};
pub use random::random_grammar;
pub use words::{Word, words, words_by_variable};

/// A file of the corpus of real grammars, where `GLC_CORPUS` names its folder.
pub fn corpus_file(name: &str) -> Option<String> {
    let Some(folder) = std::env::var_os("GLC_CORPUS") else {
        eprintln!("skipped: GLC_CORPUS is not set, so {name} is not at hand");
        return None;
    };
    let path = std::path::Path::new(&folder).join(name);
    Some(
        std::fs::read_to_string(&path)
            .unwrap_or_else(|error| panic!("{}: {error}", path.display())),
    )
}
