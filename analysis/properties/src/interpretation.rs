//! A search for a linear interpretation over the natural numbers that orders a cycle of calls.
//!
//! ```text
//! f(0) -> s(0)    f(s(0)) -> s(0)    f(s(s(x))) -> f(f(s(x)))
//! [0] = 0         [s](x) = x + 1     [f](x) = 1, and a call of f weighs what its argument does
//! ```
//!
//! Only the usable rules must not gain weight: those of functions in places that count (Giesl,
//! Thiemann, Schneider-Kamp and Falke). That holds for full rewriting, as these orders extend to
//! the projections `c(x, y) -> x` and `c(x, y) -> y`.

use batsat::Lit;
use rustc_hash::FxHashMap;
use trs::{OrderedMap, Rules, Steps, SymbolId, Term, TermId, Terms, Var, deep};

use crate::circuit::{Circuit, Number};
use crate::dependency_pairs::Pair;

const CONSTANT_BITS: usize = 2;
const VALUE_BITS: usize = 6;
/// Numbers that may be built for one search.
const STEPS: usize = 3_000;

/// A constant, and a coefficient for each argument.
#[derive(Clone)]
struct Function {
    constant: Number,
    coefficients: Vec<Number>,
}

#[derive(Clone)]
struct Weight {
    constant: Number,
    variables: OrderedMap<Var, Number>,
    /// No number has outgrown its bits.
    fits: Lit,
    /// Every function in a place that counts is usable.
    covered: Lit,
}

struct Search<'a> {
    terms: &'a Terms,
    rules: &'a dyn Rules,
    circuit: Circuit,
    coefficient_bits: usize,
    steps: Steps,
    /// An operator has a second interpretation for when it is the root of a pair.
    functions: FxHashMap<(SymbolId, bool), Function>,
    usable: OrderedMap<SymbolId, Lit>,
    weights: FxHashMap<(TermId, bool), Weight>,
}

/// Which of the pairs of a cycle lose weight, if some do and none gains any.
pub(crate) fn decreasing(
    terms: &Terms,
    rules: &dyn Rules,
    pairs: &[Pair],
    coefficient_bits: usize,
) -> Option<Vec<bool>> {
    let mut search = Search {
        terms,
        rules,
        circuit: Circuit::new(),
        coefficient_bits,
        steps: Steps(STEPS),
        functions: FxHashMap::default(),
        usable: OrderedMap::default(),
        weights: FxHashMap::default(),
    };
    let mut strict = Vec::new();
    for pair in pairs {
        let (weakly, strictly) = search.compare(pair.caller, pair.callee, true)?;
        search.circuit.require_any([weakly]);
        strict.push(strictly);
    }
    let mut next = 0;
    while let Some((&function, &usable)) = search.usable.get_index(next) {
        for rule in rules.of(function) {
            let (weakly, _) = search.compare(rule.lhs, rule.rhs, false)?;
            search.circuit.require_any([!usable, weakly]);
        }
        next += 1;
    }
    search.circuit.solve_for_some(&strict)
}

impl Search<'_> {
    /// Whether the left term weighs no less for all values of the variables, and whether its
    /// constant part is greater.
    fn compare(&mut self, left: TermId, right: TermId, call: bool) -> Option<(Lit, Lit)> {
        let (left, right) = (self.weigh(left, call)?, self.weigh(right, call)?);
        let circuit = &mut self.circuit;
        let mut all = vec![left.fits, right.fits, right.covered];
        all.push(circuit.exceeds(&left.constant, &right.constant, false));
        for (var, needed) in &right.variables {
            let given = left.variables.get(var).map_or(&[][..], Vec::as_slice);
            all.push(circuit.exceeds(given, needed, false));
        }
        let weakly = all.into_iter().fold(circuit.yes, |so_far, next| circuit.and(so_far, next));
        Some((weakly, circuit.exceeds(&left.constant, &right.constant, true)))
    }

    fn function(&mut self, symbol: SymbolId, call: bool, arity: usize) -> Function {
        let Search { functions, circuit, coefficient_bits, .. } = self;
        let unknown = || Function {
            constant: circuit.unknown_number(CONSTANT_BITS),
            coefficients: (0..arity).map(|_| circuit.unknown_number(*coefficient_bits)).collect(),
        };
        functions.entry((symbol, call)).or_insert_with(unknown).clone()
    }

    fn weigh(&mut self, term: TermId, call: bool) -> Option<Weight> {
        if let Some(known) = self.weights.get(&(term, call)) {
            return Some(known.clone());
        }
        let yes = self.circuit.yes;
        let variables = OrderedMap::default();
        let mut weight = Weight { constant: Vec::new(), variables, fits: yes, covered: yes };
        let terms = self.terms;
        match terms.get(term) {
            Term::Var(var) => drop(weight.variables.insert(var, vec![yes])),
            Term::App(symbol, arguments) => {
                self.steps.spend(arguments.len()).ok()?;
                let function = self.function(symbol, call, arguments.len());
                weight.constant = function.constant;
                if !call && self.rules.is_primitive(symbol) {
                    weight.covered = !yes;
                } else if !call && !self.rules.of(symbol).is_empty() {
                    weight.covered =
                        *self.usable.entry(symbol).or_insert_with(|| self.circuit.unknown());
                }
                for (&argument, coefficient) in arguments.iter().zip(&function.coefficients) {
                    let part = deep(|| self.weigh(argument, false))?;
                    self.steps.spend(part.variables.len()).ok()?;
                    self.add_multiple(&mut weight, coefficient, &part);
                }
            }
        }
        self.weights.insert((term, call), weight.clone());
        Some(weight)
    }

    fn add_multiple(&mut self, weight: &mut Weight, coefficient: &[Lit], part: &Weight) {
        let circuit = &mut self.circuit;
        let counts = circuit.any(coefficient);
        let (fits, covered) = (circuit.or(!counts, part.fits), circuit.or(!counts, part.covered));
        weight.fits = circuit.and(weight.fits, fits);
        weight.covered = circuit.and(weight.covered, covered);
        let mut accumulate = |total: &mut Number, amount: &[Lit]| {
            let product = circuit.multiply(coefficient, amount);
            *total = circuit.add(total, &product);
            let overflow = circuit.any(&total.split_off(total.len().min(VALUE_BITS)));
            weight.fits = circuit.and(weight.fits, !overflow);
        };
        accumulate(&mut weight.constant, &part.constant);
        for (&var, amount) in &part.variables {
            accumulate(weight.variables.entry(var).or_default(), amount);
        }
    }
}
