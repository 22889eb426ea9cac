//! The top-level declarations whose text or types an erasure can change. It looks at no others.
//!
//! ```text
//! first x _ = x         loses an argument
//! one = first 1 2       calls it, and has no signature
//! two :: Int
//! two = one + one       so this may get other types inside, but those who use it do not
//! ```

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::inference::Removal;
use super::program::{Entity, Program, Role};
use super::syntax::{Declaration, EntityId, Expression, GroupId};
use crate::Span;

/// Each list is sorted, and each place in it starts with the number of a module.
pub(super) struct Extent {
    /// With their numbers in the top group.
    declarations: Vec<(usize, usize)>,
    spans: Vec<(usize, Span)>,
    /// Those at the top, and the local variables.
    entities: Vec<EntityId>,
}

impl Extent {
    /// Whether a piece of syntax is in one of the declarations.
    pub fn has(&self, source: usize, span: Span) -> bool {
        find(&self.spans, source, span).is_some()
    }

    /// The numbers of those declarations of a group that are in it. A local group is in it whole.
    pub fn declarations(&self, program: &Program, source: usize, group: GroupId) -> Vec<usize> {
        let module = program.module(source);
        match group == module.top {
            true => self.declarations.iter().filter(|it| it.0 == source).map(|it| it.1).collect(),
            false => (0..module.groups[group].declarations.len()).collect(),
        }
    }

    /// What it declares at the top of a module, and its local variables there.
    pub fn entities(&self, program: &Program, source: usize) -> impl Iterator<Item = EntityId> {
        self.entities.iter().copied().filter(move |&id| program.entities[id].module == source)
    }
}

/// The one of some sorted declarations that a piece of syntax is in.
fn find(spans: &[(usize, Span)], source: usize, span: Span) -> Option<usize> {
    let after = spans.partition_point(|it| (it.0, it.1.start()) <= (source, span.start()));
    after.checked_sub(1).filter(|&it| spans[it].0 == source && spans[it].1.touches(span))
}

/// How the declarations of a program, numbered as in `spans`, depend on each other.
pub(super) struct Ties {
    spans: Vec<(usize, Span)>,
    entities: Vec<Vec<EntityId>>,
    /// Those that name each entity at the top of a module.
    naming: FxHashMap<EntityId, Vec<usize>>,
    /// For each, a number that it shares with those whose types are inferred together with its own.
    clusters: Vec<usize>,
    members: FxHashMap<usize, Vec<usize>>,
}

impl Ties {
    pub fn new(program: &Program) -> Ties {
        let modules = || program.sources.iter().map(|source| &source.module).enumerate();
        let tops = Vec::from_iter(modules().flat_map(|(source, module)| {
            module.groups[module.top].declarations.iter().map(move |it| (source, it))
        }));
        let spans = Vec::from_iter(tops.iter().map(|&(source, (span, _))| (source, *span)));
        let mut entities = vec![Vec::new(); tops.len()];
        for (id, entity) in program.entities.iter().enumerate() {
            if (entity.is_top || entity.is_local_variable())
                && let Some(home) = find(&spans, entity.module, entity.span)
            {
                entities[home].push(id);
            }
        }

        let mut naming: FxHashMap<EntityId, Vec<usize>> = FxHashMap::default();
        for (source, module) in modules() {
            for node in &module.nodes {
                if let Expression::Entity(entity) = node.expression
                    && program.entities[entity].is_top
                {
                    naming.entry(entity).or_default().extend(find(&spans, source, node.span));
                }
            }
        }
        for (number, (source, (_, declaration))) in tops.iter().enumerate() {
            let Declaration::Signature(names, _) = declaration else { continue };
            let signed = names.iter().filter_map(|word| program.lookup(*source, &word.name));
            signed.for_each(|entity| naming.entry(entity).or_default().push(number));
        }

        let mut clusters = UnionFind::new(tops.len());
        for (id, entity) in program.entities.iter().enumerate().filter(|(_, it)| it.is_top) {
            let clauses = entity.function().into_iter().flat_map(|function| &function.clauses);
            let clauses = clauses.map(|&it| program.module(entity.module).clauses[it].span);
            let own = clauses.chain([entity.span]).filter_map(|it| find(&spans, entity.module, it));
            let users = naming.get(&id).filter(|_| is_inferred(entity)).into_iter().flatten();
            own.chain(users.copied()).reduce(|first, other| {
                clusters.union(first, other);
                first
            });
        }
        let clusters = clusters.into_labeling();
        let mut members: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        (0..tops.len()).for_each(|it| members.entry(clusters[it]).or_default().push(it));
        Ties { spans, entities, naming, clusters, members }
    }

    /// Types pass between clusters only through what is declared, so those that the removal does
    /// not touch keep theirs, and add nothing to those of the others.
    pub fn extent(&self, program: &Program, removal: &Removal) -> Extent {
        let functions = removal.arguments.keys().map(|&it| &program.entities[it]);
        let clauses =
            removal.clauses.iter().map(|&(at, it)| (at, program.module(at).clauses[it].span));
        let nodes = removal.stand_ins.keys().map(|&(at, it)| (at, program.module(at).span(it)));
        let places = functions.map(|it| (it.module, it.span)).chain(clauses).chain(nodes);
        let users = removal.arguments.keys().filter_map(|it| self.naming.get(it)).flatten();
        let touched = places.filter_map(|(source, span)| find(&self.spans, source, span));
        let clusters =
            FxHashSet::from_iter(touched.chain(users.copied()).map(|it| self.clusters[it]));
        let mut found = Vec::from_iter(clusters.iter().flat_map(|it| &self.members[it]).copied());
        found.sort_unstable();
        let mut entities = Vec::from_iter(found.iter().flat_map(|&it| &self.entities[it]).copied());
        entities.sort_unstable();
        let place = |&number: &usize| {
            let source = self.spans[number].0;
            (source, number - self.spans.partition_point(|it| it.0 < source))
        };
        let spans = found.iter().map(|&it| self.spans[it]).collect();
        Extent { declarations: found.iter().map(place).collect(), spans, entities }
    }
}

/// Whether its type comes from its definition, and may depend on its uses.
fn is_inferred(entity: &Entity) -> bool {
    entity.signature.is_none()
        && matches!(entity.role, Role::Function(_) | Role::Variable(_) | Role::Free)
}
