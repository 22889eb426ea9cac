//! What the text that is not modelled may do: statements that were not read, and reflection.
//!
//! ```text
//! red metaReduce(upModule('LENGTH, false), 'size['nil.List, '0.Zero]) .      calls size
//! ```

use std::sync::Arc;

use trs::{Opaque, OrderedSet, Origin, SymbolId};

use super::catalogue::Catalogue;
use super::lexicon::{Lexicon, unquoted};
use super::names::Name;
use super::passages::{Content, Passage};
use super::session::Program;
use super::signature::Signature;
use super::symbols::{ANYWHERE, Library, STATE, is_reflective, symbol_of};
use super::syntax::StatementKind;
use super::tree::Tree;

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
    let mut collector = Collector { program, catalogue, library, lexicon, found: Vec::new() };
    for (origin, passage) in (0..).map(Origin).zip(&program.passages) {
        match &passage.content {
            Content::Unread { words, .. } if words.is_empty() => {}
            Content::Unread { kind, words } => collector.unread(origin, *kind, words),
            _ if program.files[&passage.location.file].is_library => continue,
            Content::Read { signature, sentence, .. } => {
                collector.reflective_calls(origin, signature, &sentence.tree)
            }
        }
        if reflects || matches!(passage.content, Content::Unread { .. }) {
            collector.reflection(origin, passage);
        }
    }
    for (passage, signature) in &program.doubts {
        match signature {
            Some(signature) => collector.all_of(Origin(*passage as u32), signature),
            None => collector.everything(Origin(*passage as u32)),
        }
    }
    collector.found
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

    fn everything(&mut self, origin: Origin) {
        self.mention(origin, (0..self.catalogue.families.len()).collect());
    }

    /// The model checker and the metalevel start the rules on terms of their own choosing.
    fn reflective_calls(&mut self, origin: Origin, signature: &Signature, tree: &Tree) {
        let operators = (0..tree.nodes.len())
            .filter_map(|node| tree.operator(node))
            .map(|number| &signature.operators[number]);
        let mut built_ins = operators.filter(|operator| operator.hook().is_some());
        if built_ins.any(|operator| {
            is_reflective(&self.catalogue.families[self.catalogue.number(operator)])
        }) {
            self.found.push(Opaque {
                origin,
                defines: None,
                mentions: vec![STATE],
                observes: false,
            });
        }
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
                self.everything(origin);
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
