//! An erasure as the smallest text edits. Comments, layout and line ends stay.

use rustc_hash::FxHashMap;
use trs::{Argument, OrderedMap, OrderedSet, Origin, TermId, Terms, Var};

use crate::cursor::is_blank;
use crate::lowering::Placed;
use crate::names::Name;
use crate::syntax::{NodeId, Number, Rank, Statement};
use crate::{FileId, Language, Model, Printer, Span, TextEdit};

/// What happens to a rule, besides losing arguments.
pub enum Rewriting<'a> {
    Remove,
    Replace { variables: &'a [(Var, TermId)], rhs: Option<TermId> },
}

impl Model {
    /// The edits for each file, sorted and disjoint.
    pub fn erase<'a>(
        &self,
        terms: &Terms,
        arguments: &OrderedSet<Argument>,
        rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
    ) -> OrderedMap<FileId, Vec<TextEdit>> {
        let mut erased: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
        for argument in arguments {
            erased.entry(Name(argument.function.0)).or_default().push(argument.index);
        }
        let mut nodes = self.items.iter().flat_map(|placed| &placed.item().nodes);
        // In WST, `==` is a name only before a bracket.
        let needs_brackets = self.names.find("==").is_some_and(|name| erased.contains_key(&name));
        let empty_brackets = self.language == Language::Wst
            && (needs_brackets || nodes.any(|node| node.arity == 0 && node.span != node.name));
        let printer =
            self.printer().without(arguments.iter().copied()).with_empty_brackets(empty_brackets);

        let mut files: OrderedMap<FileId, (&str, Vec<TextEdit>)> = OrderedMap::default();
        for placed in &self.items {
            let mut editor = Editor {
                model: self,
                placed,
                terms,
                erased: &erased,
                printer: &printer,
                empty_brackets,
                edits: Vec::new(),
            };
            Vec::from_iter(editor.renumbered_keeps())
                .into_iter()
                .for_each(|edit| editor.push(edit));
            for (origin, span, statement) in placed.source.statements() {
                editor.statement(span, statement, rewriting(origin));
            }
            if !editor.edits.is_empty() {
                files
                    .entry(placed.file)
                    .or_insert((&placed.file_text, Vec::new()))
                    .1
                    .extend(editor.edits);
            }
        }
        files.into_iter().map(|(file, (text, edits))| (file, tidy(text, edits))).collect()
    }
}

struct Editor<'a> {
    model: &'a Model,
    placed: &'a Placed,
    terms: &'a Terms,
    erased: &'a FxHashMap<Name, Vec<usize>>,
    printer: &'a Printer<'a>,
    empty_brackets: bool,
    edits: Vec<TextEdit>,
}

