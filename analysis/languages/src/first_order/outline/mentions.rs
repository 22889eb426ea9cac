//! Each name that a statement has, with what its place says of it.

use crate::first_order::placed::Placed;
use crate::first_order::syntax::{NodeId, Rank, Section, Statement};
use crate::{Language, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    DeclaresSort,
    DeclaresOperator,
    DeclaresVariable,
    Sort,
    /// The root of a left side.
    Head(NodeId),
    Term(NodeId),
    /// In a theory or a replacement map.
    Listed,
    /// In text that was not parsed.
    Unread,
}

impl Place {
    pub fn is_sort(self) -> bool {
        matches!(self, Place::DeclaresSort | Place::Sort)
    }
}

/// Spans count from the start of the item.
pub(super) fn mentions(placed: &Placed, statement: &Statement, mut visit: impl FnMut(Span, Place)) {
    let item = placed.item();
    match statement {
        Statement::Sort(name) => visit(*name, Place::DeclaresSort),
        Statement::Terms(sorts) if placed.section == Some(Section::Sorts) => {
            sorts.iter().for_each(|&sort| visit(item.nodes.get(sort).name, Place::DeclaresSort))
        }
        Statement::Function { name, rank } => {
            visit(*name, Place::DeclaresOperator);
            if let Rank::Sorts { arguments, result, .. } = rank {
                arguments.iter().chain([result]).for_each(|&sort| visit(sort, Place::Sort));
            }
        }
        Statement::Variables { names, sort } => {
            names.iter().for_each(|&name| visit(name, Place::DeclaresVariable));
            sort.iter().for_each(|&sort| visit(sort, Place::Sort));
        }
        Statement::Theory { name, .. } | Statement::ReplacementMap { name, .. } => {
            visit(*name, Place::Listed)
        }
        Statement::Broken { names, .. }
        | Statement::BrokenDeclaration { names }
        | Statement::Unmodelled { names } => {
            names.iter().for_each(|&name| visit(name, Place::Unread))
        }
        _ => {
            let head = head(statement);
            for node in statement.terms().into_iter().flat_map(|term| item.nodes.subtree(term)) {
                let place = if Some(node) == head { Place::Head(node) } else { Place::Term(node) };
                visit(item.nodes.get(node).name, place);
            }
        }
    }
}

pub(super) fn head(statement: &Statement) -> Option<NodeId> {
    match statement {
        Statement::Rule(rule) if !rule.equation => Some(rule.lhs),
        _ => None,
    }
}

/// Whether an opening bracket comes right before a name.
pub(super) fn follows_bracket(placed: &Placed, name: Span) -> bool {
    placed.text(Span::new(0, name.start())).trim_end().ends_with('(')
}

/// What a declaration with an error was most likely about to declare.
pub(super) fn half_declared(
    language: Language,
    placed: &Placed,
    span: Span,
    names: &[Span],
) -> Vec<(Span, Place)> {
    let text = placed.text(span);
    let keyword = text.trim_start_matches('(').trim_start();
    let (first, others) = names.split_at(names.len().min(1));
    let (declared, place): (Vec<&Span>, _) = match language {
        Language::Rec if placed.section == Some(Section::Variables) => {
            let colon = span.start() + text.find(':').unwrap_or(text.len());
            (names.iter().filter(|name| name.end() <= colon).collect(), Place::DeclaresVariable)
        }
        Language::Ari if keyword.starts_with("sort") => {
            (first.iter().collect(), Place::DeclaresSort)
        }
        Language::Rec | Language::Ari => (first.iter().collect(), Place::DeclaresOperator),
        _ if keyword.starts_with("VAR") => (others.iter().collect(), Place::DeclaresVariable),
        _ if keyword.starts_with("SIG") => {
            let entries = others.iter().filter(|&&name| follows_bracket(placed, name));
            (entries.collect(), Place::DeclaresOperator)
        }
        _ => return Vec::new(),
    };
    declared.into_iter().map(|&name| (name, place)).collect()
}
