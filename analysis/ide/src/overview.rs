//! All that is known of a function, for a hover on its name.
//!
//! ```text
//! first : Nat Nat -> Nat
//! - Argument 2 cannot affect any result: it is never looked at.
//! - Terminates: no call can lead back to itself.
//! ```

use languages::outline::{Kind, Occurrence};
use languages::{FileId, Model, Span};
use properties::{Confluence, Termination, prove_complete};
use redundancy::{Behaviour, Cause, Flaw, behaviour};
use trs::{Rules, SymbolId, Terms};

use crate::missing_cases::{GapSearch, listed};
use crate::narrator::Narrator;
use crate::overlaps::Search;
use crate::prose::{enumeration, prose};
use crate::{ArgumentId, Block, Inline, Prose, Snapshot};

const MOST_ARGUMENTS: usize = 16;
/// In bytes. A longer one would bury the other verdicts.
const LONGEST_WITNESS: usize = 200;
const MOST_STRANGERS: usize = 3;

fn introduction(model: &dyn Model, occurrence: Occurrence) -> Vec<Block> {
    let description = model.describe(occurrence.entity);
    let signature = Some(description.signature).filter(|it| !it.is_empty());
    let signature = signature.map(|it| Block::Code(model.language(), vec![it]));
    let comment = description.comment.map(|it| Block::Paragraph(Inline::Quote(it).into()));
    signature.into_iter().chain(comment).collect()
}

impl Snapshot {
    /// The signature and the comment of any name that has one.
    pub(crate) fn name_overview(&self, file: FileId, offset: usize) -> Option<(Span, Vec<Block>)> {
        let name = self.names_at(file, offset).next()?;
        let blocks = introduction(name.model, name.occurrence);
        let is_bare = matches!(&blocks[..], [Block::Code(_, it)] if it[0] == name.entity().name);
        (!blocks.is_empty() && !is_bare).then_some((name.occurrence.span, blocks))
    }

    pub(crate) fn function_overview(
        &self,
        file: FileId,
        offset: usize,
    ) -> Option<(Span, Vec<Block>)> {
        let (number, occurrence) = self.programs_of(file).iter().find_map(|&number| {
            Some((number, self.programs[number].model.index().occurrence_at(file, offset)?))
        })?;
        let narrator = Narrator::new(self, number, file);
        let (model, system) = (&*narrator.program.model, narrator.program.model.system());
        let entity =
            Some(model.index().entity(occurrence.entity)).filter(|it| it.kind == Kind::Function)?;
        let mut blocks = introduction(model, occurrence);
        let is_judged = |&it: &SymbolId| !system.of(it).is_empty() && !system.traits(it).fixed;
        if let Some(function) = entity.symbol.filter(is_judged) {
            let arguments = system.arguments(function).take(MOST_ARGUMENTS);
            let arguments = arguments.filter(|&it| narrator.program.verdicts.get(it).is_some());
            let verdict = |argument| self.verdict(ArgumentId { program: number, argument }, file);
            let verdicts = Vec::from_iter(arguments.map(verdict));
            blocks.extend((!verdicts.is_empty()).then_some(Block::List(verdicts)));
            blocks.extend(narrator.properties(function).map(Block::Paragraph));
        }
        (!blocks.is_empty()).then_some((occurrence.span, blocks))
    }

    fn verdict(&self, id: ArgumentId, reader_at: FileId) -> Prose {
        let info = self.argument(id);
        let verdict = match info.claim.map_or_else(|| Err(self.witness(id, reader_at)), Ok) {
            Ok(claim) => {
                let grounds = format!(": {} ({}).", claim.method.gist(), claim.guarantee_name());
                prose![Inline::Strong("cannot affect any result"), grounds]
            }
            Err(Ok(witness)) => {
                let [first, second] = witness.sentences();
                let calls = prose![first, " ", second];
                match calls.to_string().len() <= LONGEST_WITNESS {
                    true => prose!["is needed. ", calls],
                    false => prose!["is needed. Hover on it for two calls that show why."],
                }
            }
            Err(Err(why)) => prose!["may be needed: ", why, "."],
        };
        prose![format!("Argument {} ", info.index), verdict]
    }
}

