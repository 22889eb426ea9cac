//! Writing changes the text of a file, and nothing else about it.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use expect_test::expect;

use crate::folder::Folder;
use crate::programs::{FIRST, FIRST_ERASED};

#[test]
fn permissions_stay() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    fs::set_permissions(folder.path("a.trs"), Permissions::from_mode(0o754)).unwrap();
    folder.stdout("erase --write a.trs", 0);
    assert_eq!(folder.read("a.trs"), FIRST_ERASED);
    assert_eq!(fs::metadata(folder.path("a.trs")).unwrap().permissions().mode() & 0o777, 0o754);
}

#[test]
fn one_read_only_file_stops_all_writing() {
    let folder = Folder::with(&[("a.trs", FIRST), ("b.trs", FIRST)]);
    fs::set_permissions(folder.path("b.trs"), Permissions::from_mode(0o444)).unwrap();
    folder.check(
        "erase --write a.trs b.trs",
        expect![[r#"
            ! error: nothing was changed: cannot write b.trs: it is read-only
            exit 2
        "#]],
    );
    assert_eq!([folder.read("a.trs"), folder.read("b.trs")], [FIRST, FIRST]);
    assert_eq!(folder.path(".").read_dir().unwrap().count(), 2);
}

#[test]
fn a_link_stays_a_link_and_its_file_is_erased_once() {
    let folder = Folder::with(&[("real.trs", FIRST)]);
    symlink("real.trs", folder.path("link.trs")).unwrap();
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
fn a_link_back_to_its_folder_is_not_followed() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    symlink(".", folder.path("again")).unwrap();
    assert_eq!(folder.reports(".", 1).len(), 1);
}

#[test]
fn a_dangling_link() {
    let folder = Folder::with(&[]);
    symlink("gone.trs", folder.path("link.trs")).unwrap();
    folder.check(
        "check .",
        expect![[r#"
            error: ./link.trs:1:1: there is no such file

            0 unused arguments in 1 file, 1 error
            exit 2
        "#]],
    );
}
