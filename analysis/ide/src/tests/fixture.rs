//! A workspace over files in memory.
//!
//! A line `//- PATH` starts a file, and the first is the one that the reader has open. A lone file
//! needs no such line. `$0` marks the cursor.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::memory::{Memory, ROOT};
use crate::{ArgumentInfo, Document, FileId, Language, Settings, Snapshot, Workspace};

pub struct Fixture {
    pub workspace: Workspace,
    pub file: FileId,
    pub cursor: Option<usize>,
    language: Language,
}

impl Fixture {
    pub fn new(text: &str) -> Fixture {
        Fixture::with(text, Settings::default())
    }

    pub fn with(text: &str, settings: Settings) -> Fixture {
        let mut files = split(&unindent(text));
        let cursor = files[0].1.find("$0");
        files[0].1 = files[0].1.replace("$0", "");
        let path = files[0].0.clone();
        let language = Language::from_path(&path).expect("a known extension");

        let mut workspace = Workspace::new(Arc::new(Memory(files.into_iter().collect())));
        workspace.configure(Settings { scope: vec![ROOT.into()], ..settings });
        let file = workspace.file(&path, language);
        Fixture { workspace, file, cursor, language }
    }

    pub fn analyze(&mut self) -> Snapshot {
        self.workspace
            .analyze(&[self.file], crate::Effort::Full, &|| false)
            .expect("nothing cancels it")
    }

    /// Replaces the first `old` in the editor's copy.
    pub fn edit(&mut self, old: &str, new: &str) {
        let text = self.analyze().file(self.file).text().to_owned();
        assert!(text.contains(old), "the text has no `{old}`");
        let document = Document::new(&text.replacen(old, new, 1));
        self.workspace.edit(self.file, self.language, document, 0);
    }
}

/// The argument that `FUNCTION:INDEX` names.
pub fn argument(snapshot: &Snapshot, file: FileId, name: &str) -> ArgumentInfo {
    let (function, index) = name.rsplit_once(':').expect("FUNCTION:INDEX");
    let found = snapshot.argument_named(file, function, index.parse().unwrap(), |_| true);
    found.unwrap_or_else(|| panic!("there is no {name}"))
}

pub fn name(info: &ArgumentInfo) -> String {
    format!("{}:{}", info.function, info.index)
}

fn unindent(text: &str) -> String {
    let Some(text) = text.strip_prefix('\n') else { return text.to_owned() };
    let indent = &text[..text.len() - text.trim_start_matches(' ').len()];
    let lines = text.trim_end_matches(' ').split_inclusive('\n');
    lines.map(|line| line.strip_prefix(indent).unwrap_or(line)).collect()
}

fn split(text: &str) -> Vec<(PathBuf, String)> {
    let file = |path: &str, text: &str| (Path::new(ROOT).join(path), text.to_owned());
    if text.starts_with("//- ") {
        let parts = text.split("//- ").filter_map(|part| part.split_once('\n'));
        return parts.map(|(path, text)| file(path, text)).collect();
    }
    let marks = [("REC-SPEC", "main.rec"), ("(format ", "main.ari"), ("mod ", "main.maude")];
    let path = marks.iter().find(|(mark, _)| text.contains(mark)).map_or("main.trs", |m| m.1);
    vec![file(path, text)]
}
