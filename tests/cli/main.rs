//! The built binary, through its command line. `UPDATE_EXPECT=1` rewrites what the tests expect.

mod check;
mod diff;
mod erase;
mod eval;
mod explain;
mod folder;
mod includes;
mod limits;
mod literal_text;
mod narrowing;
#[cfg(unix)]
mod odd_paths;
mod programs;
mod sarif;
#[cfg(unix)]
mod scope;
mod selectors;
mod settings;
#[cfg(unix)]
mod special_files;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod unprivileged;
mod unreadable;
mod usage;
mod variants;
mod verdicts;
#[cfg(unix)]
mod writing;
