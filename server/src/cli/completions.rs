//! `redarg completions`

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Arguments;

const EXAMPLES: &str = "\
Examples:
  redarg completions bash > ~/.local/share/bash-completion/completions/redarg
  redarg completions fish > ~/.config/fish/completions/redarg.fish
  redarg completions zsh > ~/.zfunc/_redarg      with ~/.zfunc in $fpath";

/// Print a script that completes redarg's commands and flags in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<ExitCode> {
        // The generator panics if it cannot write.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "redarg", &mut script);
        std::io::stdout().write_all(&script)?;
        Ok(ExitCode::SUCCESS)
    }
}
