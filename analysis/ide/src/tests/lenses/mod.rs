//! The goals of a file, and what running each says.

use expect_test::{Expect, expect};

use super::fixture::Fixture;
use crate::lenses::Run;
use crate::{Cancelled, Location};

fn run(text: &str, cancelled: bool) -> Vec<Result<Option<Run>, Cancelled>> {
    let mut fixture = Fixture::new(text);
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let run =
        |span| snapshot.run(Location { file, span }, Fixture::new(text).workspace, &|| cancelled);
    snapshot.goals(file).into_iter().map(run).collect()
}

fn check(text: &str, expected: Expect) {
    let runs = run(text, false).into_iter().map(|run| run.unwrap().expect("it is a goal"));
    let said = runs.map(|run| format!("{}\n  {}\n", run.title(), run.message()));
    expected.assert_eq(&String::from_iter(said));
}

const REC: &str = "
    //- main.rec
    REC-SPEC Main
    #include \"lists.rec\"
    EVAL
      last(cons(d0, cons(d0, nil)), s(d0))
      half(s(s(s(d0))))
      loop
    END-SPEC
    //- lists.rec
    SORTS
      Nat List
    CONS
      d0 : -> Nat
      s : Nat -> Nat
      nil : -> List
      cons : Nat List -> List
    OPNS
      last : List Nat -> Nat
      half : Nat -> Nat
      loop : -> Nat
    VARS
      N M : Nat
      L : List
    RULES
      last(nil, N) -> N
      last(cons(M, L), N) -> last(L, N)
      half(d0) -> d0
      half(s(s(N))) -> s(half(N))
      loop -> loop
";

const MAUDE: &str = "
    mod M is
      protecting NAT .
      op count : Nat Nat -> Nat .
      op slow : Nat -> Nat .
      op clock : Nat -> Nat [ctor] .
      vars N M : Nat .
      eq count(0, M) = 0 .
      eq count(s N, M) = s count(N, slow(M)) .
      eq slow(N) = N + 1 .
      rl clock(s N) => clock(N) .
    endm
    red count(3, 0) .
    rew [2] clock(5) .
    search clock(2) =>* clock(0) .
";

const CURRY: &str = "
    //- Main.curry
    data Nat = Z | S Nat

    last' :: [a] -> Nat -> Nat
    last' [] n = n
    last' (_ : xs) n = last' xs n

    main :: Nat
    main = last' [Z, Z] (S Z)

    coin = Z
    coin = S Z

    solve = S x =:= S Z where x free
    twice = map S
    third = 1.0 / 3.0
";

