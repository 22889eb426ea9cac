//! Runs the proof methods over the groups, callees first, and lets their findings feed each other.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, Fingerprint, OrderedSet, Origin, RuleKind, Rules, SymbolId, System};

use crate::comparisons::{Comparison, compared_functions};
use crate::convergence::Prover;
use crate::dead_data::Liveness;
use crate::flow::Flow;
use crate::groups::Group;
use crate::occurrences::enclosing;
use crate::pattern_case::PatternProof;
use crate::returning::returning_functions;
use crate::sampling::{Operators, Patience};

use crate::{Cancelled, Finding, Guarantee, Proof, Reader, Reason};

/// Each method reads all rules of a function again for each of its arguments.
pub const MOST_ARGUMENTS: usize = 1_000;

pub fn is_too_wide(system: &System, function: SymbolId) -> bool {
    system.symbol(function).arity > MOST_ARGUMENTS
}

/// The terms that a proof has to speak for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum View {
    AllTerms,
    /// Those that arise from calls on values, and from goals.
    Values,
}

/// One walk over the groups, which proves all that it can under one guarantee.
pub(crate) struct Pass<'a, 'p> {
    pub prover: &'p mut Prover<'a>,
    pub flow: Flow<'a>,
    pub findings: FxHashMap<Argument, Finding>,
    pub reasons: FxHashMap<Argument, Reason>,
    /// Why the methods after the Variable Case failed, where that says more than its reason.
    pub failures: FxHashMap<Argument, Reason>,
    /// If set, only these can have a finding, as a pass with a weaker guarantee has shown.
    pub candidates: Option<FxHashSet<Argument>>,
    /// The arguments seen to matter on some values, and what was seen of the latest function.
    pub mattering: FxHashSet<Argument>,
    pub sampled: Option<(SymbolId, Arc<[bool]>)>,
    pub operators: Operators<'a>,
    /// How often comparisons or liveness were asked about.
    pub questions: usize,
    pub cancelled: &'p dyn Fn() -> bool,
    pub view: View,
    pub guarantee: Guarantee,
    pub in_equations: FxHashSet<SymbolId>,
    pub returning: OrderedSet<SymbolId>,

    /// For lazy and for eager evaluation.
    pub liveness: [Option<Liveness<'a>>; 2],
    compared: Option<FxHashMap<SymbolId, Comparison>>,
    /// For each finished group, a fingerprint of its findings and those of all that it calls.
    finished: Vec<Fingerprint>,
    /// The same for dead arguments.
    dead: Vec<Fingerprint>,
}

/// What the Variable Case by itself has made of a group.
#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Each argument is read.
    Plain,
    /// It was not tried, as an earlier analysis found nothing.
    Recalled,
    /// Some argument is not read, and is redundant unless there is an objection.
    Found,
}

type Method<'a, 'p> = fn(&mut Pass<'a, 'p>, Argument);
/// It gives a reason only where it came close to a proof.
type Attempt<'a, 'p> = fn(&mut Pass<'a, 'p>, Argument) -> Result<(), Option<Reason>>;

impl<'a, 'p> Pass<'a, 'p> {
    pub fn new(prover: &'p mut Prover<'a>, view: View, guarantee: Guarantee) -> Self {
        let system = prover.system;
        let equations = system.rules().iter().filter(|rule| rule.kind == RuleKind::Axiom);
        Pass {
            flow: Flow::new(prover, view, FxHashSet::default()),
            findings: FxHashMap::default(),
            reasons: FxHashMap::default(),
            failures: FxHashMap::default(),
            candidates: None,
            mattering: FxHashSet::default(),
            sampled: None,
            operators: Operators::default(),
            questions: 0,
            cancelled: &|| false,
            view,
            guarantee,
            in_equations: equations.flat_map(|rule| rule.symbols.iter().copied()).collect(),
            returning: returning_functions(system, prover.terms),

            liveness: [None, None],
            compared: None,
            finished: Vec::new(),
            dead: Vec::new(),
            prover,
        }
    }

