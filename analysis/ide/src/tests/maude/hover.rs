//! What hover says at the cursor.

use expect_test::expect;

use crate::tests::hover::check;

#[test]
fn on_the_sort_in_a_declaration() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op count : Nat $0Nat -> Nat .
          eq count(0, M) = 0 .
          eq count(s N, M) = s count(N, s M) .
        endfm
        ",
        expect![[r#"
            *Nat*
            Argument 2 of `count` cannot affect any result: no equation looks at it, and it is only passed to arguments that are unused.

            - The equation at line 6 only passes it back to itself.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Sorts: `count : Nat Nat -> Nat`
        "#]],
    );
}

#[test]
fn on_a_mixfix_call_in_a_command() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op keep_drop_ : Nat Nat -> Nat .
          eq keep N drop M = N .
        endfm
        red keep 1 drop $02 .
        ",
        expect![[r#"
            *2*
            Argument 2 of `keep_drop_` cannot affect any result: no equation looks at it or uses it.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Sorts: `keep_drop_ : Nat Nat -> Nat`
        "#]],
    );
}

#[test]
fn on_a_name_of_an_ops_line() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          ops $0left right : Nat Nat -> Nat .
          eq left(N, M) = N .
          eq right(N, M) = M .
        endfm
        ",
        expect![[r#"
            *left*
            Argument 2 of `left` cannot affect any result: no equation looks at it or uses it.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Sorts: `left : Nat Nat -> Nat`
        "#]],
    );
}

#[test]
fn every_case_gives_the_same() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op last : Nat Nat -> Nat .
          eq last($00, M) = M .
          eq last(s N, M) = last(N, M) .
        endfm
        ",
        expect![[r#"
            *0*
            Argument 1 of `last` cannot affect any result: the equations look at it, but every case gives the same.

            Without it, the equation at line 5 covers every call:

                eq last(M) = M .

            The other equations add nothing to that:

            - At line 6, both sides are now `last(M)`.

            No call gets stuck or loops on the way: the equations cover all values, no two overlap, and the recursion takes an argument apart.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Sorts: `last : Nat Nat -> Nat`
        "#]],
    );
}

#[test]
fn compared_but_never_stuck() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op first : Nat Nat -> Nat .
          eq first(N, $0M) = N .
        endfm
        red first(1, 2) == first(1, 3) .
        ",
        expect![[r#"
            *M*
            Argument 2 of `first` cannot affect any result: no equation looks at it or uses it.

            Calls can be compared at line 7, but can be evaluated first: some equation applies to every call.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Sorts: `first : Nat Nat -> Nat`
        "#]],
    );
}

#[test]
fn needed_by_the_library() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op twice : $0Nat -> Nat .
          eq twice(N) = N + N .
        endfm
        ",
        expect![[r#"
            *Nat*
            Argument 1 of `twice` is needed: two terms that differ only in it have different results.

            - `twice(0)` gives `0`.
            - `twice(1)` gives `2`.

            Sorts: `twice : Nat -> Nat`
        "#]],
    );
}

#[test]
fn nothing_on_a_function_of_the_library() {
    check(
        "
        fmod M is
          protecting NAT .
        endfm
        red 1 + $02 .
        ",
        expect!["nothing"],
    );
}

#[test]
fn beside_a_broken_equation() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op first : Nat Nat -> Nat .
          eq first(N, $0M) = N .
          eq first(0, M) = s .
        endfm
        ",
        expect![[r#"
            *M*
            Argument 2 of `first` may be needed: the text at line 6 could not be analysed; calls of `first` could not be run.

            Sorts: `first : Nat Nat -> Nat`
        "#]],
    );
}

#[test]
fn in_a_loaded_file() {
    check(
        "
        //- main.maude
        load part
        red first(1, $02) .
        //- part.maude
        fmod M is
          protecting NAT .
          vars N M : Nat .
          ops first inner : Nat Nat -> Nat .
          eq first(N, M) = inner(N, M) .
          eq inner(N, M) = N .
        endfm
        ",
        expect![[r#"
            *2*
            Argument 2 of `first` cannot affect any result: no equation looks at it, and it is only passed to arguments that are unused.

            - The equation at part.maude:5 passes it to argument 2 of `inner`, which is unused too.

            Guarantee: on-values. Without it, every call on values, and every term that the file evaluates, keeps its results. Only a new term that passes on or compares a call with no single value could tell.

            Sorts: `first : Nat Nat -> Nat`
        "#]],
    );
}
