//! The arguments of a file's functions, each with its verdict.
//!
//! A function in a fragment belongs to every program that includes it, and gets the weakest of
//! their verdicts.

use languages::{FileId, Location};
use redundancy::{Finding, Reason, Verdict};
use trs::{Argument, OrderedMap, Rules};

use crate::program::Program;
use crate::{Claim, Snapshot};

/// Valid in the snapshot that it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ArgumentId {
    pub(crate) program: usize,
    pub(crate) argument: Argument,
}

#[derive(Clone, Debug)]
pub struct ArgumentInfo {
    pub id: ArgumentId,
    pub function: String,
    /// From 1.
    pub index: usize,
    pub location: Location,
    /// `None` unless the argument is redundant.
    pub claim: Option<Claim>,
    /// A comment `redarg: keep` silences it.
    pub kept: bool,
    /// Code outside the workspace may call its function, and an erasure would break that.
    pub exported: bool,
}

impl ArgumentInfo {
    /// Whether it is redundant and not silenced.
    pub fn is_finding(&self) -> bool {
        self.claim.is_some() && !self.kept
    }

    /// The one-line message of a finding.
    pub fn headline(&self) -> String {
        let assumes = self.claim.map(Claim::assumes).unwrap_or_default().join(" and ");
        let proviso = if assumes.is_empty() { assumes } else { format!(", assuming {assumes}") };
        format!("Argument {} of `{}` cannot affect any result{proviso}", self.index, self.function)
    }
}

