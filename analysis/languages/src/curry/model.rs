//! The map between a Curry or Haskell program and its text.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use trs::{Argument, OrderedSet, Origin, Rules, SortId, SymbolId, System, Terms};

use super::erasure::Equation;
use super::extent::Ties;
use super::inference::{Moment, Reading, Removal, Typing, infer};
use super::lexer::code_words;
use super::lookups::Lookups;
use super::lowering::{Lowered, Passage, lower};
use super::modes::modes;
use super::program::{Entity, Program};
use super::symbols::{Key, Symbols};
use super::syntax::{EntityId, Name};
use crate::{
    Edits, Error, Evaluator, FileId, Language, Location, Parse, Printer, Refusal, Rewriting,
    Sources, Span, Subterm,
};

pub(crate) struct Model {
    pub(super) program: Program,
    pub(super) symbols: Symbols,
    pub(super) passages: Vec<Passage>,
    language: Language,
    pub(super) typing: Typing,
    names: Vec<Name>,
    system: System,
    files: Vec<FileId>,
    errors: Vec<Error>,
    lookups: OnceLock<Lookups>,
    ties: OnceLock<Ties>,
    pub(super) outline: OnceLock<super::outline::Names>,
}

impl Model {
    pub(crate) fn new(
        terms: &mut Terms,
        root: FileId,
        parse: &Parse,
        sources: &mut dyn Sources,
    ) -> Model {
        let program = Program::new(root, parse, sources);
        let typing =
            infer(&program, &Removal::default(), None, Moment::Before, Reading::Polymorphic);
        let Lowered { parts, symbols, passages, errors } = lower(&program, &typing, terms);
        let parsing = program.sources.iter().enumerate().flat_map(|(number, source)| {
            source.module.errors.iter().map(move |(span, message)| (number, *span, message.clone()))
        });
        let locate = |(source, span, message): (usize, Span, String)| {
            Some(Error {
                location: Location { file: program.sources[source].file?, span },
                message,
            })
        };
        let errors = parsing.chain(errors).filter_map(locate).collect();
        let files = program.sources.iter().rev().filter_map(|source| source.file).collect();
        let names = (0..symbols.all.len() as u32)
            .map(|number| symbols.name(&program, SymbolId(number)))
            .collect();
        Model {
            system: System::new(terms, parts),
            program,
            symbols,
            passages,
            language: parse.language(),
            typing,
            names,
            files,
            errors,
            lookups: OnceLock::new(),
            ties: OnceLock::new(),
            outline: OnceLock::new(),
        }
    }

    pub(super) fn entity_of(&self, symbol: SymbolId) -> Option<EntityId> {
        match self.symbols.key(symbol) {
            Key::Entity(entity) => Some(*entity),
            _ => None,
        }
    }

    fn entity(&self, symbol: SymbolId) -> Option<&Entity> {
        self.entity_of(symbol).map(|entity| &self.program.entities[entity])
    }

    pub(super) fn locate(&self, source: usize, span: Span) -> Location {
        Location { file: self.program.sources[source].file.unwrap_or(self.files[0]), span }
    }

    /// On one line, and without its comments.
    pub(super) fn text_of(&self, source: usize, span: Span) -> String {
        code_words(span.of(&self.program.module(source).text)).join(" ")
    }

    pub(super) fn source_of(&self, file: FileId) -> Option<usize> {
        self.program.sources.iter().position(|source| source.file == Some(file))
    }

    pub(super) fn lookups(&self) -> &Lookups {
        self.lookups.get_or_init(|| Lookups::new(&self.program))
    }

    pub(super) fn ties(&self) -> &Ties {
        self.ties.get_or_init(|| Ties::new(&self.program))
    }
}

impl crate::Model for Model {
    fn language(&self) -> Language {
        self.language
    }

    fn system(&self) -> &System {
        &self.system
    }

    fn errors(&self) -> &[Error] {
        &self.errors
    }

    fn files(&self) -> &[FileId] {
        &self.files
    }

    fn entrance(&self, file: FileId) -> Option<Location> {
        self.program.sources[self.source_of(file)?].entrance
    }

    fn is_kept(&self, argument: Argument) -> bool {
        self.entity(argument.function).is_some_and(|it| self.lookups().is_kept(it, argument.index))
    }

    fn is_exported(&self, function: SymbolId) -> bool {
        self.entity(function).is_some_and(|entity| entity.is_exported)
    }

    fn is_construct(&self, symbol: SymbolId) -> bool {
        matches!(
            self.symbols.key(symbol),
            Key::Apply | Key::Both | Key::Place(..) | Key::Template(_) | Key::Unknown
        )
    }

