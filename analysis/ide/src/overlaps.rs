//! Two rules that give one term different values. Both are found by rewriting.
//!
//! ```text
//! sign(0) -> zero
//! sign(x) -> positive
//! ^ `sign(0)` gives `positive` by this rule, but `zero` by the rule at line 1
//! ```

use languages::{Evaluator, FileId, Interpreter, Trials};
use properties::CriticalPair;
use redundancy::Cancelled;
use redundancy::witness::overlaps::{candidates, divergence, instances};
use trs::{OrderedSet, Origin, Rules, Steps, SymbolId, Terms, Vocabulary};

use crate::narrator::Narrator;
use crate::program::Program;
use crate::prose::{LONGEST_TERM, prose, shortened};
use crate::{Diagnostic, DiagnosticKind, Inline, Prose, Snapshot};

/// For all the functions of a program. A step is one attempt to apply a rule.
const STEPS: usize = 1_000_000;
/// What it counts as to set up an instance, and to have an interpreter run one.
const STEPS_PER_INSTANCE: usize = 10;
const STEPS_PER_TRIAL: usize = 200;

pub(crate) struct Overlap {
    term: String,
    /// Each rule with the value that it leads to. The earlier of two for one function is first.
    sides: [(Origin, String); 2],
}

/// Looks for the overlaps of one program.
pub(crate) struct Search<'a> {
    program: &'a Program,
    terms: Terms,
    vocabulary: Option<Vocabulary>,
    trials: Option<Box<dyn Trials + 'a>>,
    steps: Steps,
}

impl<'a> Search<'a> {
    pub fn new(program: &'a Program) -> Self {
        Search {
            program,
            terms: (*program.terms).clone(),
            vocabulary: None,
            trials: None,
            steps: Steps(STEPS),
        }
    }

    /// Gives up once `cancelled`.
    pub fn overlaps(&mut self, function: SymbolId, cancelled: &dyn Fn() -> bool) -> Vec<Overlap> {
        let (model, system) = (&self.program.model, self.program.model.system());
        let inner = system.of(function).iter().flat_map(|rule| rule.matched.iter().copied());
        let involved = OrderedSet::from_iter(inner.chain([function]));
        if self.steps.spend(involved.iter().map(|&it| system.of(it).len()).sum()).is_err() {
            return Vec::new();
        }
        let mut pairs = candidates(system, &mut self.terms, function);
        pairs.retain(|pair| pair.rules.iter().all(|&rule| model.left_side(rule).is_some()));
        let pairs = pairs.iter().take_while(|_| !cancelled());
        match model.evaluator() {
            Evaluator::Rewriting(_) => pairs.filter_map(|pair| self.by_rewriting(pair)).collect(),
            Evaluator::Interpreter(interpreter) => {
                self.by_trials(interpreter, function, pairs, cancelled).unwrap_or_default()
            }
        }
    }

    fn by_rewriting(&mut self, pair: &CriticalPair) -> Option<Overlap> {
        let (model, terms) = (&self.program.model, &mut self.terms);
        let (system, printer) = (model.system(), model.printer().at_most(LONGEST_TERM));
        let vocabulary = self.vocabulary.get_or_insert_with(|| Vocabulary::of(system));
        let sorts = |symbol, _| Some(&system.profile(symbol).arguments[..]);
        let instances = instances(terms, vocabulary, pair.peak, sorts);
        instances.into_iter().find_map(|instance| {
            self.steps.spend(STEPS_PER_INSTANCE).ok()?;
            let term = instance.apply(terms, pair.peak);
            let values = divergence(system, terms, (pair, instance), &mut self.steps.0)?;
            let sides = [0, 1].map(|side| (pair.rules[side], printer.term(terms, values[side])));
            Some(Overlap { term: printer.term(terms, term), sides })
        })
    }

