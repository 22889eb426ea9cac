//! The built binary, through a client that speaks the protocol on its standard input and output.

mod client;
mod connection;
mod cursor;
mod diagnostics;
mod files;
mod fixes;
mod fresh_start;
mod hints;
mod hover;
mod lenses;
mod lifecycle;
mod limits;
mod lints;
mod navigation;
mod positions;
mod programs;
mod progress;
mod projects;
mod settings;
mod synchronization;
mod writing;
