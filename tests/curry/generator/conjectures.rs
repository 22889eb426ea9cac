//! Functions that ignore an argument by a theorem, or store it where nothing reads, or nearly do.

use super::Type::{Bool, List, Nat};
use super::{Function, Generator, Role, Scope, Type, atom};

pub const LIBRARY: &str = "
data Pair = Pair Nat Nat

plus, minus :: Nat -> Nat -> Nat
plus Z m = m
plus (S n) m = S (plus n m)
minus n Z = n
minus (S n) (S m) = minus n m

double, halve :: Nat -> Nat
double Z = Z
double (S n) = S (S (double n))
halve Z = Z
halve (S (S n)) = S (halve n)

isEven :: Nat -> Bool
isEven Z = True
isEven (S Z) = False
isEven (S (S n)) = isEven n

leq :: Nat -> Nat -> Bool
leq Z _ = True
leq (S _) Z = False
leq (S n) (S m) = leq n m

append :: [Nat] -> [Nat] -> [Nat]
append [] r = r
append (n : l) r = n : append l r

mirror, zeros :: [Nat] -> [Nat]
mirror [] = []
mirror (n : l) = append (mirror l) [n]
zeros [] = []
zeros (_ : l) = Z : zeros l

size, total, final :: [Nat] -> Nat
size [] = Z
size (_ : l) = S (size l)
total [] = Z
total (n : l) = plus n (total l)
final [n] = n
final (_ : m : l) = final (m : l)

stamp :: Nat -> Nat -> Pair
stamp Z m = Pair Z m
stamp (S n) m = bump (stamp n (S m))

bump :: Pair -> Pair
bump (Pair n m) = Pair (S n) m

left, peek, gate :: Pair -> Nat
left (Pair n _) = n
peek (Pair Z m) = m
peek (Pair (S n) _) = n
gate (Pair n Z) = n
gate (Pair n (S _)) = n
";

/// The types of `#1` and `#2`, that of the result, and the right side.
const CONJECTURES: &[(&[Type], Type, &str)] = &[
    // Theorems
    (&[Nat], Bool, "isEven (double #1)"),
    (&[Nat], Bool, "isEven (plus #1 #1)"),
    (&[Nat, Nat], Bool, "leq #1 (plus #1 #2)"),
    (&[Nat, Nat], Nat, "minus (plus #2 #1) #1"),
    (&[List], Nat, "total (zeros #1)"),
    (&[List], Nat, "minus (size (mirror #1)) (size #1)"),
    (&[List, Nat], Nat, "final (append #1 [#2])"),
    // Fields that nothing reads
    (&[Nat, Nat], Nat, "left (stamp #1 #2)"),
    (&[Nat, Nat], Nat, "left (bump (Pair #1 (#2 ? failed)))"),
    (&[List, Nat], Nat, "size (mirror (#2 : #1))"),
    (&[Nat, Nat], Nat, "size [#1, minus #1 #2]"),
    // Near misses
    (&[Nat], Nat, "minus (halve #1) (halve #1)"),
    (&[Nat], Bool, "leq (#1 ? Z) (#1 ? Z)"),
    (&[Nat, Nat], Bool, "isEven (double (minus #1 #2))"),
    (&[List], Nat, "final (zeros #1)"),
    (&[Nat, Nat], Nat, "peek (stamp #1 #2)"),
    (&[Nat, Nat], Nat, "gate (Pair #1 #2)"),
    (&[Nat, Nat], Bool, "Pair #1 #2 =:= Pair #1 Z"),
];

impl Generator {
    pub(super) fn conjecture(&mut self, earlier: &[Function]) -> (Function, String) {
        let (types, result, right) = self.pick(CONJECTURES);
        let parameters = Vec::from_iter(types.iter().map(|&ty| self.variable(ty, Role::Read)));
        let (function, text) = self.declare(parameters.clone(), result);
        let scope = Scope { variables: parameters, functions: earlier.to_vec(), chooses: true };
        let mut right = right.to_owned();
        for (number, it) in (1..).zip(&scope.variables) {
            let term =
                if self.chance(20) { self.expression(it.ty, &scope, 1) } else { it.name.clone() };
            right = right.replace(&format!("#{number}"), &atom(&term));
        }
        let left = function.left_side(scope.variables.iter().map(|it| &it.name));
        (function, format!("{text}{left} = {right}\n"))
    }
}
