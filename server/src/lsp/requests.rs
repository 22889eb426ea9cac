//! How a request gets at an analysis that is as new as itself.

use ide::survey::Survey;
use ide::{Cancelled, Effort, FileId, Location, Snapshot, Span};
use lsp_types::{Position, Range, TextDocumentPositionParams, Url};
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};

use super::analysis::{Analysed, Analysis};
use super::documents;
use super::handlers::Handlers;
use super::literal::without_links;

/// Tells whether nobody waits for the answer any more.
pub type IsCancelled<'a> = &'a (dyn Fn() -> bool + Sync);

/// A request about one document, with what it is answered from.
pub struct Question<'a> {
    pub analysis: &'a Analysis,
    pub snapshot: &'a Snapshot,
    pub document: &'a Analysed,
    pub file: FileId,
    pub cancelled: IsCancelled<'a>,
}

impl Question<'_> {
    pub fn offset(&self, at: Position) -> usize {
        let document = self.snapshot.file(self.file).document();
        document.offset(documents::position(at), self.analysis.abilities.encoding)
    }

    /// The ends of the range may come in either order.
    pub fn place(&self, range: Range) -> Location {
        let [start, end] = [range.start, range.end].map(|at| self.offset(at));
        Location { file: self.file, span: Span::new(start.min(end), start.max(end)) }
    }

    pub fn range(&self, span: Span) -> Range {
        self.analysis.range(self.file, span)
    }
}

impl Analysis {
    pub fn survey<'a>(&'a self, cancelled: IsCancelled<'a>) -> Survey<'a> {
        Survey::new(&self.snapshot, self.disk.clone(), &self.settings, cancelled)
    }
}

/// The answer to a valid request that cannot be carried out. An editor shows it as a message.
pub fn request_failed(message: &str) -> Error {
    Error { message: without_links(message).into(), ..Error::new(ErrorCode::ServerError(-32803)) }
}

pub fn request_cancelled(_: Cancelled) -> Error {
    Error::request_cancelled()
}

impl Handlers {
    /// The answer is worked out on another thread, where a panic costs this request alone.
    pub(super) async fn consult<T: Send + 'static>(
        &self,
        effort: Effort,
        answer: impl FnOnce(&Analysis, IsCancelled) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (revision, mut progress) = (self.session.revision(), self.progress.clone());
        let current =
            progress.wait_for(|progress| progress.has_reached(revision, effort)).await.ok();
        let analysis = current
            .and_then(|progress| progress.analysis.clone())
            .ok_or_else(Error::internal_error)?;
        // A cancelled request is dropped, and the receiver with it.
        let (sender, receiver) = oneshot::channel();
        tokio::task::spawn_blocking(move || {
            let answer = answer(&analysis, &|| sender.is_closed());
            _ = sender.send(answer);
        });
        receiver.await.map_err(|_| Error::internal_error())?
    }

    /// Answers about the document as it is now, even if it is set aside. `None` if it is not open.
    pub(super) async fn about<T: Send + 'static>(
        &self,
        url: &Url,
        effort: Effort,
        answer: impl FnOnce(&Question) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let found =
            self.session.state().documents.find(url).map(|(url, it)| (url.clone(), it.revision));
        let Some((url, revision)) = found else { return Ok(None) };
        self.consult(effort, move |analysis, cancelled| {
            let document = analysis.documents.get(&url).filter(|it| it.revision == revision);
            let document = document.ok_or_else(Error::content_modified)?;
            let (snapshot, file) = (&*analysis.snapshot, document.file);
            answer(&Question { analysis, snapshot, document, file, cancelled })
        })
        .await
    }

    /// The same, but `None` for a document that is set aside.
    pub(super) async fn ask<T: Send + 'static>(
        &self,
        url: &Url,
        effort: Effort,
        answer: impl FnOnce(&Question) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.about(
            url,
            effort,
            |it| if it.document.aside.is_none() { answer(it) } else { Ok(None) },
        )
        .await
    }

    /// For what needs only an offset, and does not wait for the slow proofs.
    pub(super) async fn ask_at<T: Send + 'static>(
        &self,
        TextDocumentPositionParams { text_document, position }: TextDocumentPositionParams,
        answer: impl FnOnce(&Question, usize) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(&text_document.uri, Effort::Quick, move |it| answer(it, it.offset(position))).await
    }

    /// For a list about a whole document, which does not wait for the slow proofs.
    pub(super) async fn list<T: Send + 'static>(
        &self,
        url: &Url,
        answer: impl FnOnce(&Question) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(url, Effort::Quick, |it| Ok(Some(answer(it)))).await
    }
}
