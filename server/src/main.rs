//! The `redarg` binary: a command line and a language server over the `ide` crate.
//! Both convert and print. Neither decides anything.

mod cli;
mod disk;
mod encoding;
mod lsp;
mod maude_library;
mod settings;
mod settings_file;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

/// An analysis makes and drops many small things, on which this takes far less time than libc's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    cli::Arguments::parse().run().unwrap_or_else(|error| {
        // A reader such as `head` may leave when it has seen enough.
        if error
            .downcast_ref::<std::io::Error>()
            .is_none_or(|io| io.kind() != ErrorKind::BrokenPipe)
        {
            cli::terminal::complain(&format!("{error:#}"));
        }
        ExitCode::from(cli::FAILURE)
    })
}
