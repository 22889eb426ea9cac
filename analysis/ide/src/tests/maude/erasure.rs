//! The text after an erasure.

use expect_test::expect;

use crate::tests::erasure::{ALL, check, erase};
use crate::tests::fixture::{Fixture, argument};
use crate::{Fixer, Mode};

#[test]
fn a_declaration_its_equations_and_a_command() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op count : Nat Nat -> Nat [strat (1 2 0)] .
          eq count(0, M) = 0 .
          eq count(s N, M) = s count(N, s M) .
        endfm
        red count(3, 0) .
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              op count : Nat -> Nat [strat (1 0)] .
              eq count(0) = 0 .
              eq count(s N) = s count(N) .
            endfm
            red count(3) .
        "#]],
    );
}

#[test]
fn a_mixfix_name_loses_its_underscore() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op sum_logging_ : Nat Nat -> Nat .
          eq sum 0 logging M = 0 .
          eq sum (s N) logging M = N + (sum N logging (M + 1)) .
        endfm
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              op sum_ : Nat -> Nat .
              eq sum 0 = 0 .
              eq sum (s N) = N + (sum N) .
            endfm
        "#]],
    );
}

#[test]
fn comments_stay() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op f : Nat   --- the result
                 Nat   --- ignored
              -> Nat .
          eq f(N, ***( spare ) M) = N . *** f(N, M)
        endfm
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              op f : Nat   --- the result
                        --- ignored
                  -> Nat .
              eq f(N ***( spare ) ) = N . *** f(N, M)
            endfm
        "#]],
    );
}

#[test]
fn names_that_change_alike_keep_their_ops_line() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          ops f g : Nat Nat -> Nat .
          eq f(N, M) = N .
          eq g(N, M) = s N .
        endfm
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              ops f g : Nat -> Nat .
              eq f(N) = N .
              eq g(N) = s N .
            endfm
        "#]],
    );
}

#[test]
fn an_ops_line_is_split() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          ops f g : Nat Nat -> Nat [memo] . --- both are cached
          eq f(N, M) = N .
          eq g(N, M) = N + M .
        endfm
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              op f : Nat -> Nat [memo] .
              op g : Nat Nat -> Nat [memo] . --- both are cached
              eq f(N) = N .
              eq g(N, M) = N + M .
            endfm
        "#]],
    );
}

#[test]
fn a_split_copies_no_comment() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          ops f g : Nat --- the first
                    Nat ***( the second ) -> Nat .
          eq f(N, M) = N .
          eq g(N, M) = N + M .
        endfm
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              op f : Nat -> Nat .
              op g : Nat --- the first
                        Nat ***( the second ) -> Nat .
              eq f(N) = N .
              eq g(N, M) = N + M .
            endfm
        "#]],
    );
}

#[test]
fn a_split_leaves_each_comment_with_its_name() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          ops f --- the first
              g --- the sum
            : Nat Nat -> Nat .
          eq f(N, M) = N .
          eq g(N, M) = N + M .
        endfm
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              op f : Nat -> Nat . --- the first
              op g --- the sum
                : Nat Nat -> Nat .
              eq f(N) = N .
              eq g(N, M) = N + M .
            endfm
        "#]],
    );
}

#[test]
fn a_kept_argument_stays_and_its_comment_follows() {
    check(
        "
        fmod M is
          protecting NAT .
          vars N M : Nat .
          --- redarg: keep f:3
          op f : Nat Nat Nat -> Nat .
          eq f(N, M, K:Nat) = M .
        endfm
        ",
        ALL,
        expect![[r#"
            fmod M is
              protecting NAT .
              vars N M : Nat .
              --- redarg: keep f:2
              op f : Nat Nat -> Nat .
              eq f(M, K:Nat) = M .
            endfm
        "#]],
    );
}

#[test]
fn every_file_changes() {
    check(
        "
        //- main.maude
        load part
        red f(1, 2) .
        //- part.maude
        fmod M is
          protecting NAT .
          vars N M : Nat .
          op f : Nat Nat -> Nat .
          eq f(N, M) = N .
        endfm
        ",
        ALL,
        expect![[r#"
            //- main.maude
            load part
            red f(1) .
            //- part.maude
            fmod M is
              protecting NAT .
              vars N M : Nat .
              op f : Nat -> Nat .
              eq f(N) = N .
            endfm
        "#]],
    );
}

#[test]
fn a_new_line_ends_as_the_others_do() {
    let lines = |declarations, left| {
        format!(
            "fmod M is\r\n\tpr NAT .\r\n\t{declarations}\r\n\tvars N M : Nat .\r\n\
             \teq {left} = N .\r\n\teq g(N, M) = N + M .\r\nendfm\r\n"
        )
    };
    assert_eq!(
        erase(&lines("ops f g : Nat Nat -> Nat .", "f(N, M)"), ALL, Mode::Reduced),
        lines("op f : Nat -> Nat .\r\n\top g : Nat Nat -> Nat .", "f(N)")
    );
}

#[test]
fn no_fix_is_promised_where_two_instances_would_become_one_constant() {
    let mut fixture = Fixture::new(
        "
        fmod PRICE{X :: TRIV} is
          protecting NAT .
          op price : X$Elt -> Nat .
          eq price(E:X$Elt) = 1 .
        endfm
        fmod SHOP is
          protecting PRICE{Nat} + PRICE{Bool} .
        endfm
        ",
    );
    let (snapshot, file) = (fixture.analyze(), fixture.file);
    let (id, mut fixer) = (argument(&snapshot, file, "price:1").id, Fixer::new(&snapshot, file));
    assert!(fixer.has_fix(id, Mode::Reduced).is_err());
    assert!(fixer.erase(&[id], Mode::Reduced).is_err());
}
