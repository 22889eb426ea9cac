//! The lens on each term that a file evaluates, its command, and the results so far.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ide::lenses::Run;
use ide::{Effort, Location, Settings, Span, Workspace};
use lsp_types::request::CodeLensRefresh;
use lsp_types::{CodeLens, Command, ExecuteCommandParams, MessageType, Position, Url};
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};

use crate::lsp::analysis::Analysis;
use crate::lsp::handlers::Handlers;
use crate::lsp::literal::{without_icons, without_links};
use crate::lsp::panics::lock;
use crate::lsp::publisher;
use crate::lsp::requests::{Question, request_cancelled};

/// Takes the address of a document, and a position in the term.
pub const RUN: &str = "redarg.run";

#[derive(Default)]
pub struct Runs(Mutex<BTreeMap<(Url, Span), Run>>);

impl Runs {
    /// Tells whether there were any.
    pub fn forget_outdated(&self, analysis: &Analysis) -> bool {
        let mut all = lock(&self.0);
        let before = all.len();
        all.retain(|(url, _), run| {
            let document = analysis.documents.get(url);
            document.is_some_and(|it| run.is_current(&analysis.snapshot, it.file))
        });
        all.len() < before
    }
}

pub fn all(question: &Question, runs: &Runs) -> Vec<CodeLens> {
    let Question { snapshot, document, file, .. } = *question;
    let lens = |span| {
        let (range, runs) = (question.range(span), lock(&runs.0));
        let run =
            runs.get(&(document.url.clone(), span)).filter(|it| it.is_current(snapshot, file));
        let title = run.map_or_else(|| "Run".to_owned(), |run| without_icons(&run.title()));
        let arguments = Some(vec![json!(document.url), json!(range.start)]);
        CodeLens {
            range,
            command: Some(Command::new(title, RUN.to_owned(), arguments)),
            data: None,
        }
    };
    snapshot.goals(file).into_iter().map(lens).collect()
}

/// Gives the message to show, and keeps the result for the lens. `None` if there is no term.
fn run(question: &Question, position: Position, runs: &Runs) -> Result<Option<String>> {
    let Question { analysis, snapshot, document, file, cancelled } = *question;
    let cursor = Span::at(question.offset(position));
    let span = snapshot.goals(file).into_iter().rfind(|span| span.touches(cursor));
    let Some(span) = span else { return Ok(None) };
    let mut scratch = Workspace::new(analysis.disk.clone());
    scratch.configure(Settings { scope: Vec::new(), ..analysis.settings.clone() });
    let run =
        snapshot.run(Location { file, span }, scratch, cancelled).map_err(request_cancelled)?;
    let message = run.as_ref().map(|run| without_links(&run.message()));
    lock(&runs.0).extend(run.map(|run| ((document.url.clone(), span), run)));
    Ok(message)
}

impl Handlers {
    /// A cancelled run is answered at once, whenever its thread notices.
    pub async fn run(&self, params: ExecuteCommandParams) -> Result<()> {
        let place = serde_json::from_value::<(Url, Position)>(params.arguments.into());
        let (url, position) = place.ok().filter(|_| params.command == RUN).ok_or_else(|| {
            Error::invalid_params(format!("The one command is `{RUN}`, with a URI and a position."))
        })?;
        let (runs, token) = (self.runs.clone(), params.work_done_progress_params.work_done_token);
        let work = self.ask(&url, Effort::Full, move |it| run(it, position, &runs));
        let message = self.reporter.during("Running the term", token, work).await?;
        let message =
            message.ok_or_else(|| Error::invalid_params("There is no term to run here."))?;
        if self.session.abilities().refreshes_lenses {
            publisher::request::<CodeLensRefresh>(&self.client, ());
        }
        self.client.show_message(MessageType::INFO, message).await;
        Ok(())
    }
}
