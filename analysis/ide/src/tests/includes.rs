//! Programs of several files.

use expect_test::expect;

use super::erasure::{self, ALL};
use super::fixture::Fixture;
use super::{errors, findings, hover, names};
use crate::Settings;

#[test]
fn a_missing_file_could_hold_any_rule() {
    errors::check(
        r#"
        REC-SPEC Main
        #include "gone.rec"
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          first : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          first(N, M) -> N
        END-SPEC
        "#,
        expect![[r#"
             2 | #include "gone.rec"
               | ^^^^^^^^^^^^^^^^^^^ cannot include `gone.rec`: there is no such file beside this one, in `../REC-LIB` or in an include folder
            findings: []
        "#]],
    );
}

#[test]
fn a_cycle() {
    errors::check(
        r#"
        //- main.rec
        REC-SPEC Main
        #include "a.rec"
        EVAL
          d0
        END-SPEC
        //- a.rec
        #include "b.rec"
        //- b.rec
        #include "a.rec"
        "#,
        expect![[r#"
             2 | #include "a.rec"
               | ^^^^^^^^^^^^^^^^ in b.rec:1:1: `a.rec` includes itself
            findings: []
        "#]],
    );
}

#[test]
fn an_error_in_a_fragment_shows_at_the_include() {
    errors::check(
        r#"
        //- main.rec
        REC-SPEC Main
        #include "lib.rec"
        EVAL
          d0
        END-SPEC
        //- lib.rec
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          first : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          first(N, M) -> s(N, M)
        "#,
        expect![[r#"
             2 | #include "lib.rec"
               | ^^^^^^^^^^^^^^^^^^ in lib.rec:11:18: `s` takes 1 argument, but has 2 here
            findings: []
        "#]],
    );
}

#[test]
fn a_fragment_that_nothing_includes() {
    errors::check(
        "
        //- rules.rec
        first(N, M) -> N
        ",
        expect![[r#"
             1 | first(N, M) -> N
               | ^^^^^^^^^^^^^^^^ expected `REC-SPEC`: no file was found that includes this one as a fragment
            findings: []
        "#]],
    );
}

#[test]
fn a_fragment_is_read_through_its_includer() {
    findings::check(
        r#"
        //- rules.rec
        first(N, M) -> N
        //- main.rec
        REC-SPEC Main
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          first : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
        #include "rules.rec"
        END-SPEC
        "#,
        expect![[r#"
            first:1 the rule at line 1 uses `N` in its result
            first:2 REDUNDANT variable exact
        "#]],
    );
}

#[test]
fn every_includer_must_agree() {
    findings::check(
        r#"
        //- lib.rec
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          first : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          first(N, M) -> N
        //- a.rec
        REC-SPEC A
        #include "lib.rec"
        EVAL
          d0
        END-SPEC
        //- b.rec
        REC-SPEC B
        #include "lib.rec"
          first(d0, M) -> M
        END-SPEC
        "#,
        expect![[r#"
            first:1 the rule at line 11 uses `N` in its result
            first:2 as part of `b.rec`, the rule at b.rec:3 uses `M` in its result
        "#]],
    );
}

#[test]
fn hover_names_lines_of_other_files() {
    hover::check(
        r#"
        //- main.rec
        REC-SPEC Main
        #include "lib.rec"
        EVAL
          first($0d0, d0)
        END-SPEC
        //- lib.rec
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          first : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          first(N, M) -> N
        "#,
        expect![[r#"
            *d0*
            Argument 1 of `first` is needed: two terms that differ only in it have different results.

            - `first(d0, d0)` gives `d0`.
            - `first(s(d0), d0)` gives `s(d0)`.

            Sorts: `first : Nat Nat -> Nat`
        "#]],
    );
}

#[test]
fn an_erasure_reaches_every_includer() {
    erasure::check(
        r#"
        //- REC/a.rec
        REC-SPEC A
        #include "lib.rec"
        EVAL
          first(d0, s(d0))
        END-SPEC
        //- REC/b.rec
        REC-SPEC B
        #include "lib.rec"
        EVAL
          first(s(d0), d0)
        END-SPEC
        //- REC-LIB/lib.rec
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          first : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          first(N, M) -> N
        "#,
        ALL,
        expect![[r#"
            //- a.rec
            REC-SPEC A
            #include "lib.rec"
            EVAL
              first(d0)
            END-SPEC
            //- lib.rec
            SORTS
              Nat
            CONS
              d0 : -> Nat
              s : Nat -> Nat
            OPNS
              first : Nat -> Nat
            VARS
              N M : Nat
            RULES
              first(N) -> N
            //- b.rec
            REC-SPEC B
            #include "lib.rec"
            EVAL
              first(s(d0))
            END-SPEC
        "#]],
    );
}

#[test]
fn no_fix_changes_a_file_outside_the_workspace() {
    erasure::check(
        r#"
        //- main.rec
        REC-SPEC Main
        #include "../lib.rec"
        EVAL
          first(d0, d0)
        END-SPEC
        //- /lib.rec
        SORTS
          Nat
        CONS
          d0 : -> Nat
          s : Nat -> Nat
        OPNS
          first : Nat Nat -> Nat
        VARS
          N M : Nat
        RULES
          first(N, M) -> N
        "#,
        ALL,
        expect![
            "no fix: it would change `lib.rec`, which is outside the workspace or the paths given"
        ],
    );
}

#[test]
fn beside_the_file_comes_before_the_library_and_then_the_include_folders() {
    let folders = ["REC", "REC-LIB", "extra"];
    for first in 0..folders.len() {
        let mut text =
            "//- REC/main.rec\nREC-SPEC Main\n#include \"lib.rec\"\nEND-SPEC\n".to_owned();
        for folder in &folders[first..] {
            text += &format!("//- {folder}/lib.rec\nSORTS S\nCONS\n{folder} : -> S\n");
        }
        let settings = Settings { include: vec!["extra".into()], ..Settings::default() };
        let mut fixture = Fixture::with(&text, settings);
        let snapshot = fixture.analyze();
        let declared = |name: &&str| snapshot.evaluate(fixture.file, None, name).is_ok();
        assert_eq!(Vec::from_iter(folders.into_iter().filter(declared)), [folders[first]]);
    }
}

#[test]
fn a_file_that_may_be_an_includer_blocks_a_rename() {
    names::check::rename(
        r#"
        //- src/lib.rec
        SORTS Nat
        CONS $0zero : -> Nat
        //- test/main.rec
        REC-SPEC Main
        #include "lib.rec"
        EVAL zero
        END-SPEC
        "#,
        "nought",
        expect![[r#"
            refused: `test/main.rec` may use `zero`, but does not find its file: name that folder in the setting `include`
        "#]],
    );
}

/// Such a file could hold any equation, or export any name.
#[test]
fn a_file_that_is_refused_stops_the_fix() {
    let maude = "//- a.maude
fmod A is sort N . op z : -> N [ctor] . op first : N N -> N . eq first(X:N, Y:N) = X:N . endfm
load b
//- b.maude
red first(z, z) . --- \0
";
    let haskell = "//- A.hs
module A where
first :: Int -> Int -> Int
first x _ = x
//- B.hs
module B (first) where
import A -- \0
//- Main.hs
import A ()
import B
main = print (first 1 2)
";
    for text in [maude, haskell] {
        let erased = super::erasure::erase(text, &["first:2"], crate::Mode::Reduced);
        assert!(erased.starts_with("no fix"), "{erased}");
    }
}
