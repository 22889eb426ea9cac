//! Lists what a file declares, and searches the workspace for a declaration.
//!
//! ```text
//! fmod STACK is                    STACK
//!   sort Stack .             =>      Stack
//!   op pop : Stack -> Stack .        pop
//! ```

use languages::outline::EntityId;
use languages::{FileId, Language, Model, Span};
use redundancy::Cancelled;
use rustc_hash::{FxHashMap, FxHashSet};
use trs::OrderedSet;

use crate::Snapshot;
use crate::names::{Kind, Role};
use crate::survey::{InFile, Survey};

/// A search stops at the file that brings it to this many.
const ENOUGH_MATCHES: usize = 256;
/// How many files a search reads side by side.
const BATCH: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub kind: Kind,
    pub signature: String,
    /// The name in the declaration.
    pub span: Span,
    pub extent: Span,
    /// The name of what it belongs to.
    pub container: Option<String>,
    /// The number of that in the list of a file, if it is there. It comes before this one.
    pub parent: Option<usize>,
}

/// With each function that has rules here but is declared elsewhere.
fn symbols(model: &dyn Model, file: FileId, wanted: impl Fn(&str) -> bool) -> Vec<Symbol> {
    let index = model.index();
    let mut numbers: FxHashMap<EntityId, usize> = FxHashMap::default();
    let mut symbols = Vec::new();
    for occurrence in index.occurrences(file) {
        let (id, span) = (occurrence.entity, occurrence.span);
        let entity = index.entity(id);
        let extent = match entity.declaration.filter(|it| it.file == file) {
            Some(declaration) if declaration.span == span => entity.extent,
            None if matches!(occurrence.role, Role::Declaration | Role::Definition) => span,
            _ => continue,
        };
        if entity.local || entity.name.trim().is_empty() || numbers.contains_key(&id) {
            continue;
        }
        let parent = entity.parent.and_then(|parent| numbers.get(&parent).copied());
        if wanted(&entity.name) {
            numbers.insert(id, symbols.len());
            symbols.push(Symbol {
                name: entity.name.clone(),
                kind: entity.kind,
                signature: model.describe(id).signature,
                span,
                extent: if extent.contains(span) { extent } else { span },
                container: entity.parent.map(|parent| index.entity(parent).name.clone()),
                parent,
            });
        }
    }
    symbols
}

impl Snapshot {
    /// In the order written.
    pub fn symbols(&self, file: FileId) -> Vec<Symbol> {
        self.models_of(file).next().map(|model| symbols(model, file, |_| true)).unwrap_or_default()
    }
}

impl Survey<'_> {
    /// Those whose names contain the query, in any case. The programs of the open files come first,
    /// and are all that an empty query lists.
    pub fn symbols(mut self, query: &str) -> Result<Vec<InFile<Symbol>>, Cancelled> {
        let query = query.to_lowercase();
        let matches = |text: &str| text.to_lowercase().contains(&query);
        let mut found = Vec::new();
        let mut done = FxHashSet::default();

        let snapshot = self.snapshot;
        let mut near = Vec::from_iter(&snapshot.files);
        near.sort_by_key(|(_, source)| (source.version.is_none(), &source.path));
        for (&file, source) in near {
            let Some(model) = snapshot.models_of(file).next() else { continue };
            done.insert(self.adopt(file));
            found.push(InFile::new(source, symbols(model, file, matches)));
        }

        let disk = self.workspace.files.disk.clone();
        let folders = if query.is_empty() { &[][..] } else { &self.workspace.settings.scope };
        let paths: OrderedSet<_> =
            folders.iter().flat_map(|it| disk.list(it, usize::MAX)).collect();
        let mut files = paths.iter().filter_map(|path| Some((path, Language::from_path(path)?)));
        let mut count: usize = found.iter().map(|file| file.items.len()).sum();
        while count < ENOUGH_MATCHES {
            let mut batch = Vec::new();
            while batch.len() < BATCH
                && let Some((path, language)) = files.next()
            {
                self.go_on()?;
                // Most files are ruled out unparsed.
                if disk.read(path).is_ok_and(|text| matches(&text)) {
                    batch.push((path, language));
                }
            }
            if batch.is_empty() {
                break;
            }
            let mut roots = OrderedSet::default();
            for (path, language) in batch {
                let file = self.workspace.file(path, language);
                roots.extend((!done.contains(&file)).then(|| self.roots(file)[0]));
            }
            for (_, model) in self.lower(&roots)? {
                for &file in model.files().iter().filter(|&&file| done.insert(file)) {
                    let own = symbols(&*model, file, matches);
                    count += own.len();
                    found.extend((!own.is_empty()).then(|| self.in_file(file, own)));
                }
            }
        }
        found.retain(|file| !file.items.is_empty());
        Ok(found)
    }
}
