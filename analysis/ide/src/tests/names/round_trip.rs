//! A rename keeps all verdicts, and renaming back restores the text.

use std::collections::BTreeMap;
use std::path::PathBuf;

use redundancy::Verdict;

use super::check::survey;
use super::samples::{self, open};
use crate::names::{Kind, Role};
use crate::tests::fixture::Fixture;
use crate::{Snapshot, TextEdit};

fn texts(snapshot: &Snapshot) -> BTreeMap<PathBuf, String> {
    snapshot.files.values().map(|file| (file.path.clone(), file.text().to_owned())).collect()
}

/// For each argument in the order declared, whether it is redundant and whether it is kept.
fn verdicts(snapshot: &Snapshot) -> Vec<(bool, bool)> {
    let [program] = &snapshot.programs[..] else { panic!("a sample is one program") };
    assert_eq!(program.model.errors(), []);
    let verdicts = program.verdicts.iter().map(|(argument, verdict)| {
        (matches!(verdict, Verdict::Redundant(_)), program.model.is_kept(argument))
    });
    verdicts.collect()
}

/// The start and the entity of each name in the first file that can be renamed.
fn names(fixture: &Fixture, snapshot: &Snapshot) -> Vec<(usize, Kind, String)> {
    let index = snapshot.programs[0].model.index();
    let mut seen = std::collections::BTreeSet::new();
    let firsts = index.occurrences(fixture.file).iter().filter(|it| seen.insert(it.entity));
    let names = firsts.filter(|it| it.role != Role::Continuation).filter_map(|occurrence| {
        let entity = index.entity(occurrence.entity);
        let is_own = !entity.built_in && entity.kind != Kind::Module;
        is_own.then(|| (occurrence.span.start(), entity.kind, entity.name.clone()))
    });
    names.collect()
}

fn rename(fixture: &mut Fixture, snapshot: &Snapshot, offset: usize, name: &str) -> Snapshot {
    let files = survey(fixture, snapshot).rename(fixture.file, offset, name);
    for file in files.unwrap_or_else(|why| panic!("`{name}` is refused: {why}")) {
        open(fixture, &file.path, &TextEdit::apply(&file.items, &file.document.text()));
    }
    fixture.analyze()
}

fn check(sample: &str) {
    let mut fixture = Fixture::new(sample);
    let original = fixture.analyze();
    assert!(verdicts(&original).iter().any(|(redundant, _)| *redundant));
    let all = names(&fixture, &original);
    for kind in [Kind::Function, Kind::Constructor, Kind::Variable] {
        assert!(all.iter().any(|name| name.1 == kind), "there is no {kind:?}");
    }
    for (number, (offset, _, old)) in all.iter().enumerate() {
        // A longer name of the same case and with the same places for arguments.
        let letter = old.chars().find(|c| c.is_alphanumeric()).unwrap();
        let new = old.replacen(letter, &format!("{letter}long"), 1);
        let snapshot = fixture.analyze();
        let renamed = rename(&mut fixture, &snapshot, *offset, &new);
        assert_eq!(verdicts(&renamed), verdicts(&original), "as `{new}`");
        let (offset, _, name) = names(&fixture, &renamed).swap_remove(number);
        assert_eq!(name, new);
        assert_eq!(texts(&rename(&mut fixture, &renamed, offset, old)), texts(&original));
    }
}

#[test]
fn wst() {
    check(samples::WST);
}

#[test]
fn ari() {
    check(samples::ARI);
}

#[test]
fn rec() {
    check(samples::REC);
}

#[test]
fn maude() {
    check(samples::MAUDE);
}

#[test]
fn curry() {
    check(samples::CURRY);
}

#[test]
fn haskell() {
    check(samples::HASKELL);
}
