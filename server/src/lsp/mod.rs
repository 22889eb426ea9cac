//! The language server.
//!
//! Handlers only record what the client says, in a `Session`. One thread analyses the latest state,
//! and gives up as soon as there is a newer one. A request waits for the analysis of the state that
//! it was asked in.

mod analyser;
mod capabilities;
mod code_actions;
mod configuration;
mod convert;
mod handlers;
mod incoming;
mod lenses;
mod markdown;
mod navigation;
mod publisher;
mod requests;
mod session;
mod transport;
mod work_done;
mod writing;

use std::process::ExitCode;

use anyhow::Result;
use tracing::Level;

pub fn run() -> Result<ExitCode> {
    let level = std::env::var("REDARG_LOG").ok().and_then(|level| level.parse().ok());
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_max_level(level.unwrap_or(Level::WARN))
        .init();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let code = runtime.block_on(transport::serve());
    // A thread may still be reading standard input, or finishing a proof.
    runtime.shutdown_background();
    Ok(code)
}
