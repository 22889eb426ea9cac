//! The memory of the server, against the size of the source and over many edits.

use std::fs;
use std::path::Path;

use crate::editor::Editor;
use crate::{heading, keystrokes, met, shared};

const EDITS: usize = 10_000;

pub fn run(folder: &Path) {
    heading(&["File", "Size", "Peak after 40 edits", "Allowed", "Met"]);
    let mut files = keystrokes::files(folder);
    files.push(("mul32.rec", shared("corpora/rec/REC/mul32.rec"), None));
    for (name, path, _) in &files {
        let mut editor = Editor::open(path);
        editor.edit(20, keystrokes::left_side);
        editor.settle();
        let size = fs::metadata(path).expect("the file exists").len() as f64 / 1e6;
        let (peak, allowed) = (editor.memory("VmHWM"), 20.0 + 15.0 * size);
        println!(
            "| {name} | {size:.2} MB | {peak:.0} MB | {allowed:.0} MB | {} |",
            met(peak <= allowed)
        );
    }

    println!();
    heading(&["Edits, each with a new name", "Peak after 1,000", "5,000", "10,000"]);
    for (name, path, _) in
        files.iter().filter(|(name, ..)| ["maa.rec", "maa.rec in Maude"].contains(name))
    {
        let mut editor = Editor::open(path);
        let mut peaks = String::new();
        for turn in (2..=EDITS).step_by(2) {
            let rule = editor.rules[turn % editor.rules.len()].clone();
            let new = format!("name{turn}({})", rule.sides[0]);
            editor.replace(&rule, &rule.sides[1], &new);
            editor.replace(&rule, &new, &rule.sides[1]);
            if [EDITS / 10, EDITS / 2, EDITS].contains(&turn) {
                peaks += &format!(" {:.0} MB |", editor.memory("VmHWM"));
            }
        }
        println!("| {name} |{peaks}");
    }
}
