//! What is asked about each argument of a program, gathered in one pass.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::{Entity, Program};
use super::syntax::{Declaration, EntityId, Expression, Module, Name, Statement};
use crate::Span;
use crate::keeps::{Keep, keeps};

/// Each pair or triple starts with the number of a module.
#[derive(Default)]
pub(super) struct Lookups {
    declared: FxHashMap<(usize, Span), EntityId>,
    /// The types that are written for several names at once.
    shared: FxHashSet<(usize, Span)>,
    /// The functions and the numbers of the arguments that a comment keeps.
    kept: FxHashSet<(usize, Name, usize)>,
    /// For each module, the parts of its comments that say so.
    pub keeps: Vec<Vec<Keep>>,
    bound_in_qualifiers: FxHashSet<EntityId>,
}

impl Lookups {
    pub fn new(program: &Program) -> Lookups {
        let mut found = Lookups::default();
        for (id, entity) in program.entities.iter().enumerate() {
            if entity.is_top || entity.function().is_some() {
                found.declared.entry((entity.module, entity.span)).or_insert(id);
            }
        }
        for (number, source) in program.sources.iter().enumerate() {
            let module = &source.module;
            for (_, declaration) in module.groups.iter().flat_map(|group| &group.declarations) {
                if let Declaration::Signature(names, scheme) = declaration {
                    found.shared.extend((names.len() > 1).then_some((number, scheme.body.span)));
                }
            }
            found.bound_in_qualifiers.extend(bound_in_qualifiers(module));
            let own = module.comments.iter().flat_map(|&comment| keeps(&module.text, comment));
            found.keeps.push(own.collect());
            for keep in &found.keeps[number] {
                let name = keep.name.of(&module.text).trim_matches(['(', ')']);
                found.kept.insert((number, name.into(), keep.index.value));
            }
        }
        found
    }

    /// The function, or the entity at the top of a module, whose name stands here.
    pub fn declared_at(&self, source: usize, span: Span) -> Option<EntityId> {
        self.declared.get(&(source, span)).copied()
    }

    /// Whether its signature is that of other functions too.
    pub fn shares_signature(&self, entity: &Entity) -> bool {
        let body = entity.signature.as_ref().map(|(_, scheme)| scheme.body.span);
        body.is_some_and(|body| self.shared.contains(&(entity.module, body)))
    }

    pub fn is_kept(&self, function: &Entity, index: usize) -> bool {
        self.kept.contains(&(function.module, function.name.clone(), index + 1))
    }

    /// Whether it is defined by a `let` of a guard or a comprehension.
    pub fn is_bound_in_qualifier(&self, entity: EntityId) -> bool {
        self.bound_in_qualifiers.contains(&entity)
    }
}

fn bound_in_qualifiers(module: &Module) -> impl Iterator<Item = EntityId> {
    let guards = module.clauses.iter().flat_map(|clause| &clause.branches).map(|(guard, _)| guard);
    let lists = module.nodes.iter().filter_map(|node| match &node.expression {
        Expression::Comprehension(_, statements) => Some(statements),
        _ => None,
    });
    let bound = |statement: &Statement| match *statement {
        Statement::Let(group) => &module.groups[group].entities[..],
        _ => &[],
    };
    guards.chain(lists).flatten().flat_map(bound).copied()
}
