//! Tells the client what each analysis has changed.

use std::collections::BTreeMap;
use std::sync::Arc;

use lsp_types::Url;
use lsp_types::request::{
    CodeLensRefresh, InlayHintRefreshRequest, Request, WorkspaceDiagnosticRefresh,
};
use tokio::sync::watch;
use tower_lsp::Client;

use super::analysis::Analysed;
use super::background::Progress;
use super::configuration;
use super::features::lenses::Runs;
use super::panics::survive;
use crate::settings_file::BadFile;

/// What the client has been told.
#[derive(Default)]
struct Told {
    documents: BTreeMap<Url, Analysed>,
    outside_changes: u64,
    bad_settings: Option<BadFile>,
}

pub async fn publish(client: Client, mut progress: watch::Receiver<Progress>, runs: Arc<Runs>) {
    let mut told = Told::default();
    while progress.changed().await.is_ok() {
        let latest = progress.borrow_and_update().clone();
        survive(told.update(&client, latest, &runs)).await;
    }
}

/// Nothing waits for the client's answer, which may never come.
pub fn request<R: Request<Params: Send, Result: Send> + 'static>(
    client: &Client,
    params: R::Params,
) {
    let client = client.clone();
    tokio::spawn(async move { client.send_request::<R>(params).await });
}

impl Told {
    /// Diagnostics are replaced and never cleared first, so they do not flicker.
    async fn update(&mut self, client: &Client, progress: Progress, runs: &Runs) {
        let Progress { analysis: Some(analysis), outside_changes, .. } = progress else { return };
        let (abilities, documents) = (analysis.abilities, analysis.documents.clone());
        if runs.forget_outdated(&analysis) && abilities.refreshes_lenses {
            request::<CodeLensRefresh>(client, ());
        }
        let bad_settings = analysis.bad_settings.clone();
        drop(analysis);
        configuration::report(client, self.bad_settings.as_ref(), bad_settings.as_ref()).await;

        if !abilities.pulls_diagnostics {
            for url in self.documents.keys().filter(|url| !documents.contains_key(url)) {
                client.publish_diagnostics(url.clone(), Vec::new(), None).await;
            }
            for document in documents.values().filter(|it| self.documents.get(&it.url) != Some(it))
            {
                let Analysed { url, diagnostics, version, .. } = document.clone();
                client.publish_diagnostics(url, diagnostics, Some(version)).await;
            }
        }

        // A client asks again by itself only about the document that it has edited.
        let changed_from_outside = outside_changes > self.outside_changes;
        if changed_from_outside && abilities.refreshes_hints {
            request::<InlayHintRefreshRequest>(client, ());
        }
        if changed_from_outside && abilities.pulls_diagnostics && abilities.refreshes_diagnostics {
            request::<WorkspaceDiagnosticRefresh>(client, ());
        }
        *self = Told { documents, outside_changes, bad_settings };
    }
}
