//! Modules, theories and views, each as a header and a row of declarations.

use super::{Parsed, Parser, commands};
use crate::maude::program::memory::fingerprint;
use crate::maude::syntax::{Body, Form, Statement, StatementKind, Unit, Word};

/// Bounds the search for a period, which would be quadratic in a module that has none.
const MOST_LOST_PERIODS: usize = 64;

pub(crate) fn starts_unit(word: &str) -> bool {
    matches!(word, "fmod" | "mod" | "smod" | "omod" | "obj" | "fth" | "th" | "sth" | "oth" | "view")
}

fn ends_unit(word: &str) -> bool {
    matches!(
        word,
        "endfm"
            | "endm"
            | "endsm"
            | "endom"
            | "endo"
            | "jbo"
            | "endfth"
            | "endth"
            | "endsth"
            | "endoth"
            | "endv"
    )
}

pub(crate) fn is_import(word: &str) -> bool {
    matches!(
        word,
        "pr" | "protecting"
            | "ex"
            | "extending"
            | "inc"
            | "including"
            | "us"
            | "using"
            | "gb"
            | "generated-by"
    )
}

pub(super) fn statement_kind(word: &str) -> Option<StatementKind> {
    let conditional = word.starts_with('c');
    Some(match word {
        "eq" | "ceq" | "cq" => StatementKind::Equation { conditional },
        "mb" | "cmb" => StatementKind::Membership { conditional },
        "rl" | "crl" => StatementKind::Rule { conditional },
        "sd" | "csd" | "strat" | "strats" => StatementKind::Unmodelled { defines: false },
        _ => return None,
    })
}

pub(super) fn declares_objects(word: &str) -> bool {
    matches!(word, "class" | "subclass" | "subclasses" | "msg" | "msgs" | "attr")
}

pub(crate) fn starts_declaration(word: &str) -> bool {
    matches!(word, "sort" | "sorts" | "subsort" | "subsorts" | "op" | "ops" | "var" | "vars")
        || is_import(word)
        || statement_kind(word).is_some()
        || ends_unit(word)
}

