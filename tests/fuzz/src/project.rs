//! A workspace over files in memory.

use std::sync::Arc;

use ide::memory::Memory;
use ide::survey::Survey;
use ide::{Document, Effort, FileId, Settings, Snapshot, Workspace};

use crate::input::Input;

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
