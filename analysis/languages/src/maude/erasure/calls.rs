//! The edits to calls, in statements, commands and views.

use super::Draft;
use super::naming::Change;
use crate::Span;
use crate::maude::model::printing::spell_call;
use crate::maude::program::passages::{Content, Link, Passage, Role, Writing};
use crate::maude::sentences::tree::{Head, Notation, Tree};
use crate::maude::signature::Signature;
use crate::maude::syntax::names::{HOLE, backquoted, pieces};
use crate::splicing::Splicer;

/// A call that changes, in its place.
struct Call<'a> {
    name: &'a str,
    change: Change<'a>,
    /// Without the brackets around it.
    span: Span,
    /// The words and arguments of a mixfix call. In prefix form, the name and the arguments.
    parts: Vec<Span>,
}

impl Draft<'_> {
    fn change_at(&self, signature: &Signature, tree: &Tree, node: usize) -> Option<Change<'_>> {
        let operator = &signature.operators[tree.operator(node)?];
        self.naming.change(self.model.catalogue.number(operator), &operator.name)
    }

    pub(super) fn edit_passage(&self, splicer: &mut Splicer<'_>, number: usize, passage: &Passage) {
        let (bracketed, stand_ins) =
            (self.bracketed.contains(&number), self.stand_ins.get(&number));
        let Content::Read { signature, sentence, role } = &passage.content else { return };
        let tree = &sentence.tree;
        if let (Role::Link(link), None) = (role, passage.written()) {
            return self.edit_link(splicer, passage, link, (signature, tree));
        }
        let mut stack: Vec<usize> = std::iter::successors(Some(0), |&root| {
            tree.nodes.get(root).map(|node| root + node.size)
        })
        .collect();
        stack.pop();
        let mut enclosed = rustc_hash::FxHashSet::default();
        while let Some(node) = stack.pop() {
            if let Some(stand_in) = stand_ins.and_then(|all| all.get(&node)) {
                splicer.replace(self.model.span(passage, tree, node), stand_in.text.clone());
                continue;
            }
            let change = self.change_at(signature, tree, node);
            let erased = change.map_or(&[][..], |change| change.erased);
            let staying =
                tree.children(node).enumerate().filter(|(index, _)| !erased.contains(index));
            let staying = Vec::from_iter(staying.map(|(_, child)| child));
            stack.extend(&staying);
            let (Some(change), &Head::Operator(operator, notation)) =
                (change, &tree.nodes[node].head)
            else {
                continue;
            };
            for node in staying.into_iter().chain([node]).filter(|_| bracketed) {
                let is_open = matches!(
                    tree.nodes[node].head,
                    Head::Operator(_, Notation::Mixfix) | Head::SortTest(_)
                );
                if is_open
                    && tree.nodes[node].outer == tree.nodes[node].tokens
                    && enclosed.insert(node)
                {
                    let span = self.model.span(passage, tree, node);
                    splicer.insert(span.start(), "(");
                    splicer.insert(span.end(), ")");
                }
            }
            let call =
                self.call(passage, (tree, node), &signature.operators[operator].name, change);
            if notation == Notation::Mixfix {
                call.edit_mixfix(splicer)
            } else {
                call.edit_prefix(splicer)
            }
        }
    }

    fn call<'a>(
        &self,
        passage: &Passage,
        (tree, node): (&Tree, usize),
        name: &'a str,
        change: Change<'a>,
    ) -> Call<'a> {
        let (script, base, tokens) = (
            self.model.script(passage.location.file),
            passage.body.start,
            &tree.nodes[node].tokens,
        );
        let mut arguments = tree.children(node).map(|child| tree.nodes[child].outer.clone());
        let mut parts = Vec::new();
        if matches!(tree.nodes[node].head, Head::Operator(_, Notation::Mixfix)) {
            for piece in pieces(name) {
                let at =
                    parts.last().map_or(tokens.start, |last: &std::ops::Range<usize>| last.end);
                parts.push(if piece == HOLE {
                    arguments.next().unwrap_or(at..at)
                } else {
                    at..at + 1
                });
            }
        } else {
            parts.extend(std::iter::once(tokens.start..tokens.start + 1).chain(arguments));
        }
        let span =
            |tokens: &std::ops::Range<usize>| script.span(base + tokens.start..base + tokens.end);
        Call { name, change, span: span(tokens), parts: parts.iter().map(span).collect() }
    }

    /// An operator can stand for another only if it has as many arguments, so it becomes a term.
    fn edit_link(
        &self,
        splicer: &mut Splicer<'_>,
        passage: &Passage,
        link: &Link,
        (target, tree): (&Signature, &Tree),
    ) {
        let Some(change) = self.change_at(target, tree, 0) else { return };
        let operator = &link.theory.operators[link.operator];
        let variable = |signature: &Signature, index: usize, place| {
            format!("X{}:{}", index + 1, signature.kinds.spell(place))
        };
        let places = operator.declarations[0].arguments.iter().enumerate();
        let from = spell_call(
            &operator.name,
            &Vec::from_iter(places.map(|(index, &place)| variable(&link.theory, index, place))),
        );
        let staying =
            tree.children(0).enumerate().filter(|(index, _)| !change.erased.contains(index));
        let staying = staying
            .filter_map(|(index, child)| Some(variable(target, index, tree.variable(child)?.1)));
        let mapping =
            format!("op {from} to term {}", spell_call(change.name, &Vec::from_iter(staying)));

        let script = self.model.script(passage.location.file);
        match &link.writing {
            Writing::Operator(tokens) => splicer.replace(script.span(tokens.clone()), mapping),
            Writing::Implied(end) => {
                let (last, end) = (script.span(*end..*end), script.span(*end..end + 1));
                let start = match script.text[last.end()..end.start()].contains(['\n', '\r']) {
                    true => format!("  {mapping} .{}", splicer.new_line(end.start())),
                    false => format!("{mapping} . "),
                };
                splicer.insert(end.start(), start);
            }
            Writing::Term => {}
        }
    }
}

