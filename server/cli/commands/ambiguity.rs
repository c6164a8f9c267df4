//! `glc ambiguity`

use std::path::PathBuf;

use glc_ide::Cancel;

use super::{PAGE_FORMATS, declined, open, tell};
use crate::shell::{Outcome, Shell};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  glc ambiguity grammar.glc")]
pub struct Args {
    /// The grammar, or - for standard input
    file: PathBuf,
    /// Search no word longer than this
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
}

pub fn run(args: &Args, shell: Shell) -> Outcome {
    shell.allow(PAGE_FORMATS)?;
    let source = open(&args.file, shell)?;
    let answer = source.document.ambiguity(args.max_length, shell.lang, &Cancel::default());
    tell(&answer.map_err(|reason| declined(&source, reason))?, shell)
}
