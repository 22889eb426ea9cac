//! The edits to operator declarations and renamings, with their attributes.
//!
//! ```text
//! ops f g : A B -> C [strat (2 0)] .   =>   op f : B -> C [strat (1 0)] .
//!                                           op g : A B -> C [strat (2 0)] .
//! ```

use super::Draft;
use super::naming::Change;
use crate::Span;
use crate::keeps::Number;
use crate::maude::program::Placed;
use crate::maude::signature::flat::Source;
use crate::maude::syntax::lexer::{lex, words};
use crate::maude::syntax::names::{backquoted, holes, pieces};
use crate::maude::syntax::{AttributeList, OperatorDeclaration, Rank, Script, Tokens, Word};
use crate::splicing::Splicer;

struct Editor<'a, 's> {
    script: &'a Script,
    splicer: &'a mut Splicer<'s>,
}

impl Draft<'_> {
    pub(super) fn edit_declarations(&self, splicer: &mut Splicer<'_>, placed: &Placed) {
        let (catalogue, body) = (&self.model.catalogue, &placed.unit.body);
        let mut editor = Editor { script: self.model.script(placed.file), splicer };
        let mut families =
            (0..).map(|number| catalogue.number_of(Source { unit: placed.id, number }));
        let mut seen = rustc_hash::FxHashSet::default();
        for declaration in &body.operators {
            let names = declaration.names.iter().zip(&mut families);
            let changes =
                Vec::from_iter(names.map(|(word, family)| self.naming.change(family?, &word.name)));
            // Overloads that differed only in what is erased are one declaration now.
            if let [Some(change)] = changes[..] {
                let rank = &declaration.rank;
                let staying = rank
                    .arguments
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| !change.erased.contains(index));
                let sorts = Vec::from_iter(
                    staying
                        .map(|(_, written)| written)
                        .chain([&rank.result])
                        .map(|w| (&w.sort.name, w.kind)),
                );
                if !seen.insert((change.name, sorts, rank.partial)) {
                    editor.splicer.remove_statement(editor.script.span(declaration.tokens.clone()));
                    continue;
                }
            }
            if changes.iter().any(Option::is_some) {
                editor.declaration(declaration, &changes);
            }
        }

        let mut done = rustc_hash::FxHashSet::default();
        for &(number, source) in &placed.elaborated.renamed {
            let Some((mapping, family)) =
                body.renamings[number].as_operator().zip(catalogue.number_of(source))
            else {
                continue;
            };
            let changes =
                [&mapping.from, &mapping.to].map(|word| self.naming.change(family, &word.name));
            if let [Some(from), Some(to)] = changes
                && done.insert(number)
            {
                editor.name(&mapping.from, from);
                mapping.rank.iter().for_each(|rank| editor.rank(rank, from));
                editor.name(&mapping.to, to);
                editor.attributes(
                    &mapping.attributes,
                    to,
                    catalogue.families[family].operator().domain.len(),
                );
            }
        }
    }
}

/// For a copy, as the original keeps them.
fn without_comments(text: &str) -> String {
    let (mut parts, mut from) = (Vec::new(), 0);
    for comment in lex(text).comments {
        parts.push(text[from..comment.start()].trim());
        from = comment.end();
    }
    parts.push(text[from..].trim());
    parts.retain(|part| !part.is_empty());
    parts.join(" ")
}

impl Editor<'_, '_> {
    fn span(&self, token: usize) -> Span {
        self.script.span(token..token + 1)
    }

