//! Two calls that show an argument to be needed. They are looked for when someone asks.
//!
//! ```text
//! pred(s(x)) -> x
//!      ^ Argument 1 of `pred` is needed. `pred(0)` has no value. `pred(s(0))` gives `0`.
//! ```

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use languages::{Evaluator, FileId, Outcome, Trials};
use rayon::prelude::*;
use redundancy::automata::{Obstacle, Semantics};
use redundancy::witness::{self, Candidate, Finder, NoWitness, Results, Typed};
use rustc_hash::FxHashMap;
use trs::{Argument, OrderedSet, SymbolId, TermId, Terms};

use crate::arguments::Judgement;
use crate::narrator::Narrator;
use crate::program::Program;
use crate::prose::{LONGEST_TERM, enumeration, prose, shortened};
use crate::{ArgumentId, Inline, Prose, Snapshot};

/// Its terms are in the file's own syntax, ready for `eval`.
#[derive(Debug)]
pub struct Witness {
    sides: [Side; 2],
    /// A value that one side has, and the other is proved not to have.
    value: String,
    /// The Maude module to evaluate them in, if not the last one of the file.
    pub module: Option<String>,
}

#[derive(Debug)]
struct Side {
    term: String,
    /// Unless it is a call on values, the term that it arises from.
    from: Option<String>,
    results: Results,
}

type Finding = Result<Arc<Witness>, NoWitness>;

/// What has been searched for in one version of a program.
#[derive(Default)]
pub(crate) struct Witnesses {
    finder: OnceLock<Finder>,
    found: Mutex<FxHashMap<Argument, Finding>>,
}

impl Witness {
    pub fn terms(&self) -> [&str; 2] {
        self.sides.each_ref().map(|side| side.term.as_str())
    }

    /// A sentence on each of the two.
    pub fn sentences(&self) -> [Prose; 2] {
        self.sides.each_ref().map(|Side { term, from, results: Results { values, complete } }| {
            let code = |text: &String| Prose::from(Inline::Code(shortened(text, 2 * LONGEST_TERM)));
            let origin = from.as_ref().map(|from| prose![", which arises from ", code(from), ","]);
            let result = match (&values[..], complete) {
                ([], true) => prose![" has no value"],
                ([only], true) => prose![" gives ", code(only)],
                _ if values.contains(&self.value) => prose![" can give ", code(&self.value)],
                ([_, _] | [_, _, _], true) => {
                    prose![" gives only ", enumeration(values.iter().map(code).collect())]
                }
                _ => prose![" cannot give ", code(&self.value)],
            };
            prose![code(term), origin.unwrap_or_default(), result, "."]
        })
    }
}

impl Snapshot {
    /// For an argument that is not known to be redundant, a witness, or why it has neither that nor
    /// a proof. The latter is a clause.
    pub fn witness(&self, id: ArgumentId, reader_at: FileId) -> Result<Arc<Witness>, Prose> {
        let (judged, Judgement::Unknown(_)) = self.judge(id) else {
            return Err(self.reason(id, reader_at));
        };
        let program = &self.programs[judged.program];
        program.witness(judged.argument, &mut None).map_err(|why| {
            let narrator = Narrator::new(self, judged.program, reader_at);
            prose![self.reason(id, reader_at), "; ", narrator.no_witness(judged.argument, why)]
        })
    }

    /// Searches on all cores, so that `witness` has its answers ready.
    pub fn search_witnesses(&self, ids: impl Iterator<Item = ArgumentId>) {
        let mut functions = vec![FxHashMap::default(); self.programs.len()];
        for (id, judgement) in ids.map(|id| self.judge(id)) {
            if let Judgement::Unknown(_) = judgement {
                functions[id.program].insert(id.argument.function, id.argument);
            }
        }
        self.programs.par_iter().zip(functions).for_each(|(program, functions)| {
            let arguments = Vec::from_iter(functions.into_values());
            arguments
                .into_par_iter()
                .for_each_init(|| None, |trials, it| _ = program.witness(it, trials));
        });
    }
}

