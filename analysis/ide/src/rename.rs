//! Renames a function, a constructor, a sort or a variable, in every program that shares it.
//!
//! ```text
//! plus(s(x), y) -> s(plus(x, y))   =>   add(s(x), y) -> s(add(x, y))
//! ```
//!
//! A front end refuses what it knows to be unsafe. As a second guard, the edited programs are read
//! again, and each name must still mean what it did.

use languages::outline::{Entity, EntityId, Objection, Occurrence};
use languages::{Edits, FileId, Location, Model, Span, TextEdit};
use redundancy::Cancelled;
use rustc_hash::FxHashMap;
use trs::OrderedSet;

use crate::names::{Kind, Role};
use crate::reach::Reach;
use crate::scope::Home;
use crate::survey::{InFile, Survey};
use crate::{Document, Snapshot, SourceFile};

impl Snapshot {
    /// The token under the cursor and the name to start from, or why it cannot be renamed.
    pub fn prepare_rename(&self, file: FileId, offset: usize) -> Result<(Span, String), String> {
        let name = self.names_at(file, offset).next().ok_or("there is no known name here")?;
        let entity = name.entity();
        may_rename(entity, entity.declaration.map(|it| self.file(it.file)), self.file(file))?;
        Ok((name.occurrence.span, entity.name.clone()))
    }
}

fn may_rename(
    entity: &Entity,
    home: Option<&SourceFile>,
    origin: &SourceFile,
) -> Result<(), String> {
    let obstacle = match home.filter(|_| !entity.built_in) {
        _ if entity.kind == Kind::Module => "is a module, and those are not renamed".to_owned(),
        None => "comes with the language or its library".to_owned(),
        Some(home) if home.may_be_changed_from(origin) => return Ok(()),
        Some(home) => format!("is declared in {}", out_of_reach(home)),
    };
    Err(format!("`{}` {obstacle}", entity.name))
}

fn out_of_reach(file: &SourceFile) -> String {
    let place =
        if file.home == Home::Library { "part of the library" } else { "outside the workspace" };
    format!("`{}`, which is {place}", file.name())
}

fn called_off(_: Cancelled) -> String {
    "it was cancelled".to_owned()
}

