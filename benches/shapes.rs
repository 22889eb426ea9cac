//! Programs of any size, in the shapes that make analyses quadratic.
//!
//! Each has one rule that ends in `MARK`, which an edit can change without changing a verdict.

use std::path::{Path, PathBuf};

use crate::write;

pub const MARK: &str = "s(z)";

pub struct Shape {
    pub name: &'static str,
    /// The larger of its two sizes.
    pub size: usize,
    /// Writes a program into an empty folder, and gives the file to open.
    pub write: fn(&Path, usize) -> PathBuf,
}

pub const SHAPES: [Shape; 7] = [
    Shape { name: "rules of one function", size: 10_000, write: table },
    Shape { name: "functions side by side", size: 10_000, write: functions },
    Shape { name: "functions in a chain, passing an idle argument", size: 10_000, write: chain },
    Shape { name: "functions in one recursive component", size: 10_000, write: component },
    Shape { name: "files in a workspace", size: 2_000, write: workspace },
    Shape { name: "elements of a juxtaposed list in Maude", size: 10_000, write: list },
    Shape { name: "functions in a chain in Maude", size: 2_000, write: maude_chain },
];

fn trs(folder: &Path, rules: impl Iterator<Item = String>) -> PathBuf {
    let rules = String::from_iter(rules.map(|rule| format!("  {rule}\n")));
    write(folder, "main.trs", &format!("(VAR x y k)\n(RULES\n{rules})\n"))
}

fn table(folder: &Path, size: usize) -> PathBuf {
    let rows = (1..size).map(|n| format!("f(c{n}, x, k) -> g(x, c{})", n / 2));
    trs(folder, rows.chain([format!("f(c0, x, k) -> {MARK}")]))
}

pub fn functions(folder: &Path, size: usize) -> PathBuf {
    let rules = (1..size)
        .flat_map(|n| [format!("f{n}(z, y) -> y"), format!("f{n}(s(x), y) -> s(f{n}(x, y))")]);
    trs(folder, rules.chain([format!("f0(z, y) -> {MARK}")]))
}

fn chain(folder: &Path, size: usize) -> PathBuf {
    let links = (1..size).map(|n| format!("f{n}(x, k) -> s(f{}(x, k))", n - 1));
    trs(folder, links.chain([format!("f0(z, k) -> {MARK}"), "f0(s(x), k) -> z".to_owned()]))
}

fn component(folder: &Path, size: usize) -> PathBuf {
    let rules = (0..size).flat_map(|n| {
        let base = if n == 0 { MARK } else { "z" };
        [
            format!("f{n}(z, k) -> {base}"),
            format!("f{n}(s(x), k) -> s(f{}(x, s(k)))", (n + 1) % size),
        ]
    });
    trs(folder, rules)
}

const NUMBERS: &str =
    "  sort N .\n  op z : -> N [ctor] .\n  op s : N -> N [ctor] .\n  vars X K : N .\n";

/// Each file loads one library. The open one is among them.
fn workspace(folder: &Path, size: usize) -> PathBuf {
    write(folder, "numbers.maude", &format!("fmod NUMBERS is\n{NUMBERS}endfm\n"));
    let file = |n| {
        let equations =
            format!("  eq f(z, K:N) = {MARK} .\n  eq f(s(X:N), K:N) = s(f(X:N, s(K:N))) .\n");
        let text = format!(
            "load numbers\nfmod M{n} is\n  pr NUMBERS .\n  op f : N N -> N .\n{equations}endfm\n"
        );
        write(folder, &format!("m{n}.maude"), &text)
    };
    Vec::from_iter((0..size).map(file)).remove(0)
}

fn list(folder: &Path, size: usize) -> PathBuf {
    let lists = "  sort L .\n  subsort N < L .\n  op nil : -> L [ctor] .\n  op __ : L L -> L [ctor assoc id: nil] .\n";
    let elements = "s(z) z ".repeat(size / 2);
    let functions = format!(
        "  op all : N -> L .\n  op one : -> N .\n  eq all(K) = {elements}.\n  eq one = {MARK} .\n"
    );
    write(folder, "main.maude", &format!("fmod MAIN is\n{NUMBERS}{lists}{functions}endfm\n"))
}

fn maude_chain(folder: &Path, size: usize) -> PathBuf {
    let declarations = (0..size).map(|n| format!("  op f{n} : N N -> N .\n"));
    let links = (1..size).map(|n| format!("  eq f{n}(X, K) = s(f{}(X, K)) .\n", n - 1));
    let body = String::from_iter(declarations.chain(links));
    let ends = format!("  eq f0(z, K) = {MARK} .\n  eq f0(s(X), K) = z .\n");
    write(folder, "main.maude", &format!("fmod MAIN is\n{NUMBERS}{body}{ends}endfm\n"))
}
