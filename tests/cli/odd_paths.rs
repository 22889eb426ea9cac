//! Any name of a file or a folder will do.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::folder::{Folder, transcript};
use crate::programs::{FIRST, FIRST_ERASED, FRAGMENT, INCLUDER};
use crate::{diff, sarif};

/// Each with its spelling on the terminal and in a URI.
const NAMES: &[(&[u8], &str, &str)] = &[
    (b"a b #1 100%25?", "a b #1 100%25?", "a%20b%20%231%20100%2525%3F"),
    (b"c:1@2:3", "c:1@2:3", "c%3A1@2%3A3"),
    (b"--all", "--all", "--all"),
    (b"[x](y){0}<b>*", "[x](y){0}<b>*", "%5Bx%5D(y)%7B0%7D%3Cb%3E*"),
    (b"\"a\\b\"", "\"a\\b\"", "%22a%5Cb%22"),
    ("ß𝑓".as_bytes(), "ß𝑓", "%C3%9F%F0%9D%91%93"),
    (b"\x1b[2J\r\n\t", "\\u{1b}[2J\\u{d}\\u{a}\t", "%1B%5B2J%0D%0A%09"),
    ("\u{202e}\u{9b}".as_bytes(), "\\u{202e}\\u{9b}", "%E2%80%AE%C2%9B"),
    // Other systems have no such names.
    #[cfg(target_os = "linux")]
    (b"caf\xe9", "caf\u{fffd}", "caf%E9"),
];

/// The name serves for a folder and for the file in it.
fn project(name: &[u8]) -> (Folder, PathBuf) {
    let (folder, name) = (Folder::with(&[]), Path::new(OsStr::from_bytes(name)));
    let path = name.join(name).with_extension("trs");
    folder.write(&path, FIRST);
    (folder, path)
}

#[test]
fn every_command_takes_the_path_and_shows_it_harmlessly() {
    for (name, shown, uri) in NAMES {
        let (folder, path) = project(name);
        let run = |before: &str, after: &[&str]| {
            let before = before.split(' ').chain(["--"]).map(OsStr::new);
            folder.run_words(before.chain([path.as_os_str()]).chain(after.iter().map(OsStr::new)))
        };
        let json = |command| serde_json::from_slice::<Value>(&run(command, &[]).stdout).unwrap();
        let shown = format!("{shown}/{shown}.trs");

        let text = transcript(run("check", &[]));
        assert!(text.contains(&format!(" --> {shown}:3:12\n")), "{text}");
        assert_eq!(json("check --format json")["path"], *path.to_string_lossy());
        let log = &json("check --format sarif")["runs"][0];
        let place = &log["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"];
        assert_eq!(place["uri"], format!("{uri}/{uri}.trs"));
        assert!(run("explain", &[&format!("first@{shown}:3:2")]).status.success(), "{shown}");

        sarif::apply(log, &log["results"][0]["fixes"][0]);
        assert_eq!(folder.read(&path), FIRST_ERASED);
        folder.write(&path, format!("{FIRST}(RULES b -> a)"));
        assert_eq!(transcript(run("eval", &["b"])), "a\nexit 0\n");
        assert!(run("erase --write", &[]).status.success());
        assert_eq!(folder.read(&path), format!("{FIRST_ERASED}(RULES b -> a)"));

        std::fs::remove_file(folder.path(&path)).unwrap();
        let missing = format!("! error: {shown}: there is no such file\nexit 2\n");
        assert_eq!(transcript(run("erase", &[])), missing);
    }
}

#[test]
fn includes_and_settings_are_found_in_such_a_folder() {
    for (name, ..) in NAMES {
        let (folder, name) = (Folder::with(&[]), Path::new(OsStr::from_bytes(name)));
        folder.write(name.join("redarg.toml"), "include = ['far #1 %20']");
        folder.write(name.join("far #1 %20/é #2 %20.rec"), FRAGMENT);
        folder.write(name.join("a.rec"), INCLUDER.replace("lib", "é #2 %20"));
        folder.run_words(["erase", "--write", "--"].map(Path::new).into_iter().chain([name]));
        assert!(folder.read(name.join("a.rec")).contains("first(d0)"), "{name:?}");
    }
}

#[test]
#[ignore = "needs patch and git"]
fn its_diff_applies() {
    for (name, ..) in NAMES {
        diff::check_that_it_applies(|| project(name).0, &[OsStr::new(".")]);
    }
}
