//! Standard input and output, up to the `exit` notification.

use std::io::{self, Cursor};
use std::pin::Pin;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use serde_json::Value;
use tokio::io::{AsyncRead, ReadBuf};
use tokio::sync::mpsc::UnboundedReceiver;
use tower::ServiceExt;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::{LspService, Server};

use super::handlers::Handlers;
use super::incoming;

/// Requests that wait for an analysis must not hold up the edits and cancellations behind them.
const CONCURRENT_MESSAGES: usize = 4096;

#[derive(Default)]
struct Lifecycle {
    shut_down: AtomicBool,
    exited: AtomicBool,
}

/// Ends at `exit`, as tower-lsp would read on for as long as the client keeps the pipe open.
struct Input {
    messages: UnboundedReceiver<String>,
    current: Cursor<String>,
    lifecycle: Arc<Lifecycle>,
}

impl AsyncRead for Input {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        if self.lifecycle.exited.load(Ordering::Relaxed) {
            return Poll::Ready(Ok(()));
        }
        if self.current.position() == self.current.get_ref().len() as u64 {
            self.current =
                Cursor::new(ready!(self.messages.poll_recv(context)).unwrap_or_default());
        }
        Pin::new(&mut self.current).poll_read(context, buffer)
    }
}

/// lsp-types 0.94 looks for the capability `workspace.diagnostics` without its last letter.
fn with_refresh_support(request: Request) -> Request {
    let (method, Some(id), Some(mut params)) = request.clone().into_parts() else { return request };
    if let Some(Value::Object(workspace)) = params.pointer_mut("/capabilities/workspace")
        && let Some(diagnostics) = workspace.remove("diagnostics")
    {
        workspace.insert("diagnostic".to_owned(), diagnostics);
    }
    Request::build(method).id(id).params(params).finish()
}

/// Succeeds only if the client asked for a shutdown before it left.
pub async fn serve() -> ExitCode {
    let lifecycle = Arc::new(Lifecycle::default());
    let seen = lifecycle.clone();
    let (service, socket) = LspService::build(Handlers::new)
        .custom_method("window/workDoneProgress/cancel", Handlers::cancel_work)
        .finish();
    let service = service.map_request(move |request: Request| {
        match request.method() {
            "shutdown" => seen.shut_down.store(true, Ordering::Relaxed),
            "exit" => seen.exited.store(true, Ordering::Relaxed),
            "initialize" => return with_refresh_support(request),
            _ => return request,
        }
        // Some clients send `null` or `{}` for no parameters, which tower-lsp refuses.
        let (method, id, _) = request.into_parts();
        match id {
            Some(id) => Request::build(method).id(id).finish(),
            None => Request::build(method).finish(),
        }
    });
    let service = service.map_response(|response: Option<Response>| response.map(incoming::mended));
    let input = Input {
        messages: incoming::spawn(),
        current: Cursor::default(),
        lifecycle: lifecycle.clone(),
    };
    Server::new(input, tokio::io::stdout(), socket)
        .concurrency_level(CONCURRENT_MESSAGES)
        .serve(service)
        .await;
    if lifecycle.shut_down.load(Ordering::Relaxed) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
