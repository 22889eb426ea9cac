//! Long work, shown by `$/progress` to a client that can show it, and called off from there.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd,
};
use tokio::sync::{Notify, oneshot, watch};
use tower_lsp::Client;

use super::session::Session;

/// A report of anything shorter would only blink.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub struct Cancellation {
    is_set: AtomicBool,
    signal: Notify,
}

impl Cancellation {
    fn set(&self) {
        self.is_set.store(true, Ordering::Relaxed);
        self.signal.notify_one();
    }

    pub fn is_set(&self) -> bool {
        self.is_set.load(Ordering::Relaxed)
    }

    pub async fn wait(&self) {
        self.signal.notified().await;
    }
}

pub struct Reporter {
    client: Client,
    session: Arc<Session>,
    count: AtomicU64,
    under_way: Mutex<HashMap<ProgressToken, Arc<Cancellation>>>,
}

/// Dropping it ends the report and cancels the work, as when its request is cancelled.
pub struct Work {
    pub cancellation: Arc<Cancellation>,
    reporter: Arc<Reporter>,
    token: ProgressToken,
    _end: oneshot::Sender<()>,
}

impl Reporter {
    pub fn new(client: Client, session: Arc<Session>) -> Arc<Reporter> {
        Arc::new(Reporter {
            client,
            session,
            count: AtomicU64::new(0),
            under_way: Mutex::default(),
        })
    }

    fn under_way(&self) -> MutexGuard<'_, HashMap<ProgressToken, Arc<Cancellation>>> {
        self.under_way.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `given` is the token that the client has sent with its request.
    pub fn begin(
        self: &Arc<Self>,
        title: &str,
        given: Option<ProgressToken>,
        cancellable: bool,
    ) -> Work {
        let (is_new, number) = (given.is_none(), self.count.fetch_add(1, Ordering::Relaxed));
        let token = given.unwrap_or_else(|| ProgressToken::String(format!("redarg/{number}")));
        let (cancellation, (end, ended)) = (Arc::<Cancellation>::default(), oneshot::channel());
        self.under_way().insert(token.clone(), cancellation.clone());
        if !is_new || self.session.state().abilities.shows_progress {
            let (title, cancellable) = (title.to_owned(), Some(cancellable));
            let begin = WorkDoneProgressBegin { title, cancellable, ..Default::default() };
            // In a task of its own, as tower-lsp panics at the answer to a request that was dropped.
            tokio::spawn(report(self.client.clone(), (token.clone(), is_new), begin, ended));
        }
        Work { cancellation, reporter: self.clone(), token, _end: end }
    }

    /// Shows nothing of work that is soon done.
    pub async fn if_slow<T>(self: &Arc<Self>, title: &str, work: impl Future<Output = T>) -> T {
        let mut work = std::pin::pin!(work);
        if let Ok(done) = tokio::time::timeout(PATIENCE, &mut work).await {
            return done;
        }
        let _shown = self.begin(title, None, false);
        work.await
    }

    pub async fn follow_analyses(self: Arc<Self>, mut is_busy: watch::Receiver<bool>) {
        while is_busy.wait_for(|&is_busy| is_busy).await.is_ok() {
            self.if_slow("Analysing", async { drop(is_busy.wait_for(|&is_busy| !is_busy).await) })
                .await;
        }
    }

    pub fn cancel(&self, token: &ProgressToken) {
        if let Some(cancellation) = self.under_way().get(token) {
            cancellation.set();
        }
    }
}

impl Drop for Work {
    fn drop(&mut self) {
        self.cancellation.set();
        self.reporter.under_way().remove(&self.token);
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
