//! The time and memory of a whole command.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::samples::{Samples, time};

pub const REDARG: &str = env!("CARGO_BIN_EXE_redarg");
/// Runs are repeated until they have taken this many milliseconds.
const PATIENCE: f64 = 3_000.0;
const MOST_RUNS: usize = 31;

pub fn check(path: &Path) -> Command {
    let mut command = Command::new(REDARG);
    command.args(["check", "--format", "json"]).arg(path);
    command
}

pub fn maude(path: &Path) -> Command {
    let mut command = Command::new("maude");
    command.args(["-no-banner", "-no-advise", "-no-wrap", "-batch"]).arg(path);
    command
}

/// What the command prints. It must not fail, nor warn as Maude does.
pub fn output(command: &mut Command) -> String {
    let output = command.stdin(Stdio::null()).output();
    let output = output.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let log = String::from_utf8_lossy(&output.stderr);
    // `check` exits 1 with findings.
    let most = i32::from(command.get_program() == REDARG);
    let is_fine = output.status.code().is_some_and(|code| code <= most) && !log.contains("Warning");
    assert!(is_fine, "{command:?} ended with {}: {log:.600}", output.status);
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// The median of at least three runs, in milliseconds.
pub fn wall_time(mut command: Command) -> f64 {
    let mut times = Vec::new();
    while times.len() < 3 || times.len() < MOST_RUNS && times.iter().sum::<f64>() < PATIENCE {
        times.push(time(|| output(&mut command)));
    }
    Samples::from_iter(times).median()
}

/// The largest resident size, in megabytes.
pub fn peak_memory(command: Command) -> f64 {
    let mut timed = Command::new("time");
    timed.args(["-f", "%M"]).arg(command.get_program()).args(command.get_args());
    let log = timed.stdout(Stdio::null()).output().expect("GNU time is on PATH").stderr;
    let kilobytes = String::from_utf8_lossy(&log).lines().last().and_then(|it| it.parse().ok());
    kilobytes.map(megabytes).expect("GNU time prints the size")
}

pub fn megabytes(kibibytes: f64) -> f64 {
    kibibytes * 1024.0 / 1e6
}
