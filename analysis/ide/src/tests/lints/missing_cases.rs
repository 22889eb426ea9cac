//! Each example shows what is reported, and the lines that the fixes add or change.

use expect_test::{Expect, expect};

use super::{described, lints};
use crate::{Location, Settings, TextEdit};

fn check(text: &str, expected: Expect) {
    let settings =
        Settings { missing_cases: Some(true), overlaps: Some(false), ..Settings::default() };
    let (snapshot, file, found) = lints(text, &settings);
    let (mut said, source) = (described(&snapshot, file, &found), snapshot.file(file));
    for diagnostic in &found {
        let Some((_, fix)) = snapshot.add_missing_cases(Location { file, span: diagnostic.span })
        else {
            said += "no fix\n";
            continue;
        };
        let fixed = TextEdit::apply(&fix.edits[0].1, source.text());
        let new = fixed.lines().filter(|line| source.text().lines().all(|old| old != *line));
        said.extend(new.map(|line| format!("+{line}\n")));

        let (after, file, left) = lints(&format!("//- {}\n{fixed}", source.name()), &settings);
        assert_eq!(after.errors(file, &|_| false), [], "in\n{fixed}");
        assert_eq!(left.len(), found.len() - 1, "in\n{fixed}");
    }
    expected.assert_eq(&said);
}

