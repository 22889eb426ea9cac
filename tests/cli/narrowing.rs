//! `redarg eval` on Curry

use expect_test::{Expect, expect};

use crate::folder::Folder;

const PROGRAM: &str = "\
data Nat = Z | S Nat

add Z     y = y
add (S x) y = S (add x y)

double x = add x x

coin = Z ? S Z

spin = spin
";

fn check(goal: &str, expected: Expect) {
    Folder::with(&[("Nat.curry", PROGRAM)]).check_words(["eval", "Nat.curry", goal], expected);
}

#[test]
fn each_answer_binds_the_free_variables() {
    check(
        "add x y =:= S Z",
        expect![[r#"
            {x = Z, y = S Z} True
            {x = S Z, y = Z} True
            exit 0
        "#]],
    );
}

#[test]
fn a_flexible_case_narrows_a_variable_of_the_goal() {
    check(
        "fcase x of Z -> S Z",
        expect![[r#"
            {x = Z} S Z
            exit 0
        "#]],
    );
}

#[test]
fn the_uses_of_one_argument_share_its_choice() {
    check(
        "double coin",
        expect![[r#"
            Z
            S (S Z)
            exit 0
        "#]],
    );
}

#[test]
fn two_calls_choose_apart_and_a_value_is_printed_as_often_as_it_is_found() {
    check(
        "add coin coin",
        expect![[r#"
            Z
            S Z
            S Z
            S (S Z)
            exit 0
        "#]],
    );
}

#[test]
fn what_is_not_modelled_is_declined() {
    check(
        "show Z",
        expect![[r#"
            not evaluated
            ! note: `show Z` was not evaluated: it needs `show`, which is not modelled
            exit 0
        "#]],
    );
}

#[test]
fn a_loop_is_cut_short_and_hides_no_other_answer() {
    check(
        "spin ? Z",
        expect![[r#"
            Z
            ! note: the search was cut short, and there may be other values of `spin ? Z`
            exit 0
        "#]],
    );
}

#[test]
fn endless_answers_stop_at_a_hundred() {
    let folder = Folder::with(&[("Nat.curry", "data Nat = Z | S Nat\nnat = Z ? S nat\n")]);
    assert_eq!(folder.stdout("eval Nat.curry nat", 0).lines().count(), 100);
}
