//! Renames, and why some are refused.

use expect_test::expect;

use super::{check, samples};

#[test]
fn a_function_is_renamed_wherever_it_is_listed() {
    check::rename(
        "
        (VAR x y)
        (THEORY (C f))
        (RULES $0f(x, y) -> f(y, x))
        (STRATEGY CONTEXTSENSITIVE (f 1))
        (COMMENT f stays here; redarg: keep f:2)
        ",
        "swap",
        expect![[r#"
            (VAR x y)
            (THEORY (C swap))
            (RULES swap(x, y) -> swap(y, x))
            (STRATEGY CONTEXTSENSITIVE (swap 1))
            (COMMENT f stays here; redarg: keep swap:2)
        "#]],
    );
}

#[test]
fn a_rename_reaches_every_file_that_shares_the_name() {
    check::rename(
        &samples::siblings("EVAL $0id(zero)", "EVAL id(zero)"),
        "same",
        expect![[r#"
            //- a.rec
            REC-SPEC A
            #include "lib.rec"
            EVAL same(zero)
            END-SPEC
            //- b.rec
            REC-SPEC B
            #include "lib.rec"
            EVAL same(zero)
            END-SPEC
            //- lib.rec
            SORTS Nat
            CONS zero : -> Nat
            OPNS same : Nat -> Nat
            VARS N : Nat
            RULES same(N) -> N
        "#]],
    );
}

#[test]
fn a_sort_leaves_an_operator_of_its_name_alone() {
    check::rename(
        "(format MSTRS)\n(sort $0a)\n(fun a a)\n(fun b a)\n",
        "b",
        expect![[r#"
            (format MSTRS)
            (sort b)
            (fun a b)
            (fun b b)
        "#]],
    );
}

#[test]
fn an_undeclared_variable_is_renamed_in_its_rule() {
    check::rename(
        "(format TRS)\n(fun f 2)\n(rule (f $0x z) x)\n(rule (f x y) y)\n",
        "y",
        expect![[r#"
            (format TRS)
            (fun f 2)
            (rule (f y z) y)
            (rule (f x y) y)
        "#]],
    );
}

#[test]
fn bars_come_and_go_with_the_need_for_them() {
    check::rename(
        "(format TRS)\n(fun $0z 0)\n(fun f 2)\n(rule (f z x) z)\n",
        "0",
        expect![[r#"
            (format TRS)
            (fun |0| 0)
            (fun f 2)
            (rule (f |0| x) |0|)
        "#]],
    );
    check::rename(
        "(format TRS)\n(fun $0|0| 0)\n(fun f 2)\n(rule (f |0|x) |0|)\n",
        "z",
        expect![[r#"
            (format TRS)
            (fun z 0)
            (fun f 2)
            (rule (f z x) z)
        "#]],
    );
}

#[test]
fn a_name_does_not_merge_with_an_arrow() {
    check::rename(
        "(RULES a->$0b)\n",
        "=b",
        expect![[r#"
            (RULES a-> =b)
        "#]],
    );
}

#[test]
fn a_name_that_is_taken_is_refused() {
    check::rename(
        "(VAR x)\n(RULES $0f(x) -> g(x))\n",
        "g",
        expect![[r#"
            refused: `g` is already a constructor (main.trs:2)
        "#]],
    );
    check::rename(
        "(VAR x)\n(RULES f($0a) -> a)\n",
        "x",
        expect![[r#"
            refused: `x` is already a variable (main.trs:1)
        "#]],
    );
    check::rename(
        "(format MSTRS)\n(sort $0A)\n(sort B)\n",
        "B",
        expect![[r#"
            refused: `B` is already a sort (main.ari:3)
        "#]],
    );
}

#[test]
fn a_clash_in_another_includer_is_refused() {
    check::rename(
        &samples::siblings("EVAL $0id(zero)", "OPNS same : -> Nat"),
        "same",
        expect![[r#"
            refused: `same` is already a function (b.rec:3)
        "#]],
    );
}

#[test]
fn a_capture_is_refused() {
    check::rename(
        "(format TRS)\n(fun $0a 0)\n(fun f 1)\n(rule (f x) x)\n",
        "x",
        expect![[r#"
            refused: `x` is already in use, and would be captured (main.ari:4)
        "#]],
    );
    check::rename(
        "(format TRS)\n(fun f 2)\n(rule (f $0x y) x)\n",
        "y",
        expect![[r#"
            refused: `y` is already a variable of this rule (main.ari:3)
        "#]],
    );
    check::rename(
        "(format TRS)\n(fun a 0)\n(fun f 1)\n(rule (f $0x) x)\n",
        "a",
        expect![[r#"
            refused: `a` is already a constructor (main.ari:2)
        "#]],
    );
}

#[test]
fn a_name_that_a_theory_still_lists_is_refused() {
    check::rename(
        "(VAR x y)\n(THEORY (C old))\n(RULES $0f(x, y) -> x)\n",
        "old",
        expect![[r#"
            refused: `old` is already in use, and would be captured (main.trs:2)
        "#]],
    );
}

#[test]
fn an_invalid_name_is_refused() {
    check::rename(
        "(RULES $0a -> b)\n",
        "",
        expect![[r#"
            refused: the new name is empty
        "#]],
    );
    check::rename(
        "(RULES $0a -> b)\n",
        "a b",
        expect![[r#"
            refused: `a b` is not a valid name
        "#]],
    );
    check::rename(
        "(RULES $0a -> b)\n",
        "a->",
        expect![[r#"
            refused: `a->` is not a valid name
        "#]],
    );
    check::rename(
        "(RULES $0a -> b)\n",
        "COMMENT",
        expect![[r#"
            refused: `COMMENT` is a reserved word
        "#]],
    );
    check::rename(
        &samples::siblings("EVAL $0id(zero)", ""),
        "EVAL",
        expect![[r#"
            refused: `EVAL` is a reserved word
        "#]],
    );
    check::rename(
        &samples::siblings("EVAL $0id(zero)", ""),
        "a+b",
        expect![[r#"
            refused: `a+b` is not a valid name
        "#]],
    );
    check::rename(
        "(format TRS)\n(fun $0a 0)\n",
        "a|b",
        expect![[r#"
            refused: `a|b` is not a valid name
        "#]],
    );
}

#[test]
fn a_broken_statement_stops_only_the_names_in_it() {
    check::rename(
        "(RULES\n  $0f(a) -> a\n  g(a) -> f(a,\n)\n",
        "h",
        expect![[r#"
            refused: `f` occurs in a statement that has an error (main.trs:3)
        "#]],
    );
    check::rename(
        "(RULES\n  $0f(a) -> a\n  g(a) -> h(a,\n)\n",
        "h",
        expect![[r#"
            refused: `h` occurs in a statement that has an error (main.trs:3)
        "#]],
    );
    check::rename(
        "(RULES\n  $0f(a) -> a\n  g(a) -> h(a,\n)\n",
        "k",
        expect![[r#"
            (RULES
              k(a) -> a
              g(a) -> h(a,
            )
        "#]],
    );
}

#[test]
fn a_script_or_a_query_may_need_the_old_name() {
    check::rename(
        &samples::siblings("EVAL $0id(zero)", "EVAL\nMETA\n  print \"i\" \"d(zero)\"\nEND-META"),
        "same",
        expect![[r#"
            refused: a `META` script may print its name (b.rec:4)
        "#]],
    );
    check::rename(
        "(format CTRS oriented)\n(fun $0a 0)\n(infeasible? (= a x))\n",
        "b",
        expect![[r#"
            refused: `a` occurs in text that redarg does not read (main.ari:3)
        "#]],
    );
}

#[test]
fn a_program_with_a_missing_include_is_refused() {
    check::rename(
        &samples::siblings("EVAL $0id(zero)", "#include \"gone.rec\""),
        "same",
        expect![[r#"
            refused: a part of the program cannot be read (b.rec:3)
        "#]],
    );
}

#[test]
fn what_is_declared_outside_the_workspace_is_refused() {
    check::rename(
        r#"
        //- main.rec
        REC-SPEC A
        #include "../elsewhere/lib.rec"
        EVAL $0zero
        END-SPEC
        //- /elsewhere/lib.rec
        SORTS Nat
        CONS zero : -> Nat
        "#,
        "nought",
        expect![[r#"
            refused: `zero` is declared in `lib.rec`, which is outside the workspace
        "#]],
    );
}

#[test]
fn an_includer_that_cannot_tell_what_the_name_means_is_an_obstacle() {
    check::rename(
        r#"
        //- a.rec
        REC-SPEC A SORTS S CONS $0c : -> S
        EVAL #include "goals.rec"
        //- b.rec
        REC-SPEC B SORTS S CONS d : -> S
        EVAL #include "goals.rec"
        //- goals.rec
        c
        "#,
        "d",
        expect![[r#"
            refused: `b.rec` and the other files that include `goals.rec` read it differently
        "#]],
    );
}
