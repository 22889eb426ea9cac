//! A parsed file, in any language.

use std::sync::Arc;

use crate::curry::Module;
use crate::first_order::Items;
use crate::maude::Script;
use crate::{Language, PRELUDE};

/// In bytes.
pub const LARGEST_FILE: usize = 64 * 1024 * 1024;
pub(crate) const DEEPEST_TERM: usize = 100_000;
pub(crate) const TOO_DEEP: &str = "this term is nested deeper than the limit of 100,000";

#[derive(Debug, PartialEq)]
pub struct Parse {
    language: Language,
    text: Arc<str>,
    /// Of these three, only the one for its language is filled.
    pub(crate) items: Items,
    pub(crate) script: Arc<Script>,
    pub(crate) module: Module,
}

impl Parse {
    /// Shares with `previous` what the difference between the texts cannot have changed.
    pub fn new(language: Language, text: Arc<str>, previous: Option<&Parse>) -> Parse {
        let refusal = if text.len() > LARGEST_FILE {
            Some("this file is larger than the limit of 64 MiB")
        } else {
            memchr::memchr(0, text.as_bytes()).and(Some("this is not a text file"))
        };
        let previous = previous.filter(|previous| previous.language == language);
        let (mut items, mut script, mut module) = Default::default();
        match (language, refusal) {
            (Language::Maude, Some(message)) => script = Script::refused(message),
            (Language::Maude, None) => {
                script = Script::new(&text, previous.map(|previous| &*previous.script))
            }
            (_, Some(message)) if language.has_modules() => module = Module::refused(message),
            (_, None) if language.has_modules() => module = Module::new(language, &text),
            (_, Some(message)) => items = Items::refused(&text, message),
            (_, None) => {
                items = Items::new(
                    language,
                    &text,
                    previous.map(|previous| (&*previous.text, &previous.items)),
                )
            }
        }
        Parse { language, text, items, script: Arc::new(script), module }
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    /// The paths that a REC text includes, as written, found without parsing all of it.
    pub fn includes(language: Language, text: &str) -> Vec<String> {
        Items::includes(language, text)
    }

    /// The paths that a Maude file loads, or those of the modules that a module imports.
    pub fn loads(&self) -> Vec<String> {
        match self.language {
            Language::Maude => {
                std::iter::once(PRELUDE).chain(self.script.loads()).map(str::to_owned).collect()
            }
            _ => self.module.imported_paths().collect(),
        }
    }

    /// Whether the file need not be analysed alone if another includes it.
    pub fn is_fragment(&self) -> bool {
        self.language.has_includes() && !self.items.has_header()
    }
}
