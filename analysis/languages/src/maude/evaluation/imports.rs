//! The clauses of a module with all that it imports. Each step does to them what the step of the
//! same name in `flat` does to declarations.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{OrderedSet, TermId, deep};

use super::clauses::{Form, Named, Store};
use super::translation::{Image, Translation};
use crate::maude::program::Program;
use crate::maude::program::passages::{Content, Link, Passage, Role};
use crate::maude::signature::elaboration::{Elaborator, Key, Namespace, references};
use crate::maude::signature::flat::{Binding, Flat, OperatorCopy, Owner, Target, UnitId, sort_map};
use crate::maude::signature::kinds::Kinds;
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{self, Expression, Mapping, ViewExpression};

pub(super) const INCOMPLETE: &str = "its module has declarations that are missing or not modelled";

type Clauses = OrderedSet<(TermId, Owner)>;

pub(super) struct Importer<'a> {
    program: &'a Program,
    pub store: Store,
    passages: FxHashMap<UnitId, Vec<&'a Passage>>,
    /// For each name, the numbers of the units that have had it.
    definitions: FxHashMap<Key, Vec<usize>>,
    done: FxHashMap<usize, Rc<Clauses>>,
}

/// The unit in whose text an expression stands.
struct Scope<'a> {
    number: usize,
    elaborator: Elaborator<'a>,
}

