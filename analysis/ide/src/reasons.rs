//! The condition that failed, and the rule where, in words. Each is a clause without a full stop.

use properties::{Incomplete, NotConfluent, NotTerminating};
use redundancy::{Cause, Doubt, Flaw, MOST_ARGUMENTS, NoFix, Reader, Reason};
use trs::{Argument, Rule, Rules, SymbolId, TermId, Var};

use crate::narrator::Narrator;
use crate::prose::prose;
use crate::{Inline, Prose};

impl Narrator<'_> {
    pub fn reason(&self, argument: Argument, reason: &Reason) -> Prose {
        let function = self.name(argument.function);
        let variable = |var: Var| Inline::Code(self.printer.variable(var));
        let (system, noun) = (self.program.model.system(), self.noun());
        match *reason {
            Reason::Axioms if system.is_order_sorted() => {
                prose![function, " has axioms, so its arguments have no fixed place"]
            }
            Reason::Axioms => prose!["the theory has axioms for ", function],
            Reason::Opaque(rule) => {
                prose!["the ", self.statement(rule), " could not be analysed"]
            }
            Reason::Read { rule, variable: var, by } => {
                let usage = match by {
                    Reader::Result => prose![" uses ", variable(var), " in its result"],
                    Reader::Condition => prose![" tests ", variable(var), " in a condition"],
                    // It stands for a construct, such as `if`, and has no name to show.
                    Reader::Argument(receiver)
                        if self.program.model.is_construct(receiver.function) =>
                    {
                        prose![" uses ", variable(var)]
                    }
                    Reader::Argument(receiver) => {
                        prose![" passes ", variable(var), " to ", self.argument(receiver)]
                    }
                };
                prose!["the ", self.statement(rule), usage]
            }
            Reason::Repeated { rule, variable: var } => {
                prose![
                    "the ",
                    self.statement(rule),
                    " compares it, as ",
                    variable(var),
                    " occurs twice on the left"
                ]
            }
            Reason::Matched(rule) => prose!["the ", self.statement(rule), " matches on it"],
            Reason::Compared(rule) => {
                prose!["calls of ", function, " can be compared unevaluated at ", self.line(rule)]
            }
            Reason::Unsorted(Doubt { ref cause, passed }) => {
                let term = match passed {
                    Some((origin, term)) => prose![self.term(term), " at ", self.line(origin)],
                    None => prose!["a term that flows in"],
                };
                let claim = prose![
                    format!("the {noun}s match only terms of its sort, which "),
                    term,
                    " may lack"
                ];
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
                format!(
                    " ever reaches a constructor, and there only an argument that no {noun} looks at is reported"
                )
            ],
            Reason::Disagrees { rule, ref erased, call, results: [left, right] } => {
                let narrator = self.without(erased);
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
                    narrator.term(call),
                    " would give ",
                    narrator.term(left),
                    " by the ",
                    self.statement(rule),
                    narrator.rival([left, right])
                ]
            }
            Reason::NoDefinition => {
                prose![
                    format!("without it, no choice among the {noun}s was shown to define "),
                    function
                ]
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
            Reason::MatchesNoValue(rule) => prose![
                "the ",
                self.statement(rule),
                " matches a term that may have no value, and without it would apply to any call"
            ],
            Reason::NoInduction => prose![
                "the small values tried all give the same, but no proof by induction was found"
            ],
            Reason::Automata(ref obstacle) => self.obstacle(obstacle),
            Reason::OutOfSteps => prose!["the comparison of its cases ran out of steps"],
            Reason::TooManyArguments => prose![
                function,
                format!(" has more than the {MOST_ARGUMENTS} arguments that are analysed")
            ],
        }
    }

    /// The second of two results that differ, though they may print alike.
    fn rival(&self, results: [TermId; 2]) -> Prose {
        let [first, second] = results.map(|result| self.term(result));
        if first != second {
            prose![", and ", second, " by another"]
        } else if self.program.terms.symbols(results).contains(&SymbolId::RETRACT) {
            prose![" and by another, but that was not shown to have the sort that the call has"]
        } else {
            prose![", and by another a different term that only prints alike"]
        }
    }

    /// Why the check for missing cases left a rule out. That rule may well cover the case.
    fn left_out(&self, rule: &Rule) -> Option<Prose> {
        let system = self.program.model.system();
        let mut matched = rule.root.iter().chain(&rule.matched);
        let why = if let Some(&symbol) = matched.find(|&&s| !system.theory(s).is_empty()) {
            prose![
                " matches modulo the axioms of ",
                self.name(symbol),
                ", and a proof by cases does not work modulo axioms"
            ]
        } else if !system.is_order_sorted() {
            return None;
        } else if self.program.terms.symbols([rule.lhs]).contains(&SymbolId::RETRACT) {
            prose![" matches by sort, and a proof by cases only tells constructors apart"]
        } else if rule.irregular {
            prose![" holds in only some modules or instances, and a proof by cases needs it in all"]
        } else {
            let &symbol = rule.matched.iter().find(|&&symbol| !system.is_free(symbol))?;
            prose![
                " matches on ",
                self.name(symbol),
                ", and a proof by cases only tells free constructors apart"
            ]
        };
        Some(prose!["the ", self.statement(rule.origin), why])
    }

    pub fn cause(&self, cause: &Cause) -> Prose {
        let (model, noun) = (&self.program.model, self.noun());
        let system = model.system();
        if let Cause::Incomplete(function, _) = *cause
            && let Some(why) = system.of(function).iter().find_map(|rule| self.left_out(rule))
        {
            return why;
        }
        match *cause {
            Cause::Incomplete(_, Incomplete::Missing(call)) => {
                prose![format!("there is no {noun} for "), self.term(call)]
            }
            Cause::Incomplete(_, Incomplete::Unguarded(call)) => {
                prose![
                    format!("the conditions of the {noun}s for "),
                    self.term(call),
                    " may all fail"
                ]
            }
            Cause::Incomplete(function, Incomplete::OpenSort(constructor)) => {
                let doubt = match model.sort_name(system.profile(constructor).result) {
                    Some(_) => {
                        ", in a place that can also hold values that no constructor here builds"
                    }
                    None => {
                        ", which may be a tag or a guard: its sort is not known to have no other values"
                    }
                };
                prose![self.name(function), " matches on ", self.name(constructor), doubt]
            }
            Cause::Incomplete(function, Incomplete::OutOfSteps) => {
                prose![
                    "the check that ",
                    self.name(function),
                    " covers every case ran out of steps"
                ]
            }
            Cause::Flaw(function, ref flaw) => self.flaw(function, flaw),
            Cause::NotFree(constructor) => {
                prose![
                    format!("{noun}s or axioms rewrite the constructor "),
                    self.name(constructor)
                ]
            }
            Cause::NoSort(term, rule) => {
                let place = rule.map(|rule| prose![" at ", self.line(rule)]).unwrap_or_default();
                prose![self.term(term), place, " may not have the sort that is wanted there"]
            }
            Cause::External(function) if model.is_construct(function) => {
                prose!["it could be any term, even a free variable or a loop"]
            }
            Cause::External(function)
                if model.declaration(function).is_none() && system.is_order_sorted() =>
            {
                prose!["a membership or a command with variables can pass any term"]
            }
            Cause::External(function)
                if !system.traits(function).external && !system.traits(function).wild =>
            {
                prose![format!("the {noun}s of "), self.name(function), " may leave out a case"]
            }
            Cause::External(function) => {
                prose![self.name(function), format!(" is not described by {noun}s alone")]
            }
            Cause::Frozen(function) => prose![
                "a call of ",
                self.name(function),
                " can stay unevaluated in a frozen argument"
            ],
            Cause::AnyTerm(rule) => {
                prose!["a variable of the ", self.statement(rule), " can stand for any term"]
            }
            Cause::Opaque(origin) => prose![
                "the text at ",
                self.line(origin),
                " could not be analysed, and may pass any term"
            ],
        }
    }

    pub fn flaw(&self, function: SymbolId, flaw: &Flaw) -> Prose {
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
            " was not shown to have one result, as the ",
            self.statement(rule),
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
            NoFix::NoValue(function) => prose![
                "a variable of ",
                self.name(function),
                " would need a value in its place, and its sort has none that can be written"
            ],
            NoFix::MayLoop(function) => {
                prose![
                    format!("the erased {}s of ", self.noun()),
                    self.name(function),
                    " were not proved to terminate"
                ]
            }
        }
    }
}
