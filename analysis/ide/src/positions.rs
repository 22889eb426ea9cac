//! Whether a subterm of a right side can affect the result.
//!
//! ```text
//! size(x) -> length(cons(square(x), nil))
//!                        ^ `square(x)` cannot affect the result: it ends up in field 1 of `cons`
//! ```

use languages::{FileId, Span, Subterm};
use redundancy::{Unread, unread};

use crate::narrator::Narrator;
use crate::program::Program;
use crate::prose::prose;
use crate::{ArgumentId, Block, Inline, Prose, Snapshot};

/// In characters.
const LONGEST_QUOTE: usize = 60;

impl Snapshot {
    /// `None` unless the subterm at the offset is shown to make no difference.
    pub(crate) fn redundant_position(
        &self,
        file: FileId,
        offset: usize,
    ) -> Option<(Span, Vec<Block>)> {
        let (number, Subterm { span, path }) = self.subterm_at(file, offset)?;
        let narrator = Narrator::new(self, number, file);
        let subject = prose![self.quote(file, span), " cannot affect the result: it "];
        let mut around =
            path.iter().flatten().map(|&argument| ArgumentId { program: number, argument });
        let is_redundant = |id: &ArgumentId| {
            narrator.program.verdicts.finding(id.argument).is_some()
                && self.argument(*id).claim.is_some()
        };
        if let Some(id) = around.rfind(is_redundant) {
            // The verdict says all of a subterm that is the whole argument.
            let lead = prose![subject, "stands inside ", narrator.argument(id.argument), "."];
            let lead = (path.last() != Some(&Some(id.argument))).then_some(Block::Paragraph(lead));
            return Some((span, lead.into_iter().chain(self.explain(id, file)).collect()));
        }

        let unread_in = |&number: &usize| {
            let Program { model, terms, verdicts, .. } = &*self.programs[number];
            unread(model.system(), verdicts, terms, &model.subterm_at(file, offset)?.path)
        };
        let Unread { holder, reader } = unread_in(&number)?;
        self.programs_of(file).iter().skip(1).try_for_each(|number| unread_in(number).map(drop))?;
        let (reader, name) = (narrator.name(reader), narrator.name(holder.function));
        let why = match narrator.program.model.system().is_function(holder.function) {
            true => prose![
                "goes to ",
                narrator.argument(holder),
                ", and from there only into parts that ",
                reader,
                " never reads."
            ],
            false => prose![
                format!("ends up in field {} of ", holder.index + 1),
                name,
                ", which ",
                reader,
                " never reads here."
            ],
        };
        let advice = prose!["Any other value of its sort could stand in its place."];
        Some((span, [prose![subject, why], advice].map(Block::Paragraph).into()))
    }

    /// What is known of the subterm of a right side at an offset, if there is one.
    pub fn explain_position(&self, file: FileId, offset: usize) -> Option<Vec<Block>> {
        if let Some((_, blocks)) = self.redundant_position(file, offset) {
            return Some(blocks);
        }
        let (number, Subterm { span, path }) = self.subterm_at(file, offset)?;
        let (narrator, system) =
            (Narrator::new(self, number, file), self.programs[number].model.system());
        let why = match path.iter().flatten().rfind(|step| system.is_function(step.function)) {
            Some(&argument) => {
                prose!["it goes to ", narrator.argument(argument), ", which may read it"]
            }
            None => prose!["no call around it is known to drop it"],
        };
        Some(vec![Block::Paragraph(prose![
            self.quote(file, span),
            " may affect the result: ",
            why,
            "."
        ])])
    }

    fn subterm_at(&self, file: FileId, offset: usize) -> Option<(usize, Subterm)> {
        let &number = self.programs_of(file).first()?;
        Some((number, self.programs[number].model.subterm_at(file, offset)?))
    }

    fn quote(&self, file: FileId, span: Span) -> Prose {
        let text = span.of(self.file(file).text());
        match text.chars().count() <= LONGEST_QUOTE && !text.contains(['\n', '\r']) {
            true => Inline::Code(text.to_owned()).into(),
            false => "This term".into(),
        }
    }
}
