//! Damages an input by tokens, lines and brackets, which often leaves a program that can be read.

use std::ops::Range;
use std::path::Path;

use ide::Language;
use rand::Rng;
use rand::seq::{IndexedRandom, IteratorRandom};

use crate::input::{CURSOR, HEADER, SETTINGS};

const ODDITIES: [&str; 16] = [
    " ",
    "\n",
    "\r\n",
    "\r",
    "\t",
    "\u{feff}",
    "\u{a0}",
    "\u{2028}",
    "é",
    "𝑓",
    "(",
    ")",
    ",",
    "\"",
    "4294967296",
    "99999999999999999999",
];

/// Whatever reads so is a comment, nearly anywhere.
pub fn comments(language: Language) -> &'static [&'static str] {
    match language {
        Language::Wst => &["(COMMENT a remark)"],
        Language::Ari => &[" ; a remark"],
        Language::Rec => &[" % a remark"],
        Language::Maude => &[" --- a remark", " ***( a remark )"],
        _ => &[" -- a remark", "{- a remark -}"],
    }
}

/// In the lists, two blanks or a line end stand between the entries.
fn dictionary(language: Language) -> impl Iterator<Item = &'static str> {
    let list = match language {
        Language::Wst => include_str!("../words/wst.txt"),
        Language::Ari => include_str!("../words/ari.txt"),
        Language::Rec => include_str!("../words/rec.txt"),
        Language::Maude => include_str!("../words/maude.txt"),
        _ => include_str!("../words/curry.txt"),
    };
    list.lines().flat_map(|line| line.split("  "))
}

fn in_name(character: char) -> bool {
    character.is_alphanumeric() || "_'$".contains(character)
}

/// Names, runs of blanks, runs of signs, and single other characters. Together they are the text.
pub fn tokens(mut text: &str) -> Vec<&str> {
    let classes = [in_name, |c| c == ' ', |c| "-=<>:/\\*+|&".contains(c)];
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let rest = match classes.iter().find(|belongs| belongs(first)) {
            Some(belongs) => text.trim_start_matches(belongs),
            None => &text[first.len_utf8()..],
        };
        tokens.push(&text[..text.len() - rest.len()]);
        text = rest;
    }
    tokens
}

struct Tokens<'a>(Vec<&'a str>);

impl Tokens<'_> {
    fn any(&self, random: &mut impl Rng, wanted: fn(&str) -> bool) -> usize {
        (0..self.0.len()).filter(|&at| wanted(self.0[at])).choose(random).unwrap_or(0)
    }

    fn name(&self, random: &mut impl Rng) -> Range<usize> {
        let at = self.any(random, |it| it.starts_with(in_name));
        at..at + 1
    }

    fn line(&self, random: &mut impl Rng) -> Range<usize> {
        let start = self.any(random, |it| it == "\n") + 1;
        let length = self.0[start..].iter().position(|&it| it == "\n");
        start..length.map_or(self.0.len(), |length| start + length + 1)
    }

    /// A name, a call or something in brackets.
    fn term(&self, random: &mut impl Rng) -> Range<usize> {
        let start = self.any(random, |it| it == "(" || it.starts_with(in_name));
        let mut depth = 0;
        for end in start..self.0.len() {
            depth += i32::from(self.0[end] == "(") - i32::from(self.0[end] == ")");
            if depth <= 0 && (end > start || self.0.get(end + 1) != Some(&"(")) {
                return start..end + 1;
            }
        }
        start..start + 1
    }

    fn run(&self, random: &mut impl Rng) -> Range<usize> {
        let start = random.random_range(0..self.0.len());
        start..self.0.len().min(start + random.random_range(1..6))
    }

    fn gap(&self, random: &mut impl Rng) -> Range<usize> {
        let at = random.random_range(0..=self.0.len());
        at..at
    }

    fn text(&self, range: Range<usize>) -> String {
        self.0[range].concat()
    }

    /// Which tokens to replace, and with what.
    fn change(&self, random: &mut impl Rng, language: Language) -> (Range<usize>, String) {
        let word = dictionary(language).choose(random).expect("no list is empty");
        match random.random_range(0..20) {
            0..=2 => (self.name(random), self.text(self.name(random))),
            3..=6 => (self.term(random), self.text(self.term(random))),
            7 => (self.line(random), String::new()),
            8 | 9 => {
                let at = self.line(random).start;
                (at..at, self.text(self.line(random)))
            }
            10 => (self.run(random), String::new()),
            11 => (self.gap(random), self.text(self.run(random))),
            12 => (self.gap(random), ODDITIES.choose(random).unwrap().to_string()),
            13 => (self.gap(random), format!(" {word} ")),
            14 => (self.term(random), word.to_owned()),
            15 | 16 => {
                let line = self.line(random);
                let indent = self.0.get(line.start).filter(|it| it.starts_with(' '));
                (line.start..line.start, format!("{}{word}\n", indent.unwrap_or(&"")))
            }
            17 => {
                let term = self.term(random);
                (term.clone(), format!("({})", self.text(term)))
            }
            _ => {
                let comment = comments(language).choose(random).unwrap();
                let end = if comment.ends_with("remark") { "\n      " } else { " " };
                (self.gap(random), format!("{comment}{end}"))
            }
        }
    }
}

/// With `as_edit`, the change is marked as one that is typed after the first analysis.
pub fn mutate(input: &str, random: &mut impl Rng, as_edit: bool) -> String {
    let Some((header, body)) = input.split_once('\n') else { return input.to_owned() };
    let language = Language::from_path(Path::new(header.trim_start_matches(HEADER)));
    let (Some(language), false) = (language, body.is_empty()) else { return input.to_owned() };
    let body = body.replacen(CURSOR, "", 1);
    let tokens = Tokens(tokens(if body.is_empty() { "\n" } else { &body }));
    let body = match random.random_range(0..40) {
        0 => match *SETTINGS.choose(random).unwrap() {
            mark if body.contains(mark) => body.replace(mark, ""),
            mark => format!("{body}{mark}"),
        },
        1 => body.replace('\n', ["\r\n", "\r"].choose(random).unwrap()),
        2 => body.replace(['x', 'N'], "é"),
        3..=5 if as_edit => String::from_iter(
            body.split(['«', '»'])
                .map(|piece| piece.split('¦').choose(random).expect("a split has a part")),
        ),
        _ => {
            let (range, new) = tokens.change(random, language);
            let (old, after) = (tokens.text(range.clone()), tokens.text(range.end..tokens.0.len()));
            let cursor = if random.random() { CURSOR } else { "" };
            let new = if as_edit { format!("«{old}¦{new}»") } else { new };
            format!("{}{new}{cursor}{after}", tokens.text(0..range.start))
        }
    };
    format!("{header}\n{body}")
}
