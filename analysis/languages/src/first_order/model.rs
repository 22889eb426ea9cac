//! The map between a first-order program and its text.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, OrderedSet, Origin, Rules, SortId, SymbolId, System, Terms};

use crate::first_order::declarations::Declarations;
use crate::first_order::includes::Layout;
use crate::first_order::names::{Name, Names};
use crate::first_order::placed::Placed;
use crate::first_order::printing::Spelling;
use crate::first_order::syntax::{Rank, Statement};
use crate::{
    Edits, Error, Evaluator, FileId, Language, Location, Printer, Refusal, Rewriting, Span, Subterm,
};

pub(crate) struct Model {
    pub files: Vec<FileId>,
    pub(crate) language: Language,
    pub(super) layout: Layout,
    pub(crate) items: Vec<Placed>,
    pub(crate) names: Names,
    pub(crate) declarations: Arc<Declarations>,
    system: System,
    errors: Vec<Error>,
    /// The numbers of each statement's item, and of the statement within it.
    origins: OnceLock<FxHashMap<Origin, (usize, usize)>>,
    kept: FxHashSet<Argument>,
    pub(super) outline: super::outline::Lazy,
}

impl Model {
    pub(crate) fn new(
        language: Language,
        layout: Layout,
        items: Vec<Placed>,
        names: Names,
        declarations: Arc<Declarations>,
        system: System,
        errors: Vec<Error>,
    ) -> Model {
        let keeps =
            items.iter().flat_map(|placed| placed.item().keeps.iter().map(move |k| (placed, k)));
        let kept = keeps.filter_map(|(placed, keep)| {
            Some(
                names
                    .find(placed.text(keep.name))?
                    .symbol()
                    .argument(keep.index.value.checked_sub(1)?),
            )
        });
        let kept = kept.collect();
        Model {
            files: layout.files.keys().copied().collect(),
            language,
            layout,
            items,
            names,
            declarations,
            system,
            errors,
            origins: OnceLock::new(),
            kept,
            outline: Default::default(),
        }
    }

    pub(super) fn statement(&self, origin: Origin) -> (&Placed, Span, &Statement) {
        let index = || {
            let items = self.items.iter().enumerate();
            items
                .flat_map(|(i, p)| {
                    p.source.statements().enumerate().map(move |(j, s)| (s.0, (i, j)))
                })
                .collect()
        };
        let (item, statement) = self.origins.get_or_init(index)[&origin];
        let (span, statement) = &self.items[item].item().statements[statement];
        (&self.items[item], *span, statement)
    }

    fn declaration_in(&self, placed: &Placed, symbol: SymbolId) -> Option<Location> {
        placed.statements().find_map(|(_, statement)| match statement {
            Statement::Function { name, .. }
                if self.names.find(placed.text(*name))?.symbol() == symbol =>
            {
                Some(placed.locate(*name))
            }
            _ => None,
        })
    }

    fn patterns_for(&self, argument: Argument) -> impl Iterator<Item = Location> {
        self.system.of(argument.function).iter().filter_map(move |rule| {
            let (placed, _, Statement::Rule(syntax)) = self.statement(rule.origin) else {
                return None;
            };
            let nodes = &placed.item().nodes;
            let pattern = nodes.child(syntax.lhs, argument.index).filter(|_| !syntax.equation)?;
            Some(placed.locate(nodes.get(pattern).span))
        })
    }

    fn function_named(&self, name: &str) -> Option<SymbolId> {
        self.names.find(name).map(Name::symbol).filter(|&symbol| self.system.is_function(symbol))
    }

    pub(super) fn printer_with(&self, names: Names) -> Printer<'_> {
        Printer::new(Spelling { model: self, names, empty_brackets: false })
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

    fn entrance(&self, file: FileId) -> Option<Location> {
        self.layout.entrances.get(&file).copied()
    }

    fn is_kept(&self, argument: Argument) -> bool {
        self.kept.contains(&argument)
    }

    fn name(&self, symbol: SymbolId) -> &str {
        self.names.text(Name(symbol.0))
    }

    fn sort_name(&self, sort: SortId) -> Option<&str> {
        let declared =
            self.system.symbols().next().is_some_and(|s| self.system.symbol(s).profile.is_some());
        let name = self.declarations.sorts.get_index(sort.0 as usize).filter(|_| declared)?;
        Some(self.names.text(*name))
    }

    fn location(&self, origin: Origin) -> Location {
        let (placed, span, _) = self.statement(origin);
        placed.locate(span)
    }

