//! The exact text after erasures that no compiler here can judge.

use std::fs;

use crate::project::Project;
use crate::redarg::{self, Erasure};

#[track_caller]
fn erases(name: &str, before: &str, after: &str) {
    let project = Project::new([(name.into(), before.into())]);
    let file = [project.root.join(name)];
    redarg::erase(&file, Erasure::All).unwrap();
    assert_eq!(fs::read_to_string(&file[0]).unwrap(), after);
}

#[test]
fn code_after_a_comment_keeps_its_bird_track() {
    for comment in [" -- note\n", "\n\nProse.\n\n"] {
        let before = format!("> f x _ = x\n> g = f 'a'{comment}>   'b' : []\n");
        erases("A.lcurry", &before, &format!("> f x = x\n> g = f 'a'{comment}>    : []\n"));
    }
}

#[test]
fn a_code_environment_is_code_and_a_bird_track_takes_no_column() {
    let text = |f: &str, g: &str| format!("\\begin{{code}}\n{f}\n\\end{{code}}\n\nf 1 2\n\n>{g}\n");
    erases(
        "A.lcurry",
        &text("f x _ = y where y = z\n                z = x", "g = f 'a' 'b'"),
        &text("f x = y where y = z\n              z = x", "g = f 'a'"),
    );
}

#[test]
fn a_byte_order_mark_does_not_hide_the_first_bird_track() {
    // The first mark tells the encoding, so an editor's buffer is like a file with two.
    let text = |code: &str| format!("\u{feff}\u{feff}> {code}\n");
    erases("A.lcurry", &text("f x _ = x"), &text("f x = x"));
}

/// Curry cannot tell the type of one that nothing uses.
#[test]
fn a_free_variable_goes_with_its_last_use() {
    erases(
        "A.curry",
        "k x _ = x\na = k True y where y free\nb = k x y where y, x free\n",
        "k x = x\na = k True\nb = k x where x free\n",
    );
}
