//! A cold `check`, beside what Maude and GHC take on the same program.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::process::{check, maude, wall_time};
use crate::samples::show;
use crate::{heading, met, shared, translation, write};

/// `maa.rec` in Maude and in Haskell.
pub fn translations(folder: &Path) -> [PathBuf; 2] {
    let system = oracle::read(&shared("corpora/rec/REC/maa.rec")).expect("the oracle reads it");
    [
        write(folder, "maude/maa.maude", &translation::maude(&system)),
        write(folder, "haskell/Program.hs", &translation::haskell(&system)),
    ]
}

pub fn run(folder: &Path) {
    heading(&["Cold `check` of", "redarg", "Peer", "Its time", "Ratio", "Target", "Met"]);
    let row = |work: &str, own: f64, peer: &str, theirs: f64, target: f64| {
        let (ratio, own, theirs) = (theirs / own, show(own), show(theirs));
        let met = met(ratio >= target);
        println!("| {work} | {own} | {peer} | {theirs} | {ratio:.1} | {target} | {met} |");
    };
    let [module, program] = translations(folder);
    row(
        "maa.rec in Maude",
        wall_time(check(&module)),
        "`maude` loading it",
        wall_time(maude(&module)),
        2.0,
    );

    let mut ghc = Command::new("ghc");
    ghc.args(["-O", "-w", "-c", "-fforce-recomp", "-outputdir"])
        .arg(folder.join("objects"))
        .arg(&program);
    row("maa.rec in Haskell", wall_time(check(&program)), "`ghc -O`", wall_time(ghc), 100.0);

    let path = shared("corpora/rec/REC/mul32.rec");
    let system = oracle::read(&path).expect("the oracle reads it");
    let terms = system.evaluated.iter().map(translation::maude_ground_term);
    let text =
        translation::maude(&system) + &String::from_iter(terms.map(|it| format!("parse {it} .\n")));
    let parsing = wall_time(maude(&write(folder, "terms/mul32.maude", &text)));
    row("mul32.rec", wall_time(check(&path)), "`maude` parsing its terms", parsing, 4.0);

    let [one, two] = ["1", "2"].map(|threads| {
        let mut command = check(&shared("corpora/tpdb/TRS_Standard"));
        command.env("RAYON_NUM_THREADS", threads);
        wall_time(command)
    });
    row("TRS_Standard", two, "redarg on one thread", one, 1.7);
    row("TRS_Standard", two, "the limit", 5_000.0, 1.0);
}
