//! Tells the client what each analysis has changed.

use std::collections::BTreeMap;

use lsp_types::Url;
use tokio::sync::watch;
use tower_lsp::Client;

use super::analyser::{Analysed, Progress};

/// Diagnostics are replaced and never cleared first, so they do not flicker.
pub async fn publish(client: Client, mut progress: watch::Receiver<Progress>) {
    let mut told: BTreeMap<Url, Analysed> = BTreeMap::new();
    while progress.changed().await.is_ok() {
        let Some(analysis) = progress.borrow_and_update().analysis.clone() else { continue };
        let (abilities, documents) = (analysis.abilities, analysis.documents.clone());
        drop(analysis);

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
        let changed_from_outside = documents.iter().any(|(url, new)| {
            told.get(url).is_some_and(|old| {
                old.revision == new.revision && old.diagnostics != new.diagnostics
            })
        });
        if changed_from_outside && abilities.refreshes_hints {
            let client = client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if changed_from_outside && abilities.pulls_diagnostics {
            let client = client.clone();
            tokio::spawn(async move { client.workspace_diagnostic_refresh().await });
        }
        told = documents;
    }
}
