//! The tests of the copy, built once and run for each mutant.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::schema::VARIABLE;

/// The folders whose mutants it is tried on, a test target, and which of its tests are run.
pub type Choice = (&'static [&'static str], &'static str, &'static [&'static str]);

pub struct Suite {
    covered: &'static [&'static str],
    program: PathBuf,
    folder: PathBuf,
    filters: &'static [&'static str],
}

/// Without a side condition the analysis may not end, so a run gets 4 GB and a minute of work.
const CAPPED: &str = r#"ulimit -d 4000000; ulimit -t 60; exec "$0" "$@""#;

pub fn build(copy: &Path, choices: &[Choice]) -> Vec<Suite> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--no-run", "--lib"]);
    cargo.args(["ide", "redarg", "sweep", "fuzz"].map(|it| format!("--package={it}")));
    cargo.args(["maude", "curry", "sweep", "search"].map(|it| format!("--test={it}")));
    cargo.args(["--message-format", "json-render-diagnostics", "--target-dir", "target"]);
    let output = cargo.current_dir(copy).stderr(Stdio::inherit()).output().expect("cargo starts");
    assert!(output.status.success(), "the mutants do not compile");

    let lines = output.stdout.lines().map_while(Result::ok);
    let artifacts: Vec<Value> = lines.filter_map(|it| serde_json::from_str(&it).ok()).collect();
    let suite = |&(covered, name, filters): &Choice| {
        let is_built = |it: &&Value| it["target"]["name"] == name && it["profile"]["test"] == true;
        let artifact = artifacts.iter().find(is_built).expect("there is such a target");
        let path = |key: &str| PathBuf::from(artifact[key].as_str().unwrap());
        let folder = path("manifest_path").parent().unwrap().to_owned();
        Suite { covered, program: path("executable"), folder, filters }
    };
    choices.iter().map(suite).collect()
}

impl Suite {
    pub fn covers(&self, file: &str) -> bool {
        self.covered.iter().any(|folder| file.starts_with(folder))
    }

    /// The first test that fails, or that was running when a cap ended them all.
    pub fn first_failure(&self, mutant: Option<usize>) -> Option<String> {
        let mut command = Command::new("sh");
        command.args(["-c", CAPPED]).arg(&self.program).args(self.filters).arg("--test-threads=1");
        // With fewer than its usual number, the sweep fails only by what the oracle finds.
        command.env("REDARG_SYSTEMS", "500");
        command.envs(mutant.map(|number| (VARIABLE, number.to_string())));
        command.current_dir(&self.folder).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().expect("the tests start");

        let lines = BufReader::new(child.stdout.take().unwrap()).lines().map_while(Result::ok);
        let mut outcomes = lines.filter_map(|line| {
            let (test, outcome) = line.strip_prefix("test ")?.split_once(" ... ")?;
            Some((test.to_owned(), outcome == "ok" || outcome.starts_with("ignored")))
        });
        let mut count = 0;
        let failure = outcomes.find(|(_, passed)| {
            count += 1;
            !passed
        });
        child.kill().and_then(|()| child.wait()).expect("the tests can be ended");
        assert!(count > 0, "{:?} choose no test", self.filters);
        failure.map(|(test, _)| test)
    }
}
