//! The programs that a search starts from.

use std::path::{Path, PathBuf};

use ide::Language;
use walkdir::WalkDir;

use crate::input::HEADER;

/// In bytes. Longer ones are slow to check, and show little more.
const LONGEST_SAMPLE: usize = 1_500;

#[derive(Clone, Copy)]
pub struct Target {
    languages: &'static [Language],
    /// Whether its inputs are edited after their first analysis.
    pub has_edits: bool,
}

impl Target {
    pub fn named(name: &str) -> Option<Target> {
        let languages: &[Language] = match name {
            "ari" => &[Language::Ari],
            "wst" => &[Language::Wst],
            "rec" => &[Language::Rec],
            "maude" => &[Language::Maude],
            "curry" => &[Language::Curry, Language::LiterateCurry, Language::Haskell],
            "edits" => &Language::ALL,
            _ => return None,
        };
        Some(Target { languages, has_edits: name == "edits" })
    }

    /// An input for each short program below a folder, with the files beside it that it names.
    pub fn samples(self, folder: &Path) -> Vec<String> {
        let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
        let entries = entries.filter_entry(|it| it.file_name() != "node_modules").flatten();
        let read = |path: PathBuf| {
            Language::from_path(&path).filter(|it| self.languages.contains(it))?;
            let text = std::fs::read_to_string(&path).ok()?;
            (text.len() <= LONGEST_SAMPLE).then_some((path, text))
        };
        let files = Vec::from_iter(entries.filter_map(|entry| read(entry.into_path())));
        let input = |(path, text): &(PathBuf, String)| {
            let is_named = |name: &str| {
                let mut lines = text.lines().filter(|line| line.contains(name));
                lines.any(|it| ["load", "#include", "import"].iter().any(|w| it.starts_with(w)))
            };
            let part = |(other, text): &(PathBuf, String)| {
                let name = other.strip_prefix(path.parent()?).ok()?.to_str()?.replace('\\', "/");
                let is_kin = other.extension() == path.extension();
                (other == path || is_kin && is_named(other.file_stem()?.to_str()?))
                    .then(|| format!("{HEADER}{name}\n{text}"))
            };
            String::from_iter(files.iter().filter_map(part))
        };
        files.iter().map(input).collect()
    }
}
