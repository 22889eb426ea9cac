//! What can be folded: declarations, functions with all their equations, imports and comments.

use crate::Span;
use crate::curry::model::Model;
use crate::curry::syntax::Expression;
use crate::outline::{Fold, FoldKind};

pub(super) fn folds(model: &Model, source: usize) -> Vec<Fold> {
    let (code, names) = (model.code(source), model.names());
    let module = code.module;
    let mut imports: Vec<Span> = Vec::new();
    let is_import = |span: Span| code.word(code.at(span.start())) == "import";
    for run in code.declarations().chunk_by(|a, b| is_import(a.0) && is_import(b.0)) {
        imports.extend(is_import(run[0].0).then(|| run[0].0.to(run[run.len() - 1].0)));
    }
    let header = code.header().last().map(|last| code.tokens[0].span.to(code.tokens[last].span));
    let functions =
        module.groups.iter().flat_map(|it| &it.entities).map(|&it| names.entity(it).extent);
    let declarations = module.groups.iter().flat_map(|it| &it.declarations).map(|it| it.0);
    let blocks = module
        .nodes
        .iter()
        .filter(|it| matches!(it.expression, Expression::Do(_) | Expression::Case { .. }));
    let spans =
        header.into_iter().chain(functions).chain(declarations.filter(|&it| !is_import(it)));
    let spans = spans.chain(blocks.map(|it| it.span)).map(|span| (span, FoldKind::Code));
    let imports = imports.into_iter().map(|span| (span, FoldKind::Imports));
    let comments = module.comments.iter().map(|&span| (span, FoldKind::Comment));
    spans.chain(imports).chain(comments).map(|(span, kind)| Fold { span, kind }).collect()
}
