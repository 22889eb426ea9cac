//! What the text that is not modelled may do: statements that were not read, and reflection.
//!
//! ```text
//! red metaReduce(upModule('LENGTH, false), 'size['nil.List, '0.Zero]) .      calls size
//! ```

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{Opaque, OrderedSet, Origin, SymbolId};

use super::catalogue::Catalogue;
use super::lexicon::{Lexicon, unquoted};
use super::symbols::{ANYWHERE, Library, STATE, is_reflective, symbol_of};
use crate::maude::program::Program;
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::sentences::Sentence;
use crate::maude::sentences::tree::Tree;
use crate::maude::signature::Signature;
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Mapping, StatementKind};

/// These only run a module. Any other use of its name may look at its declarations.
const RUNNERS: [&str; 8] = [
    "metaReduce",
    "metaRewrite",
    "metaFrewrite",
    "metaApply",
    "metaXapply",
    "metaSearch",
    "metaNormalize",
    "metaMatch",
];

struct Collector<'a> {
    program: &'a Program,
    catalogue: &'a Catalogue,
    library: &'a Library,
    lexicon: &'a mut Lexicon,
    found: Vec<Opaque>,
}

pub(super) fn constructs(
    program: &Program,
    lexicon: &mut Lexicon,
    library: &Library,
) -> Vec<Opaque> {
    let catalogue = &*lexicon.catalogue.clone();
    let signatures = || program.units.iter().map(|placed| &placed.elaborated.signature);
    let reflects = signatures().any(|signature| signature.flat.incomplete)
        || catalogue.families.iter().any(|family| {
            matches!(
                family.operator().hook(),
                Some("MetaLevelOpSymbol" | "InterpreterManagerSymbol")
            )
        });
    let own = program.units.iter().filter(|placed| !library.units.contains(&placed.id));
    let renames_sorts = own
        .flat_map(|placed| &placed.unit.body.renamings)
        .any(|mapping| matches!(mapping, Mapping::Sort(..)));
    let mut collector = Collector { program, catalogue, library, lexicon, found: Vec::new() };
    for (origin, passage) in (0..).map(Origin).zip(&program.passages) {
        match &passage.content {
            Content::Unread { words, .. } if words.is_empty() => {}
            Content::Unread { kind, words } => collector.unread(origin, *kind, words),
            _ if program.is_library(passage.location.file) => continue,
            Content::Read { signature, sentence, role } => {
                collector.reflective_calls(origin, signature, &sentence.tree);
                if matches!(role, Role::Statement(StatementKind::Rule { .. })) {
                    collector.extra_variables(origin, signature, sentence);
                }
                let may_merge_sorts = renames_sorts || !signature.flat.parameters.is_empty();
                if let Role::Statement(kind) = *role
                    && may_merge_sorts
                    && !kind.is_command()
                    && has_namesakes(&sentence.tree)
                {
                    let words =
                        program.files[&passage.location.file].script.words(passage.body.clone());
                    collector.unread(origin, kind, &words.into_iter().map(Name::from).collect());
                }
            }
        }
        if reflects || matches!(passage.content, Content::Unread { .. }) {
            collector.reflection(origin, passage);
        }
    }
    for (passage, signature) in &program.doubts {
        match signature {
            Some(signature) => collector.all_of(Origin(*passage as u32), signature),
            None => collector.found.push(everything(catalogue, Origin(*passage as u32))),
        }
    }
    collector.found
}

/// Keeps every operator of the program as it is.
pub(super) fn everything(catalogue: &Catalogue, origin: Origin) -> Opaque {
    let mentions = (0..catalogue.families.len()).map(symbol_of).collect();
    Opaque { origin, defines: None, mentions, observes: true }
}

/// Whether two variables differ in nothing but their sorts. Where a view or a renaming makes those
/// one sort, they are one variable.
fn has_namesakes(tree: &Tree) -> bool {
    let mut places = FxHashMap::default();
    let mut variables = (0..tree.nodes.len()).filter_map(|node| tree.variable(node));
    variables.any(|(name, place)| *places.entry(name).or_insert(place) != place)
}

