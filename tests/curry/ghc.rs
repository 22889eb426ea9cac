//! The installed `runghc`, and what a program prints under it.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

/// Ends a program that an erasure made loop.
const PATIENCE: Duration = Duration::from_secs(60);

/// The output of a program that compiles and runs to its end. Its modules lie beside it.
pub fn run(main: &Path) -> Result<String, String> {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let [output, log] = ["output", "log"].map(|name| scratch.path().join(name));
    let sink = |path| fs::File::create(path).expect("it is writable");
    let mut ghc = Command::new("runghc")
        .arg("-w")
        .arg(main)
        .current_dir(main.parent().expect("it is a file"))
        .stdin(Stdio::null())
        .stdout(sink(&output))
        .stderr(sink(&log))
        .spawn()
        .expect("runghc is on PATH");

    let start = Instant::now();
    while ghc.try_wait().expect("runghc was started").is_none() {
        if start.elapsed() > PATIENCE {
            ghc.kill().expect("runghc can be stopped");
            break;
        }
        thread::sleep(Duration::from_millis(5));
    }
    let status = ghc.wait().expect("runghc was started");

    let read =
        |path| String::from_utf8_lossy(&fs::read(path).expect("it is readable")).into_owned();
    match status.success() {
        true => Ok(read(&output)),
        false => Err(format!("runghc ended with {status}: {:.800}", read(&log))),
    }
}
