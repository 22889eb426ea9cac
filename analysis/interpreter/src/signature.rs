//! Operators, with their overloads, axioms and built-in meanings.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::{Datum, FloatOperation, Interpreter, NumberOperation, Run, Stop, Term, TextOperation};

pub type Sort = usize;
/// Any number that tells one connected part of the sorts from the others.
pub type Kind = usize;
/// Operators count from 0, in the order in which they are declared.
pub type OperatorId = usize;

#[derive(Clone, Default)]
pub struct Operator {
    pub domain: Vec<Kind>,
    pub range: Kind,
    pub declarations: Vec<Declaration>,
    pub axioms: Axioms,
    /// The arguments to evaluate, from 1, with a 0 wherever the equations are tried.
    pub strategy: Option<Vec<usize>>,
    /// The arguments, from 0, in which no rule applies.
    pub frozen: Vec<usize>,
    pub constructor: bool,
    pub meaning: Meaning,
}

#[derive(Clone)]
pub struct Declaration {
    /// `None` takes any term of the kind.
    pub arguments: Vec<Option<Sort>>,
    pub result: Sort,
    /// The literals that it is for, if not all.
    pub only: Option<fn(&Datum) -> bool>,
}

/// All but `iterated` are for binary operators, and `associative` excludes `idempotent`.
#[derive(Clone, Copy, Default)]
pub struct Axioms {
    pub associative: bool,
    pub commutative: bool,
    pub idempotent: bool,
    pub left_identity: bool,
    pub right_identity: bool,
    /// A stack of this unary operator is one term with a count.
    pub iterated: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Meaning {
    /// Only what its statements say.
    #[default]
    Free,
    /// A variable of a sort, or else of a kind.
    Variable(Option<Sort>),
    /// A constant that stands for any term of its sort, and so is no value.
    Arbitrary,
    Unmodelled,
    Truth(bool),
    /// Chooses its second or third argument by the first.
    Branch,
    /// With its result for equal arguments.
    Equality(bool),
    SortTest(Sort),
    Zero,
    Successor,
    Minus,
    Division,
    /// These three are the operators that literals are constants of.
    Floats,
    Strings,
    Identifiers,
    /// What a search in a string gives if it fails.
    NotFound,
    /// The sign, digits and exponent of a float.
    Digits,
    Number(NumberOperation),
    Float(FloatOperation),
    Text(TextOperation),
}

#[derive(Clone, Default)]
pub(crate) struct Signature {
    pub operators: Vec<Rc<Operator>>,
    pub identities: Vec<Option<Term>>,
    /// `None` where a kind has several operators with one meaning.
    meanings: FxHashMap<(Kind, Meaning), Option<OperatorId>>,
}

impl Axioms {
    /// Whether a call can equal one of its arguments.
    pub(crate) fn collapse(self) -> bool {
        self.left_identity || self.right_identity || self.idempotent
    }

    /// Whether the arguments of a call have no fixed place.
    pub(crate) fn permute(self) -> bool {
        self.associative || self.commutative
    }
}

impl Interpreter<'_> {
    /// A built-in meaning has to come with the number of arguments that it takes.
    pub fn declare(&mut self, mut operator: Operator) -> OperatorId {
        let (id, arity) = (self.signature.operators.len(), operator.domain.len());
        let axioms = &mut operator.axioms;
        if axioms.commutative && (axioms.left_identity || axioms.right_identity) {
            (axioms.left_identity, axioms.right_identity) = (true, true);
        }
        let permute = axioms.permute();
        operator.strategy = operator.strategy.and_then(|steps| completed(steps, arity, permute));
        let meanings = self.signature.meanings.entry((operator.range, operator.meaning));
        meanings.and_modify(|only| *only = None).or_insert(Some(id));
        self.signature.operators.push(Rc::new(operator));
        self.signature.identities.push(None);
        id
    }

    /// To be called before any other term with the operator is built.
    pub fn set_identity(&mut self, operator: OperatorId, identity: Term) {
        self.signature.identities[operator] = Some(identity);
    }

    /// Has a run stop at any call of an operator.
    pub fn give_up_on(&mut self, operator: OperatorId) {
        Rc::make_mut(&mut self.signature.operators[operator]).meaning = Meaning::Unmodelled;
    }

    pub fn operator(&self, operator: OperatorId) -> &Operator {
        &self.signature.operators[operator]
    }

    pub fn meaning(&self, term: Term) -> Meaning {
        self.operator(self.root(term)).meaning
    }

    /// The one operator of a kind with a meaning.
    pub fn meaning_in(&self, kind: Kind, meaning: Meaning) -> Option<OperatorId> {
        self.signature.meanings.get(&(kind, meaning)).copied().flatten()
    }

    /// The operator from which the built-in `caller` makes its result.
    pub(crate) fn needed(&self, caller: OperatorId, meaning: Meaning) -> Run<OperatorId> {
        self.meaning_in(self.operator(caller).range, meaning).ok_or(Stop::Unmodelled(caller))
    }
}

/// A strategy that ends with the equations, or `None` if it is the innermost one. Arguments that
/// can change places are evaluated together.
fn completed(written: Vec<usize>, arity: usize, permute: bool) -> Option<Vec<usize>> {
    let mut steps = Vec::new();
    for step in written.into_iter().filter(|&step| step <= arity).chain([0]) {
        match step {
            0 if steps.last() == Some(&0) => {}
            0 => steps.push(0),
            _ if steps.contains(&step) => {}
            _ if permute => steps.extend(1..=arity),
            _ => steps.push(step),
        }
    }
    let is_innermost = steps.len() == arity + 1 && !steps[..arity].contains(&0);
    (!is_innermost).then_some(steps)
}
