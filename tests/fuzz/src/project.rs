//! A workspace over files in memory.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use ide::survey::Survey;
use ide::{Disk, Document, Effort, FileId, Settings, Snapshot, Stamp, Workspace};

use crate::input::{Input, ROOT};

struct Memory(BTreeMap<PathBuf, String>);

impl Disk for Memory {
    fn read(&self, path: &Path) -> Result<String, String> {
        self.0.get(&self.canonical(path)).cloned().ok_or("there is no such file".to_owned())
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        self.0.get(&self.canonical(path)).map(|text| (None, text.len() as u64))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        let mut canonical = PathBuf::from(ROOT);
        for component in path.components() {
            match component {
                Component::ParentDir => drop(canonical.pop()),
                Component::CurDir => {}
                component => canonical.push(component),
            }
        }
        canonical
    }

    fn list(&self, path: &Path, depth: usize) -> Vec<PathBuf> {
        let below = |file: &&PathBuf| {
            file.strip_prefix(path).is_ok_and(|rest| rest.iter().skip(1).count() <= depth)
        };
        self.0.keys().filter(below).cloned().collect()
    }
}

pub struct Project {
    disk: Arc<Memory>,
    pub settings: Settings,
    pub workspace: Workspace,
    /// In the order of the input. All are open.
    pub files: Vec<FileId>,
}

impl Project {
    pub fn new(input: &Input) -> Project {
        let texts = input.files.iter().map(|file| (file.path.clone(), file.text()));
        let disk = Arc::new(Memory(texts.collect()));
        let mut workspace = Workspace::new(disk.clone());
        workspace.configure(input.settings.clone());
        let mut open = |file: &crate::input::File| {
            let id = workspace.file(&file.path, file.language);
            workspace.edit(id, file.language, Document::new(&disk.0[&file.path]), 0);
            id
        };
        let files = input.files.iter().map(&mut open).collect();
        Project { disk, settings: input.settings.clone(), workspace, files }
    }

    pub fn analyze(&mut self, effort: Effort) -> Snapshot {
        self.workspace.analyze(&self.files, effort, &|| false).expect("nothing cancels it")
    }

    /// Another workspace over the same disk, with nothing open.
    pub fn scratch(&self) -> Workspace {
        let mut workspace = Workspace::new(self.disk.clone());
        workspace.configure(self.settings.clone());
        workspace
    }

    pub fn survey<'a>(&self, snapshot: &'a Snapshot) -> Survey<'a> {
        Survey::new(snapshot, self.disk.clone(), &self.settings, &|| false)
    }
}
