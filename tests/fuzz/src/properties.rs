//! What must hold of every input, besides that all work on it ends without a panic.

use std::sync::atomic::{AtomicUsize, Ordering};

use ide::{Document, Effort, FileId, Fix, Language, Location, Snapshot, TextEdit};

use crate::answers::{Answers, check_edits};
use crate::input::Input;
use crate::mutation::comments;
use crate::project::Project;

/// Of each file.
const MOST_CURSORS: usize = 3;
const MOST_GOALS: usize = 2;

/// Panics if a property fails.
pub fn check(text: &str) {
    let Some(input) = Input::read(text) else { return };
    let edits = input.edits();
    if edits.is_empty() { check_features(&input) } else { check_history(&input, &edits) }
}

fn cursors(input: &Input, number: usize, text: &str) -> Vec<usize> {
    let marked = input.files[number].cursors().into_iter().take(MOST_CURSORS);
    marked.chain([text.len() / 2, text.len()]).filter(|&at| text.is_char_boundary(at)).collect()
}

fn check_features(input: &Input) {
    let mut project = Project::new(input);
    let snapshot = project.analyze(Effort::Full);
    let mut answers = Answers::new(&snapshot);
    let mut fixes: Vec<Fix> = Vec::new();
    for (number, &file) in project.files.iter().enumerate() {
        for fix in answers.of_analysis(file, &project.settings) {
            if !fix.edits.is_empty() && fixes.iter().all(|other| other.edits != fix.edits) {
                fixes.push(fix);
            }
        }
        answers.of_outline(file);
        for offset in cursors(input, number, snapshot.file(file).text()) {
            answers.at_cursor(file, offset);
        }
        if let Some(&offset) = input.files[number].cursors().first() {
            check_rename(&project, &snapshot, file, offset);
        }
        check_evaluation(&project, &snapshot, file);
    }
    if errors(&project, &snapshot).is_empty() {
        fixes.iter().for_each(|fix| check_fix(&mut project, &snapshot, fix));
    }
}

fn errors(project: &Project, snapshot: &Snapshot) -> Vec<String> {
    let errors = project.files.iter().flat_map(|&file| snapshot.errors(file, &|_| false));
    errors.map(|error| error.message).collect()
}

/// A fix to a program without errors makes none, and keeps the comments.
fn check_fix(project: &mut Project, before: &Snapshot, fix: &Fix) {
    let mut texts = String::new();
    for &file in &project.files {
        let source = before.file(file);
        let edits = fix.edits.iter().find(|it| it.0 == file).map_or(&[][..], |it| &it.1);
        let text = TextEdit::apply(edits, source.text());
        for comment in comments(source.language) {
            let [old, new] =
                [source.text(), &text].map(|it| it.matches(comment.trim_start()).count());
            assert!(old <= new, "a fix loses a comment\n{text}");
        }
        project.workspace.edit(file, source.language, Document::new(&text), 0);
        texts += &text;
    }
    let after = project.analyze(Effort::Quick);
    if let Some(error) = errors(project, &after).first() {
        let wording = String::from_iter(error.split('`').step_by(2));
        panic!("a fix makes an error: {wording}\n{error}\n{texts}");
    }
}

fn check_rename(project: &Project, snapshot: &Snapshot, file: FileId, offset: usize) {
    if !snapshot.file(file).text().is_char_boundary(offset) {
        return;
    }
    for found in project.survey(snapshot).rename(file, offset, "né").unwrap_or_default() {
        check_edits(&found.items, &found.document.text());
    }
}

/// Only what is seen to end soon is evaluated in full, or loops would take up the whole search.
fn check_evaluation(project: &Project, snapshot: &Snapshot, file: FileId) {
    let open = snapshot.arguments(file).into_iter().rfind(|info| info.claim.is_none());
    // In a file that others include, a witness is written for a reader of those.
    if project.files.len() == 1
        && let Some(witness) = open.and_then(|info| snapshot.witness(info.id, file).ok())
        && witness.sentences()[0].to_string().contains("` gives ")
    {
        let term = witness.terms()[0];
        let outcome = snapshot.evaluate(file, witness.module.as_deref(), term);
        assert!(outcome.is_ok(), "a witness cannot be evaluated\n{term}: {outcome:?}");
    }
    // Maude's interpreter asks whether to go on after thousands of steps, the others after each.
    let patience = if snapshot.file(file).language == Language::Maude { 30 } else { 2_000 };
    for span in snapshot.goals(file).into_iter().take(MOST_GOALS) {
        let polls = AtomicUsize::new(0);
        let cancelled = || polls.fetch_add(1, Ordering::Relaxed) >= patience;
        if let Ok(Some(run)) = snapshot.run(Location { file, span }, project.scratch(), &cancelled)
        {
            assert!(!run.title().is_empty() && !run.message().is_empty());
        }
    }
}

/// After any edits, with analyses that are quick, full or cut short, the answers are a fresh start's.
fn check_history(first: &Input, edits: &[(usize, Input)]) {
    let mut project = Project::new(first);
    project.analyze(Effort::Full);
    for (step, (number, input)) in edits.iter().enumerate() {
        let (file, text) = (&input.files[*number], input.files[*number].text());
        project.workspace.edit(project.files[*number], file.language, Document::new(&text), 0);
        let polls = AtomicUsize::new(0);
        let cancelled = || text.len() % 3 == 0 && polls.fetch_add(1, Ordering::Relaxed) > step;
        _ = project.workspace.analyze(&project.files, Effort::Quick, &cancelled);
        if text.len() % 4 == 0 && step + 1 < edits.len() {
            continue;
        }
        let [said, expected] = [&mut project, &mut Project::new(input)].map(|project| {
            let snapshot = project.analyze(Effort::Full);
            let mut answers = Answers::new(&snapshot);
            for &file in &project.files {
                answers.of_analysis(file, &project.settings);
                answers.of_outline(file);
            }
            for offset in cursors(input, *number, &text) {
                answers.at_cursor(project.files[*number], offset);
            }
            answers.lines
        });
        if let Some((said, expected)) = said.iter().zip(&expected).find(|(a, b)| a != b) {
            let (question, _) = expected.split_once(':').unwrap_or_default();
            panic!("stale {question}\nafter edit {step}\n{said}\nbut afresh\n{expected}");
        }
        assert_eq!(said.len(), expected.len(), "stale answers");
    }
}