impl Call<'_> {
    fn edit_prefix(&self, splicer: &mut Splicer<'_>) {
        let (name, arguments) = (self.parts[0], &self.parts[1..]);
        if self.change.name != self.name {
            splicer.replace(name, backquoted(self.change.name));
        }
        match arguments.len() == self.change.erased.len() {
            true => splicer.delete(name.end(), self.span.end()),
            false => {
                splicer.remove_from_list(arguments, |index| self.change.erased.contains(&index))
            }
        }
    }

    fn edit_mixfix(&self, splicer: &mut Splicer<'_>) {
        if let Some(kept) = self.change.kept {
            return splicer.remove_from_list(&self.parts, |index| !kept[index]);
        }
        let arguments =
            pieces(self.name).into_iter().zip(&self.parts).filter(|(piece, _)| *piece == HOLE);
        let staying =
            arguments.enumerate().filter(|(index, _)| !self.change.erased.contains(index));
        // The name must not join a word before it, as the first piece may have stood alone.
        let joins = splicer.text[..self.span.start()]
            .ends_with(|c: char| !c.is_whitespace() && !"([{,".contains(c));
        let (mut at, mut text) =
            (self.span.start(), format!("{}{}(", if joins { " " } else { "" }, self.change.name));
        for (_, (_, argument)) in staying {
            splicer.replace(
                Span::new(at, argument.start()),
                std::mem::replace(&mut text, ", ".to_owned()),
            );
            at = argument.end();
        }
        let rest = text.strip_suffix('(').map_or(")".to_owned(), |constant| {
            let joins = splicer.text[self.span.end()..]
                .starts_with(|c: char| !c.is_whitespace() && !")]},".contains(c));
            format!("{constant}{}", if joins { " " } else { "" })
        });
        splicer.replace(Span::new(at, self.span.end()), rest);
    }
}
