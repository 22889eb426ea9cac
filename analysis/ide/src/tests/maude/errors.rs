//! What is said while a statement is half typed. `other` depends on none, and keeps its finding.

use expect_test::expect;

use crate::tests::errors::check;

#[test]
fn a_lost_period() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = N
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = N
               |                    ^ expected ` .` after this
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_lost_period_before_the_end() {
    check(
        "
        fmod M is
          protecting NAT .
          op first : Nat Nat -> Nat .
          eq first(N:Nat, M:Nat) = N:Nat
        endfm
        ",
        expect![[r#"
             4 |   eq first(N:Nat, M:Nat) = N:Nat
               |                            ^^^^^ expected ` .` after this
            findings: []
        "#]],
    );
}

#[test]
fn a_lost_period_after_a_declaration() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          op third : Nat -> Nat
          eq first(N, M) = third(N) .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   op third : Nat -> Nat
               |                     ^^^ expected ` .` after this
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_lost_period_after_a_command() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = N .
          eq other(N, M) = N .
        endfm
        red first(1, 2)
        red other(1, 2) .
        ",
        expect![[r#"
             8 | red first(1, 2)
               |               ^ expected ` .` after this
            findings: []
        "#]],
    );
}

#[test]
fn an_unclosed_bracket() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = s(N .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = s(N .
               |                     ^ this bracket is never closed
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_bracket_too_many() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = s(N)) .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = s(N)) .
               |                        ^ this bracket closes none
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_unclosed_comment() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = N .
          eq other(N, M) = N .
        endfm
        *** (see below
        red first(1, 2) .
        ",
        expect![[r#"
             8 | *** (see below
               | ^^^ this comment starts with a bracket that is never closed
            findings: [first:2, other:2]
        "#]],
    );
}

#[test]
fn no_right_side_yet() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) .
          eq first(0, M) = .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) .
               |                ^ expected `=` and a right side after this
             6 |   eq first(0, M) = .
               |                  ^ expected more of the term after this
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_operator_without_its_last_argument() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = N + .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = N + .
               |                      ^ expected more of the term after this
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_undeclared_name() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = frist(M, N) .
          eq first(0, K) = 0 .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = frist(M, N) .
               |                    ^^^^^ `frist` is not declared; did you mean `first`?
             6 |   eq first(0, K) = 0 .
               |               ^ `K` is not declared
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_undeclared_sort() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          op third : Nta -> Nat .
          var L : List .
          eq third(N) = N .
          eq first(N, L) = N .
          eq first(N, K:Natt) = N .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   op third : Nta -> Nat .
               |              ^^^ the sort `Nta` is not declared; did you mean `Nat`?
             6 |   var L : List .
               |           ^^^^ the sort `List` is not declared
             9 |   eq first(N, K:Natt) = N .
               |               ^^^^^^ the sort `Natt` is not declared; did you mean `Nat`?
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_literal_without_its_module() {
    check(
        r#"
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = "none" .
          eq other(N, M) = N .
        endfm
        "#,
        expect![[r#"
             5 |   eq first(N, M) = "none" .
               |                    ^^^^^^ `"none"` is a literal of a module that is not imported
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_wrong_arity() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = s first(N) .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = s first(N) .
               |                      ^^^^^ `first` takes 2 arguments, but has 1 here
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_wrong_kind() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = first(true, M) .
          eq first(0, M) = false .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = first(true, M) .
               |                          ^^^^ expected sort `Nat`, but this has kind `[Bool]`
             6 |   eq first(0, M) = false .
               |                    ^^^^^ the left side has kind `[Nat]`, but this has kind `[Bool]`
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_wrong_kind_in_mixfix_form() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = N + true .
          eq first(N, 0) = (N > 0) + 1 .
          eq first(N, 1) = N N .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = N + true .
               |                        ^^^^ expected kind `[Nat]`, but this has kind `[Bool]`
             6 |   eq first(N, 0) = (N > 0) + 1 .
               |                    ^^^^^^^ expected kind `[Nat]`, but this has kind `[Bool]`
             7 |   eq first(N, 1) = N N .
               |                      ^ no reading of the text before `N` can go on with it
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_condition_without_its_keyword() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = N if N > 0 .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, M) = N if N > 0 .
               |                      ^^ an equation with a condition starts with `ceq`
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_keyword_without_its_condition() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          ceq first(N, M) = N .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   ceq first(N, M) = N .
               |                     ^ expected `if` after this, as `ceq` has a condition
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_unbound_variable() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, 0) = M .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   eq first(N, 0) = M .
               |                    ^ `M` is used before it is bound; if that is meant, add `[nonexec]`
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_missing_endfm() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = N .
          eq other(N, M) = N .
        red first(1, 2) .
        ",
        expect![[r#"
             1 | fmod M is
               | ^^^^ expected `endfm` to close this
            findings: [first:2, other:2]
        "#]],
    );
}

#[test]
fn a_missing_load_silences_everything() {
    check(
        "
        load lists
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          protecting LISTS .
          eq first(N, M) = size(N) .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             1 | load lists
               |      ^^^^^ cannot load `lists`: there is no such file beside this one, in Maude's library or in an include folder
            findings: []
        "#]],
    );
}

#[test]
fn an_error_in_a_loaded_file_shows_at_the_load() {
    check(
        "
        //- main.maude
        load part
        red other(1, 2) .
        //- part.maude
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          eq first(N, M) = K .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             1 | load part
               |      ^^^^ in part.maude:5:20: `K` is not declared
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_unknown_module() {
    check(
        r#"
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          protecting STRNG .
          eq first(N, M) = length("a") .
          eq other(N, M) = N .
        endfm
        "#,
        expect![[r#"
             5 |   protecting STRNG .
               |              ^^^^^ the module `STRNG` is not declared; did you mean `STRING`?
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_unknown_view() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          protecting LIST{Natt} .
          eq first(N, M) = size(N N) .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             5 |   protecting LIST{Natt} .
               |                   ^^^^ the view `Natt` is not declared; did you mean `Nat`?
            findings: [other:2]
        "#]],
    );
}

#[test]
fn a_broken_equation_silences_its_callers_and_no_others() {
    check(
        "
        fmod M is
          protecting NAT .
          ops first other : Nat Nat -> Nat .
          vars N M : Nat .
          ops caller stranger : Nat Nat -> Nat .
          eq first(N, M) = N + .
          eq caller(N, M) = first(N, M) .
          eq stranger(N, M) = other(N, M) .
          eq other(N, M) = N .
        endfm
        ",
        expect![[r#"
             6 |   eq first(N, M) = N + .
               |                      ^ expected more of the term after this
            findings: [other:2, stranger:2]
        "#]],
    );
}

#[test]
fn a_broken_equation_is_not_taken_for_one_on_lists() {
    check(
        "
        fmod M is
          protecting NAT .
          sort List .
          subsort Nat < List .
          op __ : List List -> List [ctor assoc] .
          ops first other : Nat List -> Nat .
          eq first(N:Nat, L:List) = s .
          eq other(N:Nat, L:List) = N:Nat .
        endfm
        red other(1, 2 3) .
        ",
        expect![[r#"
             7 |   eq first(N:Nat, L:List) = s .
               |                             ^ expected more of the term after this
            findings: [other:2]
        "#]],
    );
}

#[test]
fn an_axiom_needs_its_number_of_arguments() {
    check(
        "
        fmod M is
          sort S .
          op row : S -> S [ctor assoc] .
          op next : S S -> S [iter] .
        endfm
        ",
        expect![[r#"
             3 |   op row : S -> S [ctor assoc] .
               |                         ^^^^^ this is for operators with 2 arguments
             4 |   op next : S S -> S [iter] .
               |                       ^^^^ this is for operators with 1 argument
            findings: []
        "#]],
    );
}
