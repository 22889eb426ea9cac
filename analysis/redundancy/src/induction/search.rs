//! The search for a proof by induction, in the manner of Boyer and Moore: evaluate both sides, use
//! a hypothesis, find a lemma, generalise, or split into cases.

use rustc_hash::FxHashSet;
use trs::{OutOfSteps, TermId};

use super::hypotheses::Hypothesis;
use super::symbolic::{Blocker, Equation, Symbolic};

/// What holds in one case of a proof.
#[derive(Clone)]
struct Case {
    /// The left side of the theorem, as far as it has been split.
    instance: TermId,
    hypotheses: Vec<Hypothesis>,
    /// The values of the calls that were split on.
    facts: Vec<Equation>,
    has_used_hypothesis: bool,
    /// How many more splits and rewritings may follow each other.
    fuel: usize,
}

pub(super) struct Search<'a> {
    pub symbolic: Symbolic<'a>,
    /// The cases closed so far, each with whether a hypothesis was used.
    pub closed: Vec<(TermId, bool)>,
    /// How many lemmas may still wait for each other.
    pub nesting: usize,
    /// The terms for which a lemma has been looked for, spelled alike if they are alike.
    pub conjectured: FxHashSet<TermId>,
}

const FUELS: [usize; 4] = [1, 2, 3, 5];
const NESTING: usize = 2;
/// How many variables, and how many calls, are tried for a split.
const MOST_SPLITS: usize = 3;

impl<'a> Search<'a> {
    pub fn new(symbolic: Symbolic<'a>) -> Self {
        Search { symbolic, closed: Vec::new(), nesting: 0, conjectured: FxHashSet::default() }
    }

    /// Tries short proofs first, and those without lemmas.
    pub fn prove(&mut self, theorem: Equation) -> Result<bool, OutOfSteps> {
        for nesting in [0, NESTING] {
            self.nesting = nesting;
            if self.deepen(theorem, if nesting == 0 { 3 } else { usize::MAX })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Proves an equation for all values of its variables, and keeps it if it can serve as a rule.
    pub fn prove_lemma(&mut self, lemma: Equation) -> Result<bool, OutOfSteps> {
        if self.nesting == 0 || !self.symbolic.is_plausible(lemma)? {
            return Ok(false);
        }
        let closed = self.closed.len();
        self.nesting -= 1;
        let is_proved = self.deepen(lemma, 3)?;
        self.nesting += 1;
        self.closed.truncate(closed);
        Ok(is_proved)
    }

    fn deepen(&mut self, goal: Equation, most_fuel: usize) -> Result<bool, OutOfSteps> {
        for fuel in FUELS.into_iter().filter(|&fuel| fuel <= most_fuel) {
            let (hypotheses, facts) = Default::default();
            let case =
                Case { instance: goal[0], hypotheses, facts, has_used_hypothesis: false, fuel };
            if self.all([goal], &case)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Leaves no trace unless each goal is proved.
    fn all(
        &mut self,
        goals: impl IntoIterator<Item = Equation>,
        case: &Case,
    ) -> Result<bool, OutOfSteps> {
        let closed = self.closed.len();
        for goal in goals {
            if !self.goal(goal, case)? {
                self.closed.truncate(closed);
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn goal(&mut self, goal: Equation, case: &Case) -> Result<bool, OutOfSteps> {
        let Some(goal) = self.symbolic.simplify_both(goal, &case.facts)? else { return Ok(false) };
        if goal[0] == goal[1] {
            self.closed.push((case.instance, case.has_used_hypothesis));
            return Ok(true);
        }
        if self.symbolic.theory.system.clash(self.symbolic.terms, goal[0], goal[1]) {
            return Ok(false);
        }
        if let Some(fields) = self.symbolic.decompose(goal) {
            return self.all(fields, case);
        }

        let blockers = self.symbolic.blockers(&goal, &case.facts)?;
        let mut rewritings = Vec::new();
        for hypothesis in &case.hypotheses {
            for instance in hypothesis.instances(&mut self.symbolic, &blockers, &case.facts)? {
                if instance.proves(&mut self.symbolic, goal) {
                    self.closed.push((case.instance, true));
                    return Ok(true);
                }
                rewritings.extend(instance.rewritings(&mut self.symbolic, goal));
            }
        }
        if !case.hypotheses.is_empty() && self.find_lemma(goal)? {
            return self.goal(goal, case);
        }
        if let Some(arguments) = self.symbolic.congruence(goal)
            && self.all(arguments, case)?
        {
            return Ok(true);
        }
        if case.has_used_hypothesis && self.generalise(goal)? {
            self.closed.push((case.instance, true));
            return Ok(true);
        }

        let Some(fuel) = case.fuel.checked_sub(1) else { return Ok(false) };
        let rewritten = Case { fuel, has_used_hypothesis: true, ..case.clone() };
        for goal in rewritings {
            if self.all([goal], &rewritten)? {
                return Ok(true);
            }
        }
        let (variables, calls): (Vec<Blocker>, Vec<Blocker>) =
            blockers.into_iter().partition(|it| self.symbolic.terms.root(it.term).is_none());
        for blocker in
            variables.into_iter().take(MOST_SPLITS).chain(calls.into_iter().take(MOST_SPLITS))
        {
            if self.split(goal, blocker, &Case { fuel, ..case.clone() })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(
        &mut self,
        goal: Equation,
        blocker: Blocker,
        outer: &Case,
    ) -> Result<bool, OutOfSteps> {
        let (symbolic, term) = (&mut self.symbolic, blocker.term);
        let is_variable = symbolic.terms.root(term).is_none();
        // A goal that rests on a fact about the variable says nothing of its other values.
        let known = Vec::from_iter(outer.facts.iter().flatten().copied());
        let is_inductive =
            is_variable && symbolic.terms.subterms(known.clone()).all(|it| it != term);
        let fixed = Vec::from_iter(outer.hypotheses.iter().map(|it| it.bound).chain(known));
        let hypothesis = is_inductive.then(|| Hypothesis::new(symbolic, goal, blocker, &fixed));

        let closed = self.closed.len();
        for pattern in self.symbolic.patterns(blocker) {
            let (symbolic, mut case) = (&mut self.symbolic, outer.clone());
            case.hypotheses.extend(hypothesis.clone());
            if is_variable {
                case.hypotheses.iter_mut().for_each(|it| it.refine(symbolic, term, pattern));
                for known in case.facts.iter_mut().flatten().chain([&mut case.instance]) {
                    *known = symbolic.replace(*known, term, pattern);
                }
            } else {
                case.facts.push([term, pattern]);
            }
            let goal = goal.map(|side| symbolic.replace(side, term, pattern));
            if !self.goal(goal, &case)? {
                self.closed.truncate(closed);
                return Ok(false);
            }
        }
        Ok(true)
    }
}