impl Narrator<'_> {
    fn properties(&self, function: SymbolId) -> impl Iterator<Item = Prose> {
        let (system, mut terms) = (self.program.model.system(), (*self.program.terms).clone());
        let Behaviour { termination, confluence, strangers } =
            behaviour(system, &self.program.verdicts, &mut terms, function);
        let completeness = self.completeness(&mut terms, function);
        let (narrator, noun) = (self.with_terms(&terms), self.noun());
        let proviso = narrator.proviso(&strangers);
        let open = |(culprit, flaw): &(SymbolId, Flaw)| {
            prose!["not known; ", narrator.flaw(*culprit, flaw)]
        };

        let termination = termination.as_ref().map_or_else(open, |proof| {
            let why = match proof {
                Termination::NoCycle => "no call can lead back to itself",
                Termination::Subterm => "the recursion takes an argument apart",
                Termination::Interpretation => {
                    "the recursion makes a measure of the arguments smaller"
                }
            };
            prose!["yes, ", why, proviso.clone()]
        });
        let confluence = match &confluence {
            Ok(Confluence::Orthogonal) => {
                prose![format!("yes, no two {noun}s compete for a call"), proviso]
            }
            Ok(_) => prose![format!("yes, any {noun}s that overlap agree"), proviso],
            Err(flaw) => match Search::new(self.program).overlaps(function, &|| false).first() {
                Some(overlap) => prose!["no, ", self.overlap(overlap, None)],
                None => open(flaw),
            },
        };
        let completeness =
            completeness.unwrap_or_else(|cause| prose!["not known; ", narrator.cause(&cause)]);
        [("Terminates:", termination), ("Confluent:", confluence), ("Complete:", completeness)]
            .into_iter()
            .map(|(property, answer)| prose![Inline::Strong(property), " ", answer, "."])
    }

    /// Yes or no, or else why neither was shown.
    fn completeness(&self, terms: &mut Terms, function: SymbolId) -> Result<Prose, Cause> {
        let (system, noun) = (self.program.model.system(), self.noun());
        if let Some(origin) = system.opaque_definition(function) {
            return Err(Cause::Flaw(function, Flaw::Opaque(origin)));
        }
        let rules = system.of(function);
        let proof = prove_complete(system, terms, function, rules);
        let Some(why) = proof.err().filter(|_| system.coverage(function).is_none()) else {
            let proviso = if rules.iter().any(|rule| !rule.conditions.is_empty()) {
                ", if the terms in its conditions have values"
            } else if rules.iter().any(|rule| self.program.model.has_hidden_guard(rule.origin)) {
                ", if one of its guards always holds"
            } else {
                ""
            };
            return Ok(prose![format!(
                "yes, some {noun} applies to every call on values{proviso}"
            )]);
        };
        match &GapSearch::new(self.program).gaps(function)[..] {
            [] => Err(Cause::Incomplete(function, why)),
            gaps => Ok(prose![format!("no, there is no {noun} for "), listed(gaps)]),
        }
    }

    fn proviso(&self, strangers: &[SymbolId]) -> Prose {
        let named = strangers.iter().filter(|&&it| !self.program.model.is_construct(it));
        let names = Vec::from_iter(named.take(MOST_STRANGERS).map(|&it| self.name(it).into()));
        match (strangers, names.is_empty()) {
            ([], _) => Prose::default(),
            (_, true) => prose![", if the same holds of any function that it is handed"],
            (_, false) => prose![
                ", if the same holds of what it calls from elsewhere, such as ",
                enumeration(names)
            ],
        }
    }
}
