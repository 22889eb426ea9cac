//! Puts the signature and the clauses of one module into an interpreter.

use interpreter::{
    BigInt, Condition, Datum, Declaration, Effect, Interpreter, Meaning, Operator, OperatorId,
    Statement, Stop, Term,
};
use rustc_hash::FxHashMap;
use trs::{OrderedSet, TermId, deep};

use super::clauses::{Demand, Form, Label, Named, Store, Type, Usage};
use super::{operators, spelling};
use crate::maude::program::Placed;
use crate::maude::sentences::Sentence;
use crate::maude::sentences::tree::Tree;
use crate::maude::signature::kinds::{Kind, Place};
use crate::maude::signature::{Signature, Variables};
use crate::maude::syntax::StatementKind;
use crate::maude::syntax::names::Name;
use crate::messages::excerpt;

const GAP: &str = "it needs a statement, an identity or a view that could not be read";

/// What an operator of the interpreter stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    /// With its number in the signature, and the kinds of its arguments and its result.
    Operator(usize, Vec<Kind>),
    /// With the kind of the truth values.
    SortTest(Place, interpreter::Kind),
    Variable(Name, Place),
    /// A variable in the term of a command.
    Arbitrary(Name, Place),
}

#[derive(Clone)]
pub(super) struct Machine<'a> {
    pub signature: &'a Signature,
    pub variables: &'a Variables,
    pub interpreter: Interpreter<'a>,
    /// In the order of the interpreter.
    pub origins: OrderedSet<Origin>,
    pub lacks_rules: bool,
    /// All statements are in, so any further variable is one of a command.
    is_complete: bool,
    frozen: FxHashMap<usize, Vec<usize>>,
    opaque: Vec<OperatorId>,
    found: FxHashMap<Named, Origin>,
}

/// Fails with the reason why the module cannot be run.
type Built<T> = Result<T, String>;

impl<'a> Machine<'a> {
    pub fn new(module: &'a Placed, store: &Store, clauses: &[TermId]) -> Built<Self> {
        let signature = &*module.elaborated.signature;
        let sorts = 0..signature.kinds.sorts.len();
        let above = sorts.map(|sort| signature.kinds.sorts_of(Place::Sort(sort))).collect();
        let mut machine = Machine {
            signature,
            variables: &module.variables,
            interpreter: Interpreter::new(above, spelling::SPELLING),
            origins: OrderedSet::default(),
            lacks_rules: false,
            is_complete: false,
            frozen: FxHashMap::default(),
            opaque: Vec::new(),
            found: FxHashMap::default(),
        };
        for &clause in clauses {
            if let Label::Operator(named, Usage::Frozen(places)) = store.label(clause)
                && let Origin::Operator(number, _) = machine.find(named)?
            {
                machine.frozen.insert(number, places.clone());
            }
        }
        // The order of the operators decides that of the elements of a multiset.
        for (number, operator) in signature.operators.iter().enumerate() {
            if let Some(rank) = operator.domain.iter().copied().chain([operator.range]).collect() {
                machine.declared(Origin::Operator(number, rank));
            }
        }
        // An identity can have others in it, and those are smaller.
        let is_identity =
            |it: &TermId| matches!(store.label(*it), Label::Operator(_, Usage::Identity));
        let (mut identities, others): (Vec<TermId>, Vec<TermId>) =
            clauses.iter().copied().partition(is_identity);
        identities.sort_by_key(|&clause| store.terms.size(clause));
        identities.into_iter().chain(others).try_for_each(|clause| machine.add(store, clause))?;
        machine.opaque.iter().for_each(|&operator| machine.interpreter.give_up_on(operator));
        machine.is_complete = true;
        Ok(machine)
    }

    pub fn read(&mut self, tree: &Tree) -> Built<Term> {
        let mut store = Store::default();
        let term =
            store.term(self.signature, tree, 0, &[]).ok_or("it iterates an operator too often")?;
        self.term(&store, term)
    }

    pub fn explain(&self, stop: Stop) -> String {
        let Stop::Unmodelled(operator) = stop else { return "it is too large".to_owned() };
        let name = match &self.origins[operator] {
            &Origin::Operator(number, _) => excerpt(&self.signature.operators[number].name),
            Origin::SortTest(..) => excerpt("::"),
            Origin::Variable(name, _) | Origin::Arbitrary(name, _) => {
                return format!("nothing binds the variable {}", excerpt(name));
            }
        };
        match self.opaque.contains(&operator) {
            true => {
                format!("it reaches {name}, which a statement that could not be read may define")
            }
            false => format!("it reaches {name}, whose built-in meaning is not modelled"),
        }
    }

