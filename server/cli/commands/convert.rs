//! `glc convert`

use std::path::PathBuf;

use super::open;
use crate::shell::{Outcome, Shell, Status};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    Json,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  glc convert grammar.glc --to json")]
pub struct Args {
    /// The grammar, or - for standard input
    file: PathBuf,
    /// The format to print
    #[arg(long, value_enum)]
    to: Target,
}

pub fn run(args: &Args, shell: Shell) -> Outcome {
    let source = open(&args.file, shell)?;
    match args.to {
        Target::Json => shell.print_json(&source.document.grammar_json())?,
    }
    Ok(Status::of(!source.document.has_errors()))
}
