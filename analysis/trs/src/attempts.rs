//! Runs the instructions of a clause, as far as the heads found so far allow.

use crate::clauses::{Clause, Instruction, Piece, Slot};
use crate::joinability::Comparison;
use crate::narrowing::Need;
use crate::saturation::{Attempt, Graph, Mode, Rewriter, Set, Watcher};
use crate::{Relation, SortId, Term, TermId, deep};

/// How many values are tried for an extra variable.
const GUESSES: usize = 2;

impl<'a> Rewriter<'a> {
    /// Looks for a clash that shows without any rewriting, so that no argument is demanded in vain.
    pub(crate) fn may_match(
        &self,
        mode: Mode,
        clause: &Clause,
        arguments: &[TermId],
        known: &mut Vec<Option<TermId>>,
    ) -> bool {
        known.clear();
        known.extend(arguments.iter().copied().map(Some));
        for instruction in &clause.instructions {
            let &Instruction::Root(slot, symbol, arity) = instruction else { break };
            match known[slot.register].map(|term| self.terms.get(term)) {
                Some(Term::App(root, parts))
                    if !slot.active || self.clauses.operator(root).is_free() =>
                {
                    if root != symbol {
                        return false;
                    }
                    known.extend(parts.iter().copied().map(Some));
                }
                Some(Term::Var(_))
                    if mode == Mode::Narrowing && self.clauses.operator(symbol).function =>
                {
                    return false;
                }
                _ => known.extend(std::iter::repeat_n(None, arity)),
            }
        }
        true
    }

    /// Goes on with an attempt, on one head of the term that it waits for.
    pub(crate) fn resume(&mut self, graph: &mut Graph<'a>, number: usize, head: TermId) {
        let waiting = &graph.attempts[number];
        let Instruction::Root(slot, symbol, arity) = waiting.clause.instructions[waiting.next - 1]
        else {
            return;
        };
        let parts = match self.terms.get(head) {
            Term::App(root, parts) if root == symbol => parts.to_vec(),
            Term::App(..) => return,
            Term::Var(_) if head == self.any => vec![head; arity],
            Term::Var(_) => {
                let is_value = !self.clauses.operator(symbol).function;
                return self.needs.extend(is_value.then_some((head, Need::Root(symbol, arity))));
            }
        };
        let mut attempt = waiting.clone();
        if !self.has_free_root(head) {
            graph.inspected.push(head);
        }
        // Only a set is waited for in a frozen place, and it has the reducts of its members.
        let part = |part| if slot.active { part } else { self.freeze(graph, part) };
        attempt.registers.extend(parts.into_iter().map(part));
        self.advance(graph, attempt);
    }

    pub(crate) fn advance(&mut self, graph: &mut Graph<'a>, mut attempt: Attempt<'a>) {
        let clause = attempt.clause;
        while let Some(instruction) = clause.instructions.get(attempt.next) {
            attempt.next += 1;
            self.spent += 1;
            let goes_on = match instruction {
                &Instruction::Root(slot, symbol, _) => {
                    let term = attempt.registers[slot.register];
                    match self.terms.get(term) {
                        Term::App(root, parts) if !slot.active || self.has_free_root(term) => {
                            attempt.registers.extend(parts);
                            root == symbol
                        }
                        _ => {
                            graph.attempts.push(attempt);
                            let watcher = Watcher::Attempt(graph.attempts.len() - 1);
                            return self.watch(graph, term, watcher);
                        }
                    }
                }
                &Instruction::Same(slots) => self.are_same(graph, slots, &mut attempt.registers),
                Instruction::Build(pieces) => {
                    let term = self.instantiate(graph, &attempt, pieces);
                    attempt.registers.push(term);
                    true
                }
                &Instruction::Guess(sort) => return self.guess(graph, attempt, sort),
                &Instruction::Freeze(register) => {
                    attempt.registers[register] = self.freeze(graph, attempt.registers[register]);
                    true
                }
                &Instruction::Test(relation, sides) => {
                    self.holds(graph, relation, sides.map(|side| attempt.registers[side]))
                }
            };
            if !goes_on {
                return;
            }
        }
        if clause.regular || graph.doubt() {
            let result = self.instantiate(graph, &attempt, &clause.result);
            self.link(graph, attempt.subject, result);
        }
    }

