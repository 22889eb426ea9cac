//! `redarg erase`

use expect_test::expect;

use crate::folder::Folder;
use crate::programs::{APPLAST, BROKEN, FIRST, FIRST_ERASED, FRAGMENT, INCLUDER, NO_FINDING};

#[test]
fn prints_the_new_text_and_leaves_the_file() {
    let folder = Folder::with(&[("a.trs", APPLAST)]);
    folder.check(
        "erase a.trs",
        expect![[r#"
            (VAR x xs y ys z)
            (RULES
              applast(z) -> z
              lastnew(z) -> z
            )
            ! erased applast:1
            ! erased lastnew:1
            ! erased lastnew:2
            exit 0
        "#]],
    );
    assert_eq!(folder.read("a.trs"), APPLAST);
}

#[test]
fn prints_the_unchanged_text_when_there_is_nothing_to_erase() {
    assert_eq!(Folder::with(&[("a.trs", NO_FINDING)]).stdout("erase a.trs", 0), NO_FINDING);
}

#[test]
fn plain() {
    Folder::with(&[("a.trs", APPLAST)]).check(
        "erase --plain a.trs",
        expect![[r#"
            (VAR x xs y ys z)
            (RULES
              applast(z) -> z
              applast(z) -> lastnew(z)
              lastnew(z) -> z
              lastnew(z) -> lastnew(z)
            )
            ! erased applast:1
            ! erased lastnew:1
            ! erased lastnew:2
            exit 0
        "#]],
    );
}

#[test]
fn only_may_be_repeated() {
    Folder::with(&[("a.trs", "(VAR w x y z)\n(RULES f(w, x, y, z) -> w)\n")]).check(
        "erase --only f:2 --only f:4 a.trs",
        expect![[r#"
            (VAR w x y z)
            (RULES f(w, y) -> w)
            ! erased f:2
            ! erased f:4
            exit 0
        "#]],
    );
}

#[test]
fn one_needed_argument_stops_it_all() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    folder.check("erase --write --only first:2 --only first:1 a.trs", expect![[r#"
        ! error: nothing was erased: argument 1 of `first` may be needed: the rule at line 3 uses `x` in its result
        exit 2
    "#]]);
    assert_eq!(folder.read("a.trs"), FIRST);
}

#[test]
fn write_changes_a_folder_and_leaves_nothing_else_in_it() {
    let folder = Folder::with(&[("a.trs", FIRST), ("b.trs", FIRST), ("c.trs", NO_FINDING)]);
    assert_eq!(folder.stdout("erase --write .", 0), "");
    let texts = ["a.trs", "b.trs", "c.trs"].map(|path| folder.read(path));
    assert_eq!(texts, [FIRST_ERASED, FIRST_ERASED, NO_FINDING]);
    assert_eq!(folder.path(".").read_dir().unwrap().count(), 3);
}

#[test]
fn several_files_need_write_or_diff() {
    Folder::with(&[("a.trs", FIRST), ("b.trs", FIRST)]).check(
        "erase .",
        expect![[r#"
            ! error: to erase in 2 files, give --write or --diff
            exit 2
        "#]],
    );
}

#[test]
fn a_file_with_an_error_is_left_alone() {
    let folder = Folder::with(&[("a.trs", BROKEN), ("b.trs", FIRST)]);
    folder.check(
        "erase --write a.trs b.trs",
        expect![[r#"
            ! error: expected a term, found `,`
            !  --> a.trs:4:15
            !   |
            ! 4 |   g(x) -> s(x,, y)
            !   |               ^
            !   |
            !
            ! erased first:2 in b.trs
            exit 2
        "#]],
    );
    assert_eq!([folder.read("a.trs"), folder.read("b.trs")], [BROKEN, FIRST_ERASED]);
}

#[test]
fn an_erasure_in_a_fragment_reaches_its_includers_and_keeps_their_values() {
    let folder = Folder::with(&[("a.rec", INCLUDER), ("b.rec", INCLUDER), ("lib.rec", FRAGMENT)]);
    let values = || ["eval a.rec", "eval b.rec"].map(|command| folder.stdout(command, 0));
    let before = values();
    folder.stdout("erase --write .", 0);
    assert!(folder.read("lib.rec").contains("first : Nat -> Nat"));
    assert_eq!(values(), before);
}

#[test]
fn an_includer_that_was_not_given_blocks_the_fix() {
    let folder = Folder::with(&[("a.rec", INCLUDER), ("b.rec", INCLUDER), ("lib.rec", FRAGMENT)]);
    folder.check("erase --write a.rec lib.rec", expect![[r#"
        ! no fix for first:2 in lib.rec: it would change `b.rec`, which is outside the workspace or the paths given
        exit 0
    "#]]);
    assert_eq!([folder.read("a.rec"), folder.read("lib.rec")], [INCLUDER, FRAGMENT]);
}

#[test]
fn the_text_of_two_files_is_never_printed_as_one() {
    let main = INCLUDER.replace("lib.rec", ".hidden/lib.rec");
    Folder::with(&[("a.rec", &main), (".hidden/lib.rec", FRAGMENT)]).check(
        "erase .",
        expect![[r#"
            ! error: to erase in 2 files, give --write or --diff
            exit 2
        "#]],
    );
}
