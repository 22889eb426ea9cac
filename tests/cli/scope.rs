//! A fix changes no file outside the paths given.

use expect_test::expect;

use crate::folder::{Folder, transcript};
use crate::programs::{FIRST, FIRST_ERASED, FRAGMENT, INCLUDER};

/// The paths have a finding, and no way to ask for its fix changes or offers anything.
#[track_caller]
fn check_no_fix(folder: &Folder, arguments: &str) {
    let before = folder.contents();
    let all = transcript(folder.run(&format!("erase --write {arguments}")));
    assert!(all.contains("outside the workspace or the paths given"), "{all}");
    folder.stdout(&format!("erase --write --only first:2 {arguments}"), 2);
    assert_eq!(folder.stdout(&format!("erase --diff {arguments}"), 0), "");
    let log = folder.stdout(&format!("check --format sarif {arguments}"), 1);
    assert!(log.contains(r#""erasable":false"#) && !log.contains("artifactChanges"), "{log}");
    assert_eq!(folder.contents(), before);
}

const MAUDE: &str = "fmod LIB is sort N . op z : -> N [ctor] . op first : N N -> N .
  eq first(X:N, Y:N) = X:N . endfm\n";

/// For each language: the library with its name, and a file that needs it.
const PROGRAMS: [[&str; 4]; 3] = [
    ["lib.rec", FRAGMENT, "main.rec", INCLUDER],
    ["lib.maude", MAUDE, "main.maude", "load lib\nred first(z, z) .\n"],
    [
        "Lib.curry",
        "module Lib where\nfirst :: Int -> Int -> Int\nfirst x _ = x\n",
        "Main.curry",
        "import Lib\nmain :: Int\nmain = first 1 2\n",
    ],
];

/// `in2` starts with the name `in`, and is still outside it.
fn apart([library, definitions, main, calls]: [&str; 4]) -> Folder {
    Folder::with(&[(&format!("in2/{library}"), definitions), (&format!("in/{main}"), calls)])
}

#[test]
fn an_include_folder() {
    for program in PROGRAMS {
        let folder = apart(program);
        check_no_fix(&folder, "--include in2 in");
        folder.write("in/redarg.toml", "include = ['../in2']");
        check_no_fix(&folder, "in");

        folder.stdout("erase --write --include in2 in in2", 0);
        assert_ne!(folder.read(format!("in2/{}", program[0])), program[1]);
    }
}

#[test]
fn an_include_that_leads_up() {
    for [library, definitions, main, calls] in &PROGRAMS[..2] {
        let calls = calls.replacen("lib", "../in2/lib", 1);
        check_no_fix(&apart([library, definitions, main, &calls]), "in");
    }
}

#[test]
fn an_include_through_a_link() {
    for program in PROGRAMS {
        let folder = apart(program);
        folder.link("in/shared", "../in2");
        check_no_fix(&folder, "--include in/shared in");
        folder.link(&format!("in/{}", program[0]), &format!("../in2/{}", program[0]));
        check_no_fix(&folder, "in");
    }
}

#[test]
fn the_library_of_maude() {
    let folder = apart(PROGRAMS[1]);
    check_no_fix(&folder, "--maude-library in2 in");
}

#[test]
fn a_link_that_leads_out_of_a_folder_unless_it_is_named() {
    let folder = Folder::with(&[("out.trs", FIRST), ("in/notes.txt", "")]);
    folder.link("in/link.trs", "../out.trs");
    check_no_fix(&folder, "in");
    folder.check(
        "erase --write in in/link.trs",
        expect![[r#"
        ! erased first:2
        exit 0
    "#]],
    );
    assert_eq!(folder.read("out.trs"), FIRST_ERASED);
}

/// The language's own tool looks beside the link.
#[test]
fn an_includer_that_is_linked_in_from_outside_blocks_the_fix() {
    for program in PROGRAMS {
        let folder = apart(program);
        folder.link(&format!("in2/{}", program[2]), &format!("../in/{}", program[2]));
        check_no_fix(&folder, "in2");
    }
}
