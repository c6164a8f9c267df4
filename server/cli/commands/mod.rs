//! One file for each command: its arguments, and what it prints.

pub mod analyze;
pub mod check;
pub mod completions;
pub mod convert;
pub mod explain;
pub mod fmt;
pub mod transform;

use std::path::Path;

use glc_ide::{Code, Severity};

use crate::excerpt::Excerpts;
use crate::files::Source;
use crate::shell::{Failure, Outcome, Shell};

const SHOWN_PER_CODE: usize = 10;

/// Reads the file that a command works on, and tells on standard error of what could not be read
/// or had to be guessed, as the answer depends on it.
fn open(path: &Path, shell: Shell) -> Outcome<Source> {
    let source = Source::read(path, shell.lang)?;
    let mut doubts = source.document.reading_diagnostics(shell.lang, SHOWN_PER_CODE);
    doubts.retain(|one| one.code != Code::Reading || one.severity <= Severity::Warning);
    if !doubts.is_empty() {
        let excerpts = Excerpts::new(&source, shell.lang);
        doubts.iter().for_each(|one| shell.say(excerpts.render(one).trim_end()));
    }
    Ok(source)
}

/// A reason why the answer for `source` is no.
fn declined(source: &Source, reason: String) -> Failure {
    Failure::no(format!("{}: {reason}", source.name))
}
