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
            Argument 1 of `first` may be needed: the rule at line 3 uses `x` in its result.

            Inferred sorts: `first : α β -> α`
            exit 0
        "#]],
    );
}
