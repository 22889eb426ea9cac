//! Erasure, as a plan on the model: which arguments go, and what else happens to each rule.
//!
//! ```text
//! applast(nil, z)         -> z                       applast(z) -> z
//! applast(cons(x, xs), z) -> lastnew(x, xs, z)   =>  lastnew(z) -> z
//! ```
//!
//! Each erased rule is a true equation of the original system, so an erasure adds no value. It
//! loses none if the erased system can follow each step. Where it cannot, because a rule is dropped
//! or a variable gives way to a value, the erased rules are proved again to cover every call and to
//! terminate.

mod decided;
mod duplicates;
mod eager_runs;
mod loops;
mod orphans;
mod reduction;
mod specialisation;
mod twins;

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, OrderedSet, Origin, Rule, Rules, SymbolId, System, TermId, Terms, Var};

use crate::call_sites::opaque_mentions;
use crate::convergence::{Prover, Standings};
use crate::occurrences::enclosing;
use crate::{Cache, Verdicts};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Keeps every rule, as in the paper's erasure of a system.
    Plain,
    /// Keeps only as many of the merged rules as define the function.
    Reduced,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Plan {
    /// The arguments asked for, then those that have to go with them.
    pub arguments: OrderedSet<Argument>,
    /// The rules that need more than the removal of these arguments.
    pub changes: FxHashMap<Origin, Change>,
}

#[derive(Debug)]
pub enum Change {
    Remove,
    Rewrite {
        /// The value for each variable that has lost its binding. A hole stands for any value of its
        /// type, where the model does not know the types.
        values: Vec<(Var, TermId)>,
        /// A new right side, with holes for the erased arguments.
        rhs: Option<TermId>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoFix {
    NotRedundant(Argument),
    /// An opaque construct mentions the function.
    Mentioned(SymbolId, Origin),
    /// The erasure would have to take this argument with it, which is to be kept.
    Kept(Argument),
    /// No choice among the function's erased rules was proved to terminate.
    MayLoop(SymbolId),
    /// A variable of the function's rules would need a value, and its sort has none to write.
    NoValue(SymbolId),
}

/// Why one attempt at a plan failed.
enum Setback {
    /// It may succeed with these arguments erased too.
    Needs(Vec<Argument>),
    NoValue(SymbolId),
    MayLoop(SymbolId),
}

/// Plans erasures for one analysed system, and shares its proofs between them.
pub struct Eraser<'a> {
    system: &'a System,
    verdicts: &'a Verdicts,
    terms: Terms,
    cache: Cache,
    standings: Standings,
    usage: Usage<'a>,
    convergent: FxHashMap<usize, bool>,
    looping: FxHashMap<usize, bool>,
    uninspected: FxHashSet<Argument>,
}

/// Where the functions of a system are used.
struct Usage<'a> {
    opaque: FxHashMap<SymbolId, Origin>,
    rules: FxHashMap<SymbolId, Vec<&'a Arc<Rule>>>,
    /// The operators whose failure to reach a value a negative condition can read.
    negated: OrderedSet<SymbolId>,
    /// One of these serves as a value of a type parameter.
    constants: Vec<SymbolId>,
    /// The functions that are evaluated inside dead arguments.
    buried: OnceLock<OrderedSet<SymbolId>>,
}

/// An eraser at work on one plan.
struct Planner<'a> {
    prover: Prover<'a>,
    verdicts: &'a Verdicts,
    usage: &'a Usage<'a>,
    /// For each group asked about, whether it and all that it calls are convergent.
    convergent: &'a mut FxHashMap<usize, bool>,
    /// And whether one of them may loop.
    looping: &'a mut FxHashMap<usize, bool>,
    /// Arguments known to hand nothing to a pattern, whatever is erased.
    uninspected: &'a mut FxHashSet<Argument>,
}

impl<'a> Eraser<'a> {
    pub fn new(system: &'a System, verdicts: &'a Verdicts, terms: Terms) -> Self {
        let mut rules: FxHashMap<SymbolId, Vec<&Arc<Rule>>> = FxHashMap::default();
        for rule in system.rules() {
            for &symbol in rule.symbols.iter().filter(|&&symbol| system.is_function(symbol)) {
                rules.entry(symbol).or_default().push(rule);
            }
        }
        let conditions = system.rules().iter().flat_map(|rule| &rule.conditions);
        let negative = conditions.filter(|condition| condition.relation == trs::Relation::Differs);
        let sides = Vec::from_iter(negative.flat_map(|c| [c.left, c.right]));
        // A variable can stand for any call.
        let negated = match sides.iter().all(|&side| terms.is_ground(side)) {
            true => system.reachable(terms.symbols(sides)),
            false => system.functions().collect(),
        };
        let constants = system
            .symbols()
            .filter(|&s| system.symbol(s).arity == 0 && system.is_free(s))
            .collect();
        Eraser {
            system,
            verdicts,
            terms,
            cache: Cache::default(),
            standings: Standings::new(&verdicts.groups),
            usage: Usage {
                opaque: opaque_mentions(system),
                rules,
                negated,
                constants,
                buried: OnceLock::new(),
            },
            convergent: FxHashMap::default(),
            looping: FxHashMap::default(),
            uninspected: FxHashSet::default(),
        }
    }

