//! Definition, references, highlights, symbols, folding, links and semantic tokens.

use expect_test::expect;

use super::{check, samples};
use crate::tests::fixture::Fixture;

#[test]
fn a_call_leads_to_the_declaration_and_that_to_the_first_rule() {
    check::definition(
        &samples::siblings("EVAL i$0d(zero)", ""),
        expect![[r#"
            lib.rec:3: OPNS «id» : Nat -> Nat
        "#]],
    );
    check::definition(
        "(format TRS)\n(fun $0f 1)\n(rule (f x) x)\n",
        expect![[r#"
            main.ari:3: (rule («f» x) x)
        "#]],
    );
}

#[test]
fn without_declarations_the_first_rule_or_use_stands_in() {
    check::definition(
        "(VAR x)\n(RULES\n  main -> f$0(a)\n  f(a) -> a\n  f(x) -> x\n)\n",
        expect![[r#"
            main.trs:4: «f»(a) -> a
        "#]],
    );
    check::definition(
        "(VAR x)\n(RULES\n  main -> f(a)\n  f($0a) -> a\n)\n",
        expect![[r#"
            main.trs:3: main -> f(«a»)
        "#]],
    );
}

#[test]
fn an_undeclared_variable_belongs_to_its_rule() {
    check::highlights(
        "(format TRS)\n(fun f 2)\n(rule (f x x) x)\n(rule (f x y) (f y $0x))\n",
        expect![[r#"
            main.ari:4: (rule (f «x» y) (f y x)) Declaration
            main.ari:4: (rule (f x y) (f y «x»)) Use
        "#]],
    );
}

#[test]
fn of_very_many_highlights_those_around_the_cursor_are_given() {
    let rules = "  f(a) -> a\n".repeat(1_500);
    let mut fixture = Fixture::new(&format!("(RULES\n{rules}  g -> $0a\n{rules})\n"));
    let (cursor, snapshot) = (fixture.cursor.unwrap(), fixture.analyze());
    let highlights = snapshot.highlights(fixture.file, cursor);
    assert_eq!((highlights.len(), highlights[1_000].0.start()), (2_000, cursor));
    let references =
        check::survey(&fixture, &snapshot).references(fixture.file, cursor, true).unwrap();
    assert_eq!(references[0].items.len(), 6_001);
}

#[test]
fn a_sort_and_an_operator_may_share_a_name() {
    check::references(
        "(format MSTRS)\n(sort a)\n(fun a $0a)\n(fun f (-> a a))\n(rule (f a) a)\n",
        expect![[r#"
            main.ari:2: (sort «a»)
            main.ari:3: (fun a «a»)
            main.ari:4: (fun f (-> «a» a))
            main.ari:4: (fun f (-> a «a»))
        "#]],
    );
}

#[test]
fn references_reach_the_files_that_share_an_include() {
    check::references(
        &samples::siblings("EVAL $0id(zero)", "EVAL id(id(zero))"),
        expect![[r#"
            a.rec:3: EVAL «id»(zero)
            b.rec:3: EVAL «id»(id(zero))
            b.rec:3: EVAL id(«id»(zero))
            lib.rec:3: OPNS «id» : Nat -> Nat
            lib.rec:5: RULES «id»(N) -> N
        "#]],
    );
}

#[test]
fn a_fragment_leads_to_the_declaration_of_each_includer() {
    check::definition(
        r#"
        //- rules.rec
        $0f(c) -> c
        //- a.rec
        REC-SPEC A SORTS S CONS c : -> S
        OPNS f : S -> S
        RULES #include "rules.rec"
        //- b.rec
        REC-SPEC B SORTS T CONS c : -> T
        OPNS f : T -> T
        RULES #include "rules.rec"
        "#,
        expect![[r#"
            a.rec:2: OPNS «f» : S -> S
            b.rec:2: OPNS «f» : T -> T
        "#]],
    );
}

#[test]
fn names_are_followed_in_a_broken_rule_and_past_a_missing_include() {
    check::highlights(
        "(VAR x)\n(RULES\n  f(s(x)) -> g($0f(x),\n  f(z) -> z\n)\n",
        expect![[r#"
            main.trs:3: «f»(s(x)) -> g(f(x), Definition
            main.trs:3: f(s(x)) -> g(«f»(x), Use
            main.trs:4: «f»(z) -> z Definition
        "#]],
    );
    check::definition(
        "REC-SPEC A\n#include \"gone.rec\"\nSORTS S\nCONS c : -> S\nEVAL $0c\nEND-SPEC\n",
        expect![[r#"
            main.rec:4: CONS «c» : -> S
        "#]],
    );
    check::definition(
        "(format TRS)\n(fun f\n(rule ($0f x) x)\n",
        expect![[r#"
            main.ari:2: (fun «f»
        "#]],
    );
}

#[test]
fn an_include_leads_to_its_file() {
    check::links(
        samples::REC,
        expect![[r#"
            main.rec:2: #include "«lib.rec»" => lib.rec
        "#]],
    );
    check::definition(
        "//- a.rec\nREC-SPEC A : Li$0b\nEND-SPEC\n//- lib.rec\nREC-SPEC Lib\nEND-SPEC\n",
        expect![[r#"
            lib.rec:1: «»REC-SPEC Lib
        "#]],
    );
}

#[test]
fn symbols() {
    check::symbols(
        samples::WST,
        expect![[r#"
            variable x 1-1: x
            variable xs 1-1: xs
            variable y 1-1: y
            constructor plus 2-2: plus(_, _)
            function size 5-6: size(_, y)
            constructor nil 5-5: nil
            constructor zero 5-5: zero
            constructor cons 6-6: cons(_, _)
            constructor s 6-6: s(_)
            function pick 7-7: pick(x, y)
            function idle 8-8: idle(x)
        "#]],
    );
    check::symbols(
        samples::ARI,
        expect![[r#"
            sort Nat 2-2: Nat
            constructor 0 3-3: (fun |0| Nat)
            constructor s 4-4: (fun s (-> Nat Nat))
            function first 5-5: (fun first (-> Nat Nat Nat))
        "#]],
    );
    check::symbols(
        samples::REC,
        expect![[r#"
            function first 4-4: first : Nat Nat -> Nat
            variable N 6-6: N : Nat
            variable M 6-6: M : Nat
        "#]],
    );
}

#[test]
fn a_search_for_symbols_covers_files_that_are_not_open() {
    check::workspace_symbols(
        "
        //- main.trs
        (RULES plus(a) -> a)
        //- deep/other.ari
        (format TRS)
        (fun minus 1) ; not plus
        (fun surPlus 1)
        ",
        "plus",
        expect![[r#"
            main.trs:1: (RULES «plus»(a) -> a)
            other.ari:3: (fun «surPlus» 1)
        "#]],
    );
}

#[test]
fn folds() {
    check::folds(
        samples::WST,
        expect![[r#"
            3-9 Code
            5-6 Code
        "#]],
    );
    check::folds(
        samples::ARI,
        expect![[r#"
            2-5 Code
            7-8 Code
        "#]],
    );
    check::folds(
        "
        REC-SPEC A
        % one
        % two
        SORTS S % three
        % four
        CONS c : -> S
        OPNS f : S -> S
        RULES
          f(c) ->
            c
          f(f(c)) -> c
        END-SPEC
        ",
        expect![[r#"
            2-3 Comment
            8-11 Code
            9-11 Code
        "#]],
    );
}

#[test]
fn semantic_tokens() {
    check::semantic_tokens(
        samples::WST,
        expect![[r#"
            (VAR x·v xs·v y·v)
            (THEORY (AC plus·c))
            (RULES
              (COMMENT the größe of a list)
              size·f(nil·c, y·v) -> zero·c
              size·f(cons·c(x·v, xs·v), y·v) -> s·c(size·f(xs·v, y·v))
              pick·f(x·v,y·v)->x·v | size·f(x·v, y·v) == plus·c(zero·c, zero·c)
              idle·f(x·v) -> zero·c
            )
            (STRATEGY CONTEXTSENSITIVE (cons·c 1))
            (COMMENT redarg: keep pick:2)
        "#]],
    );
    check::semantic_tokens(
        samples::ARI,
        expect![[r#"
            (format MSTRS)
            (sort Nat·s)
            (fun |0|·c Nat·s) ; größe
            (fun s·c (-> Nat·s Nat·s))
            (fun first·f (-> Nat·s Nat·s Nat·s) :replacement-map (1 2))
            ; redarg: keep first:2
            (rule (first·f |0|·c y·v) |0|·c)
            (rule (first·f (s·c x·v) y·v) (s·c (first·f x·v y·v)))
        "#]],
    );
    check::semantic_tokens(
        samples::REC,
        expect![[r#"
            REC-SPEC Main
            #include "lib.rec"
            OPNS
              first·f : Nat·s Nat·s -> Nat·s % größe
            VARS
              N·v M·v : Nat·s
            RULES
              first·f(zero·c, M·v) -> zero·c
              first·f(s·c(N·v), M·v) -> s·c(first·f(N·v, M·v)) if N·v ->/<- zero·c
            EVAL
              first·f(s·c(zero·c), zero·c)
            END-SPEC
        "#]],
    );
}
