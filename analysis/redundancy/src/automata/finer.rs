//! Which findings under `eval` hold for normal forms, or for head-normal forms.
//!
//! ```text
//! key(0, x) -> 0                             the normal form key(s(0), a) shows x
//! first(x, y) -> x    go -> s(first(0, a))   and so does the head-normal form s(first(0, a))
//! ```
//!
//! A result can differ only by a call that is left in it. Either the argument is *dead*, so that two
//! terms take the same steps, and no call that it is handed to is ever left; or each call has one
//! value, which is then its only normal form. A head-normal form also keeps whatever is below its
//! root, and every term is its own reduct.

use std::sync::Arc;

use properties::prove_complete;
use rustc_hash::FxHashMap;
use trs::{
    Argument, OrderedSet, Origin, Rule, Rules, SymbolId, System, TermId, Terms, closure,
    try_closure,
};

use super::{Gap, Obstacle, Revision, Semantics};
use crate::call_sites::opaque_mentions;
use crate::pass::Pass;
use crate::{Cancelled, Finding, Guarantee, Reason};

impl Revision<'_, '_> {
    /// An argument without a finding has none under a finer semantics, and keeps its reason.
    pub(super) fn carry_over(&mut self, semantics: Semantics) -> Result<(), Cancelled> {
        let system = self.prover.system;
        let found = Vec::from_iter(
            self.arguments.iter().copied().filter(|it| self.findings.contains_key(it)),
        );
        let mut gaps = FxHashMap::default();
        let carried = if semantics == Semantics::Reducts {
            gaps.extend(found.iter().map(|&argument| (argument, Gap::OwnReduct)));
            FxHashMap::default()
        } else if system.lazy_arguments().next().is_some() {
            gaps.extend(found.iter().map(|&argument| (argument, Gap::NotModelled)));
            FxHashMap::default()
        } else {
            let findings = self.findings.clone();
            let holders = FxHashMap::from_iter(found.iter().map(|&it| (it, self.holders(it))));
            let nesting = Nesting::new(system, self.prover.terms);
            self.strongest(&found, |pass, argument| {
                let holders = holders[&argument].as_ref();
                let outcome =
                    pass.carries(argument, &findings[&argument], holders, semantics, &nesting);
                outcome.map_err(|gap| gaps.insert(argument, gap)).is_ok()
            })?
        };
        for argument in found {
            match (carried.get(&argument), self.findings.get_mut(&argument)) {
                (Some(&guarantee), Some(finding)) => finding.guarantee = guarantee,
                _ => {
                    self.findings.remove(&argument);
                    let obstacle = Obstacle::OnlyValues(semantics, gaps[&argument]);
                    self.reasons.insert(argument, Reason::Automata(obstacle));
                }
            }
        }
        Ok(())
    }

    /// The functions whose calls can hold what stands in a dead argument.
    fn holders(&self, start: Argument) -> Option<OrderedSet<SymbolId>> {
        let arguments = try_closure([start], |argument, arguments| {
            // A rule that looks inside a call can hand the argument on too.
            let is_hidden = !self.prover.system.is_inspected(argument.function);
            arguments.extend(&self.findings.get(&argument).filter(|it| it.dead && is_hidden)?.uses);
            Some(())
        })?;
        Some(arguments.iter().map(|argument| argument.function).collect())
    }
}

impl Pass<'_, '_> {
    fn carries(
        &mut self,
        Argument { function, .. }: Argument,
        finding: &Finding,
        holders: Option<&OrderedSet<SymbolId>>,
        semantics: Semantics,
        nesting: &Nesting,
    ) -> Result<(), Gap> {
        let (system, is_exact) = (self.prover.system, self.guarantee == Guarantee::Exact);
        let keeps_parts = semantics == Semantics::HeadNormalForms;
        if !covers(self.guarantee, finding.guarantee) {
            return Err(Gap::MayStay(function));
        }
        let stuck = holders.map(|all| all.iter().find(|&&it| !self.is_rewritten(it, keeps_parts)));
        if let (Some(holders), Some(None)) = (holders, stuck) {
            if !keeps_parts {
                return Ok(());
            }
            let callers = nesting.callers(holders.iter().copied());
            nesting.check(callers.iter().map(|it| nesting.placed.get(it)))?;
            let sort = system.profile(function).result;
            let is_taken = system.symbols().any(|it| system.profile(it).arguments.contains(&sort));
            return if is_exact && is_taken { Err(Gap::MayStay(function)) } else { Ok(()) };
        }
        if keeps_parts && is_exact || !self.calls_have_one_value(function) {
            return Err(Gap::MayStay(stuck.flatten().copied().unwrap_or(function)));
        }
        if keeps_parts {
            // Without nested calls, every term on the way is a call on values or a value.
            let all = system.reachable(nesting.callers([function]));
            nesting.check(all.iter().map(|it| nesting.placed.get(it).or(nesting.nests.get(it))))?;
        }
        Ok(())
    }

