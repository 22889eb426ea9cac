//! The program that some edits would make, read to see whether it is the one that they mean.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Model;
use crate::maude::program::session;
use crate::maude::program::{File, Program};
use crate::{Edits, FileId, Language, Model as _, Parse, Sources, TextEdit};

struct Edited<'a> {
    program: &'a Program,
    parses: FxHashMap<FileId, Arc<Parse>>,
}

impl Sources for Edited<'_> {
    fn include(&mut self, from: FileId, path: &str) -> Result<(FileId, Arc<Parse>), String> {
        let &file = self.program.loads.get(&(from, path.to_owned())).ok_or_else(String::new)?;
        Ok((file, self.parses[&file].clone()))
    }

    fn finds(&self, from: FileId, path: &str) -> bool {
        self.program.loads.contains_key(&(from, path.to_owned()))
    }

    fn is_library(&self, file: FileId) -> bool {
        self.program.is_library(file)
    }
}

impl Model {
    pub(crate) fn reread(&self, edits: &Edits) -> Program {
        let parse = |(file, old): (&FileId, &File)| {
            let edited = |edits: &Vec<TextEdit>| {
                let text = TextEdit::apply(edits, old.parse.text());
                Arc::new(Parse::new(Language::Maude, text.into(), Some(&old.parse)))
            };
            (*file, edits.get(file).map_or_else(|| old.parse.clone(), edited))
        };
        let program = &self.program;
        let mut sources = Edited { program, parses: program.files.iter().map(parse).collect() };
        let root = self.files()[0];
        session::run(root, sources.parses[&root].clone(), &mut sources, &self.memory)
    }
}
