//! Order-sorted rewriting as Maude does it: arguments first, then the first equation that applies.
//!
//! Sorts and `owise` read normal forms, so here the order of evaluation cannot be left open. A term
//! that loops may have a value after an erasure, and nothing is concluded from it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::arena::{Arena, Head, Id};
use crate::clause::{Binding, Clause, Pattern};
use crate::evaluator::{Evaluator, Termination};
use crate::hierarchy;
use crate::{Effort, Name, Outcome, Profile, Relation, Rule, System, Term};

/// A bit for each sort. A term has its least sort and all above it, and none if it has only a kind.
/// A place asks for one sort, or for none if it is a kind.
type Sorts = u64;

struct Statement {
    clause: Clause,
    /// What each variable asks for.
    places: Vec<Sorts>,
}

struct Module {
    /// Those marked `owise` come last.
    equations: Vec<Statement>,
    memberships: Vec<(Statement, Sorts)>,
    declarations: FxHashMap<Head, Vec<Profile<Sorts>>>,
}

pub struct Reducer {
    module: Rc<Module>,
    arena: Arena,
    normal_forms: FxHashMap<Id, Id>,
    /// Of the normal forms.
    sorts: FxHashMap<Id, Sorts>,
    /// The terms that are being reduced, each of which waits for the next.
    waiting: Vec<Id>,
    steps_left: usize,
}

enum Stop {
    Cycle,
    OutOfSteps,
}

const MOST_WAITING: usize = 200;

impl Reducer {
    pub fn new(system: &System) -> Reducer {
        let hierarchy = system.hierarchy.as_ref().expect("a module has its sorts in order");
        let bit =
            |place: &Name| hierarchy.0.keys().position(|it| it == place).map_or(0, |at| 1 << at);
        let upwards = |place: &Name| hierarchy.upwards(place).map(bit).sum();
        let mut arena = Arena::of(system);
        let mut compile = |rule: &Rule| {
            let clause = Clause::of(rule, &mut arena);
            let places = clause.variables.iter().map(|it| bit(&hierarchy::place_of(it))).collect();
            Statement { clause, places }
        };
        let mut rules = Vec::from_iter(&system.rules);
        rules.sort_by_key(|rule| rule.otherwise);
        let equations = rules.into_iter().map(&mut compile).collect();
        let membership = |it: &Rule| (compile(it), upwards(&hierarchy::place_of(it.right.name())));
        let memberships = system.memberships.iter().map(membership).collect();
        let declaration = |Profile { args, result }: &Profile<Name>| Profile {
            args: args.iter().map(bit).collect(),
            result: upwards(result),
        };
        let declarations = system.symbols.iter();
        let declarations = declarations
            .map(|(name, it)| (arena.head(name), it.overloads.iter().map(declaration).collect()))
            .collect();
        Reducer {
            module: Rc::new(Module { equations, memberships, declarations }),
            arena,
            normal_forms: FxHashMap::default(),
            sorts: FxHashMap::default(),
            waiting: Vec::new(),
            steps_left: 0,
        }
    }

    /// What `red` prints. `None` if it does not end soon.
    pub fn normal_form(&mut self, term: &Term, effort: Effort) -> Option<Term> {
        let normal = self.run(term, effort).ok()?;
        self.arena.export_if_small(normal)
    }

    fn run(&mut self, term: &Term, effort: Effort) -> Result<Id, Stop> {
        let term = self.arena.import(term);
        self.waiting.clear();
        self.steps_left = effort.steps;
        self.reduce(term)
    }

    fn reduce(&mut self, term: Id) -> Result<Id, Stop> {
        if let Some(&normal) = self.normal_forms.get(&term) {
            return Ok(normal);
        }
        if self.waiting.contains(&term) {
            return Err(Stop::Cycle);
        }
        if self.steps_left == 0 || self.waiting.len() == MOST_WAITING {
            return Err(Stop::OutOfSteps);
        }
        self.steps_left -= 1;
        self.waiting.push(term);
        let (head, args) = (self.arena[term].head, self.arena[term].args.clone());
        let args = args.iter().map(|&arg| self.reduce(arg)).collect::<Result<_, _>>()?;
        let normal = match self.arena.app(head, args) {
            redex if redex == term => self.reduce_at_root(term)?,
            other => self.reduce(other)?,
        };
        self.waiting.pop();
        self.normal_forms.insert(term, normal);
        Ok(normal)
    }

