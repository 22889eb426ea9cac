//! A temporary folder to run redarg in.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use expect_test::Expect;
use serde_json::Value;
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(path, text)| folder.write(path, text));
        folder
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), contents).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// The arguments are separated by blanks.
    pub fn run(&self, arguments: &str) -> Output {
        self.run_words(arguments.split_whitespace())
    }

    pub fn run_words<'a>(&self, arguments: impl IntoIterator<Item = &'a str>) -> Output {
        Command::new(env!("CARGO_BIN_EXE_redarg"))
            .args(arguments)
            .current_dir(&self.0)
            .env_remove("CLICOLOR_FORCE")
            .output()
            .unwrap()
    }

    /// Standard output, of a command that must exit with this code.
    #[track_caller]
    pub fn stdout(&self, arguments: &str, code: i32) -> String {
        let output = self.run(arguments);
        assert_eq!(output.status.code(), Some(code), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// What `check` reports on each file.
    #[track_caller]
    pub fn reports(&self, arguments: &str, code: i32) -> Vec<Value> {
        let lines = self.stdout(&format!("check --format json {arguments}"), code);
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Standard output, then standard error with `!` before each line, then the exit code.
    pub fn check(&self, arguments: &str, expected: Expect) {
        self.check_words(arguments.split_whitespace(), expected);
    }

    /// As `check`, for arguments that have blanks in them.
    pub fn check_words<'a>(&self, arguments: impl IntoIterator<Item = &'a str>, expected: Expect) {
        let Output { status, stdout, stderr } = self.run_words(arguments);
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let stderr = stderr.lines().map(|line| format!("! {line}").trim_end().to_owned() + "\n");
        let code = status.code().expect("no signal ended it");
        expected.assert_eq(&format!("{stdout}{}exit {code}\n", String::from_iter(stderr)));
    }
}
