//! Puts every finding of a file, and every way to erase it, before the oracle.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::fs;
use std::path::Path;

use oracle::{Argument, Erasure, Format, Guarantee, Judge, Tally};

use crate::binary::{self, Finding};

/// One run of `redarg erase`.
pub struct Request<'a> {
    pub only: Option<&'a Finding>,
    pub plain: bool,
}

impl<'a> Request<'a> {
    /// Everything at once and each finding alone, both reduced and plain.
    pub fn all(findings: &'a [Finding]) -> impl Iterator<Item = Request<'a>> {
        let alone = findings.iter().filter(|finding| finding.erasable).map(Some);
        let choices = std::iter::once(None).chain(alone);
        choices.flat_map(|only| [false, true].map(|plain| Request { only, plain }))
    }

    /// Prints the new text of a file, or rewrites the files of a folder.
    pub fn run(&self, path: &Path) -> Result<binary::Output, String> {
        let selector = self.only.map(|finding| finding.selector(path.is_dir()));
        let mut args = vec!["erase", binary::text(path)];
        args.extend(path.is_dir().then_some("--write"));
        args.extend(self.plain.then_some("--plain"));
        args.extend(selector.iter().flat_map(|selector| ["--only", selector]));
        binary::run(&args, &[0])
    }

    /// What it means to have erased `arguments`, which must be findings and include those asked for.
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
        let is_asked = |it: &&Finding| match self.only {
            Some(only) => only.argument == it.argument && only.path == it.path,
            None => it.erasable,
        };
        match findings.iter().filter(is_asked).find(|it| !arguments.contains(&it.argument)) {
            Some(left) => Err(format!("{} is erasable, but not erased", left.argument)),
            None => Ok(Erasure { arguments, guarantee, reduced: !self.plain }),
        }
    }
}

impl fmt::Display for Request<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "erase{}", if self.plain { " --plain" } else { "" })?;
        self.only.map_or(Ok(()), |finding| write!(out, " --only {}", finding.argument))
    }
}

#[derive(Default)]
pub struct Summary {
    pub systems: usize,
    pub findings: BTreeMap<(String, Guarantee), usize>,
    pub erasable: usize,
    pub erasures: usize,
    pub tally: Tally,
    pub failures: Vec<String>,
}

/// Audits a file that includes no other.
pub fn file(path: &Path, findings: &[Finding]) -> Result<Summary, String> {
    let system =
        oracle::read(path).map_err(|error| format!("the oracle cannot read it: {error}"))?;
    let format = Format::of(path).expect("the oracle read it");
    let mut judge = Judge::new(&system);
    judge_findings(&mut judge, findings)?;

    let results = tempfile::tempdir().expect("a temporary folder");
    let mut judged = BTreeSet::new();
    for request in Request::all(findings) {
        let output = request.run(path)?;
        let blame = |fault: String| format!("{request}: {fault}\n{}", excerpt(&output.stdout));
        let erasure = request.erasure(output.erased(), findings).map_err(blame)?;
        // Requests often end in the same text. The reduced one, which promises more, comes first.
        let key = |reduced| (erasure.arguments.clone(), output.stdout.clone(), reduced);
        if judged.contains(&key(true)) || !judged.insert(key(erasure.reduced)) {
            continue;
        }
        let erased = format.parse(&output.stdout, results.path()).map_err(blame)?;
        judge.erasure(&erased, &erasure).map_err(|fault| blame(fault.to_string()))?;
        let name = format!("{}.{}", judged.len(), format.extension());
        fs::write(results.path().join(name), &output.stdout).expect("the folder is writable");
    }
    reread(results.path())?;
    Ok(Summary::of(path, findings, judged.len(), judge.tally))
}

pub fn judge_findings(judge: &mut Judge, findings: &[Finding]) -> Result<(), String> {
    findings.iter().try_for_each(|Finding { argument, guarantee, method, .. }| {
        let blame = |fault| format!("{argument} is reported {guarantee:?} by `{method}`: {fault}");
        judge.finding(argument, *guarantee).map_err(blame)
    })
}

/// redarg finds no error in what it wrote.
pub fn reread(folder: &Path) -> Result<(), String> {
    match binary::check(folder)?.iter().find(|report| !report.errors.is_empty()) {
        Some(report) => {
            let text = fs::read_to_string(&report.path).unwrap_or_default();
            Err(format!("redarg rejects its own output: {}\n{}", report.errors[0], excerpt(&text)))
        }
        None => Ok(()),
    }
}

fn excerpt(text: &str) -> String {
    text.chars().take(4_000).collect()
}

/// Runs `work` with stacks that hold the oracle's recursion over the deepest terms of the corpora.
pub fn in_parallel<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().stack_size(256 << 20).build().expect("threads").install(work)
}

impl Summary {
    pub fn of(path: &Path, findings: &[Finding], erasures: usize, mut tally: Tally) -> Summary {
        let name = path.file_name().unwrap_or_default().display();
        tally.inconclusive.iter_mut().for_each(|it| *it = format!("{name}: {it}"));
        let mut summary = Summary { systems: 1, erasures, tally, ..Summary::default() };
        for finding in findings {
            *summary.findings.entry((finding.method.clone(), finding.guarantee)).or_default() += 1;
            summary.erasable += usize::from(finding.erasable);
        }
        summary
    }

    pub fn failure(message: String) -> Summary {
        Summary { failures: vec![message], ..Summary::default() }
    }

    pub fn merge(mut self, other: Summary) -> Summary {
        self.systems += other.systems;
        for (kind, count) in other.findings {
            *self.findings.entry(kind).or_default() += count;
        }
        self.erasable += other.erasable;
        self.erasures += other.erasures;
        self.tally += other.tally;
        self.failures.extend(other.failures);
        self
    }

    /// Prints the counts, and fails on a fault or if too few of the calls had a value.
    pub fn conclude(mut self) -> Summary {
        let total: usize = self.findings.values().sum();
        println!("{} systems with {total} findings, {} erasable", self.systems, self.erasable);
        for ((method, guarantee), count) in &self.findings {
            println!("  {method}, {guarantee:?}: {count}");
        }
        println!("{} different erasures; {}", self.erasures, self.tally);
        let mut examples: Vec<&String> = self.tally.inconclusive.iter().collect();
        examples.dedup_by_key(|example| example.split(':').next());
        examples.iter().take(10).for_each(|example| println!("  inconclusive in {example:.300}"));

        self.failures.sort_by_key(String::len);
        let shortest = self.failures[..self.failures.len().min(8)].join("\n\n");
        assert!(self.failures.is_empty(), "{} failed, such as:\n\n{shortest}", self.failures.len());
        assert!(self.tally.with_value * 3 > self.tally.compared, "too few calls had a value");
        self
    }
}
