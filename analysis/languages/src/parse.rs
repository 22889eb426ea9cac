//! A parsed file, in any language.

use std::sync::Arc;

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
    /// Empty for Maude.
    pub(crate) items: Items,
    /// Empty for all others.
    pub(crate) script: Arc<Script>,
}

impl Parse {
    /// Shares with `previous` what the difference between the texts cannot have changed.
    pub fn new(language: Language, text: Arc<str>, previous: Option<&Parse>) -> Parse {
        let refusal = if text.len() > LARGEST_FILE {
            Some("this file is larger than the limit of 64 MiB")
        } else {
            text.contains('\0').then_some("this is not a text file")
        };
        let previous = previous.filter(|previous| previous.language == language);
        let (items, script) = match (language, refusal) {
            (Language::Maude, Some(message)) => (Items::default(), Script::refused(message)),
            (Language::Maude, None) => (Items::default(), Script::new(&text)),
            (_, Some(message)) => (Items::refused(&text, message), Script::default()),
            (_, None) => {
                let previous = previous.map(|previous| (&*previous.text, &previous.items));
                (Items::new(language, &text, previous), Script::default())
            }
        };
        Parse { language, text, items, script: Arc::new(script) }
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

    /// The paths that a Maude file loads, as written.
    pub fn loads(&self) -> Vec<String> {
        std::iter::once(PRELUDE).chain(self.script.loads()).map(str::to_owned).collect()
    }

    /// Whether the file need not stand alone if another includes it. Any Maude file may rely on
    /// what was loaded before it.
    pub fn is_fragment(&self) -> bool {
        self.language == Language::Maude || self.language.has_includes() && !self.items.has_header()
    }
}