    /// Whether no call that arises is a normal form, or if asked, a head-normal form.
    fn is_rewritten(&mut self, function: SymbolId, at_root: bool) -> bool {
        let system = self.prover.system;
        self.is_covered(function)
            && system.matched_arguments(self.prover.terms, function).into_iter().all(|argument| {
                // A normal form that is no value has an innermost call, and that is on values.
                let mut within = system.symbols_within([(system.sort_of(argument), ())]);
                !at_root && within.all(|(it, ())| !system.is_function(it) || self.is_covered(it))
                    || self.receives_values(argument)
            })
    }

    /// Whether a rule without conditions applies to each call on values.
    fn is_covered(&mut self, function: SymbolId) -> bool {
        let (system, rules) = (self.prover.system, self.prover.system.of(function));
        let plain: Vec<Arc<Rule>> =
            rules.iter().filter(|it| it.conditions.is_empty()).cloned().collect();
        match plain.len() == rules.len() {
            true => self.prover.completeness(function).is_ok(),
            false => prove_complete(system, self.prover.terms, function, &plain).is_ok(),
        }
    }
}

/// Whether a proof under one guarantee may rest on a finding with another.
fn covers(proof: Guarantee, finding: Guarantee) -> bool {
    match (proof, finding) {
        (Guarantee::Assumed(proof), Guarantee::Assumed(finding)) => proof.includes(finding),
        _ => finding <= proof,
    }
}

/// Where calls stand below the root of a term.
#[derive(Default)]
struct Nesting {
    /// The first statement that puts a call of the function there.
    placed: FxHashMap<SymbolId, Origin>,
    /// The first statement that puts any call there, in a rule of the function or inside its call.
    nests: FxHashMap<SymbolId, Origin>,
    /// The functions that have a call of the function as a whole right side.
    tail_callers: FxHashMap<SymbolId, Vec<SymbolId>>,
    /// A rule that can put any term anywhere.
    wild: Option<Origin>,
}

impl Nesting {
    fn new(system: &System, terms: &Terms) -> Nesting {
        let mut nesting = Nesting { placed: opaque_mentions(system), ..Nesting::default() };
        let mut note = |origin: Origin, root: Option<SymbolId>, below: Vec<TermId>| {
            for function in terms.symbols(below).into_iter().filter(|&it| system.is_function(it)) {
                nesting.placed.entry(function).or_insert(origin);
                root.into_iter().for_each(|root| _ = nesting.nests.entry(root).or_insert(origin));
            }
        };
        for rule in system.rules() {
            let is_call = terms.root(rule.rhs).is_some_and(|root| system.is_function(root));
            let in_result = if is_call { terms.args(rule.rhs) } else { &[rule.rhs] };
            let below = in_result.iter().chain(terms.args(rule.lhs)).copied();
            note(rule.origin, rule.root, below.chain(rule.body().skip(1)).collect());
        }
        for goal in system.goals() {
            note(goal.origin, terms.root(goal.term), terms.args(goal.term).to_vec());
        }
        for rule in system.rules() {
            if let Some(callee) = terms.root(rule.rhs) {
                nesting.tail_callers.entry(callee).or_default().extend(rule.root);
            }
            let rewrites_values = rule.root.is_none_or(|root| !system.is_function(root));
            if rewrites_values || rule.free_variables().next().is_some() {
                nesting.wild.get_or_insert(rule.origin);
            }
        }
        nesting
    }

    /// The functions, and all whose calls can become one of theirs.
    fn callers(&self, functions: impl IntoIterator<Item = SymbolId>) -> OrderedSet<SymbolId> {
        closure(functions, |it, found| {
            found.extend(self.tail_callers.get(&it).into_iter().flatten())
        })
    }

    fn check<'a>(&self, places: impl Iterator<Item = Option<&'a Origin>>) -> Result<(), Gap> {
        places.flatten().next().copied().or(self.wild).map(Gap::Nested).map_or(Ok(()), Err)
    }
}
