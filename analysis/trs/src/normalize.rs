//! Lazy rewriting to a normal form, within a number of steps.
//!
//! Each step is a step of the system, so whatever comes out is a reduct. It is *the* normal form
//! only where the rules are confluent. Structural axioms are not used.

use rustc_hash::FxHashMap;

use crate::{
    Condition, OrderedMap, Origin, OutOfSteps, Relation, Rule, Rules, Steps, Substitution,
    SymbolId, System, Term, TermId, Terms, deep,
};

/// How many evaluations may wait for each other, which bounds the memory of the stack.
const DEEPEST_DEMAND: usize = 400_000;
/// How many parts of a result may wait to be normalised, which endless data soon exceeds.
const DEEPEST_RESULT: usize = 1_000_000;

pub struct Normalizer<'a> {
    system: &'a System,
    rules: &'a dyn Rules,
    steps: Steps,
    most_terms: usize,
    depth: usize,
    closed_world: bool,
    in_order: bool,
    heads: FxHashMap<TermId, TermId>,
    normal_forms: FxHashMap<TermId, TermId>,
    hypotheses: Vec<Condition>,
    used: OrderedMap<Origin, SymbolId>,
}

impl<'a> Normalizer<'a> {
    /// A step is one attempt to apply one rule, or one visit to a subterm of the result.
    pub fn new(system: &'a System, rules: &'a dyn Rules, steps: usize) -> Self {
        Normalizer {
            system,
            rules,
            steps: Steps(steps),
            most_terms: usize::MAX,
            depth: 0,
            closed_world: false,
            in_order: false,
            heads: FxHashMap::default(),
            normal_forms: FxHashMap::default(),
            hypotheses: Vec::new(),
            used: OrderedMap::default(),
        }
    }

    /// Takes any two normal forms as different, which is right for ground terms under all rules.
    /// Otherwise a negative condition holds only where constructors clash.
    pub fn in_closed_world(self) -> Self {
        Normalizer { closed_world: true, ..self }
    }

    /// Also applies a rule that only applies otherwise, where constructors rule out the others.
    pub fn in_order(self) -> Self {
        Normalizer { in_order: true, ..self }
    }

    /// Takes each of these calls to come to the term of constructors beside it.
    pub fn given(mut self, facts: &[[TermId; 2]]) -> Self {
        self.heads.extend(facts.iter().map(|&[call, result]| (call, result)));
        self.normal_forms.extend(facts.iter().map(|&[call, result]| (call, result)));
        self
    }

    pub fn steps_left(&self) -> usize {
        self.steps.0
    }

    /// The rules applied so far. A call that comes up again is not rewritten again.
    pub fn rewrites(&self) -> usize {
        self.heads.iter().filter(|(call, head)| call != head).count()
    }

    /// Also gives up once the arena holds this many terms.
    pub fn within_terms(self, most_terms: usize) -> Self {
        Normalizer { most_terms, ..self }
    }

    /// The rules applied so far, each with the operator that it rewrites.
    pub fn used(&self) -> impl Iterator<Item = (Origin, SymbolId)> {
        self.used.iter().map(|(origin, symbol)| (*origin, *symbol))
    }

    /// Takes a condition as true from here on, and gives it with both sides normalised.
    pub fn assume(
        &mut self,
        terms: &mut Terms,
        condition: Condition,
    ) -> Result<Condition, OutOfSteps> {
        let left = self.normalize(terms, condition.left)?;
        let right = self.normalize(terms, condition.right)?;
        let hypothesis = Condition { left, right, ..condition };
        self.hypotheses.push(hypothesis);
        Ok(hypothesis)
    }

    pub fn normalize(&mut self, terms: &mut Terms, term: TermId) -> Result<TermId, OutOfSteps> {
        // An explicit stack, as a result can be far deeper than any term of the source.
        let mut stack = vec![term];
        while let Some(&top) = stack.last() {
            if self.normal_forms.contains_key(&top) {
                stack.pop();
                continue;
            }
            if stack.len() > DEEPEST_RESULT {
                return Err(OutOfSteps);
            }
            self.spend(terms)?;
            let head = self.head(terms, top)?;
            let mut result = head;
            if let Term::App(symbol, arguments) = terms.get(head) {
                let mut arguments = arguments.to_vec();
                let waiting = stack.len();
                for (index, argument) in arguments.iter_mut().enumerate() {
                    if !self.system.is_frozen(symbol.argument(index)) {
                        match self.normal_forms.get(argument) {
                            Some(&normal) => *argument = normal,
                            None => stack.push(*argument),
                        }
                    }
                }
                if stack.len() > waiting {
                    continue;
                }
                result = terms.app(symbol, &arguments);
            }
            // A left side with a defined symbol inside may match only now.
            let again = self.head(terms, result)?;
            if again != result {
                let Some(&normal) = self.normal_forms.get(&again) else {
                    stack.push(again);
                    continue;
                };
                result = normal;
            }
            self.normal_forms.insert(top, result);
        }
        Ok(self.normal_forms[&term])
    }

