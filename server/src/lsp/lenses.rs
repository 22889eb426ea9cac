//! The lens on each term that a file evaluates, its command, and the results so far.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ide::lenses::Run;
use ide::{Cancelled, Location, Settings, Span, Workspace};
use lsp_types::{CodeLens, Command, Position, Url};
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};

use super::analyser::{Analysed, Analysis};
use super::work_done::Cancellation;
use crate::disk::Disk;

/// Takes the address of a document, and a position in the term.
pub const RUN: &str = "redarg.run";

#[derive(Default)]
pub struct Runs(Mutex<BTreeMap<(Url, Span), Run>>);

impl Runs {
    fn all(&self) -> MutexGuard<'_, BTreeMap<(Url, Span), Run>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Tells whether there were any.
    pub fn forget_outdated(&self, analysis: &Analysis) -> bool {
        let mut all = self.all();
        let before = all.len();
        all.retain(|(url, _), run| {
            analysis
                .documents
                .get(url)
                .is_some_and(|it| run.is_current(&analysis.snapshot, it.file))
        });
        all.len() < before
    }
}

/// VS Code makes a link of `[x](command:y)` in a message, and an icon of `$(x)` in a lens.
pub fn literal(text: &str) -> String {
    text.replace("](", "] (").replace("$(", "$ (")
}

impl Analysis {
    pub fn lenses(
        &self,
        url: &Url,
        &Analysed { file, .. }: &Analysed,
        runs: &Runs,
    ) -> Vec<CodeLens> {
        let lens = |span| {
            let (range, runs) = (self.range(file, span), runs.all());
            let run =
                runs.get(&(url.clone(), span)).filter(|it| it.is_current(&self.snapshot, file));
            let title = run.map_or_else(|| "Run".to_owned(), |run| literal(&run.title()));
            let arguments = Some(vec![json!(url), json!(range.start)]);
            CodeLens {
                range,
                command: Some(Command::new(title, RUN.to_owned(), arguments)),
                data: None,
            }
        };
        self.snapshot.goals(file).into_iter().map(lens).collect()
    }

    /// Gives the message to show, and keeps the result for the lens.
    pub fn run(
        &self,
        &Analysed { file, .. }: &Analysed,
        (url, position): (Url, Position),
        runs: &Runs,
        cancellation: &Cancellation,
    ) -> Result<String> {
        let nothing = || Error::invalid_params("There is no term to run here.");
        let cursor = Span::at(self.offset(file, position));
        let span = self.snapshot.goals(file).into_iter().rfind(|span| span.touches(cursor));
        let goal = Location { file, span: span.ok_or_else(nothing)? };
        let mut scratch = Workspace::new(Arc::new(Disk));
        scratch.configure(Settings { scope: Vec::new(), ..self.settings.clone() });
        let run = self.snapshot.run(goal, scratch, &|| cancellation.is_set());
        let run = run.map_err(|Cancelled| Error::request_cancelled())?.ok_or_else(nothing)?;
        let message = literal(&run.message());
        runs.all().insert((url, goal.span), run);
        Ok(message)
    }
}
