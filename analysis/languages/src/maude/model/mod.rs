//! The map between a Maude program and its text.

mod authoring;
mod operators;
pub(super) mod printing;
mod rereading;
mod versions;

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, OrderedSet, Origin, Rules, SortId, SymbolId, System, Terms};

use operators::{Declarations, Uses};
pub(crate) use versions::Lowering;

use crate::maude::lowering::catalogue::{Catalogue, Family};
use crate::maude::lowering::symbols::{family_of, symbol_of};
use crate::maude::program::Program;
use crate::maude::program::memory::Memory;
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::sentences::tree::{Head, Notation, Tree};
use crate::maude::signature::Signature;
use crate::maude::signature::flat::Source;
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Script, StatementKind};
use crate::{
    Coverage, Edits, Error, Evaluator, FileId, Language, Location, Printer, Refusal, Rewriting,
    Span, Subterm,
};

pub(crate) struct Model {
    pub(super) program: Program,
    pub(super) memory: Arc<Memory>,
    pub(super) catalogue: Arc<Catalogue>,
    pub(super) literals: Vec<Name>,
    pub(super) variables: Vec<Name>,
    system: System,
    files: Vec<FileId>,
    library: Vec<FileId>,
    declarations: OnceLock<Declarations>,
    kept: FxHashSet<(Name, usize)>,
    uses: OnceLock<FxHashMap<SymbolId, Uses>>,
    pub(super) names: OnceLock<crate::maude::outline::Names>,
}

impl Model {
    pub(super) fn family(&self, symbol: SymbolId) -> Option<&Family> {
        self.catalogue.families.get(family_of(symbol)?)
    }

    pub(super) fn script(&self, file: FileId) -> &Script {
        &self.program.files[&file].script
    }

    /// Where a node of a passage stands, with its brackets.
    pub(super) fn span(&self, passage: &Passage, tree: &Tree, node: usize) -> Span {
        let (base, tokens) = (passage.body.start, &tree.nodes[node].outer);
        self.script(passage.location.file).span(base + tokens.start..base + tokens.end)
    }

    fn symbol_at(&self, signature: &Signature, tree: &Tree, node: usize) -> Option<SymbolId> {
        tree.operator(node).map(|operator| self.catalogue.symbol(&signature.operators[operator]))
    }

    fn is_judged(&self, symbol: SymbolId) -> bool {
        self.system.is_function(symbol) && !self.system.traits(symbol).fixed
    }
}

impl crate::Model for Model {
    fn language(&self) -> Language {
        Language::Maude
    }

    fn system(&self) -> &System {
        &self.system
    }

    fn errors(&self) -> &[Error] {
        &self.program.errors
    }

    fn files(&self) -> &[FileId] {
        &self.files
    }

    fn library(&self) -> &[FileId] {
        &self.library
    }

    fn entrance(&self, file: FileId) -> Option<Location> {
        self.program.files.get(&file)?.entrance
    }

    fn coverage(&self, file: FileId) -> Option<Coverage> {
        let mut coverage = Coverage::default();
        for passage in self.program.passages.iter().filter(|passage| passage.location.file == file)
        {
            match passage.content {
                Content::Read { role: Role::Statement(StatementKind::Equation { .. }), .. } => {
                    coverage.modelled += 1
                }
                Content::Unread {
                    kind: StatementKind::Equation { .. } | StatementKind::Broken,
                    ref words,
                } => coverage.opaque += usize::from(!words.is_empty()),
                Content::Unread {
                    kind: StatementKind::Unmodelled { defines: true },
                    ref words,
                } => {
                    let inside =
                        words.iter().filter(|word| matches!(&***word, "eq" | "ceq" | "cq")).count();
                    coverage.opaque += inside.max(usize::from(passage.unit.is_some()));
                }
                _ => {}
            }
        }
        Some(coverage)
    }

    fn is_kept(&self, argument: Argument) -> bool {
        let names = self.family(argument.function).into_iter().flat_map(|family| &family.names);
        names.into_iter().any(|name| self.kept.contains(&(name.clone(), argument.index + 1)))
    }

    fn name(&self, symbol: SymbolId) -> &str {
        let literal =
            || self.literals.get(family_of(symbol)?.checked_sub(self.catalogue.families.len())?);
        self.family(symbol)
            .map(|family| &family.operator().name)
            .or_else(literal)
            .map_or("…", |name| name)
    }

    fn counterpart(&self, other: &dyn crate::Model, function: SymbolId) -> Option<SymbolId> {
        let Location { file, span } = other.declaration(function)?;
        let script = &self.program.files.get(&file)?.script;
        let units = self.program.units.iter().filter(|placed| placed.file == file);
        let source = units.into_iter().find_map(|placed| {
            let number = placed
                .unit
                .operator_names()
                .position(|(_, name)| script.span(name.tokens.clone()) == span)?;
            Some(Source { unit: placed.id, number })
        });
        self.catalogue.number_of(source?).map(symbol_of)
    }

    fn sort_name(&self, sort: SortId) -> Option<&str> {
        self.catalogue.sort_names.get(sort.0 as usize).map(|name| &**name)
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(self)
    }

    fn location(&self, origin: Origin) -> Location {
        self.program.passages[origin.0 as usize].location
    }

