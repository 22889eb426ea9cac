//! `erase --write` changes the text of a file and nothing else about it, in all files or in none.

use std::fs::{self, File, Metadata};
use std::io::read_to_string;
use std::os::unix::fs::{MetadataExt, chown};
use std::process::Output;

use expect_test::{Expect, expect};

use crate::folder::{Folder, REDARG, transcript};
use crate::programs::{FIRST, FIRST_ERASED};
use crate::unprivileged::{self, NOBODY};
use crate::variants::LATIN_1;

fn metadata(folder: &Folder, path: &str) -> Metadata {
    fs::metadata(folder.path(path)).unwrap()
}

#[test]
fn permissions_owner_and_group_stay() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    if unprivileged::is_root() {
        chown(folder.path("a.trs"), Some(NOBODY), Some(NOBODY)).unwrap();
    } else {
        let groups = rustix::process::getgroups().unwrap().into_iter().map(|it| it.as_raw());
        let other = groups.into_iter().find(|&it| it != metadata(&folder, "a.trs").gid());
        chown(folder.path("a.trs"), None, other).unwrap();
    }
    folder.set_mode("a.trs", 0o2754);
    let attributes = |it: Metadata| (it.mode(), it.uid(), it.gid());
    let before = attributes(metadata(&folder, "a.trs"));
    folder.stdout("erase --write a.trs", 0);
    assert_eq!(folder.read("a.trs"), FIRST_ERASED);
    assert_eq!(attributes(metadata(&folder, "a.trs")), before);
}

/// Access control lists are kept as such attributes.
#[test]
#[ignore = "needs a disk with extended attributes"]
fn extended_attributes_stay() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    xattr::set(folder.path("a.trs"), "user.colour", b"red").unwrap();
    folder.stdout("erase --write a.trs", 0);
    assert_eq!(folder.read("a.trs"), FIRST_ERASED);
    assert_eq!(xattr::get(folder.path("a.trs"), "user.colour").unwrap().unwrap(), b"red");
}

#[test]
fn a_reader_never_sees_half_of_the_change() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    let reader = File::open(folder.path("a.trs")).unwrap();
    folder.stdout("erase --write a.trs", 0);
    assert_eq!([read_to_string(reader).unwrap(), folder.read("a.trs")], [FIRST, FIRST_ERASED]);
}

#[test]
fn a_link_stays_a_link_and_its_file_is_erased_once() {
    let folder = Folder::with(&[("real.trs", FIRST)]);
    folder.link("link.trs", "real.trs");
    folder.check(
        "erase --write link.trs real.trs",
        expect![[r#"
            ! erased first:2
            exit 0
        "#]],
    );
    assert!(folder.path("link.trs").is_symlink());
    assert_eq!(folder.read("real.trs"), FIRST_ERASED);
}

#[test]
fn hard_links_stay_one_file_and_one_that_was_not_given_keeps_its_text() {
    let folder = Folder::with(&[("a.trs", FIRST), ("c.trs", FIRST)]);
    fs::hard_link(folder.path("a.trs"), folder.path("b.trs")).unwrap();
    fs::hard_link(folder.path("c.trs"), folder.path("d.trs")).unwrap();
    folder.check(
        "erase --write a.trs b.trs c.trs",
        expect![[r#"
        ! note: c.trs had other hard links, which did not change with it
        ! erased first:2 in a.trs
        ! erased first:2 in b.trs
        ! erased first:2 in c.trs
        exit 0
    "#]],
    );
    assert_eq!(metadata(&folder, "a.trs").ino(), metadata(&folder, "b.trs").ino());
    let texts = ["b.trs", "c.trs", "d.trs"].map(|path| folder.read(path));
    assert_eq!(texts, [FIRST_ERASED, FIRST_ERASED, FIRST]);
    assert_eq!(folder.contents().len(), 4);
}

/// Only the second of its files will be in trouble.
fn two_files() -> Folder {
    Folder::with(&[("a.trs", FIRST), ("deep/b.trs", FIRST)])
}

#[track_caller]
fn check_nothing_changes(folder: &Folder, run: impl FnOnce() -> Output, expected: Expect) {
    let before = folder.contents();
    expected.assert_eq(&transcript(run()));
    assert_eq!(folder.contents(), before);
}

#[test]
fn a_read_only_file() {
    let folder = two_files();
    folder.set_mode("deep/b.trs", 0o444);
    check_nothing_changes(
        &folder,
        || folder.run("erase --write ."),
        expect![[r#"
        ! error: nothing was changed: cannot write ./deep/b.trs: it is read-only
        exit 2
    "#]],
    );
}

#[test]
fn a_file_that_only_others_may_write() {
    let folder = two_files();
    folder.set_mode("deep/b.trs", 0o464);
    check_nothing_changes(
        &folder,
        || unprivileged::run(&folder, "erase --write ."),
        expect![[r#"
        ! error: nothing was changed: cannot write ./deep/b.trs: Permission denied (os error 13)
        exit 2
    "#]],
    );
}

#[test]
fn a_read_only_folder() {
    let folder = two_files();
    folder.set_mode("deep", 0o555);
    check_nothing_changes(
        &folder,
        || unprivileged::run(&folder, "erase --write ."),
        expect![[r#"
        ! error: nothing was changed: cannot write ./deep/b.trs: its folder takes no new file: permission denied
        exit 2
    "#]],
    );
    folder.set_mode("deep", 0o755);
}

/// A limit on the size of files stands in for a full disk. It binds root too, and sends a signal.
#[test]
fn no_room() {
    let folder = two_files();
    folder.write("deep/b.trs", format!("{FIRST}(COMMENT {:5000})", ""));
    let script = r#"ulimit -f 2; exec "$0" erase --write ."#;
    let run = || folder.command("sh").args(["-c", script, REDARG]).output().unwrap();
    check_nothing_changes(
        &folder,
        run,
        expect![[r#"
        ! error: nothing was changed: cannot write ./deep/b.trs: File too large (os error 27)
        exit 2
    "#]],
    );
}

#[test]
fn a_character_that_the_encoding_lacks() {
    let folder =
        Folder::with(&[("lib.rec", "SORTS N\nCONS\n ω : -> N\n s : N -> N\n"), ("a.trs", FIRST)]);
    let main = "REC-SPEC A % é\n#include \"lib.rec\"\nOPNS\n f : N -> N\n g : N -> N\n\
        VARS X : N\nRULES\n f(X) -> g(X)\n g(X) -> s(g(X))\nEND-SPEC\n";
    folder.write("main.rec", (LATIN_1.save)(main));
    let run = || folder.run("erase --write --only first:2 --only f:1 .");
    check_nothing_changes(
        &folder,
        run,
        expect![[r#"
        ! error: nothing was changed: cannot write ./main.rec: its encoding, windows-1252, lacks a character of the new text
        exit 2
    "#]],
    );
}
