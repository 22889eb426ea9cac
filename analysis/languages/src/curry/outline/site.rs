//! Where a cursor is: after which tokens of which declaration.

use std::ops::Range;

use super::code::Code;
use crate::FileId;
use crate::curry::lexer::{Kind, advance, in_name};
use crate::curry::model::Model;
use crate::curry::syntax::Declaration;
use crate::lines::line_start;

pub(super) struct Site<'a> {
    pub model: &'a Model,
    pub file: FileId,
    pub source: usize,
    pub code: Code<'a>,
    pub offset: usize,
    /// Those of its declaration or of the header that start before it. Empty where a new one starts.
    pub tokens: Range<usize>,
    /// The number of that declaration.
    pub declaration: Option<usize>,
    pub starts_line: bool,
    pub column: usize,
}

/// Where the name starts that a text ends with, qualifiers included.
pub(super) fn start_of_name(text: &str) -> usize {
    let mut start = text.trim_end_matches(in_name).len();
    while let Some(before) = text[..start].strip_suffix('.') {
        let qualifier = before.trim_end_matches(in_name).len();
        if !before[qualifier..].starts_with(char::is_uppercase) {
            break;
        }
        start = qualifier;
    }
    start
}

impl<'a> Site<'a> {
    /// `None` in a comment or a literal.
    pub fn new(model: &'a Model, file: FileId, offset: usize) -> Option<Site<'a>> {
        let source = model.source_of(file)?;
        let code = model.code(source);
        let (module, before) = (code.module, code.module.text.get(..offset)?);
        let line = &before[line_start(before, offset)..];
        let end =
            code.tokens.partition_point(|it| it.span.start() < offset).min(code.tokens.len() - 1);
        let on_line =
            code.tokens[..end].iter().rev().take_while(|it| it.span.end() > offset - line.len());
        let is_quoted = on_line.clone().any(|it| match it.kind {
            Kind::String | Kind::Character => offset < it.span.end(),
            _ => it.span.of(&module.text) == "\"",
        });
        let comments =
            &module.comments[..module.comments.partition_point(|it| it.start() <= offset)];
        let is_comment = comments.last().is_some_and(|it| {
            offset < it.end() || offset == it.end() && !it.of(&module.text).ends_with("-}")
        });
        if is_quoted || is_comment {
            return None;
        }
        let starts_line = on_line.count() == 0;
        let declarations = code.declarations();
        let declaration = declarations.partition_point(|it| it.0.start() < offset).checked_sub(1);
        let start = declaration.map_or(0, |it| code.at(declarations[it].0.start()));
        let column = advance(1, line);
        let is_new = starts_line && column <= code.tokens[start].column;
        let (tokens, declaration) =
            if is_new { (end..end, None) } else { (start..end, declaration) };
        Some(Site { model, file, source, code, offset, tokens, declaration, starts_line, column })
    }

    pub fn keyword(&self) -> &'a str {
        if self.tokens.is_empty() { "" } else { self.code.word(self.tokens.start) }
    }

    pub fn is_unread(&self) -> bool {
        self.declaration
            .is_some_and(|it| matches!(self.code.declarations()[it].1, Declaration::Unread(_)))
    }

    pub fn wants_type(&self) -> bool {
        self.code.type_places(self.tokens.clone(), self.starts_line).pop() == Some(true)
    }

    pub fn entity_at(&self, token: usize) -> Option<usize> {
        let span = self.code.name_span(token);
        let found = self.model.names().index.occurrence_at(self.file, span.start())?;
        (found.span.start() == span.start()).then_some(found.entity.0 as usize)
    }
}
