//! What an entity is, in one line, and the outermost shape of its type.

use std::ops::Range;

use super::names::{Class, Facts};
use crate::curry::lexer::lex;
use crate::curry::model::Model;
use crate::curry::printing::prefix_name;
use crate::curry::program::Role;
use crate::curry::syntax::{Name, Shape, Type};
use crate::curry::types::{Cell, Ty};
use crate::outline::Description;
use crate::remarks::remark_on;

/// The constructor that a type starts with, unless it is a variable.
pub(super) type Head = Option<Name>;

impl Model {
    pub(super) fn description(&self, number: usize) -> Description {
        let (entity, Facts { source, class, .. }) =
            (self.names().entity(number), self.names().facts[number]);
        let (code, name) = (self.code(source), prefix_name(&entity.name));
        let mut description = match (class, self.type_of(number)) {
            (_, Some(ty)) => {
                let signature = format!("{name} :: {ty}");
                Description { parameters: parameters(&signature), signature, comment: None }
            }
            (Class::Module, _) => plainly(format!("module {}", entity.name)),
            (Class::Type, _) if !entity.extent.range().is_empty() => {
                let is_synonym = code.word(code.at(entity.extent.start())) == "type";
                let ends =
                    |it: usize| !is_synonym && matches!(code.word(it), "=" | "where" | "deriving");
                let last = code.within(entity.extent).take_while(|&it| !ends(it)).last();
                plainly(self.text_of(
                    source,
                    entity.extent.to(last.map_or(entity.extent, |it| code.tokens[it].span)),
                ))
            }
            _ => plainly(name.to_string()),
        };
        if entity.declaration.is_some() && !entity.local {
            let module = code.module;
            description.comment = remark_on(&module.text, &module.comments, entity.extent, unmark);
        }
        description
    }

    /// As it is written, or else as it is inferred.
    fn type_of(&self, number: usize) -> Option<String> {
        if let Class::Guess(Some((function, index))) = self.names().facts[number].class {
            let Description { signature, parameters, .. } = self.description(function);
            return Some(signature[parameters.get(index)?.clone()].to_owned());
        }
        let entity = self.program.entities.get(number)?;
        match (&entity.signature, &entity.role) {
            (Some((_, scheme)), _) => Some(self.text_of(entity.module, scheme.span())),
            (_, Role::Constructor(data, index)) if &*entity.name != ":" => {
                let fields = data.constructors[*index].fields.iter().map(|(_, field)| {
                    let text = self.text_of(entity.module, field.span);
                    if field.parts().len() > 1 { format!("({text})") } else { text }
                });
                let result = Vec::from_iter(
                    [&data.name].into_iter().chain(&data.parameters).map(|it| &**it),
                );
                Some(Vec::from_iter(fields.chain([result.join(" ")])).join(" -> "))
            }
            _ => self.typing.types.spell(self.typing.entities[number]?),
        }
    }

    /// Those of the arguments, and then that of the result. There is at least one.
    pub(super) fn heads(&self, number: usize) -> Vec<Head> {
        if let Class::Guess(Some((function, index))) = self.names().facts[number].class {
            let mut heads = self.heads(function);
            heads.pop();
            return vec![heads.get(index).cloned().flatten()];
        }
        let Some(entity) = self.program.entities.get(number) else { return vec![None] };
        match (self.typing.entities[number], &entity.signature, &entity.role) {
            (Some(ty), ..) => self.inferred_heads(ty),
            // Only what a program uses of the Prelude has been inferred.
            (_, Some((_, scheme)), _) => scheme.body.parts().iter().map(written_head).collect(),
            (_, _, Role::Constructor(data, index)) => {
                let fields =
                    data.constructors[*index].fields.iter().map(|(_, it)| written_head(it));
                fields.chain([Some(data.name.clone())]).collect()
            }
            _ => vec![None],
        }
    }

    fn inferred_heads(&self, mut ty: Ty) -> Vec<Head> {
        const MOST_ARGUMENTS: usize = 64;
        let (types, mut heads) = (&self.typing.types, Vec::new());
        let head = |ty: Ty| match types.cell(types.spine(ty).0) {
            Cell::Constructor(name) => Some(Name::from(&**name)),
            _ => None,
        };
        while let Some((argument, rest)) = types.arrow(ty).filter(|_| heads.len() < MOST_ARGUMENTS)
        {
            heads.push(head(argument));
            ty = rest;
        }
        heads.push(head(ty));
        heads
    }
}

fn written_head(ty: &Type) -> Head {
    match (&ty.unbracketed().shape, ty.head()) {
        (Shape::Function(_), _) => Some("->".into()),
        (_, Some((name, _))) if matches!(&**name, "String" | "FilePath") => Some("[]".into()),
        (_, head) => head.map(|(name, _)| name.clone()),
    }
}

fn plainly(signature: String) -> Description {
    Description { signature, ..Description::default() }
}

/// The types before the outermost arrows of a signature.
fn parameters(signature: &str) -> Vec<Range<usize>> {
    let (mut parameters, mut start, mut depth) = (Vec::new(), 0, 0);
    for pair in lex(signature, false).tokens.windows(3) {
        match pair[1].span.of(signature) {
            "(" | "[" => depth += 1,
            ")" | "]" => depth -= 1,
            "::" => (start, depth) = (pair[2].span.start(), 0),
            "=>" if depth == 0 => start = pair[2].span.start(),
            "->" if depth == 0 => {
                parameters.push(start..pair[0].span.end().max(start));
                start = pair[2].span.start();
            }
            _ => {}
        }
    }
    parameters
}

/// The prose of a literate file has no marks.
fn unmark(comment: &str) -> Option<&str> {
    let text = match comment.strip_prefix("{-") {
        _ if comment.starts_with("{-#") || comment.starts_with('#') => return None,
        Some(block) => block.strip_suffix("-}").unwrap_or(block),
        None => comment.trim_start_matches('-'),
    };
    Some(text.trim_start().trim_start_matches(['|', '^']))
}
