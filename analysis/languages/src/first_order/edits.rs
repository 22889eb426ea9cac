//! An erasure as text edits.

use rustc_hash::FxHashMap;
use trs::{Argument, OrderedMap, OrderedSet, Origin, TermId, Terms, Var};

use super::model::Model;
use super::names::Name;
use super::placed::Placed;
use super::printing::Spelling;
use super::syntax::{NodeId, Rank, Section, Statement};
use crate::keeps::Number;
use crate::scanning::is_blank;
use crate::splicing::Splicer;
use crate::{Edits, FileId, Language, Model as _, Printer, Refusal, Rewriting, Span, TextEdit};

pub(super) fn erase<'a>(
    model: &Model,
    terms: &Terms,
    arguments: &OrderedSet<Argument>,
    rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
) -> Result<Edits, Refusal> {
    if model.declarations.dialect.several_systems {
        let mut origins = model.items.iter().flat_map(|it| it.source.statements()).map(|it| it.0);
        if let Some(rule) = origins.find(|&it| matches!(rewriting(it), Some(Rewriting::Remove))) {
            let complaint =
                "would be dropped, but the file has several systems, and one may need it";
            return Err(Refusal { place: model.location(rule), complaint });
        }
    }
    let mut erased: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    for argument in arguments {
        erased.entry(Name(argument.function.0)).or_default().push(argument.index);
    }
    erased.values_mut().for_each(|indices| indices.sort_unstable());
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

    let mut by_file: OrderedMap<FileId, Vec<&Placed>> = OrderedMap::default();
    model.items.iter().for_each(|placed| by_file.entry(placed.file).or_default().push(placed));
    let mut files = Edits::default();
    for (file, items) in by_file {
        let first = items[0];
        let comments = items.iter().flat_map(|placed| {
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
        for placed in items {
            editor.placed = placed;
            editor.renumber_keeps();
            for (origin, span, statement) in placed.source.statements() {
                editor.statement(span, statement, rewriting(origin));
            }
        }
        let edits: Vec<TextEdit> = editor.splicer.finish();
        files.extend((!edits.is_empty()).then_some((file, edits)));
    }
    Ok(files)
}

struct Editor<'a> {
    model: &'a Model,
    placed: &'a Placed,
    terms: &'a Terms,
    /// The indices are sorted.
    erased: &'a FxHashMap<Name, Vec<usize>>,
    printer: &'a Printer<'a>,
    empty_brackets: bool,
    splicer: Splicer<'a>,
}

fn goes(erased: &[usize], index: usize) -> bool {
    erased.binary_search(&index).is_ok()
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
                let named = |&(var, value): &(Var, TermId)| Some((Name(var.name()?), value));
                let values = FxHashMap::from_iter(variables.iter().filter_map(named));
                for root in statement.terms() {
                    match rhs.filter(|_| root == rule.rhs) {
                        Some(rhs) => self.put(self.placed.item().nodes.get(root).span, rhs),
                        None => self.term(root, &values),
                    }
                }
            }
            _ if self.placed.section == Some(Section::Sorts) => {}
            _ => statement
                .terms()
                .into_iter()
                .for_each(|root| self.term(root, &FxHashMap::default())),
        }
    }

    /// A bracket may be all that keeps the old term apart from the next, and either may lose it.
    fn put(&mut self, span: Span, term: TermId) {
        let (span, text) = (self.at(span), self.splicer.text);
        let new = self.printer.term(self.terms, term);
        let gap = |neighbour: Option<char>, harmless: &str| {
            let touches = neighbour.is_some_and(|c| !is_blank(c) && !harmless.contains(c));
            if touches && new != span.of(text) { " " } else { "" }
        };
        let is_apart_from_arrow =
            self.model.language != Language::Ari && !new.starts_with(['<', '=']);
        let harmless = if is_apart_from_arrow { "(,;>" } else { "(,;" };
        let before = gap(text[..span.start()].chars().next_back(), harmless);
        let after = gap(text[span.end()..].chars().next(), "),;");
        self.splicer.replace(span, format!("{before}{new}{after}"));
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
                self.splicer.remove_from_list(&spans, |index| goes(erased, index));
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

    fn term(&mut self, root: NodeId, values: &FxHashMap<Name, TermId>) {
        let (item, source) = (self.placed.item(), &self.placed.source);
        let mut stack = vec![root];
        while let Some(id) = stack.pop() {
            let node = item.nodes.get(id);
            if let Some(value) = values.get(&source.name(id)) {
                self.put(node.span, *value);
            }
            let erased = self.erased.get(&source.name(id)).map_or(&[][..], Vec::as_slice);
            stack.extend(
                item.nodes
                    .children(id)
                    .enumerate()
                    .filter(|(i, _)| !goes(erased, *i))
                    .map(|(_, child)| child),
            );
            if erased.is_empty() {
                continue;
            }
            let spans: Vec<Span> =
                item.nodes.children(id).map(|child| self.at(item.nodes.get(child).span)).collect();
            match spans[..] {
                _ if spans.len() > erased.len() => {
                    self.splicer.remove_from_list(&spans, |index| goes(erased, index))
                }
                [first, ..] if self.empty_brackets => {
                    self.splicer.delete(first.start(), spans[spans.len() - 1].end())
                }
                _ => self.splicer.keep_only(self.at(node.span), self.at(node.name)),
            }
        }
    }
}