    fn anchor(&self, argument: Argument) -> Option<Location> {
        let declared = self.declarations.profiles.get(&Name(argument.function.0));
        let declared = declared.and_then(|&origin| match self.statement(origin) {
            (placed, _, Statement::Function { rank: Rank::Sorts { arguments, .. }, .. }) => {
                Some(placed.locate(*arguments.get(argument.index)?))
            }
            _ => None,
        });
        let opaque = || self.system.opaque_definition(argument.function).map(|o| self.location(o));
        declared.or_else(|| self.patterns_for(argument).next()).or_else(opaque)
    }

    fn patterns(&self, argument: Argument) -> Vec<Location> {
        self.patterns_for(argument).collect()
    }

    fn arguments_at(&self, place: Location) -> Vec<(Argument, Span)> {
        let mut found = Vec::new();
        let near = |placed: &&Placed| {
            placed.file == place.file
                && placed.locate(Span::new(0, placed.item().length)).span.touches(place.span)
        };
        for placed in self.items.iter().filter(near) {
            let mut add = |function: Option<SymbolId>, spans: &mut dyn Iterator<Item = Span>| {
                let Some(function) = function.filter(|&f| self.system.is_function(f)) else {
                    return;
                };
                let spans = self
                    .system
                    .arguments(function)
                    .zip(spans.map(|span| span.shifted(placed.start)));
                found.extend(spans.filter(|(_, span)| span.touches(place.span)));
            };
            let item = placed.item();
            for node in item.nodes.ids() {
                if item.nodes.get(node).span.shifted(placed.start).touches(place.span) {
                    add(
                        Some(placed.source.name(node).symbol()),
                        &mut item.nodes.children(node).map(|child| item.nodes.get(child).span),
                    );
                }
            }
            for (_, statement) in placed.statements() {
                if let Statement::Function { name, rank: Rank::Sorts { arguments, .. } } = statement
                {
                    add(self.function_named(placed.text(*name)), &mut arguments.iter().copied());
                }
            }
        }
        found
    }

    fn subterm_at(&self, file: FileId, offset: usize) -> Option<Subterm> {
        self.items.iter().filter(|placed| placed.file == file).find_map(|placed| {
            let (item, cursor) = (placed.item(), Span::at(offset.checked_sub(placed.start)?));
            let touches = |&node: &usize| item.nodes.get(node).span.touches(cursor);
            let results = placed.statements().flat_map(|(_, statement)| match statement {
                Statement::Rule(rule) if !rule.equation => std::slice::from_ref(&rule.rhs),
                Statement::Goal(goal) => std::slice::from_ref(goal),
                Statement::Terms(goals) => goals,
                _ => &[],
            });
            let (mut node, mut path) = (results.copied().find(touches)?, Vec::new());
            while let Some((index, child)) =
                item.nodes.children(node).enumerate().find(|it| touches(&it.1))
            {
                let symbol = placed.source.name(node).symbol();
                let is_whole = self.system.position(symbol).is_some()
                    && self.system.symbol(symbol).arity == item.nodes.get(node).arity as usize;
                path.push(is_whole.then(|| symbol.argument(index)));
                node = child;
            }
            Some(Subterm { span: item.nodes.get(node).span.shifted(placed.start), path })
        })
    }

    fn declaration(&self, symbol: SymbolId) -> Option<Location> {
        self.items.iter().find_map(|placed| self.declaration_in(placed, symbol))
    }

    fn files_naming(&self, symbol: SymbolId) -> FxHashSet<FileId> {
        self.files_naming_any(&FxHashSet::from_iter([symbol]))
    }

    fn files_naming_any(&self, symbols: &FxHashSet<SymbolId>) -> FxHashSet<FileId> {
        let names = |placed: &&Placed| {
            let declared = placed.statements().filter_map(|(_, statement)| match statement {
                Statement::Function { name, .. } => self.names.find(placed.text(*name)),
                _ => None,
            });
            let used = placed.source.uses.iter().map(|(name, _)| *name);
            used.chain(declared).any(|name| symbols.contains(&name.symbol()))
        };
        self.items.iter().filter(names).map(|placed| placed.file).collect()
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator::Rewriting(self)
    }

    fn files(&self) -> &[FileId] {
        &self.files
    }

    fn counterpart(&self, other: &dyn crate::Model, function: SymbolId) -> Option<SymbolId> {
        self.function_named(other.name(function))
    }

    fn printer(&self) -> Printer<'_> {
        self.printer_with(self.names.clone())
    }

    fn files_erased_in(&self, _: &OrderedSet<Argument>) -> Option<Vec<FileId>> {
        (self.files.len() == 1 && !self.declarations.dialect.several_systems)
            .then(|| self.files.clone())
    }

    fn erase<'a>(
        &self,
        terms: &Terms,
        arguments: &OrderedSet<Argument>,
        rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
    ) -> Result<Edits, Refusal> {
        super::edits::erase(self, terms, arguments, rewriting)
    }
}
