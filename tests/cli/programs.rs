//! The inputs that several topics share.

/// One finding, by the Variable Case.
pub const FIRST: &str = "(VAR x y)\n(RULES\n  first(x, y) -> x\n)\n";
pub const FIRST_ERASED: &str = "(VAR x y)\n(RULES\n  first(x) -> x\n)\n";

pub const NO_FINDING: &str = "(VAR x)\n(RULES\n  id(x) -> x\n)\n";

/// One error, and one finding beside it.
pub const BROKEN: &str = "(VAR x y)\n(RULES\n  first(x, y) -> x\n  g(x) -> s(x,, y)\n)\n";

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
pub const INCLUDER: &str = "\
REC-SPEC Main
#include \"lib.rec\"
EVAL
  first(s(d0), d0)
  first(d0, s(d0))
END-SPEC
";
