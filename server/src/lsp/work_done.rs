//! Long work, shown by `$/progress` to a client that can show it, and called off from there.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_types::notification::Progress;
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd,
};
use tokio::sync::{Notify, oneshot};
use tower_lsp::Client;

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

/// Where the progress of some work can go.
pub enum Channel {
    Nowhere,
    /// The client has sent it with its request.
    Token(ProgressToken),
    /// The client can be asked to make one.
    New,
}

impl Reporter {
    pub fn new(client: Client) -> Arc<Reporter> {
        Arc::new(Reporter { client, count: AtomicU64::new(0), under_way: Mutex::default() })
    }

    fn under_way(&self) -> MutexGuard<'_, HashMap<ProgressToken, Arc<Cancellation>>> {
        self.under_way.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn begin(self: &Arc<Self>, channel: Channel, begin: WorkDoneProgressBegin) -> Work {
        let token = match &channel {
            Channel::Token(token) => token.clone(),
            _ => ProgressToken::String(format!(
                "redarg/{}",
                self.count.fetch_add(1, Ordering::Relaxed)
            )),
        };
        let (cancellation, (end, ended)) = (Arc::<Cancellation>::default(), oneshot::channel());
        self.under_way().insert(token.clone(), cancellation.clone());
        // In a task of its own, as tower-lsp panics at the answer to a request that was dropped.
        tokio::spawn(report(self.client.clone(), channel, token.clone(), begin, ended));
        Work { cancellation, reporter: self.clone(), token, _end: end }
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
    channel: Channel,
    token: ProgressToken,
    begin: WorkDoneProgressBegin,
    ended: oneshot::Receiver<()>,
) {
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    match channel {
        Channel::Token(_) => {}
        Channel::New if client.send_request::<WorkDoneProgressCreate>(create).await.is_ok() => {}
        _ => return,
    }
    let send = |value| {
        let (token, value) = (token.clone(), ProgressParamsValue::WorkDone(value));
        client.send_notification::<Progress>(ProgressParams { token, value })
    };
    send(WorkDoneProgress::Begin(begin)).await;
    _ = ended.await;
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
