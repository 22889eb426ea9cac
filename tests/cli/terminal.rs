//! Output to a terminal, and to a pipe that no one reads.

use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::process::Stdio;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::folder::{Folder, REDARG};
use crate::programs::{BROKEN, FIRST, FIRST_ERASED};
use crate::variants::VARIANTS;

/// The screen of a new terminal, and the device that programs write to.
pub fn open() -> (File, PathBuf) {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let device = OsStr::from_bytes(ptsname(&screen, []).unwrap().as_bytes()).into();
    (screen.into(), device)
}

fn shown(folder: &Folder, arguments: &str) -> String {
    let (mut screen, device) = open();
    let flags = OFlags::WRONLY | OFlags::NOCTTY | OFlags::CLOEXEC;
    let device = rustix::fs::open(device, flags, Mode::empty()).unwrap();
    let output = folder.command(REDARG).args(arguments.split(' ')).stdout(device).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let mut bytes = Vec::new();
    // It ends with an error once the device is closed.
    _ = screen.read_to_end(&mut bytes);
    String::from_utf8(bytes).unwrap().replace("\r\n", "\n")
}

#[test]
fn erase_shows_plain_lines_however_the_file_is_saved() {
    for variant in VARIANTS {
        let folder = Folder::with(&[]);
        folder.write("a.trs", (variant.save)(&format!("(COMMENT é\x1b[2J)\n{FIRST}")));
        let comment = "(COMMENT é\\u{1b}[2J)\n";
        let erased = format!("{comment}{FIRST_ERASED}");
        assert_eq!(shown(&folder, "erase a.trs").trim_end(), erased.trim_end());
        let diff = shown(&folder, "erase --diff a.trs");
        assert!(diff.contains(comment) && diff.contains("\n+  first(x) -> x\n"), "{diff}");
    }
}

fn closed_pipe() -> Stdio {
    std::io::pipe().unwrap().1.into()
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::with(&[("a.trs", &format!("{FIRST}(RULES b -> a)"))]);
    for command in [
        "check a.trs",
        "check --format json a.trs",
        "check --format sarif a.trs",
        "erase a.trs",
        "erase --diff a.trs",
        "explain a.trs first:2",
        "eval a.trs b",
        "completions bash",
    ] {
        let mut redarg = folder.command(REDARG);
        let output = redarg.args(command.split(' ')).stdout(closed_pipe()).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(2), &b""[..]), "{command}");
    }
}

#[test]
fn a_closed_standard_error_changes_no_outcome() {
    let stuck = "(RULES p(a) -> a  c -> p(b))";
    let folder = Folder::with(&[("a.trs", FIRST), ("b.trs", BROKEN), ("c.trs", stuck)]);
    for (command, code) in
        [("erase --write a.trs", 0), ("erase b.trs", 2), ("eval c.trs c", 0), ("check gone.trs", 2)]
    {
        let mut redarg = folder.command(REDARG);
        let output = redarg.args(command.split(' ')).stderr(closed_pipe()).output().unwrap();
        assert_eq!(output.status.code(), Some(code), "{command}");
    }
    assert_eq!(folder.read("a.trs"), FIRST_ERASED);
}
