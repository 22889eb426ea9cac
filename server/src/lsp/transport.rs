//! Standard input and output, each on a thread of its own, and the header around each message.
//!
//! tower-lsp has a transport too. It ends at the first message that it cannot read, reads on after
//! `exit`, and panics when its output is closed.

use std::io::{self, BufRead, Read, Write};
use std::process::ExitCode;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use tokio::sync::{mpsc, oneshot};

use super::dispatch::{Dispatcher, Phase};
use super::handlers;
use super::incoming::Message;
use crate::disk::Disk;

/// How long the answers that are still due may keep the server from ending.
const GRACE: Duration = Duration::from_secs(1);
/// How many messages may wait for a client that reads slowly, before their senders wait too.
const BACKLOG: usize = 16;

/// Succeeds only if the client asked for a shutdown before it left.
pub async fn serve() -> ExitCode {
    let (received, incoming) = mpsc::unbounded_channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| read(&mut input))
            .try_for_each(|body| received.send(Message::of(body)).ok())
    });
    let ((outgoing, mut due), (ended, written)) = (mpsc::channel(BACKLOG), oneshot::channel());
    thread::spawn(move || {
        let mut output = io::stdout().lock();
        ended.send(
            std::iter::from_fn(|| due.blocking_recv())
                .try_for_each(|body| write(&mut output, body)),
        )
    });

    let (service, socket, session) = handlers::service(Arc::new(Disk));
    let phase = Dispatcher::new(service, session, outgoing).run(socket, incoming).await;
    if let Ok(Ok(Err(error))) = tokio::time::timeout(GRACE, written).await {
        tracing::info!(%error, "the client no longer reads");
    }
    if phase == Phase::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The next body, which is empty if its header has no length. `None` at the end of the input.
fn read(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let (mut length, mut has_begun) = (0, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        // After a wrong length, the rest of that body stands before the next header on its line.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse::<u32>().unwrap_or(0);
        }
        if has_begun && line.is_empty() {
            break;
        }
        has_begun = !line.is_empty();
    }
    let mut body = Vec::new();
    let count = input.take(length.into()).read_to_end(&mut body).ok()?;
    (count == length as usize).then_some(body)
}

fn write(output: &mut impl Write, body: String) -> io::Result<()> {
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
