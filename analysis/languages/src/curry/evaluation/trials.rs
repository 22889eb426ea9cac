//! Runs the calls that a search for witnesses proposes, in the module of their function.

use trs::{Origin, SymbolId, TermId, Terms, Vocabulary};

use super::Runner;
use super::values::{Spellings, Values};
use crate::curry::lexer::in_name;
use crate::curry::model::Model;
use crate::curry::printing::prefix_name;
use crate::curry::syntax::EntityId;
use crate::evaluation::{self, Outcome, Trial};

const STEPS: usize = 15_000;

pub(super) struct Trials<'a> {
    model: &'a Model,
    runner: Runner,
    vocabulary: Vocabulary,
}

struct Calls<'a> {
    model: &'a Model,
    runner: &'a mut Runner,
    entity: EntityId,
    source: usize,
    function: String,
    spellings: Spellings,
}

/// Whether it names a numeric type that wraps or rounds where `Int` does not.
fn is_narrow_type(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    matches!(stem, "Word" | "Natural" | "Float" | "Double") || stem == "Int" && word != stem
}

impl<'a> Trials<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut runner = Runner::new(&model.program, model.program.sources.len() - 1);
        let texts = model.program.sources.iter().skip(1).map(|source| &source.module.text);
        if texts.flat_map(|text| text.split(|c| !in_name(c))).any(is_narrow_type) {
            runner.numbers = 0..i8::MAX.into();
        }
        if model.symbols.has_own_numbers {
            runner.numbers = 0..0;
        }
        Trials { model, runner, vocabulary: Vocabulary::default() }
    }
}

impl evaluation::Trials for Trials<'_> {
    fn of(&mut self, function: SymbolId) -> Option<Trial<'_>> {
        let (model, id) = (self.model, self.model.entity_of(function)?);
        let entity = Some(&model.program.entities[id]).filter(|entity| entity.is_top)?;
        let mut values = Values::new(model, entity.module);
        let arguments = values.arguments(model.typing.entities[id]?);
        if arguments.len() < entity.function()?.arity {
            return None;
        }
        let spellings;
        (self.vocabulary, spellings) = values.finish();
        let (source, function) = (entity.module, prefix_name(&entity.name));
        let calls = Box::new(Calls {
            model,
            runner: &mut self.runner,
            entity: id,
            source,
            function,
            spellings,
        });
        Some(Trial { arguments, vocabulary: &self.vocabulary, module: None, calls })
    }
}

impl evaluation::Calls for Calls<'_> {
    fn try_out(&mut self, terms: &Terms, call: TermId) -> Outcome {
        self.confirm(terms, call).unwrap_or_default()
    }

    fn by_rule(&mut self, terms: &Terms, call: TermId, rule: Origin) -> Vec<String> {
        let Some(clause) = self.model.passages[rule.0 as usize].clause else { return Vec::new() };
        self.runner.only = Some((self.entity, clause));
        let values = self.try_out(terms, call).values;
        self.runner.only = None;
        values
    }

    fn confirm(&mut self, terms: &Terms, call: TermId) -> Option<Outcome> {
        let term = self.spellings.applied(terms, &self.function, terms.args(call));
        let outcome = self.runner.run(self.source, &term, STEPS).ok()?;
        Some(Outcome { term, ..outcome })
    }
}
