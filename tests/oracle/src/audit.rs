//! Puts the findings on a system, and the ways to erase them, before the judge.

use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::{Argument, Erasure, Format, Guarantee, Judge, Rigour, Summary, System};

/// What redarg reports of a redundant argument.
#[derive(Clone)]
pub struct Finding {
    pub argument: Argument,
    pub guarantee: Guarantee,
    pub method: String,
    pub erasable: bool,
    pub path: PathBuf,
    pub line: u64,
}

/// One run of `redarg erase`.
pub struct Request<'a> {
    pub only: Option<&'a Finding>,
    pub plain: bool,
}

/// What redarg answers to a request.
pub struct Erased {
    pub text: String,
    pub arguments: BTreeSet<Argument>,
}

impl<'a> Request<'a> {
    pub const EVERYTHING: Self = Request { only: None, plain: false };

    /// Everything at once and each of `alone` by itself, both reduced and plain.
    pub fn all(alone: &'a [Finding]) -> impl Iterator<Item = Request<'a>> {
        let alone = alone.iter().filter(|finding| finding.erasable).map(Some);
        let choices = std::iter::once(None).chain(alone);
        choices.flat_map(|only| [false, true].map(|plain| Request { only, plain }))
    }

    /// What it means to have erased `arguments`, which must be findings and include the one asked for.
    pub fn erasure(
        &self,
        arguments: BTreeSet<Argument>,
        findings: &[Finding],
    ) -> Result<Erasure, String> {
        let mut guarantee = Guarantee::Exact;
        for argument in &arguments {
            let finding = findings.iter().find(|finding| finding.argument == *argument);
            let finding = finding.ok_or_else(|| format!("{argument} is erased, but no finding"))?;
            guarantee = guarantee.min(finding.guarantee);
        }
        let is_asked = |it: &&Finding| {
            self.only.is_some_and(|only| only.argument == it.argument && only.path == it.path)
        };
        check_erased(findings.iter().filter(is_asked), &arguments)?;
        Ok(Erasure { arguments, guarantee, reduced: !self.plain })
    }

    /// Fails if the default erasure of everything has left out a finding with a fix. That breaks no
    /// promise, as two fixes can exclude each other, but it should be rare.
    pub fn check_complete(
        &self,
        arguments: &BTreeSet<Argument>,
        findings: &[Finding],
    ) -> Result<(), String> {
        let is_asked = |it: &&Finding| it.erasable && self.only.is_none() && !self.plain;
        check_erased(findings.iter().filter(is_asked), arguments)
    }
}

fn check_erased<'a>(
    mut asked: impl Iterator<Item = &'a Finding>,
    erased: &BTreeSet<Argument>,
) -> Result<(), String> {
    let left = asked.find(|it| !erased.contains(&it.argument));
    left.map_or(Ok(()), |left| Err(format!("{} is erasable, but not erased", left.argument)))
}

impl fmt::Display for Request<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "erase{}", if self.plain { " --plain" } else { "" })?;
        self.only.map_or(Ok(()), |finding| write!(out, " --only {}", finding.argument))
    }
}

pub struct Audit<'a> {
    judge: Judge<'a>,
    findings: &'a [Finding],
    erasures: usize,
    /// The texts that have passed, each with its arguments and whether it counted as reduced.
    passed: BTreeSet<(String, BTreeSet<Argument>, bool)>,
}

const LONGEST_EXCERPT: usize = 4_000;

impl<'a> Audit<'a> {
    /// Begins by judging the findings themselves.
    pub fn of(system: &'a System, findings: &'a [Finding], rigour: Rigour) -> Result<Self, String> {
        let mut judge = Judge::new(system, rigour);
        for Finding { argument, guarantee, method, .. } in findings {
            judge.finding(argument, *guarantee).map_err(|fault| {
                format!("{argument} is reported {guarantee:?} by `{method}`: {fault}")
            })?;
        }
        Ok(Audit { judge, findings, erasures: 0, passed: BTreeSet::new() })
    }

    /// Judges the new text of a file that includes no other, and says whether it had not been seen.
    pub fn text(
        &mut self,
        request: &Request,
        erased: &Erased,
        format: Format,
    ) -> Result<bool, String> {
        let Erased { text, arguments } = erased;
        let blame = |fault| format!("{request}: {fault}\n{text:.LONGEST_EXCERPT$}");
        let erasure = request.erasure(arguments.clone(), self.findings).map_err(blame)?;
        // Requests often end in the same text. The reduced one, which promises more, comes first.
        let key = |reduced| (text.clone(), arguments.clone(), reduced);
        if self.passed.contains(&key(true)) || !self.passed.insert(key(erasure.reduced)) {
            return Ok(false);
        }
        let system = format.parse(text, Path::new("")).map_err(blame)?;
        self.erasure(&system, &erasure).map_err(blame).map(|()| true)
    }

    pub fn erasure(&mut self, erased: &System, erasure: &Erasure) -> Result<(), String> {
        self.erasures += 1;
        self.judge.erasure(erased, erasure).map_err(|fault| fault.to_string())
    }

    /// `name` tells a reader which system it was.
    pub fn summary(self, name: impl fmt::Display) -> Summary {
        let mut tally = self.judge.tally;
        tally.doubts.iter_mut().for_each(|doubt| *doubt = format!("{name}: {doubt}"));
        let mut summary =
            Summary { systems: 1, erasures: self.erasures, tally, ..Summary::default() };
        for finding in self.findings {
            *summary.findings.entry((finding.method.clone(), finding.guarantee)).or_default() += 1;
            summary.erasable += usize::from(finding.erasable);
        }
        summary
    }
}
