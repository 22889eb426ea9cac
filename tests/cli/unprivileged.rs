//! Runs redarg as someone whom permissions bind. They do not bind root.

use std::fs;
use std::os::unix::fs::{MetadataExt, lchown};
use std::os::unix::process::CommandExt;
use std::process::Output;

use tempfile::TempDir;
use walkdir::WalkDir;

use crate::folder::{Folder, REDARG};

pub const NOBODY: u32 = 65534;

pub fn is_root() -> bool {
    tempfile::tempfile().unwrap().metadata().unwrap().uid() == 0
}

/// Root hands the folder to another user, and runs it as that one.
pub fn run(folder: &Folder, arguments: &str) -> Output {
    if !is_root() {
        return folder.run(arguments);
    }
    // The build may lie in root's home. While a thread of ours wrote a copy, it could not be run.
    let home = TempDir::new().unwrap();
    let program = home.path().join("redarg");
    if fs::hard_link(REDARG, &program).is_err() {
        assert!(folder.command("cp").arg(REDARG).arg(&program).status().unwrap().success());
    }
    lchown(&home, Some(NOBODY), None).unwrap();
    for entry in WalkDir::new(folder.path(".")) {
        lchown(entry.unwrap().path(), Some(NOBODY), Some(NOBODY)).unwrap();
    }
    let mut command = folder.command(program);
    command.args(arguments.split_whitespace()).uid(NOBODY).gid(NOBODY).output().unwrap()
}
