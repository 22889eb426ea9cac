//! Maude gives the same results once every name of a program has been changed.
//!
//! `REDARG_RENAMES` names another folder of cases, in which a rename may also be refused.

use std::fs;
use std::path::{Path, PathBuf};

use ide::Settings;

use crate::project::Project;
use crate::renamer::{mark, rename_all, type_slowly, unmarked};
use crate::{files, interpreter};

fn own() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/maude/renamed")
}

/// Each word gets the mark. A name without any, such as `__`, has nothing to change.
fn marked(name: &str, number: usize) -> Option<String> {
    let ends_word = |c: char| "_ ()[]{},".contains(c);
    let parts = name.split_inclusive(ends_word).map(|part| {
        let word = part.trim_end_matches(ends_word);
        if word.is_empty() {
            part.to_owned()
        } else {
            [word, &mark(number), &part[word.len()..]].concat()
        }
    });
    Some(String::from_iter(parts)).filter(|new| new != name)
}

/// Maude prints `(nil).List` only as long as there is another `nil`.
fn plain(result: &str) -> String {
    let (text, mut plain, mut open) = (unmarked(result), String::new(), Vec::new());
    let mut rest = text.chars().peekable();
    while let Some(c) = rest.next() {
        open.extend((c == '(').then_some(plain.len()));
        let start = (c == ')').then(|| open.pop()).flatten();
        match start.filter(|_| rest.peek() == Some(&'.')) {
            Some(start) => {
                plain.remove(start);
                while rest.next_if(|&c| !matches!(c, ')' | ',' | ' ')).is_some() {}
            }
            None => plain.push(c),
        }
    }
    plain
}

#[test]
#[ignore = "needs Maude"]
fn maude_gives_the_same_results_after_every_name_is_changed() {
    let other = std::env::var_os("REDARG_RENAMES").map(PathBuf::from);
    let mut renamed = 0;
    for entry in fs::read_dir(other.clone().unwrap_or_else(own)).expect("the cases are there") {
        let case = entry.expect("it is readable").path();
        let project = Project::copy(&case);
        let files = files(&project.root);
        let main = if case.is_dir() { project.root.join("main.maude") } else { files[0].clone() };
        let run =
            || interpreter::run(&main).map(|all| Vec::from_iter(all.iter().map(|it| plain(it))));
        let before = match run() {
            Ok(results) if !results.is_empty() => results,
            _ if other.is_some() => continue,
            outcome => panic!("{} has no results: {outcome:?}", case.display()),
        };
        let (scope, maude_library) = (vec![project.root.clone()], vec![interpreter::library()]);
        let outcome =
            rename_all(&files, Settings { scope, maude_library, ..Settings::default() }, marked);
        outcome
            .refused
            .iter()
            .for_each(|(name, why)| println!("{}: `{name}`: {why}", case.display()));
        assert!(other.is_some() || outcome.refused.is_empty(), "{}", case.display());
        assert_eq!(run(), Ok(before), "{}", fs::read_to_string(&main).expect("it is readable"));
        renamed += outcome.renamed;
    }
    println!("{renamed} names were changed");
    assert!(renamed > 30);
}

#[test]
fn every_question_has_an_answer_while_a_file_is_typed() {
    let folder = std::env::var_os("REDARG_RENAMES").map_or_else(own, PathBuf::from);
    let offered = files(&folder).into_iter().map(|it| type_slowly(&it, Settings::default(), 13));
    assert!(offered.sum::<usize>() > 0);
}
