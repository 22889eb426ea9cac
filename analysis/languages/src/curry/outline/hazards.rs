//! Where the name itself has a meaning, and where text may use it in a way that we cannot follow.

use super::names::Class;
use super::rename::{Checked, Rename};
use super::values::words;
use crate::Span;
use crate::curry::lexer;
use crate::curry::resolution::{CONTRACTS, DEFAULT_RULE};
use crate::curry::syntax::Declaration;
use crate::messages::excerpt;
use crate::outline::Kind;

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
        for suffix in CONTRACTS.into_iter().chain([DEFAULT_RULE]).filter(|_| code.module.is_curry) {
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
        lexer::words(text).find(|&it| it == self.entity.name || it == self.new).map(excerpt)
    }

    fn pragmas(&self, source: usize) -> Checked {
        let module = self.model.program.module(source);
        for (span, name) in module.extensions.iter().filter(|it| EXTENSIONS.contains(&&*it.1)) {
            // The preprocessor, splices and rebound syntax can use a name that is not in the text.
            let is_implicit = matches!(&**name, "CPP" | "TemplateHaskell" | "RebindableSyntax");
            if is_implicit || self.named_in(&module.text).is_some() {
                let reason = format!("redarg does not follow names under `{name}`");
                return Err(self.objection(reason, source, *span));
            }
        }
        for pragma in module.pragmas().filter(|it| !it.is_header()) {
            if self.entity.kind != Kind::Variable
                && self.inlined(source, pragma.span).is_none()
                && let Some(name) = self.named_in(pragma.rest)
            {
                return Err(self.objection(
                    format!("a pragma mentions {name}"),
                    source,
                    pragma.span,
                ));
            }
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
