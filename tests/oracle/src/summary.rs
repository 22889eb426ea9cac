//! What the audits of many systems add up to.

use std::collections::BTreeMap;
use std::fmt;

use crate::{Guarantee, Tally};

#[derive(Default)]
pub struct Summary {
    pub systems: usize,
    /// By method and guarantee.
    pub findings: BTreeMap<(String, Guarantee), usize>,
    pub erasable: usize,
    pub erasures: usize,
    /// The systems whose fixes could not all be made at once.
    pub partly_erased: usize,
    pub tally: Tally,
    pub failures: Vec<String>,
}

const FAILURES_SHOWN: usize = 8;

impl Summary {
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
        self.partly_erased += other.partly_erased;
        self.tally += other.tally;
        self.failures.extend(other.failures);
        self
    }

    pub fn found(&self) -> usize {
        self.findings.values().sum()
    }

    pub fn found_by(&self, method: &str) -> usize {
        self.findings.iter().filter(|((it, _), _)| it == method).map(|(_, count)| count).sum()
    }

    /// Like `report`, and fails too if few of the calls had a value.
    #[track_caller]
    pub fn conclude(mut self) -> Summary {
        self.report();
        assert!(self.tally.with_value * 3 > self.tally.compared, "too few calls had a value");
        assert!(self.partly_erased * 100 <= self.systems, "too many fixes exclude each other");
        self
    }

    /// Prints the counts, and fails on a fault.
    #[track_caller]
    pub fn report(&mut self) {
        println!("{self}");
        self.tally.doubts.iter().for_each(|doubt| println!("  inconclusive in {doubt:.300}"));
        self.failures.sort_by_key(String::len);
        let shortest = self.failures[..self.failures.len().min(FAILURES_SHOWN)].join("\n\n");
        assert!(self.failures.is_empty(), "{} failed, such as:\n\n{shortest}", self.failures.len());
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Summary { systems, erasable, erasures, tally, .. } = self;
        writeln!(out, "{systems} systems with {} findings, {erasable} erasable", self.found())?;
        for ((method, guarantee), count) in &self.findings {
            writeln!(out, "  {method}, {guarantee:?}: {count}")?;
        }
        write!(out, "{erasures} different erasures; {tally}")
    }
}
