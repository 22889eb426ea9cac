//! A Haskell program prints the same once every name in it has been changed.
//!
//! `REDARG_RENAMES` names another folder of cases, in which a rename may also be refused.

use std::fs;
use std::path::{Path, PathBuf};

use ide::Settings;

use crate::project::Project;
use crate::renamer::{mark, rename_all, type_slowly, unmarked};
use crate::{files, ghc};

fn own() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/curry/renamed")
}

/// Longer names.
fn marked(name: &str, number: usize) -> Option<String> {
    let is_word = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    match (is_word, name.starts_with(':')) {
        _ if name == "main" => None,
        (true, _) => Some(format!("{name}{}", mark(number))),
        (false, false) => Some(format!("operator{}", mark(number))),
        // A derived `Show` would print it in another form.
        (false, true) => None,
    }
}

/// Shorter names again, and operators for some functions.
fn shortened(name: &str, number: usize) -> Option<String> {
    let symbols = String::from_iter(
        number.to_string().bytes().map(|it| b"%&*+/<>?^|"[usize::from(it - b'0')] as char),
    );
    match name.starts_with("operator") || name.starts_with("as") {
        true => Some(format!(".%{symbols}")),
        false => name.strip_prefix("long").map(|_| format!("l{number}")),
    }
}

#[test]
#[ignore = "needs GHC"]
fn a_program_prints_the_same_after_every_name_is_changed() {
    let other = std::env::var_os("REDARG_RENAMES").map(PathBuf::from);
    let mut renamed = 0;
    for entry in fs::read_dir(other.clone().unwrap_or_else(own)).expect("the cases are there") {
        let case = entry.expect("it is readable").path();
        let project = Project::copy(&case);
        let files = files(&project.root, &["hs"]);
        let Some(first) = files.first() else { continue };
        let main = if case.is_dir() { project.root.join("Main.hs") } else { first.clone() };
        let before = match ghc::run(&main) {
            Err(_) if other.is_some() => continue,
            outcome => outcome.expect("the case runs"),
        };
        for new_name in [marked, shortened] {
            let settings = Settings { scope: vec![project.root.clone()], ..Settings::default() };
            let outcome = rename_all(&files, settings, new_name);
            outcome
                .refused
                .iter()
                .for_each(|(name, why)| println!("{}: `{name}`: {why}", case.display()));
            assert!(other.is_some() || outcome.refused.is_empty(), "{}", case.display());
            if outcome.renamed > 0 {
                let after = ghc::run(&main).map(|output| unmarked(&output));
                assert_eq!(
                    after.as_ref(),
                    Ok(&before),
                    "{}",
                    fs::read_to_string(&main).expect("it is readable")
                );
            }
            renamed += outcome.renamed;
        }
    }
    println!("{renamed} names were changed");
    assert!(renamed > 50);
}

#[test]
fn every_question_has_an_answer_while_a_file_is_typed() {
    let folder = std::env::var_os("REDARG_RENAMES").map_or_else(own, PathBuf::from);
    let files = files(&folder, &["hs", "curry", "lcurry"]);
    assert!(files.iter().map(|it| type_slowly(it, Settings::default(), 7)).sum::<usize>() > 0);
}
