//! `glc analyze`

use std::path::PathBuf;

use super::{declined, open};
use crate::shell::{Format, Outcome, Shell, Status};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  glc analyze grammar.glc --format json")]
pub struct Args {
    /// The grammar, or - for standard input
    file: PathBuf,
}

pub fn run(args: &Args, shell: Shell) -> Outcome {
    shell.allow(&[Format::Json, Format::Markdown])?;
    let source = open(&args.file, shell)?;
    let document = &source.document;
    let no_rules = || declined(&source, shell.lang.no_rules());
    match shell.format {
        Format::Json => shell.print_json(&document.analysis_json().ok_or_else(no_rules)?)?,
        _ => shell.print_page(&document.summary(shell.lang).ok_or_else(no_rules)?)?,
    }
    Ok(Status::of(!document.has_errors()))
}
