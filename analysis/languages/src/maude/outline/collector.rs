//! Gathers what the text says about names, before it is known which of them are one entity.

use trs::OrderedSet;

use super::sequence::Sequence;
use crate::maude::program::Program;
use crate::maude::signature::Operator;
use crate::maude::signature::flat::Source;
use crate::maude::signature::kinds::Place;
use crate::maude::syntax::names::Name;
use crate::maude::syntax::{Script, Tokens};
use crate::outline::{Description, Role};
use crate::{FileId, Location, Span};

/// Units go by their numbers in the sequence. A sort or an operator has a key for each declaration,
/// and for each name that renamings give it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Unit(usize),
    Parameter(usize, Name),
    /// With the stem of its name: `List` for `List{X}`, and `Elt` for `X$Elt`.
    Sort(Source, Name),
    Operator(Source, Name),
    Variable(usize, Name),
    /// With its passage. In a view its sort changes from side to side, and does not count.
    OnTheFly(usize, Name, Option<Place>),
}

pub(super) struct Mention {
    pub location: Location,
    pub key: usize,
    pub role: Role,
    /// Which of the words of a mixfix name it is, unless it is the whole name.
    pub word: Option<usize>,
}

pub(super) struct Introduction {
    pub key: usize,
    pub location: Location,
    pub extent: Span,
    pub unit: Option<usize>,
    pub description: Description,
}

/// Text in which a name may mean anything.
pub(super) struct Unread {
    pub location: Location,
    pub unit: Option<usize>,
    pub words: Vec<Name>,
}

#[derive(Default)]
pub(super) struct Collected {
    pub keys: OrderedSet<Key>,
    pub mentions: Vec<Mention>,
    pub introductions: Vec<Introduction>,
    pub unread: Vec<Unread>,
    /// What a view maps for no other reason than that it has the same name on both sides.
    pub implied: Vec<(Key, usize)>,
    /// The units that name a module or a view which was not found, with that name.
    pub lacking: Vec<(usize, Location)>,
}

/// Stands in one file, and in one unit or with one current module.
pub(super) struct Collector<'a> {
    pub program: &'a Program,
    pub sequence: &'a Sequence,
    pub found: &'a mut Collected,
    pub file: FileId,
    pub script: &'a Script,
    pub unit: Option<usize>,
}

impl Key {
    pub fn of(operator: &Operator) -> Key {
        Key::Operator(operator.source(), operator.name.clone())
    }
}

impl<'a> Collector<'a> {
    pub fn new(
        (program, sequence): (&'a Program, &'a Sequence),
        found: &'a mut Collected,
        file: FileId,
        unit: Option<usize>,
    ) -> Self {
        Collector { program, sequence, found, file, script: &program.files[&file].script, unit }
    }

    pub fn locate(&self, span: Span) -> Location {
        Location { file: self.file, span }
    }

    pub fn mention(&mut self, span: Span, key: Key, role: Role) {
        self.mention_word(span, key, role, None);
    }

    pub fn mention_word(&mut self, span: Span, key: Key, role: Role, word: Option<usize>) {
        let (location, (key, _)) = (self.locate(span), self.found.keys.insert_full(key));
        self.found.mentions.push(Mention { location, key, role, word });
    }

    pub fn introduce(&mut self, span: Span, key: Key, extent: Span, description: Description) {
        self.mention(span, key.clone(), Role::Declaration);
        let (location, (key, _)) = (self.locate(span), self.found.keys.insert_full(key));
        let unit = self.unit;
        self.found.introductions.push(Introduction { key, location, extent, unit, description });
    }

    pub fn leave_unread(&mut self, tokens: Tokens, further: &[Name]) {
        let words = self.script.words(tokens.clone()).into_iter().map(Name::from);
        self.found.unread.push(Unread {
            location: self.locate(self.script.span(tokens)),
            unit: self.unit,
            words: words.chain(further.iter().cloned()).collect(),
        });
    }
}

pub(super) fn plainly(signature: String) -> Description {
    Description { signature, ..Description::default() }
}

/// `name : A B -> C`
pub(super) fn with_rank(
    name: &str,
    arguments: &[String],
    arrow: &str,
    result: &str,
) -> Description {
    let mut description = plainly(format!("{name} : "));
    for argument in arguments {
        let start = description.signature.len();
        description.parameters.push(start..start + argument.len());
        description.signature.extend([argument, " "]);
    }
    description.signature.extend([arrow, " ", result]);
    description
}
