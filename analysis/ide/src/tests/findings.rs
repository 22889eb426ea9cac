//! The verdict on each argument, and the reason where there is no finding.

use expect_test::{Expect, expect};

use super::fixture::{Fixture, argument, name};
use crate::{ArgumentInfo, Assumptions, Settings};

const CONFLUENCE: Assumptions = Assumptions { confluence: true, termination: false };
const TERMINATION: Assumptions = Assumptions { confluence: false, termination: true };

pub fn check(text: &str, expected: Expect) {
    check_assuming(text, Assumptions::default(), expected);
}

fn check_assuming(text: &str, assume: Assumptions, expected: Expect) {
    let mut fixture = Fixture::with(text, Settings { assume, ..Settings::default() });
    let snapshot = fixture.analyze();
    assert_eq!(snapshot.errors(fixture.file, &|_| false), []);
    let line = |info: &ArgumentInfo| {
        let verdict = match info.claim {
            Some(claim) => {
                let words = [claim.method.name(), claim.guarantee_name()].into_iter();
                let words = words.chain(claim.assumes()).chain(info.kept.then_some("kept"));
                format!("REDUNDANT {}", Vec::from_iter(words).join(" "))
            }
            None => snapshot.reason(info.id, fixture.file).to_string(),
        };
        format!("{} {verdict}\n", name(info))
    };
    expected.assert_eq(&String::from_iter(snapshot.arguments(fixture.file).iter().map(line)));
}