    fn find(&mut self, named: &Named) -> Built<Origin> {
        if let Some(origin) = self.found.get(named) {
            return Ok(origin.clone());
        }
        let rank: Option<Vec<Kind>> =
            named.kinds.iter().map(|it| self.signature.kinds.kind_named(it)).collect();
        let rank = rank.ok_or(GAP)?;
        let number = self.signature.operators.iter().position(|operator| {
            let mut own = operator.domain.iter().chain([&operator.range]).zip(&rank);
            operator.name == named.name
                && operator.domain.len() + 1 == rank.len()
                && own.all(|(own, &kind)| own.is_none_or(|own| own == kind))
        });
        let origin = Origin::Operator(number.ok_or(GAP)?, rank);
        self.found.insert(named.clone(), origin.clone());
        Ok(origin)
    }

    fn operator(&mut self, named: &Named) -> Built<OperatorId> {
        self.find(named).map(|origin| self.declared(origin))
    }

    fn declared(&mut self, origin: Origin) -> OperatorId {
        if let (id, false) = self.origins.insert_full(origin.clone()) {
            return id;
        }
        let kinds = &self.signature.kinds;
        let kind = |place| kinds.kind_of(place).map_or(0, |kind| kinds.top(kind));
        let operator = match origin {
            Origin::Operator(number, rank) => {
                let frozen = self.frozen.get(&number).cloned().unwrap_or_default();
                operators::operator(self.signature, number, &rank, frozen)
            }
            Origin::Variable(_, place) => {
                let meaning = Meaning::Variable(operators::sort(place));
                Operator { range: kind(place), meaning, ..Operator::default() }
            }
            Origin::Arbitrary(_, place) => {
                let declaration =
                    |result| Declaration { arguments: Vec::new(), result, only: None };
                let declarations = Vec::from_iter(operators::sort(place).map(declaration));
                Operator {
                    range: kind(place),
                    declarations,
                    meaning: Meaning::Arbitrary,
                    ..Operator::default()
                }
            }
            Origin::SortTest(place, range) => {
                let truth = self.interpreter.meaning_in(range, Meaning::Truth(true));
                let truths =
                    truth.iter().flat_map(|&it| &self.interpreter.operator(it).declarations);
                let on_any = |it: &Declaration| Declaration { arguments: vec![None], ..it.clone() };
                Operator {
                    domain: vec![kind(place)],
                    range,
                    declarations: truths.map(on_any).collect(),
                    meaning: operators::sort(place).map_or(Meaning::Unmodelled, Meaning::SortTest),
                    ..Operator::default()
                }
            }
        };
        self.interpreter.declare(operator)
    }

    fn place(&self, Type { sort, is_kind }: &Type) -> Built<Place> {
        Ok(self.signature.kinds.place(sort, *is_kind).ok_or(GAP)?)
    }

    /// What an equation of this module, or of one that it imports as it is, has become.
    pub fn equation(&mut self, signature: &Signature, sentence: &Sentence) -> Option<Statement> {
        let mut store = Store::default();
        let kind = StatementKind::Equation { conditional: !sentence.conditions.is_empty() };
        let clause = store.statement(signature, sentence, kind)?;
        self.is_complete = false;
        let statement = self.statement(&store, clause);
        self.is_complete = true;
        statement.ok()?
    }

    fn add(&mut self, store: &Store, clause: TermId) -> Built<()> {
        if let Some(statement) = self.statement(store, clause)? {
            self.interpreter.add(statement);
        }
        Ok(())
    }

    /// Takes note of a clause that is none.
    fn statement(&mut self, store: &Store, clause: TermId) -> Built<Option<Statement>> {
        let (left, effect, conditions) = match (store.label(clause), store.terms.args(clause)) {
            (Label::Form(Form::Equation), &[left, right, ref rest @ ..]) => {
                (left, Effect::Equation(self.term(store, right)?), rest)
            }
            (Label::Form(Form::Otherwise), &[left, right, ref rest @ ..]) => {
                (left, Effect::Otherwise(self.term(store, right)?), rest)
            }
            (Label::Form(Form::Rule), &[left, right, ref rest @ ..]) => {
                (left, Effect::Rule(self.term(store, right)?), rest)
            }
            (Label::Sort(sort, _), &[left, ref rest @ ..]) => match self.place(sort)? {
                Place::Sort(sort) => (left, Effect::Membership(sort), rest),
                _ => return Ok(None),
            },
            (label, children) => return self.note(store, label, children).map(|()| None),
        };
        let conditions =
            conditions.iter().map(|&it| self.condition(store, it)).collect::<Built<_>>()?;
        let left = self.term(store, left)?;
        Ok(Some(Statement { left, effect, conditions }))
    }

