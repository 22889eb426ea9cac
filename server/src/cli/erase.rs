//! `redarg erase`

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, anyhow, bail};
use clap::Args;
use ide::{ArgumentId, ArgumentInfo, FileId, Fix, Fixer, Mode, TextEdit};

use super::FAILURE;
use super::excerpts::printable;
use super::inputs::{Batch, Inputs};
use super::saving::{self, Revision};
use super::selector::Selector;
use crate::settings::Choices;

const EXAMPLES: &str = "\
Examples:
  redarg erase --diff .                    see what would change
  redarg erase --write .                   change it
  redarg erase --only count:2 orders.trs   print the file without one argument";

/// Erase redundant arguments from declarations, rules and calls
///
/// With neither --write nor --diff, prints the new text of one file.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Erase {
    /// Erase only this argument, and those that have to go with it
    #[arg(long, value_name = "FUNCTION:INDEX", allow_hyphen_values = true)]
    only: Vec<Selector>,
    /// Keep every rule, even those that become the same
    #[arg(long)]
    plain: bool,
    /// Change the files
    #[arg(long, conflicts_with = "diff")]
    write: bool,
    /// Print the changes as a unified diff
    #[arg(long)]
    diff: bool,
    /// Files, or folders to search. No other file is changed
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    choices: Choices,
}

impl Erase {
    pub fn run(self) -> Result<ExitCode> {
        let inputs = Inputs::new(&self.paths, &self.choices)?;
        inputs.require_readable()?;
        let prints_text = !self.write && !self.diff;
        if prints_text && inputs.count() != 1 {
            bail!("to erase in {} files, give --write or --diff", inputs.count());
        }
        let batches = inputs.analyze(|batch| batch);
        let broken: Vec<Vec<FileId>> = batches
            .iter()
            .map(|batch| batch.files.iter().copied().filter(|&file| batch.complain(file)).collect())
            .collect();
        let fixes = match self.only.is_empty() {
            true => batches
                .iter()
                .zip(&broken)
                .map(|(batch, broken)| self.erase_all(batch, broken))
                .collect(),
            false => self.erase_selected(&batches)?,
        };
        let incomplete = self.only.is_empty() && broken.iter().any(|files| !files.is_empty());

        let mut revisions = Vec::new();
        for (batch, fix) in batches.iter().zip(&fixes) {
            let revise = |file, edits: &[TextEdit]| {
                Revision::new(batch.path(file), batch.snapshot.file(file), edits)
            };
            revisions.extend(fix.edits.iter().map(|(file, edits)| revise(*file, edits)));
            if prints_text && !incomplete && revisions.is_empty() {
                revisions.push(revise(batch.files[0], &[]));
            }
        }
        self.deliver(&revisions)?;
        for (batch, fix) in batches.iter().zip(&fixes) {
            for ArgumentInfo { function, index, location, .. } in &fix.erased {
                let path = batch.path(location.file).display();
                let place = if inputs.count() > 1 { format!(" in {path}") } else { String::new() };
                eprintln!("{}", printable(&format!("erased {function}:{index}{place}")));
            }
        }
        Ok(if incomplete { ExitCode::from(FAILURE) } else { ExitCode::SUCCESS })
    }

    fn mode(&self) -> Mode {
        if self.plain { Mode::Plain } else { Mode::Reduced }
    }

    /// A file with an error is left alone, as no one is there to look at the result.
    fn erase_all(&self, batch: &Batch, broken: &[FileId]) -> Fix {
        let sound = batch.files.iter().filter(|file| !broken.contains(file));
        let findings: Vec<ArgumentInfo> =
            sound.flat_map(|&file| batch.arguments(file, false)).collect();
        let wanted: Vec<ArgumentId> = findings.iter().map(|info| info.id).collect();
        let mut fixer = Fixer::new(&batch.snapshot, batch.files[0]).protecting(broken);
        let fix = fixer.erase_possible(&wanted, self.mode());

        let erased: std::collections::HashSet<_> =
            fix.erased.iter().map(|info| (info.location, info.index)).collect();
        for info in findings.iter().filter(|info| !erased.contains(&(info.location, info.index))) {
            let why = fixer.has_fix(info.id, self.mode()).err().map(|why| why.to_string());
            let why = why.as_deref().unwrap_or("it cannot be erased together with the others");
            let path = batch.path(info.location.file).display();
            eprintln!(
                "{}",
                printable(&format!("no fix for {}:{} in {path}: {why}", info.function, info.index))
            );
        }
        fix
    }

    fn erase_selected(&self, batches: &[Batch]) -> Result<Vec<Fix>> {
        let selected: Vec<_> =
            self.only.iter().map(|selector| selector.resolve(batches)).collect::<Result<_>>()?;
        let erase = |(number, batch): (usize, &Batch)| {
            let own: Vec<_> = selected.iter().filter(|selected| selected.batch == number).collect();
            let wanted: Vec<ArgumentId> = own.iter().map(|selected| selected.info.id).collect();
            let mut fixer = Fixer::new(
                &batch.snapshot,
                own.first().map_or(batch.files[0], |selected| selected.file),
            );
            fixer.erase(&wanted, self.mode()).map_err(|why| anyhow!("nothing was erased: {why}"))
        };
        batches.iter().enumerate().map(erase).collect()
    }

    fn deliver(&self, revisions: &[Revision<'_>]) -> Result<()> {
        if self.write {
            return saving::save(revisions);
        }
        let mut output = std::io::stdout().lock();
        for revision in revisions {
            output.write_all(&if self.diff { revision.diff() } else { revision.encoded() }?)?;
        }
        Ok(output.flush()?)
    }
}
