//! Keeps the model of a program up to date. An item is lowered again only if it is new, or if the
//! meaning of one of its names has changed.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Opaque, OrderedSet, Origin, Parts, System, Terms};

use crate::first_order::declarations::{Declarations, Meaning};
use crate::first_order::includes::{Layout, Placement, lay_out};
use crate::first_order::model::Model;
use crate::first_order::names::{Name, Names};
use crate::first_order::placed::{Placed, Source};
use crate::first_order::statements::{Context, Lowered, Unread};
use crate::first_order::syntax::{Section, Statement};
use crate::lines::line_end;
use crate::suggestions::MOST_SUGGESTIONS;
use crate::{Error, FileId, Language, Location, Parse, Sources, Span};

struct Entry {
    source: Arc<Source>,
    /// With the section that it was lowered in.
    lowered: Option<(Option<Section>, Lowered)>,
}

/// What one program keeps between its versions. It belongs to one arena of terms.
#[derive(Default)]
pub(crate) struct Lowering {
    names: Names,
    /// One for each item of the latest version, in their order.
    entries: Vec<Entry>,
    declarations: Arc<Declarations>,
    /// Whether they have no error, and no item with a declaration has come, gone or moved since.
    are_current: bool,
    origins: u32,
    items_lowered: usize,
}

impl Lowering {
    /// How many items had to be lowered so far.
    pub fn items_lowered(&self) -> usize {
        self.items_lowered
    }

    /// How many names it has met, in any version.
    pub fn names_met(&self) -> usize {
        self.names.count()
    }

    pub fn update(
        &mut self,
        terms: &mut Terms,
        root: FileId,
        parse: Arc<Parse>,
        sources: &mut dyn Sources,
    ) -> Model {
        let language = parse.language();
        let mut layout = lay_out(root, parse, sources);
        refuse_loose_fragment(&mut layout);
        self.lower(terms, language, layout)
    }

    /// After a fatal error the model is empty, and the items stay in its layout.
    pub fn lower(&mut self, terms: &mut Terms, language: Language, mut layout: Layout) -> Model {
        let mut errors = std::mem::take(&mut layout.fatal);
        let items = match errors.is_empty() {
            true => self.place(std::mem::take(&mut layout.items), &layout),
            false => Vec::new(),
        };

        self.are_current &= errors.is_empty() && self.declarations.hold_for(language, &items);
        if !self.are_current {
            let declarations = Declarations::read(language, &items, &mut self.names, &mut errors);
            self.forget_outdated(&declarations);
            (self.declarations, self.are_current) = (Arc::new(declarations), errors.is_empty());
        }
        let declarations = self.declarations.clone();

        let mut parts = Parts {
            symbols: declarations.symbols(),
            open_sorts: declarations.open_sorts(),
            ..Parts::default()
        };
        for (placed, entry) in items.iter().zip(&mut self.entries) {
            // A message may name any declaration, so an item with an error is always lowered again.
            entry
                .lowered
                .take_if(|(section, it)| *section != placed.section || !it.unread.is_empty());
            let (_, lowered) = entry.lowered.get_or_insert_with(|| {
                self.items_lowered += 1;
                let (source, text) = (&*placed.source, &placed.file_text[placed.start..]);
                let mut context = Context::new(&declarations, &self.names, terms, source, text);
                context.suggests = errors.len() < MOST_SUGGESTIONS;
                (
                    placed.section,
                    context.lower((language == Language::Rec).then_some(placed.section)),
                )
            });
            parts.rules.extend(lowered.rules.iter().cloned());
            parts.goals.extend(&lowered.goals);
            let locate = |(span, message): &(Span, String)| Error {
                location: placed.locate(*span),
                message: message.clone(),
            };
            errors.extend(placed.item().errors.iter().chain(&lowered.errors).map(locate));
        }
        parts.opaque = self.opaque(items.len(), &parts);
        errors.sort_by_key(|error| {
            (layout.files.get_index_of(&error.location.file), error.location.span)
        });

        let system = System::new(terms, parts);
        Model::new(language, layout, items, self.names.clone(), declarations, system, errors)
    }

