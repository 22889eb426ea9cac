//! The condition that failed, and the rule where, in words. Each is a clause without a full stop.

use properties::{Incomplete, NotConfluent, NotTerminating};
use redundancy::{Cause, Doubt, Flaw, NoFix, Reader, Reason};
use trs::{Argument, SymbolId, Var};

use crate::prose::{Narrator, prose};
use crate::{Inline, Prose};

impl Narrator<'_> {
    pub fn reason(&self, argument: Argument, reason: &Reason) -> Prose {
        let function = self.name(argument.function);
        let variable = |var: Var| Inline::Code(self.printer.variable(var));
        match *reason {
            Reason::Axioms => prose!["the theory has axioms for ", function],
            Reason::Opaque(rule) => {
                prose!["the rule at ", self.line(rule), " could not be analysed"]
            }
            Reason::Read { rule, variable: var, by } => {
                let usage = match by {
                    Reader::Result => prose![" uses ", variable(var), " in its result"],
                    Reader::Condition => prose![" tests ", variable(var), " in a condition"],
                    Reader::Argument(receiver) => {
                        prose![" passes ", variable(var), " to ", self.argument(receiver)]
                    }
                };
                prose!["the rule at ", self.line(rule), usage]
            }
            Reason::Repeated { rule, variable: var } => {
                prose![
                    "the rule at ",
                    self.line(rule),
                    " compares it, as ",
                    variable(var),
                    " occurs twice on the left"
                ]
            }
            Reason::Matched(rule) => prose!["the rule at ", self.line(rule), " matches on it"],
            Reason::Compared(rule) => {
                prose!["calls of ", function, " can be compared unevaluated at ", self.line(rule)]
            }
            Reason::Unsorted(Doubt { ref cause, passed }) => {
                let term = match passed {
                    Some((origin, term)) => prose![self.term(term), " at ", self.line(origin)],
                    None => prose!["a term that flows in"],
                };
                let claim =
                    prose!["the rules match only terms of its sort, which ", term, " may lack"];
                match cause {
                    Cause::NoSort(_, None) => claim,
                    _ => prose![claim, ": ", self.cause(cause)],
                }
            }
            Reason::DecidesSort => prose![
                "the overloads of ",
                function,
                " differ in it, so it decides the sort of a call that is stuck"
            ],
            Reason::NeverReturns => prose![
                "no call of ",
                function,
                " ever reaches a constructor, and there only an argument that no rule looks at is reported"
            ],
            Reason::Disagrees { rule, ref erased, call, results: [left, right] } => {
                let narrator = self.without(erased);
                let (call, left, right) =
                    (narrator.term(call), narrator.term(left), narrator.term(right));
                let siblings =
                    erased.iter().filter(|&&a| a.function == argument.function && a != argument);
                let without = match siblings.collect::<Vec<_>>()[..] {
                    [] => prose!["it"],
                    [&other] => prose!["it and ", self.argument(other)],
                    ref others => prose![format!("it and {} other arguments", others.len())],
                };
                prose![
                    "without ",
                    without,
                    ", ",
                    call,
                    " would give ",
                    left,
                    " by the rule at ",
                    self.line(rule),
                    ", and ",
                    right,
                    " by another"
                ]
            }
            Reason::NoDefinition => {
                prose!["without it, no choice among the rules was shown to define ", function]
            }
            Reason::Unproved(ref cause) => self.cause(cause),
            Reason::Flow(receiver, Doubt { ref cause, passed }) => {
                let place =
                    if receiver == argument { prose!["it"] } else { self.argument(receiver) };
                match passed {
                    Some((origin, term)) => prose![
                        self.term(term),
                        " at ",
                        self.line(origin),
                        " can flow into ",
                        place,
                        ", and may have no single value: ",
                        self.cause(cause)
                    ],
                    None => prose![
                        "a term with no single value may flow into ",
                        place,
                        ": ",
                        self.cause(cause)
                    ],
                }
            }
            Reason::OutOfSteps => prose!["the comparison of its cases ran out of steps"],
        }
    }

    fn cause(&self, cause: &Cause) -> Prose {
        match *cause {
            Cause::Incomplete(_, Incomplete::Missing(call)) => {
                prose!["there is no rule for ", self.term(call)]
            }
            Cause::Incomplete(_, Incomplete::Unguarded(call)) => {
                prose!["the conditions of the rules for ", self.term(call), " may all fail"]
            }
            Cause::Incomplete(function, Incomplete::OpenSort(constructor)) => prose![
                self.name(function),
                " matches on ",
                self.name(constructor),
                ", which may be a tag or a guard: its sort is not known to have no other values"
            ],
            Cause::Incomplete(function, Incomplete::OutOfSteps) => {
                prose![
                    "the check that ",
                    self.name(function),
                    " covers every case ran out of steps"
                ]
            }
            Cause::Flaw(function, ref flaw) => self.flaw(function, flaw),
            Cause::NotFree(constructor) => {
                prose!["rules or axioms rewrite the constructor ", self.name(constructor)]
            }
            Cause::NoSort(term, rule) => {
                let place = rule.map(|rule| prose![" at ", self.line(rule)]).unwrap_or_default();
                prose![self.term(term), place, " may not have the sort that is wanted there"]
            }
            Cause::External(function) if self.program.model.declaration(function).is_none() => {
                prose!["a membership or a command with variables can pass any term"]
            }
            Cause::External(function) => {
                prose![self.name(function), " is not described by rules alone"]
            }
            Cause::Frozen(function) => prose![
                "a call of ",
                self.name(function),
                " can stay unevaluated in a frozen argument"
            ],
            Cause::AnyTerm(rule) => {
                prose!["a variable of the rule at ", self.line(rule), " can stand for any term"]
            }
            Cause::Opaque(origin) => prose![
                "the text at ",
                self.line(origin),
                " could not be analysed, and may pass any term"
            ],
        }
    }

    fn flaw(&self, function: SymbolId, flaw: &Flaw) -> Prose {
        let function = self.name(function);
        let (rule, complaint) = match *flaw {
            Flaw::Opaque(rule) => (rule, " could not be analysed"),
            Flaw::Structural(rule) => (rule, " works modulo axioms or rewrites a value"),
            Flaw::Irregular(rule) => (rule, " depends on a strategy, a module or an instance"),
            Flaw::ExtraVariable(rule) => (rule, " has a variable that can stand for any term"),
            Flaw::Conversion(rule) => (rule, " has a semi-equational condition"),
            Flaw::Inspects(rule) => (rule, " looks inside a call"),
            Flaw::NotConfluent(NotConfluent::Diverges {
                rules: [first, second],
                peak,
                reducts: [left, right],
            }) => {
                return prose![
                    "confluence of ",
                    function,
                    " was not proved, as ",
                    self.term(peak),
                    " gives ",
                    self.term(left),
                    " at ",
                    self.line(first),
                    " and ",
                    self.term(right),
                    " at ",
                    self.line(second)
                ];
            }
            Flaw::NotTerminating(NotTerminating::Call { rule, callee }) => {
                return prose![
                    "termination of ",
                    function,
                    " was not proved, as nothing was found to shrink in the call ",
                    self.term(callee),
                    " at ",
                    self.line(rule)
                ];
            }
            Flaw::NotConfluent(NotConfluent::OutOfSteps) => {
                return prose!["the proof of confluence of ", function, " ran out of steps"];
            }
            Flaw::NotTerminating(NotTerminating::OutOfSteps) => {
                return prose!["the proof of termination of ", function, " ran out of steps"];
            }
        };
        prose![
            function,
            " was not shown to have one result, as the rule at ",
            self.line(rule),
            complaint
        ]
    }

    pub fn no_fix(&self, why: NoFix) -> Prose {
        match why {
            NoFix::NotRedundant(argument) => {
                prose![self.argument(argument), " is not known to be redundant"]
            }
            NoFix::Mentioned(function, origin) => {
                prose![
                    "the text at ",
                    self.line(origin),
                    " mentions ",
                    self.name(function),
                    ", and could not be analysed"
                ]
            }
            NoFix::Kept(argument) => {
                prose![self.argument(argument), " would have to go too, and is marked to be kept"]
            }
            NoFix::MayLoop(function) => {
                prose!["the erased rules of ", self.name(function), " were not proved to terminate"]
            }
        }
    }
}
