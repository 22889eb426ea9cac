//! Rules as lists of instructions, so that a match can wait for an argument and go on later.
//!
//! ```text
//! f(s(x), y) -> g(x, y)       registers 0 and 1 hold the arguments
//!                             Root(0, s) puts x into register 2, and the result is g(2, 1)
//! ```

use rustc_hash::FxHashMap;

use crate::{
    Binding, Relation, Rule, SortId, SymbolId, System, Term, TermId, Terms, Var, Vocabulary, deep,
};

/// One symbol of a term in postfix order.
#[derive(Clone, Copy)]
pub(crate) enum Piece {
    Register(usize),
    App(SymbolId, usize),
}

/// A register, and whether the term in it may still be rewritten before the rule applies.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub register: usize,
    pub active: bool,
}

pub(crate) enum Instruction {
    /// Demands this root and arity, and adds a register for each argument.
    Root(Slot, SymbolId, usize),
    /// Another occurrence of a variable, after its first.
    Same([Slot; 2]),
    /// Adds a register with a side of a condition.
    Build(Vec<Piece>),
    /// Adds a register with any term, for an extra variable.
    Guess(Option<SortId>),
    /// The term is about to be frozen, so it matters how far it has been rewritten.
    Freeze(usize),
    Test(Relation, [usize; 2]),
}

pub(crate) struct Clause {
    pub instructions: Vec<Instruction>,
    pub result: Vec<Piece>,
    /// Whether it applies wherever it matches and its conditions hold.
    pub regular: bool,
}

#[derive(Default)]
pub(crate) struct Operator {
    pub clauses: Vec<Clause>,
    pub function: bool,
    /// Some rule matches on it.
    pub matched: bool,
    /// Its clauses may not be all that rewrites it.
    pub opaque: bool,
    pub frozen: Vec<usize>,
}

/// All the rules of a system, with its structural axioms as rules that can be undone.
pub struct Clauses {
    operators: FxHashMap<SymbolId, Operator>,
    /// Stands for each symbol that the system does not have.
    stranger: Operator,
    pub(crate) vocabulary: Vocabulary,
    /// No rule can tell a call from its normal form: nothing is frozen, and no pattern has a call.
    pub(crate) transparent: bool,
}

impl Operator {
    /// Whether nothing ever changes it at the root.
    pub fn is_free(&self) -> bool {
        self.clauses.is_empty() && !self.opaque && !self.function
    }
}

impl Clauses {
    pub fn new(system: &System, terms: &Terms) -> Clauses {
        let operator = |symbol: SymbolId| {
            let traits = system.traits(symbol);
            let operator = Operator {
                clauses: axioms(system, symbol),
                function: system.is_function(symbol),
                matched: !system.theory(symbol).is_empty(),
                opaque: system.opaque_definition(symbol).is_some()
                    || system.variable_rule().is_some()
                    || traits.external,
                frozen: system.symbol(symbol).frozen.clone(),
            };
            (symbol, operator)
        };
        let mut operators: FxHashMap<_, _> = system.symbols().map(operator).collect();
        for rule in system.rules() {
            if let Some(operator) = rule.root.and_then(|root| operators.get_mut(&root)) {
                operator.clauses.push(Compiler::compile(system, terms, rule));
            }
            for symbol in &rule.matched {
                operators.entry(*symbol).or_default().matched = true;
            }
        }
        // A statement that could not be read at all may be a rule for any function that it names.
        for construct in system.opaque().iter().filter(|it| it.observes && it.defines.is_none()) {
            for symbol in &construct.mentions {
                operators.entry(*symbol).and_modify(|it| it.opaque |= it.function);
            }
        }
        let transparent =
            operators.values().all(|it| it.frozen.is_empty() && (it.is_free() || !it.matched));
        let (stranger, vocabulary) = (Operator::default(), Vocabulary::of(system));
        Clauses { operators, stranger, vocabulary, transparent }
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    pub(crate) fn operator(&self, symbol: SymbolId) -> &Operator {
        self.operators.get(&symbol).unwrap_or(&self.stranger)
    }
}

/// Where a front end orders sorts, its own evaluator sees to the axioms.
fn axioms(system: &System, symbol: SymbolId) -> Vec<Clause> {
    let (theory, join, at) = (system.theory(symbol), Piece::App(symbol, 2), Piece::Register);
    let clause = |nested: Option<usize>, result: &[Piece]| {
        let slot =
            |register| Slot { register, active: !system.is_frozen(symbol.argument(register)) };
        let root = nested.map(|register| Instruction::Root(slot(register), symbol, 2));
        Clause { instructions: Vec::from_iter(root), result: result.to_vec(), regular: true }
    };
    let mut axioms = Vec::new();
    if theory.commutative && !system.hides_detail() {
        axioms.push(clause(None, &[at(1), at(0), join]));
    }
    if theory.associative && !system.hides_detail() {
        axioms.push(clause(Some(0), &[at(2), at(3), at(1), join, join]));
        axioms.push(clause(Some(1), &[at(0), at(2), join, at(3), join]));
    }
    axioms
}

struct Compiler<'a> {
    system: &'a System,
    terms: &'a Terms,
    instructions: Vec<Instruction>,
    registers: usize,
    bound: FxHashMap<Var, Slot>,
}

