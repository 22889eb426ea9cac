//! Runs a term that the file evaluates, as it stands and with the unused arguments erased.
//!
//! ```text
//! ‹s(d0) · 4 steps, 2 after erasure›
//! applast(cons(d0, cons(d0, nil)), s(d0))
//! ```

use std::sync::{Arc, Weak};

use languages::{FileId, Location, Measurement, Model, Outcome, Span, TextEdit};
use redundancy::{Cancelled, Effort, Mode};

use crate::program::Program;
use crate::prose::shortened;
use crate::{Document, Fix, Fixer, Snapshot, Workspace};

/// In characters.
const LONGEST_IN_TITLE: usize = 60;
const LONGEST_IN_MESSAGE: usize = 300;

pub struct Run {
    before: Measurement,
    /// How many arguments were erased.
    erased: usize,
    after: Option<Measurement>,
    has_errors: bool,
    /// Stands for the texts and settings that it was run with.
    model: Weak<dyn Model>,
}

impl Snapshot {
    /// What a file evaluates, in its order.
    pub fn goals(&self, file: FileId) -> Vec<Span> {
        self.main_program(file).map(|program| program.model.goals(file)).unwrap_or_default()
    }

    /// `None` if there is no such goal. The erased texts are put into `scratch`, an empty workspace
    /// that looks for includes where this one did.
    pub fn run(
        &self,
        goal: Location,
        scratch: Workspace,
        cancelled: &(dyn Fn() -> bool + Sync),
    ) -> Result<Option<Run>, Cancelled> {
        let Some(program) = self.main_program(goal.file) else { return Ok(None) };
        let Some(before) = self.measure(program, goal, cancelled)? else { return Ok(None) };
        let mut findings = self.findings(program.root);
        findings.retain(|_| before.outcome.declined.is_none());
        let findings = Vec::from_iter(findings.iter().map(|info| info.id));
        let fix = Fixer::new(self, goal.file).erase_possible(&findings, Mode::Reduced);
        let after = match fix.erased.len() {
            0 => None,
            _ => self.measure_erased(program, &fix, goal, scratch, cancelled)?,
        };
        let (has_errors, model) =
            (!program.model.errors().is_empty(), Arc::downgrade(&program.model));
        Ok(Some(Run { before, erased: fix.erased.len(), after, has_errors, model }))
    }

    fn measure_erased(
        &self,
        program: &Program,
        fix: &Fix,
        goal: Location,
        mut scratch: Workspace,
        cancelled: &(dyn Fn() -> bool + Sync),
    ) -> Result<Option<Measurement>, Cancelled> {
        let edits = |file| fix.edits.iter().find(|it| it.0 == file).map_or(&[][..], |it| &it.1);
        let mut copy = |file: FileId| {
            let source = self.file(file);
            let id = scratch.file(&source.path, source.language);
            let text = TextEdit::apply(edits(file), source.text());
            scratch.edit(id, source.language, Document::new(&text), 0);
            id
        };
        program.model.files().iter().for_each(|&file| _ = copy(file));
        let (root, file) = (copy(program.root), copy(goal.file));
        let erased = scratch.analyze(&[root], Effort::Quick, cancelled)?;
        let Some(program) = erased.main_program(root) else { return Ok(None) };

        let earlier = edits(goal.file).iter().filter(|edit| edit.span.start() < goal.span.start());
        let start = earlier.fold(goal.span.start(), |start, edit| {
            (start + edit.text.len()).saturating_sub(edit.span.range().len())
        });
        let span = program.model.goals(file).into_iter().find(|span| span.end() > start);
        span.map_or(Ok(None), |span| erased.measure(program, Location { file, span }, cancelled))
    }
}

impl Run {
    /// Whether the program of the file is still the one that was run.
    pub fn is_current(&self, snapshot: &Snapshot, file: FileId) -> bool {
        let program = snapshot.main_program(file);
        program.is_some_and(|it| Weak::ptr_eq(&Arc::downgrade(&it.model), &self.model))
    }

    /// A few words.
    pub fn title(&self) -> String {
        let Outcome { values, stuck, exhaustive, declined, .. } = &self.before.outcome;
        let result = match (declined, &values[..], stuck) {
            (Some(why), ..) => format!("Not run: {why}"),
            (_, [], Some(stuck)) => format!("Stuck at {}", cut(stuck, LONGEST_IN_TITLE)),
            (_, [], None) if *exhaustive => "No value".to_owned(),
            (_, [], None) => "No value within the limit of steps".to_owned(),
            _ => cut(&values.join(" | "), LONGEST_IN_TITLE),
        };
        match (
            self.before.rewrites.map(steps),
            self.after.as_ref().and_then(|after| after.rewrites),
        ) {
            (Some(before), Some(after)) => format!("{result} · {before}, {after} after erasure"),
            (Some(before), None) => format!("{result} · {before}"),
            (None, Some(after)) => format!("{result} · {} after erasure", steps(after)),
            (None, None) => result,
        }
    }

    /// A few sentences.
    pub fn message(&self) -> String {
        let before = &self.before;
        let mut message =
            format!("`{}` {}.", cut(&before.outcome.term, LONGEST_IN_TITLE), fate(before));
        let arguments = match self.erased {
            1 => "the unused argument".to_owned(),
            count => format!("the {count} unused arguments"),
        };
        match &self.after {
            Some(after @ Measurement { rewrites: Some(count), .. }) if is_alike(before, after) => {
                message += &format!(" With {arguments} erased, it takes {}.", steps(*count));
            }
            Some(after) => message += &format!(" With {arguments} erased, it {}.", fate(after)),
            None if self.erased == 0 && before.outcome.declined.is_none() => {
                message += " There is nothing to erase.";
            }
            None => {}
        }
        if self.has_errors && before.outcome.declined.is_none() {
            message += " The statements that have errors were left out.";
        }
        message
    }
}

fn is_alike(before: &Measurement, after: &Measurement) -> bool {
    before.rewrites.is_some() && before.outcome.values == after.outcome.values
}

/// What becomes of a term, as the rest of a sentence.
fn fate(Measurement { outcome, rewrites }: &Measurement) -> String {
    let Outcome { values, stuck, exhaustive, declined, .. } = outcome;
    let taking = |word| rewrites.map(|it| format!(" {word} {}", steps(it))).unwrap_or_default();
    match (declined, &values[..], stuck) {
        (Some(why), ..) => format!("was not run: {why}"),
        (_, [], Some(stuck)) => {
            format!("gets stuck at `{}`{}", cut(stuck, LONGEST_IN_MESSAGE), taking("after"))
        }
        (_, [], None) if *exhaustive => format!("has no value{}", taking("after")),
        (_, [], None) => "reaches no value within the limit of steps".to_owned(),
        _ => {
            let others = if *exhaustive { "" } else { ", and may have other values" };
            let values = cut(&values.join("`, `"), LONGEST_IN_MESSAGE);
            format!("gives `{values}`{}{others}", taking("in"))
        }
    }
}

fn steps(count: usize) -> String {
    if count == 1 { "1 step".to_owned() } else { format!("{count} steps") }
}

/// On one line.
fn cut(text: &str, longest: usize) -> String {
    shortened(text, longest).replace(char::is_control, " ")
}