impl Program {
    /// The arguments of a function are searched together, so that all askers see the same.
    fn witness<'a>(
        &'a self,
        argument: Argument,
        trials: &mut Option<Box<dyn Trials + 'a>>,
    ) -> Finding {
        let found = || self.witnesses.found.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = found().get(&argument) {
            return known.clone();
        }
        let (system, function) = (self.model.system(), argument.function);
        if redundancy::is_too_wide(system, function) {
            return Err(NoWitness::NotFound);
        }
        let open = system.arguments(function).filter(|&it| self.verdicts.finding(it).is_none());
        let indices = Vec::from_iter(open.map(|argument| argument.index));
        let finder = self.witnesses.finder.get_or_init(|| Finder::new(system, &self.terms));
        let all = match self.model.evaluator() {
            Evaluator::Rewriting(_) => self.by_rewriting(finder, function, &indices),
            Evaluator::Interpreter(interpreter) => {
                let trials = trials.get_or_insert_with(|| interpreter.trials(self.root));
                let none = || vec![Err(NoWitness::NotEvaluated); indices.len()];
                self.by_trials(finder, &mut **trials, function, &indices).unwrap_or_else(none)
            }
        };
        let mut found = found();
        found.extend(indices.into_iter().map(|index| function.argument(index)).zip(all));
        found[&argument].clone()
    }

    fn by_rewriting(&self, finder: &Finder, function: SymbolId, indices: &[usize]) -> Vec<Finding> {
        let program = (self.model.system(), &*self.terms);
        let decided = |argument| {
            let pair = self.verdicts.obstacles.get(&argument).and_then(Obstacle::calls_on_values);
            let pair = pair.filter(|pair| pair.semantics == Semantics::Values)?.terms;
            finder.check(
                program,
                argument,
                &self.terms,
                pair.map(|term| Candidate { term, from: None }),
            )
        };
        let conclude = |(found, &index): (Result<_, _>, &usize)| {
            let witness = found.or_else(|why| decided(function.argument(index)).ok_or(why))?;
            Ok(Arc::new(self.written(&witness)))
        };
        finder.find(program, function, indices).into_iter().zip(indices).map(conclude).collect()
    }

    fn written(&self, witness: &witness::Witness) -> Witness {
        let (whole, terms) = (self.model.printer(), &witness.terms);
        let short = whole.clone().at_most(LONGEST_TERM);
        let side = |number: usize| {
            let witness::Side { candidate, values, complete } = &witness.sides[number];
            // Two values can start alike, so the one that tells is left out where it is missing.
            let value = short.term(terms, witness.value);
            let values = OrderedSet::from_iter(values.iter().map(|&it| short.term(terms, it)));
            let is_clear = number == witness.holder || !values.contains(&value);
            Side {
                term: whole.term(terms, candidate.term),
                from: candidate.from.map(|from| short.term(terms, from)),
                results: Results {
                    values: values.into_iter().filter(|_| is_clear).collect(),
                    complete: *complete && is_clear,
                },
            }
        };
        Witness { sides: [0, 1].map(side), value: short.term(terms, witness.value), module: None }
    }

    fn by_trials(
        &self,
        finder: &Finder,
        trials: &mut dyn Trials,
        function: SymbolId,
        indices: &[usize],
    ) -> Option<Vec<Finding>> {
        let results =
            |outcome: Outcome| Results { values: outcome.values, complete: outcome.exhaustive };
        let mut trial = trials.of(function)?;
        let typed = Typed { function, arguments: &trial.arguments, vocabulary: trial.vocabulary };
        let run = &mut |terms: &Terms, call| results(trial.calls.try_out(terms, call));
        let (terms, pairs) = finder.propose(self.model.system(), typed, indices, run);
        let mut confirm = |pair: [TermId; 2]| {
            let [first, second] = pair.map(|call| {
                let outcome = trial.calls.confirm(&terms, call)?;
                Some(Side { term: outcome.term.clone(), from: None, results: results(outcome) })
            });
            let sides = [first?, second?];
            let value = Results::difference(sides.each_ref().map(|side| &side.results))?.to_owned();
            Some(Arc::new(Witness { sides, value, module: trial.module.clone() }))
        };
        Some(pairs.into_iter().map(|pair| confirm(pair?).ok_or(NoWitness::NotFound)).collect())
    }
}

impl Narrator<'_> {
    fn no_witness(&self, argument: Argument, why: NoWitness) -> Prose {
        let function = self.name(argument.function);
        match why {
            NoWitness::NoValue => prose!["no call of ", function, " has a value that could differ"],
            NoWitness::EmptySort(index) if index == argument.index => {
                prose!["its sort has no value to try"]
            }
            NoWitness::EmptySort(index) => {
                prose![format!("the sort of argument {} has no value to try", index + 1)]
            }
            NoWitness::SingleValue => prose!["its sort has only one value to try"],
            NoWitness::NotEvaluated => prose!["calls of ", function, " could not be run"],
            NoWitness::NotFound => prose!["no two calls with different values were found"],
        }
    }
}
