//! Paths and includes that lead to no regular file that can be read.

use std::fs;
use std::os::unix::net::UnixListener;

use expect_test::expect;
use serde_json::Value;

use crate::folder::{Folder, transcript};
use crate::programs::{FIRST, FRAGMENT, INCLUDER};
use crate::{terminal, unprivileged};

const KINDS: [&str; 7] =
    ["folder", "dangling link", "link loop", "pipe", "socket", "device", "secret"];

/// Runs a command in a folder in which the path is of that kind.
fn run(files: &[(&str, &str)], path: &str, kind: &str, command: &str) -> std::process::Output {
    let (folder, (_screen, device)) = (Folder::with(files), terminal::open());
    match kind {
        "folder" => fs::create_dir(folder.path(path)).unwrap(),
        "dangling link" => folder.link(path, "gone"),
        "link loop" => folder.link(path, path),
        "pipe" => assert!(folder.command("mkfifo").arg(path).status().unwrap().success()),
        "socket" => drop(UnixListener::bind(folder.path(path)).unwrap()),
        "device" => folder.link(path, device.to_str().unwrap()),
        _ => {
            folder.write(path, "");
            folder.set_mode(path, 0);
            return unprivileged::run(&folder, command);
        }
    }
    folder.run(command)
}

/// For each kind, the exit code and the first error.
fn outcomes(files: &[(&str, &str)], path: &str, given: &str) -> String {
    let outcome = |kind| {
        let output = run(files, path, kind, &format!("check --format json {given}"));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let message = report["errors"][0]["message"].as_str().unwrap_or("no error");
        format!("{kind}: exit {}, {message}\n", output.status.code().unwrap())
    };
    String::from_iter(KINDS.map(outcome))
}

#[test]
fn as_a_path_or_below_one() {
    let given = outcomes(&[], "a.trs", "a.trs");
    expect![[r#"
        folder: exit 0, no error
        dangling link: exit 2, there is no such file
        link loop: exit 2, this cannot be read: filesystem loop or indirection limit (e.g. symlink loop)
        pipe: exit 2, this is not a regular file
        socket: exit 2, this is not a regular file
        device: exit 2, this is not a regular file
        secret: exit 2, this cannot be read: permission denied
    "#]].assert_eq(&given);
    assert_eq!(outcomes(&[], "a.trs", "."), given);
    for kind in KINDS {
        for command in
            ["erase a.trs", "explain a.trs f:1", "explain a.trs --at 1:1", "eval a.trs a"]
        {
            let output = transcript(run(&[], "a.trs", kind, command));
            assert!(output.starts_with("! error: ") && output.ends_with("exit 2\n"), "{output}");
        }
    }
}

#[test]
fn as_an_include() {
    expect![[r#"
        folder: exit 2, cannot include `lib.rec`: there is no such file beside this one, in `../REC-LIB` or in an include folder
        dangling link: exit 2, cannot include `lib.rec`: there is no such file beside this one, in `../REC-LIB` or in an include folder
        link loop: exit 2, cannot include `lib.rec`: there is no such file beside this one, in `../REC-LIB` or in an include folder
        pipe: exit 2, cannot include `lib.rec`: this is not a regular file
        socket: exit 2, cannot include `lib.rec`: this is not a regular file
        device: exit 2, cannot include `lib.rec`: this is not a regular file
        secret: exit 2, cannot include `lib.rec`: this cannot be read: permission denied
    "#]].assert_eq(&outcomes(&[("a.rec", INCLUDER)], "lib.rec", "a.rec"));
}

#[test]
fn as_a_loaded_file() {
    expect![[r#"
        folder: exit 2, cannot load `lib`: there is no such file beside this one, in Maude's library or in an include folder
        dangling link: exit 2, cannot load `lib`: there is no such file beside this one, in Maude's library or in an include folder
        link loop: exit 2, cannot load `lib`: there is no such file beside this one, in Maude's library or in an include folder
        pipe: exit 2, cannot load `lib`: this is not a regular file
        socket: exit 2, cannot load `lib`: this is not a regular file
        device: exit 2, cannot load `lib`: this is not a regular file
        secret: exit 2, cannot load `lib`: this cannot be read: permission denied
    "#]].assert_eq(&outcomes(&[("a.maude", "load lib\n")], "lib.maude", "a.maude"));
}

#[test]
fn as_an_imported_module() {
    expect![[r#"
        folder: exit 0, no error
        dangling link: exit 0, no error
        link loop: exit 0, no error
        pipe: exit 2, cannot import `Lib`: this is not a regular file
        socket: exit 2, cannot import `Lib`: this is not a regular file
        device: exit 2, cannot import `Lib`: this is not a regular file
        secret: exit 2, cannot import `Lib`: this cannot be read: permission denied
    "#]]
    .assert_eq(&outcomes(&[("A.curry", "import Lib\n")], "Lib.curry", "A.curry"));
}

#[test]
fn as_the_settings() {
    for kind in KINDS {
        let output = transcript(run(&[("a.trs", FIRST)], "redarg.toml", kind, "check a.trs"));
        assert!(output.contains("redarg.toml:1:1: th") && output.ends_with("exit 2\n"), "{output}");
    }
}

#[test]
fn a_file_that_cannot_be_read_may_be_an_includer_and_stops_an_erasure() {
    let folder = Folder::with(&[("a.rec", INCLUDER), ("b.rec", INCLUDER), ("lib.rec", FRAGMENT)]);
    folder.set_mode("b.rec", 0);
    expect![[r#"
        ! error: ./b.rec:1:1: this cannot be read: permission denied
        !
        ! error: nothing was changed: cannot read ./b.rec
        exit 2
    "#]]
    .assert_eq(&transcript(unprivileged::run(&folder, "erase --write .")));
    assert_eq!(folder.read("lib.rec"), FRAGMENT);
}

#[test]
fn so_does_a_folder_that_cannot_be_listed() {
    let folder = Folder::with(&[("a.trs", FIRST), ("deep/b.trs", FIRST)]);
    folder.set_mode("deep", 0);
    expect![[r#"
        ! error: ./deep: this cannot be read: permission denied
        exit 2
    "#]]
    .assert_eq(&transcript(unprivileged::run(&folder, "erase --write .")));
    folder.set_mode("deep", 0o755);
    assert_eq!(folder.read("a.trs"), FIRST);
}

#[test]
fn a_link_back_to_its_folder_is_not_followed() {
    let folder = Folder::with(&[("a.trs", FIRST)]);
    folder.link("again", ".");
    assert_eq!(folder.reports(".", 1).len(), 1);
}
