//! Figures on Curry packages that other people wrote.
//!
//! `REDARG_CURRY_FOLDERS` lists their folders, separated as in `PATH`. Each is erased in as a
//! whole, in a copy. Nothing is run.

use std::collections::BTreeSet;
use std::path::Path;

use crate::project::Project;
use crate::redarg::{self, Erasure};

#[test]
#[ignore = "needs REDARG_CURRY_FOLDERS"]
fn real_packages_are_read_and_still_read_after_erasing() {
    let list = std::env::var_os("REDARG_CURRY_FOLDERS").expect("REDARG_CURRY_FOLDERS is set");
    let fault = |folder: &Path| Some(format!("{}: {}", folder.display(), survey(folder).err()?));
    let faults = Vec::from_iter(std::env::split_paths(&list).filter_map(|it| fault(&it)));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn survey(folder: &Path) -> Result<(), String> {
    let project = Project::copy(folder);
    let files = crate::files(&project.root, &["curry", "lcurry"]);
    if files.is_empty() {
        return Err("it has no Curry file".to_owned());
    }
    // The copy is about to go, so the messages point to the original.
    let [copy, original] = [&project.root, folder].map(|path| path.display().to_string());
    let relocate = |message: String| message.replace(&copy, &original);

    let before = redarg::check(&files)?;
    let sound = Vec::from_iter(before.iter().filter(|it| it.errors.is_empty()).map(|it| &it.path));
    let findings = BTreeSet::from_iter(before.iter().flat_map(|report| &report.findings));
    let with_fix = findings.iter().filter(|it| it.obstacle.is_none()).count();
    redarg::erase(&files, Erasure::All)?;
    let after = redarg::check(&files)?;

    println!("{original}");
    println!("  files without error: {}", share(sound.len(), files.len()));
    println!("  findings with a fix: {}", share(with_fix, findings.len()));
    println!("  files changed: {}", project.undo_after(|changes| changes.len()));
    for error in before.iter().filter_map(|report| report.first_error()) {
        println!("  error: {}", relocate(error));
    }
    for finding in findings {
        if let Some(why) = &finding.obstacle {
            println!("  no fix: {}: {why}", relocate(finding.selector()));
        }
    }

    let errors = |path| before.iter().find(|it| it.path == path).map_or(0, |it| it.errors.len());
    let worse = after.iter().filter(|it| it.errors.len() > errors(it.path.as_path()));
    let gained = Vec::from_iter(worse.filter_map(|it| it.first_error()).map(relocate));
    if !gained.is_empty() {
        return Err(format!("erasing brings errors:\n{}", gained.join("\n")));
    }
    match sound.len() * 100 >= files.len() * 99 {
        true => Ok(()),
        false => Err("more than 1% of the files get an error".to_owned()),
    }
}

fn share(good: usize, all: usize) -> String {
    match all {
        0 => "none".to_owned(),
        _ => format!("{good} of {all} ({:.1}%)", 100.0 * good as f64 / all as f64),
    }
}
