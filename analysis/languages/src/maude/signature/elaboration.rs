//! From the text of a module or a view to its signature, given those that it names.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Signature;
use super::flat::{Binding, Flat, Source, Target, UnitId, sort_map};
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Expression, Form, Unit, ViewExpression, Word};

/// It has no places in it, so it stays valid when the text moves.
pub(crate) struct Elaborated {
    /// That of the module, or of the target of the view.
    pub signature: Arc<Signature>,
    /// What a view starts from.
    pub theory: Option<Arc<Signature>>,
    /// What a view makes of the sorts of its theory, where that is another name.
    pub sorts: FxHashMap<Name, Name>,
    /// The number of a mapping among the unit's renamings, with an operator that it renames.
    pub renamed: Vec<(usize, Source)>,
}

/// Modules and views have separate names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    Modules,
    Views,
}

pub(crate) type Key = (Namespace, Name);

impl Unit {
    pub(crate) fn key(&self) -> Key {
        let is_view = matches!(self.form, Form::View { .. });
        (if is_view { Namespace::Views } else { Namespace::Modules }, self.name.name.clone())
    }
}

/// The modules and views that a unit names, each with the number of arguments that it gives it.
pub(crate) fn references(unit: &Unit) -> Vec<(Namespace, &Word, Option<usize>)> {
    let mut expressions: Vec<&Expression> =
        unit.body.parameters.iter().map(|(_, theory)| theory).collect();
    if let Form::View { from, to } = &unit.form {
        expressions.extend([from, to]);
    }
    expressions.extend(&unit.body.imports);
    expressions.reverse();
    let (mut found, mut views) = (Vec::new(), Vec::<&ViewExpression>::new());
    while let Some(expression) = expressions.pop() {
        match expression {
            Expression::Named(name) => found.push((Namespace::Modules, name, None)),
            Expression::Sum(summands) => expressions.extend(summands.iter().rev()),
            Expression::Renamed(inner, _) => expressions.push(inner),
            Expression::Instance(inner, arguments) => {
                match &**inner {
                    Expression::Named(name) => {
                        found.push((Namespace::Modules, name, Some(arguments.len())))
                    }
                    inner => expressions.push(inner),
                }
                views.extend(arguments);
            }
        }
    }
    while let Some(ViewExpression { name, arguments }) = views.pop() {
        if !arguments.is_empty()
            || unit.body.parameters.iter().all(|(parameter, _)| parameter.name != name.name)
        {
            found.push((Namespace::Views, name, Some(arguments.first().map_or(0, Vec::len))));
        }
        views.extend(arguments.iter().flatten());
    }
    found
}

pub(crate) struct Elaborator<'a> {
    unit: &'a Unit,
    named: &'a FxHashMap<Key, Arc<Elaborated>>,
    theories: FxHashMap<Name, Arc<Flat>>,
    renamed: Vec<(usize, Source)>,
}

/// What is not among those `named` makes the signature incomplete.
pub(crate) fn elaborate(
    id: UnitId,
    unit: &Unit,
    unasked: &[Name],
    named: &FxHashMap<Key, Arc<Elaborated>>,
    fingerprint: u128,
) -> Elaborated {
    let mut elaborator = Elaborator::within(unit, named);
    let mut flat = Flat::default();
    for (parameter, _) in &unit.body.parameters {
        flat.include(&elaborator.theories[&parameter.name].as_parameter(&parameter.name));
        flat.parameters.push(parameter.name.clone());
    }
    unasked.iter().for_each(|name| flat.include(&elaborator.module(name)));
    unit.body.imports.iter().for_each(|import| flat.include(&elaborator.evaluate(import)));
    flat.declare(id, unit);
    let imports = Vec::from_iter(named.values().map(|it| &*it.signature));
    let mut theory = None;
    if let Form::View { from, to } = &unit.form {
        theory = Some(Arc::new(Signature::new(elaborator.evaluate(from), !fingerprint, &imports)));
        let target = elaborator.evaluate(to);
        flat.include(&target);
        flat.is_theory = target.is_theory;
    }
    let signature = Arc::new(Signature::new(Arc::new(flat), fingerprint, &imports));
    Elaborated {
        signature,
        theory,
        sorts: sort_map(&unit.body.mappings),
        renamed: elaborator.renamed,
    }
}

impl<'a> Elaborator<'a> {
    /// For the expressions in the body of a unit, which can name its parameters.
    pub fn within(unit: &'a Unit, named: &'a FxHashMap<Key, Arc<Elaborated>>) -> Self {
        let mut elaborator =
            Elaborator { unit, named, theories: FxHashMap::default(), renamed: Vec::new() };
        for (parameter, theory) in &unit.body.parameters {
            let theory = elaborator.evaluate(theory);
            elaborator.theories.insert(parameter.name.clone(), theory);
        }
        elaborator
    }

    fn module(&self, name: &Name) -> Arc<Flat> {
        let module = self.named.get(&(Namespace::Modules, name.clone()));
        module.map_or_else(|| Arc::new(Flat::unknown()), |module| module.signature.flat.clone())
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Arc<Flat> {
        Arc::new(match expression {
            Expression::Named(name) => return self.module(&name.name),
            Expression::Sum(summands) => {
                let mut sum = Flat::default();
                for summand in summands {
                    let summand = self.evaluate(summand);
                    sum.include(&summand);
                    sum.is_theory |= summand.is_theory;
                }
                sum
            }
            Expression::Renamed(inner, numbers) => {
                let inner = self.evaluate(inner);
                let hit = |number, source| self.renamed.push((numbers.start + number, source));
                inner.renamed(&self.unit.body.renamings[numbers.clone()], hit)
            }
            Expression::Instance(inner, views) => {
                let inner = self.evaluate(inner);
                match self.bindings(&inner, views) {
                    Some(bindings) => inner.instance(&bindings),
                    // Its operators keep their names, by which later text is seen to mention them.
                    None => Flat { incomplete: true, ..Flat::clone(&inner) },
                }
            }
        })
    }

    pub fn bindings(&self, generic: &Flat, views: &[ViewExpression]) -> Option<Vec<Binding>> {
        let bindings: Option<Vec<Binding>> = views.iter().map(|view| self.binding(view)).collect();
        bindings.filter(|bindings| bindings.len() == generic.parameters.len())
    }

    fn binding(&self, ViewExpression { name, arguments }: &ViewExpression) -> Option<Binding> {
        let spelling = name.name.clone();
        if let Some(theory) = self.theories.get(&spelling).filter(|_| arguments.is_empty()) {
            return Some(Binding {
                spelling,
                sorts: FxHashMap::default(),
                target: Target::Parameter(theory.clone()),
            });
        }
        let view = self.named.get(&(Namespace::Views, spelling.clone()))?;
        let (mut spelling, mut sorts, mut target) =
            (spelling, view.sorts.clone(), view.signature.flat.clone());
        for views in arguments {
            let inner = self.bindings(&target, views)?;
            let spellings = Vec::from_iter(inner.iter().map(|binding| &*binding.spelling));
            spelling = format!("{spelling}{{{}}}", spellings.join(",")).into();
            sorts.values_mut().for_each(|sort| *sort = target.instance_sort(&inner, sort));
            target = Arc::new(target.instance(&inner));
        }
        Some(Binding { spelling, sorts, target: Target::View(target) })
    }
}