impl Survey<'_> {
    /// The edits of each file are sorted and disjoint. A refusal is a clause that says why.
    pub fn rename(
        mut self,
        file: FileId,
        offset: usize,
        name: &str,
    ) -> Result<Vec<InFile<TextEdit>>, String> {
        let (span, old) = self.snapshot.prepare_rename(file, offset)?;
        if name == old {
            return Ok(Vec::new());
        }
        if name.trim().is_empty() {
            return Err("the new name is empty".to_owned());
        }
        let reach = self.reach(file, span).map_err(called_off)?;
        let edits = self.edits(&reach, name, self.snapshot.file(file))?;
        if edits.is_empty() {
            return Err("a file has changed on disk".to_owned());
        }
        let mut files = Vec::from_iter(edits.iter().map(|(&id, it)| self.in_file(id, it.clone())));
        files.sort_by(|a, b| a.path.cmp(&b.path));
        self.verify(&reach, &edits)?;
        Ok(files)
    }

    /// What each program wants, provided that they agree on the files that they share.
    fn edits(&mut self, reach: &Reach, name: &str, origin: &SourceFile) -> Result<Edits, String> {
        let mut all = Edits::default();
        for (&root, (model, entities)) in &reach.programs {
            let mut own = Edits::default();
            for &id in entities {
                let entity = model.index().entity(id);
                let home = entity.declaration.map(|it| self.workspace.source_file(it.file));
                may_rename(entity, home.as_ref(), origin)?;
                let shared = entity.declaration.filter(|_| entity.kind != Kind::Variable);
                if let Some(other) = shared.and_then(|it| self.stray_includer(it.file)) {
                    return Err(format!(
                        "`{other}` may use `{}`, but does not find its file: name that folder in the setting `include`",
                        entity.name
                    ));
                }
                let edits = model.rename(id, name).map_err(|why| self.worded(why))?;
                edits.into_iter().for_each(|(file, it)| own.entry(file).or_default().extend(it));
            }
            for (&file, _) in own.iter().filter(|(_, edits)| !edits.is_empty()) {
                let source = self.workspace.source_file(file);
                if !source.may_be_changed_from(origin) {
                    return Err(format!("it would change {}", out_of_reach(&source)));
                }
            }
            for &file in model.files() {
                let mut own = own.swap_remove(&file).unwrap_or_default();
                own.sort_by_key(|edit| edit.span);
                own.dedup();
                let overlaps = own.windows(2).any(|it| it[1].span.start() < it[0].span.end());
                if overlaps || *all.entry(file).or_insert_with(|| own.clone()) != own {
                    let [shared, root] =
                        [file, root].map(|it| self.workspace.source_file(it).name());
                    return Err(format!(
                        "`{root}` and the other files that include `{shared}` read it differently"
                    ));
                }
            }
        }
        all.retain(|_, edits| !edits.is_empty());
        Ok(all)
    }

    fn verify(&mut self, reach: &Reach, edits: &Edits) -> Result<(), String> {
        let mut originals = Vec::new();
        for (&file, edits) in edits {
            let source = self.workspace.source_file(file);
            let edited = Document::new(&TextEdit::apply(edits, source.text()));
            self.workspace.edit(file, source.language, edited, 0);
            originals.push((file, source));
        }
        let roots: OrderedSet<FileId> = reach.programs.keys().copied().collect();
        for (root, after) in self.lower(&roots).map_err(called_off)? {
            let (before, renamed) = &reach.programs[&root];
            if let Some(Location { file, span }) = changed_meaning(&**before, &*after, renamed) {
                let original = originals.iter().position(|(edited, _)| *edited == file);
                let source = match original {
                    Some(at) => originals.swap_remove(at).1,
                    None => self.workspace.source_file(file),
                };
                let reason = format!("`{}` would change its meaning", span.of(source.text()));
                return Err(located(&reason, &source, span));
            }
            if after.errors().len() > before.errors().len() {
                let is_old = |message| before.errors().iter().any(|old| &old.message == message);
                let error = after.errors().iter().find(|error| !is_old(&error.message));
                let error = error.unwrap_or(&after.errors()[0]);
                let reason = format!("it would cause an error: {}", error.message);
                return Err(self.worded(Objection { reason, place: Some(error.location) }));
            }
        }
        Ok(())
    }

    fn worded(&mut self, Objection { reason, place }: Objection) -> String {
        match place {
            Some(place) => located(&reason, &self.workspace.source_file(place.file), place.span),
            None => reason,
        }
    }
}

fn located(reason: &str, file: &SourceFile, span: Span) -> String {
    match file.is_built_in() {
        true => format!("{reason} (in the prelude)"),
        false => format!("{reason} ({}:{})", file.name(), file.line_and_column(span.start()).0),
    }
}

/// The first occurrence at which the entities of two versions of a program are not one to one.
fn changed_meaning(
    before: &dyn Model,
    after: &dyn Model,
    renamed: &OrderedSet<EntityId>,
) -> Option<Location> {
    let (mut forward, mut backward) = (FxHashMap::default(), FxHashMap::default());
    let mut agree = |old: &Occurrence, new: &Occurrence| {
        let (was, is) = (before.index().entity(old.entity), after.index().entity(new.entity));
        (was.kind, was.built_in, old.role) == (is.kind, is.built_in, new.role)
            && (was.name == is.name || renamed.contains(&old.entity))
            && *forward.entry(old.entity).or_insert(new.entity) == new.entity
            && *backward.entry(new.entity).or_insert(old.entity) == old.entity
    };
    before.files().iter().find_map(|&file| {
        let counts = |it: &&Occurrence| it.role != Role::Continuation;
        let old = Vec::from_iter(before.index().occurrences(file).iter().filter(counts));
        let new = Vec::from_iter(after.index().occurrences(file).iter().filter(counts));
        let alike = old.iter().zip(&new).take_while(|(old, new)| agree(old, new)).count();
        let culprit = old.get(alike).or(old.last()).map_or(Span::default(), |it| it.span);
        (alike < old.len().max(new.len())).then_some(Location { file, span: culprit })
    })
}