    pub fn run(&mut self, cancelled: &'p dyn Fn() -> bool) -> Result<(), Cancelled> {
        self.cancelled = cancelled;
        let (system, groups, view) = (self.prover.system, self.prover.groups, self.view);

        // The flow into arguments builds on what the Variable Case shows by itself.
        let mut states: Vec<State> = Vec::with_capacity(groups.all.len());
        for (number, group) in groups.all.iter().enumerate() {
            let (before, is_clear) =
                (self.findings.len(), group.callees.iter().all(|&it| states[it] != State::Found));
            states.push(if !self.has_candidates(number) {
                State::Plain
            } else if is_clear && self.recall(number) {
                State::Recalled
            } else if self.variable_case(number, true) || self.findings.len() > before {
                State::Found
            } else {
                State::Plain
            });
        }
        // Where arguments are evaluated first, even a dead one can loop.
        if !system.is_order_sorted() {
            self.flow = Flow::new(self.prover, view, self.findings.keys().copied().collect());
        }

        for (number, group) in groups.all.iter().enumerate() {
            let arguments = || group.members.iter().flat_map(|&f| system.arguments(f));
            let dead = arguments().filter(|&argument| self.flow.is_dead(argument));
            self.dead.push(summary(dead, group, &self.dead));
            let is_clear = self.callee_findings(number) == Fingerprint::default();
            if !(is_clear && states[number] == State::Recalled) && self.has_candidates(number) {
                let before = (self.findings.len(), self.outside_questions());
                if states[number] != State::Plain || !is_clear {
                    self.variable_case(number, false);
                }
                self.other_methods(number)?;
                let after = (self.findings.len(), self.outside_questions());
                if is_clear && states[number] == State::Plain && before == after {
                    self.remember(number);
                }
            }
            self.finished.push(summary(
                arguments().filter(|&it| self.is_known(it)),
                group,
                &self.finished,
            ));
        }
        self.reasons.extend(self.failures.drain());
        Ok(())
    }

    fn other_methods(&mut self, number: usize) -> Result<(), Cancelled> {
        let (system, group) = (self.prover.system, &self.prover.groups.all[number]);
        // The first methods put holes for what is known, which needs its variables to go with it.
        let tiers: [&[Method<'a, 'p>]; 2] = [
            &[Pass::try_pattern_case, Pass::try_cases],
            &[
                |pass, argument| pass.try_slowly(argument, Pass::dead_data),
                |pass, argument| pass.try_slowly(argument, Pass::induction),
            ],
        ];
        for methods in tiers {
            let mut next = 0;
            while let Some(method) = methods.get(next) {
                next += 1;
                let known = self.findings.len();
                for argument in group.members.iter().flat_map(|&f| system.arguments(f)) {
                    if self.is_candidate(argument) {
                        method(self, argument);
                    }
                    // A method that was cut short has given the wrong reason.
                    if (self.cancelled)() {
                        return Err(Cancelled);
                    }
                }
                if self.findings.len() > known {
                    self.variable_case(number, false);
                    next = 0;
                }
            }
        }
        Ok(())
    }

    pub fn is_known(&self, argument: Argument) -> bool {
        self.findings.contains_key(&argument)
    }

    fn is_candidate(&self, argument: Argument) -> bool {
        !self.is_known(argument) && self.candidates.as_ref().is_none_or(|it| it.contains(&argument))
    }

    fn has_candidates(&self, number: usize) -> bool {
        let (system, group) = (self.prover.system, &self.prover.groups.all[number]);
        group.members.iter().flat_map(|&f| system.arguments(f)).any(|it| self.is_candidate(it))
    }

    pub fn callee_findings(&self, number: usize) -> Fingerprint {
        summary(std::iter::empty(), &self.prover.groups.all[number], &self.finished)
    }

    /// Covers the rules and the dead arguments of a group, and those of all that it calls.
    pub fn key(&self, number: usize) -> [Fingerprint; 2] {
        [self.prover.groups.all[number].fingerprint, self.dead[number]]
    }

    /// Why no argument of the function can be redundant, whatever its rules say.
    pub fn pinned(&self, function: SymbolId) -> Option<Reason> {
        let system = self.prover.system;
        if is_too_wide(system, function) {
            return Some(Reason::TooManyArguments);
        }
        let axioms = !system.theory(function).is_empty()
            || self.in_equations.contains(&function)
            || system.traits(function).fixed;
        system.opaque_definition(function).map(Reason::Opaque).or(axioms.then_some(Reason::Axioms))
    }

    pub fn comparison(&mut self, function: SymbolId) -> Option<Comparison> {
        self.questions += 1;
        let Pass { prover, compared, view, .. } = self;
        let find = || compared_functions(prover.system, prover.terms, *view);
        compared.get_or_insert_with(find).get(&function).copied()
    }

    /// Whether rules match on the argument, or on one of its group that it is handed to.
    fn is_case_split(&self, argument: Argument) -> bool {
        let (system, terms) = (self.prover.system, &*self.prover.terms);
        self.pinned(argument.function).is_none()
            && match self.reasons.get(&argument) {
                Some(Reason::Read { by: Reader::Argument(receiver), .. })
                    if self.may_join(argument, *receiver) =>
                {
                    true
                }
                Some(Reason::Repeated { .. }) | None => false,
                Some(_) => system.is_matched(terms, argument),
            }
    }

