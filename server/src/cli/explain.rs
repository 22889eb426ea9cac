//! `redarg explain`

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Args;
use ide::{Block, Encoding, Position};

use super::batch::Batch;
use super::inputs::Inputs;
use super::selector::{Selected, Selector};
use super::terminal::printable_lines;
use crate::settings::Choices;

const EXAMPLES: &str = "\
Examples:
  redarg explain orders.trs count:2       the second argument of `count`
  redarg explain . count@orders.trs:3:2   the same, if other files have a `count` too
  redarg explain orders.trs --at 4:56     the subterm at line 4, column 56";

/// Say why an argument is redundant or needed, or whether a subterm can affect the result
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Explain {
    /// A file, or a folder to search
    path: PathBuf,
    /// The argument, such as `plus:2`. FUNCTION may end in `@LINE` or `@PATH:LINE`
    #[arg(
        value_name = "FUNCTION:INDEX",
        allow_hyphen_values = true,
        required_unless_present = "at"
    )]
    argument: Option<Selector>,
    /// The subterm of a right side that starts there, in place of an argument
    #[arg(long, value_name = "LINE:COLUMN", value_parser = position, conflicts_with = "argument")]
    at: Option<Position>,
    #[command(flatten)]
    choices: Choices,
}

fn position(text: &str) -> Result<Position, &'static str> {
    let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
    let (line, column) = text.split_once(':').unwrap_or_default();
    let position = index(line).zip(index(column)).map(|(line, column)| Position { line, column });
    position.ok_or("expected LINE:COLUMN, such as `12:30`, where both count from 1")
}

impl Explain {
    pub fn run(self) -> Result<ExitCode> {
        let paths = [self.path];
        let batches = Inputs::complete(&paths, &self.choices)?.analyze(|batch| batch);
        for batch in &batches {
            batch.files.iter().for_each(|&file| _ = batch.complain(file));
        }
        let explanation = match self.argument {
            Some(argument) => {
                let Selected { batch, file, info } = argument.resolve(&batches)?;
                batches[batch].snapshot.explain(info.id, file)
            }
            None => {
                ensure!(!paths[0].is_dir(), "--at needs a file, and not a folder");
                subterm(&batches[0], self.at).context("no right side has a subterm there")?
            }
        };
        writeln!(std::io::stdout(), "{}", printable_lines(&Block::plain(&explanation)))?;
        Ok(ExitCode::SUCCESS)
    }
}

fn subterm(Batch { snapshot, files, .. }: &Batch, at: Option<Position>) -> Option<Vec<Block>> {
    let offset = snapshot.file(files[0]).document().offset(at?, Encoding::Characters);
    snapshot.explain_position(files[0], offset)
}
