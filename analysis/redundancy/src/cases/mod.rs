//! The method `cases`: rules match on the argument, and are the same for each pattern.
//!
//! ```text
//! walk(s(n), on)  -> s(walk(next(n), off))
//! walk(s(n), off) -> s(walk(next(n), on))
//! ```
//!
//! The system with the argument and the one without move in lock step, so the function may be
//! partial, loop or choose. This file checks the side conditions: what flows into the argument has
//! a value, and nothing else can see the argument inside a call.

mod cells;
mod lock_step;

use std::sync::Arc;

use trs::{Argument, OrderedSet, Origin, Rule, Rules, SymbolId};

pub(crate) use lock_step::{LockStep, Mismatch, Table};

use crate::flow::{Claim, Need};
use crate::merging::Erased;
use crate::pass::Pass;
use crate::pattern_case::LARGEST_CIRCLE;
use crate::{Proof, Reason};

/// The rules of some functions, sorted by what they become without the arguments.
#[derive(Debug, Default)]
pub struct Cases {
    /// The arguments that are holes in the definition.
    pub erased: Vec<Argument>,
    pub definition: Vec<Arc<Rule>>,
    /// Each other rule, with the one of the definition that it has become.
    pub twins: Vec<[Origin; 2]>,
    /// The rules that only make the arguments smaller. With these, the proof is one by induction.
    pub countdowns: Vec<Origin>,
}

impl Pass<'_, '_> {
    /// Gives a reason only where the rules agree, and a side condition fails.
    pub fn cases(&mut self, argument: Argument) -> Result<(), Option<Reason>> {
        let mut arguments = OrderedSet::from_iter([argument]);
        self.table(argument.function, &arguments).ok_or(None)?;
        arguments = self.circle(argument).map_err(|_| None)?;
        let (cases, columns) = loop {
            match self.compare_cases(&arguments) {
                Ok(found) => break found,
                // The rules may differ only in what they hand to another idle argument.
                Err(Mismatch::Below(path)) if arguments.len() < LARGEST_CIRCLE => {
                    let is_new =
                        |other: &Argument| !arguments.contains(other) && !self.is_known(*other);
                    let own = path
                        .into_iter()
                        .filter(is_new)
                        .find(|&other| self.may_join(argument, other));
                    arguments.extend(self.circle(own.ok_or(None)?).map_err(|_| None)?);
                }
                Err(_) => return Err(None),
            }
        };

        let system = self.prover.system;
        for column in columns {
            let need = if system.is_frozen(column) { Need::IsValue } else { Need::HasValue };
            let receives = self.flow.prove(self.prover, Claim::Receives(column, need));
            receives.map_err(|doubt| Reason::Flow(column, doubt))?;
        }
        // A countdown matches only sorted terms, where the rule that it leads to may match any.
        let counted = arguments.iter().filter(|_| !cases.countdowns.is_empty());
        for other in counted.flat_map(|argument| system.arguments(argument.function)) {
            self.check_sorted(other)?;
        }
        for &argument in &arguments {
            self.meet_objections(argument, false)?;
        }
        self.record_together(&arguments, Proof::Cases(Arc::new(cases)));
        Ok(())
    }

    /// `None` if the function's rules cannot agree once these arguments and the known ones are gone.
    fn table(&self, function: SymbolId, arguments: &OrderedSet<Argument>) -> Option<Table> {
        let (system, terms) = (self.prover.system, &*self.prover.terms);
        let rules = system.of(function);
        let differs_by_module = system.is_order_sorted()
            && (system.traits(function).irregular || rules.iter().any(|rule| rule.irregular));
        if differs_by_module || self.inspected.contains(&function) {
            return None;
        }
        let is_erased = |argument| arguments.contains(&argument) || self.is_known(argument);
        Table::new(system, terms, function, is_erased).filter(|table| table.may_agree(terms, rules))
    }

    /// With the arguments that the rules match on.
    fn compare_cases(
        &mut self,
        arguments: &OrderedSet<Argument>,
    ) -> Result<(Cases, Vec<Argument>), Mismatch> {
        let system = self.prover.system;
        let (mut cases, mut columns) = (Cases::default(), Vec::new());
        let mut erased = arguments.clone();
        for function in OrderedSet::from_iter(arguments.iter().map(|argument| argument.function)) {
            let table = self.table(function, arguments).ok_or(Mismatch::Other)?;
            let Pass { prover, findings, .. } = self;
            let hole = prover.terms.app(SymbolId::HOLE, &[]);
            let mut fill = |argument| {
                let is_erased = arguments.contains(&argument) || findings.contains_key(&argument);
                erased.extend(is_erased.then_some(argument));
                is_erased.then_some(hole)
            };
            let erase = |original: &Arc<Rule>| {
                let rule =
                    original.map(prover.terms, |terms, it| terms.fill_arguments(it, &mut fill));
                Erased { original: original.clone(), rule: Arc::new(rule) }
            };
            let rules: Vec<Erased> = system.of(function).iter().map(erase).collect();
            let LockStep { definition, twins, countdowns } =
                table.compare(system, prover.terms, &rules)?;
            let origin = |number: usize| rules[number].original.origin;
            cases
                .definition
                .extend(definition.into_iter().map(|number| rules[number].rule.clone()));
            cases.twins.extend(twins.into_iter().map(|pair| pair.map(origin)));
            cases.countdowns.extend(countdowns.into_iter().map(origin));
            columns.extend(table.columns().iter().map(|&index| function.argument(index)));
        }
        cases.erased = erased.into_iter().collect();
        Ok((cases, columns))
    }
}
