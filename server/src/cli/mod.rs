//! The command line, with a file for each command.

mod attributes;
mod batch;
mod check;
mod completions;
mod diff;
mod erase;
mod eval;
mod excerpts;
mod explain;
mod inputs;
mod json;
mod listed;
mod revision;
mod sarif;
mod saving;
mod selector;
pub mod terminal;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

/// The exit code for unreadable input and for wrong usage.
pub const FAILURE: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  redarg check .                      list the unused arguments below this folder
  redarg explain orders.trs count:2   say why one is unused
  redarg erase --diff .               see what erasing them would change
  redarg erase --write .              erase them

A redarg.toml in or above the folder of the given paths can hold the settings.";

/// Finds the arguments that cannot affect any result of a rewrite system, and erases them.
///
/// Reads Maude (.maude), Curry (.curry, .lcurry), Haskell (.hs, if named), WST and COPS (.trs), ARI (.ari) and REC (.rec).
#[derive(Parser)]
#[command(name = "redarg", version, arg_required_else_help = true, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The same as `redarg lsp`
    #[arg(long)]
    stdio: bool,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Erase(erase::Erase),
    Explain(explain::Explain),
    Eval(eval::Eval),
    Completions(completions::Completions),
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because some editors always pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        match self.command {
            Some(Command::Check(check)) => check.run(),
            Some(Command::Erase(erase)) => erase.run(),
            Some(Command::Explain(explain)) => explain.run(),
            Some(Command::Eval(eval)) => eval.run(),
            Some(Command::Completions(completions)) => completions.run(),
            Some(Command::Lsp { .. }) => crate::lsp::run(),
            None if self.stdio => crate::lsp::run(),
            None => Arguments::command()
                .error(clap::error::ErrorKind::MissingSubcommand, "a command is needed")
                .exit(),
        }
    }
}