impl<'a> Editor<'a> {
    fn erased_of(&self, name: Span) -> &'a [usize] {
        let name = self.model.names.find(self.placed.text(name));
        name.and_then(|name| self.erased.get(&name)).map_or(&[], Vec::as_slice)
    }

    fn statement(&mut self, span: Span, statement: &Statement, rewriting: Option<Rewriting<'_>>) {
        match (statement, rewriting) {
            (Statement::Function { name, rank }, _) => {
                self.declaration(self.erased_of(*name), rank)
            }
            (Statement::ReplacementMap { name, active }, _) => self.replacement_map(*name, active),
            (_, Some(Rewriting::Remove)) => self.remove_rule(span),
            (Statement::Rule(rule), Some(Rewriting::Replace { variables, rhs })) => {
                for root in statement.terms() {
                    match rhs.filter(|_| root == rule.rhs) {
                        Some(rhs) => self.replace(
                            self.placed.item().nodes[root].span,
                            self.printer.term(self.terms, rhs),
                        ),
                        None => self.term(root, variables),
                    }
                }
            }
            _ if self.placed.section == Some(crate::syntax::Section::Sorts) => {}
            _ => statement.terms().into_iter().for_each(|root| self.term(root, &[])),
        }
    }

    /// A comment `redarg: keep` goes on naming the same argument.
    fn renumbered_keeps(&self) -> impl Iterator<Item = TextEdit> {
        let keeps = self.placed.item().keeps.iter();
        keeps.filter_map(|keep| renumbered(keep.index, self.erased_of(keep.name)))
    }

    fn push(&mut self, TextEdit { span, text }: TextEdit) {
        self.edits.push(TextEdit { span: span.shifted(self.placed.start), text });
    }

    fn declaration(&mut self, erased: &[usize], rank: &Rank) {
        match rank {
            _ if erased.is_empty() => {}
            Rank::Arity(arity) => {
                self.replace(arity.span, (arity.value - erased.len()).to_string())
            }
            Rank::Sorts { arguments, result, brackets: Some(brackets), .. }
                if arguments.len() == erased.len() =>
            {
                self.keep_only(*brackets, *result);
            }
            Rank::Sorts { arguments, next, .. } => {
                self.remove_from_list(&[&arguments[..], &[*next]].concat(), |index| {
                    erased.contains(&index)
                });
            }
        }
    }

    fn replacement_map(&mut self, name: Span, active: &[Number]) {
        let erased = self.erased_of(name);
        let goes = |number: &Number| erased.iter().any(|index| index + 1 == number.value);
        match active {
            [first, ..] if active.iter().all(goes) => {
                let start = if self.model.language == Language::Ari {
                    first.span.start()
                } else {
                    name.end()
                };
                self.delete(start, active[active.len() - 1].span.end());
            }
            _ => {
                let spans: Vec<Span> = active.iter().map(|number| number.span).collect();
                self.remove_from_list(&spans, |index| goes(&active[index]));
                active
                    .iter()
                    .filter(|number| !goes(number))
                    .filter_map(|&number| renumbered(number, erased))
                    .for_each(|edit| self.push(edit));
            }
        }
    }

    fn term(&mut self, root: NodeId, variables: &[(Var, TermId)]) {
        let (item, names) = (self.placed.item(), &self.placed.source.names);
        let mut stack = vec![root];
        while let Some(id) = stack.pop() {
            let node = item.nodes[id];
            if let Some((_, value)) =
                variables.iter().find(|(var, _)| var.name() == Some(names[id].0))
            {
                self.replace(node.span, self.printer.term(self.terms, *value));
            }
            let erased = self.erased.get(&names[id]).map_or(&[][..], Vec::as_slice);
            stack.extend(
                item.children(id)
                    .enumerate()
                    .filter(|(i, _)| !erased.contains(i))
                    .map(|(_, child)| child),
            );
            if erased.is_empty() {
                continue;
            }
            let spans: Vec<Span> = item.children(id).map(|child| item.nodes[child].span).collect();
            match spans[..] {
                _ if spans.len() > erased.len() => {
                    self.remove_from_list(&spans, |index| erased.contains(&index))
                }
                [first, ..] if self.empty_brackets => {
                    self.delete(first.start(), spans[spans.len() - 1].end())
                }
                _ => self.keep_only(node.span, node.name),
            }
        }
    }

    fn keep_only(&mut self, whole: Span, part: Span) {
        self.delete(whole.start(), part.start());
        self.delete(part.end(), whole.end());
    }

    /// Each run of elements takes one of the separators around it along. At least one element stays.
    fn remove_from_list(&mut self, elements: &[Span], goes: impl Fn(usize) -> bool) {
        let mut first = 0;
        while let Some(start) = (first..elements.len()).find(|&index| goes(index)) {
            let end = (start..elements.len()).find(|&index| !goes(index)).unwrap_or(elements.len());
            let before =
                start.checked_sub(1).map(|i| Span::new(elements[i].end(), elements[start].start()));
            let after =
                elements.get(end).map(|next| Span::new(elements[end - 1].end(), next.start()));
            // A line break, or REC's semicolon, groups the elements that stay.
            let groups = |separator: Span| self.placed.text(separator).contains([';', '\n', '\r']);
            match (before, after) {
                (Some(before), Some(after)) if groups(before) && !groups(after) => {
                    self.delete(before.end(), after.end())
                }
                (Some(before), _) => self.delete(before.start(), elements[end - 1].end()),
                (None, Some(after)) => self.delete(elements[start].start(), after.end()),
                (None, None) => {}
            }
            first = end;
        }
    }

    /// Takes the rule's line with it if nothing else is there, and one of two blank lines around it.
    fn remove_rule(&mut self, span: Span) {
        if self.placed.item().comments.iter().any(|&comment| span.contains(comment)) {
            return self.delete(span.start(), span.end());
        }
        let text = &*self.placed.file_text;
        let span = span.shifted(self.placed.start);
        let before = text[..span.start()].trim_end_matches([' ', '\t']);
        let after = text[span.end()..].trim_start_matches([' ', '\t']);
        let previous_lines = before.strip_suffix("\r\n").or(before.strip_suffix(['\n', '\r']));
        let (start, rest) = match (previous_lines, after_line_end(after)) {
            (Some(previous), Some(rest)) => {
                let blank_before = previous.trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
                let after_blank =
                    after_line_end(rest.trim_start_matches([' ', '\t'])).filter(|_| blank_before);
                (before.len(), after_blank.unwrap_or(rest))
            }
            (None, _) if after.starts_with([')', '\n', '\r']) => (before.len(), after),
            _ => (span.start(), after),
        };
        self.edits.push(TextEdit {
            span: Span::new(start, text.len() - rest.len()),
            text: String::new(),
        });
    }

    fn delete(&mut self, start: usize, end: usize) {
        if start < end {
            self.replace(Span::new(start, end), String::new());
        }
    }

    /// The comments inside the span follow the new text, each with the blanks around it.
    fn replace(&mut self, span: Span, mut text: String) {
        let comments = &self.placed.item().comments;
        let later = &comments[comments.partition_point(|comment| comment.start() < span.start())..];
        let mut copied = span.start();
        for &comment in later.iter().take_while(|&&comment| span.contains(comment)) {
            let start =
                copied + self.placed.text(Span::new(copied, comment.start())).trim_end().len();
            copied = span.end()
                - self.placed.text(Span::new(comment.end(), span.end())).trim_start().len();
            let moved = Span::new(start, copied);
            let inside = self.renumbered_keeps().filter(|edit| moved.contains(edit.span));
            let relative = |TextEdit { span, text }| TextEdit {
                span: Span::new(span.start() - start, span.end() - start),
                text,
            };
            text +=
                &TextEdit::apply(&Vec::from_iter(inside.map(relative)), self.placed.text(moved));
        }
        self.push(TextEdit { span, text });
    }
}

fn renumbered(number: Number, erased: &[usize]) -> Option<TextEdit> {
    let before = erased.iter().filter(|&&index| index + 1 < number.value).count();
    (before > 0).then(|| TextEdit { span: number.span, text: (number.value - before).to_string() })
}

fn after_line_end(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or(text.strip_prefix(['\n', '\r']))
}

/// Sorts the edits, joins those that meet, and keeps apart two words that a deletion would join.
fn tidy(text: &str, mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| edit.span);
    let mut tidied: Vec<TextEdit> = Vec::new();
    for edit in edits {
        match tidied.last_mut() {
            // The number in a comment that moves with a deleted argument has been copied already.
            Some(last) if last.span.contains(edit.span) => {}
            Some(last) if edit.span.start() <= last.span.end() => {
                last.span = last.span.to(edit.span);
                last.text += &edit.text;
            }
            _ => tidied.push(edit),
        }
    }
    let in_word = |c: char| !is_blank(c) && !"(),;".contains(c);
    for edit in tidied.iter_mut().filter(|edit| edit.text.is_empty()) {
        if text[..edit.span.start()].ends_with(in_word)
            && text[edit.span.end()..].starts_with(in_word)
        {
            edit.text.push(' ');
        }
    }
    tidied
}
