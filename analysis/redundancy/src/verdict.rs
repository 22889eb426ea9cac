//! What is known of an argument, as data that hover, JSON and tests each render.

use std::sync::Arc;

use properties::{Confluence, Incomplete, NotConfluent, NotTerminating, Termination};
use trs::{Argument, Origin, Rule, SymbolId, TermId, Var};

use crate::{Cases, DeadData, Induction, automata};

#[derive(Clone, Debug)]
pub enum Verdict {
    Redundant(Finding),
    Unknown(Reason),
}

/// Only a proof method can build one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    pub guarantee: Guarantee,
    pub proof: Proof,
    /// The other redundant arguments that the proof rests on.
    pub uses: Vec<Argument>,
    /// Shown by the Variable Case alone, so that no step of any evaluation depends on it.
    pub(crate) dead: bool,
}

/// From the strongest to the weakest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guarantee {
    Exact,
    OnValues,
    Assumed(Assumptions),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Assumptions {
    pub confluence: bool,
    pub termination: bool,
}

impl Assumptions {
    pub(crate) fn includes(self, other: Assumptions) -> bool {
        self.confluence >= other.confluence && self.termination >= other.termination
    }

    /// From assuming nothing on.
    pub(crate) fn subsets(self) -> impl Iterator<Item = Assumptions> {
        let all = [(false, false), (false, true), (true, false), (true, true)];
        let all = all.map(|(confluence, termination)| Assumptions { confluence, termination });
        all.into_iter().filter(move |&it| self.includes(it))
    }
}

#[derive(Clone, Debug)]
pub enum Proof {
    Variable {
        /// The rules that hand the argument on, each with the argument that receives it.
        handed_on: Vec<(Origin, Argument)>,
        /// A comparison that calls can reach, and why they can be evaluated before it.
        compared: Option<(Origin, Evaluated)>,
    },
    Pattern {
        agreement: Arc<Agreement>,
        convergence: Convergence,
    },
    Cases(Arc<Cases>),
    Induction(Arc<Induction>),
    DeadData(Arc<DeadData>),
    Automata(Arc<automata::Decision>),
}

impl Proof {
    /// Whether it shows each call to equal the one with a fixed value in the argument.
    pub(crate) fn equates_calls(&self) -> bool {
        match self {
            Proof::Automata(decision) => matches!(**decision, automata::Decision::Determined(_)),
            proof => matches!(proof, Proof::Induction(_)),
        }
    }
}

/// Why no call of a function is left to be compared.
#[derive(Clone, Debug)]
pub enum Evaluated {
    Convergent(Convergence),
    /// Only normal forms are compared, and some rule applies to every call.
    NeverStuck,
}

/// Rules that define a function without the argument, and satisfy all of its other rules.
#[derive(Debug)]
pub struct Agreement {
    /// The arguments that are holes in the terms below.
    pub erased: Vec<Argument>,
    pub definition: Vec<Arc<Rule>>,
    pub cases: Vec<Case>,
}

/// Both sides of an erased rule come to one result.
#[derive(Clone, Debug)]
pub struct Case {
    pub rule: Origin,
    pub sides: [TermId; 2],
    pub result: TermId,
}

/// Why a group of functions terminates and is confluent. `None` is assumed.
#[derive(Clone, Debug)]
pub struct Convergence {
    pub confluence: Option<Confluence>,
    pub termination: Option<Termination>,
    /// The rules test, compare or freeze terms, so the proofs speak of arguments with a value only.
    pub(crate) strict: bool,
}

#[derive(Clone, Debug)]
pub enum Reason {
    /// The operator has structural axioms, or is part of an equation.
    Axioms,
    Opaque(Origin),
    Read {
        rule: Origin,
        variable: Var,
        by: Reader,
    },
    Repeated {
        rule: Origin,
        variable: Var,
    },
    Matched(Origin),
    /// This rule may compare unevaluated calls of the function.
    Compared(Origin),
    /// Rules match on its sort, which a term that flows in may lack.
    Unsorted(Doubt),
    /// Overloads differ in it, so it decides the sort of a stuck call.
    DecidesSort,
    /// No call ever reaches a constructor, so only the Variable Case is tried.
    NeverReturns,
    /// With the arguments erased, the two sides of this rule were not shown equal.
    Disagrees {
        rule: Origin,
        erased: Vec<Argument>,
        call: TermId,
        results: [TermId; 2],
    },
    /// No choice among the erased rules was shown to define one function.
    NoDefinition,
    /// A side condition failed for the function itself.
    Unproved(Cause),
    /// A term without exactly one value may flow into this argument.
    Flow(Argument, Doubt),
    /// This rule has a pattern that may stand for no value, and would apply to all without it.
    MatchesNoValue(Origin),
    /// The calls agree on the small values tried, and no proof was found for all.
    NoInduction,
    Automata(automata::Obstacle),
    OutOfSteps,
    TooManyArguments,
}

#[derive(Clone, Copy, Debug)]
pub enum Reader {
    Result,
    Condition,
    Argument(Argument),
}

/// Why a term was not shown to have exactly one value.
#[derive(Clone, Debug)]
pub struct Doubt {
    pub cause: Cause,
    /// The term that is passed, and the statement that passes it.
    pub passed: Option<(Origin, TermId)>,
}

#[derive(Clone, Debug)]
pub enum Cause {
    Incomplete(SymbolId, Incomplete),
    Flaw(SymbolId, Flaw),
    /// A constructor that rules or axioms rewrite.
    NotFree(SymbolId),
    /// The term may lack the sort that its place wants. It is in this rule, if not the one passed.
    NoSort(TermId, Option<Origin>),
    /// A function that its rules do not describe in full.
    External(SymbolId),
    /// A call that stays unevaluated in a frozen argument.
    Frozen(SymbolId),
    /// A variable of this rule can stand for any term.
    AnyTerm(Origin),
    Opaque(Origin),
}

/// Why a group of functions was not shown to terminate and to be confluent.
#[derive(Clone, Debug)]
pub enum Flaw {
    Opaque(Origin),
    /// This rule works modulo axioms, or rewrites a constructor.
    Structural(Origin),
    /// This rule holds in only some modules or instances, or under a strategy.
    Irregular(Origin),
    ExtraVariable(Origin),
    Conversion(Origin),
    /// This rule looks inside a call, in a group that also tests or freezes terms.
    Inspects(Origin),
    NotConfluent(NotConfluent),
    NotTerminating(NotTerminating),
}
