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

use rustc_hash::FxHashSet;
use trs::{Argument, Fingerprint, OrderedSet, Origin, Relation, Rule, Rules, SymbolId};

pub(crate) use lock_step::{LockStep, Mismatch, Table};

use crate::convergence::Prover;
use crate::flow::{Claim, Need};
use crate::merging::Erased;
use crate::occurrences::walk;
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
        // Most arguments fail here, again and again.
        let group = self.prover.groups.all[self.prover.groups.of(argument.function)].fingerprint;
        let known = self.prover.system.arguments(argument.function).map(|it| self.is_known(it));
        let key = Fingerprint::of((group, argument, Fingerprint::of_all(known)));
        let mut tables = std::mem::take(&mut self.prover.cache.tables);
        let has_table = tables.get_or(key, || self.table(argument.function, &arguments).is_some());
        self.prover.cache.tables = tables;
        has_table.then_some(()).ok_or(None)?;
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
        if !self.is_ignored_in_patterns(&arguments) {
            return Err(None);
        }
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

    /// Whether the rules that look inside calls take whatever stands in these arguments, and hand
    /// it to no others. They then match the same calls with the arguments and without.
    fn is_ignored_in_patterns(&self, arguments: &OrderedSet<Argument>) -> bool {
        let Prover { system, groups, terms, .. } = &*self.prover;
        let is_inspected = |argument: &Argument| system.is_inspected(argument.function);
        let inspected = Vec::from_iter(arguments.iter().copied().filter(is_inspected));
        let Some(first) = inspected.first() else { return true };
        let ignores = |rule: &Arc<Rule>| {
            let places = |call| {
                let own = inspected.iter().filter(move |it| terms.root(call) == Some(it.function));
                own.map(move |argument| terms.args(call)[argument.index])
            };
            let targets = rule.conditions.iter().filter(|it| it.relation == Relation::Reaches);
            let mut read = FxHashSet::from_iter(rule.repeated.iter().copied());
            for term in rule.body() {
                let enter = |(), argument, _| (!arguments.contains(&argument)).then_some(());
                walk(terms, term, (), enter, |variable, ()| _ = read.insert(variable));
            }
            let mut patterns =
                terms.subterms(terms.args(rule.lhs).iter().copied()).flat_map(places);
            patterns.all(|it| terms.as_var(it).is_some_and(|variable| !read.contains(&variable)))
                && terms.subterms(targets.map(|it| it.right)).flat_map(places).next().is_none()
        };
        groups.all[groups.of(first.function)].rules.iter().all(ignores)
    }

    /// `None` if the function's rules cannot agree once these arguments and the known ones are gone.
    fn table(&self, function: SymbolId, arguments: &OrderedSet<Argument>) -> Option<Table> {
        let (system, terms) = (self.prover.system, &*self.prover.terms);
        let rules = system.of(function);
        let is_irregular = system.traits(function).irregular
            || system.is_order_sorted() && rules.iter().any(|rule| rule.irregular);
        if is_irregular || system.hides_detail() && system.is_inspected(function) {
            return None;
        }
        let is_erased = |argument| arguments.contains(&argument) || self.is_known(argument);
        Table::new(system, terms, function, is_erased).filter(|table| table.may_agree(terms, rules))
    }

    /// With the arguments that have to receive values.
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
            // What another function never reads can still fix a type, and so choose an instance.
            let may_fix_types = prover.groups.all[prover.groups.of(function)].is_contextual;
            let hole = prover.terms.app(SymbolId::HOLE, &[]);
            let mut fill = |argument: Argument| {
                let is_erased = arguments.contains(&argument)
                    || findings.contains_key(&argument)
                        && (!may_fix_types || argument.function == function);
                erased.extend(is_erased.then_some(argument));
                is_erased.then_some(hole)
            };
            let erase = |original: &Arc<Rule>| {
                let rule =
                    original.map(prover.terms, |terms, it| terms.fill_arguments(it, &mut fill));
                Erased { original: original.clone(), rule: Arc::new(rule) }
            };
            let rules: Vec<Erased> = system.of(function).iter().map(erase).collect();
            if may_fix_types && rules.iter().any(|it| it.rule.free_variables().next().is_some()) {
                return Err(Mismatch::Other);
            }
            let LockStep { definition, twins, countdowns } =
                table.compare(system, prover.terms, &rules)?;
            let forced = table.forced(system, prover.terms, function, &rules, definition[0]);
            let origin = |number: usize| rules[number].original.origin;
            cases
                .definition
                .extend(definition.into_iter().map(|number| rules[number].rule.clone()));
            cases.twins.extend(twins.into_iter().map(|pair| pair.map(origin)));
            cases.countdowns.extend(countdowns.into_iter().map(origin));
            columns.extend(
                table.columns().iter().chain(&forced).map(|&index| function.argument(index)),
            );
        }
        cases.erased = erased.into_iter().collect();
        Ok((cases, columns))
    }
}
