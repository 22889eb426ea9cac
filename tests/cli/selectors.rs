//! `FUNCTION:INDEX`, with `@LINE` or `@PATH:LINE`.

use expect_test::expect;

use crate::folder::Folder;
use crate::programs::{FIRST, FIRST_ERASED};

fn twins() -> Folder {
    Folder::with(&[("a.trs", FIRST), ("b.trs", &format!("\n{FIRST}"))])
}

#[test]
fn an_ambiguous_name_lists_the_candidates() {
    twins().check(
        "erase --diff --only first:2 a.trs b.trs",
        expect![[r#"
            ! error: `first` is ambiguous; it could mean:
            !   first@a.trs:3:2
            !   first@b.trs:4:2
            exit 2
        "#]],
    );
}

#[test]
fn a_line_or_a_path_tells_them_apart() {
    for selector in ["first@3:2", "first@a.trs:3:2", "first@./a.trs:3:2"] {
        let folder = twins();
        folder.stdout(&format!("erase --write --only {selector} ."), 0);
        assert_eq!(folder.read("a.trs"), FIRST_ERASED);
        assert_eq!(folder.read("b.trs").trim_start(), FIRST);
    }
}

#[test]
fn a_name_may_look_like_a_selector_or_an_option() {
    for name in [":", "a:1", "a@3", "@", "-", "-x"] {
        let folder = Folder::with(&[("a.trs", &FIRST.replace("first", name))]);
        let erased = folder.stdout(&format!("erase --only {name}:2 a.trs"), 0);
        assert_eq!(erased, FIRST_ERASED.replace("first", name));
    }
}

#[test]
fn what_names_nothing() {
    let folder = twins();
    folder.check(
        "explain a.trs second:1",
        expect![[r#"
            ! error: no function `second` has rules and arguments here
            exit 2
        "#]],
    );
    folder.check(
        "explain a.trs first:3",
        expect![[r#"
            ! error: `first` has no argument 3
            exit 2
        "#]],
    );
    folder.check(
        "explain a.trs first@9:2",
        expect![[r#"
            ! error: no function `first@9` has rules and arguments here
            exit 2
        "#]],
    );
    folder.check("explain a.trs first:0", expect![[r#"
        ! error: invalid value 'first:0' for '[FUNCTION:INDEX]': expected FUNCTION:INDEX, such as `plus:2`, where INDEX counts from 1
        !
        ! For more information, try '--help'.
        exit 2
    "#]]);
}
