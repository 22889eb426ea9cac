//! `redarg explain`

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use ide::Block;

use super::Options;
use super::excerpts::printable;
use super::inputs::Inputs;
use super::selector::{Selected, Selector};

/// Say why an argument is redundant, or why that is not known
#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    options: Options,
    path: PathBuf,
    /// The argument, such as `plus:2`. FUNCTION may end in `@LINE` or `@PATH:LINE`
    #[arg(value_name = "FUNCTION:INDEX", allow_hyphen_values = true)]
    argument: Selector,
}

impl Explain {
    pub fn run(self) -> Result<ExitCode> {
        let paths = [self.path];
        let inputs = Inputs::new(&paths);
        inputs.require_readable()?;
        let batches = inputs.analyze(&self.options, &paths, |batch| batch);
        for batch in &batches {
            batch.files.iter().for_each(|&file| _ = batch.complain(file));
        }
        let Selected { batch, file, info } = self.argument.resolve(&batches)?;
        let explanation = batches[batch].snapshot.explain(info.id, file);
        writeln!(std::io::stdout(), "{}", printable(&Block::plain(&explanation)))?;
        Ok(ExitCode::SUCCESS)
    }
}
