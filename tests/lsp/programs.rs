//! The texts that several topics share.

pub const FIRST: &str = "(VAR x y)\n(RULES\n  first(x, y) -> x\n  main -> first(a, b)\n)\n";
/// The one finding in `FIRST`, and in `FRAGMENT`.
pub const FINDING: &str = "Argument 2 of `first` cannot affect any result";
pub const NOTHING: [&str; 0] = [];

/// Takes far longer to analyse than a message takes to arrive.
pub fn laborious() -> String {
    let rules = (0..5000).map(|n| format!("f{n}(0) -> 0\nf{n}(s(x)) -> f{n}(x)\n"));
    format!("(VAR x)\n(RULES\n{})\n", String::from_iter(rules))
}

pub const APPLAST: &str = "\
(VAR x xs y ys z)
(RULES
  applast(nil, z) -> z
  applast(cons(x, xs), z) -> lastnew(x, xs, z)
  lastnew(x, nil, z) -> z
  lastnew(x, cons(y, ys), z) -> lastnew(y, ys, z)
)
";

pub const FRAGMENT: &str = "\
SORTS
  Nat
CONS
  d0 : -> Nat
  s : Nat -> Nat
OPNS
  first : Nat Nat -> Nat
VARS
  N M : Nat
RULES
  first(N, M) -> N
";

/// Includes `FRAGMENT` as `lib.rec`.
pub const INCLUDER: &str =
    "REC-SPEC Main\n#include \"lib.rec\"\nEVAL\n  first(s(d0), d0)\nEND-SPEC\n";
