//! Files that include, load or import each other in a circle, or name one that is not found or
//! is no program.

use expect_test::expect;

use crate::folder::{Folder, transcript};
use crate::programs::{FRAGMENT, INCLUDER};

/// The exit code and the errors.
fn outcome(files: &[(&str, &str)]) -> String {
    let output = Folder::with(files).run_words(["check", "--format", "json", files[0].0]);
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let errors = report["errors"].as_array().unwrap().iter();
    let errors =
        errors.map(|it| format!(", line {}: {}", it["line"], it["message"].as_str().unwrap()));
    format!("{}: exit {}{}\n", files[0].0, output.status.code().unwrap(), String::from_iter(errors))
}

/// Each of the two files of a language names the other.
const CIRCLES: [[(&str, &str); 2]; 3] = [
    [("a.rec", "REC-SPEC A\n#include \"b.rec\"\nEND-SPEC\n"), ("b.rec", "#include \"a.rec\"\n")],
    [("a.maude", "load b\n"), ("b.maude", "load a\n")],
    [("A.curry", "module A where\nimport B\n"), ("B.curry", "module B where\nimport A\n")],
];

#[test]
fn a_circle() {
    expect![[r#"
        a.rec: exit 2, line 2: in b.rec:1:1: `a.rec` includes itself
        a.maude: exit 2, line 1: in b.maude:1:6: `a` loads itself
        A.curry: exit 2, line 2: in B.curry:2:8: `A` imports this module in turn
    "#]]
    .assert_eq(&String::from_iter(CIRCLES.map(|files| outcome(&files))));
}

#[test]
fn a_missing_file() {
    expect![[r#"
        a.rec: exit 2, line 2: cannot include `b.rec`: there is no such file beside this one, in `../REC-LIB` or in an include folder
        a.maude: exit 2, line 1: cannot load `b`: there is no such file beside this one, in Maude's library or in an include folder
        A.curry: exit 0
    "#]].assert_eq(&String::from_iter(CIRCLES.map(|[first, _]| outcome(&[first]))));
}

#[test]
fn a_binary_file() {
    let outcomes = CIRCLES.map(|[first, (path, _)]| outcome(&[first, (path, "\x7fELF\0\0\0\0")]));
    expect![[r#"
        a.rec: exit 2, line 2: in b.rec:1:1: this is not a text file
        a.maude: exit 2, line 1: in b.maude:1:1: this is not a text file
        A.curry: exit 2, line 2: in B.curry:1:1: this is not a text file
    "#]]
    .assert_eq(&String::from_iter(outcomes));
}

#[test]
fn an_empty_file() {
    expect![[r#"
        a.rec: exit 0
        a.maude: exit 0
        A.curry: exit 0
    "#]]
    .assert_eq(&String::from_iter(CIRCLES.map(|[first, (path, _)]| outcome(&[first, (path, "")]))));
}

#[test]
fn a_folder_of_the_same_name_hides_no_file() {
    let files = [("a.rec", INCLUDER), ("lib.rec/notes.txt", ""), ("far/lib.rec", FRAGMENT)];
    assert_eq!(Folder::with(&files).stdout("eval --include far a.rec", 0), "s(d0)\nd0\n");
}

/// The test finds its library only with a setting, and reaches `first` through a third file.
#[test]
fn a_file_that_may_be_an_includer_blocks_the_fix() {
    let maude = "fmod L is sort N . op z : -> N [ctor] . op first : N N -> N .
        eq first(X:N, Y:N) = X:N . endfm\n";
    let haskell = "module A.Base where\nfirst :: Int -> Int -> Int\nfirst x _ = x\n";
    for files in [
        [
            ("test/t.rec", INCLUDER),
            ("src/lib.rec", "#include \"base.rec\"\n"),
            ("src/base.rec", FRAGMENT),
        ],
        [
            ("test/t.maude", "load lib\nred first(z, z) .\n"),
            ("src/lib.maude", "load base\n"),
            ("src/base.maude", maude),
        ],
        [
            ("test/T.hs", "import A.Lib\nt :: Int\nt = first 1 2\n"),
            ("src/A/Lib.hs", "module A.Lib (first) where\nimport A.Base\n"),
            ("src/A/Base.hs", haskell),
        ],
    ] {
        let (folder, paths) = (Folder::with(&files), files.map(|it| it.0).join(" "));
        let before = folder.contents();
        let output = transcript(folder.run(&format!("erase --write {paths}")));
        assert!(output.contains("may be part of `") && output.contains("`--include`"), "{output}");
        assert_eq!(folder.contents(), before);

        folder.stdout(&format!("erase --write --include src {paths}"), 0);
        assert_ne!(folder.read(files[0].0), files[0].1);
    }
}

#[test]
fn the_tests_of_a_curry_package_find_its_sources() {
    let library = "module A.Lib where\nfirst :: Int -> Int -> Int\nfirst x _ = x\n";
    let test = "import A.Lib\nt :: Int\nt = first 1 2\n";
    for (manifest, call) in [("{}", "first 1\n"), (r#"{"sourceDirs": ["lib"]}"#, "first 1 2\n")] {
        let files =
            [("package.json", manifest), ("src/A/Lib.curry", library), ("test/T.curry", test)];
        let folder = Folder::with(&files);
        folder.run("erase --write .");
        assert!(folder.read("test/T.curry").ends_with(call), "{manifest}");
        assert_eq!(folder.read("src/A/Lib.curry") == library, manifest != "{}");
    }
}

#[test]
fn a_missing_file_of_another_name_blocks_nothing() {
    let library = "module Lib where\nfirst :: Int -> Int -> Int\nfirst x _ = x\n";
    let folder = Folder::with(&[("src/Lib.curry", library), ("test/T.curry", "import Data.Lib\n")]);
    folder.stdout("erase --write .", 0);
    assert_ne!(folder.read("src/Lib.curry"), library);
}
