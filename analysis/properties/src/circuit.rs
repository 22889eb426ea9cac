//! Boolean circuits and small natural numbers over a SAT solver.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

/// Stops the solver after a number of conflicts, so that its answer is the same on any machine.
struct Conflicts(usize);

impl Callbacks for Conflicts {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.0 = self.0.saturating_sub(1);
        }
    }

    fn stop(&self) -> bool {
        self.0 == 0
    }
}

const CONFLICTS: usize = 1_000;

/// The bits of a natural number, the lowest first.
pub(crate) type Number = Vec<Lit>;

pub(crate) struct Circuit {
    solver: Solver<Conflicts>,
    pub yes: Lit,
}

impl Circuit {
    pub fn new() -> Circuit {
        let mut solver = Solver::new(SolverOpts::default(), Conflicts(CONFLICTS));
        let yes = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![yes]);
        Circuit { solver, yes }
    }

    pub fn unknown(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn unknown_number(&mut self, bits: usize) -> Number {
        (0..bits).map(|_| self.unknown()).collect()
    }

    pub fn require_any(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause_reuse(&mut literals.into_iter().collect());
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        if a == !self.yes || b == !self.yes || a == !b {
            return !self.yes;
        }
        if a == self.yes || a == b {
            return b;
        }
        if b == self.yes {
            return a;
        }
        let both = self.unknown();
        self.require_any([!both, a]);
        self.require_any([!both, b]);
        self.require_any([both, !a, !b]);
        both
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.and(!a, !b)
    }

    pub fn any(&mut self, literals: &[Lit]) -> Lit {
        literals.iter().fold(!self.yes, |so_far, &next| self.or(so_far, next))
    }

    /// The sum and the carry of two bits.
    fn half_add(&mut self, a: Lit, b: Lit) -> (Lit, Lit) {
        let (either, both) = (self.or(a, b), self.and(a, b));
        (self.and(either, !both), both)
    }

    fn bit(&self, number: &[Lit], index: usize) -> Lit {
        number.get(index).copied().unwrap_or(!self.yes)
    }

    pub fn add(&mut self, a: &[Lit], b: &[Lit]) -> Number {
        let mut carry = !self.yes;
        let mut sum = Vec::new();
        for index in 0..a.len().max(b.len()) {
            let (partial, first) = self.half_add(self.bit(a, index), self.bit(b, index));
            let (bit, second) = self.half_add(partial, carry);
            carry = self.or(first, second);
            sum.push(bit);
        }
        sum.extend((carry != !self.yes).then_some(carry));
        sum
    }

    pub fn multiply(&mut self, a: &[Lit], b: &[Lit]) -> Number {
        let mut product = Vec::new();
        for (shift, &bit) in a.iter().enumerate() {
            let mut row = vec![!self.yes; shift];
            row.extend(b.iter().map(|&other| self.and(bit, other)));
            product = self.add(&product, &row);
        }
        product
    }

    /// `a > b` if `strictly`, and else `a >= b`.
    pub fn exceeds(&mut self, a: &[Lit], b: &[Lit], strictly: bool) -> Lit {
        let mut so_far = if strictly { !self.yes } else { self.yes };
        for index in 0..a.len().max(b.len()) {
            let (a, b) = (self.bit(a, index), self.bit(b, index));
            let (greater, no_less) = (self.and(a, !b), self.or(a, !b));
            let by_lower_bits = self.and(no_less, so_far);
            so_far = self.or(greater, by_lower_bits);
        }
        so_far
    }

    /// The values of `wanted` in a solution that makes at least one of them true.
    pub fn solve_for_some(mut self, wanted: &[Lit]) -> Option<Vec<bool>> {
        self.require_any(wanted.iter().copied());
        (self.solver.solve_limited(&[]) == lbool::TRUE)
            .then(|| wanted.iter().map(|&lit| self.solver.value_lit(lit) == lbool::TRUE).collect())
    }
}
