//! The language server.
//!
//! ```text
//! transport -> dispatch -> handlers -> session -> background -> analysis -> features
//!                                                                        -> publisher
//! ```
//!
//! Notifications only record what the client says, in a `Session`. One thread analyses the latest
//! state, and gives up as soon as there is a newer one. A request waits for the analysis of the state
//! that it was asked in.

mod analyser;
mod analysis;
mod background;
mod capabilities;
mod client_process;
mod configuration;
mod dispatch;
mod documents;
mod edits;
mod features;
mod handlers;
mod incoming;
mod literal;
mod markdown;
mod panics;
mod publisher;
mod requests;
mod session;
mod transport;
mod uri;
mod watching;
mod work_done;

use std::process::ExitCode;

use anyhow::Result;
use tracing::Level;

pub fn run() -> Result<ExitCode> {
    let level = std::env::var("REDARG_LOG").ok().and_then(|level| level.parse().ok());
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_max_level(level.unwrap_or(Level::WARN))
        // It would report a closed standard error on standard error, and panic.
        .log_internal_errors(false)
        .init();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let code = runtime.block_on(transport::serve());
    // A thread may still be finishing a proof.
    runtime.shutdown_background();
    Ok(code)
}
