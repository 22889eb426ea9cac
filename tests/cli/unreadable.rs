//! Files that are missing, empty or no text.

use expect_test::expect;

use crate::folder::Folder;
use crate::programs::FIRST;

#[test]
fn a_missing_file_does_not_hide_the_others() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    folder.check(
        "check gone.trs a.trs",
        expect![[r#"
            warning: Argument 2 of `first` cannot affect any result
             --> a.trs:3:12
              |
            3 |   first(x, y) -> x
              |            - unused argument
              |
              = note: it is never looked at (method: variable, guarantee: exact)

            1 unused argument in 1 file, 1 error
            ! error: gone.trs: there is no such file
            exit 2
        "#]],
    );
    folder.check("check --format json gone.trs", expect![[r#"
        {"path":"gone.trs","language":"trs","errors":[{"line":1,"column":1,"message":"there is no such file"}],"arguments":[]}
        exit 2
    "#]]);
}

#[test]
fn a_missing_file_stops_an_erasure() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    folder.check(
        "erase --write a.trs gone.trs",
        expect![[r#"
            ! error: gone.trs: there is no such file
            exit 2
        "#]],
    );
    assert_eq!(folder.read("a.trs"), FIRST);
}

#[test]
fn an_unknown_extension() {
    Folder::with(&[("a.txt", FIRST)]).check(
        "check a.txt",
        expect![[r#"
            0 unused arguments in 0 files, 1 error
            ! error: a.txt: redarg reads files that end in .maude, .curry, .lcurry, .hs, .trs, .ari or .rec
            exit 2
        "#]],
    );
}

const PATHS: [&str; 7] = ["a.trs", "a.ari", "a.rec", "a.maude", "a.curry", "a.lcurry", "a.hs"];

#[test]
fn an_empty_file_has_nothing_to_report() {
    for contents in ["", "\u{feff}", "\x1a"] {
        for path in PATHS {
            let folder = Folder::with(&[(path, contents)]);
            assert_eq!(
                folder.stdout(&format!("check {path}"), 0),
                "0 unused arguments in 1 file\n"
            );
            assert_eq!(folder.stdout(&format!("erase {path}"), 0), contents);
        }
    }
}

#[test]
fn a_binary_file_gets_one_message() {
    let utf_32 = FIRST.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for contents in [Vec::from_iter((0..=255).cycle().take(4096)), vec![0; 64], utf_32] {
        for path in PATHS {
            let folder = Folder::with(&[]);
            folder.write(path, &contents);
            let error = format!("error: {path}:1:1: this is not a text file\n\n");
            let report = folder.stdout(&format!("check {path}"), 2);
            assert_eq!(report, error + "0 unused arguments in 1 file, 1 error\n");
            assert_eq!(folder.stdout(&format!("erase {path}"), 2), "");
        }
    }
}

#[test]
fn a_byte_order_mark_that_lies() {
    let folder = Folder::with(&[]);
    folder.write("a.trs", b"\xef\xbb\xbf(COMMENT \xe9)");
    folder.check(
        "check a.trs",
        expect![[r#"
            error: a.trs:1:1: this file is marked as UTF-8, but is not

            0 unused arguments in 1 file, 1 error
            exit 2
        "#]],
    );
}