#[test]
fn wst_declares_the_variables_that_it_lacks() {
    check(
        "
        (VAR x)
        (RULES
          and(true, x) -> x
          null(nil) -> true
          main -> and(false, null(cons(true, nil)))
        )
        ",
        expect![[r#"
            and(true, x): There is no rule for `and(false, _)`
            null(nil): There is no rule for `null(cons(_, _))`
            +  and(false, x) -> and(false, x)
            +(VAR x x1)
            +  null(cons(x, x1)) -> null(cons(x, x1))
        "#]],
    );
    check(
        "(RULES f(a) -> b  main -> f(c(a)))",
        expect![[r#"
        f(a): There is no rule for `f(c(_))`
        +(VAR x1)
        +(RULES f(a) -> b
        +       f(c(x1)) -> f(c(x1))  main -> f(c(a)))
    "#]],
    );
}

#[test]
fn ari_needs_no_declarations() {
    check(
        "
        (format TRS)
        (fun |0| 0) (fun s 1) (fun le 2) (fun true 0)
        (rule (le |0| y) true)
        (rule (le (s x) (s y)) (le x y)) ; Strips both.
        ",
        expect![[r#"
            (le |0| y): There is no rule for `(le (s _) |0|)`
            +(rule (le (s y) |0|) (le (s y) |0|))
        "#]],
    );
}

const REC: &str = "
    REC-SPEC Main
    SORTS Nat List
    CONS
      d0 : -> Nat
      s : Nat -> Nat
      nil : -> List
      cons : Nat List -> List
    OPNS
      half : Nat -> Nat
      size : List -> Nat
      same : Nat Nat -> Nat
      later : Nat -> Nat
    VARS
      N : Nat
    RULES
      half(d0) -> d0
      half(s(s(N))) -> s(half(N))
      size(nil) -> d0
      same(N, N) -> N if half(N) -><- d0
    END-SPEC
";

#[test]
fn rec_trusts_conditions_and_ignores_operations_without_rules() {
    check(
        REC,
        expect![[r#"
        half(d0): There is no rule for `half(s(d0))`
        size(nil): There is no rule for `size(cons(_, _))`
        +  half(s(d0)) -> half(s(d0)) if d0 ->/<- d0
        +  X1 : List
        +  size(cons(N, X1)) -> size(cons(N, X1)) if N ->/<- N
    "#]],
    );
}

#[test]
fn a_broken_rule_may_be_the_missing_one() {
    let text = REC.replace("size(nil) -> d0", "half(s(d0)) ->");
    assert_eq!(lints(&text, &Settings::default()).2, []);
}

#[test]
fn another_includer_may_add_the_missing_rule() {
    let fragment = "//- lib.rec\nSORTS B\nCONS\n t : -> B\n f : -> B\nOPNS\n not : B -> B\nRULES\n not(t) -> f\n";
    let includer = |rules| {
        format!(
            "{fragment}//- a.rec\nREC-SPEC A\n#include \"lib.rec\"\nEND-SPEC\n//- b.rec\nREC-SPEC B\n#include \"lib.rec\"\n{rules}END-SPEC\n"
        )
    };
    assert_eq!(lints(&includer(""), &Settings::default()).2.len(), 1);
    assert_eq!(lints(&includer("not(f) -> t\n"), &Settings::default()).2, []);
}

#[test]
fn maude_respects_sorts_axioms_and_owise() {
    check(
        "
        fmod M is
          protecting NAT .
          sorts Tree Even Odd Parity .
          subsorts Even Odd < Parity .
          op leaf : -> Tree [ctor] .
          op _^_ : Tree Tree -> Tree [ctor] .
          op z : -> Even [ctor] .
          op up : Even -> Odd [ctor] .
          op up : Odd -> Even [ctor] .
          ops size isLeaf : Tree -> Nat .
          ops half pred : Nat -> Nat .
          op partial : Nat ~> Nat .
          op positive : NzNat -> Nat .
          op pairs : Even -> Nat .
          op both : Nat Nat -> Nat [comm] .
          var T : Tree .
          vars N M : Nat .
          eq size(leaf) = 1 . --- One.
          eq isLeaf(leaf) = 1 .
          eq isLeaf(T) = 0 [owise] .
          eq half(0) = 0 .
          eq half(s s N) = s half(N) .
          eq pred(0) = 0 .
          eq pred(P:NzNat) = sd(P:NzNat, 1) .
          eq partial(s N) = N .
          eq positive(s N) = N .
          eq pairs(z) = 0 .
          eq pairs(up(up(E:Even))) = s pairs(E:Even) .
          eq both(0, N) = 0 .
          eq both(s N, s M) = 1 .
        endfm
        ",
        expect![[r#"
            size(leaf): There is no equation for `size(_ ^ _)`
            half(0): There is no equation for `half(1)`
            +  eq size(T ^ X1:Tree) = size(T ^ X1:Tree) [nonexec] .
            +  eq half(1) = half(1) [nonexec] .
        "#]],
    );
}

#[test]
fn haskell_keeps_the_layout() {
    check(
        "
        //- A.hs
        data Colour = Red | Green | Blue | Black | White

        name Red = 1 -- The only one.

        total xs = go xs
          where go (x : rest)
                  | x > 0 = x + go rest

        (x : _) +++ True = x
          where unused = 0

        inline = let f True = 1 in f False

        number 0 = True
        number n@1 = False
        ",
        expect![[r#"
            name Red: There is no equation for `name Green`, `name Blue`, `name Black` and 1 more
            go (x : rest): There is no equation for `go []`
            (x : _) +++ True: There is no equation for `[] +++ _` and `(_ : _) +++ False`
            f True: There is no equation for `f False`
            +name Green = undefined
            +name Blue = undefined
            +name Black = undefined
            +name White = undefined
            +        go [] = undefined
            +[] +++ _ = undefined
            +(_ : _) +++ False = undefined
            no fix
        "#]],
    );
}

#[test]
fn curry_fails_and_literate_code_keeps_its_marks() {
    check(
        "//- A.lcurry\nThe first.\r\n\r\n> first (Just x, _) = x\r\n",
        expect![[r#"
        first (Just x, _): There is no rule for `first (Nothing, _)`
        +> first (Nothing, _) = failed
    "#]],
    );
    check(
        "//- A.hs\nimport Prelude hiding (undefined)\nf True = 1\n",
        expect![[r#"
        f True: There is no equation for `f False`
        no fix
    "#]],
    );
}
