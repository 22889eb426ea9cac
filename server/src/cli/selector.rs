//! `FUNCTION:INDEX`, where FUNCTION may end in `@LINE` or `@PATH:LINE`.

use std::path::Path;
use std::str::FromStr;

use anyhow::{Result, bail};
use ide::{ArgumentInfo, FileId};

use super::batch::Batch;
use crate::disk;

#[derive(Clone)]
pub struct Selector {
    function: String,
    index: usize,
}

/// An argument, and the given file that it was found through.
pub struct Selected {
    pub batch: usize,
    pub file: FileId,
    pub info: ArgumentInfo,
}

impl FromStr for Selector {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Selector, Self::Err> {
        let parts = text
            .rsplit_once(':')
            .and_then(|(function, index)| Some((function, index.parse().ok()?)));
        match parts {
            Some((function, index @ 1..)) if !function.is_empty() => {
                Ok(Selector { function: function.to_owned(), index })
            }
            _ => Err("expected FUNCTION:INDEX, such as `plus:2`, where INDEX counts from 1"),
        }
    }
}

impl Selector {
    pub fn resolve(&self, batches: &[Batch]) -> Result<Selected> {
        let mut all = Vec::new();
        for (number, batch) in batches.iter().enumerate() {
            for &file in &batch.files {
                let named = batch
                    .arguments(file, true)
                    .into_iter()
                    .filter(|info| self.function.contains(&info.function));
                all.extend(named.map(|info| Selected { batch: number, file, info }));
            }
        }
        // A name may have an `@` of its own, so the whole text is tried as a name first.
        let splits = self
            .function
            .rmatch_indices('@')
            .map(|(at, _)| (&self.function[..at], Some(&self.function[at + 1..])));
        let named = |name: &str, place: Option<&str>| {
            let there = |found: &Selected| {
                place.is_none_or(|place| is_at(&batches[found.batch], &found.info, place))
            };
            let found = Vec::from_iter(
                all.iter().filter(|found| found.info.function == name && there(found)),
            );
            (!found.is_empty()).then_some(found)
        };
        let matching = std::iter::once((self.function.as_str(), None)).chain(splits).find_map(
            |(name, place)| {
                // ARI puts some names between bars.
                named(name, place)
                    .or_else(|| named(name.strip_prefix('|')?.strip_suffix('|')?, place))
            },
        );
        let Some(matching) = matching else {
            bail!("no function `{}` has rules and arguments here", self.function);
        };

        let mut candidates: Vec<&Selected> = Vec::new();
        for found in matching.iter().filter(|found| found.info.index == self.index) {
            let same = |other: &&Selected| {
                (other.batch, other.info.location) == (found.batch, found.info.location)
            };
            candidates.extend((!candidates.iter().any(same)).then_some(found));
        }
        match candidates[..] {
            [Selected { batch, file, info }] => {
                Ok(Selected { batch: *batch, file: *file, info: info.clone() })
            }
            [] => bail!("`{}` has no argument {}", self.function, self.index),
            _ => {
                let spelled = candidates
                    .iter()
                    .map(|found| format!("\n  {}", spell(&batches[found.batch], &found.info)));
                bail!(
                    "`{}` is ambiguous; it could mean:{}",
                    self.function,
                    String::from_iter(spelled)
                )
            }
        }
    }
}

fn is_at(batch: &Batch, info: &ArgumentInfo, place: &str) -> bool {
    let (path, line) =
        place.rsplit_once(':').map_or((None, place), |(path, line)| (Some(path), line));
    let Ok(line) = line.parse::<usize>() else { return false };
    let meant = |file: &FileId| {
        let actual = &batch.snapshot.file(*file).path;
        path.is_none_or(|path| {
            *actual == disk::canonical(Path::new(path))
                || actual.ends_with(path)
                // As a list of candidates spells an odd name.
                || batch.printable_path(*file) == path
        })
    };
    batch
        .snapshot
        .defining_lines(info.id)
        .iter()
        .any(|(file, defined)| *defined == line && meant(file))
}

fn spell(batch: &Batch, info: &ArgumentInfo) -> String {
    let (path, (line, _)) =
        (batch.printable_path(info.location.file), batch.line_and_column(info.location));
    format!("{}@{path}:{line}:{}", info.function, info.index)
}
