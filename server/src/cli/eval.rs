//! `redarg eval`

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, anyhow, ensure};
use clap::Args;
use ide::{BadRequest, Outcome};

use super::FAILURE;
use super::inputs::Inputs;
use super::terminal::{printable, printable_path, remark};
use crate::settings::Choices;

const EXAMPLES: &str = "\
Examples:
  redarg eval orders.trs 'count(nil, 0)'                a term of your own
  redarg eval size.maude                                the file's own commands
  redarg eval --module SIZE size.maude 'size(nil, 0)'   in a module of your choice";

/// Print the values of a term, one on each line
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Eval {
    /// The Maude module in which to reduce the term, if not the last one of the file
    #[arg(long, value_name = "NAME", requires = "term")]
    module: Option<String>,
    /// The file with the rules
    path: PathBuf,
    /// A term in the file's own syntax, which in Curry may have free variables. Without one, the
    /// file's EVAL terms, or its `red` and `rew` commands
    #[arg(allow_hyphen_values = true)]
    term: Option<String>,
    #[command(flatten)]
    choices: Choices,
}

impl Eval {
    pub fn run(self) -> Result<ExitCode> {
        ensure!(
            !self.path.is_dir(),
            "{} is a folder, and `eval` needs a file",
            printable_path(&self.path)
        );
        let batch = Inputs::complete(&[self.path], &self.choices)?.analyze(|batch| batch).remove(0);
        let file = batch.files[0];
        if batch.complain(file) {
            return Ok(ExitCode::from(FAILURE));
        }
        if let Some(term) = &self.term {
            let outcome = batch.snapshot.evaluate(file, self.module.as_deref(), term);
            let outcome = outcome.map_err(|mistake| match mistake {
                BadRequest::Term(span, message) => {
                    let column = term[..span.start()].chars().count() + 1;
                    anyhow!("in the term, at column {column}: {message}")
                }
                BadRequest::Module(message) => anyhow!(message),
            })?;
            print(&outcome)?;
        } else {
            let mut outcomes = batch.snapshot.evaluate_goals(file).peekable();
            ensure!(
                outcomes.peek().is_some(),
                "the file has no terms to evaluate, so give one after its path"
            );
            outcomes.try_for_each(|outcome| print(&outcome))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn print(Outcome { term, values, stuck, exhaustive, declined }: &Outcome) -> Result<()> {
    let mut output = std::io::stdout().lock();
    if let Some(why) = declined {
        writeln!(output, "not evaluated")?;
        remark(&format!("note: `{term}` was not evaluated: {why}"));
        return Ok(());
    }
    for line in values.iter().map(String::as_str).chain(values.is_empty().then_some("no value")) {
        writeln!(output, "{}", printable(line))?;
    }
    if let Some(stuck) = stuck {
        remark(&format!("note: `{term}` gets stuck at `{stuck}`"));
    }
    if !exhaustive {
        let others = if values.is_empty() { "a value" } else { "other values" };
        remark(&format!("note: the search was cut short, and there may be {others} of `{term}`"));
    }
    Ok(())
}
