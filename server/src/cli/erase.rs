//! `redarg erase`

use std::collections::HashSet;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use ide::{ArgumentId, ArgumentInfo, FileId, Fix, Fixer, Mode, TextEdit};

use super::batch::Batch;
use super::inputs::Inputs;
use super::revision::Revision;
use super::saving::{self, UNCHANGED};
use super::selector::Selector;
use super::terminal::{printable_lines, remark};
use super::{FAILURE, diff};
use crate::disk;
use crate::encoding::with_line_feeds;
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

/// What an erasure does to one file.
struct Change<'a> {
    batch: &'a Batch,
    file: FileId,
    edits: &'a [TextEdit],
}

impl Erase {
    pub fn run(self) -> Result<ExitCode> {
        let inputs = Inputs::complete(&self.paths, &self.choices)?;
        let prints_text = !self.write && !self.diff;
        let require_one = |files: usize| {
            ensure!(files == 1, "to erase in {files} files, give --write or --diff");
            Ok(())
        };
        if prints_text {
            require_one(inputs.count())?;
        }
        let batches = inputs.analyze(|batch| batch);
        let broken: Vec<Vec<FileId>> = batches.iter().map(broken_files).collect::<Result<_>>()?;
        let fixes = match self.only.is_empty() {
            true => batches
                .iter()
                .zip(&broken)
                .map(|(batch, broken)| self.erase_all(batch, broken))
                .collect(),
            false => self.erase_selected(&batches)?,
        };
        let incomplete = self.only.is_empty() && broken.iter().any(|files| !files.is_empty());

        let mut changes = Vec::new();
        for (batch, fix) in batches.iter().zip(&fixes) {
            changes.extend(fix.edits.iter().map(|(file, edits)| Change {
                batch,
                file: *file,
                edits,
            }));
            if prints_text && !incomplete {
                if changes.iter().all(|change| change.file != batch.files[0]) {
                    changes.push(Change { batch, file: batch.files[0], edits: &[] });
                }
                // A fix can reach a file of a given folder that the search passes over.
                require_one(changes.len())?;
            }
        }
        self.deliver(&changes)?;
        for (batch, fix) in batches.iter().zip(&fixes) {
            for ArgumentInfo { function, index, location, .. } in &fix.erased {
                let path = batch.printable_path(location.file);
                let place = if inputs.count() > 1 { format!(" in {path}") } else { String::new() };
                remark(&format!("erased {function}:{index}{place}"));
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

        let erased: HashSet<_> =
            fix.erased.iter().map(|info| (info.location, info.index)).collect();
        for info in findings.iter().filter(|info| !erased.contains(&(info.location, info.index))) {
            let why = fixer.has_fix(info.id, self.mode()).err().map(|why| why.to_string());
            let why = why.as_deref().unwrap_or("it cannot be erased together with the others");
            let path = batch.printable_path(info.location.file);
            remark(&format!("no fix for {}:{} in {path}: {why}", info.function, info.index));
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

    fn deliver(&self, changes: &[Change<'_>]) -> Result<()> {
        let revisions = changes.iter().map(Change::revision).collect::<Result<Vec<_>>>();
        let revisions = revisions.context(UNCHANGED)?;
        if self.write {
            return saving::save(&revisions);
        }
        let mut output = std::io::stdout().lock();
        for (change, Revision { path, old, new, .. }) in changes.iter().zip(&revisions) {
            let render = |old: &[u8], new: &[u8]| match self.diff {
                true => diff::unified(path, old, new),
                false => new.to_vec(),
            };
            // A program needs the very bytes, and a person plain lines.
            if output.is_terminal() {
                let [old, new] = change.texts().map(|it| with_line_feeds(&it));
                let text = String::from_utf8(render(old.as_bytes(), new.as_bytes()))?;
                output.write_all(printable_lines(&text).as_bytes())?;
            } else {
                output.write_all(&render(old, new))?;
            }
        }
        Ok(output.flush()?)
    }
}

/// Prints the errors, and gives the files that have any. One that cannot be read at all stops the
/// command, as it may call any function of the others.
fn broken_files(batch: &Batch) -> Result<Vec<FileId>> {
    let broken = Vec::from_iter(batch.files.iter().copied().filter(|&file| batch.complain(file)));
    for &file in &broken {
        let is_readable = disk::read(&batch.snapshot.file(file).path).is_ok();
        ensure!(is_readable, "{UNCHANGED}: cannot read {}", batch.printable_path(file));
    }
    Ok(broken)
}

impl Change<'_> {
    /// The old and the new.
    fn texts(&self) -> [String; 2] {
        let old = self.batch.snapshot.file(self.file).text();
        [old.to_owned(), TextEdit::apply(self.edits, old)]
    }

    fn revision(&self) -> Result<Revision> {
        let (shown, [old, new]) = (self.batch.printable_path(self.file), self.texts());
        let path = self.batch.snapshot.file(self.file).path.clone();
        Revision::new(shown.clone(), path, &old, &new).context(format!("cannot write {shown}"))
    }
}
