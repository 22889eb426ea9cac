//! How a request gets at an analysis that is as new as itself.

use ide::Effort;
use lsp_types::Url;
use tower_lsp::jsonrpc::{Error, Result};

use super::analyser::{Analysed, Analysis};
use super::handlers::Handlers;

impl Handlers {
    /// The answer is worked out on another thread, where a panic costs this request alone.
    pub(super) async fn consult<T: Send + 'static>(
        &self,
        effort: Effort,
        answer: impl FnOnce(&Analysis) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (revision, mut progress) = (self.session.revision(), self.progress.clone());
        let current =
            progress.wait_for(|progress| progress.has_reached(revision, effort)).await.ok();
        let analysis = current
            .and_then(|progress| progress.analysis.clone())
            .ok_or_else(Error::internal_error)?;
        let work = tokio::task::spawn_blocking(move || answer(&analysis));
        work.await.map_err(|_| Error::internal_error())?
    }

    /// Answers about the document as it is now, or `None` if it is not open.
    pub(super) async fn ask<T: Send + 'static>(
        &self,
        url: Url,
        effort: Effort,
        answer: impl FnOnce(&Analysis, &Analysed) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(asked_about) = self.session.state().documents.get(&url).map(|open| open.revision)
        else {
            return Ok(None);
        };
        let answer = move |analysis: &Analysis| match analysis.documents.get(&url) {
            Some(document) if document.revision == asked_about => {
                Ok(Some(answer(analysis, document)))
            }
            _ => Err(Error::content_modified()),
        };
        self.consult(effort, answer).await
    }

    /// For what does not wait for the slow proofs.
    pub(super) async fn query<P: Send + 'static, T: Send + 'static>(
        &self,
        url: Url,
        params: P,
        answer: fn(&Analysis, &Analysed, P) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let answer =
            move |analysis: &Analysis, document: &Analysed| answer(analysis, document, params);
        self.ask(url, Effort::Quick, answer).await?.unwrap_or(Ok(None))
    }
}