impl Parser<'_> {
    pub(super) fn new_unit(&mut self) -> Unit {
        let (start, keyword) = (self.at, self.next());
        let objects = matches!(keyword, "omod" | "oth");
        let mut body = Body { incomplete: objects, ..Body::default() };
        self.at += 1;
        let header = self.header(keyword, &mut body);
        let has_header = header.is_ok();
        let mut covered = self.words[start..self.at].to_vec();
        let (name, form) = header.unwrap_or_else(|error| {
            self.script.errors.push(error);
            body.incomplete = true;
            let name = Word { name: self.word(start + 1).into(), tokens: start + 1..start + 2 };
            let resumes =
                |&token: &usize| starts_declaration(self.words[token]) && self.starts_line(token);
            self.at = (start + 1..self.limit).find(resumes).unwrap_or(self.limit);
            (name, Form::Module)
        });

        let is_view = matches!(form, Form::View { .. });
        while !ends_unit(self.next()) && !self.leaves_unit(self.at) {
            let (first, statements) = (self.at, body.statements.len());
            self.declaration(&mut body, is_view, objects);
            if statement_kind(self.words[first]).is_none() || body.statements.len() == statements {
                covered.extend(&self.words[first..self.at]);
            }
        }
        let end = self.at;
        if ends_unit(self.next()) {
            self.at += 1;
        } else {
            let closing = match keyword {
                "view" => "endv".to_owned(),
                _ => format!("end{}", keyword.replace("mod", "m").replace("obj", "o")),
            };
            self.script.errors.push(
                self.failure(start..start + 1, format!("expected `{closing}` to close this")),
            );
        }
        Unit { name, form, has_header, body, end, fingerprint: fingerprint(covered) }
    }

    /// Whether the unit is over, though nothing has closed it.
    fn leaves_unit(&self, token: usize) -> bool {
        token >= self.words.len()
            || self.starts_line(token) && commands::starts_item(self.words[token])
    }

    fn header(&mut self, keyword: &str, body: &mut Body) -> Parsed<(Word, Form)> {
        let name = self.name("a name")?;
        if self.take("{") {
            loop {
                let parameter = self.name("the name of a parameter")?;
                self.expect("::")?;
                let theory = self.expression(body)?;
                body.parameters.push((parameter, theory));
                if !self.take(",") {
                    break;
                }
            }
            self.expect("}")?;
        }
        let form = if keyword == "view" {
            self.expect("from")?;
            let from = self.expression(body)?;
            self.expect("to")?;
            Form::View { from, to: self.expression(body)? }
        } else if keyword.ends_with("th") {
            Form::Theory
        } else {
            Form::Module
        };
        self.expect("is")?;
        Ok((name, form))
    }

    /// The period that ends the declaration at the cursor. If it has none, the token after it.
    fn end_of_declaration(&self, objects: bool) -> Result<usize, usize> {
        let starts = |token: usize| {
            let word = self.word(token);
            starts_declaration(word) || objects && declares_objects(word) || word.is_empty()
        };
        let period = |token: usize| {
            self.words[token] == "." && (starts(token + 1) || self.leaves_unit(token + 1))
        };
        // The metalevel has the same keywords as parts of terms.
        let closes = |token: usize| {
            ends_unit(self.words[token])
                && self.starts_line(token)
                && !matches!(self.word(token + 1), "." | ")" | "," | "if")
        };
        // These keywords are rarely names, so at the start of a line they mean a lost period.
        let restarts = |token: usize| {
            matches!(self.words[token], "eq" | "ceq" | "rl" | "crl" | "op" | "ops" | "vars")
                && self.word(token + 1) != "("
                && !matches!(self.words[token - 1], "=" | "=>" | ":=" | "then" | "else" | "(" | ",")
                && self.starts_line(token)
        };
        let mut lost = 0;
        let first = self.scan(self.at + 1, |token| {
            lost += usize::from(restarts(token));
            period(token) || closes(token) || lost > MOST_LOST_PERIODS
        });
        let first = first.unwrap_or(self.limit);
        let inside = &self.words[self.at + 1..first];
        let count = |bracket| inside.iter().filter(|&&word| word == bracket).count();
        let is_open = count("(") > count(")");
        if !is_open && lost == 0 && self.word(first) == "." {
            return Ok(first);
        }
        // A module of the metalevel has declarations inside it, and brackets around them.
        let is_quoted = |token: usize| {
            starts_declaration(self.words[token])
                && self.word(token + 1) != "("
                && !self.starts_line(token)
        };
        let is_reflective = inside.iter().any(|word| word.starts_with('\'') || starts_unit(word))
            || is_open && (self.at + 1..first).any(is_quoted);
        if is_open
            && is_reflective
            && let Some(end) = self.find(self.at + 1, period)
        {
            return Ok(end);
        }
        let restart = match (is_reflective, is_open) {
            (true, _) => None,
            (false, true) => (self.at + 1..first).find(|&token| restarts(token)),
            (false, false) => self.find(self.at + 1, |token| token == first || restarts(token)),
        };
        match restart.filter(|&token| token < first) {
            Some(next) => Err(next),
            None if self.word(first) == "." => Ok(first),
            None => Err(first),
        }
    }

    fn declaration(&mut self, body: &mut Body, is_view: bool, objects: bool) {
        let (start, keyword) = (self.at, self.next());
        let is_statement = !is_view && statement_kind(keyword).is_some();
        let end = match self.end_of_declaration(objects) {
            // What follows a declaration of sorts or operators needs no keyword to end it.
            Ok(end) if !is_statement && !is_view => {
                let ends = |token: usize| {
                    token > start + 1 && self.words[token] == "." && self.starts_line(token + 1)
                };
                Ok(self.find(start, |token| token == end || ends(token)).unwrap_or(end).min(end))
            }
            end => end,
        };
        let (Ok(limit) | Err(limit)) = end;
        self.limit = limit;
        self.at += 1;
        let outcome = match end {
            _ if !starts_declaration(keyword) && !declares_objects(keyword) => {
                self.at = start;
                Err(self.expected("a declaration or a statement"))
            }
            Ok(_) if is_view => self.in_view(keyword, body),
            Ok(_) => self.in_module(keyword, body, objects),
            Err(_) => Err(self.failure(limit..limit, "expected ` .` after this".to_owned())),
        };
        let outcome = outcome
            .and_then(|()| if self.at < limit { Err(self.expected("` .`")) } else { Ok(()) });
        self.limit = self.words.len();
        self.at = limit + usize::from(end.is_ok());
        if let Err(error) = outcome {
            self.script.errors.push(error);
            body.incomplete |= !is_statement && starts_declaration(keyword);
            body.statements.push(Statement {
                kind: StatementKind::Broken,
                tokens: start..self.at,
                body: start + usize::from(is_statement)..limit,
            });
        }
    }
}
