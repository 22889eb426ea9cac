//! Small left-linear right-ground systems over one signature.

use oracle::{Argument, Profile, Rule, Symbol, System, Term};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Each operator with its argument sorts and its sort. The constructors come first.
const SIGNATURE: [(&str, &[&str], &str); 13] = [
    ("a", &[], "N"),
    ("b", &[], "N"),
    ("s", &["N"], "N"),
    ("on", &[], "B"),
    ("off", &[], "B"),
    ("go", &[], "T"),
    ("stop", &[], "T"),
    ("k", &[], "N"),
    ("h", &[], "N"),
    ("f", &["N"], "N"),
    ("g", &["B", "N"], "N"),
    ("p", &["N"], "B"),
    // Nothing takes its sort, so no head-normal form hides one of its calls.
    ("q", &["N"], "T"),
];
const CONSTRUCTORS: usize = 7;

struct Generator {
    random: ChaCha8Rng,
    variables: usize,
}

pub fn generate(seed: u64) -> System {
    let mut generator = Generator { random: ChaCha8Rng::seed_from_u64(seed), variables: 0 };
    let mut system = System::default();
    for (number, (name, args, result)) in SIGNATURE.into_iter().enumerate() {
        let args = args.iter().map(|&it| it.into()).collect();
        system.symbols.insert(name.into(), Symbol::sorted(Profile { args, result: result.into() }));
        if number >= CONSTRUCTORS {
            system.rules.extend(generator.rules(number));
        }
    }
    system
}

pub fn arguments(system: &System) -> Vec<Argument> {
    let of = |function: oracle::Name| {
        let arity = system.symbols[&function].arity;
        (1..=arity).map(move |index| Argument { function: function.clone(), index })
    };
    system.functions().into_iter().flat_map(of).collect()
}

impl Generator {
    /// Rules often share a right side, and one often takes every call. Else few would agree.
    fn rules(&mut self, number: usize) -> Vec<Rule> {
        let (name, sorts, result) = SIGNATURE[number];
        // Calls of earlier functions only make no loop.
        let callable = if self.random.random_bool(0.8) { number } else { SIGNATURE.len() };
        let usual = self.term(result, callable, 2);
        let mut rules = Vec::new();
        for turn in 0..self.random.random_range(1..=3) {
            self.variables = 0;
            let takes_all = turn == 0 && self.random.random_bool(0.6);
            let depth = if takes_all { 0 } else { 2 };
            let left =
                Term::app(name, Vec::from_iter(sorts.iter().map(|it| self.pattern(it, depth))));
            let is_usual = turn == 0 || self.random.random_bool(0.5);
            let right = if is_usual { usual.clone() } else { self.term(result, callable, 2) };
            rules.push(Rule::new(left, right));
        }
        rules
    }

    fn operator(
        &mut self,
        sort: &str,
        among: usize,
        is_leaf: bool,
    ) -> (&'static str, &'static [&'static str]) {
        let fitting =
            SIGNATURE[..among].iter().filter(|it| it.2 == sort && (!is_leaf || it.1.is_empty()));
        let &&(name, sorts, _) =
            Vec::from_iter(fitting).choose(&mut self.random).expect("each sort has a constant");
        (name, sorts)
    }

    fn term(&mut self, sort: &str, among: usize, depth: usize) -> Term {
        let (name, sorts) = self.operator(sort, among, depth == 0);
        Term::app(name, Vec::from_iter(sorts.iter().map(|it| self.term(it, among, depth - 1))))
    }

    fn pattern(&mut self, sort: &str, depth: usize) -> Term {
        if depth == 0 || self.random.random_bool(0.3) {
            self.variables += 1;
            return Term::Var(format!("{sort}{}", self.variables).into());
        }
        let among = if self.random.random_bool(0.15) { SIGNATURE.len() } else { CONSTRUCTORS };
        let (name, sorts) = self.operator(sort, among, false);
        Term::app(name, Vec::from_iter(sorts.iter().map(|it| self.pattern(it, depth - 1))))
    }
}
