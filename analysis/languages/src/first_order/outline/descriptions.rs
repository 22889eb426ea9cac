//! The signature of an entity, and the comment on it.

use rustc_hash::FxHashSet;

use super::Reading;
use crate::first_order::declarations::Meaning;
use crate::outline::{Description, EntityId, Kind};
use crate::{FileId, Language, Span};

impl<'a> Reading<'a> {
    pub fn describe(self, id: EntityId) -> Description {
        let (model, entity) = (self.model, self.table.index.entity(id));
        let Some(declaration) = entity.declaration else { return Description::default() };
        let name = declaration.span.of(model.text_of(declaration.file));
        let meaning = model.names.find(name).and_then(|it| model.declarations.meanings.get(&it));
        let mut description = match meaning.filter(|_| entity.kind != Kind::Sort) {
            Some(Meaning::Operator { arity, sorts: Some(sorts) }) => {
                let sorts = Vec::from_iter(sorts.iter().map(|&sort| model.names.text(sort)));
                sorted(model.language, name, &sorts[..*arity], sorts[*arity])
            }
            Some(Meaning::Operator { arity: arity @ 1.., .. }) => {
                let parameters = self.parameters(id, *arity);
                match model.language {
                    Language::Ari => listing(&format!("({name} "), &parameters, " ", ")"),
                    _ => listing(&format!("{name}("), &parameters, ", ", ")"),
                }
            }
            Some(Meaning::Variable { sort: Some(sort) }) => {
                plain(format!("{name} : {}", model.names.text(*sort)))
            }
            _ => plain(name.to_owned()),
        };
        let on_first_rule = || {
            let &(item, statement, _) = self.table.rules.get(&id)?.first()?;
            let placed = &model.items[item];
            self.comment_above(placed.file, placed.start + statement.start())
        };
        if !entity.local {
            description.comment = (self.comment_beside(declaration.file, entity.extent.end()))
                .or_else(|| self.comment_above(declaration.file, entity.extent.start()))
                .or_else(on_first_rule);
        }
        description
    }

    /// Without sorts, an argument goes by the variable that the first rules have for it.
    fn parameters(self, function: EntityId, arity: usize) -> Vec<&'a str> {
        let (mut parameters, mut taken) = (vec!["_"; arity], FxHashSet::default());
        for &(item, _, lhs) in self.table.rules.get(&function).into_iter().flatten() {
            let placed = &self.model.items[item];
            for (parameter, node) in parameters.iter_mut().zip(placed.item().nodes.children(lhs)) {
                let name = placed.source.name(node);
                let meaning = self.model.declarations.meanings.get(&name);
                let is_variable = matches!(meaning, None | Some(Meaning::Variable { .. }));
                if *parameter == "_" && is_variable && taken.insert(name) {
                    *parameter = placed.text(placed.item().nodes.get(node).name);
                }
            }
        }
        parameters
    }

    pub fn comments(self, file: FileId) -> &'a [Span] {
        self.table.comments.get(&file).map_or(&[], Vec::as_slice)
    }

    fn comment_beside(self, file: FileId, end: usize) -> Option<String> {
        let (text, comments) = (self.model.text_of(file), self.comments(file));
        let next = comments.get(comments.partition_point(|comment| comment.start() < end))?;
        let is_beside = text[end..next.start()].chars().all(|c| " \t)".contains(c));
        is_beside.then(|| prose(text, &[*next]))?
    }

    /// The comments on lines of their own, with no blank line between them and a statement.
    fn comment_above(self, file: FileId, mut start: usize) -> Option<String> {
        let (text, comments) = (self.model.text_of(file), self.comments(file));
        let before = &comments[..comments.partition_point(|comment| comment.end() <= start)];
        let is_attached = |comment: &&Span| {
            let gap = &text[comment.end()..std::mem::replace(&mut start, comment.start())];
            let line = text[..comment.start()].trim_end_matches([' ', '\t', '\u{feff}']);
            ["", "(", "(fun ", "(sort "].contains(&gap.trim_start())
                && gap.matches('\n').count().max(gap.matches('\r').count()) == 1
                && (line.is_empty() || line.ends_with(['\n', '\r']))
        };
        let attached = before.iter().rev().take_while(is_attached).count();
        prose(text, &before[before.len() - attached..])
    }
}

fn prose(text: &str, comments: &[Span]) -> Option<String> {
    let lines = comments.iter().flat_map(|comment| {
        let written = comment.of(text);
        let inside = match written.strip_prefix("(COMMENT") {
            Some(rest) => rest.strip_suffix(')').unwrap_or(rest),
            None => written.trim_start_matches([';', '%']),
        };
        inside.lines().map(str::trim).filter(|line| !line.starts_with("redarg:"))
    });
    let joined = Vec::from_iter(lines).join("\n");
    Some(joined.trim().to_owned()).filter(|prose| !prose.is_empty())
}

fn sorted(language: Language, name: &str, arguments: &[&str], result: &str) -> Description {
    match (language, arguments) {
        (Language::Ari, []) => plain(format!("(fun {name} {result})")),
        (Language::Ari, _) => {
            listing(&format!("(fun {name} (-> "), arguments, " ", &format!(" {result}))"))
        }
        (_, []) => plain(format!("{name} : -> {result}")),
        _ => listing(&format!("{name} : "), arguments, " ", &format!(" -> {result}")),
    }
}

fn plain(signature: String) -> Description {
    Description { signature, ..Description::default() }
}

fn listing(before: &str, parameters: &[&str], separator: &str, after: &str) -> Description {
    let mut description = plain(before.to_owned());
    for (index, parameter) in parameters.iter().enumerate() {
        let signature = &mut description.signature;
        *signature += if index == 0 { "" } else { separator };
        description.parameters.push(signature.len()..signature.len() + parameter.len());
        *signature += parameter;
    }
    description.signature += after;
    description
}
