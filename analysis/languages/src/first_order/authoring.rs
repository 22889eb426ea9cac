//! What the editor adds to a WST, ARI or REC program, or runs of it.
//!
//! ```text
//! half(s(0)) -> half(s(0))                        WST, ARI
//! half(s(d0)) -> half(s(d0)) if d0 ->/<- d0       REC
//! ```
//!
//! These languages have no word for "undefined". A placeholder rewrites a call to itself, which
//! gives it no new reduct. A REC engine would loop on that, so there its condition never holds.

use trs::{
    Condition, OrderedSet, Origin, Relation, Rule, RuleKind, Rules, Term, TermId, Terms, Var,
};

use super::declarations::Meaning;
use super::model::Model;
use super::names::Name;
use super::printing::Spelling;
use super::syntax::{Section, Statement};
use crate::authoring::{Authoring, Naming, free_line_end, lines_below};
use crate::lines::line_break;
use crate::{FileId, Language, Location, Model as _, Printer, Span, TextEdit};

/// The variables that the new rules need declared, each with its sort if it takes one.
type Fresh = OrderedSet<(String, Option<Name>)>;

impl Authoring for Model {
    fn goals(&self, file: FileId) -> Vec<Span> {
        let mut goals = Vec::new();
        for placed in self.items.iter().filter(|placed| placed.file == file) {
            let roots = placed.statements().flat_map(|(_, statement)| match statement {
                Statement::Goal(goal) => std::slice::from_ref(goal),
                Statement::Terms(goals) if placed.section == Some(Section::Eval) => goals,
                _ => &[],
            });
            goals.extend(roots.map(|&root| placed.locate(placed.item().nodes.get(root).span).span));
        }
        goals
    }

    fn left_side(&self, rule: Origin) -> Option<Location> {
        let (placed, _, Statement::Rule(rule)) = self.statement(rule) else { return None };
        Some(placed.locate(placed.item().nodes.get(rule.lhs).span))
    }

    fn add_cases(&self, terms: &Terms, rule: Origin, calls: &[TermId]) -> Option<Vec<TextEdit>> {
        let (file, text) = (self.location(rule).file, &*self.statement(rule).0.file_text);
        let rules = self.system().of(terms.root(*calls.first()?)?);
        let last =
            rules.iter().map(|it| self.location(it.origin)).rfind(|it| it.file == file)?.span;
        let usual =
            rules.iter().flat_map(|it| it.bindings.keys()).filter_map(|it| it.name().map(Name));
        let candidates =
            OrderedSet::from_iter(usual.chain(self.declarations.meanings.keys().copied()));

        let mut fresh = Fresh::default();
        let mut placeholder = |&call: &TermId| {
            let names = self.name_variables(terms, call, &candidates, &mut fresh);
            let spelling =
                Spelling { model: self, names: self.names.clone(), empty_brackets: false };
            let leaves = terms.subterms([call]).filter(|&it| terms.args(it).is_empty());
            let leaf = leaves.min_by_key(|&it| !terms.is_ground(it));
            let never = leaf.filter(|_| self.language == Language::Rec);
            let never =
                never.map(|it| Condition { left: it, relation: Relation::Differs, right: it });
            let rule =
                Rule::new(terms, rule, RuleKind::Definition, (call, call), Vec::from_iter(never));
            Printer::new(Naming(spelling, names)).rule(terms, &rule)
        };
        let lines = Vec::from_iter(calls.iter().map(&mut placeholder));
        let mut edits = vec![self.below(text, last, &lines)];
        if !fresh.is_empty() && !self.declarations.dialect.undeclared_are_variables {
            edits.push(self.declare(file, text, &fresh)?);
        }
        edits.sort_by_key(|edit| edit.span);
        Some(edits)
    }
}

impl Model {
    fn below(&self, text: &str, statement: Span, lines: &[String]) -> TextEdit {
        // A comment of WST does not run to the end of its line.
        let marks = match self.language {
            Language::Wst => &[],
            language => super::grammar(language).comment_marks,
        };
        let end = free_line_end(text, statement.end(), marks).unwrap_or(statement.end());
        lines_below(text, statement, end, lines)
    }

    fn name_variables(
        &self,
        terms: &Terms,
        call: TermId,
        candidates: &OrderedSet<Name>,
        fresh: &mut Fresh,
    ) -> Vec<(Var, String)> {
        let (declarations, mut names) = (&self.declarations, Vec::<(Var, String)>::new());
        let spelling = Spelling { model: self, names: self.names.clone(), empty_brackets: false };
        let printer = Printer::new(spelling);
        let mut stack = vec![(call, None)];
        while let Some((term, place)) = stack.pop() {
            let var = match terms.get(term) {
                Term::Var(var) => var,
                Term::App(symbol, parts) => {
                    let places = self.system().profile(symbol).arguments.iter().map(Some);
                    stack.extend(parts.iter().copied().zip(places).rev());
                    continue;
                }
            };
            let sort = place.filter(|_| self.language == Language::Rec);
            let sort = sort.and_then(|sort| declarations.sorts.get_index(sort.0 as usize).copied());
            let is_spare = |name: &String| names.iter().all(|(_, taken)| taken != name);
            let fits = |name: &&Name| match declarations.meanings.get(*name) {
                Some(meaning) => *meaning == Meaning::Variable { sort },
                None => true,
            };
            let mut known =
                candidates.iter().filter(fits).map(|it| printer.variable(Var::named(it.0)));
            let name = known.find(is_spare).unwrap_or_else(|| {
                let is_new = |name: &String| {
                    let means = |it| {
                        declarations.meanings.contains_key(&it) || declarations.sorts.contains(&it)
                    };
                    !self.names.find(name).is_some_and(means)
                        && fresh.iter().all(|it| it.0 != *name || it.1 == sort)
                };
                let stem = if self.language == Language::Rec { "X" } else { "x" };
                let name =
                    (1..).map(|n| format!("{stem}{n}")).find(|it| is_new(it) && is_spare(it));
                let name = name.expect("the numbers do not end");
                fresh.insert((name.clone(), sort));
                name
            });
            names.push((var, name));
        }
        names
    }

    /// `None` for a REC fragment that has no place for variables.
    fn declare(&self, file: FileId, text: &str, fresh: &Fresh) -> Option<TextEdit> {
        let items = self.items.iter().filter(|placed| placed.file == file);
        let mut places = items.flat_map(|placed| {
            let declares = |(_, statement): &(Span, &Statement)| {
                matches!(
                    statement,
                    Statement::Variables { .. } | Statement::Section(Section::Variables)
                )
            };
            placed.statements().filter(declares).map(|(span, _)| placed.locate(span).span)
        });
        if self.language == Language::Rec {
            let line = |(name, sort): &(String, Option<Name>)| {
                Some(format!("{name} : {}", self.names.text((*sort)?)))
            };
            let lines = fresh.iter().map(line).collect::<Option<Vec<_>>>()?;
            return Some(self.below(text, places.last()?, &lines));
        }
        let names = String::from_iter(fresh.iter().map(|(name, _)| format!(" {name}")));
        Some(match places.next() {
            Some(list) => TextEdit { span: Span::at(list.end()), text: names },
            None => {
                TextEdit { span: Span::at(0), text: format!("(VAR{names}){}", line_break(text, 0)) }
            }
        })
    }
}
