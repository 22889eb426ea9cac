//! From a program's equations to one rewrite system.
//!
//! ```text
//! f (S n) y = g n (h y) where k = 1      f(S(n), y) -> BOTH("where", BOTH(g(n, APPLY(h, y)), 1))
//! ```
//!
//! Calls of known functions and constructors are terms. Any other construct only reads its parts.
//! A local function has rules of its own, in which what it captures is unknown. Its body is also
//! part of the rule around it, in which its own parameters are taken to be values.

mod carriers;
mod expressions;
mod instances;
mod mentions;

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use trs::{Origin, Parts, Rule, RuleKind, SymbolId, TermId, Terms, Var};

use self::carriers::Carriers;
use super::inference::Typing;
use super::order::LeftSides;
use super::program::Program;
use super::resolution::CONTRACTS;
use super::symbols::{ANY_SORT, Key, Symbols};
use super::syntax::{ClauseId, EntityId, Module, Statement};
use super::types::{Answers, TOO_LARGE};
use crate::Span;
use crate::messages::{count, excerpt};

/// What an `Origin` stands for.
pub(super) struct Passage {
    pub source: usize,
    pub span: Span,
    pub clause: Option<ClauseId>,
}

pub(super) struct Lowered {
    pub parts: Parts,
    pub symbols: Symbols,
    pub passages: Vec<Passage>,
    /// With the number of their module.
    pub errors: Vec<(usize, Span, String)>,
}

/// Beyond this, the equations of a function are not compared: at worst, each meets all the others.
const MOST_EQUATIONS: usize = 2_000;
/// A function that is nested deeper gets no rules, as each repeats the functions inside it.
const DEEPEST_LOCAL: usize = 16;

struct Lowerer<'a> {
    program: &'a Program,
    typing: &'a Typing,
    carriers: Carriers<'a>,
    /// Which types have a variable that callers choose.
    chosen: Answers,
    /// Those with arguments, by name.
    functions: FxHashMap<&'a str, Vec<EntityId>>,
    terms: &'a mut Terms,
    found: Lowered,
    source: usize,
    /// The function of the rule being built, and the variables of its left side.
    function: Option<EntityId>,
    own: FxHashSet<EntityId>,
    /// The functions whose bodies are being copied into that rule, and their parameters.
    inner: FxHashSet<EntityId>,
    inlined: FxHashMap<EntityId, Option<TermId>>,
    /// What the rule reads besides its right side.
    read: Vec<TermId>,
    wildcards: u32,
    circles: OnceCell<Vec<usize>>,
}

pub(super) fn lower(program: &Program, typing: &Typing, terms: &mut Terms) -> Lowered {
    let symbols = Symbols { has_own_numbers: program.has_own_numbers(), ..Symbols::default() };
    let found = Lowered {
        parts: Parts { any_sort: Some(ANY_SORT), ..Parts::default() },
        symbols,
        passages: Vec::new(),
        errors: Vec::new(),
    };
    let (own, inner, inlined) = Default::default();
    let mut lowerer = Lowerer {
        program,
        typing,
        carriers: Carriers::new(program, typing),
        chosen: Answers::default(),
        functions: mentions::functions(program),
        terms,
        found,
        source: 0,
        function: None,
        own,
        inner,
        inlined,
        read: Vec::new(),
        wildcards: 0,
        circles: OnceCell::new(),
    };
    // With it in the system, no sort has only terms that have a value.
    lowerer.symbol(Key::Unknown);
    for (id, entity) in program
        .entities
        .iter()
        .enumerate()
        .filter(|(_, entity)| entity.function().is_some() && entity.binding().is_none())
    {
        lowerer.source = entity.module;
        lowerer.function(id);
    }
    for source in 1..program.sources.len() {
        lowerer.source = source;
        lowerer.other_declarations();
        lowerer.unseen_text();
        lowerer.modes();
    }
    // Without types, any argument may choose an instance.
    if let Some((source, span)) = typing.given_up_at {
        lowerer.source = source;
        lowerer.found.errors.push((source, span, TOO_LARGE.to_owned()));
        (0..program.entities.len()).for_each(|function| lowerer.leave_open(span, function));
    }
    let mut found = lowerer.found;
    found.parts.symbols = found
        .symbols
        .all
        .values()
        .enumerate()
        .map(|(number, symbol)| (SymbolId(number as u32), symbol.clone()))
        .collect();
    found
}

