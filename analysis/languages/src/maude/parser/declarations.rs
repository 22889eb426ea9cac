//! One declaration of a module or a view, between its keyword and its period.

use super::units::{declares_objects, is_import, statement_kind};
use super::{Parsed, Parser};
use crate::maude::syntax::names::{holes, operator_name};
use crate::maude::syntax::{
    Body, Mapping, OperatorDeclaration, Rank, Statement, StatementKind, Tokens, Word,
};
use crate::messages::{count, excerpt};

/// One declaration pairs each of some sorts or names with each of some sorts.
const MOST_PAIRS: usize = 100_000;

impl Parser<'_> {
    pub(super) fn in_module(
        &mut self,
        keyword: &str,
        body: &mut Body,
        objects: bool,
    ) -> Parsed<()> {
        match keyword {
            "sort" | "sorts" => body.sorts.extend(self.sorts()?),
            "subsort" | "subsorts" => {
                let mut lower = self.sorts()?;
                self.expect("<")?;
                loop {
                    let upper = self.sorts()?;
                    self.check_pairs(lower.len(), upper.len())?;
                    for below in &lower {
                        body.subsorts
                            .extend(upper.iter().map(|above| (below.clone(), above.clone())));
                    }
                    lower = upper;
                    if !self.take("<") {
                        break;
                    }
                }
            }
            "op" | "ops" => self.operators(keyword == "ops", body)?,
            "var" | "vars" => self.variables(body)?,
            _ if is_import(keyword) => {
                let import = self.expression(body)?;
                body.imports.push(import);
            }
            _ => {
                body.incomplete |= declares_objects(keyword);
                // Maude completes the objects in a statement, which we do not. A membership is read
                // all the same, as its pattern is tried on the terms of other modules too.
                let kind = statement_kind(keyword)
                    .filter(|kind| !objects || matches!(kind, StatementKind::Membership { .. }));
                self.statement(
                    kind.unwrap_or(StatementKind::Unmodelled { defines: keyword.ends_with('q') }),
                    body,
                );
            }
        }
        Ok(())
    }

    pub(super) fn in_view(&mut self, keyword: &str, body: &mut Body) -> Parsed<()> {
        let start = self.at - 1;
        let to_term = |token: usize| self.words[token] == "to" && self.word(token + 1) == "term";
        match (keyword, self.find(self.at, to_term)) {
            ("var" | "vars", _) => self.variables(body)?,
            ("op", Some(to)) => {
                let (from, to) = (self.at..to, to + 2..self.limit);
                body.mappings.push(Mapping::Term { tokens: start..self.limit, from, to });
                self.at = self.limit;
            }
            ("sort" | "op", _) => {
                self.at = start;
                body.mappings.extend(self.mapping()?);
            }
            _ => self.statement(StatementKind::Unmodelled { defines: false }, body),
        }
        Ok(())
    }

    fn statement(&mut self, kind: StatementKind, body: &mut Body) {
        body.statements.push(Statement {
            kind,
            tokens: self.at - 1..self.limit + 1,
            body: self.at..self.limit,
        });
        self.at = self.limit;
    }

    fn check_pairs(&self, left: usize, right: usize) -> Parsed<()> {
        if left.min(right) < 2 || left.saturating_mul(right) <= MOST_PAIRS {
            return Ok(());
        }
        let message = "this declares more than the limit of 100,000 subsorts or arguments at once";
        Err(self.failure(self.at..self.at, message.to_owned()))
    }

    fn sorts(&mut self) -> Parsed<Vec<Word>> {
        let mut sorts = vec![self.sort()?];
        while !matches!(self.next(), "" | "<") {
            sorts.push(self.sort()?);
        }
        Ok(sorts)
    }

    fn variables(&mut self, body: &mut Body) -> Parsed<()> {
        let mut names = vec![self.name("the name of a variable")?];
        while !self.take(":") {
            let word = Word { name: self.next().into(), tokens: self.at..self.at + 1 };
            names.push(if self.take(",") { word } else { self.name("`:` and a sort")? });
        }
        let sort = self.sort_or_kind()?;
        body.variables.extend(names.into_iter().map(|name| (name, sort.clone())));
        Ok(())
    }

    pub(super) fn rank(&mut self) -> Parsed<Rank> {
        let mut arguments = Vec::new();
        while !matches!(self.next(), "->" | "~>") {
            if matches!(self.next(), "" | ",") {
                return Err(self.expected("a sort or `->`"));
            }
            arguments.push(self.sort_or_kind()?);
        }
        let (arrow, partial) = (self.at, self.next() == "~>");
        self.at += 1;
        Ok(Rank { arguments, arrow, partial, result: self.sort_or_kind()? })
    }

    fn operators(&mut self, several: bool, body: &mut Body) -> Parsed<()> {
        let start = self.at - 1;
        let mut names = vec![self.operator(|word| word == ":")?];
        let colon = self.at;
        if !self.take(":") {
            return Err(self.failure(
                start..colon,
                "expected ` : ` and the sorts, with blanks around the colon".to_owned(),
            ));
        }
        if several {
            names = self.separate_names(names[0].tokens.clone());
        }
        let rank = self.rank()?;
        let attributes = self.attributes()?;
        let arity = rank.arguments.len();
        self.check_pairs(names.len(), arity)?;
        if let Some(Word { name, tokens }) =
            names.iter().find(|word| ![0, arity].contains(&holes(&word.name)))
        {
            let message = format!(
                "{} has {}, but {}",
                excerpt(name),
                count(holes(name), "underscore"),
                count(arity, "argument")
            );
            return Err(self.failure(tokens.clone(), message));
        }
        let gathered = attributes.meaning.gather.len();
        if ![0, arity].contains(&gathered) {
            let message = format!(
                "`gather` has {}, but there {} {}",
                count(gathered, "letter"),
                if arity == 1 { "is" } else { "are" },
                count(arity, "argument")
            );
            return Err(self.failure(attributes.tokens, message));
        }
        for entry in &attributes.entries {
            let wanted = match self.words[entry.start] {
                "iter" | "iterated" => 1,
                "assoc" | "associative" | "comm" | "commutative" | "idem" | "idempotent" => 2,
                "id:" | "identity:" | "left" | "right" => 2,
                _ => arity,
            };
            if wanted != arity {
                let message = format!("this is for operators with {}", count(wanted, "argument"));
                return Err(self.failure(entry.clone(), message));
            }
        }
        // A hook can name other operators, and so can an identity that is more than a constant.
        let names_others = |entry: &&Tokens| match self.words[entry.start] {
            "special" => true,
            "id:" | "identity:" => entry.len() > 2,
            "left" | "right" => entry.len() > 3,
            _ => false,
        };
        body.statements.extend(attributes.entries.iter().filter(names_others).map(|entry| {
            Statement { kind: StatementKind::Attribute, tokens: entry.clone(), body: entry.clone() }
        }));
        body.operators.push(OperatorDeclaration {
            tokens: start..self.limit + 1,
            names,
            colon,
            rank,
            attributes,
        });
        Ok(())
    }

    /// After `ops`, a name is one token, or several in brackets.
    fn separate_names(&self, tokens: Tokens) -> Vec<Word> {
        let mut names = Vec::new();
        let mut start = tokens.start;
        while start < tokens.end {
            let close = (self.words[start] == "(")
                .then(|| self.find(start + 1, |token| self.words[token] == ")"))
                .flatten();
            let (inner, end) = match close.filter(|&close| close < tokens.end) {
                Some(close) if close > start + 1 => (start + 1..close, close + 1),
                Some(close) => (start..close + 1, close + 1),
                None => (start..start + 1, start + 1),
            };
            names.push(Word {
                name: operator_name(self.words[inner].iter().copied()),
                tokens: start..end,
            });
            start = end;
        }
        names
    }
}
