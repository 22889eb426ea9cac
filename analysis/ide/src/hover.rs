//! Why an argument is redundant or needed, or why neither is known.
//!
//! ```text
//! first(x, y) -> x
//!          ^ Argument 2 of `first` cannot affect any result: no rule looks at it or uses it.
//! ```

use languages::{FileId, Location, Span};
use redundancy::Mode;
use trs::{OrderedSet, SortId, SymbolId};

use crate::arguments::Judgement;
use crate::narrator::Narrator;
use crate::prose::prose;
use crate::{ArgumentId, ArgumentInfo, Block, Fixer, Inline, Prose, Snapshot};

impl Snapshot {
    /// Explains the innermost redundant argument around the cursor, or else the function that it
    /// is on, or else the innermost argument, or else any other name.
    pub fn hover(&self, file: FileId, offset: usize) -> Option<(Span, Vec<Block>)> {
        if let Some(found) = self.redundant_position(file, offset) {
            return Some(found);
        }
        let around = self.arguments_at(Location { file, span: Span::at(offset) });
        let explain = |(info, span): &(ArgumentInfo, Span)| (*span, self.explain(info.id, file));
        (around.iter().find(|(info, _)| info.claim.is_some()).map(explain))
            .or_else(|| self.function_overview(file, offset))
            .or_else(|| around.first().map(explain))
            .or_else(|| self.name_overview(file, offset))
    }

    /// For a reader of the file `reader_at`.
    pub fn explain(&self, id: ArgumentId, reader_at: FileId) -> Vec<Block> {
        let info = self.argument(id);
        let subject =
            prose![format!("Argument {} of ", info.index), Inline::Code(info.function.clone())];
        let mut blocks = match self.judge(id) {
            (id, Judgement::Redundant(finding)) => {
                Narrator::new(self, id.program, reader_at).proof(subject, id.argument, finding)
            }
            _ => match self.witness(id, reader_at) {
                Ok(witness) => {
                    let module = witness.module.clone().map(|it| prose![" in ", Inline::Code(it)]);
                    let claim =
                        " is needed: two terms that differ only in it have different results";
                    vec![
                        Block::Paragraph(prose![subject, claim, module.unwrap_or_default(), "."]),
                        Block::List(witness.sentences().into()),
                    ]
                }
                Err(why) => vec![Block::Paragraph(prose![subject, " may be needed: ", why, "."])],
            },
        };
        blocks.extend(self.remarks_on_semantics(id, reader_at));
        if info.claim.is_some() && info.kept {
            let comment = Inline::Code("redarg: keep".to_owned());
            blocks.push(Block::Paragraph(prose!["A comment ", comment, " silences this finding."]));
        } else if info.claim.is_some()
            && let Err(why) = Fixer::new(self, reader_at).has_fix(id, Mode::Reduced)
        {
            blocks.push(Block::Paragraph(prose![Inline::Strong("No fix:"), " ", why, "."]));
        }
        blocks.push(Block::Paragraph(
            Narrator::new(self, id.program, reader_at).signature(id.argument.function),
        ));
        blocks
    }

    /// Why an argument is not known to be redundant, as a clause. Empty if it is.
    pub fn reason(&self, id: ArgumentId, reader_at: FileId) -> Prose {
        let (judged, judgement) = self.judge(id);
        let narrator = Narrator::new(self, judged.program, reader_at);
        match judgement {
            Judgement::Redundant(_) => Prose::default(),
            Judgement::Unknown(reason) if judged == id => narrator.reason(judged.argument, reason),
            Judgement::Unknown(reason) => {
                prose![
                    "as part of ",
                    narrator.root_file(),
                    ", ",
                    narrator.reason(judged.argument, reason)
                ]
            }
            Judgement::Absent => {
                prose![
                    narrator.root_file(),
                    " shares its code, and cannot be read or does not define it"
                ]
            }
        }
    }
}

impl Narrator<'_> {
    /// An inferred sort goes by its constructors, and a type parameter by a letter.
    fn signature(&self, function: SymbolId) -> Prose {
        const MOST_CONSTRUCTORS: usize = 4;
        let model = &self.program.model;
        if let Some((is_declared, signature)) = model.signature(function) {
            return prose![
                if is_declared { "Type: " } else { "Inferred type: " },
                Inline::Code(signature)
            ];
        }
        let profile = model.system().profile(function);
        let mut parameters = OrderedSet::default();
        let mut describe = |&id: &SortId| {
            let sort = model.system().sort(id);
            match model.sort_name(id) {
                Some(name) => name.to_owned(),
                None if sort.parameter => {
                    let (number, _) = parameters.insert_full(id);
                    ('α'..='ρ').nth(number).map_or_else(|| format!("α{number}"), String::from)
                }
                None => {
                    let names =
                        sort.constructors.iter().take(MOST_CONSTRUCTORS).map(|&c| model.name(c));
                    let more = (sort.constructors.len() > MOST_CONSTRUCTORS).then_some("…");
                    format!("{{{}}}", Vec::from_iter(names.chain(more)).join(", "))
                }
            }
        };
        let arguments = Vec::from_iter(profile.arguments.iter().map(&mut describe)).join(" ");
        let signature =
            format!("{} : {arguments} -> {}", model.name(function), describe(&profile.result));
        let label =
            if model.sort_name(profile.result).is_some() { "Sorts: " } else { "Inferred sorts: " };
        prose![label, Inline::Code(signature)]
    }
}
