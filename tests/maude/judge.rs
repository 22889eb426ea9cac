//! Maude must print the same results, and no warning, before and after each erasure.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::{Path, PathBuf};

use imara_diff::{Algorithm, Diff, InternedInput};
use oracle::Argument;

use crate::interpreter;
use crate::project::{Change, Project};
use crate::redarg::{self, Finding, Library};
use crate::results::Erased;

pub struct Judge<'a> {
    project: &'a Project,
    /// What Maude printed for each file to run.
    results: BTreeMap<PathBuf, Vec<String>>,
}

#[derive(Default)]
pub struct Tally {
    pub erasures: usize,
    pub same: usize,
    /// Results that differ only inside stuck calls of erased functions.
    pub stuck: usize,
    pub rejections: Vec<String>,
}

impl<'a> Judge<'a> {
    pub fn new(project: &'a Project) -> Judge<'a> {
        Judge { project, results: BTreeMap::new() }
    }

    /// Adds a file of the project to those that are run, and gives its results.
    pub fn watch(&mut self, file: &Path) -> Result<&[String], String> {
        let results = interpreter::run(file).map_err(|it| format!("before any erasure, {it}"))?;
        Ok(self.results.entry(file.to_owned()).or_insert(results))
    }

    /// Erases all at once, and then each of `findings` that has a fix alone.
    pub fn try_erasures(&self, findings: &BTreeSet<&Finding>) -> Tally {
        let fixable = Vec::from_iter(findings.iter().copied().filter(|it| it.obstacle.is_none()));
        let all = (!fixable.is_empty()).then_some(None);
        let mut tally = Tally::default();
        for only in all.into_iter().chain(fixable.into_iter().map(Some)) {
            tally.erasures += 1;
            let erased = redarg::erase(&self.project.root, only, Library::Installed);
            self.project.undo_after(|changes| {
                if let Err(fault) = erased.and_then(|it| self.compare(&it, changes, &mut tally)) {
                    let what = only.map_or("all".to_owned(), Finding::selector);
                    tally.rejections.push(format!("erasing {what}: {fault}\n{}", diff(changes)));
                }
            });
        }
        tally
    }

    fn compare(
        &self,
        erased: &BTreeSet<Argument>,
        changes: &[Change],
        tally: &mut Tally,
    ) -> Result<(), String> {
        if erased.is_empty() || changes.is_empty() {
            return Err("a fix was promised, but nothing was erased".to_owned());
        }
        let old = Vec::from_iter(self.project.texts()).join("\n");
        let new = Vec::from_iter(changes.iter().map(|it| it.after.as_str())).join("\n");
        let erased = Erased::new(erased.iter().map(|it| &*it.function), &old, &new);

        let affected = self.project.affected(changes);
        for (file, before) in self.results.iter().filter(|(file, _)| affected.contains(*file)) {
            let blame = |fault: String| format!("in {}, {fault}", file.display());
            let after = interpreter::run(file).map_err(blame)?;
            for (before, after) in before.iter().zip(&after) {
                if before == after {
                    tally.same += 1;
                } else if erased.excuses(before, after) {
                    tally.stuck += 1;
                } else {
                    return Err(blame(format!("`{before:.400}` became `{after:.400}`")));
                }
            }
            if before.len() != after.len() {
                return Err(blame(format!("{} results became {}", before.len(), after.len())));
            }
        }
        Ok(())
    }
}

fn diff(changes: &[Change]) -> String {
    let mut text = String::new();
    for Change { path, before, after } in changes {
        text += &format!("{}\n", path.display());
        let input = InternedInput::new(before.as_str(), after.as_str());
        for hunk in Diff::compute(Algorithm::Histogram, &input).hunks() {
            text.extend(
                hunk.before.map(|at| format!("-{}", input.interner[input.before[at as usize]])),
            );
            text.extend(
                hunk.after.map(|at| format!("+{}", input.interner[input.after[at as usize]])),
            );
        }
    }
    format!("{text:.3000}")
}

impl Tally {
    pub fn rejection(fault: String) -> Tally {
        Tally { rejections: vec![fault], ..Tally::default() }
    }

    pub fn merge(mut self, other: Tally) -> Tally {
        self.erasures += other.erasures;
        self.same += other.same;
        self.stuck += other.stuck;
        self.rejections.extend(other.rejections);
        self
    }

    pub fn conclude(&self) {
        println!("{self}");
        assert!(self.rejections.is_empty(), "{}", self.rejections.join("\n\n"));
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Tally { erasures, same, stuck, rejections } = self;
        write!(out, "{erasures} erasures, {} rejections; ", rejections.len())?;
        write!(out, "{same} results stayed the same, and {stuck} differ only in stuck calls")
    }
}

#[test]
#[ignore = "needs Maude"]
fn a_wrong_erasure_is_rejected() {
    let program = |sorts: &str, left: &str, call: &str| {
        format!(
            "fmod M is pr NAT . op f : {sorts} -> Nat . eq f({left}) = 0 . endfm\nred {call} .\n"
        )
    };
    let verdict = |call: &str, erased_call: &str| {
        let before = program("Nat Nat", "0, N:Nat", call);
        let project = Project::new([("m.maude".into(), before.into_bytes())]);
        let file = project.root.join("m.maude");
        let mut judge = Judge::new(&project);
        judge.watch(&file).unwrap();
        std::fs::write(&file, program("Nat", "0", erased_call)).unwrap();
        let erased = BTreeSet::from_iter(Argument::parse("f:2"));
        let mut tally = Tally::default();
        let outcome = project.undo_after(|changes| judge.compare(&erased, changes, &mut tally));
        outcome.ok().map(|()| (tally.same, tally.stuck))
    };
    assert_eq!(verdict("f(0, 1)", "f(0)"), Some((1, 0)));
    assert_eq!(verdict("2 + f(1, 1)", "2 + f(1)"), Some((0, 1)));
    assert_eq!(verdict("f(1, 1) == f(1, 2)", "f(1) == f(1)"), None);
    assert_eq!(verdict("f(0, 1 quo 0)", "f(0)"), None);
    assert_eq!(verdict("f(0, 1)", "f(0, 1)"), None);
}
