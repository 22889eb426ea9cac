//! The map between a Maude program and its text.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Argument, OrderedSet, Origin, Rule, Rules, SortId, SymbolId, System, Terms};

use super::catalogue::{Catalogue, Family};
use super::flat::Source;
use super::lexicon::Lexicon;
use super::lowering::{Lowered, lower};
use super::memory::{Memory, fingerprint};
use super::names::{Name, operator_name};
use super::passages::{Content, Passage, Role};
use super::session::{self, Placed, Program};
use super::signature::Signature;
use super::symbols::{family_of, symbol_of};
use super::syntax::{OperatorDeclaration, Script, StatementKind, Word};
use super::tree::{Head, Notation, Tree};
use crate::keeps::{Keep, keeps};
use crate::{
    Coverage, Edits, Error, Evaluator, FileId, Language, Location, Parse, Printer, Refusal,
    Rewriting, Sources, Span, Subterm,
};

#[derive(Default)]
pub(crate) struct Lowering {
    memory: Arc<Memory>,
    /// With a fingerprint of the signatures that it is of.
    lexicon: Option<(u128, Lexicon)>,
    /// Those of the latest version, in the order of their origins.
    rules: Vec<Arc<Rule>>,
}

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
    pub(super) names: OnceLock<super::outline::Names>,
}

/// For each family, the unit that first declares it, with the numbers of that declaration and name.
type Declarations = FxHashMap<usize, (Arc<Placed>, usize, usize)>;

/// Where an operator is called.
#[derive(Default)]
struct Uses {
    files: OrderedSet<FileId>,
    /// A renaming or a view names it.
    mapped: bool,
}

impl Lowering {
    pub fn statements_read(&self) -> usize {
        self.memory.statements_read
    }

    pub fn units_met(&self) -> usize {
        self.memory.units_met()
    }

    pub fn update(
        &mut self,
        terms: &mut Terms,
        root: FileId,
        parse: Arc<Parse>,
        sources: &mut dyn Sources,
    ) -> Model {
        let mut program = session::run(root, parse, sources, &self.memory);
        self.memory = Arc::new(std::mem::take(&mut program.memory));
        let signatures = program.signatures();
        let print =
            fingerprint(Vec::from_iter(signatures.iter().map(|signature| signature.fingerprint)));
        self.lexicon.take_if(|(earlier, _)| *earlier != print);
        let new = || (print, Lexicon::new(Arc::new(Catalogue::new(&signatures))));
        let (_, lexicon) = self.lexicon.get_or_insert_with(new);
        let Lowered { parts, literals, variables } = lower(&program, lexicon, &self.rules, terms);
        self.rules.clone_from(&parts.rules);
        self.rules.sort_by_key(|rule| rule.origin.0);

        let (library, files): (Vec<FileId>, _) = program
            .files
            .keys()
            .partition(|&&file| file != root && program.files[&file].is_library);
        let scripts = files.iter().map(|file| &*program.files[file].script);
        let kept = scripts
            .flat_map(|script| script.keeps().map(|(name, keep)| (name, keep.index.value)))
            .collect();
        let (memory, catalogue, system) =
            (self.memory.clone(), lexicon.catalogue.clone(), System::new(terms, parts));
        Model {
            program,
            memory,
            catalogue,
            literals,
            variables,
            system,
            files,
            library,
            declarations: OnceLock::new(),
            kept,
            uses: OnceLock::new(),
            names: OnceLock::new(),
        }
    }
}

impl Program {
    pub(super) fn signatures(&self) -> Vec<&Arc<Signature>> {
        let elaborated = self.units.iter().map(|placed| &placed.elaborated);
        elaborated.flat_map(|unit| unit.theory.iter().chain([&unit.signature])).collect()
    }
}

impl Script {
    /// Each with the operator that it names.
    pub(super) fn keeps(&self) -> impl Iterator<Item = (Name, Keep)> {
        let keeps = self.lexed.comments.iter().flat_map(|&comment| keeps(&self.text, comment));
        keeps.map(|keep| (operator_name([keep.name.of(&self.text)]), keep))
    }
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

    fn find_declarations(&self) -> Declarations {
        let mut declarations = Declarations::default();
        for placed in &self.program.units {
            let operators = placed.unit.body.operators.iter().enumerate();
            let names = operators.flat_map(|(at, declaration)| {
                (0..declaration.names.len()).map(move |name| (at, name))
            });
            for (number, (at, name)) in names.enumerate() {
                if let Some(family) = self.catalogue.number_of(Source { unit: placed.id, number }) {
                    declarations.entry(family).or_insert_with(|| (placed.clone(), at, name));
                }
            }
        }
        declarations
    }

    fn declared(&self, symbol: SymbolId) -> Option<(FileId, &OperatorDeclaration, &Word)> {
        let (placed, at, name) =
            self.declarations.get_or_init(|| self.find_declarations()).get(&family_of(symbol)?)?;
        let declaration = &placed.unit.body.operators[*at];
        Some((placed.file, declaration, &declaration.names[*name]))
    }

    fn symbol_at(&self, signature: &Signature, tree: &Tree, node: usize) -> Option<SymbolId> {
        tree.operator(node)
            .map(|operator| symbol_of(self.catalogue.number(&signature.operators[operator])))
    }

    fn find_uses(&self) -> FxHashMap<SymbolId, Uses> {
        let mut all: FxHashMap<SymbolId, Uses> = FxHashMap::default();
        for passage in &self.program.passages {
            let Content::Read { signature, sentence, role } = &passage.content else { continue };
            for symbol in (0..sentence.tree.nodes.len())
                .filter_map(|node| self.symbol_at(signature, &sentence.tree, node))
            {
                let uses = all.entry(symbol).or_default();
                uses.files.insert(passage.location.file);
                uses.mapped |= matches!(role, Role::Link(_));
            }
        }
        let renamed = self.program.units.iter().flat_map(|placed| &placed.elaborated.renamed);
        for family in renamed.filter_map(|(_, source)| self.catalogue.number_of(*source)) {
            all.entry(symbol_of(family)).or_default().mapped = true;
        }
        all
    }

    fn is_judged(&self, symbol: SymbolId) -> bool {
        self.system.is_function(symbol) && !self.system.traits(symbol).fixed
    }

    /// Each operator that a file declares, with the declaration.
    fn declared_in(
        &self,
        file: FileId,
    ) -> impl Iterator<Item = (SymbolId, &OperatorDeclaration, &Word)> {
        let units = self.program.units.iter().filter(move |placed| placed.file == file);
        units.flat_map(|placed| {
            placed.unit.operator_names().enumerate().filter_map(|(number, (declaration, name))| {
                Some((
                    symbol_of(self.catalogue.number_of(Source { unit: placed.id, number })?),
                    declaration,
                    name,
                ))
            })
        })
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
    /// leaves renamings, views and overloads to go wrong.
    fn files_erased_in(&self, arguments: &OrderedSet<Argument>) -> Option<Vec<FileId>> {
        let mut files = OrderedSet::default();
        for function in OrderedSet::from_iter(arguments.iter().map(|argument| argument.function)) {
            let uses = self.uses.get_or_init(|| self.find_uses()).get(&function);
            self.family(function).filter(|family| {
                family.sources.len() == 1 && uses.is_none_or(|uses| !uses.mapped)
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
        super::erasure::erase(self, terms, arguments, rewriting)
    }
}
