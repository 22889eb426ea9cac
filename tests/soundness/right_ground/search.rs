//! The paper's definition of redundancy, tried on every small well-sorted term.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use oracle::{Argument, Name, System, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Semantics {
    Eval,
    Nf,
    Hnf,
    Red,
}

impl Semantics {
    pub const ALL: [Semantics; 4] =
        [Semantics::Eval, Semantics::Nf, Semantics::Hnf, Semantics::Red];

    pub fn name(self) -> &'static str {
        ["eval", "nf", "hnf", "red"][self as usize]
    }
}

const LARGEST_TERM: usize = 5;
const MOST_REDUCTS: usize = 40;

pub struct Search<'a> {
    pub system: &'a System,
    functions: BTreeSet<Name>,
    terms: Vec<Term>,
    reducts: HashMap<Term, Rc<Reducts>>,
}

struct Reducts {
    terms: BTreeSet<Term>,
    complete: bool,
}

impl<'a> Search<'a> {
    pub fn new(system: &'a System) -> Self {
        Search {
            system,
            functions: system.functions(),
            terms: small_terms(system),
            reducts: HashMap::new(),
        }
    }

    /// Two small terms that differ only in the argument of one call, and in their results.
    pub fn difference(&mut self, argument: &Argument, semantics: Semantics) -> Option<[Term; 2]> {
        // For each context, a term in it whose reducts are all known, or else the first.
        let mut known: BTreeMap<Term, Term> = BTreeMap::new();
        for term in self.terms.clone() {
            for context in contexts(&term, argument) {
                let other = known.entry(context).or_insert_with(|| term.clone());
                if self.differ([other, &term], semantics) == Some(true) {
                    return Some([other.clone(), term]);
                }
                if !self.reducts(other).complete {
                    *other = term.clone();
                }
            }
        }
        None
    }

    /// `None` if the reducts that were seen do not tell.
    pub fn differ(&mut self, pair: [&Term; 2], semantics: Semantics) -> Option<bool> {
        let [first, second] = pair.map(|term| self.reducts(term));
        for (own, other) in [(&first, &second), (&second, &first)] {
            let mut missing = own.terms.difference(&other.terms);
            if other.complete && missing.any(|term| self.is_result(term, semantics) == Some(true)) {
                return Some(true);
            }
        }
        (first.complete && second.complete).then_some(false)
    }

    fn is_result(&mut self, term: &Term, semantics: Semantics) -> Option<bool> {
        match semantics {
            Semantics::Eval => Some(term.subterms().all(|it| !self.functions.contains(it.name()))),
            Semantics::Nf => Some(!term.subterms().any(|it| self.is_redex(it))),
            Semantics::Hnf if !self.functions.contains(term.name()) => Some(true),
            Semantics::Hnf => {
                let reducts = self.reducts(term);
                let fires = reducts.terms.iter().any(|it| self.is_redex(it));
                (fires || reducts.complete).then_some(!fires)
            }
            Semantics::Red => Some(true),
        }
    }

    fn is_redex(&self, term: &Term) -> bool {
        self.system.rules.iter().any(|rule| matches(&rule.left, term))
    }

    fn steps(&self, term: &Term) -> Vec<Term> {
        let rules = self.system.rules.iter().filter(|rule| matches(&rule.left, term));
        let mut steps = Vec::from_iter(rules.map(|rule| rule.right.clone()));
        for (index, part) in term.args().iter().enumerate() {
            steps.extend(self.steps(part).into_iter().map(|step| term.with_arg(index, step)));
        }
        steps
    }

    fn reducts(&mut self, term: &Term) -> Rc<Reducts> {
        if let Some(known) = self.reducts.get(term) {
            return known.clone();
        }
        let (mut queue, mut terms) = (vec![term.clone()], BTreeSet::from([term.clone()]));
        let mut next = 0;
        while next < queue.len() && queue.len() <= MOST_REDUCTS {
            queue
                .extend(self.steps(&queue[next]).into_iter().filter(|it| terms.insert(it.clone())));
            next += 1;
        }
        let reducts = Rc::new(Reducts { terms, complete: next == queue.len() });
        self.reducts.insert(term.clone(), reducts.clone());
        reducts
    }
}

/// The pattern is linear.
fn matches(pattern: &Term, term: &Term) -> bool {
    pattern.is_var()
        || pattern.name() == term.name()
            && pattern.args().iter().zip(term.args()).all(|(pattern, term)| matches(pattern, term))
}

/// The term with a hole in the argument, for each call of the function in it.
fn contexts(term: &Term, argument: &Argument) -> Vec<Term> {
    let mut found = Vec::new();
    if *term.name() == argument.function {
        found.push(term.with_arg(argument.index - 1, Term::Var("hole".into())));
    }
    for (index, part) in term.args().iter().enumerate() {
        found.extend(contexts(part, argument).into_iter().map(|it| term.with_arg(index, it)));
    }
    found
}

/// The smaller first.
fn small_terms(system: &System) -> Vec<Term> {
    let profile = |name: &Name| system.symbols[name].profile.as_ref().expect("it is declared");
    let mut terms: Vec<Term> = Vec::new();
    for size in 1..=LARGEST_TERM {
        for name in system.symbols.keys() {
            let mut calls = vec![Term::app(name.clone(), [])];
            for sort in &profile(name).args {
                let parts =
                    Vec::from_iter(terms.iter().filter(|it| profile(it.name()).result == *sort));
                let longer = |call: &Term| {
                    let fitting = parts.iter().filter(|part| call.size() + part.size() <= size);
                    let with = |&part: &&Term| {
                        Term::app(name.clone(), call.args().iter().chain([part]).cloned())
                    };
                    Vec::from_iter(fitting.map(with))
                };
                calls = calls.iter().flat_map(longer).collect();
            }
            terms.extend(calls.into_iter().filter(|call| call.size() == size));
        }
    }
    terms
}