/// The verdict on an argument in the program where it is weakest.
pub(crate) enum Judgement<'a> {
    Redundant(&'a Finding),
    Unknown(&'a Reason),
    /// The program cannot be read, or has no rules for the function.
    Absent,
}

impl Snapshot {
    /// The arguments that are reported in a file, or that its programs have reported elsewhere
    /// while the file has a rule for them or includes them. In the order of the text.
    pub fn arguments(&self, file: FileId) -> Vec<ArgumentInfo> {
        self.collect_arguments(file, |_| true)
    }

    /// Those of `arguments` that are redundant and not silenced.
    pub fn findings(&self, file: FileId) -> Vec<ArgumentInfo> {
        let mut findings =
            self.collect_arguments(file, |verdict| matches!(verdict, Verdict::Redundant(_)));
        findings.retain(ArgumentInfo::is_finding);
        findings
    }

    fn collect_arguments(&self, file: FileId, wanted: fn(&Verdict) -> bool) -> Vec<ArgumentInfo> {
        let mut found = OrderedMap::default();
        for &number in self.programs_of(file) {
            let program = &self.programs[number];
            for (argument, _) in program.verdicts.iter().filter(|(_, verdict)| wanted(verdict)) {
                let places = program
                    .model
                    .anchor(argument)
                    .into_iter()
                    .chain(program.model.patterns(argument));
                if program.root == file || places.into_iter().any(|place| place.file == file) {
                    let info = self.argument(ArgumentId { program: number, argument });
                    found.entry((info.location, info.index)).or_insert(info);
                }
            }
        }
        let mut found: Vec<ArgumentInfo> = found.into_values().collect();
        found.sort_by_key(|info| {
            let Location { file: place, span } = info.location;
            (place != file, &self.file(place).path, span)
        });
        found
    }

    pub fn argument(&self, id: ArgumentId) -> ArgumentInfo {
        let model = &self.programs[id.program].model;
        let claim = match self.judge(id).1 {
            Judgement::Redundant(finding) => Some(Claim::of(finding)),
            _ => None,
        };
        let mut everywhere = self.peers(id).into_iter().filter_map(|(_, peer)| peer).chain([id]);
        ArgumentInfo {
            id,
            function: model.name(id.argument.function).to_owned(),
            index: id.argument.index + 1,
            location: model.anchor(id.argument).expect("a function has a rule"),
            claim,
            exported: model.is_exported(id.argument.function),
            kept: everywhere.any(|id| self.programs[id.program].model.is_kept(id.argument)),
        }
    }

    /// The first argument with this function's name and this index, from 1, that passes a test.
    pub fn argument_named(
        &self,
        file: FileId,
        function: &str,
        index: usize,
        wanted: impl Fn(&ArgumentInfo) -> bool,
    ) -> Option<ArgumentInfo> {
        self.programs_of(file).iter().find_map(|&program| {
            let Program { model, verdicts, .. } = &*self.programs[program];
            let named = verdicts
                .iter()
                .filter(|(a, _)| a.index + 1 == index && model.name(a.function) == function);
            named.map(|(argument, _)| self.argument(ArgumentId { program, argument })).find(&wanted)
        })
    }

    /// The other programs that share a file which names the function, and the same argument there.
    pub(crate) fn peers(&self, id: ArgumentId) -> Vec<(usize, Option<ArgumentId>)> {
        let model = &self.programs[id.program].model;
        if model.files().iter().all(|&file| self.programs_of(file).len() == 1) {
            return Vec::new();
        }
        let shared = model.files_naming(id.argument.function);
        let mut numbers: Vec<usize> =
            shared.iter().flat_map(|&file| self.programs_of(file)).copied().collect();
        numbers.sort_unstable();
        numbers.dedup();
        let peer = |program: usize| {
            let function =
                self.programs[program].model.counterpart(&**model, id.argument.function)?;
            let argument = function.argument(id.argument.index);
            self.programs[program].verdicts.get(argument).map(|_| ArgumentId { program, argument })
        };
        numbers
            .into_iter()
            .filter(|&number| number != id.program)
            .map(|number| (number, peer(number)))
            .collect()
    }

    /// With the argument in the program that the judgement comes from. For `Absent`, only that
    /// program's number is meaningful.
    pub(crate) fn judge(&self, id: ArgumentId) -> (ArgumentId, Judgement<'_>) {
        let mut weakest: Option<(ArgumentId, &Finding)> = None;
        for (program, peer) in std::iter::once((id.program, Some(id))).chain(self.peers(id)) {
            match peer
                .and_then(|peer| Some((peer, self.programs[program].verdicts.get(peer.argument)?)))
            {
                None => return (ArgumentId { program, ..id }, Judgement::Absent),
                Some((peer, Verdict::Unknown(reason))) => {
                    return (peer, Judgement::Unknown(reason));
                }
                Some((peer, Verdict::Redundant(finding))) => {
                    if weakest.is_none_or(|(_, so_far)| finding.guarantee > so_far.guarantee) {
                        weakest = Some((peer, finding));
                    }
                }
            }
        }
        weakest.map_or((id, Judgement::Absent), |(id, finding)| (id, Judgement::Redundant(finding)))
    }

    /// The arguments that touch a range. Those around a cursor come from the innermost outwards.
    pub fn arguments_at(&self, place: Location) -> Vec<(ArgumentInfo, languages::Span)> {
        let in_program = |&program: &usize| {
            let touched = self.programs[program].model.arguments_at(place).into_iter().rev();
            let mut distinct = OrderedMap::default();
            touched.for_each(|(argument, span)| _ = distinct.entry(argument).or_insert(span));
            let info = |(argument, span)| (self.argument(ArgumentId { program, argument }), span);
            Some(Vec::from_iter(distinct.into_iter().map(info))).filter(|found| !found.is_empty())
        };
        self.programs_of(place.file).iter().find_map(in_program).unwrap_or_default()
    }

    /// The lines by which an argument's function can be named: its declaration and its rules.
    pub fn defining_lines(&self, id: ArgumentId) -> Vec<(FileId, usize)> {
        let model = &self.programs[id.program].model;
        let rules =
            model.system().of(id.argument.function).iter().map(|rule| model.location(rule.origin));
        let anchors =
            model.system().arguments(id.argument.function).filter_map(|a| model.anchor(a));
        let places = rules.chain(anchors).chain(model.declaration(id.argument.function));
        places
            .map(|place| (place.file, self.file(place.file).line_and_column(place.span.start()).0))
            .collect()
    }
}
