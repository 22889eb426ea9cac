//! The lens on each term that a file evaluates, its command, and the results so far.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ide::lenses::Run;
use ide::{Cancelled, Effort, Location, Settings, Span, Workspace};
use lsp_types::{CodeLens, Command, ExecuteCommandParams, MessageType, Position, Url};
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};

use super::analyser::{Analysed, Analysis};
use super::handlers::Handlers;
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
    fn run(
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

impl Handlers {
    /// A cancelled run is answered at once, whenever its thread notices.
    pub(super) async fn run(&self, params: ExecuteCommandParams) -> Result<()> {
        let place = serde_json::from_value::<(Url, Position)>(params.arguments.into());
        let place = place.ok().filter(|_| params.command == RUN).ok_or_else(|| {
            Error::invalid_params(format!("The one command is `{RUN}`, with a URI and a position."))
        })?;
        let token = params.work_done_progress_params.work_done_token;
        let work = self.reporter.begin("Running the term", token, true);

        let (runs, cancellation) = (self.runs.clone(), work.cancellation.clone());
        let run = self.ask(place.0.clone(), Effort::Full, move |analysis, document| {
            analysis.run(document, place, &runs, &cancellation)
        });
        let message = tokio::select! {
            biased;
            () = work.cancellation.wait() => return Err(Error::request_cancelled()),
            run = run => run?.ok_or_else(|| Error::invalid_params("The document is not open."))??,
        };
        drop(work);
        if self.session.state().abilities.refreshes_lenses {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        self.client.show_message(MessageType::INFO, message).await;
        Ok(())
    }
}