#[test]
fn rec_terms_with_an_erasure_in_an_included_file() {
    check(
        REC,
        expect![[r#"
        s(d0) · 3 steps, 1 after erasure
          `last(cons(d0, cons(d0, nil)), s(d0))` gives `s(d0)` in 3 steps. With the unused argument erased, it takes 1 step.
        Stuck at s(half(s(d0))) · 1 step, 1 after erasure
          `half(s(s(s(d0))))` gets stuck at `s(half(s(d0)))` after 1 step. With the unused argument erased, it takes 1 step.
        No value
          `loop` has no value. With the unused argument erased, it has no value.
    "#]],
    );
}

#[test]
fn maude_commands() {
    check(
        MAUDE,
        expect![[r#"
        3 · 10 steps, 4 after erasure
          `count(3, 0)` gives `3` in 10 steps. With the unused argument erased, it takes 4 steps.
        clock(3) · 2 steps, 2 after erasure
          `clock(5)` gives `clock(3)` in 2 steps, and may have other values. With the unused argument erased, it takes 2 steps.
        Not run: of the commands, only `red` and `rew` are modelled
          `search clock(2) =>* clock(0) .` was not run: of the commands, only `red` and `rew` are modelled.
    "#]],
    );
}

#[test]
fn curry_constants() {
    check(
        CURRY,
        expect![[r#"
        S Z · 4 steps, 2 after erasure
          `main` gives `S Z` in 4 steps. With the unused argument erased, it takes 2 steps.
        Z | S Z · 2 steps, 2 after erasure
          `coin` gives `Z`, `S Z` in 2 steps. With the unused argument erased, it takes 2 steps.
        {x = Z} True · 1 step, 1 after erasure
          `solve` gives `{x = Z} True` in 1 step. With the unused argument erased, it takes 1 step.
        Not run: it needs `/`, which is not modelled
          `third` was not run: it needs `/`, which is not modelled.
    "#]],
    );
}

#[test]
fn a_haskell_main_that_prints() {
    check(
        "
        //- Main.hs
        main :: IO ()
        main = do
          let n = 2
          print $ double n
          putStrLn \"done\"

        double n = n + n

        echo = do
          line <- getLine
          putStrLn line
        ",
        expect![[r#"
            4; "done" · 3 steps
              `main` gives `4; "done"` in 3 steps. There is nothing to erase.
            Not run: it needs a `do` that does more than print, which is not modelled
              `echo` was not run: it needs a `do` that does more than print, which is not modelled.
        "#]],
    );
}

#[test]
fn half_typed_code() {
    let text =
        REC.replace("half(d0) -> d0", "half(d0) -> ").replace("      loop\n", "      half(e)\n");
    check(
        &text,
        expect![[r#"
        s(d0) · 3 steps, 1 after erasure
          `last(cons(d0, cons(d0, nil)), s(d0))` gives `s(d0)` in 3 steps. With the unused argument erased, it takes 1 step. The statements that have errors were left out.
        Stuck at s(half(s(d0))) · 1 step, 1 after erasure
          `half(s(s(s(d0))))` gets stuck at `s(half(s(d0)))` after 1 step. With the unused argument erased, it takes 1 step. The statements that have errors were left out.
        Not run: `e` is not declared
          `half(e)` was not run: `e` is not declared.
    "#]],
    );
    check(
        &MAUDE.replace("count(3, 0)", "count(3, )"),
        expect![[r#"
            Not run: it has an error or several readings, or needs declarations that are not modelled
              `count(3, )` was not run: it has an error or several readings, or needs declarations that are not modelled.
            clock(3) · 2 steps
              `clock(5)` gives `clock(3)` in 2 steps, and may have other values. There is nothing to erase. The statements that have errors were left out.
            Not run: of the commands, only `red` and `rew` are modelled
              `search clock(2) =>* clock(0) .` was not run: of the commands, only `red` and `rew` are modelled.
        "#]],
    );
}

#[test]
fn a_cancelled_run_has_no_result() {
    for text in [REC, MAUDE, CURRY] {
        assert!(matches!(run(text, true)[0], Err(Cancelled)));
    }
}

#[test]
fn a_maude_reduction_notices_a_cancellation_midway() {
    let text = "
        //- main.maude
        fmod DOWN is
          pr NAT .
          op down : Nat -> Nat .
          eq down(0) = 0 .
          eq down(s N:Nat) = down(N:Nat) .
        endfm
        red down(100000) .
    ";
    let mut fixture = Fixture::new(text);
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let model = &snapshot.main_program(file).unwrap().model;
    let languages::Evaluator::Interpreter(interpreter) = model.evaluator() else { panic!() };
    let goal = Location { file, span: snapshot.goals(file)[0] };
    let ends = |cancelled| interpreter.run(goal, &|| cancelled).unwrap().rewrites.is_some();
    assert_eq!([false, true].map(ends), [true, false]);
}

#[test]
fn an_edit_outdates_a_run() {
    let mut fixture = Fixture::new(REC);
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let goal = Location { file, span: snapshot.goals(file)[0] };
    let run = snapshot.run(goal, Fixture::new(REC).workspace, &|| false).unwrap().unwrap();
    assert!(run.is_current(&fixture.analyze(), file));
    fixture.edit("s(d0))", "d0)");
    assert!(!run.is_current(&fixture.analyze(), file));
}
