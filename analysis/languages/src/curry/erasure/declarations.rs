//! The edits to signatures, left sides and comments, and the removal of whole equations.

use rustc_hash::FxHashSet;

use super::Editor;
use super::calls::{Level, Piece};
use crate::Span;
use crate::curry::lexer::advance;
use crate::curry::modes::modes;
use crate::curry::printing::prefix_name;
use crate::curry::resolution::DEFAULT_RULE;
use crate::curry::syntax::{ClauseId, Declaration, EntityId, GroupId, Part, Scheme, Type, Word};
use crate::splicing::Splicer;

impl<'a> Editor<'a> {
    fn entity_named(&self, group: GroupId, name: &str) -> Option<EntityId> {
        let name = name.strip_suffix(DEFAULT_RULE).filter(|_| self.module.is_curry).unwrap_or(name);
        let (program, entities) = (&self.plan.model.program, &self.module.groups[group].entities);
        let namesakes = program.namesakes(name);
        // The entities of a group are numbered in a row.
        let (first, last) = entities.first().zip(entities.last())?;
        namesakes.get(namesakes.partition_point(|it| it < first)).filter(|&it| it <= last).copied()
    }

    fn erased_of(&self, group: GroupId, name: &str) -> &'a [usize] {
        self.entity_named(group, name).map_or(&[], |entity| self.plan.removal.of(entity))
    }

    /// A comment goes on naming the same arguments.
    pub(super) fn amend_comments(&mut self) {
        let (module, program) = (self.module, &self.plan.model.program);
        let erased = |name: &str| {
            let mut named = self
                .plan
                .removal
                .arguments
                .iter()
                .filter(|(entity, _)| program.entities[**entity].module == self.source);
            named
                .find(|(entity, _)| {
                    *program.entities[**entity].name == *name.trim_matches(['(', ')'])
                })
                .map(|(_, erased)| erased)
        };
        let mut amendments = Vec::new();
        for keep in &self.plan.model.lookups().keeps[self.source] {
            let number = erased(keep.name.of(&module.text))
                .and_then(|erased| keep.index.after_erasing(erased));
            amendments.extend(number.map(|number| (keep.index.span, number.to_string())));
        }
        for mode in modes(&module.text, &module.comments) {
            let Some((erased, ground)) = erased(mode.function).zip(mode.ground) else { continue };
            let staying = ground
                .iter()
                .enumerate()
                .filter(|(index, _)| !erased.contains(index))
                .map(|(_, &ground)| if ground { "G" } else { "NG" });
            amendments.push((
                mode.span,
                format!("{}({})", prefix_name(mode.function), Vec::from_iter(staying).join(", ")),
            ));
        }
        amendments.sort_unstable();
        amendments.into_iter().for_each(|(span, text)| self.splicer.amend_comment(span, text));
    }

    /// Whether it is a local variable that loses its last use.
    fn is_unused(&self, group: GroupId, name: &Word) -> bool {
        let (program, removal) = (&self.plan.model.program, &self.plan.removal);
        self.entity_named(group, &name.name).is_some_and(|id| {
            let definition = program.entities[id].binding();
            removal.free_variables.contains(&id)
                || definition.is_some_and(|it| removal.clauses.contains(&(self.source, it)))
        })
    }

    fn goes(&self, group: GroupId, declaration: &Declaration) -> bool {
        match declaration {
            Declaration::Equation { clause, .. } => {
                self.plan.removal.clauses.contains(&(self.source, *clause))
            }
            Declaration::Signature(names, _) | Declaration::Free(names) => {
                names.iter().all(|name| self.is_unused(group, name))
            }
            _ => false,
        }
    }

    pub(super) fn is_emptied(&self, group: GroupId) -> bool {
        let declarations = &self.module.groups[group].declarations;
        !declarations.is_empty()
            && declarations.iter().all(|(_, declaration)| self.goes(group, declaration))
    }

    pub(super) fn group(&mut self, id: GroupId) {
        let group = &self.module.groups[id];
        if self.is_emptied(id) {
            return self.remove(group.span, None);
        }
        for index in self.plan.extent.declarations(&self.plan.model.program, self.source, id) {
            let (span, declaration) = &group.declarations[index];
            match declaration {
                _ if self.goes(id, declaration) => {
                    let leads = !self.starts_line(group.declarations[0].0)
                        && group.declarations[..index].iter().all(|(_, it)| self.goes(id, it));
                    self.remove(
                        *span,
                        group.declarations.get(index + 1).filter(|_| leads).map(|(next, _)| *next),
                    );
                }
                Declaration::Signature(names, scheme) => self.signature(id, *span, names, scheme),
                Declaration::Equation { name, clause, infix } => {
                    self.add_signature(id, name, *span);
                    self.left_side(name, *clause, *infix, self.erased_of(id, &name.name));
                    self.part(Part::Clause(*clause));
                }
                Declaration::Free(names) => {
                    let spans = Vec::from_iter(names.iter().map(|name| name.span));
                    let goes = Vec::from_iter(names.iter().map(|name| self.is_unused(id, name)));
                    self.splicer.remove_from_list(&spans, |index| goes[index]);
                    self.removed.extend(spans.first().filter(|_| goes[0]));
                }
                Declaration::Binding(clause) => self.part(Part::Clause(*clause)),
                Declaration::Class { body, .. } | Declaration::Instance { body, .. } => {
                    self.group(*body)
                }
                _ => {}
            }
        }
    }

    fn line_before(&self, offset: usize) -> &'a str {
        super::layout::line_before(&self.module.text, offset)
    }

    fn has_comment(&self, span: Span) -> bool {
        let comments = &self.module.comments;
        let next = comments.get(comments.partition_point(|it| it.start() < span.start()));
        next.is_some_and(|&it| span.contains(it))
    }

    fn starts_line(&self, span: Span) -> bool {
        matches!(self.line_before(span.start()).trim(), "" | ">")
    }

    /// With its line, if it has that to itself. The `next` declaration may have to take its place.
    fn remove(&mut self, span: Span, next: Option<Span>) {
        let text = &self.module.text;
        self.removed.push(span);
        let (before, after) =
            (self.line_before(span.start()), text[span.end()..].trim_start_matches([' ', '\t']));
        match next {
            Some(next) => self.splicer.delete(span.start(), next.start()),
            None if !self.starts_line(span) => {
                let kept = before.trim_end();
                self.splicer.delete(
                    span.start() - before.len() + kept.strip_suffix(';').unwrap_or(kept).len(),
                    span.end(),
                );
            }
            None if before.contains('>')
                && !self.has_comment(span)
                && after.starts_with(['\n', '\r']) =>
            {
                let rest = after.strip_prefix("\r\n").unwrap_or(&after[1..]);
                self.splicer.delete(span.start() - before.len(), text.len() - rest.len());
            }
            None => self.splicer.remove_statement(span),
        }
    }

    /// What starts a new line in the column of a place.
    fn new_line(&self, offset: usize) -> String {
        let (line_end, before) = (self.splicer.new_line(offset), self.line_before(offset));
        let track = if before.starts_with('>') { ">" } else { "" };
        let blanks = " ".repeat(advance(1, before) - 1);
        format!("{}{track}{blanks}", line_end.trim_end_matches([' ', '\t']))
    }

    fn add_signature(&mut self, group: GroupId, name: &Word, equation: Span) {
        let entity = (!self.plan.signatures.is_empty())
            .then(|| self.entity_named(group, &name.name))
            .flatten();
        if let Some(signature) = entity.and_then(|entity| self.plan.signatures.get(&entity)) {
            self.splicer.insert(
                equation.start(),
                format!(
                    "{} :: {signature}{}",
                    prefix_name(&name.name),
                    self.new_line(equation.start())
                ),
            );
        }
    }

    fn left_side(&mut self, name: &Word, clause: ClauseId, infix: bool, erased: &[usize]) {
        let (module, patterns) = (self.module, &self.module.clauses[clause].patterns);
        if infix && !erased.is_empty() {
            let staying = patterns.iter().enumerate().filter(|(index, _)| !erased.contains(index));
            let staying = staying.flat_map(|(_, &pattern)| {
                [Piece::Text(" ".to_owned()), Piece::Kept(pattern, Level::Atom)]
            });
            let pieces =
                [Piece::Text(self.prefix_spelling(name.span))].into_iter().chain(staying).collect();
            return self.splice(module.span(patterns[0]).to(module.span(patterns[1])), pieces);
        }
        // Taking the blanks after a pattern along keeps the columns of what follows in line.
        for span in erased
            .iter()
            .filter_map(|&index| patterns.get(index))
            .map(|&pattern| module.span(pattern))
        {
            let (before, after) = (
                module.text[..span.start()].trim_end_matches([' ', '\t']),
                module.text[span.end()..].trim_start_matches([' ', '\t']),
            );
            match after.starts_with(['\n', '\r']) || before.len() == span.start() {
                true => self.splicer.delete(before.len(), span.end()),
                false => self.splicer.delete(span.start(), module.text.len() - after.len()),
            }
        }
    }

    /// Names that change in different ways get a signature each.
    fn signature(&mut self, group: GroupId, span: Span, names: &[Word], scheme: &Scheme) {
        let staying = Vec::from_iter(
            names
                .iter()
                .filter(|word| !self.is_unused(group, word))
                .map(|word| (word, self.erased_of(group, &word.name))),
        );
        let alike = Vec::from_iter(staying.chunk_by(|(_, first), (_, second)| first == second));
        if alike.iter().any(|names| {
            names[0]
                .1
                .last()
                .is_some_and(|last| last + 1 >= scheme.body.parts().len() || scheme.quantified)
        }) {
            return self
                .refuse(span, "hides the argument in a synonym or in brackets, or has a `forall`");
        }
        if alike.iter().any(|names| staying_constraints(scheme, names[0].1).is_none()) {
            return self.refuse(span, "has a constraint that ties the argument's type to another");
        }
        let all = names[0].span.to(names[names.len() - 1].span);
        let mut written = String::new();
        for (index, names) in alike.iter().enumerate() {
            written +=
                &Vec::from_iter(names.iter().map(|(word, _)| word.span.of(&self.module.text)))
                    .join(", ");
            if index + 1 == alike.len() {
                edit_scheme(&mut self.splicer, scheme, names[0].1);
            } else {
                let mut copy = self.splicer.fresh();
                edit_scheme(&mut copy, scheme, names[0].1);
                written +=
                    &(copy.render(Span::new(all.end(), span.end())) + &self.new_line(span.start()));
            }
        }
        if alike.len() > 1 || staying.len() < names.len() {
            self.splicer.replace(all, written);
        }
    }
}

