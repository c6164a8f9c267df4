//! `glc completions`

use clap::CommandFactory;

use crate::Cli;
use crate::shell::{Outcome, Shell, Status};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(glc completions bash)")]
pub struct Args {
    shell: clap_complete::Shell,
}

pub fn run(args: &Args, shell: Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "glc", &mut script);
    shell.print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Yes)
}