    fn spend(&mut self, terms: &Terms) -> Result<(), OutOfSteps> {
        self.steps.spend(1)?;
        if terms.count() > self.most_terms { Err(OutOfSteps) } else { Ok(()) }
    }

    /// Rewrites until no rule applies at the root.
    fn head(&mut self, terms: &mut Terms, mut term: TermId) -> Result<TermId, OutOfSteps> {
        if self.depth == DEEPEST_DEMAND {
            return Err(OutOfSteps);
        }
        self.depth += 1;
        let mut passed = Vec::new();
        while let Some(symbol) = terms.root(term).filter(|&root| !self.rules.of(root).is_empty()) {
            if let Some(&head) = self.heads.get(&term) {
                term = head;
                break;
            }
            // Steps that came round to an earlier term would use up any allowance (Floyd).
            if passed.get(passed.len() / 2) == Some(&term) {
                return Err(OutOfSteps);
            }
            passed.push(term);
            match deep(|| self.step(terms, symbol, term))? {
                Some(next) => term = next,
                None => break,
            }
        }
        self.heads.extend(passed.into_iter().map(|earlier| (earlier, term)));
        self.depth -= 1;
        Ok(term)
    }

    fn step(
        &mut self,
        terms: &mut Terms,
        symbol: SymbolId,
        term: TermId,
    ) -> Result<Option<TermId>, OutOfSteps> {
        for rule in self.rules.of(symbol) {
            self.spend(terms)?;
            let mut found = Substitution::default();
            if (!rule.otherwise || self.is_last_resort(terms, rule, term))
                && rule.free_variables().next().is_none()
                && self.match_arguments(terms, rule.lhs, term, true, &mut found)?
                && self.conditions_hold(terms, rule, &mut found)?
            {
                self.used.insert(rule.origin, symbol);
                return Ok(Some(found.apply(terms, rule.rhs)));
            }
        }
        Ok(None)
    }

    /// Where the first rule wins, only those before it are rivals.
    fn is_last_resort(&self, terms: &Terms, rule: &Rule, call: TermId) -> bool {
        let all = rule.root.map_or(&[][..], |root| self.rules.of(root)).iter().map(|it| &**it);
        let is_other = |other: &&Rule| !std::ptr::eq(*other, rule);
        let mut rivals =
            all.take_while(|it| self.system.is_order_sorted() || is_other(it)).filter(is_other);
        self.in_order
            && rivals.all(|rival| {
                let mut pairs = terms.args(rival.lhs).iter().zip(terms.args(call));
                pairs.any(|(&pattern, &term)| self.system.clash(terms, pattern, term))
            })
    }

    /// Matches, evaluating as much of the term as the pattern demands if it is `active`.
    fn match_term(
        &mut self,
        terms: &mut Terms,
        pattern: TermId,
        term: TermId,
        active: bool,
        found: &mut Substitution,
    ) -> Result<bool, OutOfSteps> {
        let symbol = match terms.get(pattern) {
            Term::App(symbol, _) => symbol,
            Term::Var(var) => {
                let earlier = found.get(var).unwrap_or(term);
                // A frozen occurrence must stay as it is, and the earlier one may be frozen.
                if earlier == term || !active {
                    found.bind(var, term);
                    return Ok(earlier == term);
                }
                let normal = self.normalize(terms, term)?;
                return Ok(earlier == normal);
            }
        };
        let evaluate = active && terms.root(term) != Some(symbol);
        let term = if evaluate { self.head(terms, term)? } else { term };
        Ok(terms.root(term) == Some(symbol)
            && deep(|| self.match_arguments(terms, pattern, term, active, found))?)
    }

    fn match_arguments(
        &mut self,
        terms: &mut Terms,
        pattern: TermId,
        term: TermId,
        active: bool,
        found: &mut Substitution,
    ) -> Result<bool, OutOfSteps> {
        let Some(symbol) = terms.root(pattern) else { return Ok(false) };
        for index in 0..terms.args(pattern).len() {
            let (pattern, term) = (terms.args(pattern)[index], terms.args(term)[index]);
            let active = active && !self.system.is_frozen(symbol.argument(index));
            if !self.match_term(terms, pattern, term, active, found)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn conditions_hold(
        &mut self,
        terms: &mut Terms,
        rule: &Rule,
        found: &mut Substitution,
    ) -> Result<bool, OutOfSteps> {
        for condition in &rule.conditions {
            let left = found.apply(terms, condition.left);
            let reaches = condition.relation == Relation::Reaches;
            if reaches && self.match_term(terms, condition.right, left, true, found)? {
                continue;
            }
            if reaches && !terms.is_ground(condition.right) {
                return Ok(false);
            }
            let right = found.apply(terms, condition.right);
            let left = self.normalize(terms, left)?;
            let right = if reaches { right } else { self.normalize(terms, right)? };
            let holds = match condition.relation {
                Relation::Differs if self.closed_world => left != right,
                Relation::Differs => self.system.clash(terms, left, right),
                _ => left == right,
            };
            if !holds && !self.hypotheses.contains(&Condition { left, right, ..*condition }) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
