//! Reading and writing the formats. A reader stops at the first error.

mod ari;
mod maude;
mod rec;
mod tokens;
mod wst;

use std::path::Path;

use crate::{System, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Wst,
    Ari,
    Rec,
    Maude,
}

impl Format {
    /// Never Maude, of which only what the generator writes can be read.
    pub fn of(path: &Path) -> Option<Format> {
        let extension = path.extension()?;
        [Format::Wst, Format::Ari, Format::Rec].into_iter().find(|it| extension == it.extension())
    }

    pub fn extension(self) -> &'static str {
        match self {
            Format::Wst => "trs",
            Format::Ari => "ari",
            Format::Rec => "rec",
            Format::Maude => "maude",
        }
    }

    /// Reads `text`, as if it stood in a file of `folder`.
    pub fn parse(self, text: &str, folder: &Path) -> Result<System, String> {
        match self {
            Format::Wst => wst::parse(text),
            Format::Ari => ari::parse(text),
            Format::Rec => rec::parse(text, folder),
            Format::Maude => maude::parse(text),
        }
    }

    pub fn parse_ground_term(self, text: &str) -> Result<Term, String> {
        match self {
            Format::Wst | Format::Rec | Format::Maude => wst::parse_ground_term(text),
            Format::Ari => ari::parse_ground_term(text),
        }
    }

    /// Writes a system that uses only what the format can say.
    pub fn print(self, system: &System) -> String {
        let lines = match self {
            Format::Wst => wst::print(system),
            Format::Ari => ari::print(system),
            Format::Rec => rec::print(system),
            Format::Maude => maude::print(system),
        };
        lines.join("\n") + "\n"
    }

    pub fn print_term(self, term: &Term) -> String {
        match self {
            Format::Wst | Format::Rec | Format::Maude => term.to_string(),
            Format::Ari => ari::print_term(term),
        }
    }
}

pub fn read(path: &Path) -> Result<System, String> {
    let format = Format::of(path).ok_or("unknown file extension")?;
    let text = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
    format.parse(&text, path.parent().unwrap_or(Path::new("")))
}

fn spaced(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| format!(" {}", item.to_string())).collect()
}

/// Spreads the comments over the rules, where an erasure is most likely to lose one.
fn commented(rules: impl Iterator<Item = String>, comments: &[String], mark: &str) -> Vec<String> {
    let mut comments = comments.iter().map(|comment| format!("{mark} {comment}"));
    let mut lines: Vec<String> = rules.map(|rule| rule + &spaced(comments.next())).collect();
    lines.extend(comments);
    lines
}
