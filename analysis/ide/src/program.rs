//! A file with all that it includes, lowered and analysed.

use std::sync::Arc;

use languages::{FileId, Language, Lowering, Model, Parse, Sources};
use redundancy::automata::Semantics;
use redundancy::{Assumptions, Cache, Cancelled, Effort, Task, Verdicts, analyze};
use rustc_hash::FxHashMap;
use trs::{OrderedMap, Terms};

use crate::witnesses::Witnesses;

pub(crate) struct Program {
    pub root: FileId,
    pub model: Arc<dyn Model>,
    pub terms: Arc<Terms>,
    pub verdicts: Verdicts,
    pub witnesses: Witnesses,
}

/// All that the analysis of a program reads.
pub(crate) struct Inputs {
    /// The root comes first.
    pub parses: OrderedMap<FileId, Result<Arc<Parse>, String>>,
    pub includes: FxHashMap<(FileId, String), FileId>,
    pub library: Vec<FileId>,
    pub assume: Assumptions,
    pub semantics: Semantics,
}

impl Inputs {
    fn same_as(&self, other: &Inputs) -> bool {
        let identity = |(file, parse): (&FileId, &Result<Arc<Parse>, String>)| {
            (*file, parse.as_ref().map(Arc::as_ptr).map_err(String::clone))
        };
        (self.assume, self.semantics, &self.includes, &self.library)
            == (other.assume, other.semantics, &other.includes, &other.library)
            && self.parses.iter().map(identity).eq(other.parses.iter().map(identity))
    }
}

impl Sources for &Inputs {
    fn include(&mut self, from: FileId, path: &str) -> Result<(FileId, Arc<Parse>), String> {
        let missing = match &self.parses[&from] {
            Ok(parse) if parse.language() == Language::Maude => {
                "there is no such file beside this one, in Maude's library or in an include folder"
            }
            _ => "there is no such file beside this one, in `../REC-LIB` or in an include folder",
        };
        let &file = self.includes.get(&(from, path.to_owned())).ok_or(missing)?;
        Ok((file, self.parses[&file].clone()?))
    }

    fn finds(&self, from: FileId, path: &str) -> bool {
        self.includes.contains_key(&(from, path.to_owned()))
    }

    fn is_library(&self, file: FileId) -> bool {
        self.library.contains(&file)
    }
}

/// What a program keeps from one version to the next.
#[derive(Default)]
pub(crate) struct History {
    terms: Arc<Terms>,
    pub lowering: Lowering,
    pub cache: Cache,
    /// The number of terms and names after the first analysis.
    first_size: Option<usize>,
    latest: Option<(Inputs, Arc<Program>)>,
}

/// Terms and names that may pile up beyond twice the first size before all are dropped.
const SLACK: usize = 50_000;

impl History {
    fn size(&self) -> usize {
        self.terms.count() + self.lowering.names_met()
    }

    pub fn update(
        &mut self,
        root: (FileId, Arc<Parse>),
        inputs: Inputs,
        effort: Effort,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Arc<Program>, Cancelled> {
        self.latest.take_if(|(old, _)| !old.same_as(&inputs));
        let model = match &self.latest {
            Some((_, program)) if program.verdicts.is_final || effort == Effort::Quick => {
                return Ok(program.clone());
            }
            Some((_, program)) => program.model.clone(),
            None => {
                if self.first_size.is_some_and(|first| self.size() > 2 * first + SLACK) {
                    *self = History::default();
                }
                let terms = Arc::make_mut(&mut self.terms);
                self.lowering.update(terms, root.0, root.1, &mut &inputs).into()
            }
        };
        let task = Task { assume: inputs.assume, semantics: inputs.semantics, effort };
        let terms = Arc::make_mut(&mut self.terms);
        let verdicts = analyze(model.system(), terms, task, &mut self.cache, cancelled)?;
        if verdicts.is_final {
            self.first_size = self.first_size.or(Some(self.size()));
        }
        let (terms, witnesses) = (self.terms.clone(), Witnesses::default());
        let program = Arc::new(Program { root: root.0, model, terms, verdicts, witnesses });
        self.latest = Some((inputs, program.clone()));
        Ok(program)
    }
}