    fn reduce_at_root(&mut self, term: Id) -> Result<Id, Stop> {
        let module = self.module.clone();
        for equation in &module.equations {
            if let Some(binding) = self.applies(equation, term)? {
                let reduct = equation.clause.right.build(&binding, &mut self.arena);
                return self.reduce(reduct);
            }
        }
        let mut sorts = self.declared_sorts(term).unwrap_or(0);
        for (membership, given) in &module.memberships {
            // Maude only ever lowers a sort.
            if given & sorts == sorts
                && *given != sorts
                && self.applies(membership, term)?.is_some()
            {
                sorts = *given;
            }
        }
        self.sorts.insert(term, sorts);
        Ok(term)
    }

    /// `None` if no declaration takes the arguments, which are normal forms.
    fn declared_sorts(&self, term: Id) -> Option<Sorts> {
        let node = &self.arena[term];
        let takes = |it: &&Profile<Sorts>| {
            node.args.iter().zip(&it.args).all(|(&arg, &place)| self.fits(arg, place))
        };
        let declarations = self.module.declarations[&node.head].iter();
        declarations.filter(takes).map(|it| it.result).reduce(|all, more| all | more)
    }

    fn fits(&self, normal: Id, place: Sorts) -> bool {
        self.sorts[&normal] & place == place
    }

    fn applies(&mut self, statement: &Statement, term: Id) -> Result<Option<Binding>, Stop> {
        let mut binding = vec![None; statement.places.len()];
        if !self.matches(statement, &statement.clause.left, term, &mut binding) {
            return Ok(None);
        }
        for (left, relation, right) in &statement.clause.conditions {
            let left = left.build(&binding, &mut self.arena);
            let left = self.reduce(left)?;
            let holds = match relation {
                Relation::Reaches => self.matches(statement, right, left, &mut binding),
                _ => {
                    let right = right.build(&binding, &mut self.arena);
                    self.reduce(right)? == left
                }
            };
            if !holds {
                return Ok(None);
            }
        }
        Ok(Some(binding))
    }

    fn matches(
        &self,
        statement: &Statement,
        pattern: &Pattern,
        term: Id,
        binding: &mut Binding,
    ) -> bool {
        match pattern {
            &Pattern::Var(variable) => {
                self.fits(term, statement.places[variable])
                    && *binding[variable].get_or_insert(term) == term
            }
            Pattern::App(head, patterns) => {
                let mut args = patterns.iter().zip(self.arena[term].args.iter());
                *head == self.arena[term].head
                    && args.all(|(it, &arg)| self.matches(statement, it, arg, binding))
            }
        }
    }
}

impl Evaluator for Reducer {
    fn eval(&mut self, term: &Term, effort: Effort) -> Outcome {
        match self.run(term, effort) {
            Ok(normal) if !self.arena[normal].is_value => {
                Outcome { values: [].into(), complete: true }
            }
            normal => {
                let value = normal.ok().and_then(|it| self.arena.export_if_small(it));
                Outcome { complete: value.is_some(), values: value.into_iter().collect() }
            }
        }
    }

    fn termination(&mut self, term: &Term, effort: Effort) -> Termination {
        match self.run(term, effort) {
            Ok(_) => Termination::Ends,
            Err(Stop::Cycle) => Termination::Cycles,
            Err(Stop::OutOfSteps) => Termination::Unknown,
        }
    }

    /// The arguments are normal forms, and each part of the call fits a declaration or has a sort.
    fn is_well_sorted(&mut self, call: &Term) -> bool {
        let has_sort = |arg: &Term| {
            let id = self.arena.import(arg);
            self.run(arg, Effort::GLANCE).is_ok_and(|it| it == id && self.sorts[&id] != 0)
        };
        call.subterms().skip(1).all(has_sort) && {
            let call = self.arena.import(call);
            self.declared_sorts(call).is_some()
        }
    }
}