    fn instantiate(
        &mut self,
        graph: &mut Graph<'a>,
        attempt: &Attempt<'a>,
        pieces: &[Piece],
    ) -> TermId {
        let merges =
            matches!(graph.mode, Mode::Possible { exact_until } if self.spent > exact_until);
        self.spent += pieces.len() / 2;
        let mut stack = Vec::new();
        for &piece in pieces {
            let term = match piece {
                Piece::Register(register) if merges => {
                    let set = Set::Bindings(std::ptr::from_ref(attempt.clause).addr(), register);
                    self.enter(graph, set, attempt.registers[register])
                }
                Piece::Register(register) => attempt.registers[register],
                Piece::App(symbol, arity) => {
                    let first = stack.len() - arity;
                    let term = self.terms.app(symbol, &stack[first..]);
                    stack.truncate(first);
                    term
                }
            };
            stack.push(term);
        }
        stack[0]
    }

    /// Any reduct of the term could have been frozen in its place.
    fn freeze(&mut self, graph: &mut Graph<'a>, term: TermId) -> TermId {
        let stays = self.terms.root(term).is_none() || self.is_inert(term);
        if stays || !graph.doubt() || graph.mode == Mode::Narrowing {
            return term;
        }
        self.enter(graph, Set::Reducts(term), term)
    }

    fn guess(&mut self, graph: &mut Graph<'a>, attempt: Attempt<'a>, sort: Option<SortId>) {
        graph.has_doubts = true;
        let vocabulary = &self.clauses.vocabulary;
        let guesses = match graph.mode {
            Mode::Possible { .. } => vec![self.any],
            _ => (sort.iter().flat_map(|&sort| vocabulary.constructors(sort)).take(GUESSES))
                .map(|constructor| vocabulary.smallest(&mut self.terms, constructor))
                .collect(),
        };
        for (number, guess) in guesses.into_iter().enumerate() {
            if number == 0 || self.spent < self.limit {
                let mut attempt = attempt.clone();
                attempt.registers.push(guess);
                deep(|| self.advance(graph, attempt));
            }
        }
    }

    fn are_same(&mut self, graph: &mut Graph<'a>, slots: [Slot; 2], terms: &mut [TermId]) -> bool {
        let sides = slots.map(|slot| terms[slot.register]);
        if sides[0] == sides[1] {
            graph.forks.push(sides[0]);
            return true;
        }
        if slots.iter().any(|slot| !slot.active && !self.is_inert(terms[slot.register])) {
            return !self.clash(sides) && graph.doubt();
        }
        match self.compare(graph.mode, sides) {
            // The variable could also stand for an earlier common reduct, if a rule could tell.
            Comparison::Equal(normal) if self.clauses.transparent || self.is_inert(sides[0]) => {
                terms[slots[0].register] = normal;
                true
            }
            Comparison::Apart => false,
            _ => graph.doubt(),
        }
    }

    fn holds(&mut self, graph: &mut Graph<'a>, relation: Relation, sides: [TermId; 2]) -> bool {
        if sides[0] == sides[1] && relation != Relation::Differs {
            graph.forks.push(sides[0]);
            return true;
        }
        match (self.compare(graph.mode, sides), relation) {
            (Comparison::Equal(_), _) => relation != Relation::Differs,
            // A conversion may lead through terms that neither side rewrites to.
            (Comparison::Unknown, _) | (Comparison::Apart, Relation::Converts) => graph.doubt(),
            (Comparison::Apart, _) => relation == Relation::Differs,
        }
    }
}