    /// Names that change in different ways get a declaration each, in the order that they had.
    fn declaration(&mut self, declaration: &OperatorDeclaration, changes: &[Option<Change<'_>>]) {
        let names = Vec::from_iter(declaration.names.iter().zip(changes.iter().copied()));
        let is_plain = |(word, change): &(&Word, Option<Change<'_>>)| {
            change.is_none_or(|change| *change.name == *word.name)
        };
        let erased =
            |(_, change): &(&Word, Option<Change<'_>>)| change.map(|change| change.erased.to_vec());
        let groups = Vec::from_iter(
            names.chunk_by(|a, b| is_plain(a) && is_plain(b) && erased(a) == erased(b)),
        );
        let keyword = |group: &[_]| if group.len() == 1 { "op" } else { "ops" };
        let first = self.span(declaration.tokens.start);
        if groups.len() > 1 || !is_plain(&names[0]) {
            self.splicer.replace(first, keyword(groups[0]).to_owned());
        }
        for (number, group) in groups.iter().enumerate() {
            let (last, change) = group[group.len() - 1];
            let edit = |editor: &mut Editor<'_, '_>| {
                if let Some(change) = change {
                    editor.rank(&declaration.rank, change);
                    editor.attributes(
                        &declaration.attributes,
                        change,
                        declaration.rank.arguments.len(),
                    );
                }
            };
            change.into_iter().for_each(|change| self.name(last, change));
            let Some(next) = groups.get(number + 1) else { return edit(self) };
            let mut copy = self.splicer.fresh();
            edit(&mut Editor { script: self.script, splicer: &mut copy });
            let rest = copy.render(self.script.span(declaration.colon..declaration.tokens.end));
            let between = Span::new(
                self.span(last.tokens.end - 1).end(),
                self.span(next[0].0.tokens.start).start(),
            );
            // A comment after a name stays on the line of that name.
            let blanks = between.start() + between.of(&self.script.text).trim_end().len();
            self.splicer.insert(between.start(), format!(" {}", without_comments(&rest)));
            self.splicer.replace(
                Span::new(blanks, between.end()),
                format!("{}{} ", self.splicer.new_line(first.start()), keyword(next)),
            );
        }
    }

    fn name(&mut self, word: &Word, change: Change<'_>) {
        if *change.name != *word.name {
            let is_safe =
                words(change.name).iter().all(|word| !matches!(*word, ":" | "to" | "." | "("));
            let name = if is_safe { change.name.to_owned() } else { backquoted(change.name) };
            self.splicer.replace(self.script.span(word.tokens.clone()), name);
        }
    }

    fn rank(&mut self, rank: &Rank, change: Change<'_>) {
        let sorts = rank.arguments.iter().map(|sort| self.script.span(sort.tokens.clone()));
        let spans = Vec::from_iter(sorts.chain([self.span(rank.arrow)]));
        self.splicer.remove_from_list(&spans, |index| change.erased.contains(&index));
    }

    fn attributes(&mut self, list: &AttributeList, change: Change<'_>, arity: usize) {
        let stays =
            Vec::from_iter(list.entries.iter().map(|entry| self.attribute(entry, change, arity)));
        let spans =
            Vec::from_iter(list.entries.iter().map(|entry| self.script.span(entry.clone())));
        if stays.contains(&true) {
            self.splicer.remove_from_list(&spans, |index| !stays[index]);
        } else if !stays.is_empty() {
            self.splicer.delete(
                self.span(list.tokens.start - 1).end(),
                self.span(list.tokens.end - 1).end(),
            );
        }
    }

    /// Edits an attribute, or tells that it has to go.
    fn attribute(&mut self, entry: &Tokens, change: Change<'_>, arity: usize) -> bool {
        let inside = Vec::from_iter(
            (entry.start + 2..entry.end.saturating_sub(1)).map(|token| self.span(token)),
        );
        let has_arguments = change.erased.len() < arity;
        match self.script.word(entry.start) {
            "prec" | "precedence" => pieces(change.name).len() > 1,
            "gather" if holes(change.name) > 0 => {
                self.splicer.remove_from_list(&inside, |index| change.erased.contains(&index));
                true
            }
            "strat" | "strategy" | "frozen" if has_arguments => {
                let number = |&span: &Span| Number {
                    span,
                    value: span.of(&self.script.text).parse().unwrap_or(0),
                };
                let numbers = Vec::from_iter(
                    inside.iter().map(|span| number(span).after_erasing(change.erased)),
                );
                let stays = numbers.is_empty() || numbers.iter().any(Option::is_some);
                // Without a strategy, the arguments that it left out would be evaluated.
                if !stays && self.script.word(entry.start) != "frozen" {
                    self.splicer.replace(inside[0].to(inside[inside.len() - 1]), "0".to_owned());
                    return true;
                }
                if stays {
                    self.splicer.remove_from_list(&inside, |index| numbers[index].is_none());
                    for (span, number) in inside.into_iter().zip(numbers) {
                        number
                            .into_iter()
                            .for_each(|number| self.splicer.replace(span, number.to_string()));
                    }
                }
                stays
            }
            // It has a word for the place before each piece, and one for the end.
            "format" => {
                change.kept.filter(|kept| kept.len() + 1 == inside.len()).is_some_and(|kept| {
                    let first = kept.iter().position(|&kept| kept).unwrap_or(0);
                    self.splicer.remove_from_list(&inside, |index| {
                        index > 0 && (index <= first || kept.get(index) == Some(&false))
                    });
                    true
                })
            }
            "gather" | "strat" | "strategy" | "frozen" | "latex" => false,
            _ => true,
        }
    }
}
