//! The text after an erasure.

use expect_test::{Expect, expect};

use super::fixture::{Fixture, argument};
use crate::{Fixer, Mode, TextEdit};

/// Stands for every finding.
pub const ALL: &[&str] = &[];

/// Each changed file, under its name if it is not the only one, or why there is no fix.
pub fn erase(text: &str, only: &[&str], mode: Mode) -> String {
    erase_in(Fixture::new(text), text, only, mode)
}

pub fn erase_in(mut fixture: Fixture, text: &str, only: &[&str], mode: Mode) -> String {
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let wanted: Vec<_> = match only {
        [] => snapshot.findings(file).iter().map(|info| info.id).collect(),
        _ => only.iter().map(|name| argument(&snapshot, file, name).id).collect(),
    };
    let fix = match Fixer::new(&snapshot, file).erase(&wanted, mode) {
        Ok(fix) => fix,
        Err(why) => return format!("no fix: {why}"),
    };
    let changed = fix.edits.iter().map(|(changed, edits)| {
        let source = snapshot.file(*changed);
        let erased = TextEdit::apply(edits, source.text());
        if text.contains("//- ") {
            return format!("//- {}\n{erased}", source.name());
        }
        let mut again = Fixture::new(&erased);
        assert_eq!(again.analyze().errors(again.file, &|_| false), [], "{erased}");
        erased
    });
    changed.collect()
}

pub fn check(text: &str, only: &[&str], expected: Expect) {
    expected.assert_eq(&erase(text, only, Mode::Reduced));
}

fn check_plain(text: &str, only: &[&str], expected: Expect) {
    expected.assert_eq(&erase(text, only, Mode::Plain));
}

