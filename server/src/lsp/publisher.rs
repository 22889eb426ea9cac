//! Tells the client what each analysis has changed.

use std::collections::BTreeMap;
use std::sync::Arc;

use lsp_types::Url;
use tokio::sync::watch;
use tower_lsp::Client;

use super::analyser::{Analysed, Progress};
use super::configuration;
use super::lenses::Runs;

/// Diagnostics are replaced and never cleared first, so they do not flicker.
pub async fn publish(client: Client, mut progress: watch::Receiver<Progress>, runs: Arc<Runs>) {
    let mut told: BTreeMap<Url, Analysed> = BTreeMap::new();
    let (mut refreshed, mut reported) = (0, None);
    while progress.changed().await.is_ok() {
        let Progress { analysis, outside_changes, .. } = progress.borrow_and_update().clone();
        let Some(analysis) = analysis else { continue };
        let (abilities, documents) = (analysis.abilities, analysis.documents.clone());
        if runs.forget_outdated(&analysis) && abilities.refreshes_lenses {
            let client = client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        let bad_settings = analysis.bad_settings.clone();
        drop(analysis);
        configuration::report(&client, reported.as_ref(), bad_settings.as_ref()).await;

        if !abilities.pulls_diagnostics {
            for url in told.keys().filter(|url| !documents.contains_key(url)) {
                client.publish_diagnostics(url.clone(), Vec::new(), None).await;
            }
            for (url, document) in
                documents.iter().filter(|(url, document)| told.get(url) != Some(document))
            {
                client
                    .publish_diagnostics(
                        url.clone(),
                        document.diagnostics.clone(),
                        Some(document.version),
                    )
                    .await;
            }
        }

        // A client asks again by itself only about the document that it has edited.
        let changed_from_outside = outside_changes > refreshed;
        if changed_from_outside && abilities.refreshes_hints {
            let client = client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if changed_from_outside && abilities.pulls_diagnostics {
            let client = client.clone();
            tokio::spawn(async move { client.workspace_diagnostic_refresh().await });
        }
        (told, refreshed, reported) = (documents, outside_changes, bad_settings);
    }
}