    fn try_pattern_case(&mut self, argument: Argument) {
        if !self.is_case_split(argument) {
            return;
        }
        let outcome = match self.returning.contains(&argument.function) {
            true => self.pattern_case(argument),
            false => Err(Reason::NeverReturns),
        };
        match outcome {
            Ok(PatternProof { arguments, agreement, convergence }) => {
                self.record_together(&arguments, Proof::Pattern { agreement, convergence });
            }
            // That a rule reads its variable says more than a failure further on.
            Err(reason) if matches!(self.reasons.get(&argument), Some(Reason::Matched(_))) => {
                self.failures.insert(argument, reason);
            }
            Err(_) => {}
        }
    }

    fn try_cases(&mut self, argument: Argument) {
        if self.is_case_split(argument) {
            self.attempt(argument, Pass::cases);
        }
    }

    fn try_slowly(&mut self, argument: Argument, method: Attempt<'a, 'p>) {
        self.prover.cache.schedule.turn_to(argument);
        if self.has_verdicts(argument.function) && !self.plainly_matters(argument, Patience::Short)
        {
            self.attempt(argument, method);
        }
    }

    /// Whether any method but the Variable Case is tried on it.
    fn has_verdicts(&self, function: SymbolId) -> bool {
        self.returning.contains(&function)
            && self.prover.system.is_function(function)
            && self.pinned(function).is_none()
    }

    fn attempt(&mut self, argument: Argument, method: Attempt<'a, 'p>) {
        if self.has_verdicts(argument.function)
            && let Err(Some(reason)) = method(self, argument)
            && matches!(self.reasons.get(&argument), Some(Reason::Matched(_) | Reason::Read { .. }))
            && match self.failures.get(&argument) {
                None | Some(Reason::Disagrees { .. } | Reason::NoDefinition) => true,
                Some(Reason::Unproved(_)) => {
                    matches!(reason, Reason::Flow(..) | Reason::Compared(_))
                }
                Some(_) => false,
            }
        {
            self.failures.insert(argument, reason);
        }
    }

    /// For arguments that hand their parts to each other.
    pub fn record_together(&mut self, arguments: &OrderedSet<Argument>, proof: Proof) {
        for &argument in arguments {
            let receivers = self.handed_on(argument, arguments).into_iter().map(|(_, to)| to);
            let uses = others(argument, receivers.chain(arguments.iter().copied()));
            self.record(argument, proof.clone(), uses, false);
        }
    }

    pub fn record(&mut self, argument: Argument, proof: Proof, uses: Vec<Argument>, dead: bool) {
        self.findings.insert(argument, Finding { guarantee: self.guarantee, proof, uses, dead });
    }

    /// The redundant arguments, known or `new`, that the variables of an argument are handed to.
    pub fn handed_on(
        &self,
        argument: Argument,
        new: &OrderedSet<Argument>,
    ) -> Vec<(Origin, Argument)> {
        let terms = &*self.prover.terms;
        let mut receivers = OrderedSet::default();
        for rule in self.prover.system.of(argument.function) {
            let variables: FxHashSet<_> =
                terms.occurrences(terms.args(rule.lhs)[argument.index]).collect();
            enclosing(
                terms,
                rule,
                |a| self.is_known(a) || new.contains(&a),
                |variable, receiver| {
                    let receiver = receiver.filter(|_| variables.contains(&variable));
                    receivers.extend(receiver.map(|receiver| (rule.origin, receiver)));
                },
            );
        }
        receivers.into_iter().collect()
    }
}

/// Covers some arguments of a group, and what `earlier` has for its callees. Most groups have none.
fn summary(
    own: impl Iterator<Item = Argument>,
    group: &Group,
    earlier: &[Fingerprint],
) -> Fingerprint {
    let below = group.callees.iter().map(|&callee| earlier[callee]);
    let (mut own, mut below) =
        (own.peekable(), below.filter(|it| *it != Fingerprint::default()).peekable());
    match (own.peek(), below.peek()) {
        (None, None) => Fingerprint::default(),
        _ => Fingerprint::of((Fingerprint::of_all(own), Fingerprint::of_all(below))),
    }
}

pub(crate) fn others(argument: Argument, all: impl Iterator<Item = Argument>) -> Vec<Argument> {
    OrderedSet::from_iter(all.filter(|&other| other != argument)).into_iter().collect()
}
