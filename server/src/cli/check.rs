//! `redarg check`

use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, ValueEnum};
use ide::{ArgumentInfo, FileId, Fixer, Mode};

use super::batch::Batch;
use super::inputs::Inputs;
use super::listed::Listed;
use super::sarif::Sarif;
use super::{FAILURE, excerpts, json, terminal};
use crate::settings::Choices;

const EXAMPLES: &str = "\
Examples:
  redarg check .                                 every file below this folder
  redarg check --all orders.trs                  a verdict on each argument
  redarg check --assume termination orders.trs   also what holds if all calls end
  redarg check --format sarif .                  for a code-scanning tool";

/// List the arguments that cannot affect any result
///
/// Exits 0 with no finding, 1 with findings, and 2 on unreadable input or wrong usage.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// How to print the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// List every argument, and for each needed one two calls that show it
    #[arg(long)]
    all: bool,
    /// Files, or folders to search
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    choices: Choices,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Messages with source excerpts
    Text,
    /// One line for each file
    Json,
    /// One SARIF 2.1.0 log, with fixes
    Sarif,
}

struct Report {
    order: usize,
    output: String,
    /// In place of the output, as SARIF is one document.
    results: Vec<serde_json::Value>,
    findings: usize,
    errors: usize,
}

impl Check {
    pub fn run(self) -> Result<ExitCode> {
        let inputs = Inputs::new(&self.paths, &self.choices)?;
        let sarif = Sarif::new();
        let digest = |batch: Batch| {
            if self.all {
                let arguments = batch.files.iter().flat_map(|&file| batch.arguments(file, true));
                batch.snapshot.search_witnesses(arguments.map(|info| info.id));
            }
            Vec::from_iter(batch.files.iter().map(|&file| self.report(&batch, file, &sarif)))
        };
        let mut reports: Vec<Report> = inputs.analyze(digest).into_iter().flatten().collect();
        reports.sort_by_key(|report| report.order);

        let mut output = BufWriter::new(anstream::stdout().lock());
        for unreadable in &inputs.unreadable {
            match self.format {
                Format::Text => terminal::complain(&unreadable.to_string()),
                Format::Json => output.write_all(json::unreadable(unreadable).as_bytes())?,
                Format::Sarif => {}
            }
        }
        if self.format == Format::Sarif {
            let results = reports.iter_mut().flat_map(|report| report.results.drain(..)).collect();
            output.write_all(json::line(&sarif.log(results, &inputs.unreadable)).as_bytes())?;
        }
        reports.iter().try_for_each(|report| output.write_all(report.output.as_bytes()))?;
        let findings: usize = reports.iter().map(|report| report.findings).sum();
        let errors =
            reports.iter().map(|report| report.errors).sum::<usize>() + inputs.unreadable.len();
        if self.format == Format::Text {
            let errors =
                if errors == 0 { String::new() } else { format!(", {}", count(errors, "error")) };
            writeln!(
                output,
                "{} in {}{errors}",
                count(findings, "unused argument"),
                count(inputs.count(), "file")
            )?;
        }
        output.flush()?;
        Ok(ExitCode::from(if errors > 0 { FAILURE } else { u8::from(findings > 0) }))
    }

    fn report(&self, batch: &Batch, file: FileId, sarif: &Sarif) -> Report {
        let errors = batch.errors(file);
        let mut fixer = Fixer::new(&batch.snapshot, file);
        let list = |info: ArgumentInfo| {
            let outcome = match info.claim {
                Some(_) => fixer.has_fix(info.id, Mode::Reduced).map(|()| None),
                None => batch.snapshot.witness(info.id, file).map(Some),
            };
            let obstacle = outcome.as_ref().err().map(ToString::to_string);
            Listed { info, obstacle, witness: outcome.ok().flatten() }
        };
        let listed: Vec<Listed> = batch.arguments(file, self.all).into_iter().map(list).collect();
        let mut results = Vec::new();
        let output = match self.format {
            Format::Sarif => {
                results = sarif.results(batch, &errors, &listed, &mut fixer);
                String::new()
            }
            Format::Json => json::file(batch, file, &errors, &listed),
            Format::Text => {
                let errors = errors.iter().map(|error| excerpts::error(batch, error));
                errors
                    .chain(listed.iter().map(|listed| excerpts::argument(batch, listed)))
                    .collect()
            }
        };
        let findings = listed.iter().filter(|listed| listed.info.is_finding()).count();
        Report { order: batch.order(file), output, results, findings, errors: errors.len() }
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
