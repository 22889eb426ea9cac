//! The parts of a file that fold: sections, statements, runs of like statements, and comments.

use super::mentions::head;
use crate::first_order::cursor::Cursor;
use crate::first_order::grammar;
use crate::first_order::model::Model;
use crate::first_order::names::Name;
use crate::first_order::placed::Placed;
use crate::first_order::syntax::{State, Statement};
use crate::outline::{Fold, FoldKind};
use crate::{FileId, Language, Span};

/// What adjacent items have in common if they fold as one.
#[derive(Clone, Copy, PartialEq)]
enum Run {
    Rules(Name),
    Includes,
    /// In ARI, which has no section for them.
    Declarations,
}

pub(super) fn folds(model: &Model, file: FileId) -> Vec<Fold> {
    let mut folds = Vec::new();
    let mut items = Vec::new();
    for placed in model.items_of(file) {
        let item = placed.item();
        let comments = item.comments.iter().map(|span| span.shifted(placed.start));
        folds.extend(comments.map(|span| Fold { span, kind: FoldKind::Comment }));
        let text = &placed.file_text[placed.start..];
        let start = Cursor::new(grammar(model.language), text, item.before).next.span.start();
        if start < item.length {
            items.push((Span::new(start, item.length).shifted(placed.start), placed));
        }
    }
    let code = |span| Fold { span, kind: FoldKind::Code };
    let whole = |items: &[(Span, &Placed)]| items[0].0.to(items[items.len() - 1].0);
    folds.extend(items.iter().map(|&(span, _)| code(span)));

    let run = |placed| run_of(model.language, placed);
    for items in items.chunk_by(|a, b| run(a.1).is_some() && run(a.1) == run(b.1)) {
        let is_includes = run(items[0].1) == Some(Run::Includes);
        let kind = if is_includes { FoldKind::Imports } else { FoldKind::Code };
        folds.push(Fold { span: whole(items), kind });
    }

    let is_heading = |placed: &Placed| {
        placed.statements().any(|(_, statement)| matches!(statement, Statement::Section(_)))
            || model.language == Language::Wst && placed.item().before == State::Top
    };
    let sections = items.chunk_by(|_, next| !is_heading(next.1));
    folds.extend(sections.filter(|items| is_heading(items[0].1)).map(|items| code(whole(items))));
    folds
}

fn run_of(language: Language, placed: &Placed) -> Option<Run> {
    match placed.statements().next()?.1 {
        Statement::Include { .. } => Some(Run::Includes),
        Statement::Function { .. } | Statement::Sort(_) if language == Language::Ari => {
            Some(Run::Declarations)
        }
        statement => Some(Run::Rules(placed.source.name(head(statement)?))),
    }
}
