//! An erasure as text edits.

use rustc_hash::FxHashMap;
use trs::{Argument, OrderedSet, Origin, TermId, Terms, Var};

use super::lowering::Placed;
use super::model::Model;
use super::names::Name;
use super::printing::Spelling;
use super::syntax::{NodeId, Rank, Section, Statement};
use crate::keeps::Number;
use crate::splicing::Splicer;
use crate::{Edits, Language, Printer, Rewriting, Span, TextEdit};

pub(super) fn erase<'a>(
    model: &Model,
    terms: &Terms,
    arguments: &OrderedSet<Argument>,
    rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
) -> Edits {
    let mut erased: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    for argument in arguments {
        erased.entry(Name(argument.function.0)).or_default().push(argument.index);
    }
    let mut nodes = model.items.iter().flat_map(|placed| {
        let nodes = &placed.item().nodes;
        nodes.ids().map(|id| nodes.get(id))
    });
    // In WST, `==` is a name only before a bracket.
    let needs_brackets = model.names.find("==").is_some_and(|name| erased.contains_key(&name));
    let empty_brackets = model.language == Language::Wst
        && (needs_brackets || nodes.any(|node| node.arity == 0 && node.span != node.name));
    let spelling = Spelling { model, names: model.names.clone(), empty_brackets };
    let printer = &Printer::new(spelling).without(arguments.iter().copied());

    let mut files = Edits::default();
    for &file in &model.files {
        let items = || model.items.iter().filter(move |placed| placed.file == file);
        let Some(first) = items().next() else { continue };
        let comments = items().flat_map(|placed| {
            placed.item().comments.iter().map(|span| span.shifted(placed.start))
        });
        let comments = Vec::from_iter(comments);
        let splicer = Splicer::new(&first.file_text, &comments, "(),;");
        let mut editor = Editor {
            model,
            placed: first,
            terms,
            erased: &erased,
            printer,
            empty_brackets,
            splicer,
        };
        for placed in items() {
            editor.placed = placed;
            editor.renumber_keeps();
            for (origin, span, statement) in placed.source.statements() {
                editor.statement(span, statement, rewriting(origin));
            }
        }
        let edits: Vec<TextEdit> = editor.splicer.finish();
        files.extend((!edits.is_empty()).then_some((file, edits)));
    }
    files
}

struct Editor<'a> {
    model: &'a Model,
    placed: &'a Placed,
    terms: &'a Terms,
    erased: &'a FxHashMap<Name, Vec<usize>>,
    printer: &'a Printer<'a>,
    empty_brackets: bool,
    splicer: Splicer<'a>,
}

impl<'a> Editor<'a> {
    fn erased_of(&self, name: Span) -> &'a [usize] {
        let name = self.model.names.find(self.placed.text(name));
        name.and_then(|name| self.erased.get(&name)).map_or(&[], Vec::as_slice)
    }

    /// A span of the item, in its file.
    fn at(&self, span: Span) -> Span {
        span.shifted(self.placed.start)
    }

    fn statement(&mut self, span: Span, statement: &Statement, rewriting: Option<Rewriting<'_>>) {
        match (statement, rewriting) {
            (Statement::Function { name, rank }, _) => {
                self.declaration(self.erased_of(*name), rank)
            }
            (Statement::ReplacementMap { name, active }, _) => self.replacement_map(*name, active),
            (_, Some(Rewriting::Remove)) => self.splicer.remove_statement(self.at(span)),
            (Statement::Rule(rule), Some(Rewriting::Replace { variables, rhs })) => {
                for root in statement.terms() {
                    match rhs.filter(|_| root == rule.rhs) {
                        Some(rhs) => self.put(self.placed.item().nodes.get(root).span, rhs),
                        None => self.term(root, variables),
                    }
                }
            }
            _ if self.placed.section == Some(Section::Sorts) => {}
            _ => statement.terms().into_iter().for_each(|root| self.term(root, &[])),
        }
    }

    fn put(&mut self, span: Span, term: TermId) {
        self.splicer.replace(self.at(span), self.printer.term(self.terms, term));
    }

    /// A comment `redarg: keep` goes on naming the same argument.
    fn renumber_keeps(&mut self) {
        for keep in &self.placed.item().keeps {
            let erased = self.erased_of(keep.name);
            if let Some(number) = keep.index.after_erasing(erased).filter(|_| !erased.is_empty()) {
                self.splicer.amend_comment(self.at(keep.index.span), number.to_string());
            }
        }
    }

    fn declaration(&mut self, erased: &[usize], rank: &Rank) {
        match rank {
            _ if erased.is_empty() => {}
            Rank::Arity(arity) => {
                self.splicer.replace(self.at(arity.span), (arity.value - erased.len()).to_string())
            }
            Rank::Sorts { arguments, result, brackets: Some(brackets), .. }
                if arguments.len() == erased.len() =>
            {
                self.splicer.keep_only(self.at(*brackets), self.at(*result));
            }
            Rank::Sorts { arguments, next, .. } => {
                let spans =
                    Vec::from_iter(arguments.iter().chain([next]).map(|&span| self.at(span)));
                self.splicer.remove_from_list(&spans, |index| erased.contains(&index));
            }
        }
    }

    fn replacement_map(&mut self, name: Span, active: &[Number]) {
        let erased = self.erased_of(name);
        let spans = Vec::from_iter(active.iter().map(|number| self.at(number.span)));
        let numbers = Vec::from_iter(active.iter().map(|number| number.after_erasing(erased)));
        match spans[..] {
            _ if erased.is_empty() => {}
            [first, ..] if numbers.iter().all(Option::is_none) => {
                let start = if self.model.language == Language::Ari {
                    first.start()
                } else {
                    self.at(name).end()
                };
                self.splicer.delete(start, spans[spans.len() - 1].end());
            }
            _ => {
                self.splicer.remove_from_list(&spans, |index| numbers[index].is_none());
                for (span, number) in spans.into_iter().zip(numbers) {
                    number
                        .into_iter()
                        .for_each(|number| self.splicer.replace(span, number.to_string()));
                }
            }
        }
    }

    fn term(&mut self, root: NodeId, variables: &[(Var, TermId)]) {
        let (item, source) = (self.placed.item(), &self.placed.source);
        let mut stack = vec![root];
        while let Some(id) = stack.pop() {
            let node = item.nodes.get(id);
            if let Some((_, value)) =
                variables.iter().find(|(var, _)| var.name() == Some(source.name(id).0))
            {
                self.put(node.span, *value);
            }
            let erased = self.erased.get(&source.name(id)).map_or(&[][..], Vec::as_slice);
            stack.extend(
                item.nodes
                    .children(id)
                    .enumerate()
                    .filter(|(i, _)| !erased.contains(i))
                    .map(|(_, child)| child),
            );
            if erased.is_empty() {
                continue;
            }
            let spans: Vec<Span> =
                item.nodes.children(id).map(|child| self.at(item.nodes.get(child).span)).collect();
            match spans[..] {
                _ if spans.len() > erased.len() => {
                    self.splicer.remove_from_list(&spans, |index| erased.contains(&index))
                }
                [first, ..] if self.empty_brackets => {
                    self.splicer.delete(first.start(), spans[spans.len() - 1].end())
                }
                _ => self.splicer.keep_only(self.at(node.span), self.at(node.name)),
            }
        }
    }
}
