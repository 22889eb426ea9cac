//! What the text that is not modelled may do: statements that were not read, and reflection.
//!
//! ```text
//! red metaReduce(upModule('LENGTH, false), 'size['nil.List, '0.Zero]) .      calls size
//! ```

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Opaque, OrderedSet, Origin, SymbolId};

use super::catalogue::Catalogue;
use super::names::{HOLE, Name, operator_name, pieces};
use super::passages::{Content, Passage};
use super::session::Program;
use super::signature::Signature;
use super::symbols::{ANYWHERE, Library, STATE, symbol_of};
use super::syntax::StatementKind;

/// These only run a module. Any other use of its name may look at its declarations.
const RUNNERS: [&str; 9] = [
    "metaReduce",
    "metaRewrite",
    "metaFrewrite",
    "metaApply",
    "metaXapply",
    "metaSearch",
    "metaSearchPath",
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

    /// The families that a quoted identifier or a string can name.
    fn quoted(&self, token: &str) -> Vec<usize> {
        let Some(text) =
            token.strip_prefix('\'').or_else(|| token.strip_prefix('"')?.strip_suffix('"'))
        else {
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
    let mut doubted = FxHashSet::default();
    for (origin, passage) in (0..).map(Origin).zip(&program.passages) {
        if let Content::Unread { kind, words } = &passage.content {
            collector.unread(origin, *kind, words);
        }
        if !program.files[&passage.location.file].is_library {
            if reflects || matches!(passage.content, Content::Unread { .. }) {
                collector.reflection(origin, passage);
            }
            // Its text has to serve two definitions of what it imports.
            let again = program.units.iter().filter(|placed| placed.again);
            for placed in again.filter(|placed| doubted.insert(placed.id)) {
                program
                    .units
                    .iter()
                    .filter(|other| other.id == placed.id)
                    .for_each(|other| collector.all_of(origin, &other.elaborated.signature));
            }
        }
    }
    if let Some(missing) = program.missing {
        collector.mention(Origin(missing as u32), (0..catalogue.families.len()).collect());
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
            StatementKind::Equation { .. } | StatementKind::Broken => {
                self.lexicon.mentioned(head(left))
            }
            _ => OrderedSet::default(),
        };
        let (defines, reaches) = match kind {
            StatementKind::Membership { .. } => (Some(ANYWHERE), Vec::new()),
            StatementKind::Equation { .. }
            | StatementKind::Reduce
            | StatementKind::Attribute
            | StatementKind::Broken => (None, Vec::new()),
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
            words.iter().enumerate().filter_map(|(at, word)| Some((at, word.strip_prefix('\'')?)))
        {
            let is_run = matches!(words[..at], [.., runner, "(", "upModule", "("] | [.., runner, "(", "["] if RUNNERS.contains(&runner));
            let modules =
                program.units.iter().filter(|placed| *placed.unit.name.name == *name && !is_run);
            modules
                .filter(|placed| !self.library.units.contains(&placed.id))
                .for_each(|placed| self.all_of(origin, &placed.elaborated.signature));
        }
    }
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