impl Collector<'_> {
    fn mention(&mut self, origin: Origin, families: OrderedSet<usize>) {
        if !families.is_empty() {
            self.found.push(Opaque {
                origin,
                defines: None,
                mentions: families.into_iter().map(symbol_of).collect(),
                observes: true,
            });
        }
    }

    /// The model checker and the metalevel start the rules on terms of their own choosing.
    fn reflective_calls(&mut self, origin: Origin, signature: &Signature, tree: &Tree) {
        let operators = tree.operators().map(|number| &signature.operators[number]);
        let mut built_ins = operators.filter(|operator| operator.hook().is_some());
        if built_ins.any(|operator| is_reflective(self.catalogue.family(operator))) {
            self.found.push(Opaque {
                origin,
                defines: None,
                mentions: vec![STATE],
                observes: false,
            });
        }
    }

    /// A strategy or the metalevel applies a rule only if it is given all of its extra variables,
    /// so even one in an unused argument decides whether it does.
    fn extra_variables(&mut self, origin: Origin, signature: &Signature, sentence: &Sentence) {
        if !sentence.nonexec && !sentence.symbolic {
            return;
        }
        let (tree, extra) = (&sentence.tree, BTreeSet::from_iter(sentence.unbound_variables()));
        let calls =
            (0..tree.nodes.len()).filter(|&it| extra.range(tree.subtree(it)).next().is_some());
        let operators = calls.filter_map(|node| tree.operator(node));
        self.mention(
            origin,
            operators.map(|it| self.catalogue.number(&signature.operators[it])).collect(),
        );
    }

    fn all_of(&mut self, origin: Origin, signature: &Signature) {
        self.mention(
            origin,
            signature.operators.iter().map(|operator| self.catalogue.number(operator)).collect(),
        );
    }

    fn unread(&mut self, origin: Origin, kind: StatementKind, words: &Arc<[Name]>) {
        let mentioned = match kind {
            StatementKind::Attribute => self.lexicon.mentioned_in_attribute(words),
            _ => self.lexicon.mentioned(words),
        };
        let mentions: Vec<SymbolId> = mentioned.into_iter().map(symbol_of).collect();
        let left = &words[..words.iter().position(|word| &**word == "=").unwrap_or(words.len())];
        let defined = match kind {
            StatementKind::Unmodelled { defines: true } => self.lexicon.mentioned(words),
            StatementKind::Equation { .. } | StatementKind::Broken => self.lexicon.roots(left),
            _ => OrderedSet::default(),
        };
        let (defines, reaches) = match kind {
            StatementKind::Membership { .. } => (Some(ANYWHERE), Vec::new()),
            StatementKind::Attribute | StatementKind::Broken => (None, Vec::new()),
            // Even a reduction may start the rules, through the metalevel.
            _ => (None, vec![STATE]),
        };
        self.found.push(Opaque { origin, defines, mentions: reaches, observes: false });
        // Half-typed text is far more likely to use the library than to extend it.
        let is_own = |family: &usize| {
            !self.library.units.contains(&self.catalogue.families[*family].sources[0].unit)
        };
        for family in defined
            .into_iter()
            .filter(|family| matches!(kind, StatementKind::Equation { .. }) || is_own(family))
        {
            self.found.push(Opaque {
                origin,
                defines: Some(symbol_of(family)),
                mentions: Vec::new(),
                observes: false,
            });
        }
        self.found.push(Opaque { origin, defines: None, mentions, observes: true });
    }

    fn reflection(&mut self, origin: Origin, passage: &Passage) {
        let program = self.program;
        let script = &program.files[&passage.location.file].script;
        let text = script.source(passage.body.clone());
        if !text.contains('\'') && !text.contains('"') {
            return;
        }
        let words = script.words(passage.body.clone());
        self.mention(origin, words.iter().flat_map(|word| self.lexicon.quoted(word)).collect());
        for (at, name) in
            words.iter().enumerate().filter_map(|(at, word)| Some((at, unquoted(word)?)))
        {
            if program.outdated.contains(name) {
                self.found.push(everything(self.catalogue, origin));
            }
            let is_run = matches!(words[..at], [.., runner, "(", "upModule", "("] | [.., runner, "(", "["] if RUNNERS.contains(&runner));
            let modules =
                program.units.iter().filter(|placed| *placed.unit.name.name == *name && !is_run);
            modules
                .filter(|placed| !self.library.units.contains(&placed.id))
                .for_each(|placed| self.all_of(origin, &placed.elaborated.signature));
        }
    }
}
