//! Long work, shown by `$/progress` to a client that can show it, and called off from there.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd,
};
use tokio::sync::{oneshot, watch};
use tokio::task::JoinHandle;
use tokio::time::timeout;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};

use super::panics::lock;
use super::session::Session;

/// A report of anything shorter would only blink.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Reporter {
    client: Client,
    session: Arc<Session>,
    count: AtomicU64,
    /// Dropping one calls its work off.
    under_way: Mutex<HashMap<ProgressToken, oneshot::Sender<()>>>,
}

/// Dropping it ends the report, as when its request is cancelled.
struct Report {
    end: oneshot::Sender<()>,
    /// Sends a report whose token is the client's.
    task: Option<JoinHandle<()>>,
}

impl Reporter {
    pub fn new(client: Client, session: Arc<Session>) -> Reporter {
        Reporter { client, session, count: AtomicU64::new(0), under_way: Mutex::default() }
    }

    /// `given` is the token that the client has sent with its request.
    pub async fn during<T>(
        &self,
        title: &str,
        given: Option<ProgressToken>,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let (call_off, called_off) = oneshot::channel();
        let Report { end, task } = self.begin(title, given, Some(call_off));
        let outcome = tokio::select! {
            biased;
            outcome = work => outcome,
            _ = called_off => Err(Error::request_cancelled()),
        };
        drop(end);
        // The client's token is valid only until the answer.
        if let Some(task) = task {
            _ = task.await;
        }
        outcome
    }

    /// Shows nothing of work that is soon done.
    pub async fn if_slow<T>(
        &self,
        title: &str,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let mut work = std::pin::pin!(work);
        match timeout(PATIENCE, &mut work).await {
            Ok(outcome) => outcome,
            Err(_) => self.during(title, None, work).await,
        }
    }

    pub async fn follow_analyses(self: Arc<Self>, mut is_busy: watch::Receiver<bool>) {
        while is_busy.wait_for(|&is_busy| is_busy).await.is_ok() {
            if timeout(PATIENCE, is_busy.wait_for(|&is_busy| !is_busy)).await.is_err() {
                let _shown = self.begin("Analysing", None, None);
                _ = is_busy.wait_for(|&is_busy| !is_busy).await;
            }
        }
    }

    pub fn cancel(&self, token: &ProgressToken) {
        lock(&self.under_way).remove(token);
    }

    fn begin(
        &self,
        title: &str,
        given: Option<ProgressToken>,
        call_off: Option<oneshot::Sender<()>>,
    ) -> Report {
        let (is_new, number) = (given.is_none(), self.count.fetch_add(1, Ordering::Relaxed));
        let token = given.unwrap_or_else(|| ProgressToken::String(format!("redarg/{number}")));
        let (title, cancellable) = (title.to_owned(), Some(call_off.is_some()));
        let mut under_way = lock(&self.under_way);
        under_way.retain(|_, call_off| !call_off.is_closed());
        under_way.extend(call_off.map(|call_off| (token.clone(), call_off)));

        let (end, ended) = oneshot::channel();
        let task = (!is_new || self.session.abilities().shows_progress).then(|| {
            let begin = WorkDoneProgressBegin { title, cancellable, ..Default::default() };
            // In a task of its own, so that no work waits for the client to accept the token.
            tokio::spawn(report(self.client.clone(), (token, is_new), begin, ended))
        });
        Report { end, task: task.filter(|_| !is_new) }
    }
}

async fn report(
    client: Client,
    (token, is_new): (ProgressToken, bool),
    begin: WorkDoneProgressBegin,
    ended: oneshot::Receiver<()>,
) {
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    if is_new && client.send_request::<WorkDoneProgressCreate>(create).await.is_err() {
        return;
    }
    let send = |value| {
        let (token, value) = (token.clone(), ProgressParamsValue::WorkDone(value));
        client.send_notification::<Progress>(ProgressParams { token, value })
    };
    send(WorkDoneProgress::Begin(begin)).await;
    _ = ended.await;
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