#[test]
fn all_at_once() {
    check(
        "
        (VAR x xs y ys z)
        (RULES
          applast(nil, z) -> z
          applast(cons(x, xs), z) -> lastnew(x, xs, z)
          lastnew(x, nil, z) -> z
          lastnew(x, cons(y, ys), z) -> lastnew(y, ys, z)
        )
        ",
        ALL,
        expect![[r#"
            (VAR x xs y ys z)
            (RULES
              applast(z) -> z
              lastnew(z) -> z
            )
        "#]],
    );
}

#[test]
fn plain_keeps_every_rule() {
    check_plain(
        "
        (VAR x xs y ys z)
        (RULES
          applast(nil, z) -> z
          applast(cons(x, xs), z) -> lastnew(x, xs, z)
          lastnew(x, nil, z) -> z
          lastnew(x, cons(y, ys), z) -> lastnew(y, ys, z)
        )
        ",
        ALL,
        expect![[r#"
            (VAR x xs y ys z)
            (RULES
              applast(z) -> z
              applast(z) -> lastnew(z)
              lastnew(z) -> z
              lastnew(z) -> lastnew(z)
            )
        "#]],
    );
}

#[test]
fn one_of_several() {
    check(
        "
        (VAR x y z)
        (RULES
          f(x, y, z) -> x
          main -> f(a, f(a, b, c), f(c, b, a))
        )
        ",
        &["f:2"],
        expect![[r#"
            (VAR x y z)
            (RULES
              f(x, z) -> x
              main -> f(a, f(c, a))
            )
        "#]],
    );
}

#[test]
fn one_that_the_rules_match_on() {
    check(
        "
        (VAR x xs y ys z)
        (RULES
          applast(nil, z) -> z
          applast(cons(x, xs), z) -> lastnew(x, xs, z)
          lastnew(x, nil, z) -> z
          lastnew(x, cons(y, ys), z) -> lastnew(y, ys, z)
        )
        ",
        &["lastnew:2"],
        expect![[r#"
            (VAR x xs y ys z)
            (RULES
              applast(nil, z) -> z
              applast(cons(x, xs), z) -> lastnew(x, z)
              lastnew(x, z) -> z
            )
        "#]],
    );
}

#[test]
fn a_needed_argument_is_refused() {
    check(
        "
        (VAR x y)
        (RULES
          f(x, y) -> x
        )
        ",
        &["f:1"],
        expect![
            "no fix: argument 1 of `f` may be needed: the rule at line 3 uses `x` in its result"
        ],
    );
}

#[test]
fn a_terminating_system_stays_so() {
    check(
        "
        (VAR x y)
        (RULES
          h(a, y) -> a
          h(c(x), y) -> h(x, c(y))
        )
        ",
        &["h:1"],
        expect![[r#"
            (VAR x y)
            (RULES
              h(y) -> a
            )
        "#]],
    );
}

#[test]
fn a_function_keeps_its_last_rule() {
    check(
        "
        (VAR x)
        (RULES
          f(x) -> f(s(x))
          main -> box(f(0))
        )
        ",
        ALL,
        expect![[r#"
            (VAR x)
            (RULES
              f -> f
              main -> box(f)
            )
        "#]],
    );
}

#[test]
fn an_orphan_becomes_the_smallest_value() {
    check(
        "
        (VAR x y)
        (RULES
          f(x, y) -> g(x, y)
          g(x, y) -> s(x)
          main -> f(s(0), s(s(0)))
        )
        ",
        &["f:2"],
        expect![[r#"
            (VAR x y)
            (RULES
              f(x) -> g(x, 0)
              g(x, y) -> s(x)
              main -> f(s(0))
            )
        "#]],
    );
}

#[test]
fn an_orphan_that_would_loop_takes_its_receiver_along() {
    check(
        "
        (VAR x y)
        (RULES
          f(x) -> g(x)
          g(0) -> f(s(0))
          g(s(y)) -> done
        )
        ",
        &["f:1"],
        expect![[r#"
            (VAR x y)
            (RULES
              f -> g
              g -> done
            )
        "#]],
    );
}

#[test]
fn plain_takes_the_receiver_along_too() {
    check_plain(
        "
        (VAR x y)
        (RULES
          f(x) -> g(x)
          g(0) -> f(s(0))
          g(s(y)) -> done
        )
        ",
        &["f:1"],
        expect![[r#"
            (VAR x y)
            (RULES
              f -> g
              g -> f
              g -> done
            )
        "#]],
    );
}

#[test]
fn a_kept_receiver_is_not_taken_along() {
    check(
        "
        (COMMENT redarg: keep g:1)
        (VAR x y)
        (RULES
          f(x) -> g(x)
          g(0) -> f(s(0))
          g(s(y)) -> done
        )
        ",
        &["f:1"],
        expect!["no fix: argument 1 of `g` would have to go too, and is marked to be kept"],
    );
}

#[test]
fn a_keep_comment_is_obeyed_and_renumbered() {
    check(
        "
        (COMMENT redarg: keep f:3)
        (VAR x y z)
        (RULES
          f(x, y, z) -> y
        )
        ",
        ALL,
        expect![[r#"
            (COMMENT redarg: keep f:2)
            (VAR x y z)
            (RULES
              f(y, z) -> y
            )
        "#]],
    );
}

#[test]
fn a_call_in_a_broken_rule_blocks_the_fix() {
    check(
        "
        (VAR x y)
        (RULES
          f(x, y) -> x
          main -> f(a,
        )
        ",
        &["f:2"],
        expect!["no fix: the text at line 4 mentions `f`, and could not be analysed"],
    );
}

#[test]
fn wst_signature_and_strategy() {
    check(
        "
        (VAR x y z)
        (SIG (f 3) (c 2))
        (STRATEGY CONTEXTSENSITIVE (f 1 3) (c 1))
        (RULES
          f(x, y, z) -> c(y, z)
        )
        ",
        ALL,
        expect![[r#"
            (VAR x y z)
            (SIG (f 2) (c 2))
            (STRATEGY CONTEXTSENSITIVE (f 2) (c 1))
            (RULES
              f(y, z) -> c(y, z)
            )
        "#]],
    );
}

#[test]
fn wst_sorted_signature() {
    check(
        "
        (SIG (0 -> N) (s N -> N) (f N N -> N) (g N -> N))
        (RULES
          f(x, y) -> y
          g(x) -> 0
        )
        ",
        ALL,
        expect![[r#"
            (SIG (0 -> N) (s N -> N) (f N -> N) (g -> N))
            (RULES
              f(y) -> y
              g -> 0
            )
        "#]],
    );
}

#[test]
fn wst_constants_keep_the_style_of_the_file() {
    check(
        "
        (VAR x)
        (RULES
          f(x) -> a()
          main() -> f(b())
        )
        ",
        ALL,
        expect![[r#"
            (VAR x)
            (RULES
              f() -> a()
              main() -> f()
            )
        "#]],
    );
}

#[test]
fn wst_equals_sign_stays_a_name() {
    check(
        "
        (VAR x y)
        (RULES
          ==(x, y) -> a
          main -> ==(a, b)
        )
        ",
        ALL,
        expect![[r#"
            (VAR x y)
            (RULES
              ==() -> a
              main -> ==()
            )
        "#]],
    );
}

#[test]
fn wst_conditions() {
    check(
        "
        (VAR x y z)
        (CONDITIONTYPE ORIENTED)
        (RULES
          f(x, y) -> z | g(x, y) == z
          g(x, y) -> s(x)
        )
        ",
        ALL,
        expect![[r#"
            (VAR x y z)
            (CONDITIONTYPE ORIENTED)
            (RULES
              f(x) -> z | g(x) == z
              g(x) -> s(x)
            )
        "#]],
    );
}

#[test]
fn arguments_on_lines_of_their_own() {
    check(
        "
        (VAR x y z)
        (RULES
          f(x,
            y,
            z) -> pair(x, z)
          main -> f(
            a,
            b,
            c
          )
        )
        ",
        ALL,
        expect![[r#"
            (VAR x y z)
            (RULES
              f(x,
                z) -> pair(x, z)
              main -> f(
                a,
                c
              )
            )
        "#]],
    );
}

#[test]
fn ari_replacement_map_is_renumbered() {
    check(
        "
        (format CSTRS)
        (fun f 3 :replacement-map (1 3))
        (fun g 2 :replacement-map (2))
        (fun c 2 :replacement-map (1))
        (rule (f x y z) (c y z))
        (rule (g x y) x)
        ",
        ALL,
        expect![[r#"
            (format CSTRS)
            (fun f 2 :replacement-map (2))
            (fun g 1 :replacement-map ())
            (fun c 2 :replacement-map (1))
            (rule (f y z) (c y z))
            (rule (g x) x)
        "#]],
    );
}

#[test]
fn ari_function_becomes_a_constant() {
    check(
        "
        (format MSTRS)
        (sort Nat)
        (fun |0| Nat)
        (fun s (-> Nat Nat))
        (fun zero (-> Nat Nat))
        (fun one Nat)
        (rule (zero |0|) |0|)
        (rule (zero (s x)) (zero x))
        (rule one (s (zero |0|)) :cost 0)
        ",
        ALL,
        expect![[r#"
            (format MSTRS)
            (sort Nat)
            (fun |0| Nat)
            (fun s (-> Nat Nat))
            (fun zero Nat)
            (fun one Nat)
            (rule zero |0|)
            (rule one (s zero) :cost 0)
        "#]],
    );
}

#[test]
fn ari_comments_stay() {
    check(
        "
        (format TRS)
        (fun f 2) ; binary
        (fun a 0)
        (fun main 0)
        (rule (f x y) x) ; the first
        (rule main
          (f a ; used
             a ; spare
          ))
        ",
        ALL,
        expect![[r#"
            (format TRS)
            (fun f 1) ; binary
            (fun a 0)
            (fun main 0)
            (rule (f x) x) ; the first
            (rule main
              (f a ; used
                  ; spare
              ))
        "#]],
    );
}

#[test]
fn rec_declaration_conditions_and_terms() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat Bool
        CONS
          d0 : -> Nat
          s : Nat -> Nat
          true : -> Bool
          false : -> Bool
        OPNS
          lt : Nat Nat Nat -> Bool  % less than
          min : Nat Nat -> Nat
        VARS
          N M Fuel : Nat
        RULES
          lt (N, d0; Fuel) -> false
          lt (d0, s (M); Fuel) -> true
          lt (s (N), s (M); Fuel) -> lt (N, M; s (Fuel))
          min (N, M) -> N if lt (N, M; d0) -><- true
          min (N, M) -> M if lt (N, M; d0) ->/<- true
        EVAL
          lt (d0, s (d0); d0)
        END-SPEC
        ",
        ALL,
        expect![[r#"
            REC-SPEC Example
            SORTS
              Nat Bool
            CONS
              d0 : -> Nat
              s : Nat -> Nat
              true : -> Bool
              false : -> Bool
            OPNS
              lt : Nat Nat -> Bool  % less than
              min : Nat Nat -> Nat
            VARS
              N M Fuel : Nat
            RULES
              lt (N, d0) -> false
              lt (d0, s (M)) -> true
              lt (s (N), s (M)) -> lt (N, M)
              min (N, M) -> N if lt (N, M) -><- true
              min (N, M) -> M if lt (N, M) ->/<- true
            EVAL
              lt (d0, s (d0))
            END-SPEC
        "#]],
    );
}

#[test]
fn rec_comments_of_removed_rules_stay() {
    check(
        "
        REC-SPEC Example
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          zero : Nat -> Nat
        VARS
          N : Nat
        RULES
          % The base.
          zero(d0) -> d0
          % The step.
          zero(s(N)) -> zero(N)  % counts down
        EVAL
          zero(s(d0))
        END-SPEC
        ",
        ALL,
        expect![[r#"
            REC-SPEC Example
            SORTS
              Nat
            CONS
              d0 : -> Nat
              s : Nat -> Nat
            OPNS
              zero : -> Nat
            VARS
              N : Nat
            RULES
              % The base.
              zero -> d0
              % The step.
              % counts down
            EVAL
              zero
            END-SPEC
        "#]],
    );
}

#[test]
fn line_ends_stay() {
    for end in ["\r\n", "\r"] {
        let text = "(VAR x)\n(RULES\n\tf(0) -> 0\n\tf(s(x)) -> f(x)\n\tg(x) -> c(x, f(x))\n)";
        let erased = "(VAR x)\n(RULES\n\tf -> 0\n\tg(x) -> c(x, f)\n)";
        assert_eq!(erase(&text.replace('\n', end), ALL, Mode::Reduced), erased.replace('\n', end));
    }
}

#[test]
fn no_value_is_put_where_an_eager_run_could_loop_on_it() {
    let rules = "
  wait(red) -> wait(red)
  wait(blue) -> done
  first(x, y) -> x";
    check(
        &format!("(VAR x y)\n(RULES{rules}\n  f(x) -> first(done, wait(x))\n)\n"),
        &["f:1"],
        expect![[r#"
            (VAR x y)
            (RULES
              wait(red) -> wait(red)
              wait(blue) -> done
              first(x) -> x
              f -> first(done)
            )
        "#]],
    );
    check(
        &format!("(VAR x y)\n(RULES{rules}\n  g(x) -> first(done, wait(x))\n  f(x) -> g(x)\n)\n"),
        &["f:1"],
        expect![[r#"
            (VAR x y)
            (RULES
              wait(red) -> wait(red)
              wait(blue) -> done
              first(x) -> x
              g -> first(done)
              f -> g
            )
        "#]],
    );
}

#[test]
fn a_rule_that_takes_over_other_cases_brings_no_loop_to_them() {
    check(
        "(VAR n x y)
(RULES
  f(z, z, y) -> done
  f(z, s(n), y) -> f(z, n, spin)
  f(s(x), n, y) -> f(x, z, y)
  spin -> spin
)
",
        &["f:1"],
        expect![[r#"
            (VAR n x y)
            (RULES
              f -> done
              spin -> spin
            )
        "#]],
    );
}
