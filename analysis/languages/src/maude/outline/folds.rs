//! What can be folded: units, their declarations and statements, comments, and runs of imports.

use crate::Span;
use crate::maude::parser::is_import;
use crate::maude::syntax::{Item, Script, StatementKind, Unit};
use crate::outline::{Fold, FoldKind};

pub(super) fn folds(script: &Script) -> Vec<Fold> {
    let (mut code, mut imports) = (Vec::new(), Vec::<Span>::new());
    let mut follows_load = false;
    for item in &script.items {
        match item {
            Item::Load { span, .. } => add_to_run(&mut imports, *span, follows_load),
            Item::Command { statement, .. } => code.push(statement.tokens.clone()),
            Item::Unit(unit) => {
                // The line that ends it stays in sight.
                code.push(unit.name.tokens.start - 1..unit.end);
                code.extend(unit.body.operators.iter().map(|it| it.tokens.clone()));
                let statements = unit.body.statements.iter();
                let whole = statements.filter(|it| it.kind != StatementKind::Attribute);
                code.extend(whole.map(|it| it.tokens.clone()));
                add_imports(script, unit, &mut imports);
            }
            Item::Select(_) | Item::AutoImport { .. } => {}
        }
        follows_load = matches!(item, Item::Load { .. });
    }
    let code = code.into_iter().map(|tokens| (script.span(tokens), FoldKind::Code));
    let imports = imports.into_iter().map(|span| (span, FoldKind::Imports));
    let comments = script.lexed.comments.iter().map(|&span| (span, FoldKind::Comment));
    code.chain(imports).chain(comments).map(|(span, kind)| Fold { span, kind }).collect()
}

fn add_imports(script: &Script, unit: &Unit, runs: &mut Vec<Span>) {
    let (mut start, mut follows_import) = (unit.name.tokens.end, false);
    for token in unit.name.tokens.end..unit.end {
        if matches!(script.word(token), "." | "is") {
            let is_one = is_import(script.word(start));
            if is_one {
                add_to_run(runs, script.span(start..token + 1), follows_import);
            }
            (start, follows_import) = (token + 1, is_one);
        }
    }
}

fn add_to_run(runs: &mut Vec<Span>, span: Span, continues: bool) {
    let start = runs.pop_if(|_| continues).unwrap_or(span);
    runs.push(start.to(span));
}