impl Compiler<'_> {
    fn compile(system: &System, terms: &Terms, rule: &Rule) -> Clause {
        let (instructions, bound) = Default::default();
        let mut compiler = Compiler { system, terms, instructions, registers: 0, bound };
        compiler.arguments(rule.lhs, true);
        if rule.bindings.values().any(|&binding| binding == Binding::Free) {
            let sorts = system.variable_sorts(terms, rule);
            for var in rule.free_variables() {
                let slot = compiler.add(Instruction::Guess(sorts.get(&var).copied()));
                compiler.bound.insert(var, slot);
            }
        }
        for condition in &rule.conditions {
            let is_value = |term| terms.is_ground(term) && system.is_pattern(terms, term);
            let (left, right) = match condition.relation {
                Relation::Joins if is_value(condition.left) => (condition.right, condition.left),
                _ => (condition.left, condition.right),
            };
            let left = compiler.build(left);
            match condition.relation {
                Relation::Reaches => compiler.pattern(right, left),
                Relation::Joins if is_value(right) => compiler.pattern(right, left),
                relation => {
                    let sides = [left, compiler.build(right)].map(|slot| slot.register);
                    compiler.instructions.push(Instruction::Test(relation, sides));
                }
            }
        }
        let mut result = Vec::new();
        compiler.template(rule.rhs, true, &mut result);
        let regular = !rule.irregular && !rule.otherwise;
        Clause { instructions: compiler.instructions, result, regular }
    }

    fn add(&mut self, instruction: Instruction) -> Slot {
        self.instructions.push(instruction);
        self.registers += 1;
        Slot { register: self.registers - 1, active: true }
    }

    fn build(&mut self, term: TermId) -> Slot {
        let mut pieces = Vec::new();
        self.template(term, true, &mut pieces);
        self.add(Instruction::Build(pieces))
    }

    fn arguments(&mut self, pattern: TermId, active: bool) {
        let Term::App(symbol, parts) = self.terms.get(pattern) else { return };
        let first = self.registers;
        self.registers += parts.len();
        for (index, &part) in parts.iter().enumerate() {
            let active = active && !self.system.is_frozen(symbol.argument(index));
            deep(|| self.pattern(part, Slot { register: first + index, active }));
        }
    }

    fn pattern(&mut self, pattern: TermId, slot: Slot) {
        match self.terms.get(pattern) {
            Term::App(SymbolId::RETRACT, &[inner]) => self.pattern(inner, slot),
            Term::App(symbol, parts) => {
                self.instructions.push(Instruction::Root(slot, symbol, parts.len()));
                self.arguments(pattern, slot.active);
            }
            Term::Var(var) => match self.bound.get(&var) {
                Some(&first) => self.instructions.push(Instruction::Same([first, slot])),
                None => _ = self.bound.insert(var, slot),
            },
        }
    }

    fn template(&mut self, term: TermId, active: bool, pieces: &mut Vec<Piece>) {
        match self.terms.get(term) {
            Term::App(SymbolId::RETRACT, &[inner]) => self.template(inner, active, pieces),
            Term::App(symbol, parts) => {
                for (index, &part) in parts.iter().enumerate() {
                    let active = active && !self.system.is_frozen(symbol.argument(index));
                    deep(|| self.template(part, active, pieces));
                }
                pieces.push(Piece::App(symbol, parts.len()));
            }
            Term::Var(var) => {
                let slot = self.bound[&var];
                if slot.active && !active {
                    self.instructions.push(Instruction::Freeze(slot.register));
                }
                pieces.push(Piece::Register(slot.register));
            }
        }
    }
}