    /// Gives each item its entry. Those before and after an edit are found without a search.
    fn place(&mut self, placements: Vec<Placement>, layout: &Layout) -> Vec<Placed> {
        let is_same = |(old, new): &(&Entry, &Placement)| Arc::ptr_eq(&old.source.item, &new.item);
        let first = self.entries.iter().zip(&placements).take_while(is_same).count();
        let (old, new) = (&self.entries[first..], &placements[first..]);
        let after = old.iter().rev().zip(new.iter().rev()).take_while(is_same).count();
        let (old, new) = (first..first + old.len() - after, &new[..new.len() - after]);

        let gone = self.entries[old.clone()].iter().map(|entry| &entry.source.item);
        let mut changed = gone.chain(new.iter().map(|placement| &placement.item));
        self.are_current &= changed.all(|item| item.statements.iter().all(|(_, it)| it.is_inert()));

        let by_address = |entry: Entry| (Arc::as_ptr(&entry.source.item), entry);
        let mut previous = FxHashMap::from_iter(self.entries.drain(old).map(by_address));
        let entry = |Placement { file, start, item, .. }: &Placement| {
            previous.remove(&Arc::as_ptr(item)).unwrap_or_else(|| {
                let origin = Origin(self.origins);
                self.origins += item.statements.len() as u32;
                let text = &layout.files[file].text()[*start..];
                let source = Source::new(item.clone(), text, origin, &mut self.names);
                Entry { source: Arc::new(source), lowered: None }
            })
        };
        self.entries.splice(first..first, Vec::from_iter(new.iter().map(entry)));

        let place = |(Placement { file, start, section, .. }, entry): (Placement, &Entry)| {
            let file_text = layout.files[&file].text().clone();
            Placed { file, start, section, source: entry.source.clone(), file_text }
        };
        placements.into_iter().zip(&self.entries).map(place).collect()
    }

    fn forget_outdated(&mut self, new: &Declarations) {
        let old = &*self.declarations;
        let is_same = old.meanings.as_slice() == new.meanings.as_slice();
        let names = old.meanings.keys().chain(new.meanings.keys()).filter(|_| !is_same);
        let changed: FxHashSet<&Name> =
            names.filter(|&name| old.meanings.get(name) != new.meanings.get(name)).collect();
        for Entry { source, lowered } in &mut self.entries {
            lowered.take_if(|_| {
                old.dialect != new.dialect
                    || !changed.is_empty()
                        && source.uses.iter().any(|(name, _)| changed.contains(name))
            });
        }
    }

    /// `placed` is the number of entries in use, which is none after a fatal error.
    fn opaque(&self, placed: usize, parts: &Parts) -> Vec<Opaque> {
        let lowered = self.entries[..placed].iter().filter_map(|entry| entry.lowered.as_ref());
        let unread: Vec<&Unread> = lowered.flat_map(|(_, lowered)| &lowered.unread).collect();
        let rules = parts.rules.iter().take(if unread.is_empty() { 0 } else { usize::MAX });
        let defined: FxHashSet<_> = rules.filter_map(|rule| rule.root).collect();
        let is_operator = |name: &Name| {
            matches!(self.declarations.meanings.get(name), Some(Meaning::Operator { .. }))
        };
        let opaque = |unread: &Unread| {
            let defines = unread.head.filter(|(name, certain)| {
                is_operator(name)
                    && (*certain
                        || defined.contains(&name.symbol())
                        || self.declarations.is_operation(*name))
            });
            let mentions: OrderedSet<_> =
                unread.names.iter().filter(|n| is_operator(n)).map(|n| n.symbol()).collect();
            Opaque {
                origin: unread.origin,
                defines: defines.map(|(name, _)| name.symbol()),
                mentions: mentions.into_iter().collect(),
                observes: unread.observes,
            }
        };
        unread.into_iter().map(opaque).collect()
    }
}

/// A fragment without section headings means nothing by itself, so one message says all.
fn refuse_loose_fragment(layout: &mut Layout) {
    let Some((&file, parse)) = layout.files.first().filter(|(_, parse)| parse.is_fragment()) else {
        return;
    };
    let first = layout.items.iter().find_map(|placement| {
        let (span, statement) = placement.item.statements.first()?;
        (!matches!(statement, Statement::Include { .. })).then_some((placement, span, statement))
    });
    if let Some((placement, span, statement)) = first
        && placement.file == file
        && layout.fatal.is_empty()
        && !matches!(statement, Statement::Section(_))
    {
        let span = span.shifted(placement.start);
        let end = span.end().min(line_end(parse.text(), span.start()));
        let location = Location { file, span: Span::new(span.start(), end) };
        let message = "expected `REC-SPEC`: no file was found that includes this one as a fragment";
        layout.fatal.push(Error { location, message: message.to_owned() });
    }
}
