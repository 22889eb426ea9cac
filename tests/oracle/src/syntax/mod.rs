//! Reading and writing the three formats. A reader stops at the first error.

mod ari;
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
}

impl Format {
    pub fn of(path: &Path) -> Option<Format> {
        let extension = path.extension()?;
        [Format::Wst, Format::Ari, Format::Rec].into_iter().find(|it| extension == it.extension())
    }

    pub fn extension(self) -> &'static str {
        match self {
            Format::Wst => "trs",
            Format::Ari => "ari",
            Format::Rec => "rec",
        }
    }

    /// Reads `text`, as if it stood in a file of `folder`.
    pub fn parse(self, text: &str, folder: &Path) -> Result<System, String> {
        match self {
            Format::Wst => wst::parse(text),
            Format::Ari => ari::parse(text),
            Format::Rec => rec::parse(text, folder),
        }
    }

    pub fn parse_ground_term(self, text: &str) -> Result<Term, String> {
        match self {
            Format::Wst | Format::Rec => wst::parse_ground_term(text),
            Format::Ari => ari::parse_ground_term(text),
        }
    }

    /// Writes a system that uses only what the format can say.
    pub fn print(self, system: &System) -> String {
        let lines = match self {
            Format::Wst => wst::print(system),
            Format::Ari => ari::print(system),
            Format::Rec => rec::print(system),
        };
        lines.join("\n") + "\n"
    }

    pub fn print_term(self, term: &Term) -> String {
        match self {
            Format::Wst | Format::Rec => term.to_string(),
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
fn commented(rules: impl Iterator<Item = String>, comments: &[String], mark: char) -> Vec<String> {
    let mut comments = comments.iter().map(|comment| format!("{mark} {comment}"));
    let mut lines: Vec<String> = rules.map(|rule| rule + &spaced(comments.next())).collect();
    lines.extend(comments);
    lines
}
