//! The Variable Case: no rule matches on the argument, and it is only ever handed to arguments
//! that are redundant themselves.
//!
//! ```text
//! even(0, k) -> true     even(s(n), k) -> odd(n, tick(k))
//! odd(0, k)  -> false    odd(s(n), k)  -> even(n, tick(k))
//! ```
//!
//! Two terms that differ only in such arguments take the same steps, unless a rule compares them.
//! Starting from the arguments that are plainly read, reading spreads backwards through the calls,
//! and visits each subterm once. What it does not reach is the greatest fixed point.

use rustc_hash::FxHashMap;
use trs::{Argument, OrderedMap, OrderedSet, Rule, System, Term, TermId, Terms, Var};

use crate::groups::Group;
use crate::occurrences::{readers, walk};
use crate::pass::{Pass, others};
use crate::{Proof, Reader, Reason};

impl Pass<'_, '_> {
    /// Objections are overcome by evaluating calls, unless the Variable Case is to stand `alone`.
    /// Tells whether any was left.
    pub fn variable_case(&mut self, number: usize, alone: bool) -> bool {
        let (system, group) = (self.prover.system, &self.prover.groups.all[number]);
        let read_without = |pass: &Self, excluded: &FxHashMap<Argument, Reason>| {
            let excluded =
                |a: Argument| pass.pinned(a.function).or_else(|| excluded.get(&a).cloned());
            read_arguments(system, pass.prover.terms, group, &|a| pass.is_known(a), &excluded)
        };
        let unread = |pass: &Self, read: &FxHashMap<Argument, Reason>| -> Vec<Argument> {
            let functions = group.members.iter().filter(|&&symbol| system.is_function(symbol));
            let arguments = functions.flat_map(|&function| system.arguments(function));
            arguments.filter(|a| !pass.is_known(*a) && !read.contains_key(a)).collect()
        };

        let mut read = read_without(self, &FxHashMap::default());
        let (mut excluded, mut evaluated) = (FxHashMap::default(), FxHashMap::default());
        for argument in unread(self, &read) {
            match self.meet_objections(argument, alone) {
                Ok(compared) => evaluated.extend(compared.map(|compared| (argument, compared))),
                Err(reason) => drop(excluded.insert(argument, reason)),
            }
        }
        if !excluded.is_empty() {
            let first_reasons = std::mem::replace(&mut read, read_without(self, &excluded));
            read.extend(first_reasons);
        }

        let found: OrderedSet<Argument> = unread(self, &read).into_iter().collect();
        for &argument in &found {
            let compared = evaluated.remove(&argument);
            let handed_on = self.handed_on(argument, &found);
            let uses = others(argument, handed_on.iter().map(|&(_, receiver)| receiver));
            self.record(argument, Proof::Variable { handed_on, compared }, uses, alone);
        }
        self.reasons.extend(read);
        !excluded.is_empty()
    }
}

/// Why each argument of the group's functions is read, for those that are. `known` arguments are
/// redundant already, and `excluded` ones count as read.
fn read_arguments(
    system: &System,
    terms: &Terms,
    group: &Group,
    known: &dyn Fn(Argument) -> bool,
    excluded: &dyn Fn(Argument) -> Option<Reason>,
) -> FxHashMap<Argument, Reason> {
    let mut spread = Spread::default();
    for &function in group.members.iter().filter(|&&symbol| system.is_function(symbol)) {
        for argument in system.arguments(function).filter(|&argument| !known(argument)) {
            match excluded(argument) {
                Some(reason) => drop(spread.read.insert(argument, reason)),
                None => drop(spread.open.insert(argument, Vec::new())),
            }
        }
    }

    let mut parameters = Vec::new();
    for (number, rule) in group.rules.iter().enumerate() {
        if spread.open.is_empty() {
            break;
        }
        parameters.push(spread.read_patterns(terms, rule));
        spread.due.extend(readers(rule).map(|(term, reader)| (number, term, reader)));
    }

    spread.due.reverse();
    while let Some((number, term, reader)) = spread.due.pop().filter(|_| !spread.open.is_empty()) {
        let mut variables = Vec::new();
        let enter = |outer, argument: Argument, inside| {
            let reader = Reader::Argument(argument);
            match spread.open.get_mut(&argument) {
                Some(waiting) => waiting.push((number, inside, reader)),
                None if known(argument) => {}
                None if system.is_function(argument.function) => return Some(reader),
                None => return Some(outer),
            }
            None
        };
        walk(terms, term, reader, enter, |variable, by| variables.push((variable, by)));
        for (variable, by) in variables {
            if let Some(&argument) = parameters[number].get(&variable) {
                let rule = group.rules[number].origin;
                spread.mark(argument, Reason::Read { rule, variable, by });
            }
        }
    }
    spread.read
}

/// A term of the rule with this number, and what reads it.
type Place = (usize, TermId, Reader);

#[derive(Default)]
struct Spread {
    read: FxHashMap<Argument, Reason>,
    /// The arguments not known to be read, with the terms that are passed to them.
    open: FxHashMap<Argument, Vec<Place>>,
    /// The terms that are read, and not yet visited.
    due: Vec<Place>,
}

impl Spread {
    fn mark(&mut self, argument: Argument, reason: Reason) {
        if let Some(passed) = self.open.remove(&argument) {
            self.due.extend(passed);
            self.read.insert(argument, reason);
        }
    }

    /// Marks what the left side matches on or compares, in the calls inside it too. Gives the
    /// argument that each other variable stands in.
    fn read_patterns(&mut self, terms: &Terms, rule: &Rule) -> OrderedMap<Var, Argument> {
        let mut parameters = OrderedMap::default();
        for term in terms.subterms([rule.lhs]) {
            let Term::App(symbol, patterns) = terms.get(term) else { continue };
            for (index, &pattern) in patterns.iter().enumerate() {
                let argument = symbol.argument(index);
                match terms.as_var(pattern) {
                    None => self.mark(argument, Reason::Matched(rule.origin)),
                    Some(variable) if rule.repeated.contains(&variable) => {
                        self.mark(argument, Reason::Repeated { rule: rule.origin, variable });
                    }
                    Some(variable) => drop(parameters.insert(variable, argument)),
                }
            }
        }
        parameters
    }
}
