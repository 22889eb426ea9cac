//! Takes the client's messages in order, from `initialize` to `exit`, and sees that each request
//! gets one answer.
//!
//! A handler runs up to its first wait before the next message is looked at. So a notification has
//! changed the session, and a request has noted its revision, before any later message can.

use std::sync::Arc;

use futures::{FutureExt, SinkExt, StreamExt};
use lsp_types::Url;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tokio::sync::mpsc::{Sender, UnboundedReceiver};
use tower::Service;
use tower_lsp::ClientSocket;
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};

use super::client_process::ClientProcess;
use super::incoming::Message;
use super::panics::survive;
use super::session::Session;

const NOT_INITIALIZED: ErrorCode = ErrorCode::ServerError(-32002);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    Starting,
    Serving,
    ShutDown,
}

pub struct Dispatcher<S> {
    service: S,
    session: Arc<Session>,
    /// Takes the bodies of messages.
    outgoing: Sender<String>,
    phase: Phase,
    client: ClientProcess,
}

impl<S> Dispatcher<S>
where
    S: Service<Request, Response = Option<Response>, Future: Send + 'static, Error: 'static>,
{
    pub fn new(service: S, session: Arc<Session>, outgoing: Sender<String>) -> Self {
        let (phase, client) = (Phase::Starting, ClientProcess::default());
        Dispatcher { service, session, outgoing, phase, client }
    }

    /// Ends at `exit`, or when the client is gone. Answers that are due may still be sent after that.
    pub async fn run(
        mut self,
        socket: ClientSocket,
        mut incoming: UnboundedReceiver<Message>,
    ) -> Phase {
        let ((mut own, mut replies), outgoing) = (socket.split(), self.outgoing.clone());
        let forwarding = tokio::spawn(async move {
            while let Some(request) = own.next().await {
                let (method, id, params) = request.into_parts();
                // JSON-RPC allows a call to have no parameters, but not to have `null`.
                send(&outgoing, assembled(&method, id, params.filter(|it| !it.is_null()))).await;
            }
        });
        loop {
            let message = tokio::select! {
                biased;
                () = self.outgoing.closed() => None,
                message = incoming.recv() => message,
                () = self.client.ends() => None,
            };
            match message {
                Some(Message::Call(call)) if call.method() != "exit" => self.call(call).await,
                Some(Message::Reply(reply)) => _ = survive(replies.send(reply)).await,
                Some(Message::Unreadable(response)) => self.answer(async { response }),
                Some(Message::Call(_)) | None => break,
            }
        }
        forwarding.abort();
        self.phase
    }

    async fn call(&mut self, call: Request) {
        let (method, id, params) = call.into_parts();
        let params = mended(&method, params);
        let refusal = match (self.phase, &*method) {
            (Phase::Starting, "initialize") | (Phase::Serving, _) => None,
            (Phase::Starting, _) => Some(Error {
                message: "Server not initialized".into(),
                ..Error::new(NOT_INITIALIZED)
            }),
            (Phase::ShutDown, _) => Some(Error::invalid_request()),
        };
        match (id, refusal) {
            (Some(id), None) => self.request(&method, id, params).await,
            (Some(id), Some(error)) => self.answer(async { Response::from_error(id, error) }),
            (None, _) if method == "shutdown" => {}
            (None, Some(_)) if method != "$/cancelRequest" => {}
            (None, _) => self.notification(&method, params).await,
        }
    }

    async fn request(&mut self, method: &str, id: Id, params: Option<Value>) {
        let process = params.as_ref().and_then(|params| params["processId"].as_i64());
        let handling = self.service.call(assembled(method, Some(id.clone()), params));
        let response = survive(handling).map(|outcome| match outcome {
            Some(Ok(Some(response))) => response,
            // tower-lsp is silent on an unknown method that starts with `$/`.
            Some(Ok(None)) => Response::from_error(id, Error::method_not_found()),
            Some(Err(_)) | None => Response::from_error(id, Error::internal_error()),
        });
        if !matches!(method, "initialize" | "shutdown") {
            return self.answer(response);
        }
        let response = response.await;
        if response.is_ok() && method == "initialize" {
            (self.phase, self.client) = (Phase::Serving, ClientProcess::new(process));
        } else if response.is_ok() {
            self.phase = Phase::ShutDown;
        }
        self.answer(async { response });
    }

    async fn notification(&mut self, method: &str, params: Option<Value>) {
        let edited = params.as_ref().filter(|_| method == "textDocument/didChange");
        let edited = edited.and_then(|it| Url::deserialize(&it["textDocument"]["uri"]).ok());
        let before = self.session.revision();
        let has_ended = survive(self.service.call(assembled(method, None, params))).await.is_some();
        // Nobody could tell the client of an error, and it would go on as if the edit had arrived.
        if let Some(url) = edited.filter(|_| !has_ended || self.session.revision() == before) {
            self.session.change(|state| state.documents.lose(&url, state.revision));
        }
    }

    fn answer(&self, response: impl Future<Output = Response> + Send + 'static) {
        let outgoing = self.outgoing.clone();
        let mut task = Box::pin(async move { send(&outgoing, response.await).await });
        if (&mut task).now_or_never().is_none() {
            tokio::spawn(task);
        }
    }
}

async fn send(outgoing: &Sender<String>, message: impl Serialize) {
    let body = serde_json::to_string(&message).expect("it is made of JSON values");
    drop(message);
    // If the client no longer reads, `run` ends.
    _ = outgoing.send(body).await;
}

fn assembled(method: &str, id: Option<Id>, params: Option<Value>) -> Request {
    let request = id.into_iter().fold(Request::build(method.to_owned()), |it, id| it.id(id));
    params.into_iter().fold(request, |it, params| it.params(params)).finish()
}

/// The parameters as tower-lsp wants them.
fn mended(method: &str, mut params: Option<Value>) -> Option<Value> {
    match method {
        // Clients spell "no parameters" in several ways.
        "shutdown" => None,
        "initialized" => Some(json!({})),
        // lsp-types 0.94 looks for the capability `workspace.diagnostics` without its last letter.
        "initialize" => {
            if let Some(Value::Object(workspace)) =
                params.as_mut()?.pointer_mut("/capabilities/workspace")
                && let Some(diagnostics) = workspace.remove("diagnostics")
            {
                workspace.insert("diagnostic".to_owned(), diagnostics);
            }
            params
        }
        _ => params,
    }
}
