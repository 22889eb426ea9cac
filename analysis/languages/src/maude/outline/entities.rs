//! Joins into one entity all keys that have to be renamed together: the declarations that any module
//! takes for one sort or operator, and all that a single token stands for.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use trs::OrderedSet;

use super::collector::{Collected, Collector, Introduction, Key, Unread};
use super::sequence::Sequence;
use super::sorts::sort_keys;
use super::statements::tokens_of;
use crate::maude::lowering::symbols::symbol_of;
use crate::maude::model::Model;
use crate::maude::program::Program;
use crate::maude::signature::flat::UnitId;
use crate::outline::{Description, Entity, EntityId, Index, Kind, Occurrence, Role};
use crate::{Location, Model as _};

pub(crate) struct Names {
    pub(super) index: Index,
    pub(super) sequence: Sequence,
    ids: FxHashMap<Key, EntityId>,
    details: Vec<Details>,
    /// For each token of a call in mixfix form, which word of the name it is.
    pub(super) words: FxHashMap<Location, usize>,
    pub(super) unread: Vec<Unread>,
    pub(super) implied: Vec<(Key, usize)>,
    pub(super) lacking: Vec<(usize, Location)>,
}

pub(super) struct Details {
    /// That of its first declaration.
    pub key: Key,
    pub description: Description,
    /// The units that declare it.
    pub homes: Vec<UnitId>,
}

impl Names {
    pub(super) fn new(model: &Model) -> Names {
        let sequence = Sequence::new(&model.program, model.files()[0]);
        let mut found = collect(&model.program, &sequence);
        let leaders = join(&model.program, &found);
        let marks = |&unit: &usize| {
            let mut operators = sequence.units[unit].unit.body.operators.iter();
            operators.any(|it| it.attributes.meaning.constructor)
        };
        let marking = FxHashSet::from_iter((0..sequence.units.len()).filter(marks));
        let mut numbers = OrderedSet::default();
        let (mut entities, mut details) = (Vec::<Entity>::new(), Vec::new());
        for introduction in std::mem::take(&mut found.introductions) {
            let Introduction { key, location, unit, .. } = introduction;
            let (number, is_new) = numbers.insert_full(leaders[key]);
            if is_new {
                let key = found.keys[key].clone();
                let owner = unit.and_then(|unit| found.keys.get_index_of(&Key::Unit(unit)));
                let parent = owner.and_then(|owner| numbers.get_index_of(&leaders[owner]));
                let parent = parent.filter(|&it| it != number).map(|it| EntityId(it as u32));
                entities.push(Entity {
                    parent,
                    ..entity(model, (&sequence, &marking), &key, &introduction)
                });
                let description = introduction.description;
                details.push(Details { key, description, homes: Vec::new() });
            }
            entities[number].built_in |= model.program.is_library(location.file);
            details[number].homes.extend(sequence.placed(unit).map(|it| it.id));
        }
        let id = |key: usize| numbers.get_index_of(&leaders[key]).map(|it| EntityId(it as u32));
        // Of two mentions of one token, the declaration is the one to show.
        found.mentions.sort_by_key(|it| it.role != Role::Declaration);
        let occurrences = found.mentions.iter().filter_map(|it| {
            let Location { file, span } = it.location;
            Some((file, Occurrence { span, entity: id(it.key)?, role: it.role }))
        });
        let keys = found.keys.iter().enumerate();
        Names {
            index: Index::new(entities, occurrences),
            ids: keys.filter_map(|(at, key)| Some((key.clone(), id(at)?))).collect(),
            words: found.mentions.iter().filter_map(|it| Some((it.location, it.word?))).collect(),
            sequence,
            details,
            unread: found.unread,
            implied: found.implied,
            lacking: found.lacking,
        }
    }

    pub(super) fn id(&self, key: &Key) -> Option<EntityId> {
        self.ids.get(key).copied()
    }

    pub(super) fn details(&self, id: EntityId) -> &Details {
        &self.details[id.0 as usize]
    }
}