    /// A clause that is no statement.
    fn note(&mut self, store: &Store, label: &Label, children: &[TermId]) -> Built<()> {
        match (label, children) {
            (Label::Operator(named, Usage::Identity), &[identity]) => {
                let (operator, identity) = (self.operator(named)?, self.term(store, identity)?);
                self.interpreter.set_identity(operator, identity);
            }
            (Label::Operator(named, Usage::Opaque), _) => {
                let operator = self.operator(named)?;
                self.opaque.push(operator);
            }
            (Label::Operator(_, Usage::Frozen(_)), _) => {}
            (Label::Form(Form::UnreadRule), _) => self.lacks_rules = true,
            _ => return Err(GAP.to_owned()),
        }
        Ok(())
    }

    fn condition(&mut self, store: &Store, condition: TermId) -> Built<Condition> {
        let terms = store.terms.args(condition).iter().map(|&term| self.term(store, term));
        Ok(match (store.label(condition), &terms.collect::<Built<Vec<_>>>()?[..]) {
            (Label::Form(Form::Equal), &[left, right]) => Condition::Equal(left, right),
            (Label::Form(Form::Match), &[left, right]) => Condition::Match(left, right),
            (Label::Form(Form::Rewrites), &[left, right]) => Condition::Rewrites(left, right),
            (Label::Sort(sort, _), &[term]) => {
                Condition::HasSort(term, operators::sort(self.place(sort)?))
            }
            _ => return Err(GAP.to_owned()),
        })
    }

    fn term(&mut self, store: &Store, term: TermId) -> Built<Term> {
        let label = store.label(term);
        let operator = match label {
            Label::Operator(named, _) => Some(self.operator(named)?),
            _ => None,
        };
        // A long list is built at once, and not again for each of its elements.
        let is_list = operator.is_some_and(|it| self.interpreter.operator(it).axioms.associative);
        let (mut arguments, mut open) =
            (Vec::new(), Vec::from_iter(store.terms.args(term).iter().rev()));
        while let Some(&child) = open.pop() {
            match is_list && store.terms.root(child) == store.terms.root(term) {
                true => open.extend(store.terms.args(child).iter().rev()),
                false => arguments.push(deep(|| self.term(store, child))?),
            }
        }
        let built = match (label, operator, &arguments[..]) {
            (Label::Operator(_, Usage::Literal(text)), Some(operator), _) => {
                self.literal(operator, text)
            }
            (&Label::Operator(_, Usage::Iterated(count)), Some(operator), &[base]) => {
                match self.interpreter.operator(operator).axioms.iterated {
                    true => self.interpreter.iterate(operator, count.into(), base),
                    false => Err(Stop::Unmodelled(operator)),
                }
            }
            (_, Some(operator), _) => self.interpreter.call(operator, &arguments),
            (Label::Sort(sort, Demand::Variable(name)), ..) => {
                let origin = if self.is_complete { Origin::Arbitrary } else { Origin::Variable };
                let variable = self.declared(origin(name.clone(), self.place(sort)?));
                self.interpreter.call(variable, &[])
            }
            (Label::Sort(sort, _), _, &[subject, truth]) => {
                let range = self.interpreter.operator(self.interpreter.root(truth)).range;
                let test = self.declared(Origin::SortTest(self.place(sort)?, range));
                self.interpreter.call(test, &[subject])
            }
            _ => return Err(GAP.to_owned()),
        };
        built.map_err(|stop| self.explain(stop))
    }

    fn literal(&mut self, operator: OperatorId, text: &str) -> Result<Term, Stop> {
        let (interpreter, unknown) = (&mut self.interpreter, Stop::Unmodelled(operator));
        let meaning = interpreter.operator(operator).meaning;
        let mut integer = |text: &str| {
            interpreter.integer_term(operator, text.parse::<BigInt>().map_err(|_| unknown)?)
        };
        let datum = match meaning {
            Meaning::Successor | Meaning::Minus => return integer(text),
            Meaning::Division => {
                let (above, below) = text.split_once('/').ok_or(unknown)?;
                let parts = [integer(above)?, integer(below)?];
                return interpreter.call(operator, &parts);
            }
            Meaning::Floats => Datum::float(spelling::read_float(text.as_bytes()).ok_or(unknown)?),
            Meaning::Strings => Datum::Text(spelling::read_string(text).into()),
            Meaning::Identifiers => Datum::Text(text.as_bytes()[1..].into()),
            // It stops a run that reaches it, and no other.
            _ if interpreter.operator(operator).domain.is_empty() => {
                Datum::Text(text.as_bytes().into())
            }
            _ => return Err(unknown),
        };
        interpreter.literal(operator, datum)
    }
}
