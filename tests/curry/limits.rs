//! Programs at the limits are erased and run, and those beyond are refused by name, all under a cap
//! on memory and processor time that quadratic work would pass many times over.

#![cfg(unix)]

use std::process::Command;

use crate::project::Project;
use crate::redarg;

const DEPTH: usize = 99_990;
const START: &str = "data N = Z | S N\nf :: N -> N -> N\nf x _ = x\n";

/// The exit code, and all that the command prints.
fn run(command: &str, declarations: &str, goal: &[&str]) -> (Option<i32>, String) {
    let project = Project::new([("A.hs".into(), format!("{START}{declarations}\n").into())]);
    let output = Command::new("sh")
        .args(["-c", "ulimit -v 4000000; ulimit -t 100; exec \"$@\"", "sh"])
        .arg(redarg::binary())
        .arg(command)
        .arg(project.root.join("A.hs"))
        .args(goal)
        .output()
        .expect("sh starts");
    let printed = [output.stdout, output.stderr].concat();
    (output.status.code(), String::from_utf8_lossy(&printed).into_owned())
}

#[track_caller]
fn prints(outcome: (Option<i32>, String), code: i32, wanted: &str) {
    let (status, text) = outcome;
    assert!(status == Some(code) && text.contains(wanted), "{status:?}: {text:.500}");
}

/// `g` is the core inside many layers, and has a call of `f` there.
#[track_caller]
fn works(open: &str, core: &str, close: &str) {
    let g = format!("g = {}{core}{}", open.repeat(DEPTH), close.repeat(DEPTH));
    prints(run("erase", &g, &[]), 0, "erased f:2");
    prints(run("eval", &g, &["seq g (S Z)"]), 0, "S Z");
}

#[test]
#[ignore = "takes minutes"]
fn terms_work_at_the_limit_of_depth() {
    works("f (", "Z", ") Z");
    works("(", "f Z Z", ")");
    works("", "length [f Z Z]", " + 1");
    works("[", "(f Z Z, 1)", "]");
    works("Just (", "(f Z Z, 1)", ")");
    works("let a = Z in ", "f a Z", "");
    works("let a = ", "f Z Z", " in a");
    works("let h y = ", "f Z Z", " in h Z");
    works("case Z of a -> ", "f a Z", "");
    works("\\a -> ", "f a Z", "");
}

#[test]
fn types_work_at_the_limit_of_depth() {
    let h = format!("h :: {}N{} -> N\nh _ = Z", "[".repeat(DEPTH), "]".repeat(DEPTH));
    prints(run("erase", &h, &[]), 0, "h :: N\n");
}

#[test]
fn a_deeper_term_is_refused() {
    let g = format!("g = {}Z{}", "(".repeat(2 * DEPTH), ")".repeat(2 * DEPTH));
    prints(run("erase", &g, &[]), 2, "nested deeper than the limit of 100,000");
}

#[test]
fn types_that_double_are_refused() {
    let lines =
        |line: fn(usize, usize) -> String| String::from_iter((0..40).map(|n| line(n, n + 1)));
    let synonyms = lines(|old, new| format!("type A{new} = (A{old}, A{old})\n"));
    let functions = lines(|old, new| format!("p{new} x = p{old} (p{old} x)\n"));
    for text in [
        "type A = (A, A)\nh :: A -> N\nh _ = Z".to_owned(),
        format!("type A0 = N\n{synonyms}h :: A40 -> N\nh _ = Z"),
        format!("p0 x = (x, x)\n{functions}"),
    ] {
        prints(run("erase", &text, &[]), 2, "the limit of 2 million steps");
    }
}

#[test]
fn a_type_that_doubles_only_by_sharing_is_inferred() {
    let pairs = String::from_iter((0..60).map(|n| format!("  a{} = (a{n}, a{n})\n", n + 1)));
    prints(run("erase", &format!("h a0 = a60 where\n{pairs}g = h (f Z Z)"), &[]), 0, "g = h (f Z)");
}

#[test]
fn a_run_that_doubles_or_repeats_long_texts_is_cut_short() {
    let long = "b".repeat(DEPTH);
    for text in [
        "data T = L | T T T\nd x = T x (d (T x x))\ng = d L".to_owned(),
        format!("data B = B{long}\ng = replicate 20000 B{long}"),
        format!("h x = seq \"{long}\" (h x)\ng = h Z"),
    ] {
        prints(run("eval", &text, &["g"]), 0, "cut short");
    }
}
