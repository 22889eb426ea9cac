//! `redarg check`

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Result;
use clap::{Args, ValueEnum};
use ide::{ArgumentInfo, FileId, Fixer, Mode, Witness};

use super::inputs::{Batch, Inputs};
use super::{FAILURE, excerpts, json};
use crate::settings::Choices;

/// List the arguments that cannot affect any result
///
/// Exits 0 with no finding, 1 with findings, and 2 on unreadable input or wrong usage.
#[derive(Args)]
pub struct Check {
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// List every argument, and search for two calls that show each other one to be needed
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
}

/// An argument, with what is said of it besides its verdict.
pub struct Listed {
    pub info: ArgumentInfo,
    /// Why it has no verdict, or else why it has no fix.
    pub obstacle: Option<String>,
    pub witness: Option<Arc<Witness>>,
}

struct Report {
    order: usize,
    output: String,
    findings: usize,
    errors: usize,
}

impl Check {
    pub fn run(self) -> Result<ExitCode> {
        let inputs = Inputs::new(&self.paths, &self.choices)?;
        let digest = |batch: Batch| {
            if self.all {
                let arguments = batch.files.iter().flat_map(|&file| batch.arguments(file, true));
                batch.snapshot.search_witnesses(arguments.map(|info| info.id));
            }
            Vec::from_iter(batch.files.iter().map(|&file| self.report(&batch, file)))
        };
        let mut reports: Vec<Report> = inputs.analyze(digest).into_iter().flatten().collect();
        reports.sort_by_key(|report| report.order);

        let mut output =
            std::io::BufWriter::new(anstream::AutoStream::auto(std::io::stdout().lock()));
        for unreadable in &inputs.unreadable {
            match self.format {
                Format::Text => super::complain(&format!(
                    "{}: {}",
                    unreadable.path.display(),
                    unreadable.message
                )),
                Format::Json => output.write_all(json::unreadable(unreadable).as_bytes())?,
            }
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

    fn report(&self, batch: &Batch, file: FileId) -> Report {
        let errors = batch.errors(file);
        let mut fixer = Fixer::new(&batch.snapshot, file);
        let list = |info: ArgumentInfo| {
            let outcome = match info.claim {
                Some(_) => fixer.check(info.id, Mode::Reduced).map(|_| None),
                None => batch.snapshot.witness(info.id, file).map(Some),
            };
            let obstacle = outcome.as_ref().err().map(ToString::to_string);
            Listed { info, obstacle, witness: outcome.ok().flatten() }
        };
        let listed: Vec<Listed> = batch.arguments(file, self.all).into_iter().map(list).collect();
        let output = match self.format {
            Format::Json => json::file(batch, file, &errors, &listed),
            Format::Text => {
                let errors = errors.iter().map(|error| excerpts::error(batch, error));
                errors
                    .chain(listed.iter().map(|listed| excerpts::argument(batch, listed)))
                    .collect()
            }
        };
        let findings = listed.iter().filter(|listed| listed.info.is_finding()).count();
        Report { order: batch.order(file), output, findings, errors: errors.len() }
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
