//! `redarg erase --diff`

use std::ffi::OsStr;

use expect_test::expect;

use crate::folder::Folder;
use crate::programs::{FIRST, NO_FINDING};
use crate::variants::{PROJECTS, Project, VARIANTS};

#[test]
fn diff_changes_no_file() {
    let folder = Folder::with(&[("a.trs", FIRST), ("b.trs", NO_FINDING)]);
    folder.check(
        "erase --diff a.trs b.trs",
        expect![[r#"
            --- ./a.trs
            +++ ./a.trs
            @@ -1,4 +1,4 @@
             (VAR x y)
             (RULES
            -  first(x, y) -> x
            +  first(x) -> x
             )
            ! erased first:2 in a.trs
            exit 0
        "#]],
    );
    assert_eq!(folder.read("a.trs"), FIRST);
}

/// It has a change in these lines.
fn long_program(changed: &[usize]) -> String {
    let rule = |line: usize| match changed.contains(&line) {
        true => format!("f{line}(x) -> a\n"),
        false => format!("c{line} -> a\n"),
    };
    format!("(VAR x) (RULES\n{})", String::from_iter((2..25).map(rule)))
}

#[test]
fn changes_share_a_hunk_if_their_contexts_meet() {
    let diff = Folder::with(&[("a.trs", &long_program(&[6, 13, 21]))]).stdout("erase --diff .", 0);
    let hunks = Vec::from_iter(diff.lines().filter(|line| line.starts_with("@@")));
    assert_eq!(hunks, ["@@ -3,14 +3,14 @@", "@@ -18,7 +18,7 @@"]);
}

#[test]
fn it_has_the_bytes_of_the_file_and_its_lines_end_at_lf_alone() {
    let folder = Folder::with(&[]);
    folder.write("a b.trs", b"(VAR x)\r\n(RULES\r\xe9(x) -> a)\r\x1a");
    let diff = folder.run("erase --diff .").stdout.escape_ascii().to_string();
    expect![[r#"
        --- \"./a b.trs\"
        +++ \"./a b.trs\"
        @@ -1,2 +1,2 @@
         (VAR x)\r
        -(RULES\r\xe9(x) -> a)\r\x1a
        \\ No newline at end of file
        +(RULES\r\xe9 -> a)\r\x1a
        \\ No newline at end of file
    "#]]
    .assert_eq(&diff.replace(r"\n", "\n"));
}

/// Each tool must do to a new folder what `--write` does.
pub fn check_that_it_applies(folder: impl Fn() -> Folder, paths: &[&OsStr]) {
    let erase = |folder: &Folder, flag: &'static str| {
        let flags = ["erase", flag, "--"].map(OsStr::new);
        folder.run_words(flags.iter().chain(paths)).stdout
    };
    let written = folder();
    erase(&written, "--write");
    for [tool, arguments @ ..] in [["patch", "-p0", "-fi"], ["git", "apply", "--"]] {
        let (patched, elsewhere) = (folder(), Folder::with(&[]));
        assert_ne!(patched.contents(), written.contents());
        elsewhere.write("diff", erase(&patched, "--diff"));
        let mut command = patched.command(tool);
        let output = command.args(arguments).arg(elsewhere.path("diff")).output().unwrap();
        assert!(output.status.success(), "{tool} on {paths:?}: {output:?}");
        assert_eq!(patched.contents(), written.contents(), "{tool}");
    }
}

#[test]
#[ignore = "needs patch and git"]
fn it_applies_however_the_files_are_saved() {
    for project in PROJECTS.map(Project::load) {
        let paths = project.paths();
        for variant in &VARIANTS {
            let paths = Vec::from_iter(paths.split(' ').map(OsStr::new));
            check_that_it_applies(|| project.saved(variant), &paths);
        }
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs patch and git"]
fn it_applies_however_the_files_are_reached() {
    let folder = || {
        let long = long_program(&[2, 9, 17, 24]);
        let folder = Folder::with(&[("a.trs", &long), ("deep/b.trs", FIRST), ("c", FIRST)]);
        folder.link("link.trs", "c");
        folder
    };
    check_that_it_applies(folder, &["a.trs", "deep/../deep/b.trs", "link.trs"].map(OsStr::new));
}
