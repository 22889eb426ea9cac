//! The reducts of a term as a graph, built from the outside in.
//!
//! ```text
//! coin -> a    coin -> b    f(a) -> c       f(coin) demands coin, whose heads are a and b,
//!                                           and so gets one edge, to c
//! ```
//!
//! An edge is a step at the root, after those steps inside that its left side demands. By the
//! standardisation theorem each reduct of a term is, for left-linear rules, a term that edges lead
//! to with reducts in its arguments. So independent steps never interleave, and a loop is a cycle.
//! Whatever the theorem does not cover is a *doubt*, which each [`Mode`] resolves in its own way.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::clauses::{Clause, Clauses, Operator};
use crate::narrowing::Need;
use crate::{OrderedMap, Term, TermId, Terms, Var};

/// Rewrites terms of an arena of its own by the rules of a system.
pub struct Rewriter<'a> {
    pub terms: Terms,
    /// The steps that all its work so far has taken.
    pub spent: usize,
    pub(crate) clauses: &'a Clauses,
    /// What `spent` may grow to in the present run.
    pub(crate) limit: usize,
    /// How many runs wait for a normal form.
    pub(crate) depth: usize,
    pub(crate) normal_forms: FxHashMap<TermId, Option<TermId>>,
    pub(crate) inert: FxHashMap<TermId, bool>,
    /// What the present run has asked of its variables.
    pub(crate) needs: Vec<(TermId, Need)>,
    /// Stands for every term.
    pub(crate) any: TermId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Takes no doubtful step, so each edge is true.
    Sure,
    /// Takes every doubtful step, so no true edge is missing. Once `spent` has passed `exact_until`,
    /// all terms that a rule binds to one variable are merged, which keeps the graph finite (Jones
    /// and Andersen). A variable in a term is such a set.
    Possible { exact_until: usize },
    /// A variable is an unknown value, and what rules ask of it is noted. It proves nothing.
    Narrowing,
}

/// A clause on its way to being applied to a term.
#[derive(Clone)]
pub(crate) struct Attempt<'a> {
    pub subject: TermId,
    pub clause: &'a Clause,
    pub next: usize,
    pub registers: Vec<TermId>,
}

/// Waits for the heads of a term.
#[derive(Clone, Copy)]
pub(crate) enum Watcher {
    Predecessor(TermId),
    Attempt(usize),
    /// Demands the arguments of each constructor.
    Value,
    /// Only wants the edges to be there.
    Demand,
}

enum Task {
    Expand(TermId),
    Notify(Watcher, TermId),
    Evaluate(TermId, bool),
}

#[derive(Default)]
pub(crate) struct Node {
    pub successors: Vec<TermId>,
    /// The terms that edges lead to, as far as their roots are constructors or occur in patterns.
    pub heads: Vec<TermId>,
    watchers: Vec<Watcher>,
}

/// What a variable of a [`Mode::Possible`] graph stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Set {
    Reducts(TermId),
    /// By the address of the clause, and the register.
    Bindings(usize, usize),
}

pub(crate) struct Graph<'a> {
    pub mode: Mode,
    /// A term with a free constructor at its root is its own only head, and has no node.
    pub nodes: OrderedMap<TermId, Node>,
    pub attempts: Vec<Attempt<'a>>,
    pub has_doubts: bool,
    /// The terms with several steps, and those that were taken as equal without being evaluated.
    pub forks: Vec<TermId>,
    /// The calls that a pattern has matched.
    pub inspected: Vec<TermId>,
    sets: FxHashMap<Set, TermId>,
    edges: FxHashSet<(TermId, TermId)>,
    heads: FxHashSet<(TermId, TermId)>,
    evaluated: FxHashSet<(TermId, bool)>,
    /// First in, first out, so that an endless branch hides no other.
    tasks: VecDeque<Task>,
}

impl<'a> Graph<'a> {
    pub fn new(mode: Mode) -> Self {
        Graph {
            mode,
            nodes: OrderedMap::default(),
            attempts: Vec::new(),
            has_doubts: false,
            forks: Vec::new(),
            inspected: Vec::new(),
            sets: FxHashMap::default(),
            edges: FxHashSet::default(),
            heads: FxHashSet::default(),
            evaluated: FxHashSet::default(),
            tasks: VecDeque::new(),
        }
    }

    pub fn is_saturated(&self) -> bool {
        self.tasks.is_empty()
    }

    /// Notes a doubt, and tells whether to take the step.
    pub fn doubt(&mut self) -> bool {
        self.has_doubts = true;
        self.mode != Mode::Sure
    }

    /// Demands all that the values of a term depend on.
    pub fn evaluate(&mut self, term: TermId, active: bool) {
        if self.evaluated.insert((term, active)) {
            self.tasks.push_back(Task::Evaluate(term, active));
        }
    }

    fn add_head(&mut self, term: TermId, head: TermId) {
        if self.heads.insert((term, head)) {
            let node = &mut self.nodes[&term];
            node.heads.push(head);
            self.tasks.extend(node.watchers.iter().map(|&watcher| Task::Notify(watcher, head)));
        }
    }
}

