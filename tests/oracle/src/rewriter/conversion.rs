//! Semi-equational conditions, which may use rules backwards.
//!
//! That is undecidable even for two constants. Terms are shown convertible by a common reduct or by
//! one small term that joins both, and shown apart by confluence or by their roots.

use super::Rewriter;
use super::found::Found;
use crate::arena::{Arena, Head, Id};
use crate::{Rigour, Stock, Symbol, System, Term, Universe};

pub struct Conversion {
    /// The rules are orthogonal, and each condition asks for a value. Read as joins, such conditions
    /// give a confluent system, which is thus closed under conversion.
    is_confluent: bool,
    /// The roots of the two sides of each rule. `None` if a right side is a variable, as that rule
    /// can put its root above any term.
    links: Option<Vec<[Head; 2]>>,
    /// Instances of left sides, where a conversion can turn round.
    peaks: Vec<Id>,
}

const PEAKS_PER_RULE: usize = 2;

impl Conversion {
    pub fn of(system: &System, arena: &mut Arena) -> Conversion {
        let is_value = |term: &Term| {
            term.variables().next().is_none() && {
                let id = arena.import(term);
                arena[id].is_inert
            }
        };
        let is_confluent = system.conditions().map(|it| &it.right).all(is_value)
            && system.is_orthogonal()
            && !system.symbols.values().any(Symbol::freezes);
        let mut peaks = Vec::new();
        if !is_confluent {
            let mut universe = Universe::with(system, Rigour::LIGHT);
            for rule in &system.rules {
                let instances = universe.instances(rule, Stock::Terms, PEAKS_PER_RULE);
                peaks.extend(instances.iter().map(|term| arena.import(term)));
            }
        }
        let links = system.rules.iter().map(|rule| {
            (!rule.right.is_var())
                .then(|| [&rule.left, &rule.right].map(|it| arena.head(it.name())))
        });
        Conversion { is_confluent, links: links.collect(), peaks }
    }

    /// Whether no steps in either direction lead from one root to the other.
    fn separates(&self, from: Head, to: Head) -> bool {
        let Some(links) = &self.links else { return false };
        let mut roots = vec![from];
        while let Some(link) = links.iter().find(|[a, b]| roots.contains(a) != roots.contains(b)) {
            roots.extend(link);
        }
        !roots.contains(&to)
    }
}

impl Rewriter<'_> {
    pub(super) fn converts(&mut self, a: Id, b: Id) -> Found<()> {
        let program = self.program.clone();
        let conversion = program.conversion.as_ref().expect("a condition is semi-equational");
        let is_known = !self.arena[a].has_unknown && !self.arena[b].has_unknown;
        if is_known && conversion.separates(self.arena[a].head, self.arena[b].head) {
            return Found::none();
        }
        let joins = self.joins(a, b);
        if conversion.is_confluent || !joins.items.is_empty() {
            return joins;
        }
        let mut joins_both = |peak| [a, b].iter().all(|&it| !self.joins(peak, it).items.is_empty());
        match conversion.peaks.iter().any(|&peak| joins_both(peak)) {
            true => Found::one(()),
            false => Found::cut(),
        }
    }
}
