//! What ten times as much of a program costs.

use std::path::Path;

use crate::editor::Editor;
use crate::process::{check, peak_memory, wall_time};
use crate::samples::show;
use crate::shapes::{MARK, SHAPES};
use crate::{heading, met};

const EDITS: usize = 15;

/// The median for an edit that changes a rule and no verdict. No two edits give the same text.
pub fn keystroke(file: &Path) -> f64 {
    let mut editor = Editor::open(file);
    editor.rules.retain(|rule| rule.sides[1] == MARK);
    editor
        .edit(EDITS, |_, turn| format!("{}{MARK}{}", "s(".repeat(turn + 1), ")".repeat(turn + 1)))
        .median()
}

pub fn run(folder: &Path) {
    heading(&[
        "Larger size",
        "Cold `check`",
        "Times",
        "Memory",
        "Times",
        "Met",
        "Keystroke",
        "Times",
        "Met",
    ]);
    for (number, shape) in SHAPES.iter().enumerate() {
        let [small, large] = [shape.size / 10, shape.size].map(|size| {
            let folder = folder.join(format!("{number}-{size}"));
            let file = (shape.write)(&folder, size);
            [wall_time(check(&folder)), peak_memory(check(&folder)), keystroke(&file)]
        });
        let [time, memory, edit] = [0, 1, 2].map(|column| large[column] / small[column]);
        println!(
            "| {} {} | {} | {time:.1} | {:.0} MB | {memory:.1} | {} | {} | {edit:.1} | {} |",
            shape.size,
            shape.name,
            show(large[0]),
            large[1],
            met(time <= 12.0 && memory <= 12.0),
            show(large[2]),
            met(edit <= 2.0)
        );
    }
}
