//! The command line, with a file for each command.

mod check;
mod erase;
mod eval;
mod excerpts;
mod explain;
mod inputs;
mod json;
mod saving;
mod selector;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use ide::{Assumptions, Settings};

/// The exit code for unreadable input and for wrong usage.
pub const FAILURE: u8 = 2;

/// Finds the arguments that cannot affect any result of a rewrite system, and erases them.
///
/// Reads Maude (.maude), Curry (.curry, .lcurry), Haskell (.hs, if named), WST and COPS (.trs), ARI (.ari) and REC (.rec).
#[derive(Parser)]
#[command(name = "redarg", version, arg_required_else_help = true)]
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
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted because some editors always pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
}

#[derive(Args)]
struct Options {
    /// Also report what holds if these do, where they cannot be proved
    #[arg(long, value_delimiter = ',', value_name = "PROPERTY")]
    assume: Vec<Property>,
    /// What counts as a result: values, normal forms, head-normal forms or all reducts
    #[arg(long, value_parser = Settings::SEMANTICS, default_value = "eval")]
    semantics: String,
    /// A further folder to look for included files in
    #[arg(long, value_name = "FOLDER")]
    include: Vec<PathBuf>,
    /// The folder of Maude's prelude, if it is neither in MAUDE_LIB nor near the `maude` binary
    #[arg(long, value_name = "FOLDER")]
    maude_library: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Property {
    Confluence,
    Termination,
}

impl Options {
    fn settings(&self, scope: &[PathBuf]) -> Settings {
        let assume = Assumptions {
            confluence: self.assume.contains(&Property::Confluence),
            termination: self.assume.contains(&Property::Termination),
        };
        Settings {
            assume,
            semantics: self.semantics.parse().expect("clap admits only the four names"),
            include: self.include.clone(),
            maude_library: crate::maude_library::folders(self.maude_library.clone()),
            scope: scope.to_vec(),
            ..Settings::default()
        }
    }
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode> {
        match self.command {
            Some(Command::Check(check)) => check.run(),
            Some(Command::Erase(erase)) => erase.run(),
            Some(Command::Explain(explain)) => explain.run(),
            Some(Command::Eval(eval)) => eval.run(),
            Some(Command::Lsp { .. }) => crate::lsp::run(),
            None if self.stdio => crate::lsp::run(),
            None => Arguments::command()
                .error(clap::error::ErrorKind::MissingSubcommand, "a command is needed")
                .exit(),
        }
    }
}

pub fn complain(message: &str) {
    anstream::eprintln!("{}", excerpts::bare_error(message));
}