    fn word_for(&self, origin: Origin) -> &'static str {
        let (Content::Read { role: Role::Statement(kind), .. } | Content::Unread { kind, .. }) =
            &self.program.passages[origin.0 as usize].content
        else {
            return "view";
        };
        match kind {
            StatementKind::Equation { .. } => "equation",
            StatementKind::Rule { .. } => "rule",
            StatementKind::Membership { .. } => "membership",
            StatementKind::Reduce | StatementKind::Rewrite | StatementKind::Search => "command",
            _ => "text",
        }
    }

    fn anchor(&self, argument: Argument) -> Option<Location> {
        let (file, declaration, name) = self.declared(argument.function)?;
        let sort = declaration.rank.arguments.get(argument.index)?;
        // A sort that several operators share would not tell which one is meant.
        let tokens = if declaration.names.len() == 1 { &sort.tokens } else { &name.tokens };
        Some(Location { file, span: self.script(file).span(tokens.clone()) })
    }

    fn patterns(&self, argument: Argument) -> Vec<Location> {
        let pattern = |origin: Origin| {
            let passage = &self.program.passages[origin.0 as usize];
            let (signature, sentence) = passage.written()?;
            self.symbol_at(signature, &sentence.tree, sentence.left)
                .filter(|&root| root == argument.function)?;
            let node = sentence.tree.children(sentence.left).nth(argument.index)?;
            Some(Location {
                file: passage.location.file,
                span: self.span(passage, &sentence.tree, node),
            })
        };
        self.system.of(argument.function).iter().filter_map(|rule| pattern(rule.origin)).collect()
    }

    fn arguments_at(&self, place: Location) -> Vec<(Argument, Span)> {
        let mut found = Vec::new();
        let near = |passage: &&Passage| {
            passage.location.file == place.file && passage.location.span.touches(place.span)
        };
        for passage in self.program.passages.iter().filter(near) {
            let Some((signature, sentence)) = passage.written() else { continue };
            for node in 0..sentence.tree.nodes.len() {
                let Some(function) = self.symbol_at(signature, &sentence.tree, node) else {
                    continue;
                };
                let spans = sentence
                    .tree
                    .children(node)
                    .map(|child| self.span(passage, &sentence.tree, child));
                found.extend(self.system.arguments(function).zip(spans));
            }
        }
        for (function, declaration, name) in self.declared_in(place.file) {
            let name = (declaration.names.len() > 1)
                .then(|| self.script(place.file).span(name.tokens.clone()));
            found.extend(self.system.arguments(function).zip(name.into_iter().cycle()));
            let spans = declaration
                .rank
                .arguments
                .iter()
                .map(|sort| self.script(place.file).span(sort.tokens.clone()));
            found.extend(self.system.arguments(function).zip(spans));
        }
        found.retain(|(argument, span)| {
            span.touches(place.span) && self.is_judged(argument.function)
        });
        found
    }

    fn subterm_at(&self, file: FileId, offset: usize) -> Option<Subterm> {
        let cursor = Span::at(offset);
        let is_near = |it: &&Passage| it.location.file == file && it.location.span.touches(cursor);
        let passage = self.program.passages.iter().find(is_near)?;
        let (signature, sentence) = passage.written()?;
        let tree = &sentence.tree;
        let touches = |&node: &usize| self.span(passage, tree, node).touches(cursor);
        let result = if passage.unit.is_some() { sentence.right } else { Some(sentence.left) };
        let (mut node, mut path) = (result.filter(touches)?, Vec::new());
        while let Some((index, child)) = tree.children(node).enumerate().find(|it| touches(&it.1)) {
            let is_plain = |&symbol: &SymbolId| {
                self.system.symbol(symbol).arity == tree.nodes[node].arity
                    && !matches!(tree.nodes[node].head, Head::Operator(_, Notation::Iterated(_)))
            };
            path.push(
                self.symbol_at(signature, tree, node).filter(is_plain).map(|it| it.argument(index)),
            );
            // Whatever decides a sort is read.
            path.extend(tree.nodes[child].retract.then_some(None));
            node = child;
        }
        Some(Subterm { span: self.span(passage, tree, node), path })
    }

    fn declaration(&self, symbol: SymbolId) -> Option<Location> {
        let (file, _, name) = self.declared(symbol)?;
        Some(Location { file, span: self.script(file).span(name.tokens.clone()) })
    }

    /// A file that uses an operator is loaded only together with the one that declares it.
    fn files_naming(&self, symbol: SymbolId) -> FxHashSet<FileId> {
        let sources = self.family(symbol).into_iter().flat_map(|family| &family.sources);
        let units: FxHashSet<_> = sources.map(|source| source.unit).collect();
        let declaring = self.program.units.iter().filter(|placed| units.contains(&placed.id));
        declaring.map(|placed| placed.file).filter(|file| self.files.contains(file)).collect()
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator::Interpreter(self)
    }

    /// A new name in prefix form, with brackets around its arguments, reads in only one way. That
    /// leaves renamings, views, overloads, copies and text with errors to go wrong.
    fn files_erased_in(&self, arguments: &OrderedSet<Argument>) -> Option<Vec<FileId>> {
        self.errors().is_empty().then_some(())?;
        let mut files = OrderedSet::default();
        for function in OrderedSet::from_iter(arguments.iter().map(|argument| argument.function)) {
            let uses = self.uses.get_or_init(|| self.find_uses()).get(&function);
            self.family(function).filter(|family| {
                family.sources.len() == 1 && !family.copied && uses.is_none_or(|uses| !uses.mapped)
            })?;
            files.insert(self.declaration(function)?.file);
            files.extend(uses.into_iter().flat_map(|uses| &uses.files));
        }
        Some(files.into_iter().collect())
    }

    fn erase<'a>(
        &self,
        terms: &Terms,
        arguments: &OrderedSet<Argument>,
        rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
    ) -> Result<Edits, Refusal> {
        crate::maude::erasure::erase(self, terms, arguments, rewriting)
    }
}
