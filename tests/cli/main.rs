//! The built binary, through its command line. `UPDATE_EXPECT=1` rewrites what the tests expect.

mod check;
mod encodings;
mod erase;
mod eval;
mod explain;
mod folder;
mod limits;
#[cfg(unix)]
mod links_and_permissions;
mod narrowing;
mod programs;
mod sarif;
mod selectors;
mod settings;
mod unreadable;
mod usage;
mod verdicts;
