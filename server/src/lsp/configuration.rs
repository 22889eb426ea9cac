//! The settings of a session: the client's, over those of a `redarg.toml`.

use std::path::PathBuf;

use ide::Settings;
use lsp_types::{
    ConfigurationItem, Diagnostic, DiagnosticSeverity, MessageType, Position, Range, Url,
};
use serde_json::{Value, json};
use tower_lsp::Client;

use super::literal::without_links;
use super::session::{Session, State};
use super::uri::file_path;
use crate::settings::Choices;
use crate::settings_file::BadFile;

impl State {
    /// The file is the one that the command line would take for the open documents of the
    /// workspace. A broken one counts as empty.
    pub fn settings(&self) -> (Settings, Option<BadFile>) {
        let is_inside = |path: &PathBuf| {
            self.folders.is_empty() || self.folders.iter().any(|folder| path.starts_with(folder))
        };
        let open = Vec::from_iter(self.documents.keys().filter_map(file_path).filter(is_inside));
        let all = self.choices.with_file(if open.is_empty() { &self.folders } else { &open });
        (all.as_ref().unwrap_or(&self.choices).settings(&self.folders, &self.folders), all.err())
    }
}

/// Settings that cannot be read, or say nothing of redarg, leave the earlier ones in force.
/// Only `isolated` counts even among wrong ones.
pub fn configure(client: &Client, session: &Session, settings: &Value) {
    match Choices::from_client(settings) {
        Ok(Some(choices)) => session.change(|state| state.choices = choices),
        Ok(None) => {}
        Err(error) => {
            // Or else a wrong setting of an untrusted workspace would have its file read.
            if settings.get("redarg").unwrap_or(settings)["isolated"] == true {
                configure(client, session, &json!({ "isolated": true }));
            }
            let (client, message) =
                (client.clone(), format!("redarg ignores its settings: {error}"));
            tokio::spawn(async move {
                client.show_message(MessageType::WARNING, without_links(&message)).await
            });
        }
    }
}

/// For a client that says only that its settings have changed.
pub async fn fetch(client: &Client, session: &Session) {
    let section = ConfigurationItem { scope_uri: None, section: Some("redarg".to_owned()) };
    let answers = client.configuration(vec![section]).await.unwrap_or_default();
    // An empty answer is how a client says that it has none.
    if let Some(answer) =
        answers.first().filter(|it| it.as_object().is_some_and(|it| !it.is_empty()))
    {
        configure(client, session, &json!({ "redarg": answer }));
    }
}

/// A broken file gets a message, and an error at its place until it is mended.
pub async fn report(client: &Client, earlier: Option<&BadFile>, now: Option<&BadFile>) {
    let url = |bad: &BadFile| Url::from_file_path(&bad.path).ok();
    if earlier == now {
        return;
    }
    if let Some(old) = earlier.and_then(url).filter(|old| now.and_then(url).as_ref() != Some(old)) {
        client.publish_diagnostics(old, Vec::new(), None).await;
    }
    let Some((bad, url)) = now.zip(now.and_then(url)) else { return };
    let line = bad.line as u32 - 1;
    let diagnostic = Diagnostic {
        range: Range::new(Position::new(line, 0), Position::new(line + 1, 0)),
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some("redarg".to_owned()),
        message: bad.message.clone(),
        ..Diagnostic::default()
    };
    client.publish_diagnostics(url, vec![diagnostic], None).await;
    client
        .show_message(MessageType::WARNING, without_links(&format!("redarg ignores {bad}")))
        .await;
}