impl<'a> Importer<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut passages: FxHashMap<UnitId, Vec<_>> = FxHashMap::default();
        for (passage, unit) in program.passages.iter().filter_map(|it| Some((it, it.unit?))) {
            passages.entry(unit).or_default().push(passage);
        }
        let mut definitions: FxHashMap<Key, Vec<_>> = FxHashMap::default();
        for (number, placed) in program.units.iter().enumerate() {
            definitions.entry(placed.unit.key()).or_default().push(number);
        }
        Importer {
            program,
            store: Store::default(),
            passages,
            definitions,
            done: FxHashMap::default(),
        }
    }

    /// In the order in which Maude tries them: the module's own, then those of its imports.
    pub fn executable(&mut self, module: usize) -> Result<Vec<TermId>, String> {
        let is_complete = !self.program.units[module].elaborated.signature.flat.incomplete;
        let all = is_complete.then(|| self.unit(module)).flatten().ok_or(INCOMPLETE)?;
        let clauses = self.own(module).into_iter().chain(all.iter().map(|&(clause, _)| clause));
        Ok(OrderedSet::from_iter(clauses).into_iter().collect())
    }

    /// A unit is elaborated after those that it names, and before they are replaced.
    fn resolve(&self, user: usize, namespace: Namespace, name: &Name) -> Option<usize> {
        let numbers = self.definitions.get(&(namespace, name.clone()))?;
        let (units, earlier) =
            (&self.program.units, numbers.iter().copied().filter(|&it| it < user));
        // A file that is loaded again brings back a module without giving it a new number.
        let imported = &units[user].elaborated.signature.flat.units;
        earlier.clone().rfind(|&it| imported.contains(&units[it].id)).or(earlier.max())
    }

    fn own(&mut self, number: usize) -> Vec<TermId> {
        let placed = &self.program.units[number];
        let passages = self.passages.get(&placed.id).map_or(&[][..], Vec::as_slice);
        self.store.own_clauses(placed, &self.program.files[&placed.file].script, passages)
    }

    /// Those of a module, of a theory, or of the target of a view.
    fn unit(&mut self, number: usize) -> Option<Rc<Clauses>> {
        if let Some(done) = self.done.get(&number) {
            return Some(done.clone());
        }
        let (units, mut clauses) = (&self.program.units, Clauses::default());
        let (placed, unit) = (&units[number], &units[number].unit);
        let named = references(unit).into_iter().filter_map(|(namespace, word, _)| {
            let found = self.resolve(number, namespace, &word.name)?;
            Some(((namespace, word.name.clone()), units[found].elaborated.clone()))
        });
        let named = named.collect();
        let scope = &mut Scope { number, elaborator: Elaborator::within(unit, &named) };
        for (parameter, theory) in &unit.body.parameters {
            let (inner, theory) =
                (self.expression(scope, theory)?, scope.elaborator.evaluate(theory));
            clauses.extend(self.as_parameter(&inner, &theory, &parameter.name));
        }
        for name in &placed.unasked {
            let import = self.resolve(number, Namespace::Modules, name)?;
            clauses.extend(deep(|| self.unit(import))?.iter().cloned());
        }
        for import in &unit.body.imports {
            clauses.extend(self.expression(scope, import)?.iter().cloned());
        }
        let owner = if unit.form == syntax::Form::Theory { Owner::Theory } else { Owner::Module };
        match &unit.form {
            syntax::Form::View { to, .. } => {
                clauses.extend(self.expression(scope, to)?.iter().cloned())
            }
            _ => clauses.extend(self.own(number).into_iter().map(|it| (it, owner.clone()))),
        }
        Some(self.done.entry(number).or_insert(Rc::new(clauses)).clone())
    }

    fn expression(
        &mut self,
        scope: &mut Scope<'_>,
        expression: &Expression,
    ) -> Option<Rc<Clauses>> {
        deep(|| match expression {
            Expression::Named(word) => {
                self.unit(self.resolve(scope.number, Namespace::Modules, &word.name)?)
            }
            Expression::Sum(summands) => {
                let mut sum = Clauses::default();
                for summand in summands {
                    sum.extend(self.expression(scope, summand)?.iter().cloned());
                }
                Some(Rc::new(sum))
            }
            Expression::Renamed(inner, numbers) => {
                let (clauses, flat) =
                    (self.expression(scope, inner)?, scope.elaborator.evaluate(inner));
                let mappings =
                    &self.program.units[scope.number].unit.body.renamings[numbers.clone()];
                Some(Rc::new(self.renamed(&clauses, &flat, mappings)))
            }
            Expression::Instance(inner, views) => {
                let (clauses, flat) =
                    (self.expression(scope, inner)?, scope.elaborator.evaluate(inner));
                self.instance(scope, &clauses, &flat, views).map(Rc::new)
            }
        })
    }

    fn translated(
        &mut self,
        clauses: impl Iterator<Item = (TermId, Owner)>,
        mut translation: Translation<'_>,
    ) -> Clauses {
        let gap = self.store.form(Form::Gap, &[]);
        clauses
            .map(|(it, owner)| (translation.apply(&mut self.store, it).unwrap_or(gap), owner))
            .collect()
    }

    fn as_parameter(&mut self, clauses: &Clauses, theory: &Flat, parameter: &Name) -> Clauses {
        let owned = clauses.iter().map(|(clause, owner)| match owner {
            Owner::Theory => (*clause, Owner::Parameter(parameter.clone())),
            other => (*clause, other.clone()),
        });
        let sort = |sort: &Name| theory.qualified(parameter, sort);
        self.translated(owned, Translation::new(&sort, FxHashMap::default()))
    }

    fn renamed(&mut self, clauses: &Clauses, flat: &Flat, mappings: &[Mapping]) -> Clauses {
        let (kinds, sorts) = (Kinds::new(flat), sort_map(mappings));
        let mappings = || mappings.iter().filter_map(Mapping::as_operator);
        let image = |named: Named| {
            mappings().find(|mapping| mapping.from.name == named.name)?;
            let (copy, details) = *named.declarations(flat, &kinds).first()?;
            let mapping = mappings().find(|mapping| mapping.applies(&kinds, copy, details))?;
            let is_fixed = matches!(copy.owner, Owner::Parameter(_));
            (!is_fixed).then(|| (named, Image::Name(mapping.to.name.clone())))
        };
        let operators = self.store.operators_in(clauses.iter().map(|&(clause, _)| clause));
        let images = operators.into_iter().filter_map(image).collect();
        let sort = |sort: &Name| sorts.get(sort).unwrap_or(sort).clone();
        self.translated(clauses.iter().cloned(), Translation::new(&sort, images))
    }

    fn instance(
        &mut self,
        scope: &Scope<'_>,
        clauses: &Clauses,
        generic: &Flat,
        views: &[ViewExpression],
    ) -> Option<Clauses> {
        let (bindings, mut instance) =
            (scope.elaborator.bindings(generic, views)?, Clauses::default());
        for ((parameter, binding), view) in generic.parameters.iter().zip(&bindings).zip(views) {
            // The importing module has the clauses of its own parameters already.
            let Target::View(target) = &binding.target else { continue };
            let number = self.resolve(scope.number, Namespace::Views, &view.name.name)?;
            let mut brought = self.unit(number)?;
            let mut flat = self.program.units[number].elaborated.signature.flat.clone();
            for views in &view.arguments {
                brought = Rc::new(deep(|| self.instance(scope, &brought, &flat, views))?);
                flat = Arc::new(flat.instance(&scope.elaborator.bindings(&flat, views)?));
            }
            match target.is_theory {
                true => instance.extend(self.as_parameter(&brought, target, parameter)),
                false => instance.extend(brought.iter().cloned()),
            }
        }
        let is_bound = |owner: &Owner| matches!(owner, Owner::Parameter(it) if generic.parameters.contains(it));
        let kept = || clauses.iter().filter(|(_, owner)| !is_bound(owner)).cloned();
        let operators = self.store.operators_in(kept().map(|(clause, _)| clause));
        let images = self.images(scope, operators, generic, views, &bindings);
        let sort = |sort: &Name| generic.instance_sort(&bindings, sort);
        instance.extend(self.translated(kept(), Translation::new(&sort, images)));
        Some(instance)
    }

    /// What the views of an instance put for those operators that are of its parameters.
    fn images(
        &mut self,
        scope: &Scope<'_>,
        operators: Vec<Named>,
        generic: &Flat,
        views: &[ViewExpression],
        bindings: &[Binding],
    ) -> FxHashMap<Named, Image> {
        let (kinds, mut images) = (Kinds::new(generic), FxHashMap::default());
        let place = |copy: &OperatorCopy| match &copy.owner {
            Owner::Parameter(name) => generic.parameters.iter().position(|it| it == name),
            _ => None,
        };
        for named in operators {
            let declarations = named.declarations(generic, &kinds);
            let Some((copy, at)) = declarations.iter().find_map(|&(it, _)| Some((it, place(it)?)))
            else {
                continue;
            };
            let Target::View(target) = &bindings[at].target else { continue };
            let body = self.link(scope, &views[at], copy, &generic.parameters[at], target);
            // The overloads that the generic module adds keep their name in the instance.
            let is_overloaded = declarations.iter().any(|(copy, _)| place(copy).is_none());
            let keeps_name = |&body: &TermId| {
                self.store.plain_call(body).is_some_and(|it| it.name == named.name)
            };
            let image = body.filter(|body| !is_overloaded || keeps_name(body));
            images.insert(named, image.map_or(Image::Unknown, Image::Term));
        }
        images
    }

    /// The term that a view puts for an operator of a parameter, as the instance sees it.
    fn link(
        &mut self,
        scope: &Scope<'_>,
        view: &ViewExpression,
        copy: &OperatorCopy,
        parameter: &Name,
        target: &Flat,
    ) -> Option<TermId> {
        let placed =
            &self.program.units[self.resolve(scope.number, Namespace::Views, &view.name.name)?];
        let own = &placed.elaborated.signature;
        let (sentence, link) =
            self.passages.get(&placed.id)?.iter().find_map(|it| match &it.content {
                Content::Read { signature, sentence, role: Role::Link(link) } => {
                    (Arc::ptr_eq(signature, own) && link.maps(copy, parameter))
                        .then_some((sentence, link))
                }
                _ => None,
            })?;
        let mut body = self.store.term(own, &sentence.tree, sentence.left, &link.variables)?;
        let mut flat = own.flat.clone();
        for views in &view.arguments {
            let bindings = scope.elaborator.bindings(&flat, views)?;
            let operators = self.store.operators_in([body]);
            let images = deep(|| self.images(scope, operators, &flat, views, &bindings));
            let sort = |sort: &Name| flat.instance_sort(&bindings, sort);
            body = Translation::new(&sort, images).apply(&mut self.store, body)?;
            flat = Arc::new(flat.instance(&bindings));
        }
        let sort = |sort: &Name| target.qualified(parameter, sort);
        Translation::new(&sort, FxHashMap::default()).apply(&mut self.store, body)
    }
}

impl Link {
    /// Whether it is for an operator that a parameter has brought.
    fn maps(&self, copy: &OperatorCopy, parameter: &str) -> bool {
        let operator = &self.theory.operators[self.operator];
        let kind = |(sort, _): &(Name, bool)| {
            let own = sort.strip_prefix(parameter).and_then(|rest| rest.strip_prefix('$'));
            self.theory.kinds.kind_named(own.unwrap_or(sort))
        };
        // A renaming of the generic module may have changed the sorts that the theory imports.
        let rank = operator.domain.iter().chain([&operator.range]);
        operator.name == copy.name
            && operator.declarations.iter().any(|declaration| declaration.source == copy.source)
            && copy.sorts.iter().map(kind).zip(rank).all(|(it, own)| it.is_none() || it == *own)
    }
}
