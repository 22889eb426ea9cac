//! A parsed file, in any language.

use std::borrow::Cow;
use std::sync::Arc;

use crate::curry::Module;
use crate::first_order::Items;
use crate::maude::Script;
use crate::{Language, PRELUDE};

/// In bytes.
pub const LARGEST_FILE: usize = 64 * 1024 * 1024;
pub(crate) const DEEPEST_TERM: usize = 100_000;
pub(crate) const TOO_DEEP: &str = "this term is nested deeper than the limit of 100,000";
/// An editor can give any file any language, even one that a program includes.
const OTHER_LANGUAGE: &str = "this file is in another language than the program that reads it";

#[derive(Debug, PartialEq)]
pub struct Parse {
    language: Language,
    text: Arc<str>,
    syntax: Syntax,
}

#[derive(Debug, PartialEq)]
enum Syntax {
    FirstOrder(Items),
    Maude(Arc<Script>),
    Curry(Box<Module>),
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
        let syntax = if language == Language::Maude {
            let read = || Script::new(&text, previous.map(Parse::script).as_deref());
            Syntax::Maude(refusal.map_or_else(read, Script::refused).into())
        } else if language.has_modules() {
            let read = || Module::new(language, &text);
            Syntax::Curry(refusal.map_or_else(read, Module::refused).into())
        } else {
            let previous = previous.and_then(|it| Some((&*it.text, it.items()?)));
            let read = || Items::new(language, &text, previous);
            Syntax::FirstOrder(refusal.map_or_else(read, |why| Items::refused(&text, why)))
        };
        Parse { language, text, syntax }
    }

    pub(crate) fn items(&self) -> Option<&Items> {
        if let Syntax::FirstOrder(items) = &self.syntax { Some(items) } else { None }
    }

    pub(crate) fn script(&self) -> Arc<Script> {
        match &self.syntax {
            Syntax::Maude(script) => script.clone(),
            _ => Script::refused(OTHER_LANGUAGE).into(),
        }
    }

    pub(crate) fn module(&self) -> Cow<'_, Module> {
        match &self.syntax {
            Syntax::Curry(module) => Cow::Borrowed(module),
            _ => Cow::Owned(Module::refused(OTHER_LANGUAGE)),
        }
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
        match &self.syntax {
            Syntax::Maude(script) => {
                std::iter::once(PRELUDE).chain(script.loads()).map(str::to_owned).collect()
            }
            Syntax::Curry(module) => module.imported_paths().collect(),
            Syntax::FirstOrder(_) => Vec::new(),
        }
    }

    /// Whether the file need not be analysed alone if another includes it.
    pub fn is_fragment(&self) -> bool {
        self.language.has_includes() && !self.items().is_some_and(Items::has_header)
    }
}