    fn by_trials<'p>(
        &mut self,
        interpreter: &'a dyn Interpreter,
        function: SymbolId,
        pairs: impl Iterator<Item = &'p CriticalPair>,
        cancelled: &dyn Fn() -> bool,
    ) -> Option<Vec<Overlap>> {
        let mut pairs = pairs.peekable();
        pairs.peek()?;
        let trials = self.trials.get_or_insert_with(|| interpreter.trials(self.program.root));
        let (mut trial, terms) = (trials.of(function)?, &mut self.terms);
        // A call with more arguments than its rules take would be no instance of theirs.
        if trial.arguments.len() != self.program.model.system().symbol(function).arity {
            return None;
        }
        let (vocabulary, arguments) = (trial.vocabulary, &trial.arguments[..]);
        let sorts = |symbol, place| match place {
            Some(sort) => vocabulary.arguments(sort, symbol),
            None => Some(arguments),
        };
        let overlap = |pair: &CriticalPair| {
            let instances = instances(terms, vocabulary, pair.peak, sorts).into_iter();
            instances
                .take_while(|_| !cancelled() && self.steps.spend(STEPS_PER_TRIAL).is_ok())
                .find_map(|instance| {
                    let call = instance.apply(terms, pair.peak);
                    let [first, second] =
                        pair.rules.map(|rule| trial.calls.by_rule(terms, call, rule));
                    let mut all =
                        first.iter().flat_map(|one| second.iter().map(move |other| [one, other]));
                    let values =
                        all.find(|[one, other]| !second.contains(one) || !first.contains(other))?;
                    let sides = [0, 1].map(|side| (pair.rules[side], values[side].clone()));
                    Some(Overlap { term: trial.calls.confirm(terms, call)?.term, sides })
                })
        };
        Some(pairs.filter_map(overlap).collect())
    }
}

fn code(text: &str) -> Inline {
    Inline::Code(shortened(text, LONGEST_TERM))
}

impl Narrator<'_> {
    /// A clause. `here` is what to call the second rule.
    pub fn overlap(&self, overlap: &Overlap, here: Option<Prose>) -> Prose {
        let Overlap { term, sides: [(first, one), (second, other)] } = overlap;
        let here = here.unwrap_or_else(|| prose!["the ", self.statement(*second)]);
        prose![
            code(term),
            " gives ",
            code(other),
            " by ",
            here,
            ", but ",
            code(one),
            " by the ",
            self.statement(*first)
        ]
    }
}

impl Snapshot {
    /// At most one for each rule of a file.
    pub(crate) fn overlaps(
        &self,
        file: FileId,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Vec<Diagnostic>, Cancelled> {
        let Some(&number) = self.programs_of(file).first() else { return Ok(Vec::new()) };
        let narrator = Narrator::new(self, number, file);
        let (model, mut search) = (&narrator.program.model, Search::new(narrator.program));
        let (mut found, mut reported) = (Vec::new(), OrderedSet::default());
        let is_here = |rule: Origin| model.location(rule).file == file;
        for function in model.system().functions() {
            let own = OrderedSet::from_iter(model.system().of(function).iter().map(|it| it.origin));
            if cancelled() || !own.iter().copied().any(is_here) {
                continue;
            }
            for mut overlap in search.overlaps(function, cancelled) {
                // A rule that looks inside a call is to blame, and not those of the callee.
                let second = overlap.sides[1].0;
                if !is_here(second) || !own.contains(&second) {
                    overlap.sides.reverse();
                }
                let [Some(there), Some(here)] =
                    overlap.sides.each_ref().map(|it| model.left_side(it.0))
                else {
                    continue;
                };
                if here.file == file && reported.insert(here) {
                    let this = prose![format!("this {}", narrator.noun())];
                    let message = narrator.overlap(&overlap, Some(this)).to_string();
                    let note = prose!["This gives ", code(&overlap.sides[0].1)].to_string();
                    let related = Vec::from_iter(
                        (!self.file(there.file).is_built_in()).then_some((there, note)),
                    );
                    found.push(Diagnostic {
                        related,
                        ..Diagnostic::new(here.span, DiagnosticKind::Overlap, message)
                    });
                }
            }
        }
        if cancelled() { Err(Cancelled) } else { Ok(found) }
    }
}