pub(super) fn collect(program: &Program, sequence: &Sequence) -> Collected {
    let (mut found, both) = (Collected::default(), (program, sequence));
    let places = FxHashSet::from_iter(program.passages.iter().map(|it| it.location));
    let mut numbers = FxHashMap::default();
    for (number, entry) in sequence.units.iter().enumerate() {
        let mut collector = Collector::new(both, &mut found, entry.file, Some(number));
        collector.declarations(number);
        let Some(placed) = &entry.placed else { continue };
        numbers.insert(placed.id, number);
        // A mapping that fits no operator of the theory has no passage.
        for tokens in entry.unit.body.mappings.iter().filter_map(tokens_of) {
            if !places.contains(&collector.locate(collector.script.span(tokens.clone()))) {
                collector.leave_unread(tokens.clone(), &[]);
            }
        }
    }
    let mut modules = FxHashMap::default();
    for command in &sequence.commands {
        let mut collector = Collector::new(both, &mut found, command.file, command.module);
        let script = collector.script;
        modules.insert(collector.locate(script.span(command.tokens.clone())), command.module);
        if let Some((word, module)) = command.named.as_ref().zip(command.module) {
            collector.mention(script.span(word.tokens.clone()), Key::Unit(module), Role::Use);
        }
    }
    for (number, passage) in program.passages.iter().enumerate() {
        let file = passage.location.file;
        let unit = match passage.unit {
            Some(id) => numbers.get(&id).copied(),
            None => modules.get(&passage.location).copied().flatten(),
        };
        if !program.is_library(file) {
            Collector::new(both, &mut found, file, unit).passage(number, passage);
        }
    }
    found.unread.retain(|it| !program.is_library(it.location.file));
    found
}

/// For each key, the one that stands for its entity.
fn join(program: &Program, found: &Collected) -> Vec<usize> {
    let mut sets = UnionFind::new(found.keys.len());
    let mut unite = |keys: &mut dyn Iterator<Item = Key>| {
        let numbers = keys.filter_map(|key| found.keys.get_index_of(&key));
        numbers.reduce(|first, other| {
            sets.union(first, other);
            first
        });
    };
    for signature in program.signatures() {
        for operator in signature.operators.iter().filter(|it| it.declarations.len() > 1) {
            let declarations = operator.declarations.iter();
            unite(&mut declarations.map(|it| Key::Operator(it.source, operator.name.clone())));
        }
        for (name, _) in signature.kinds.sorts.iter().filter(|(_, sources)| sources.len() > 1) {
            unite(&mut sort_keys(&signature.kinds, name));
        }
    }
    let mut first_at = FxHashMap::default();
    for mention in &found.mentions {
        sets.union(*first_at.entry(mention.location).or_insert(mention.key), mention.key);
    }
    sets.into_labeling()
}

/// `marking` has the units with a `ctor`.
fn entity(
    model: &Model,
    (sequence, marking): (&Sequence, &FxHashSet<usize>),
    key: &Key,
    introduction: &Introduction,
) -> Entity {
    let (kind, name, family) = match key {
        Key::Unit(number) => (Kind::Module, &sequence.units[*number].unit.name.name, None),
        Key::Parameter(_, name) => (Kind::Module, name, None),
        Key::Sort(_, name) => (Kind::Sort, name, None),
        Key::Variable(_, name) | Key::OnTheFly(_, name, _) => (Kind::Variable, name, None),
        Key::Operator(source, name) => {
            let family = model.catalogue.number_of(*source);
            let is_data = family.is_some_and(|number| {
                let family = &model.catalogue.families[number];
                // Where constructors are marked, the rest is waiting for its equations.
                let is_unmarked = !family.operator().domain.is_empty()
                    && introduction.unit.is_some_and(|unit| marking.contains(&unit));
                let is_defined = family.in_theory
                    || is_unmarked
                    || family.operator().hook().is_some()
                    || model.system().is_function(symbol_of(number));
                family.constructor || !is_defined
            });
            (if is_data { Kind::Constructor } else { Kind::Function }, name, family)
        }
    };
    Entity {
        kind,
        name: name.to_string(),
        declaration: Some(introduction.location),
        extent: introduction.extent,
        parent: None,
        local: matches!(key, Key::Parameter(..) | Key::OnTheFly(..)),
        built_in: false,
        symbol: family.map(symbol_of),
    }
}
