//! A temporary folder to run redarg in.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use expect_test::Expect;
use serde_json::Value;
use tempfile::TempDir;
use walkdir::WalkDir;

pub const REDARG: &str = env!("CARGO_BIN_EXE_redarg");

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(path, text)| folder.write(path, text));
        folder
    }

    pub fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, path: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// All regular files, hidden ones too, with their bytes escaped.
    pub fn contents(&self) -> BTreeMap<PathBuf, String> {
        let entries = WalkDir::new(&self.0).into_iter().map(Result::unwrap);
        let read = |path: &Path| {
            let bytes = fs::read(path).unwrap().escape_ascii().to_string();
            (path.strip_prefix(&self.0).unwrap().to_owned(), bytes)
        };
        entries.filter(|it| it.file_type().is_file()).map(|it| read(it.path())).collect()
    }

    #[cfg(unix)]
    pub fn link(&self, path: &str, target: &str) {
        std::os::unix::fs::symlink(target, self.path(path)).unwrap();
    }

    #[cfg(unix)]
    pub fn set_mode(&self, path: &str, mode: u32) {
        use std::os::unix::fs::PermissionsExt;
        fs::set_permissions(self.path(path), fs::Permissions::from_mode(mode)).unwrap();
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command
    }

    /// The arguments are separated by blanks.
    pub fn run(&self, arguments: &str) -> Output {
        self.run_words(arguments.split_whitespace())
    }

    pub fn run_words(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Output {
        self.command(REDARG).args(arguments).output().unwrap()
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

    /// Compares with the [`transcript`].
    pub fn check(&self, arguments: &str, expected: Expect) {
        self.check_words(arguments.split_whitespace(), expected);
    }

    /// As `check`, for arguments that have blanks in them.
    pub fn check_words<'a>(&self, arguments: impl IntoIterator<Item = &'a str>, expected: Expect) {
        expected.assert_eq(&transcript(self.run_words(arguments)));
    }
}

/// Standard output, then standard error with `!` before each line, then the exit code.
pub fn transcript(Output { status, stdout, stderr }: Output) -> String {
    let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let stderr = stderr.lines().map(|line| format!("! {line}").trim_end().to_owned() + "\n");
    let code = status.code().expect("no signal ended it");
    format!("{stdout}{}exit {code}\n", String::from_iter(stderr))
}
