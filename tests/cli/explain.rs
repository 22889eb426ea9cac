//! `redarg explain`

use expect_test::expect;

use crate::folder::Folder;
use crate::programs::{APPLAST, FIRST};

#[test]
fn a_proof() {
    Folder::with(&[("a.trs", APPLAST)]).check("explain a.trs applast:1", expect![[r#"
        Argument 1 of `applast` cannot affect any result: the rules look at it, but every case gives the same.

        Without it, the rule at line 3 covers every call:

            applast(z) -> z

        The other rules add nothing to that:

        - At line 4, `applast(z)` and `lastnew(_, nil, z)` both come to `z`.

        No call gets stuck or loops on the way: the rules cover all values, no two overlap, and no call can lead back to itself.

        Guarantee: exact. Without it, every well-sorted term keeps its results.

        Inferred sorts: `applast : {nil, cons} α -> α`
        exit 0
    "#]]);
}

#[test]
fn a_reason() {
    Folder::with(&[("a.trs", FIRST)]).check(
        "explain a.trs first:1",
        expect![[r#"
            Argument 1 of `first` may be needed: the rule at line 3 uses `x` in its result; its sort has no value to try.

            Inferred sorts: `first : α β -> α`
            exit 0
        "#]],
    );
}

const SIZE: &str = "\
(VAR x xs)
(RULES
  length(nil) -> 0
  length(cons(x, xs)) -> s(length(xs))
  size(x) -> length(cons(s(x), nil))
)
";

#[test]
fn a_subterm_that_nothing_reads() {
    Folder::with(&[("a.trs", SIZE)]).check("explain a.trs --at 5:26", expect![[r#"
        `s(x)` cannot affect the result: it ends up in field 1 of `cons`, which `length` never reads here.

        Any other value of its sort could stand in its place.
        exit 0
    "#]]);
}

#[test]
fn a_subterm_that_may_matter() {
    Folder::with(&[("a.trs", SIZE)]).check(
        "explain a.trs --at 5:32",
        expect![[r#"
        `nil` may affect the result: it goes to argument 1 of `length`, which may read it.
        exit 0
    "#]],
    );
}

#[test]
fn a_place_without_a_subterm() {
    let folder = Folder::with(&[("a.trs", SIZE), ("empty/notes.txt", "")]);
    folder.check(
        "explain a.trs --at 1:1",
        expect![[r#"
        ! error: no right side has a subterm there
        exit 2
    "#]],
    );
    folder.check(
        "explain a.trs --at 99:99",
        expect![[r#"
        ! error: no right side has a subterm there
        exit 2
    "#]],
    );
    folder.check(
        "explain empty --at 1:1",
        expect![[r#"
        ! error: --at needs a file, and not a folder
        exit 2
    "#]],
    );
}
