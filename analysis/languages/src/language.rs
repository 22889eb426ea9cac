//! The languages that redarg reads.

use std::path::Path;

use crate::cursor::Grammar;
use crate::{ari, rec, wst};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Wst,
    Ari,
    Rec,
}

impl Language {
    pub const ALL: [Language; 3] = [Language::Wst, Language::Ari, Language::Rec];

    /// The extension of its files, which is also its name in JSON and in editors.
    pub fn name(self) -> &'static str {
        match self {
            Language::Wst => "trs",
            Language::Ari => "ari",
            Language::Rec => "rec",
        }
    }

    pub fn from_name(name: &str) -> Option<Language> {
        Language::ALL.into_iter().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    pub fn from_path(path: &Path) -> Option<Language> {
        Language::from_name(path.extension()?.to_str()?)
    }

    /// Whether one of its files can be part of another's program.
    pub fn has_includes(self) -> bool {
        self == Language::Rec
    }

    pub(crate) fn grammar(self) -> &'static Grammar {
        match self {
            Language::Wst => &wst::GRAMMAR,
            Language::Ari => &ari::GRAMMAR,
            Language::Rec => &rec::GRAMMAR,
        }
    }
}
