//! Declarations, at the top of a module and inside it.

use super::types::{declared, names_of};
use super::{Parsed, Parser};
use crate::curry::lexer::Kind;
use crate::curry::syntax::{
    Clause, ClauseId, Declaration, Expression, Fixity, Form, Group, GroupId, NodeId, Scheme, Word,
    is_constructor,
};

impl Parser<'_> {
    pub(super) fn top_declaration(&mut self) -> Parsed<Declaration> {
        let start = self.at;
        if self.take("import") {
            self.import().map(|()| Declaration::Other)
        } else if self.take("data") {
            self.data(false)
        } else if self.take("newtype") {
            self.data(true)
        } else if self.take("type") {
            self.synonym()
        } else if self.take("class") {
            let (name, parameters) = self.declared_type()?;
            // Functional dependencies.
            while !self.sees("where") && !self.sees_end() {
                self.at += 1;
            }
            let variable = names_of(&parameters).pop().filter(|_| parameters.len() == 1);
            Ok(Declaration::Class { name, variable, body: self.class_body()? })
        } else if self.take("instance") {
            let Scheme { context, body, .. } = self.scheme()?;
            let (class, mut subjects) = declared(&body)?;
            let context = context.map_or(Vec::new(), |(_, constraints)| constraints);
            let subject = subjects.pop().ok_or_else(|| self.expected("a type"))?;
            Ok(Declaration::Instance { class, context, subject, body: self.class_body()? })
        } else if self.take("default")
            || self.take("deriving")
            || self.take("external")
            || self.sees("foreign") && matches!(self.ahead(1), "import" | "export")
        {
            self.module.has_defaults |= self.text_at(start) == "default";
            while !self.sees_end() {
                self.at += 1;
            }
            Ok(if self.text_at(start) == "foreign" {
                self.unread(start)
            } else {
                Declaration::Other
            })
        } else {
            self.declaration()
        }
    }

    fn class_body(&mut self) -> Parsed<GroupId> {
        if self.sees("where") { self.group() } else { Ok(self.add_group(Group::default())) }
    }

    /// From `where` or `let` on.
    pub(super) fn group(&mut self) -> Parsed<GroupId> {
        let start = self.at;
        self.at += 1;
        let declarations = self.block(|parser| {
            let start = parser.at;
            let declaration = parser.declaration()?;
            match declaration {
                Declaration::Unread(_) => Err((
                    parser.since(start),
                    "a local definition cannot have its name in brackets here".to_owned(),
                )),
                _ => Ok((parser.since(start), declaration)),
            }
        })?;
        Ok(self.add_group(Group { span: self.since(start), declarations, entities: Vec::new() }))
    }

    pub(super) fn names(&mut self) -> Parsed<Vec<Word>> {
        let mut names = Vec::new();
        while names.is_empty() || self.take(",") {
            names.push(self.name().ok_or_else(|| self.expected("a name"))?);
        }
        Ok(names)
    }

    fn declaration(&mut self) -> Parsed<Declaration> {
        let start = self.at;
        if let Some(keyword) =
            ["infix", "infixl", "infixr"].into_iter().find(|keyword| self.take(keyword))
        {
            let precedence = self
                .take_kind(Kind::Integer, "")
                .ok()
                .and_then(|number| number.name.parse().ok())
                .unwrap_or(9);
            let mut names = Vec::new();
            while names.is_empty() || self.take(",") {
                names.push(self.operator().ok_or_else(|| self.expected("an operator"))?);
            }
            return Ok(Declaration::Fixity(
                names,
                Fixity { precedence, rightwards: keyword == "infixr" },
            ));
        }
        if let Ok(names) = self.names() {
            if self.take("::") {
                return Ok(Declaration::Signature(names, self.scheme()?));
            } else if self.module.is_curry && self.take("free") {
                return Ok(Declaration::Free(names));
            } else if self.module.is_curry && self.take("external") {
                return Ok(Declaration::External(names));
            }
        }
        self.at = start;
        let left = self.chain()?;
        let (name, patterns, infix) = self.split_left_side(left);
        let is_bracketed_head = matches!(self.module.expression(left), Expression::Call { head, .. } if matches!(self.module.expression(*head), Expression::Bracketed(_)));
        let clause = self.clause(start, patterns, "=")?;
        Ok(match name {
            Some(name) => Declaration::Equation { name, clause, infix },
            // `(f . g) x = ...`
            None if is_bracketed_head => self.unread(start),
            None => Declaration::Binding(clause),
        })
    }

    /// The function that a left side defines, if any, its patterns, and whether it is infix.
    fn split_left_side(&mut self, left: NodeId) -> (Option<Word>, Vec<NodeId>, bool) {
        let function = |node: NodeId| match self.module.expression(node) {
            Expression::Name(word) if !is_constructor(&word.name) => Some(word.clone()),
            _ => None,
        };
        match self.module.expression(left).clone() {
            Expression::Name(_) if function(left).is_some() => (function(left), Vec::new(), false),
            Expression::Call { head, arguments, form: Form::Prefix }
                if function(head).is_some() =>
            {
                (function(head), arguments.into_iter().flatten().collect(), false)
            }
            Expression::Chain { operands, operators } => {
                let Some((at, name)) = operators
                    .iter()
                    .enumerate()
                    .find_map(|(at, &operator)| Some((at, function(operator)?)))
                else {
                    return (None, vec![left], false);
                };
                let before = self.add_chain(operands[..=at].to_vec(), operators[..at].to_vec());
                (
                    Some(name),
                    vec![
                        before,
                        self.add_chain(operands[at + 1..].to_vec(), operators[at + 1..].to_vec()),
                    ],
                    true,
                )
            }
            _ => (None, vec![left], false),
        }
    }

    /// What follows the patterns of an equation or an alternative.
    pub(super) fn clause(
        &mut self,
        start: usize,
        patterns: Vec<NodeId>,
        mark: &str,
    ) -> Parsed<ClauseId> {
        let mut branches = Vec::new();
        while self.sees("|") || branches.is_empty() {
            let is_guarded = self.take("|");
            let guard = if is_guarded { self.qualifiers()? } else { Vec::new() };
            self.expect(mark)?;
            branches.push((guard, self.expression()?));
            if !is_guarded {
                break;
            }
        }
        let locals = if self.sees("where") { Some(self.nested(Self::group)?) } else { None };
        Ok(self.add_clause(Clause { span: self.since(start), patterns, branches, locals }))
    }

    pub(super) fn add_clause(&mut self, clause: Clause) -> ClauseId {
        self.module.clauses.push(clause);
        self.module.clauses.len() - 1
    }
}