    fn name(&self, symbol: SymbolId) -> &str {
        &self.names[symbol.0 as usize]
    }

    fn counterpart(&self, other: &dyn crate::Model, function: SymbolId) -> Option<SymbolId> {
        let Location { file, span } = other.declaration(function)?;
        self.symbols.find(self.lookups().declared_at(self.source_of(file)?, span)?)
    }

    fn sort_name(&self, _: SortId) -> Option<&str> {
        None
    }

    fn signature(&self, function: SymbolId) -> Option<(bool, String)> {
        let (id, entity) = self.entity_of(function).zip(self.entity(function))?;
        let written = entity.signature.as_ref().map(|it| self.text_of(entity.module, it.1.span()));
        let inferred = || {
            self.typing.entities[id]
                .and_then(|ty| self.typing.types.spell(ty))
                .unwrap_or_else(|| "…".to_owned())
        };
        Some((
            written.is_some(),
            format!(
                "{} :: {}",
                super::printing::prefix_name(&entity.name),
                written.unwrap_or_else(inferred)
            ),
        ))
    }

    fn modes(&self, function: SymbolId, matched: &[usize]) -> Option<(bool, String)> {
        let entity =
            self.entity(function).filter(|entity| self.program.module(entity.module).is_curry)?;
        let module = self.program.module(entity.module);
        let declared =
            modes(&module.text, &module.comments).find(|mode| *mode.function == *entity.name);
        let letters = self
            .system
            .arguments(function)
            .map(|argument| if matched.contains(&argument.index) { "G" } else { "NG" });
        let needed = || (false, format!("{}({})", entity.name, Vec::from_iter(letters).join(", ")));
        Some(declared.map_or_else(needed, |mode| (true, mode.span.of(&module.text).to_owned())))
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(self)
    }

    fn location(&self, origin: Origin) -> Location {
        let Passage { source, span, .. } = self.passages[origin.0 as usize];
        self.locate(source, span)
    }

    fn anchor(&self, argument: Argument) -> Option<Location> {
        let entity = self.entity(argument.function)?;
        let declared = Model::declared_arguments(entity)
            .nth(argument.index)
            .filter(|_| !self.lookups().shares_signature(entity));
        declared
            .map(|span| self.locate(entity.module, span))
            .or_else(|| self.patterns(argument).first().copied())
    }

    fn patterns(&self, argument: Argument) -> Vec<Location> {
        let pattern = |origin: Origin| {
            let Passage { source, clause, .. } = self.passages[origin.0 as usize];
            let module = self.program.module(source);
            Some(self.locate(
                source,
                module.span(*module.clauses[clause?].patterns.get(argument.index)?),
            ))
        };
        self.system.of(argument.function).iter().filter_map(|rule| pattern(rule.origin)).collect()
    }

    fn arguments_at(&self, place: Location) -> Vec<(Argument, Span)> {
        self.arguments_around(place)
    }

    fn subterm_at(&self, file: FileId, offset: usize) -> Option<Subterm> {
        self.innermost_subterm(file, offset)
    }

    fn declaration(&self, symbol: SymbolId) -> Option<Location> {
        self.entity(symbol).map(|entity| self.locate(entity.module, entity.span))
    }

    /// A module that uses a function imports the one that defines it.
    fn files_naming(&self, symbol: SymbolId) -> FxHashSet<FileId> {
        self.declaration(symbol).map(|place| place.file).into_iter().collect()
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator::Interpreter(self)
    }

    fn files_erased_in(&self, _: &OrderedSet<Argument>) -> Option<Vec<FileId>> {
        None
    }

    fn erase<'a>(
        &self,
        terms: &Terms,
        arguments: &OrderedSet<Argument>,
        rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
    ) -> Result<Edits, Refusal> {
        let mut removal = Removal::default();
        for (entity, index) in arguments
            .iter()
            .filter_map(|argument| Some((self.entity_of(argument.function)?, argument.index)))
        {
            removal.arguments.entry(entity).or_default().push(index);
        }
        removal.arguments.values_mut().for_each(|indices| indices.sort_unstable());
        for (origin, passage) in (0..).map(Origin).zip(&self.passages) {
            let Some(clause) = passage.clause.map(|clause| (passage.source, clause)) else {
                continue;
            };
            match rewriting(origin) {
                Some(Rewriting::Remove) => _ = removal.clauses.insert(clause),
                // Without a new value, a right side in normal form is only another spelling of the old one.
                Some(Rewriting::Replace { variables: values @ [_, ..], rhs }) => {
                    Equation::new(self, terms, clause).fill(&mut removal, values, rhs)?;
                }
                _ => {}
            }
        }
        super::erasure::erase(self, removal)
    }
}