/// For each constraint, whether it stays. `None` if one ties a variable that goes to one that stays.
fn staying_constraints(scheme: &Scheme, erased: &[usize]) -> Option<Vec<bool>> {
    let variables = |goes: bool| {
        let parts = scheme.body.parts().iter().enumerate();
        let parts = parts.filter(|(index, _)| erased.contains(index) == goes);
        FxHashSet::from_iter(parts.flat_map(|(_, part)| part.variables()))
    };
    let going = &variables(true) - &variables(false);
    let stays = |constraint: &Type| {
        let own = constraint.variables();
        let count = own.iter().filter(|name| going.contains(*name)).count();
        (count == 0 || count == own.len()).then_some(count == 0)
    };
    scheme.context.iter().flat_map(|(_, constraints)| constraints).map(stays).collect()
}

fn edit_scheme(splicer: &mut Splicer<'_>, scheme: &Scheme, erased: &[usize]) {
    let parts = Vec::from_iter(scheme.body.parts().iter().map(|part| part.span));
    splicer.remove_from_list(&parts, |index| erased.contains(&index));
    let Some(((context, constraints), stays)) =
        scheme.context.as_ref().zip(staying_constraints(scheme, erased))
    else {
        return;
    };
    let spans = Vec::from_iter(constraints.iter().map(|constraint| constraint.span));
    match Vec::from_iter(spans.iter().zip(&stays).filter(|(_, stays)| **stays))[..] {
        _ if !stays.contains(&false) => {}
        [] => splicer.delete(context.start(), scheme.body.span.start()),
        [(only, _)] => splicer.keep_only(*context, *only),
        _ => splicer.remove_from_list(&spans, |index| !stays[index]),
    }
}
