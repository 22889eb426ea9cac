//! From an edit that changes a rule to the diagnostics of that version.

use std::path::{Path, PathBuf};

use crate::editor::Editor;
use crate::rules::Rule;
use crate::samples::show;
use crate::{heading, met, peers, read, shared, write};

const EDITS: usize = 200;

/// It has the right sort in any language, and makes the function loop, so all proofs on it are new.
pub fn left_side(rule: &Rule, _: usize) -> String {
    rule.sides[0].clone()
}

/// Each with its targets for the median and the 99th percentile, if it has any.
pub fn files(folder: &Path) -> Vec<(&'static str, PathBuf, Option<[f64; 2]>)> {
    let library = std::env::var_os("MAUDE_LIB").map_or("/usr/share/maude".into(), PathBuf::from);
    let prelude = write(folder, "prelude/copy.maude", &read(&library.join("prelude.maude")));
    let [module, program] = peers::translations(folder);
    vec![
        ("maa.rec", shared("corpora/rec/REC/maa.rec"), Some([5.0, 16.0])),
        ("A copy of Maude's prelude", prelude, Some([5.0, 16.0])),
        ("1rwr.ari", shared("corpora/tpdb/TRS_Standard/Kaliszyk_19/1rwr.ari"), Some([20.0, 50.0])),
        ("maa.rec in Maude", module, None),
        ("maa.rec in Haskell", program, None),
    ]
}

pub fn run(folder: &Path) {
    heading(&["File", "Median", "99th percentile", "Targets", "Met"]);
    for (name, path, targets) in files(folder) {
        let times = Editor::open(&path).edit(EDITS, left_side);
        let [median, slow] = [times.median(), times.percentile(99)];
        let verdict = targets.map_or(" |".to_owned(), |[first, second]| {
            format!("{first} ms, {second} ms | {}", met(median <= first && slow <= second))
        });
        println!("| {name} | {} | {} | {verdict} |", show(median), show(slow));
    }
}
