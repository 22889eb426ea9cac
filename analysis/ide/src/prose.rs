//! Explanations as structured text. A name is never markup, so it shows literally wherever it goes.

use languages::{FileId, Language, Location, Printer};
use trs::{Argument, Origin, SymbolId, TermId, Terms};

use crate::Snapshot;
use crate::program::Program;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Paragraph(Prose),
    List(Vec<Prose>),
    Code(Language, Vec<String>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub Vec<Inline>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Inline {
    /// Our own words, never the user's.
    Words(String),
    /// The user's own words, as from a comment.
    Quote(String),
    Strong(&'static str),
    Code(String),
    Link(String, Location),
}

impl From<&str> for Prose {
    fn from(words: &str) -> Prose {
        words.to_owned().into()
    }
}

impl From<String> for Prose {
    fn from(words: String) -> Prose {
        Inline::Words(words).into()
    }
}

impl From<Inline> for Prose {
    fn from(inline: Inline) -> Prose {
        Prose(vec![inline])
    }
}

/// Joins words, code and other prose.
macro_rules! prose {
    ($($part:expr),* $(,)?) => {
        $crate::Prose([$($crate::Prose::from($part).0),*].concat())
    };
}
pub(crate) use prose;

impl std::fmt::Display for Prose {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|inline| match inline {
            Inline::Words(text) | Inline::Quote(text) | Inline::Link(text, _) => f.write_str(text),
            Inline::Strong(text) => f.write_str(text),
            Inline::Code(code) => write!(f, "`{code}`"),
        })
    }
}

impl Block {
    /// As plain text, with a blank line between blocks.
    pub fn plain(blocks: &[Block]) -> String {
        let plain = |block: &Block| match block {
            Block::Paragraph(prose) => prose.to_string(),
            Block::List(items) => {
                Vec::from_iter(items.iter().map(|item| format!("- {item}"))).join("\n")
            }
            Block::Code(_, lines) => {
                Vec::from_iter(lines.iter().map(|line| format!("    {line}"))).join("\n")
            }
        };
        Vec::from_iter(blocks.iter().map(plain)).join("\n\n")
    }
}

/// "a", "a and b", "a, b and c".
pub(crate) fn enumeration(items: Vec<Prose>) -> Prose {
    let last = items.len().saturating_sub(1);
    let separated = items.into_iter().enumerate().map(|(index, item)| match index {
        0 => item,
        _ if index == last => prose![" and ", item],
        _ => prose![", ", item],
    });
    Prose(separated.flat_map(|item| item.0).collect())
}

pub(crate) const LONGEST_TERM: usize = 120;

/// Ends in `…` after so many characters, if it has more.
pub(crate) fn shortened(text: &str, longest: usize) -> String {
    let end = text.char_indices().nth(longest);
    end.map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// Names the parts of one program, for a reader who has one file in front of them.
pub(crate) struct Narrator<'a> {
    pub snapshot: &'a Snapshot,
    pub program: &'a Program,
    pub printer: Printer<'a>,
    terms: &'a Terms,
    reader_at: FileId,
}

impl<'a> Narrator<'a> {
    pub fn new(snapshot: &'a Snapshot, program: usize, reader_at: FileId) -> Self {
        let program = &*snapshot.programs[program];
        Narrator {
            snapshot,
            program,
            printer: program.model.printer().at_most(LONGEST_TERM),
            terms: &program.terms,
            reader_at,
        }
    }

    /// Prints calls without these arguments from here on.
    pub fn without(&self, erased: &[Argument]) -> Narrator<'a> {
        Narrator { printer: self.printer.clone().without(erased.iter().copied()), ..*self }
    }

    /// For the terms of a later proof, whose arena has grown from the program's.
    pub fn with_terms<'b>(&self, terms: &'b Terms) -> Narrator<'b>
    where
        'a: 'b,
    {
        Narrator { printer: self.printer.clone(), terms, ..*self }
    }

    pub fn name(&self, symbol: SymbolId) -> Inline {
        Inline::Code(self.program.model.name(symbol).to_owned())
    }

    pub fn argument(&self, argument: Argument) -> Prose {
        prose![format!("argument {} of ", argument.index + 1), self.name(argument.function)]
    }

    pub fn term(&self, term: TermId) -> Inline {
        Inline::Code(self.printer.term(self.terms, term))
    }

    /// "line 4", or "lists.rec:4" in another file.
    pub fn line(&self, origin: Origin) -> Inline {
        self.place(self.program.model.location(origin))
    }

    /// "rule", or what the language says for that.
    pub fn noun(&self) -> &'static str {
        self.program.model.language().word_for_rule()
    }

    /// "rule at line 4", "membership at sets.maude:9".
    pub fn statement(&self, origin: Origin) -> Prose {
        prose![self.program.model.word_for(origin), " at ", self.line(origin)]
    }

    pub fn place(&self, location: Location) -> Inline {
        let file = self.snapshot.file(location.file);
        if file.is_built_in() {
            return Inline::Words("a line of the standard library".to_owned());
        }
        let (line, _) = file.line_and_column(location.span.start());
        let label = if location.file == self.reader_at {
            format!("line {line}")
        } else {
            format!("{}:{line}", file.name())
        };
        Inline::Link(label, location)
    }

    pub fn root_file(&self) -> Inline {
        Inline::Code(self.snapshot.file(self.program.root).name())
    }
}
