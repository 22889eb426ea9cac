//! The names in a module or a view, outside its statements.

use rustc_hash::FxHashMap;

use super::collector::{Collector, Key, plainly, with_rank};
use super::sorts::{sort_keys, stem};
use crate::Span;
use crate::maude::program::Placed;
use crate::maude::signature::Signature;
use crate::maude::signature::elaboration::{Elaborator, Namespace, references};
use crate::maude::signature::flat::{Flat, Owner, Source};
use crate::maude::signature::kinds::Kinds;
use crate::maude::syntax::names::{Name, operator_name};
use crate::maude::syntax::{
    Expression, Form, Mapping, OperatorMapping, Rank, Type, ViewExpression, Word,
};
use crate::outline::{Description, Role};

impl Collector<'_> {
    pub fn declarations(&mut self, number: usize) {
        let entry = &self.sequence.units[number];
        let (unit, script) = (&*entry.unit, self.script);
        let keyword = unit.name.tokens.start - 1;
        if !unit.has_header {
            self.leave_unread(keyword..unit.end, &[]);
        }
        if unit.name.tokens.end <= unit.end {
            let is_closed = script.word(unit.end).starts_with("end");
            self.introduce(
                script.span(unit.name.tokens.clone()),
                Key::Unit(number),
                script.span(keyword..unit.end + usize::from(is_closed)),
                plainly(format!("{} {}", script.word(keyword), unit.name.name)),
            );
        }
        let Some(placed) = entry.placed.as_deref() else { return };
        for (word, _) in &unit.body.parameters {
            let (span, key) = (self.span_of(word), Key::Parameter(number, word.name.clone()));
            self.introduce(span, key, span, plainly(format!("parameter {}", word.name)));
        }
        self.expressions(number, placed);
        self.own_declarations(number, placed);
        if let Some(theory) = &placed.elaborated.theory {
            self.sorts_of_view(number, placed, theory);
        }
    }

    fn span_of(&self, word: &Word) -> Span {
        self.script.span(word.tokens.clone())
    }

    /// Without the brackets around it.
    pub fn operator_span(&self, word: &Word) -> Span {
        let (start, end) = (word.tokens.start, word.tokens.end);
        let is_bracketed = operator_name(self.script.words(start..end)) != word.name;
        self.script.span(if is_bracketed { start + 1..end - 1 } else { start..end })
    }

    fn spelled(&self, written: &Type) -> String {
        self.script.words(written.tokens.clone()).concat()
    }

    pub fn rank(&mut self, kinds: &Kinds, rank: &Rank) {
        for written in rank.arguments.iter().chain([&rank.result]) {
            self.written_sort(kinds, written.tokens.clone(), 0);
        }
    }

    fn own_declarations(&mut self, unit: usize, placed: &Placed) {
        let (body, elaborated, script) = (&placed.unit.body, &placed.elaborated, self.script);
        let kinds = &elaborated.theory.as_ref().unwrap_or(&elaborated.signature).kinds;
        for (number, word) in body.sorts.iter().enumerate() {
            // A sort that stands alone has its keyword, and so the comment above that.
            let (start, end) = (word.tokens.start, word.tokens.end);
            let is_alone = script.word(start - 1).starts_with("sort") && script.word(end) == ".";
            let extent = script.span(if is_alone { start - 1..end + 1 } else { start..end });
            self.new_sort(word, Source { unit: placed.id, number }, extent);
            self.written_sort(kinds, word.tokens.clone(), 0);
        }
        for word in body.subsorts.iter().flat_map(|(below, above)| [below, above]) {
            self.written_sort(kinds, word.tokens.clone(), 0);
        }
        for (number, (declaration, word)) in placed.unit.operator_names().enumerate() {
            let rank = &declaration.rank;
            let arguments = Vec::from_iter(rank.arguments.iter().map(|it| self.spelled(it)));
            let (arrow, result) = (script.word(rank.arrow), self.spelled(&rank.result));
            self.introduce(
                self.operator_span(word),
                Key::Operator(Source { unit: placed.id, number }, word.name.clone()),
                script.span(declaration.tokens.clone()),
                with_rank(&word.name, &arguments, arrow, &result),
            );
        }
        for declaration in &body.operators {
            self.rank(kinds, &declaration.rank);
            self.attributes(placed, declaration);
        }
        for (word, written) in &body.variables {
            let description = plainly(format!("{} : {}", word.name, self.spelled(written)));
            let (span, key) = (self.span_of(word), Key::Variable(unit, word.name.clone()));
            self.introduce(span, key, span, description);
            self.written_sort(kinds, written.tokens.clone(), 0);
        }
    }

    fn new_sort(&mut self, word: &Word, source: Source, extent: Span) {
        let key = Key::Sort(source, word.name[stem(&word.name)].into());
        let description = plainly(format!("sort {}", word.name));
        self.introduce(self.stem_at(word.tokens.start), key, extent, description);
    }

    fn expressions(&mut self, number: usize, placed: &Placed) {
        let unit = &*placed.unit;
        let mut named = FxHashMap::default();
        for (namespace, word, _) in references(unit) {
            let Some(found) = self.sequence.find(namespace, &word.name, number) else {
                self.found.lacking.push((number, self.locate(self.span_of(word))));
                continue;
            };
            if namespace == Namespace::Modules {
                self.mention(self.span_of(word), Key::Unit(found), Role::Use);
            }
            let elaborated = self.sequence.placed(Some(found)).map(|it| it.elaborated.clone());
            named.extend(elaborated.map(|it| ((namespace, word.name.clone()), it)));
        }
        let mut elaborator = None;
        let mut pending = Vec::from_iter(&unit.body.imports);
        pending.extend(unit.body.parameters.iter().map(|(_, theory)| theory));
        if let Form::View { from, to } = &unit.form {
            pending.extend([from, to]);
        }
        while let Some(expression) = pending.pop() {
            match expression {
                Expression::Named(_) => {}
                Expression::Sum(summands) => pending.extend(summands),
                Expression::Instance(inner, views) => {
                    pending.push(inner);
                    self.views(number, views);
                }
                Expression::Renamed(inner, numbers) => {
                    pending.push(inner);
                    let elaborator =
                        elaborator.get_or_insert_with(|| Elaborator::within(unit, &named));
                    let flat = elaborator.evaluate(inner);
                    self.renaming(&flat, &unit.body.renamings[numbers.clone()]);
                }
            }
        }
    }

    fn views(&mut self, known: usize, views: &[ViewExpression]) {
        for ViewExpression { name, arguments } in views {
            self.view_or_parameter(self.span_of(name), known);
            arguments.iter().for_each(|inner| self.views(known, inner));
        }
    }

    fn renaming(&mut self, flat: &Flat, mappings: &[Mapping]) {
        let kinds = Kinds::new(flat);
        for mapping in mappings {
            match mapping {
                Mapping::Sort(from, to) => {
                    let tokens = from.tokens.start - 1..to.tokens.end;
                    let Some(sources) = kinds.sorts.get(&from.name) else {
                        self.leave_unread(tokens, &[]);
                        continue;
                    };
                    self.written_sort(&kinds, from.tokens.clone(), 0);
                    let extent = self.script.span(tokens);
                    sources.iter().for_each(|&source| self.new_sort(to, source, extent));
                }
                Mapping::Operator(mapping) => self.renamed_operator(flat, &kinds, mapping),
                Mapping::Term { .. } => {}
            }
        }
    }

    fn renamed_operator(&mut self, flat: &Flat, kinds: &Kinds, mapping: &OperatorMapping) {
        let OperatorMapping { tokens, from, to, rank, .. } = mapping;
        let operators = flat.operators.iter();
        let hits = Vec::from_iter(operators.filter(|(it, more)| mapping.applies(kinds, it, more)));
        if hits.is_empty() {
            self.leave_unread(tokens.clone(), &[]);
        }
        for (copy, _) in hits {
            let old = Key::Operator(copy.source, from.name.clone());
            self.mention(self.operator_span(from), old, Role::Use);
            let (new, extent) =
                (Key::Operator(copy.source, to.name.clone()), self.script.span(tokens.clone()));
            self.introduce(self.operator_span(to), new, extent, renamed(&to.name, &copy.sorts));
        }
        rank.iter().for_each(|rank| self.rank(kinds, rank));
    }

    fn sorts_of_view(&mut self, number: usize, view: &Placed, theory: &Signature) {
        let target = &view.elaborated.signature.kinds;
        for mapping in &view.unit.body.mappings {
            if let Mapping::Sort(from, to) = mapping {
                self.written_sort(&theory.kinds, from.tokens.clone(), 0);
                self.written_sort(target, to.tokens.clone(), 0);
            }
        }
        for copy in &theory.flat.sorts {
            if copy.owner == Owner::Theory && !view.elaborated.sorts.contains_key(&copy.name) {
                let keys = [&theory.kinds, target].map(|kinds| sort_keys(kinds, &copy.name));
                self.found.implied.extend(keys.into_iter().flatten().map(|key| (key, number)));
            }
        }
    }
}

fn renamed(name: &str, sorts: &[(Name, bool)]) -> Description {
    let spell = |(sort, is_kind): &(Name, bool)| match is_kind {
        true => format!("[{sort}]"),
        false => sort.to_string(),
    };
    let mut sorts = Vec::from_iter(sorts.iter().map(spell));
    let result = sorts.pop().unwrap_or_default();
    with_rank(name, &sorts, "->", &result)
}
