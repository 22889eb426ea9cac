//! Functions that ignore an argument by a theorem, or store it where nothing reads, or nearly do.

use super::Generator;
use super::equations::variable;
use super::signature::Sort::{Bool, List, Nat};
use super::signature::{Function, Parameter, Role, Sort};
use super::terms::Scope;

/// Those that can get stuck have the stem in their name.
pub const LIBRARY: &str = "  sort Pair .
  op pair : Nat Nat -> Pair [ctor] .
  ops plus fun-minus : Nat Nat -> Nat .
  ops double fun-halve : Nat -> Nat .
  op even : Nat -> Bool .
  op leq : Nat Nat -> Bool .
  op append : List List -> List .
  ops reverse zeros : List -> List .
  ops size total fun-last : List -> Nat .
  op stamp : Nat Nat -> Pair .
  ops bump swap : Pair -> Pair .
  ops left peek : Pair -> Nat .
  eq plus(0, M:Nat) = M:Nat .
  eq plus(s N:Nat, M:Nat) = s plus(N:Nat, M:Nat) .
  eq fun-minus(N:Nat, 0) = N:Nat .
  eq fun-minus(s N:Nat, s M:Nat) = fun-minus(N:Nat, M:Nat) .
  eq double(0) = 0 .
  eq double(s N:Nat) = s s double(N:Nat) .
  eq fun-halve(0) = 0 .
  eq fun-halve(s s N:Nat) = s fun-halve(N:Nat) .
  eq even(0) = true .
  eq even(s 0) = false .
  eq even(s s N:Nat) = even(N:Nat) .
  eq leq(0, M:Nat) = true .
  eq leq(s N:Nat, 0) = false .
  eq leq(s N:Nat, s M:Nat) = leq(N:Nat, M:Nat) .
  eq append(nil, R:List) = R:List .
  eq append(N:Nat : L:List, R:List) = N:Nat : append(L:List, R:List) .
  eq reverse(nil) = nil .
  eq reverse(N:Nat : L:List) = append(reverse(L:List), N:Nat : nil) .
  eq zeros(nil) = nil .
  eq zeros(N:Nat : L:List) = 0 : zeros(L:List) .
  eq size(nil) = 0 .
  eq size(N:Nat : L:List) = s size(L:List) .
  eq total(nil) = 0 .
  eq total(N:Nat : L:List) = plus(N:Nat, total(L:List)) .
  eq fun-last(N:Nat : nil) = N:Nat .
  eq fun-last(N:Nat : (M:Nat : L:List)) = fun-last(M:Nat : L:List) .
  eq stamp(0, M:Nat) = pair(0, M:Nat) .
  eq stamp(s N:Nat, M:Nat) = bump(stamp(N:Nat, s M:Nat)) .
  eq bump(pair(N:Nat, M:Nat)) = pair(s N:Nat, M:Nat) .
  eq swap(pair(N:Nat, M:Nat)) = pair(M:Nat, N:Nat) .
  eq left(pair(N:Nat, M:Nat)) = N:Nat .
  eq peek(pair(0, M:Nat)) = M:Nat .
  eq peek(pair(s N:Nat, M:Nat)) = N:Nat .
";

/// The sorts of `#1` and `#2`, that of the result, and the right side.
const GOALS: &[(&[Sort], Sort, &str)] = &[
    // Theorems
    (&[Nat], Bool, "even(double(#1))"),
    (&[Nat], Bool, "even(plus(#1, #1))"),
    (&[Nat, Nat], Bool, "leq(#1, plus(#1, #2))"),
    (&[Nat, Nat], Nat, "fun-minus(plus(#2, #1), #1)"),
    (&[List], Nat, "total(zeros(#1))"),
    (&[List], Nat, "fun-minus(size(reverse(#1)), size(#1))"),
    (&[List, Nat], Nat, "fun-last(append(#1, #2 : nil))"),
    // Fields that nothing reads
    (&[Nat, Nat], Nat, "left(stamp(#1, #2))"),
    (&[Nat, Nat], Nat, "left(swap(bump(pair(#1, #2))))"),
    (&[List, Nat], Nat, "size(reverse(#2 : #1))"),
    (&[Nat, Nat], Nat, "size(#1 : (#2 : nil))"),
    // Near misses
    (&[Nat], Nat, "fun-minus(fun-halve(#1), fun-halve(#1))"),
    (&[Nat, Nat], Bool, "leq(fun-minus(#1, #2), #1)"),
    (&[Nat], Bool, "even(double(6 quo #1))"),
    (&[List], Nat, "fun-last(zeros(#1))"),
    (&[Nat, Nat], Nat, "peek(stamp(#1, #2))"),
    (&[Nat, Nat], Bool, "stamp(#1, #2) == pair(#1, 2)"),
    (&[Nat, Nat], Nat, "left(pair(#1, 6 quo #2))"),
    (&[Nat, Nat], Nat, "size(fun-minus(#1, #2) : nil)"),
];

impl Generator {
    /// A function and its one equation.
    pub fn goal(&mut self) -> (Function, Vec<String>) {
        let (sorts, result, right) = self.pick(GOALS);
        let parameters = sorts.iter().map(|&sort| Parameter { sort, role: Role::Read }).collect();
        let function = self.declare(parameters, result);
        let variables = Vec::from_iter((0..sorts.len()).map(|place| variable(&function, place)));
        let read = sorts.iter().copied().zip(variables.clone()).collect();
        let scope = Scope { read, ..Scope::default() };
        let mut right = right.to_owned();
        for (number, (sort, variable)) in (1..).zip(&scope.read) {
            let term = if self.chance(20) { self.term(*sort, 1, &scope) } else { variable.clone() };
            right = right.replace(&format!("#{number}"), &term);
        }
        let equation = format!("  eq {} = ({right}) .\n", self.call(&function, &variables));
        (function, vec![equation])
    }
}
