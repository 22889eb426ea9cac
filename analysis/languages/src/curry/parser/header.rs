//! A module's name, exports and imports.

use super::{Parsed, Parser};
use crate::curry::lexer::Kind;
use crate::curry::syntax::{Import, Listed, Name, is_constructor};

impl Parser<'_> {
    pub(super) fn header(&mut self) -> Parsed<()> {
        if self.take("module") {
            self.module.name = Some(self.module_name()?);
            self.module.exports = self.listed()?;
            self.expect("where")?;
        }
        Ok(())
    }

    fn module_name(&mut self) -> Parsed<Name> {
        // Curry has modules in lower case too.
        let kind =
            if self.next().kind == Kind::Variable { Kind::Variable } else { Kind::Constructor };
        Ok(self.take_kind(kind, "the name of a module")?.span.of(self.text).into())
    }

    pub(super) fn import(&mut self) -> Parsed<()> {
        self.at += usize::from(!self.module.is_curry && self.sees("safe"));
        let qualified = self.take("qualified");
        // The name of a package.
        self.at += usize::from(self.next().kind == Kind::String);
        let start = self.at;
        let module = self.module_name()?;
        let (span, qualified) = (self.since(start), self.take("qualified") || qualified);
        let alias = if self.take("as") { self.module_name()? } else { module.clone() };
        // Whatever its list says, the module is part of the program.
        let (hiding, read) = (self.take("hiding"), self.listed());
        let listed = read.clone().unwrap_or(Some(Vec::new()));
        self.module.imports.push(Import { module, span, qualified, alias, hiding, listed });
        read.map(drop)
    }

    fn listed(&mut self) -> Parsed<Option<Vec<Listed>>> {
        if !self.take("(") {
            return Ok(None);
        }
        let entry = |parser: &mut Self| {
            while parser.take(",") {}
            if parser.take("module") {
                return parser.module_name().map(Listed::Module);
            }
            let word = parser.name().ok_or_else(|| parser.expected("a name"))?;
            if !is_constructor(&word.name) {
                return Ok(Listed::Value(word));
            }
            let part = |parser: &mut Self| match parser.take("..") {
                true => Ok(None),
                false => parser
                    .name()
                    .map(|word| Some(word.name))
                    .ok_or_else(|| parser.expected("a name")),
            };
            let parts = if parser.take("(") { parser.list(")", part)? } else { Vec::new() };
            Ok(Listed::Type(word.name, parts.into_iter().collect()))
        };
        self.list(")", entry).map(Some)
    }
}
