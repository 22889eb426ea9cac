//! What the text that is not modelled may do: statements that were not read, and reflection.
//!
//! ```text
//! red metaReduce(upModule('LENGTH, false), 'size['nil.List, '0.Zero]) .      calls size
//! ```

use rustc_hash::FxHashMap;
use trs::{Opaque, OrderedSet, Origin, SymbolId};

use super::catalogue::Catalogue;
use super::names::{HOLE, Name, operator_name, pieces};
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

/// Finds operators by their words.
struct Lexicon<'a> {
    catalogue: &'a Catalogue,
    /// Each name with its family, under its first word.
    names: FxHashMap<&'a str, Vec<(Vec<&'a str>, usize)>>,
}

impl<'a> Lexicon<'a> {
    fn new(catalogue: &'a Catalogue) -> Self {
        let mut names: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (number, family) in catalogue.families.iter().enumerate() {
            for name in &family.names {
                let words = Vec::from_iter(pieces(name).into_iter().filter(|&piece| piece != HOLE));
                names
                    .entry(words.first().copied().unwrap_or_default())
                    .or_default()
                    .push((words, number));
            }
        }
        Lexicon { catalogue, names }
    }

    /// The families with a name whose words are all among those of the tokens.
    fn mentioned(&self, tokens: &[Name]) -> OrderedSet<usize> {
        let words: OrderedSet<&str> = tokens
            .iter()
            .flat_map(|token| [&**token, token.rsplit_once('^').map_or("", |(name, _)| name)])
            .flat_map(pieces)
            .collect();
        let candidates =
            words.iter().chain(&[""]).filter_map(|word| self.names.get(word)).flatten();
        candidates
            .filter(|(needed, _)| needed.iter().all(|word| words.contains(word)))
            .map(|(_, family)| *family)
            .collect()
    }

    /// The families that can be at the root of a left side.
    fn roots(&self, left: &[Name]) -> OrderedSet<usize> {
        let head = head(left);
        let mut roots = self.mentioned(head);
        let families = &self.catalogue.families;
        // Juxtaposition has no words, but `f(x)` is none unless `f` can be a term by itself.
        if let [name] = head {
            let is_named = |&family: &usize| families[family].names.contains(name);
            let mut named = roots.iter().filter(|family| is_named(family)).peekable();
            if named.peek().is_some() && named.all(|&n| !families[n].operator().domain.is_empty()) {
                let has_words = |name: &Name| pieces(name).iter().any(|&piece| piece != HOLE);
                roots.retain(|family| {
                    is_named(family) || families[*family].names.iter().any(has_words)
                });
            }
        }
        roots
    }

    /// The families that a quoted identifier or a string can name.
    fn quoted(&self, token: &str) -> Vec<usize> {
        let Some(text) = unquoted(token) else {
            return Vec::new();
        };
        let shortened =
            ['.', '^'].into_iter().filter_map(|mark| text.rsplit_once(mark)).map(|(name, _)| name);
        let named = |name: Name| {
            let first = pieces(&name).into_iter().find(|&piece| piece != HOLE).unwrap_or_default();
            let families = self.names.get(first).into_iter().flatten().map(|(_, family)| *family);
            Vec::from_iter(
                families.filter(|&family| self.catalogue.families[family].names.contains(&name)),
            )
        };
        shortened.chain([text]).flat_map(|text| named(operator_name([text]))).collect()
    }
}

struct Collector<'a> {
    program: &'a Program,
    catalogue: &'a Catalogue,
    library: &'a Library,
    lexicon: Lexicon<'a>,
    found: Vec<Opaque>,
}

pub(super) fn constructs(
    program: &Program,
    catalogue: &Catalogue,
    library: &Library,
) -> Vec<Opaque> {
    let signatures = || program.units.iter().map(|placed| &placed.elaborated.signature);
    let reflects = signatures().any(|signature| signature.flat.incomplete)
        || catalogue.families.iter().any(|family| {
            matches!(
                family.operator().hook(),
                Some("MetaLevelOpSymbol" | "InterpreterManagerSymbol")
            )
        });
    let mut collector = Collector {
        program,
        catalogue,
        library,
        lexicon: Lexicon::new(catalogue),
        found: Vec::new(),
    };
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

    fn unread(&mut self, origin: Origin, kind: StatementKind, words: &[Name]) {
        let mentions: Vec<SymbolId> =
            self.lexicon.mentioned(words).into_iter().map(symbol_of).collect();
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
        let words = program.files[&passage.location.file].script.words(passage.body.clone());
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

fn unquoted(token: &str) -> Option<&str> {
    token.strip_prefix('\'').or_else(|| token.strip_prefix('"')?.strip_suffix('"'))
}

/// The name of a left side that is plainly one call in prefix form, or else all of it.
fn head(left: &[Name]) -> &[Name] {
    let left = match left {
        [open, _, close, colon, rest @ ..] if [&**open, &**close, &**colon] == ["[", "]", ":"] => {
            rest
        }
        _ => left,
    };
    let mut depth = 0;
    let mut inside = |word: &Name| {
        depth += isize::from(&**word == "(") - isize::from(&**word == ")");
        depth > 0
    };
    match left {
        [_, within @ .., _] if !within.is_empty() && within.iter().all(&mut inside) => &left[..1],
        _ => left,
    }
}
