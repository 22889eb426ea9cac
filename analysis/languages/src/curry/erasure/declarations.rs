//! The edits to signatures, left sides and comments, and the removal of whole equations.

use rustc_hash::FxHashSet;

use super::Editor;
use super::calls::{Level, Piece};
use crate::curry::lexer::advance;
use crate::curry::modes::modes;
use crate::curry::printing::prefix_name;
use crate::curry::resolution::DEFAULT_RULE;
use crate::curry::syntax::{ClauseId, Declaration, EntityId, GroupId, Part, Scheme, Word};
use crate::splicing::Splicer;
use crate::{Language, Span};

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

    fn goes(&self, group: GroupId, declaration: &Declaration) -> bool {
        let is_removed =
            |clause: ClauseId| self.plan.removal.clauses.contains(&(self.source, clause));
        let is_unused = |word: &Word| {
            self.entity_named(group, &word.name)
                .and_then(|it| self.plan.model.program.entities[it].binding())
                .is_some_and(is_removed)
        };
        match declaration {
            Declaration::Equation { clause, .. } => is_removed(*clause),
            Declaration::Signature(names, _) => {
                group != self.module.top && names.iter().all(is_unused)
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
            None if before.contains('>') && after.starts_with(['\n', '\r']) => {
                let rest = after.strip_prefix("\r\n").unwrap_or(&after[1..]);
                self.splicer.delete(span.start() - before.len(), text.len() - rest.len());
            }
            None => self.splicer.remove_statement(span),
        }
    }

    /// What starts a new line in the column of a place.
    fn new_line(&self, offset: usize) -> String {
        let line_end = self.splicer.new_line(offset);
        let blanks = " ".repeat(advance(1, self.line_before(offset)) - 1);
        let is_literate = self.plan.model.languages[self.source] == Language::LiterateCurry;
        format!(
            "{}{}",
            line_end.trim_end_matches([' ', '\t']),
            if is_literate { blanks.replacen(' ', ">", 1) } else { blanks }
        )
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
        let is_unused = |word: &Word| {
            self.goes(group, &Declaration::Signature(vec![word.clone()], scheme.clone()))
        };
        let staying = Vec::from_iter(
            names
                .iter()
                .filter(|word| names.len() == 1 || !is_unused(word))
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

fn edit_scheme(splicer: &mut Splicer<'_>, scheme: &Scheme, erased: &[usize]) {
    let parts = scheme.body.parts();
    splicer.remove_from_list(&Vec::from_iter(parts.iter().map(|part| part.span)), |index| {
        erased.contains(&index)
    });
    let Some((context, constraints)) = scheme.context.as_ref().filter(|_| !erased.is_empty())
    else {
        return;
    };
    let staying = parts.iter().enumerate().filter(|(index, _)| !erased.contains(index));
    let variables = FxHashSet::from_iter(staying.flat_map(|(_, part)| part.variables()));
    let stays = Vec::from_iter(
        constraints
            .iter()
            .map(|constraint| constraint.variables().iter().all(|name| variables.contains(name))),
    );
    let spans = Vec::from_iter(constraints.iter().map(|constraint| constraint.span));
    match Vec::from_iter(spans.iter().zip(&stays).filter(|(_, stays)| **stays))[..] {
        _ if !stays.contains(&false) => {}
        [] => splicer.delete(context.start(), scheme.body.span.start()),
        [(only, _)] => splicer.keep_only(*context, *only),
        _ => splicer.remove_from_list(&spans, |index| !stays[index]),
    }
}