#[test]
fn an_argument_that_only_feeds_itself() {
    check(
        "
        (VAR x y z)
        (RULES
          loop(x, y, 0) -> loop(s(x), s(y), s(0))
          loop(x, y, s(z)) -> x
        )
        ",
        expect![[r#"
            loop:1 the rule at line 4 uses `x` in its result
            loop:2 REDUNDANT variable exact
            loop:3 without it and argument 2 of `loop`, `loop(x)` would give `s(x)` by the rule at line 3, and `x` by another
        "#]],
    );
}

#[test]
fn arguments_that_swap_places() {
    check(
        "
        (VAR n x y)
        (RULES
          idle(0, x, y) -> 0
          idle(s(n), x, y) -> s(idle(n, y, x))
          used(0, x, y) -> x
          used(s(n), x, y) -> used(n, y, x)
        )
        ",
        expect![[r#"
            idle:1 without it and 2 other arguments, `idle` would give `s(0)` by the rule at line 4, and `0` by another
            idle:2 REDUNDANT variable exact
            idle:3 REDUNDANT variable exact
            used:1 without it, `used(x, y)` would give `y` by the rule at line 6, and `x` by another
            used:2 the rule at line 5 uses `x` in its result
            used:3 the rule at line 6 passes `y` to argument 2 of `used`
        "#]],
    );
}

#[test]
fn findings_feed_each_other() {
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
        expect![[r#"
            applast:1 REDUNDANT pattern exact
            applast:2 the rule at line 3 uses `z` in its result
            lastnew:1 REDUNDANT variable exact
            lastnew:2 REDUNDANT pattern exact
            lastnew:3 the rule at line 5 uses `z` in its result
        "#]],
    );
}

#[test]
fn a_missing_pattern_is_named() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(s(x))) -> f(x)
        )
        ",
        expect![[r#"
            f:1 there is no rule for `f(s(0))`
        "#]],
    );
}

#[test]
fn cases_that_differ() {
    check(
        "
        (VAR x)
        (RULES
          positive(0) -> false
          positive(s(x)) -> true
        )
        ",
        expect![[r#"
            positive:1 tree automata decide that it is not redundant, as `positive(s(0))` has the value `true`, and `positive(0)` does not
        "#]],
    );
}

#[test]
fn a_tag_is_kept() {
    check(
        "
        (VAR x)
        (RULES
          unwrap(box, x) -> x
        )
        ",
        expect![[r#"
            unwrap:1 `unwrap` matches on `box`, which may be a tag or a guard: its sort is not known to have no other values
            unwrap:2 the rule at line 3 uses `x` in its result
        "#]],
    );
}

#[test]
fn overlapping_rules_whose_critical_pairs_join() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(x)
          f(s(s(x))) -> f(x)
        )
        ",
        expect![[r#"
            f:1 REDUNDANT pattern exact
        "#]],
    );
}

#[test]
fn a_critical_pair_that_does_not_join() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> g(f(x))
          g(x) -> 0
          g(x) -> s(0)
        )
        ",
        expect![[r#"
            f:1 confluence of `g` was not proved, as `g(x)` gives `0` at line 5 and `s(0)` at line 6
            g:1 REDUNDANT variable exact
        "#]],
    );
}

#[test]
fn a_function_with_two_values_flows_in() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(x)
          coin -> 0
          coin -> s(0)
          main -> f(coin)
        )
        ",
        expect![[r#"
            f:1 `coin` at line 7 can flow into it, and may have no single value: confluence of `coin` was not proved, as `coin` gives `0` at line 5 and `s(0)` at line 6
        "#]],
    );
}

#[test]
fn assumed_confluence_is_named() {
    check_assuming(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(x)
          coin -> 0
          coin -> s(0)
          main -> f(coin)
        )
        ",
        CONFLUENCE,
        expect![[r#"
            f:1 REDUNDANT pattern assumed confluence
        "#]],
    );
}

#[test]
fn conditions_that_exclude_each_other() {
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
          even : Nat -> Bool
          bit : Nat -> Nat
          f : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          even(d0) -> true
          even(s(d0)) -> false
          even(s(s(N))) -> even(N)
          bit(N) -> d0 if even(N) -><- true
          bit(N) -> s(d0) if even(N) ->/<- true
          f(d0, M) -> bit(M)
          f(s(N), M) -> f(N, M)
        END-SPEC
        ",
        expect![[r#"
            even:1 without it, `even` would give `false` by the rule at line 17, and `true` by another
            bit:1 the rule at line 19 passes `N` to argument 1 of `even`
            f:1 REDUNDANT pattern exact
            f:2 the rule at line 21 passes `M` to argument 1 of `bit`
        "#]],
    );
}

#[test]
fn conditions_that_may_all_fail() {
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
          even : Nat -> Bool
          bit : Nat -> Nat
          f : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          even(d0) -> true
          even(s(d0)) -> false
          even(s(s(N))) -> even(N)
          bit(N) -> d0 if even(N) -><- true
          f(d0, M) -> M
          f(s(N), M) -> f(N, M)
        EVAL
          f(bit(s(d0)), d0)
        END-SPEC
        ",
        expect![[r#"
            even:1 without it, `even` would give `false` by the rule at line 17, and `true` by another
            bit:1 the rule at line 19 passes `N` to argument 1 of `even`
            f:1 `bit(s(d0))` at line 23 can flow into it, and may have no single value: the conditions of the rules for `bit(_)` may all fail
            f:2 the rule at line 20 uses `M` in its result
        "#]],
    );
}

#[test]
fn a_condition_reads_its_variables() {
    check(
        "
        (VAR x y z)
        (CONDITIONTYPE ORIENTED)
        (RULES
          f(x, y, z) -> x | y == a
        )
        ",
        expect![[r#"
            f:1 the rule at line 4 uses `x` in its result
            f:2 the rule at line 4 tests `y` in a condition
            f:3 REDUNDANT variable exact
        "#]],
    );
}

#[test]
fn termination_by_an_interpretation() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> s(0)
          f(s(0)) -> s(0)
          f(s(s(x))) -> f(f(s(x)))
        )
        ",
        expect![[r#"
            f:1 REDUNDANT pattern exact
        "#]],
    );
}

#[test]
fn a_case_that_never_ends() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(s(s(x)))
        )
        ",
        expect![[r#"
            f:1 termination of `f` was not proved, as nothing was found to shrink in the call `f(s(s(x)))` at line 4
        "#]],
    );
}

#[test]
fn a_partial_function_elsewhere_weakens_the_guarantee() {
    check(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(x)
          pred(s(x)) -> x
        )
        ",
        expect![[r#"
            f:1 REDUNDANT pattern on-values
            pred:1 the rule at line 5 uses `x` in its result
        "#]],
    );
}

#[test]
fn a_partial_function_that_flows_in() {
    check(
        "
        (VAR x y)
        (RULES
          count(0) -> 0
          count(s(x)) -> count(x)
          pred(s(x)) -> x
          via(y) -> count(y)
          go(x) -> via(pred(x))
        )
        ",
        expect![[r#"
            count:1 `pred(x)` at line 7 can flow into it, and may have no single value: there is no rule for `pred(0)`
            pred:1 the rule at line 5 uses `x` in its result
            via:1 `pred(x)` at line 7 can flow into it, and may have no single value: there is no rule for `pred(0)`
            go:1 the rule at line 7 passes `x` to argument 1 of `pred`
        "#]],
    );
}

#[test]
fn a_non_linear_rule_costs_only_what_it_affects() {
    check(
        "
        (VAR u v x y)
        (RULES
          same(x, x) -> true
          f(a, y) -> a
          test(u, v) -> same(f(b, u), f(b, v))
          first(x, y) -> x
          empty(nil) -> nil
          empty(cons(x, y)) -> empty(y)
        )
        ",
        expect![[r#"
            same:1 the rule at line 3 compares it, as `x` occurs twice on the left
            same:2 the rule at line 3 compares it, as `x` occurs twice on the left
            f:1 there is no rule for `f(b, _)`
            f:2 calls of `f` can be compared unevaluated at line 3
            test:1 the rule at line 5 passes `u` to argument 2 of `f`
            test:2 the rule at line 5 passes `v` to argument 2 of `f`
            first:1 the rule at line 6 uses `x` in its result
            first:2 REDUNDANT variable exact
            empty:1 REDUNDANT pattern exact
        "#]],
    );
}

#[test]
fn a_left_side_that_looks_inside_a_call() {
    check(
        "
        (VAR x y)
        (RULES
          f(a, x) -> g(f(b, x))
          g(f(b, x)) -> x
          first(x, y) -> x
        )
        ",
        expect![[r#"
            f:1 there is no rule for `f(b, _)`
            f:2 the rule at line 4 uses `x` in its result
            g:1 the rule at line 4 uses `x` in its result
            first:1 the rule at line 5 uses `x` in its result
            first:2 REDUNDANT variable exact
        "#]],
    );
}

#[test]
fn a_commutative_function_has_no_fixed_places() {
    check(
        "
        (format ETRS)
        (fun pick 2 :theory C)
        (fun first 2)
        (rule (pick x y) x)
        (rule (first x y) x)
        ",
        expect![[r#"
            pick:1 the theory has axioms for `pick`
            pick:2 the theory has axioms for `pick`
            first:1 the rule at line 5 uses `x` in its result
            first:2 REDUNDANT variable exact
        "#]],
    );
}

#[test]
fn equations_read_arguments() {
    check(
        "
        (VAR x y)
        (THEORY (EQUATIONS f(x, y) == f(y, x)))
        (RULES
          f(x, y) -> x
          first(x, y) -> x
        )
        ",
        expect![[r#"
            f:1 the theory has axioms for `f`
            f:2 the theory has axioms for `f`
            first:1 the rule at line 5 uses `x` in its result
            first:2 REDUNDANT variable exact
        "#]],
    );
}

#[test]
fn a_relative_rule_is_a_rule() {
    check(
        "
        (VAR x y)
        (RULES
          f(x, y) -> x
          f(x, y) ->= y
        )
        ",
        expect![[r#"
            f:1 the rule at line 3 uses `x` in its result
            f:2 the rule at line 4 uses `y` in its result
        "#]],
    );
}

#[test]
fn a_call_in_a_frozen_argument_stays_a_call() {
    check(
        "
        (format CSTRS)
        (fun z 0 :replacement-map ())
        (fun s 1 :replacement-map (1))
        (fun f 1 :replacement-map ())
        (fun id 1 :replacement-map (1))
        (fun main 0 :replacement-map ())
        (rule (f z) z)
        (rule (f (s x)) z)
        (rule (id x) x)
        (rule main (f (id z)))
        ",
        expect![[r#"
            f:1 `(id z)` at line 10 can flow into it, and may have no single value: a call of `id` can stay unevaluated in a frozen argument
            id:1 the rule at line 9 uses `x` in its result
        "#]],
    );
}

#[test]
fn a_call_in_an_active_argument_becomes_a_value() {
    check(
        "
        (format CSTRS)
        (fun z 0 :replacement-map ())
        (fun s 1 :replacement-map (1))
        (fun f 1 :replacement-map (1))
        (fun id 1 :replacement-map (1))
        (fun main 0 :replacement-map ())
        (rule (f z) z)
        (rule (f (s x)) z)
        (rule (id x) x)
        (rule main (f (id z)))
        ",
        expect![[r#"
            f:1 REDUNDANT pattern exact
            id:1 the rule at line 9 uses `x` in its result
        "#]],
    );
}

#[test]
fn a_stream_has_no_value_and_is_still_read() {
    check(
        "
        (VAR x xs)
        (RULES
          from(x) -> cons(x, from(s(x)))
          head(cons(x, xs)) -> x
        )
        ",
        expect![[r#"
            from:1 the rule at line 3 uses `x` in its result
            head:1 the rule at line 4 uses `x` in its result
        "#]],
    );
}

#[test]
fn a_function_that_never_returns() {
    check(
        "
        (VAR x y)
        (RULES
          spin(0, y) -> spin(s(0), y)
          spin(s(x), y) -> spin(x, y)
        )
        ",
        expect![[r#"
            spin:1 no call of `spin` ever reaches a constructor, and there only an argument that no rule looks at is reported
            spin:2 REDUNDANT variable exact
        "#]],
    );
}

#[test]
fn assumed_termination_is_named() {
    check_assuming(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(s(s(x)))
        )
        ",
        TERMINATION,
        expect![[r#"
            f:1 REDUNDANT pattern assumed termination
        "#]],
    );
}

#[test]
fn assuming_confluence_does_not_give_termination() {
    check_assuming(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(s(s(x)))
        )
        ",
        CONFLUENCE,
        expect![[r#"
            f:1 termination of `f` was not proved, as nothing was found to shrink in the call `f(s(s(x)))` at line 4
        "#]],
    );
}

#[test]
fn what_is_proved_is_not_assumed() {
    check_assuming(
        "
        (VAR x)
        (RULES
          f(0) -> 0
          f(s(x)) -> f(x)
        )
        ",
        Assumptions { confluence: true, termination: true },
        expect![[r#"
            f:1 REDUNDANT pattern exact
        "#]],
    );
}

#[test]
fn a_keep_comment_names_one_argument() {
    check(
        "
        (VAR x y z)
        (COMMENT redarg: keep f:3)
        (RULES
          f(x, y, z) -> x
        )
        ",
        expect![[r#"
            f:1 the rule at line 4 uses `x` in its result
            f:2 REDUNDANT variable exact
            f:3 REDUNDANT variable exact kept
        "#]],
    );
}

/// The paper's Pattern Case would report the argument: its cases join, but only through rules
/// that read it.
#[test]
fn a_join_that_leans_on_the_argument() {
    let mut fixture = Fixture::new(
        "
        (VAR x)
        (RULES
          f(x, A) -> f(h(x), B)
          f(s(x), B) -> not(f(x, A))
          f(0, B) -> true
          h(0) -> s(s(0))
          h(s(x)) -> 0
          not(true) -> false
          not(false) -> true
        )
        ",
    );
    let snapshot = fixture.analyze();
    let values = |term| snapshot.evaluate(fixture.file, None, term).unwrap().values;
    assert_eq!(values("f(0, B)"), ["true"]);
    assert_eq!(values("f(s(s(0)), B)"), ["false"]);
    assert_eq!(argument(&snapshot, fixture.file, "f:1").claim, None);
}

#[test]
fn a_function_with_too_many_arguments_names_the_limit() {
    let verdicts = |arity: usize| {
        let names = Vec::from_iter((0..arity).map(|number| format!("x{number}")));
        let text = format!("(VAR {}) (RULES f({}) -> a)", names.join(" "), names.join(", "));
        let mut fixture = Fixture::new(&text);
        let snapshot = fixture.analyze();
        let (file, first) = (fixture.file, argument(&snapshot, fixture.file, "f:1"));
        (
            snapshot.findings(file).len(),
            first.claim.is_none().then(|| snapshot.reason(first.id, file)),
        )
    };
    assert_eq!(verdicts(1_000).0, 1_000);
    let (findings, reason) = verdicts(1_001);
    assert_eq!(findings, 0);
    assert_eq!(
        reason.unwrap().to_string(),
        "`f` has more than the 1000 arguments that are analysed"
    );
}
