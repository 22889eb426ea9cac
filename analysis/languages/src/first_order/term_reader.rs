//! Reads a term that is no part of the program, such as one that `eval` is given.

use std::sync::Arc;

use trs::{Origin, TermId, Terms};

use crate::first_order::cursor::{Cursor, Failure, Kind};
use crate::first_order::declarations::{Declarations, Meaning};
use crate::first_order::model::Model;
use crate::first_order::placed::Source;
use crate::first_order::statements::Context;
use crate::first_order::syntax::State;
use crate::{Printer, Span, TermReader};

impl TermReader for Model {
    fn read_term(
        &self,
        terms: &mut Terms,
        text: &str,
    ) -> Result<(TermId, Printer<'_>), (Span, String)> {
        let grammar = super::grammar(self.language);
        let mut cursor = Cursor::new(grammar, text, State::Top);
        let parsed = (grammar.term)(&mut cursor).and_then(|root| match cursor.at(Kind::End) {
            true => Ok(root),
            false => Err(Failure::Expected("the end of the term", cursor.next)),
        });
        cursor.move_to(text.len());
        let root = parsed.map_err(|failure| {
            cursor.report(failure);
            cursor.item.errors.remove(0)
        })?;

        let mut names = self.names.clone();
        let source = Source::new(Arc::new(cursor.finish()), text, Origin(0), &mut names);
        let mut declarations = Declarations::clone(&self.declarations);
        let is_call = declarations.meanings.contains_key(&source.name(root));
        if is_call && !declarations.implicit.is_empty() {
            for &(name, arity) in &source.uses {
                declarations
                    .meanings
                    .entry(name)
                    .or_insert(Meaning::Operator { arity, sorts: None });
            }
        }
        let mut context = Context::new(&declarations, &names, terms, &source, text);
        let broken = || {
            (Span::new(0, text.len()), "it uses a name whose declaration has an error".to_owned())
        };
        let term = context.ground_term(root).map_err(|failure| failure.unwrap_or_else(broken))?;
        Ok((term, self.printer_with(names)))
    }
}
