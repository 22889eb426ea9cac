//! Builds the model of each version of a program, from what the one before has left.

use std::sync::{Arc, OnceLock};

use trs::{Rule, System, Terms};

use super::Model;
use crate::maude::lowering::catalogue::Catalogue;
use crate::maude::lowering::lexicon::Lexicon;
use crate::maude::lowering::{Lowered, lower};
use crate::maude::program::memory::{Memory, fingerprint};
use crate::maude::program::session;
use crate::{FileId, Parse, Sources};

#[derive(Default)]
pub(crate) struct Lowering {
    memory: Arc<Memory>,
    /// With a fingerprint of the signatures that it is of.
    lexicon: Option<(u128, Lexicon)>,
    /// Those of the latest version, in the order of their origins.
    rules: Vec<Arc<Rule>>,
}

impl Lowering {
    pub fn statements_read(&self) -> usize {
        self.memory.statements_read
    }

    pub fn units_met(&self) -> usize {
        self.memory.units_met()
    }

    pub fn update(
        &mut self,
        terms: &mut Terms,
        root: FileId,
        parse: Arc<Parse>,
        sources: &mut dyn Sources,
    ) -> Model {
        let mut program = session::run(root, parse, sources, &self.memory);
        self.memory = Arc::new(std::mem::take(&mut program.memory));
        let signatures = program.signatures();
        let print =
            fingerprint(Vec::from_iter(signatures.iter().map(|signature| signature.fingerprint)));
        self.lexicon.take_if(|(earlier, _)| *earlier != print);
        let new = || (print, Lexicon::new(Arc::new(Catalogue::new(&signatures))));
        let (_, lexicon) = self.lexicon.get_or_insert_with(new);
        let Lowered { parts, literals, variables } = lower(&program, lexicon, &self.rules, terms);
        self.rules.clone_from(&parts.rules);
        self.rules.sort_by_key(|rule| rule.origin.0);

        let (library, files): (Vec<FileId>, _) =
            program.files.keys().partition(|&&file| file != root && program.is_library(file));
        let scripts = files.iter().map(|file| &*program.files[file].script);
        let kept = scripts
            .flat_map(|script| script.keeps().map(|(name, keep)| (name, keep.index.value)))
            .collect();
        let (memory, catalogue, system) =
            (self.memory.clone(), lexicon.catalogue.clone(), System::new(terms, parts));
        Model {
            program,
            memory,
            catalogue,
            literals,
            variables,
            system,
            files,
            library,
            declarations: OnceLock::new(),
            kept,
            uses: OnceLock::new(),
            names: OnceLock::new(),
        }
    }
}
