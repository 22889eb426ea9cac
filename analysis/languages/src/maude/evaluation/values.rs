//! The constructors that give each sort of a module its values.

use rustc_hash::FxHashMap;
use trs::{Constructor, SortId, SymbolId, TermId, Terms, Vocabulary};

use crate::Model as _;
use crate::evaluation::FIRST_STRANGER;
use crate::maude::lowering::symbols::symbol_of;
use crate::maude::model::Model;
use crate::maude::sentences::literals;
use crate::maude::sentences::tree::{Head, Node, Notation, Tree};
use crate::maude::signature::kinds::{Kinds, Place};
use crate::maude::signature::{Declaration, Operator, Signature};

const LITERALS: [&str; 7] = ["\"\"", "\"a\"", "\"b\"", "'a", "'b", "0.0", "1.0"];
/// How many of the program's own literals each built-in gets.
const MOST_LITERALS: usize = 3;

/// Its sorts are those of the signature.
pub(super) struct Values<'a> {
    signature: &'a Signature,
    pub vocabulary: Vocabulary,
    /// Instances share their symbols, so only with its sort does one tell an operator.
    heads: FxHashMap<(SortId, SymbolId), Head>,
}

/// The sorts that one of some overloads takes, if possible one that covers the others.
pub(super) fn widest(kinds: &Kinds, declarations: &[&Declaration]) -> Option<Vec<SortId>> {
    let covers = |outer: &&&Declaration| {
        let pairs = declarations.iter().flat_map(|it| it.arguments.iter().zip(&outer.arguments));
        pairs.into_iter().all(|(&inner, &outer)| kinds.is_within(inner, outer))
    };
    let sort = |place: &Place| match *place {
        Place::Sort(sort) => Some(SortId(sort as u32)),
        Place::Kind(kind) => Some(SortId(kinds.top(kind) as u32)),
        Place::Any => None,
    };
    declarations.iter().find(covers).or(declarations.first())?.arguments.iter().map(sort).collect()
}

impl<'a> Values<'a> {
    pub fn new(model: &Model, signature: &'a Signature) -> Self {
        let kinds = &signature.kinds;
        let (mut sorts, mut heads) = (vec![Vec::new(); kinds.sorts.len()], FxHashMap::default());
        let mut add = |sort: usize, symbol, arguments, head: Head| {
            heads.entry((SortId(sort as u32), symbol)).or_insert_with(|| {
                sorts[sort].push(Constructor { symbol, arguments });
                head
            });
        };
        for (number, operator) in signature.operators.iter().enumerate() {
            let symbol = model.catalogue.symbol(operator);
            let has_literals = operator.hook().is_some_and(literals::has_literals);
            if model.system().is_function(symbol) || operator.in_theory {
                continue;
            }
            for (symbol, word, place) in literals_of(model, operator) {
                let head = Head::Literal(number, word.into(), place);
                kinds
                    .sorts_of(place)
                    .ones()
                    .for_each(|it| add(it, symbol, Vec::new(), head.clone()));
            }
            let results = operator.declarations.iter().map(|it| kinds.sorts_of(it.result));
            let results = results.reduce(|all, more| &all | &more).unwrap_or_default();
            for sort in results.ones().filter(|_| !(has_literals && operator.domain.is_empty())) {
                let gives = |it: &&Declaration| kinds.is_within(it.result, Place::Sort(sort));
                let giving = Vec::from_iter(operator.declarations.iter().filter(gives));
                if let Some(arguments) = widest(kinds, &giving) {
                    add(sort, symbol, arguments, Head::Operator(number, Notation::Prefix));
                }
            }
        }
        Values { signature, vocabulary: Vocabulary::new(sorts), heads }
    }

    /// Adds a value of the vocabulary to a tree.
    pub fn push(&self, tree: &mut Tree, terms: &Terms, value: TermId, sort: SortId) -> Option<()> {
        let mut stack = vec![(value, sort)];
        while let Some((value, sort)) = stack.pop() {
            let (symbol, parts) = (terms.root(value)?, terms.args(value));
            let head = self.heads.get(&(sort, symbol))?.clone();
            let kind = self.signature.kinds.kind(sort.0 as usize);
            tree.nodes.push(Node::unwritten(head, kind, parts.len(), terms.size(value)));
            let sorts = self.vocabulary.arguments(sort, symbol)?;
            stack.extend(parts.iter().copied().zip(sorts.iter().copied()).rev());
        }
        Some(())
    }
}

fn literals_of<'m>(model: &'m Model, operator: &Operator) -> Vec<(SymbolId, &'m str, Place)> {
    if !operator.hook().is_some_and(literals::has_literals) {
        return Vec::new();
    }
    let sorted = |(symbol, word)| Some((symbol, word, literals::sort_of(operator, word)?));
    let own = model.literals.iter().enumerate();
    let own = own.map(|(n, word)| (symbol_of(model.catalogue.families.len() + n), &**word));
    let own = Vec::from_iter(own.filter_map(sorted).take(MOST_LITERALS));
    let given = (FIRST_STRANGER..).map(SymbolId).zip(LITERALS).filter_map(sorted);
    let given = Vec::from_iter(given.filter(|given| own.iter().all(|own| own.1 != given.1)));
    [given, own].concat()
}
