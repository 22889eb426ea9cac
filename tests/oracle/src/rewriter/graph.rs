//! The rewriting graph of a term, one step at a time at any place.
//!
//! It shows cycles, and being the definition itself, it is what the faster search is tested against.

use rustc_hash::FxHashMap;

use super::Rewriter;
use super::found::{Found, Status};
use super::matching::Access;
use crate::arena::Id;
use crate::{Effort, Outcome, Term};

pub struct Graph {
    /// It is complete exactly if the whole graph was seen.
    pub outcome: Outcome,
    /// The steps of a theory count, so only a system without one can be acyclic.
    pub cyclic: bool,
}

/// How many of the effort's steps a term of the graph stands for.
const STEPS_PER_TERM: usize = 25;
const LARGEST_TERM: usize = 100;

impl Rewriter<'_> {
    pub fn graph(&mut self, term: &Term, effort: Effort) -> Graph {
        self.begin(effort);
        let mut terms = vec![self.arena.import(term)];
        let mut numbers = FxHashMap::from_iter([(terms[0], 0)]);
        let mut edges: Vec<Vec<usize>> = Vec::new();
        let mut complete = true;
        while let Some(&next) = terms.get(edges.len()) {
            let node = &self.arena[next];
            let too_far = terms.len() * STEPS_PER_TERM > effort.steps
                || node.size > LARGEST_TERM
                || node.has_unknown;
            let steps = if too_far { Found::cut() } else { self.steps(next) };
            complete &= steps.status == Status::Complete;
            let number = |step| {
                *numbers.entry(step).or_insert_with(|| {
                    terms.push(step);
                    terms.len() - 1
                })
            };
            edges.push(steps.items.into_iter().map(number).collect());
        }
        terms.retain(|&it| self.arena[it].is_value && self.arena[it].size <= LARGEST_TERM);
        let values =
            terms.iter().map(|&it| self.system.canonical(&self.arena.export(it))).collect();
        Graph { outcome: Outcome { values, complete }, cyclic: has_cycle(&edges) }
    }

    fn steps(&mut self, term: Id) -> Found<Id> {
        if self.arena[term].is_inert {
            return Found::none();
        }
        let mut steps = self.steps_at_root(term, Access::AsItIs);
        let (head, args) = (self.arena[term].head, self.arena[term].args.clone());
        for (index, &arg) in args.iter().enumerate() {
            if self.arena.root(term).symbol.is_active(index) {
                steps.add(self.steps(arg).map(|step| {
                    let mut args = args.to_vec();
                    args[index] = step;
                    self.arena.app(head, args)
                }));
            }
        }
        steps
    }
}

/// Takes away the nodes that nothing points to. What stays lies on or after a cycle.
fn has_cycle(edges: &[Vec<usize>]) -> bool {
    let mut incoming = vec![0; edges.len()];
    edges.iter().flatten().for_each(|&to| incoming[to] += 1);
    let mut free: Vec<usize> = (0..edges.len()).filter(|&node| incoming[node] == 0).collect();
    while let Some(node) = free.pop() {
        for &to in &edges[node] {
            incoming[to] -= 1;
            if incoming[to] == 0 {
                free.push(to);
            }
        }
    }
    incoming.iter().any(|&count| count > 0)
}
