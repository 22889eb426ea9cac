//! The erased rules of one group: which of them stay, and with what right sides.

use std::sync::Arc;

use properties::Semantics;
use rustc_hash::FxHashMap;
use trs::{Argument, Index, Normalizer, Only, OrderedSet, Origin, Rule, Rules, SymbolId, TermId};

use super::orphans::Filled;
use super::{Change, Mode, Planner, Setback};
use crate::Proof;
use crate::convergence::Prover;
use crate::merging::{Erased, Overlay, overlap, selections};

/// The erased system, as far as it is settled.
#[derive(Default)]
pub(super) struct Draft {
    pub rules: FxHashMap<SymbolId, Vec<Arc<Rule>>>,
    pub changes: FxHashMap<Origin, Change>,
}

/// One function's erased rules, and the subsets of them that might stay.
struct Options {
    function: SymbolId,
    rules: Vec<Filled>,
    selections: Vec<Vec<usize>>,
    /// Whether the erasure made cases of the function one.
    merges: bool,
    /// Whether the selections leave out rules that say something of their own.
    lossy: bool,
    /// Set if the function becomes what it was for one value. Even a plain erasure must then have a
    /// selection among its rules.
    specialises: Option<Mode>,
}

impl Options {
    fn selection(&self, attempt: usize) -> &[usize] {
        &self.selections[attempt.min(self.selections.len() - 1)]
    }

    fn selected(&self, attempt: usize) -> impl Iterator<Item = &Filled> {
        self.selection(attempt).iter().map(|&number| &self.rules[number])
    }
}

const NORMALIZING_STEPS: usize = 4_000;
/// A right side that would grow by more symbols than this reads better as it is.
const MOST_GROWTH: usize = 12;

