//! A real Neovim and a real Emacs, each with its set-up from `editors/`, show a hint and apply its
//! fix. Run with `cargo test --test editors -- --ignored`.
//!
//! The script for each editor prints what it sees, takes the fix and saves. The verdict is here.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

const REDARG: &str = env!("CARGO_BIN_EXE_redarg");
const REPOSITORY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// A file, its text, and the line and the text that the warning covers.
const FILES: [(&str, &str, &str); 6] = [
    // The character outside the basic plane stands before both the warning and the edits.
    ("size #1.trs", "(VAR 𝑥 spare)\n(RULES\n  size(𝑥, spare) -> s(𝑥)\n)\n", "3 spare"),
    ("SIZE.ARI", include_str!("../vscode/fixtures/size.ari"), "8 spare"),
    ("size.rec", include_str!("../vscode/fixtures/size.rec"), "11 Nat"),
    ("size.maude", include_str!("../vscode/fixtures/size.maude"), "9 Nat"),
    ("Size.curry", include_str!("../vscode/fixtures/size.curry"), "6 Nat"),
    ("Size.lcurry", "A comment.\n\n> size x spare = [x]\n", "3 spare"),
];

/// `editor` gets a folder to use as its home, and gives the command that the file is added to.
fn shows_and_fixes(editor: impl Fn(&Path) -> Command, also_sees: &[&str]) {
    let path = env::var_os("PATH").unwrap_or_default();
    let folder = Path::new(REDARG).parent().unwrap().to_owned();
    let first = [".".into(), "".into(), folder];
    let path = env::join_paths(first.into_iter().chain(env::split_paths(&path))).unwrap();
    for (name, text, place) in FILES {
        let [home, project] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let file = project.path().join(name);
        fs::write(&file, text).unwrap();
        // The project brings a program of the server's name, which is no server.
        fs::copy(env::current_exe().unwrap(), project.path().join("redarg")).unwrap();
        let erased = Command::new(REDARG).arg("erase").arg(&file).output().unwrap().stdout;
        let erased = String::from_utf8(erased).unwrap();
        assert!(!erased.is_empty() && erased != text, "{name}");

        let mut command = editor(home.path());
        for kind in ["CONFIG", "DATA", "STATE", "CACHE"] {
            command.env_remove(format!("XDG_{kind}_HOME"));
        }
        command.env("HOME", home.path()).env("PATH", &path).env("LC_ALL", "C.UTF-8");
        let output = command.arg(&file).current_dir(&project).stdin(Stdio::null()).output();
        let output = output.unwrap_or_else(|why| panic!("{:?}: {why}", command.get_program()));
        let [seen, log] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
        // How the editor itself ends is no part of the verdict.
        let log = format!("{log}\n{}", output.status);

        let warning = format!("warning {place}: Argument 2 of `size` cannot affect any result");
        for expected in [&warning, "fix: Erase argument 2 of "].iter().chain(also_sees) {
            let is_shown = seen.lines().any(|line| line.starts_with(expected));
            assert!(is_shown, "{name} lacks `{expected}`:\n{seen}\n{log}");
        }
        assert_eq!(fs::read_to_string(&file).unwrap(), erased, "{name}:\n{log}");
    }
}

#[test]
#[ignore = "needs `nvim` 0.11 or later"]
fn neovim() {
    let editor = |home: &Path| {
        let plugins = home.join(".config/nvim/plugin");
        fs::create_dir_all(&plugins).unwrap();
        let shipped = format!("{REPOSITORY}/editors/neovim/redarg.lua");
        fs::copy(shipped, plugins.join("redarg.lua")).unwrap();
        let mut command = Command::new("nvim");
        command.args(["--headless", "-S", &format!("{REPOSITORY}/tests/editors/neovim.lua")]);
        command
    };
    shows_and_fixes(editor, &["inlay hint: unused argument"]);
}

#[test]
#[ignore = "needs `emacs` with Eglot"]
fn emacs() {
    let editor = |_: &Path| {
        let mut command = Command::new("emacs");
        command.args(["--batch", "--funcall", "package-initialize"]);
        command.args(["--directory", &format!("{REPOSITORY}/editors/emacs")]);
        command.args(["--eval", "(require 'redarg)"]);
        command.args(["--load", &format!("{REPOSITORY}/tests/editors/emacs.el")]);
        command
    };
    shows_and_fixes(editor, &[]);
}
