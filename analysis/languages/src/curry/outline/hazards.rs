//! Where the name itself has a meaning, and where text may use it in a way that we cannot follow.

use super::names::Class;
use super::rename::{Checked, Rename};
use super::values::words;
use crate::Span;
use crate::curry::lexer::{in_name, is_symbol};
use crate::curry::resolution::DEFAULT_RULE;
use crate::curry::syntax::Declaration;
use crate::outline::Kind;
use crate::text::excerpt;

/// With these, text that we can parse means something else, or uses names that it does not spell.
const EXTENSIONS: [&str; 16] = [
    "Arrows",
    "CPP",
    "DataKinds",
    "DuplicateRecordFields",
    "ImplicitParams",
    "MagicHash",
    "OverloadedLabels",
    "OverloadedRecordDot",
    "PatternSynonyms",
    "QuasiQuotes",
    "RebindableSyntax",
    "RecursiveDo",
    "TemplateHaskell",
    "TypeApplications",
    "TypeFamilies",
    "TypeOperators",
];

/// By these, Curry ties one function to another.
const SUFFIXES: [&str; 5] = [DEFAULT_RULE, "'pre", "'post", "'spec", "'nonfail"];

impl Rename<'_> {
    pub fn check_hazards(&self) -> Checked {
        self.special_name()?;
        for source in self.sources() {
            self.pragmas(source)?;
            self.unread_text(source)?;
            let mut twofold = self.names.modules[source].twofold.iter();
            if let Some(&(_, span)) = twofold.find(|(both, _)| both.contains(&self.number)) {
                let reason = "an import hides a type and a constructor by that one name";
                return Err(self.objection(reason.to_owned(), source, span));
            }
        }
        Ok(())
    }

    fn special_name(&self) -> Checked {
        let (source, old) = (self.facts.source, &*self.entity.name);
        let (code, program) = (self.model.code(source), &self.model.program);
        let refuse =
            |reason: &str, span: Span| Err(self.objection(reason.to_owned(), source, span));
        if self.facts.reach.is_some() && !self.new.ends_with(DEFAULT_RULE) {
            return Ok(());
        }
        if old == "main" {
            return refuse("a program starts at `main`", self.entity.extent);
        }
        for (span, declaration) in code.declarations() {
            let is_function = matches!(declaration, Declaration::External(_))
                && words(declaration).0.iter().any(|it| *it.name == *old);
            let is_type =
                *span == self.entity.extent && code.word(code.at(span.start())) == "external";
            if is_function || is_type {
                return refuse("its external definition is found by its name", *span);
            }
        }
        for suffix in SUFFIXES.into_iter().filter(|_| code.module.is_curry) {
            let is_tied = |name: &str| {
                name.ends_with(suffix)
                    || program.lookup(source, &format!("{name}{suffix}")).is_some()
            };
            if is_tied(old) || is_tied(self.new) {
                return refuse(
                    &format!("Curry ties a name with `{suffix}` to the one without"),
                    self.entity.extent,
                );
            }
        }
        Ok(())
    }

    /// The old or the new name, if a text has it as a word.
    fn named_in(&self, text: &str) -> Option<String> {
        let mut words = text.split(|c| !in_name(c)).chain(text.split(|c| !is_symbol(c)));
        words.find(|&it| it == self.entity.name || it == self.new).map(excerpt)
    }

    fn pragmas(&self, source: usize) -> Checked {
        let module = self.model.program.module(source);
        for &span in &module.comments {
            let Some(pragma) = span.of(&module.text).strip_prefix("{-#") else { continue };
            let is_header = ["LANGUAGE", "OPTIONS"]
                .iter()
                .any(|it| pragma.trim_start().to_uppercase().starts_with(it));
            let extension = EXTENSIONS.iter().find(|it| is_header && pragma.contains(**it));
            // The preprocessor, splices and rebound syntax can use a name that is not in the text.
            let is_implicit =
                matches!(extension, Some(&("CPP" | "TemplateHaskell" | "RebindableSyntax")));
            let reason = match extension {
                Some(it) if is_implicit || self.named_in(&module.text).is_some() => {
                    format!("redarg does not follow names under `{it}`")
                }
                None if !is_header
                    && self.inlined(source, span).is_none()
                    && self.entity.kind != Kind::Variable =>
                {
                    let Some(name) = self.named_in(pragma) else { continue };
                    format!("a pragma mentions {name}")
                }
                _ => continue,
            };
            return Err(self.objection(reason, source, span));
        }
        Ok(())
    }

    fn unread_text(&self, source: usize) -> Checked {
        let code = self.model.code(source);
        let header =
            code.header().last().map(|last| code.tokens[0].span.to(code.tokens[last].span));
        let header = header.filter(|span| code.module.errors.iter().any(|it| span.touches(it.0)));
        let unread =
            code.declarations().iter().filter(|(_, it)| matches!(it, Declaration::Unread(_)));
        let is_near = |span: &Span| match (self.facts.class, self.facts.reach) {
            (Class::TypeVariable(_), _) => span.contains(self.entity.extent),
            (_, Some(reach)) => span.contains(reach.visible),
            (_, None) => true,
        };
        for span in header.into_iter().chain(unread.map(|it| it.0)).filter(is_near) {
            for token in code.within(span).filter(|&it| code.is_name(it)) {
                let name = code.name(token);
                let name = name.strip_suffix(DEFAULT_RULE).unwrap_or(name);
                if name == self.entity.name || name == self.new {
                    let reason =
                        format!("a declaration that redarg cannot read mentions {}", excerpt(name));
                    return Err(self.objection(reason, source, code.tokens[token].span));
                }
            }
        }
        Ok(())
    }
}
