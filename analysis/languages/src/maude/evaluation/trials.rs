//! Runs the calls that a search for witnesses proposes, in the last module that has their function.

use trs::{Origin, SortId, SymbolId, TermId, Terms};

use super::Runner;
use super::assembly::Machine;
use super::values::{Values, widest};
use crate::FileId;
use crate::evaluation::{self, Outcome, Trial};
use crate::maude::model::Model;
use crate::maude::model::printing::spell_call;
use crate::maude::sentences::read_term;
use crate::maude::sentences::tree::{Head, Node, Notation, Tree};
use crate::maude::syntax::Form;
use crate::maude::syntax::lexer;
use crate::maude::syntax::names::{backquoted, holes};

const STEPS: usize = 20_000;
/// A run in the search also finds the normal forms that earlier ones have left.
const CONFIRMING_STEPS: usize = 2_000_000;

pub(super) struct Trials<'a> {
    model: &'a Model,
    file: FileId,
    runner: Runner<'a>,
    /// Those of the latest trial, with the number of its module.
    values: Option<(usize, Values<'a>)>,
}

struct Calls<'t, 'a> {
    model: &'a Model,
    fresh: &'t Machine<'a>,
    machine: Machine<'a>,
    values: &'t Values<'a>,
    operator: usize,
    sorts: Vec<SortId>,
}

impl<'a> Trials<'a> {
    pub fn new(model: &'a Model, file: FileId) -> Self {
        Trials { model, file, runner: Runner::new(&model.program), values: None }
    }

    /// The numbers of a module that `eval` can be asked for, and of the function in it.
    fn home(&self, function: SymbolId) -> Option<(usize, usize)> {
        let Model { program, catalogue, .. } = self.model;
        let default = program.module(self.file, None).ok();
        default.into_iter().chain((0..program.units.len()).rev()).find_map(|module| {
            let placed = &program.units[module];
            let signature = &placed.elaborated.signature;
            let mut operators = signature.operators.iter();
            let operator = operators.position(|it| catalogue.symbol(it) == function)?;
            let is_runnable = placed.unit.form == Form::Module
                && signature.flat.parameters.is_empty()
                && program.module(self.file, Some(&placed.unit.name.name)) == Ok(module)
                && !program.is_outdated(module);
            is_runnable.then_some((module, operator))
        })
    }
}

impl evaluation::Trials for Trials<'_> {
    fn of(&mut self, function: SymbolId) -> Option<Trial<'_>> {
        let ((number, operator), model) = (self.home(function)?, self.model);
        let placed = &model.program.units[number];
        let signature = &*placed.elaborated.signature;
        let declarations = Vec::from_iter(&signature.operators[operator].declarations);
        let arguments = widest(&signature.kinds, &declarations)?;
        let is_default = model.program.module(self.file, None) == Ok(number);
        let module = (!is_default).then(|| placed.unit.name.name.to_string());

        self.values.take_if(|(earlier, _)| *earlier != number);
        let (_, values) =
            self.values.get_or_insert_with(|| (number, Values::new(model, signature)));
        let fresh = self.runner.machine(number).ok()?;
        let calls = Calls {
            model,
            fresh,
            machine: fresh.clone(),
            values,
            operator,
            sorts: arguments.clone(),
        };
        Some(Trial { arguments, vocabulary: &values.vocabulary, module, calls: Box::new(calls) })
    }
}

impl Calls<'_, '_> {
    fn tree(&self, terms: &Terms, call: TermId) -> Option<Tree> {
        let head = Head::Operator(self.operator, Notation::Prefix);
        let kind = self.fresh.signature.operators[self.operator].range?;
        let root = Node::unwritten(head, kind, self.sorts.len(), terms.size(call));
        let mut tree = Tree { nodes: vec![root] };
        for (&value, &sort) in terms.args(call).iter().zip(&self.sorts) {
            self.values.push(&mut tree, terms, value, sort)?;
        }
        Some(tree)
    }

    /// The ways to write the call, from the plainest on. Each argument keeps its place.
    fn spellings(&mut self, terms: &Terms, call: TermId) -> Option<Vec<String>> {
        let (signature, mut parts, mut qualified) = (self.fresh.signature, Vec::new(), Vec::new());
        for (&value, &sort) in terms.args(call).iter().zip(&self.sorts) {
            let mut tree = Tree::default();
            self.values.push(&mut tree, terms, value, sort)?;
            let part = self.machine.read(&tree).and_then(|it| self.machine.value(it)).ok()?;
            qualified.push(format!("({part}).{}", signature.kinds.name(sort.0 as usize)));
            parts.push(part);
        }
        let name = &signature.operators[self.operator].name;
        let prefix = |parts: &[String]| format!("{}({})", backquoted(name), parts.join(", "));
        let enclosed = |part: &String| {
            if part.contains([' ', ',']) { format!("({part})") } else { part.clone() }
        };
        let mixfix = (holes(name) == parts.len())
            .then(|| spell_call(name, &Vec::from_iter(parts.iter().map(enclosed))));
        Some(mixfix.into_iter().chain([prefix(&parts), prefix(&qualified)]).collect())
    }
}

impl evaluation::Calls for Calls<'_, '_> {
    fn try_out(&mut self, terms: &Terms, call: TermId) -> Outcome {
        self.machine.interpreter.allow(STEPS);
        let term = self.tree(terms, call).and_then(|tree| self.machine.read(&tree).ok());
        let Some(normal) = term.and_then(|term| self.machine.interpreter.reduce(term).ok()) else {
            self.machine = self.fresh.clone();
            return Outcome::default();
        };
        let value = self.machine.interpreter.is_value(normal).then(|| self.machine.excerpt(normal));
        Outcome { values: Vec::from_iter(value), exhaustive: true, ..Outcome::default() }
    }

    fn by_rule(&mut self, terms: &Terms, call: TermId, rule: Origin) -> Vec<String> {
        self.machine.interpreter.allow(STEPS);
        let written = self.model.program.passages[rule.0 as usize].written();
        let equation = written.and_then(|(signature, it)| self.machine.equation(signature, it));
        let term = self.tree(terms, call).and_then(|tree| self.machine.read(&tree).ok());
        match equation.zip(term).map(|(it, term)| self.machine.interpreter.reduce_by(&it, term)) {
            Some(Ok(Some(normal))) if self.machine.interpreter.is_value(normal) => {
                return vec![self.machine.excerpt(normal)];
            }
            Some(Ok(_)) => {}
            _ => self.machine = self.fresh.clone(),
        }
        Vec::new()
    }

    fn confirm(&mut self, terms: &Terms, call: TermId) -> Option<Outcome> {
        self.machine = self.fresh.clone();
        self.machine.interpreter.allow(CONFIRMING_STEPS);
        let meant = self.machine.read(&self.tree(terms, call)?).ok()?;
        let term = self.spellings(terms, call)?.into_iter().find(|text| {
            let Machine { signature, variables, .. } = self.machine;
            let sentence = read_term(signature, variables, &lexer::words(text), None);
            sentence.is_ok_and(|sentence| self.machine.read(&sentence.tree) == Ok(meant))
        })?;
        let normal = self.machine.interpreter.reduce(meant).ok()?;
        let value = self.machine.interpreter.is_value(normal).then(|| self.machine.value(normal));
        let values = Vec::from_iter(value.transpose().ok()?);
        Some(Outcome { term, values, exhaustive: true, ..Outcome::default() })
    }
}