impl<'a> Lowerer<'a> {
    fn module(&self) -> &'a Module {
        self.program.module(self.source)
    }

    fn symbol(&mut self, key: Key) -> SymbolId {
        self.found.symbols.get(self.program, key)
    }

    fn app(&mut self, key: Key, arguments: &[TermId]) -> TermId {
        let symbol = self.symbol(key);
        self.terms.app(symbol, arguments)
    }

    fn origin(&mut self, span: Span, clause: Option<ClauseId>) -> Origin {
        self.found.passages.push(Passage { source: self.source, span, clause });
        Origin(self.found.passages.len() as u32 - 1)
    }

    fn start(&mut self, function: Option<EntityId>) {
        (self.function, self.wildcards) = (function, 0);
        self.own.clear();
        self.inlined.clear();
    }

    fn function(&mut self, id: EntityId) {
        let (module, entity) = (self.module(), &self.program.entities[id]);
        let Some(function) = entity.function() else { return };
        let symbol = self.symbol(Key::Entity(id));
        if function.depth > DEEPEST_LOCAL && function.arity > 0 {
            return self.leave_open(entity.span, id);
        }
        // Its definition can choose an instance by the type of an argument that it never names.
        if entity.signature.as_ref().is_some_and(|(_, it)| it.quantified && it.context.is_some()) {
            self.leave_open(entity.span, id);
        }
        let (mut rules, mut left_sides) = (Vec::new(), LeftSides::new());
        for &number in &function.clauses {
            let clause = &module.clauses[number];
            if clause.patterns.len() != function.arity {
                let message = format!(
                    "{} has {} in its first equation, but {} here",
                    excerpt(&entity.name),
                    count(function.arity, "argument"),
                    clause.patterns.len()
                );
                self.found.errors.push((self.source, clause.span, message));
                self.mention_words(clause.span, clause.span.of(&module.text));
                self.leave_open(clause.span, id);
                continue;
            }
            self.start(Some(id));
            let patterns =
                Vec::from_iter(clause.patterns.iter().map(|&pattern| self.pattern(pattern)));
            let mut own = Vec::from_iter(self.own.iter().copied());
            own.sort_unstable();
            for chooser in self.carriers.choosers(&own, clause.span) {
                let variable = self.terms.var(Var::named(chooser as u32));
                self.read.push(variable);
            }
            let sides = (self.terms.app(symbol, &patterns), self.whole_body(number));
            let origin = self.origin(clause.span, Some(number));
            let mut rule = Rule::new(self.terms, origin, RuleKind::Definition, sides, Vec::new());
            let symbols = &self.found.symbols.all;
            let is_plain = |symbol: SymbolId| {
                symbols[symbol.0 as usize].constructor
                    && !symbols[symbol.0 as usize].traits.primitive
            };
            let is_alone =
                rules.len() < MOST_EQUATIONS && left_sides.add(self.terms, rule.lhs, &is_plain);
            rule.otherwise = !is_alone && !module.is_curry;
            rule.irregular = match module.is_curry {
                true => !is_alone || !rule.is_left_linear() || function.has_default,
                false => !clause
                    .branches
                    .iter()
                    .any(|(guard, _)| guard.iter().all(|statement| self.always_holds(statement))),
            };
            rules.push(rule);
        }
        // Overlapping rules are a choice.
        self.found.symbols.all[symbol.0 as usize].traits.contextual =
            module.is_curry && rules.iter().any(|rule| rule.irregular);
        self.found.symbols.all[symbol.0 as usize].traits.irregular = function.has_default;
        self.found.parts.rules.extend(rules.into_iter().map(Arc::new));
        if module.is_curry
            && entity.is_top
            && let Some(function) = CONTRACTS.iter().find_map(|it| entity.name.strip_suffix(it))
        {
            // A contract has the arguments of its function, whether it needs them or not.
            self.mention_words(entity.span, function);
            self.leave_open(entity.span, id);
        }
    }

    fn always_holds(&self, statement: &Statement) -> bool {
        let is_true = |entity: EntityId| {
            ["otherwise", "True"].iter().any(|name| self.program.entities[entity].is_prelude(name))
        };
        matches!(statement, Statement::Plain(test) if self.module().entity(*test).is_some_and(is_true))
    }
}