impl Planner<'_> {
    /// `functions` are those of one group whose rules change.
    pub(super) fn erase_group(
        &mut self,
        functions: &[SymbolId],
        arguments: &OrderedSet<Argument>,
        mode: Mode,
        draft: &mut Draft,
    ) -> Result<(), Setback> {
        let number = self.verdicts.groups.of(functions[0]);
        let options = |&function| self.options(number, function, arguments, mode);
        let all: Vec<Options> = functions.iter().map(options).collect::<Result<_, _>>()?;

        let attempts = all.iter().map(|options| options.selections.len()).max().unwrap_or(0);
        let mut setback = None;
        for attempt in 0..attempts {
            for options in &all {
                let rules =
                    options.selected(attempt).map(|it| it.erased.in_order(self.prover.terms));
                draft.rules.insert(options.function, rules.collect());
            }
            let selected = all.iter().flat_map(|options| options.selected(attempt));
            let steered: Vec<Argument> = selected.flat_map(|f| f.steered.iter().copied()).collect();
            let looks_wider = |options: &Options| {
                let mut selected = options.selected(attempt);
                mode == Mode::Reduced
                    && selected.any(|it| self.loses_inner_pattern(&it.erased.original, arguments))
            };
            let wider = all.iter().position(looks_wider);
            let needs_callees = !steered.is_empty() || wider.is_some();
            let lossy = all.iter().enumerate().find(|&(at, it)| it.lossy || Some(at) == wider);
            if let Err(risk) = self.check_eager_runs(number, &all, attempt, arguments) {
                setback.get_or_insert(risk);
                continue;
            }
            if (steered.is_empty() && lossy.is_none())
                || self.terminates(number, draft, needs_callees)
            {
                for options in &all {
                    self.settle(options, attempt, mode, draft);
                }
                return Ok(());
            }
            setback.get_or_insert(match lossy {
                Some((_, options)) if steered.is_empty() => Setback::MayLoop(options.function),
                _ => Setback::Needs(steered),
            });
        }
        setback.map_or(Ok(()), Err)
    }

    /// Where rules are left out, those that stay must lead an eager run into no new loop.
    fn check_eager_runs(
        &mut self,
        group: usize,
        all: &[Options],
        attempt: usize,
        erased: &OrderedSet<Argument>,
    ) -> Result<(), Setback> {
        let system = self.prover.system;
        let widened = all.iter().filter(|it| it.lossy).flat_map(|it| it.selected(attempt));
        let risky =
            Vec::from_iter(widened.flat_map(|it| self.risky_arguments(group, &it.erased.rule)));
        if !risky.is_empty() {
            return Err(Setback::Needs(risky));
        }
        // The languages with types of their own are lazy.
        for options in
            all.iter().filter(|it| (it.lossy || it.merges) && system.any_sort().is_none())
        {
            if let Some(callee) = self.new_callee(group, &options.rules, options.selection(attempt))
            {
                // The calls may differ only in arguments that can go too.
                let may_go =
                    |it: &Argument| !erased.contains(it) && self.verdicts.finding(*it).is_some();
                let more = Vec::from_iter(system.arguments(callee).filter(may_go));
                return Err(match more.is_empty() {
                    true => Setback::MayLoop(options.function),
                    false => Setback::Needs(more),
                });
            }
        }
        Ok(())
    }

    fn options(
        &mut self,
        group: usize,
        function: SymbolId,
        arguments: &OrderedSet<Argument>,
        mode: Mode,
    ) -> Result<Options, Setback> {
        let system = self.prover.system;
        let originals = system.of(function);
        let rules: Vec<Filled> = originals
            .iter()
            .map(|rule| self.erase_rule(rule, arguments))
            .collect::<Result<_, _>>()?;
        let terms = &*self.prover.terms;
        let erased = Vec::from_iter(system.arguments(function).filter(|it| arguments.contains(it)));
        let merging =
            Vec::from_iter(erased.iter().copied().filter(|&it| system.is_matched(terms, it)));

        // With types comes a meaning for rules that overlap: the first wins, or each gives a result.
        // And a rule that yields to others would be hidden by what is left of them.
        let needs_choice = system.any_sort().is_some() || originals.iter().any(|it| it.otherwise);
        let mode = if needs_choice { Mode::Reduced } else { mode };
        let merges = mode == Mode::Reduced && !merging.is_empty();
        let mut options = Options {
            function,
            rules,
            selections: Vec::new(),
            merges,
            lossy: false,
            specialises: None,
        };
        if erased.iter().any(|&argument| self.is_inductive(argument)) {
            let selections = self.specialised(function, (&erased, &merging), &options.rules)?;
            return Ok(Options { selections, lossy: true, specialises: Some(mode), ..options });
        }
        let has_twins = |&argument: &Argument| {
            self.verdicts.finding(argument).is_some_and(|it| matches!(it.proof, Proof::Cases(_)))
        };
        if merges && merging.iter().all(has_twins) {
            options.selections.push(self.one_of_each_twin(function, arguments, &options.rules)?);
            return Ok(Options { merges: false, ..options });
        }
        let distinct = match mode {
            Mode::Reduced if !merging.is_empty() || !system.hides_detail() => {
                self.distinct(function, &options.rules)
            }
            _ => (0..options.rules.len()).collect(),
        };

        // Decided rules need not terminate, so even those that do not overlap can come to loop.
        if merges && let Some(decided) = self.decided_selection(function, arguments)? {
            options.selections.push(decided);
            return Ok(options);
        }
        if !merges || self.stands_as_it_is(&options.rules, &distinct) {
            options.selections.push(distinct);
            return Ok(options);
        }
        let erased: Vec<Erased> =
            options.rules.iter().map(|filled| filled.erased.clone()).collect();
        let recursive = |symbol| self.verdicts.groups.number(symbol) == Some(group);
        options.selections = selections(system, self.prover.terms, &erased, &merging, &recursive);
        options.lossy = true;
        let steers = |selection: &Vec<usize>| {
            selection.iter().any(|&n| !options.rules[n].steered.is_empty())
        };
        options.selections.sort_by_key(steers);
        if options.selections.is_empty() { Err(Setback::MayLoop(function)) } else { Ok(options) }
    }

    /// Whether the rules can follow each step of the original ones, and have no new overlap.
    fn stands_as_it_is(&mut self, rules: &[Filled], selection: &[usize]) -> bool {
        let Prover { system, terms, .. } = &mut self.prover;
        let chosen: Vec<&Erased> = selection.iter().map(|&number| &rules[number].erased).collect();
        let index = Index::new(terms, chosen.iter().map(|erased| erased.rule.lhs));
        // A rule that is left out may be a duplicate only by the value that steers it.
        rules.iter().all(|filled| filled.steered.is_empty())
            && chosen.iter().enumerate().all(|(number, first)| {
                let later =
                    index.candidates(terms, first.rule.lhs).into_iter().filter(|&n| n > number);
                later
                    .map(|number| chosen[number])
                    .all(|second| !overlap(system, terms, &first.rule, &second.rule))
            })
    }

    fn settle(&mut self, options: &Options, attempt: usize, mode: Mode, draft: &mut Draft) {
        let terms = &*self.prover.terms;
        let index = Index::new(terms, options.rules.iter().map(|filled| filled.erased.rule.lhs));
        for (number, Filled { erased, values, .. }) in options.rules.iter().enumerate() {
            let change = if options.selection(attempt).binary_search(&number).is_err()
                && options.specialises != Some(Mode::Plain)
            {
                Change::Remove
            } else {
                let merged = mode == Mode::Reduced
                    && options.merges
                    && index.candidates(self.prover.terms, erased.rule.lhs).len() > 1;
                let is_instance = options.specialises == Some(Mode::Reduced) && !values.is_empty();
                let rhs = (merged || is_instance)
                    .then(|| self.normal_form(&erased.rule, draft, is_instance))
                    .flatten();
                if rhs.is_none() && values.is_empty() {
                    continue;
                }
                Change::Rewrite { values: values.clone(), rhs }
            };
            draft.changes.insert(erased.rule.origin, change);
        }
    }

    /// The right side, evaluated by rules whose steps change nothing for any arguments.
    fn normal_form(&mut self, rule: &Rule, draft: &Draft, is_instance: bool) -> Option<TermId> {
        // Under the other semantics, the terms on the way are results too.
        matches!(self.verdicts.semantics, Semantics::Values | Semantics::NormalForms)
            .then_some(())?;
        let groups = &self.verdicts.groups;
        self.prover.convergence(groups.of(rule.root?)).ok()?;
        let Prover { system, terms, standings, .. } = &mut self.prover;
        let current = Overlay(&draft.rules, *system);
        // Where rules match by sort, a proof by induction has shown all that the rule meets to have a value.
        let on_values = is_instance && system.is_order_sorted();
        let rules = Only(&current, |symbol| {
            standings.is_proved(groups, symbol)
                || on_values && standings.admit(groups, symbol, true)
        });
        let mut normalizer = Normalizer::new(system, &rules, NORMALIZING_STEPS);
        let normal = normalizer.normalize(terms, rule.rhs).ok()?;
        let small = terms.size(normal) <= terms.size(rule.rhs) + MOST_GROWTH;
        (small && normal != rule.rhs).then_some(normal)
    }
}
