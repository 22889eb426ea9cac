//! Figures on programs that other people wrote.
//!
//! `REDARG_MAUDE_FILES` names a list of files, one a line, that Maude runs without a warning. Each
//! folder beside the list is a project, and is erased in as a whole; for a file elsewhere, the
//! project is its own folder. The listed files are run, and Maude lets any program open sockets,
//! so list only files that you have looked at.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::judge::{Judge, Tally};
use crate::project::Project;
use crate::redarg::{self, Library};

#[derive(Clone, Copy, Default)]
struct Share {
    good: u64,
    all: u64,
}

#[derive(Default)]
struct Figures {
    without_error: Share,
    modelled: Share,
    with_fix: Share,
    tally: Tally,
    notes: Vec<String>,
}

#[test]
#[ignore = "needs Maude and REDARG_MAUDE_FILES"]
fn real_programs_are_read_modelled_and_erased() {
    let list = std::env::var_os("REDARG_MAUDE_FILES").expect("REDARG_MAUDE_FILES is set");
    let list = dunce::canonicalize(list).expect("the list exists");
    let home = list.parent().expect("the list is a file");
    let mut projects = BTreeMap::<PathBuf, Vec<PathBuf>>::new();
    for line in fs::read_to_string(&list).unwrap().lines().filter(|line| !line.is_empty()) {
        let file = dunce::canonicalize(home.join(line)).expect("a listed file exists");
        let mut folders = file.ancestors().skip(1);
        let folder = folders.find(|it| it.parent() == Some(home)).or(file.parent()).unwrap();
        let relative = file.strip_prefix(folder).expect("it lies in its project").to_owned();
        projects.entry(folder.to_owned()).or_default().push(relative);
    }

    let surveyed = projects.par_iter().map(|(folder, files)| {
        let figures = survey(folder, files);
        figures.print(&folder.display().to_string());
        figures
    });
    let total = surveyed.reduce(Figures::default, Figures::merge);
    total.notes.iter().for_each(|note| println!("{note}"));
    total.print("all projects");
    total.tally.conclude();
    assert!(total.without_error.reaches(99), "too many files get an error");
    assert!(total.modelled.reaches(95), "too many statements are opaque");
    assert!(total.with_fix.reaches(95), "too many findings have no fix");
}

fn survey(folder: &Path, files: &[PathBuf]) -> Figures {
    let project = Project::copy(folder);
    let files = Vec::from_iter(files.iter().map(|file| project.root.join(file)));
    let mut figures = Figures::default();
    let reports = redarg::check(&project.root, Library::Installed).unwrap_or_else(|fault| {
        figures.tally.rejections.push(format!("{}: {fault}", folder.display()));
        Vec::new()
    });
    let listed = Vec::from_iter(reports.iter().filter(|report| files.contains(&report.path)));
    figures.without_error.all = files.len() as u64;
    for report in &listed {
        match report.errors.first() {
            Some(error) => figures.notes.push(format!("error: {}:{error}", report.path.display())),
            None => figures.without_error.good += 1,
        }
        figures.modelled.good += report.modelled;
        figures.modelled.all += report.modelled + report.opaque;
    }

    let findings = redarg::findings(listed);
    figures.with_fix.all = findings.len() as u64;
    for finding in &findings {
        match &finding.obstacle {
            Some(why) => figures.notes.push(format!("no fix: {}: {why}", finding.selector())),
            None => figures.with_fix.good += 1,
        }
    }
    if figures.with_fix.good > 0 {
        let mut judge = Judge::new(&project);
        for file in &files {
            if let Err(fault) = judge.watch(file) {
                figures.notes.push(format!("not judged: {}: {fault}", file.display()));
            }
        }
        figures.tally = judge.try_erasures(&findings);
    }

    // The copy is about to go, so the messages point to the original.
    let [copy, original] = [&project.root, folder].map(|path| path.display().to_string());
    for message in figures.notes.iter_mut().chain(&mut figures.tally.rejections) {
        *message = message.replace(&copy, &original);
    }
    figures
}

impl Share {
    fn add(self, other: Share) -> Share {
        Share { good: self.good + other.good, all: self.all + other.all }
    }

    fn reaches(self, percent: u64) -> bool {
        self.all > 0 && self.good * 100 >= self.all * percent
    }

    fn describe(self) -> String {
        match self {
            Share { all: 0, .. } => "none".to_owned(),
            Share { good, all } => {
                format!("{good} of {all} ({:.1}%)", 100.0 * good as f64 / all as f64)
            }
        }
    }
}

impl Figures {
    fn merge(self, other: Figures) -> Figures {
        Figures {
            without_error: self.without_error.add(other.without_error),
            modelled: self.modelled.add(other.modelled),
            with_fix: self.with_fix.add(other.with_fix),
            tally: self.tally.merge(other.tally),
            notes: [self.notes, other.notes].concat(),
        }
    }

    fn print(&self, title: &str) {
        println!(
            "{title}\n  files without error: {}\n  statements modelled: {}\n  \
             findings with a fix: {}\n  {}",
            self.without_error.describe(),
            self.modelled.describe(),
            self.with_fix.describe(),
            self.tally,
        );
    }
}
