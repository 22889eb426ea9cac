//! `redarg check`

use expect_test::expect;
use serde_json::json;

use crate::folder::Folder;
use crate::programs::{APPLAST, BROKEN, FIRST, FRAGMENT, INCLUDER, NO_FINDING};

#[test]
fn no_finding_exits_0() {
    Folder::with(&[("a.trs", NO_FINDING)]).check(
        "check a.trs",
        expect![[r#"
            0 unused arguments in 1 file
            exit 0
        "#]],
    );
}

#[test]
fn findings_exit_1() {
    Folder::with(&[("a.trs", APPLAST)]).check(
        "check a.trs",
        expect![[r#"
            warning: Argument 1 of `applast` cannot affect any result
             --> a.trs:3:11
              |
            3 |   applast(nil, z) -> z
              |           --- unused argument
              |
              = note: every case gives the same (method: pattern, guarantee: exact)

            warning: Argument 1 of `lastnew` cannot affect any result
             --> a.trs:5:11
              |
            5 |   lastnew(x, nil, z) -> z
              |           - unused argument
              |
              = note: it is never looked at (method: variable, guarantee: exact)

            warning: Argument 2 of `lastnew` cannot affect any result
             --> a.trs:5:14
              |
            5 |   lastnew(x, nil, z) -> z
              |              --- unused argument
              |
              = note: every case gives the same (method: pattern, guarantee: exact)

            3 unused arguments in 1 file
            exit 1
        "#]],
    );
}

#[test]
fn an_error_exits_2_and_the_rest_is_still_reported() {
    Folder::with(&[("a.trs", BROKEN)]).check(
        "check a.trs",
        expect![[r#"
            error: expected a term, found `,`
             --> a.trs:4:15
              |
            4 |   g(x) -> s(x,, y)
              |               ^
              |

            warning: Argument 2 of `first` cannot affect any result
             --> a.trs:3:12
              |
            3 |   first(x, y) -> x
              |            - unused argument
              |
              = note: it is never looked at (method: variable, guarantee: exact)

            1 unused argument in 1 file, 1 error
            exit 2
        "#]],
    );
}

#[test]
fn all_lists_every_argument() {
    Folder::with(&[("a.trs", FIRST)]).check(
        "check --all a.trs",
        expect![[r#"
            info: Argument 1 of `first` may be needed
             --> a.trs:3:9
              |
            3 |   first(x, y) -> x
              |         -
              |
              = note: the rule at line 3 uses `x` in its result; its sort has no value to try

            warning: Argument 2 of `first` cannot affect any result
             --> a.trs:3:12
              |
            3 |   first(x, y) -> x
              |            - unused argument
              |
              = note: it is never looked at (method: variable, guarantee: exact)

            1 unused argument in 1 file
            exit 1
        "#]],
    );
}

#[test]
fn json_has_a_line_for_each_file_in_the_order_given() {
    let ari = "(format TRS)\n(fun |0| 1)\n(fun a 0)\n(rule (|0| x) a)\n";
    Folder::with(&[("a.trs", BROKEN), ("b.ari", ari), ("c.trs", NO_FINDING)])
        .check("check --format json --all c.trs a.trs b.ari", expect![[r#"
            {"path":"c.trs","language":"trs","errors":[],"arguments":[{"function":"id","index":1,"line":3,"column":6,"verdict":"unknown","reason":"the rule at line 3 uses `x` in its result; its sort has no value to try"}]}
            {"path":"a.trs","language":"trs","errors":[{"line":4,"column":15,"message":"expected a term, found `,`"}],"arguments":[{"function":"first","index":1,"line":3,"column":9,"verdict":"unknown","reason":"the rule at line 3 uses `x` in its result; its sort has no value to try"},{"function":"first","index":2,"line":3,"column":12,"verdict":"redundant","guarantee":"exact","method":"variable","assumes":[],"erasable":true}]}
            {"path":"b.ari","language":"ari","errors":[],"arguments":[{"function":"0","index":1,"line":4,"column":12,"verdict":"redundant","guarantee":"exact","method":"variable","assumes":[],"erasable":true}]}
            exit 2
        "#]]);
}

#[test]
fn columns_count_characters() {
    let folder = Folder::with(&[("a.trs", "(VAR é y)\n(RULES\n\t𝑓(é, y) -> é\n)\n")]);
    let argument = &folder.reports("a.trs", 1)[0]["arguments"][0];
    assert_eq!((&argument["line"], &argument["column"]), (&json!(3), &json!(7)));
}

#[test]
fn a_folder_is_searched_and_no_file_counts_twice() {
    let paths = ["b.trs", "deep/er/a.trs", "notes.txt", ".hidden/c.trs"];
    let reports = Folder::with(&paths.map(|path| (path, FIRST))).reports("b.trs .", 1);
    let found = reports.iter().map(|report| report["path"].as_str().unwrap().replace('\\', "/"));
    assert_eq!(Vec::from_iter(found), ["b.trs", "./deep/er/a.trs"]);
}

#[test]
fn a_kept_argument_is_no_finding() {
    let folder = Folder::with(&[("a.trs", &format!("{FIRST}(COMMENT redarg: keep first:2)\n"))]);
    assert_eq!(folder.reports("a.trs", 0)[0]["arguments"], json!([]));
    assert_eq!(folder.reports("--all a.trs", 0)[0]["arguments"][1]["kept"], true);
}

#[test]
fn an_assumption_is_named() {
    let text = "(VAR x)\n(RULES\n  f(0) -> 0\n  f(s(x)) -> f(g(x))\n  g(x) -> s(x)\n)\n";
    let folder = Folder::with(&[("a.trs", text)]);
    assert_eq!(folder.reports("a.trs", 0)[0]["arguments"], json!([]));
    folder.check(
        "check --assume confluence,termination a.trs",
        expect![[r#"
            warning: Argument 1 of `f` cannot affect any result, assuming termination
             --> a.trs:3:5
              |
            3 |   f(0) -> 0
              |     - unused argument
              |
              = note: every case gives the same (method: pattern, guarantee: assumed)

            1 unused argument in 1 file
            exit 1
        "#]],
    );
}

#[test]
fn a_finding_in_an_include_folder_names_its_file_and_has_no_fix() {
    let folder = Folder::with(&[("main.rec", INCLUDER), ("far/lib.rec", FRAGMENT)]);
    folder.check("check main.rec", expect![[r#"
        error: cannot include `lib.rec`: there is no such file beside this one, in `../REC-LIB` or in an include folder
         --> main.rec:2:1
          |
        2 | #include "lib.rec"
          | ^^^^^^^^^^^^^^^^^^
          |

        0 unused arguments in 1 file, 1 error
        exit 2
    "#]]);
    folder.check("check --format json --include far main.rec", expect![[r#"
        {"path":"main.rec","language":"rec","errors":[],"arguments":[{"function":"first","index":2,"path":"far/lib.rec","line":7,"column":15,"verdict":"redundant","guarantee":"exact","method":"variable","assumes":[],"erasable":false,"reason":"it would change `lib.rec`, which is outside the workspace or the paths given"}]}
        exit 1
    "#]]);
}

#[test]
fn a_finding_in_a_shared_fragment_is_reported_once() {
    Folder::with(&[("a.rec", INCLUDER), ("b.rec", INCLUDER), ("lib.rec", FRAGMENT)]).check(
        "check .",
        expect![[r#"
            warning: Argument 2 of `first` cannot affect any result
             --> ./lib.rec:7:15
              |
            7 |   first : Nat Nat -> Nat
              |               --- unused argument
              |
              = note: it is never looked at (method: variable, guarantee: exact)

            1 unused argument in 3 files
            exit 1
        "#]],
    );
}

#[test]
fn a_very_long_line_is_not_shown() {
    let text = format!("(COMMENT {}) (VAR x) (RULES f(x) -> a)", "é".repeat(1000));
    Folder::with(&[("a.trs", &text)]).check(
        "check a.trs",
        expect![[r#"
            warning: a.trs:1:1029: Argument 1 of `f` cannot affect any result
             = note: it is never looked at (method: variable, guarantee: exact)

            1 unused argument in 1 file
            exit 1
        "#]],
    );
}
