//! Names the parts of one program, for a reader who has one file in front of them.

use languages::{FileId, Location, Printer};
use trs::{Argument, Origin, SymbolId, TermId, Terms};

use crate::program::Program;
use crate::prose::{LONGEST_TERM, prose};
use crate::{Inline, Prose, Snapshot};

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
