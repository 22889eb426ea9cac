//! The installed `maude`, and the results that it prints.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

/// Ends a program that an erasure made loop.
const PATIENCE: Duration = Duration::from_secs(10);

/// Each term on one line and in prefix form, so that it can be read without the program's grammar.
const SETTINGS: &str = "set print format off .\nset print mixfix off .\nset print color off .\n";

/// The folder of `prelude.maude`.
pub fn library() -> PathBuf {
    let folders = |name| Vec::from_iter(env::split_paths(&env::var_os(name).unwrap_or_default()));
    let binaries =
        folders("PATH").into_iter().filter_map(|it| it.join("maude").canonicalize().ok());
    let beside = binaries.filter_map(|binary| Some(binary.parent()?.join("../share/maude")));
    let mut candidates = folders("MAUDE_LIB").into_iter().chain(beside);
    candidates.find(|it| it.join("prelude.maude").is_file()).expect("Maude's library is installed")
}

/// The results of a file that Maude runs to its end without a warning. Maude gets no permission
/// to open files or to start processes.
pub fn run(file: &Path) -> Result<Vec<String>, String> {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let [driver, log] = ["driver.maude", "log"].map(|name| scratch.path().join(name));
    fs::write(&driver, format!("{SETTINGS}load \"{}\"\n", file.display())).expect("it is writable");
    let sink = fs::File::create(&log).expect("it is writable");
    let mut maude = Command::new("maude")
        .args(["-no-banner", "-no-advise", "-no-wrap", "-batch"])
        .arg(&driver)
        .stdin(Stdio::null())
        .stdout(sink.try_clone().expect("the log can be shared"))
        .stderr(sink)
        .spawn()
        .expect("maude is on PATH");

    let start = Instant::now();
    while maude.try_wait().expect("maude was started").is_none() {
        if start.elapsed() > PATIENCE {
            maude.kill().expect("maude can be stopped");
            break;
        }
        thread::sleep(Duration::from_millis(5));
    }
    let status = maude.wait().expect("maude was started");

    let output = fs::read(&log).expect("the log is readable");
    let output = String::from_utf8_lossy(&output);
    match output.find("Warning:") {
        Some(at) => Err(format!("Maude says {:.400}", &output[at..])),
        None if !status.success() => Err(format!("Maude did not finish ({status})")),
        None => Ok(results(&output)),
    }
}

/// Leaves out echoes, traces, rewrite counts and timings, which an erasure may change.
fn results(output: &str) -> Vec<String> {
    const ANSWERS: [&str; 4] = ["Solution ", "Matcher ", "Unifier ", "Variant "];
    const RESULTS: [&str; 5] = ["result ", "state ", "arc ", "No ", "empty substitution"];
    let mut in_answer = false;
    let is_result = |line: &&str| {
        let opens = ANSWERS.iter().any(|it| line.starts_with(it));
        in_answer = opens || (in_answer && !line.is_empty() && !line.starts_with("====="));
        let binds = in_answer && line.split(' ').nth(1) == Some("-->");
        opens || binds || RESULTS.iter().any(|it| line.starts_with(it))
    };
    // An arc quotes its rule, whose calls lose arguments.
    let shorten = |line: &str| match line.starts_with("arc ") {
        true => line.split(" (").next().unwrap_or(line).to_owned(),
        false => line.to_owned(),
    };
    output.lines().filter(is_result).map(shorten).collect()
}

#[test]
fn only_results_are_read_from_the_output() {
    let output = "\
reduce in M : f(1, 2) .
N --> 1
rewrites: 1 in 0ms cpu (0ms real) (~ rewrites/second)
result NzNat: 1
==========================================
search in M : a =>* S:State .

Solution 1 (state 0)
states: 1  rewrites: 0 in 0ms cpu (0ms real) (~ rewrites/second)
S:State --> a

No more solutions.
state 0, State: a
arc 0 ===> state 1 (rl a => f(1, 2) .)
Bye.";
    let expected = [
        "result NzNat: 1",
        "Solution 1 (state 0)",
        "S:State --> a",
        "No more solutions.",
        "state 0, State: a",
        "arc 0 ===> state 1",
    ];
    assert_eq!(results(output), expected);
}