impl<'a> Rewriter<'a> {
    pub fn new(clauses: &'a Clauses) -> Self {
        let mut terms = Terms::default();
        let any = terms.var(Var::anonymous(0));
        let (normal_forms, inert, needs) = Default::default();
        Rewriter { terms, spent: 0, clauses, limit: 0, depth: 0, normal_forms, inert, needs, any }
    }

    /// Builds the graph for the values of a term. No earlier run has any bearing on it.
    pub(crate) fn explore(&mut self, term: TermId, mode: Mode, steps: usize) -> Graph<'a> {
        self.limit = self.spent + steps;
        self.normal_forms.clear();
        self.needs.clear();
        let mut graph = Graph::new(mode);
        graph.evaluate(term, true);
        self.saturate(&mut graph);
        graph
    }

    pub(crate) fn operator(&self, term: TermId) -> Option<&'a Operator> {
        self.terms.root(term).map(|root| self.clauses.operator(root))
    }

    pub(crate) fn has_free_root(&self, term: TermId) -> bool {
        self.operator(term).is_some_and(Operator::is_free)
    }

    /// The arguments of a term, each with whether it may be rewritten there.
    pub(crate) fn parts(&self, term: TermId, active: bool) -> Vec<(TermId, bool)> {
        let frozen = self.operator(term).map_or(&[][..], |operator| &operator.frozen);
        let parts = self.terms.args(term).iter().enumerate();
        parts.map(|(index, &part)| (part, active && !frozen.contains(&index))).collect()
    }

    pub(crate) fn saturate(&mut self, graph: &mut Graph<'a>) {
        while self.spent < self.limit
            && let Some(task) = graph.tasks.pop_front()
        {
            self.spent += 1;
            match task {
                Task::Expand(term) => self.expand(graph, term),
                Task::Notify(Watcher::Predecessor(term), head) => graph.add_head(term, head),
                Task::Notify(Watcher::Attempt(number), head) => self.resume(graph, number, head),
                Task::Notify(Watcher::Value, head) => self.evaluate_parts(graph, head, true),
                Task::Notify(Watcher::Demand, _) => {}
                Task::Evaluate(term, _) if self.is_inert(term) => {}
                Task::Evaluate(term, false) if self.terms.root(term).is_some() => {
                    self.evaluate_parts(graph, term, false);
                }
                Task::Evaluate(term, _) => self.watch(graph, term, Watcher::Value),
            }
        }
    }

    fn evaluate_parts(&mut self, graph: &mut Graph<'a>, head: TermId, active: bool) {
        if self.operator(head).is_some_and(|operator| !operator.function) {
            self.parts(head, active)
                .into_iter()
                .for_each(|(it, active)| graph.evaluate(it, active));
        }
    }

    pub(crate) fn watch(&mut self, graph: &mut Graph<'a>, term: TermId, watcher: Watcher) {
        if self.has_free_root(term) {
            return graph.tasks.push_back(Task::Notify(watcher, term));
        }
        let node = graph.nodes.entry(term).or_default();
        if node.watchers.is_empty() {
            graph.tasks.push_back(Task::Expand(term));
        }
        node.watchers.push(watcher);
        graph.tasks.extend(node.heads.iter().map(|&head| Task::Notify(watcher, head)));
    }

    /// Adds an edge. Its target is demanded once its source is.
    pub(crate) fn link(&mut self, graph: &mut Graph<'a>, from: TermId, to: TermId) {
        if graph.edges.insert((from, to)) {
            let node = graph.nodes.entry(from).or_default();
            node.successors.push(to);
            graph.forks.extend((node.successors.len() == 2).then_some(from));
            if !node.watchers.is_empty() {
                self.watch(graph, to, Watcher::Predecessor(from));
            }
        }
    }

    /// The variable that stands for a set, which from now on has this member.
    pub(crate) fn enter(&mut self, graph: &mut Graph<'a>, set: Set, member: TermId) -> TermId {
        let next = Var::anonymous(graph.sets.len() as u32 + 1);
        let variable = *graph.sets.entry(set).or_insert_with(|| self.terms.var(next));
        self.link(graph, variable, member);
        variable
    }

    fn expand(&mut self, graph: &mut Graph<'a>, term: TermId) {
        let Term::App(symbol, arguments) = self.terms.get(term) else {
            let members = graph.nodes[&term].successors.clone();
            if members.is_empty() {
                graph.add_head(term, term);
            }
            return members
                .iter()
                .for_each(|&it| self.watch(graph, it, Watcher::Predecessor(term)));
        };
        let (operator, arguments) = (self.clauses.operator(symbol), arguments.to_vec());
        if operator.matched || !operator.function {
            graph.add_head(term, term);
        }
        if operator.opaque && graph.doubt() && graph.mode != Mode::Narrowing {
            self.link(graph, term, self.any);
        }
        self.spent += operator.clauses.len() / 8;
        let mut known = Vec::new();
        for clause in &operator.clauses {
            if self.may_match(graph.mode, clause, &arguments, &mut known) {
                let registers = arguments.clone();
                self.advance(graph, Attempt { subject: term, clause, next: 0, registers });
            }
        }
    }
}
