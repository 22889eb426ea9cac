//! The languages that redarg reads.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Language {
    Wst,
    Ari,
    Rec,
    Maude,
    Curry,
    LiterateCurry,
    Haskell,
}

impl Language {
    pub const ALL: [Language; 7] = [
        Language::Wst,
        Language::Ari,
        Language::Rec,
        Language::Maude,
        Language::Curry,
        Language::LiterateCurry,
        Language::Haskell,
    ];

    pub fn extension(self) -> &'static str {
        match self {
            Language::Wst => "trs",
            Language::Ari => "ari",
            Language::Rec => "rec",
            Language::Maude => "maude",
            Language::Curry => "curry",
            Language::LiterateCurry => "lcurry",
            Language::Haskell => "hs",
        }
    }

    /// Its name in JSON and in editors.
    pub fn name(self) -> &'static str {
        match self {
            Language::LiterateCurry => "curry",
            Language::Haskell => "haskell",
            _ => self.extension(),
        }
    }

    /// By its name or its extension.
    pub fn from_name(name: &str) -> Option<Language> {
        Language::ALL.into_iter().find(|language| {
            [language.name(), language.extension()].iter().any(|it| it.eq_ignore_ascii_case(name))
        })
    }

    pub fn from_path(path: &Path) -> Option<Language> {
        let extension = path.extension()?;
        Language::ALL
            .into_iter()
            .find(|language| extension.eq_ignore_ascii_case(language.extension()))
    }

    /// What its users call the statements that define a function.
    pub fn word_for_rule(self) -> &'static str {
        if matches!(self, Language::Maude | Language::Haskell) { "equation" } else { "rule" }
    }

    /// Whether one of its files can be part of another's program.
    pub fn has_includes(self) -> bool {
        !matches!(self, Language::Wst | Language::Ari)
    }

    /// Whether its files are modules, which import each other by name.
    pub fn has_modules(self) -> bool {
        matches!(self, Language::Curry | Language::LiterateCurry | Language::Haskell)
    }
}