    /// The arena that the terms of its plans live in.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// If erasing the argument can fail only through others that it takes along, all that it may
    /// take along. That is so for one that no rule ever looks at.
    pub fn receivers(&self, argument: Argument) -> Option<Vec<Argument>> {
        let function = argument.function;
        self.verdicts
            .finding(argument)
            .filter(|it| it.dead && !self.usage.opaque.contains_key(&function))?;
        if self.system.is_inspected(function) {
            return None;
        }
        let mut receivers = Vec::new();
        for rule in self.system.of(function) {
            let own = self.terms.as_var(self.terms.args(rule.lhs)[argument.index])?;
            enclosing(
                &self.terms,
                rule,
                |it| self.verdicts.finding(it).is_some(),
                |var, receiver| {
                    receivers.extend((var == own).then_some(receiver));
                },
            );
        }
        receivers.into_iter().collect()
    }

    /// A plan that erases the `wanted` arguments, and no more others than it must. It never takes
    /// along an argument that is `kept`.
    pub fn plan(
        &mut self,
        wanted: &[Argument],
        mode: Mode,
        kept: &dyn Fn(Argument) -> bool,
    ) -> Result<Plan, NoFix> {
        let Eraser {
            system,
            verdicts,
            terms,
            cache,
            standings,
            usage,
            convergent,
            looping,
            uninspected,
        } = self;
        let (groups, assumptions) = (&verdicts.groups, verdicts.assumptions);
        let prover = Prover { system, groups, terms, cache, assumptions, standings };
        Planner { prover, verdicts, usage, convergent, looping, uninspected }
            .plan(wanted, mode, kept)
    }
}

impl Planner<'_> {
    fn plan(
        &mut self,
        wanted: &[Argument],
        mode: Mode,
        kept: &dyn Fn(Argument) -> bool,
    ) -> Result<Plan, NoFix> {
        let mut arguments: OrderedSet<Argument> = wanted.iter().copied().collect();
        loop {
            for &argument in &arguments {
                self.verdicts.finding(argument).ok_or(NoFix::NotRedundant(argument))?;
                if let Some(&origin) = self.usage.opaque.get(&argument.function) {
                    return Err(NoFix::Mentioned(argument.function, origin));
                }
            }
            let more = match self.attempt(&arguments, mode) {
                Ok(changes) => return Ok(Plan { arguments, changes }),
                Err(Setback::Needs(more)) => more,
                Err(Setback::NoValue(function)) => return Err(NoFix::NoValue(function)),
                Err(Setback::MayLoop(function)) => {
                    let more = self.used_by(&arguments, function);
                    if more.is_empty() {
                        return Err(NoFix::MayLoop(function));
                    }
                    more
                }
            };
            if let Some(&argument) = more.iter().find(|&&argument| kept(argument)) {
                return Err(NoFix::Kept(argument));
            }
            arguments.extend(more);
        }
    }

    /// The arguments not yet erased that the proofs in the function's group rest on.
    fn used_by(&self, erased: &OrderedSet<Argument>, function: SymbolId) -> Vec<Argument> {
        let groups = &self.verdicts.groups;
        let own = erased.iter().filter(|a| groups.number(a.function) == groups.number(function));
        let uses = own.filter_map(|&a| self.verdicts.finding(a)).flat_map(|finding| &finding.uses);
        uses.copied().filter(|argument| !erased.contains(argument)).collect()
    }

    fn attempt(
        &mut self,
        arguments: &OrderedSet<Argument>,
        mode: Mode,
    ) -> Result<FxHashMap<Origin, Change>, Setback> {
        let waking = self.waking_arguments(arguments);
        if !waking.is_empty() {
            return Err(Setback::Needs(waking));
        }
        // A rule for a variable is in no group, and has no argument to lose.
        let functions = OrderedSet::from_iter(arguments.iter().map(|argument| argument.function));
        let rules = functions.iter().flat_map(|function| &self.usage.rules[function]);
        let affected = OrderedSet::from_iter(rules.filter_map(|rule| rule.root));
        // Callees come first, as their erased rules serve in the proofs for their callers.
        let (system, groups) = (self.prover.system, &self.verdicts.groups);
        let mut affected = Vec::from_iter(affected);
        affected.sort_by_cached_key(|&function| (groups.of(function), system.position(function)));
        let mut draft = reduction::Draft::default();
        for functions in affected.chunk_by(|&a, &b| groups.of(a) == groups.of(b)) {
            self.erase_group(functions, arguments, mode, &mut draft)?;
        }
        Ok(draft.changes)
    }
}
