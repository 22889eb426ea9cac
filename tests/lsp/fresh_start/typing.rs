//! Random edits. Those of whole lines and names often leave a text well formed. Others break it.

use std::ops::Range;

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::positions;

const SCRAPS: [&str; 28] = [
    "(",
    ")",
    ",",
    " ",
    "\n",
    "\r\n",
    "\r",
    "->",
    "|",
    ":",
    ";",
    "%",
    "\"",
    "é",
    "𝑓",
    "s(",
    "(COMMENT ",
    "(RULES",
    "(rule ",
    "RULES\n",
    "META\n",
    "#include \"a.rec\"\n",
    " .",
    "_",
    "---",
    "***(",
    "endfm\n",
    "load parcels\n",
];

/// What to replace, and with what.
pub fn edit(random: &mut impl Rng, text: &str, original: &str) -> (Range<usize>, String) {
    let places: Vec<usize> = positions::all(text, "utf-8").iter().map(|(at, _)| *at).collect();
    let first = random.random_range(0..places.len());
    let at = places[first];
    let line = around(text, at, |c| c != '\n');
    let lines: Vec<&str> = original.split_inclusive('\n').collect();
    let names: Vec<&str> = original.split(|c| !in_name(c)).filter(|n| !n.is_empty()).collect();
    let (span, new) = match random.random_range(0..10) {
        0 | 1 => (line.start..text.len().min(line.end + 1), ""),
        2 | 3 => (line.start..line.start, *lines.choose(random).unwrap()),
        4..=6 => {
            let name = text[at..].find(in_name).map_or(at, |distance| at + distance);
            (around(text, name, in_name), *names.choose(random).unwrap())
        }
        7 => (at..places[(first + random.random_range(1..12)).min(places.len() - 1)], ""),
        _ => (at..at, *SCRAPS.choose(random).unwrap()),
    };
    (span, new.to_owned())
}

fn in_name(character: char) -> bool {
    character.is_alphanumeric()
}

fn around(text: &str, at: usize, inside: fn(char) -> bool) -> Range<usize> {
    text[..at].trim_end_matches(inside).len()
        ..text.len() - text[at..].trim_start_matches(inside).len()
}
