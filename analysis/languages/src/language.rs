//! The languages that redarg reads.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Wst,
    Ari,
    Rec,
    Maude,
}

impl Language {
    pub const ALL: [Language; 4] = [Language::Wst, Language::Ari, Language::Rec, Language::Maude];

    /// The extension of its files, which is also its name in JSON and in editors.
    pub fn name(self) -> &'static str {
        match self {
            Language::Wst => "trs",
            Language::Ari => "ari",
            Language::Rec => "rec",
            Language::Maude => "maude",
        }
    }

    pub fn from_name(name: &str) -> Option<Language> {
        Language::ALL.into_iter().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    pub fn from_path(path: &Path) -> Option<Language> {
        Language::from_name(path.extension()?.to_str()?)
    }

    /// What its users call the statements that define a function.
    pub fn word_for_rule(self) -> &'static str {
        if self == Language::Maude { "equation" } else { "rule" }
    }

    /// Whether one of its files can be part of another's program.
    pub fn has_includes(self) -> bool {
        matches!(self, Language::Rec | Language::Maude)
    }
}
