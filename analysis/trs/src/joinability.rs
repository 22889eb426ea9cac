//! Whether two terms have a common reduct, for repeated variables and conditions.
//!
//! A term is *determinate* if it has a normal form that every one of its reducts still reaches. Two
//! such terms join, however far they have been rewritten, exactly if those normal forms are equal.
//! That is confluence, shown for one term by its graph instead of for all by their rules.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::narrowing::Need;
use crate::saturation::{Graph, Mode, Rewriter, Watcher};
use crate::{Term, TermId, deep};

pub(crate) enum Comparison {
    /// Both are determinate, with this normal form.
    Equal(TermId),
    /// They have no common reduct.
    Apart,
    Unknown,
}

/// How deeply comparisons may wait for comparisons.
const DEEPEST_COMPARISON: usize = 256;

type NormalForms = FxHashMap<TermId, Option<TermId>>;

impl<'a> Rewriter<'a> {
    /// Whether the term is ground and has only free constructors.
    pub(crate) fn is_inert(&mut self, term: TermId) -> bool {
        if !self.terms.is_ground(term) || !self.has_free_root(term) {
            return false;
        }
        if let Some(&known) = self.inert.get(&term) {
            return known;
        }
        let mut indices = 0..self.terms.args(term).len();
        let inert = indices.all(|index| deep(|| self.is_inert(self.terms.args(term)[index])));
        self.inert.insert(term, inert);
        inert
    }

    /// The outermost places below free constructors in which two terms differ.
    fn differences(&mut self, sides: [TermId; 2]) -> Vec<[TermId; 2]> {
        let (mut stack, mut seen, mut found) = (vec![sides], FxHashSet::default(), Vec::new());
        while let Some(pair @ [left, right]) = stack.pop() {
            if left == right || !seen.insert(pair) {
                continue;
            }
            self.spent += 1;
            if self.has_free_root(left) && self.terms.root(left) == self.terms.root(right) {
                let parts = self.terms.args(left).iter().zip(self.terms.args(right));
                stack.extend(parts.rev().map(|(&left, &right)| [left, right]));
            } else {
                found.push(pair);
            }
        }
        found
    }

    pub(crate) fn clash(&mut self, sides: [TermId; 2]) -> bool {
        self.differences(sides).iter().any(|pair| pair.iter().all(|&it| self.has_free_root(it)))
    }

    pub(crate) fn compare(&mut self, mode: Mode, sides: [TermId; 2]) -> Comparison {
        if self.clash(sides) {
            return Comparison::Apart;
        }
        let is_ground = sides.iter().all(|&side| self.terms.is_ground(side));
        if !is_ground && mode != Mode::Narrowing {
            return Comparison::Unknown;
        }
        let mode = if is_ground { Mode::Sure } else { Mode::Narrowing };
        let Some(left) = self.normal_form(mode, sides[0]) else { return Comparison::Unknown };
        let Some(right) = self.normal_form(mode, sides[1]) else { return Comparison::Unknown };
        if left == right {
            return Comparison::Equal(left);
        }
        if !is_ground {
            for [left, right] in self.differences([left, right]) {
                let unknown = [(left, right), (right, left)].into_iter();
                let mut unknown = unknown.filter(|&(it, _)| self.terms.root(it).is_none());
                self.needs.extend(unknown.next().map(|(it, other)| (it, Need::Equal(other))));
            }
        }
        Comparison::Apart
    }

    /// `None` unless the term is shown to be determinate.
    fn normal_form(&mut self, mode: Mode, term: TermId) -> Option<TermId> {
        if self.is_inert(term) {
            return Some(term);
        }
        if let Some(&known) = self.normal_forms.get(&term) {
            return known;
        }
        if self.depth == DEEPEST_COMPARISON {
            return None;
        }
        self.normal_forms.insert(term, None);
        // An endless term must leave steps for what comes after it.
        let limit = self.limit;
        self.limit -= limit.saturating_sub(self.spent) / if self.depth == 0 { 2 } else { 16 };
        self.depth += 1;
        let normal = deep(|| self.determine(&mut Graph::new(mode), term));
        (self.limit, self.depth) = (limit, self.depth - 1);
        self.normal_forms.insert(term, normal);
        normal
    }

    /// A reduct could lose the normal form only by a choice between steps, or by rewriting a call
    /// that a pattern wants as it is.
    fn determine(&mut self, graph: &mut Graph<'a>, term: TermId) -> Option<TermId> {
        let known = &mut NormalForms::default();
        let normal = self.settle(graph, term, known)?;
        while let Some(fork) = graph.forks.pop() {
            self.settle(graph, fork, known)?;
        }
        let stays = graph.inspected.iter().all(|call| graph.nodes[call].successors.is_empty());
        (stays && !graph.has_doubts || graph.mode == Mode::Narrowing).then_some(normal)
    }

    /// The one normal form that all edges from the term lead to.
    fn settle(
        &mut self,
        graph: &mut Graph<'a>,
        term: TermId,
        known: &mut NormalForms,
    ) -> Option<TermId> {
        let Term::App(symbol, _) = self.terms.get(term) else { return Some(term) };
        if self.is_inert(term) {
            return Some(term);
        }
        if let Some(&normal) = known.get(&term) {
            return normal;
        }
        known.insert(term, None);
        self.spent += 1;
        if !graph.nodes.contains_key(&term) {
            self.watch(graph, term, Watcher::Demand);
            self.saturate(graph);
        }
        if !graph.is_saturated() {
            return None;
        }
        let successors = graph.nodes.get(&term).map_or(Vec::new(), |it| it.successors.clone());
        let mut settle = |this: &mut Self, term| deep(|| this.settle(graph, term, known));
        let normal = if let Some((&first, others)) = successors.split_first() {
            let normal = settle(self, first)?;
            others.iter().all(|&other| settle(self, other) == Some(normal)).then_some(normal)?
        } else {
            let parts: Option<Vec<_>> = (self.parts(term, true).into_iter())
                .map(|(part, active)| if active { settle(self, part) } else { Some(part) })
                .collect();
            self.terms.app(symbol, &parts?)
        };
        known.insert(term, Some(normal));
        Some(normal)
    }
}
