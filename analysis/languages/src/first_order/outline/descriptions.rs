//! The signature of an entity, and the comment on it.

use rustc_hash::FxHashSet;

use super::Reading;
use crate::first_order::declarations::Meaning;
use crate::outline::{Description, EntityId, Kind};
use crate::remarks::{remark_above, remark_beside};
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

    /// The brackets that close a declaration may lie outside its extent.
    fn comment_beside(self, file: FileId, end: usize) -> Option<String> {
        let text = self.model.text_of(file);
        let end = text.len() - text[end..].trim_start_matches([' ', '\t', ')']).len();
        remark_beside(text, self.comments(file), end, unmark)
    }

    /// So may those that open it.
    fn comment_above(self, file: FileId, start: usize) -> Option<String> {
        let text = self.model.text_of(file);
        let before = ["(", "(fun ", "(sort "].iter().find_map(|it| text[..start].strip_suffix(it));
        remark_above(text, self.comments(file), before.map_or(start, str::len), unmark)
    }
}

fn unmark(comment: &str) -> Option<&str> {
    Some(match comment.strip_prefix("(COMMENT") {
        Some(rest) => rest.strip_suffix(')').unwrap_or(rest),
        None => comment.trim_start_matches([';', '%', '#']),
    })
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
