//! The values that take the place of variables which lose their binding.
//!
//! ```text
//! eq size(N) = length(N : nil) .   =>   eq size = length(0 : nil) .
//! ```

use rustc_hash::FxHashMap;
use trs::{Origin, TermId, Terms};

use crate::maude::model::Model;
use crate::maude::program::passages::Passage;
use crate::maude::signature::Signature;
use crate::maude::syntax::names::HOLE;
use crate::{Model as _, Refusal, Rewriting};

pub(super) struct StandIn {
    pub text: String,
    pub meaning: Meaning,
}

pub(super) enum Meaning {
    /// Its operators in prefix order, by their numbers in the signature.
    Value(Vec<usize>),
    /// The same as this other node, which is a variable.
    Variable(usize),
}

/// For each passage, by the node that they replace.
pub(super) type StandIns = FxHashMap<usize, FxHashMap<usize, StandIn>>;

pub(super) fn stand_ins<'a>(
    model: &Model,
    terms: &Terms,
    rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
) -> Result<StandIns, Refusal> {
    let mut all = StandIns::default();
    for (number, passage) in model.program.passages.iter().enumerate() {
        // Without a new value, a right side in normal form is only another spelling of the old one.
        if let Some(Rewriting::Replace { variables: values @ [_, ..], rhs }) =
            rewriting(Origin(number as u32))
        {
            let complaint = "would need a value that its module cannot write";
            let found = in_passage(model, terms, passage, values, rhs);
            all.insert(number, found.ok_or(Refusal { place: passage.location, complaint })?);
        }
    }
    Ok(all)
}

fn in_passage(
    model: &Model,
    terms: &Terms,
    passage: &Passage,
    values: &[(trs::Var, TermId)],
    rhs: Option<TermId>,
) -> Option<FxHashMap<usize, StandIn>> {
    let (signature, sentence) = passage.written()?;
    let tree = &sentence.tree;
    // A name that the statement uses at two sorts does not tell which is meant.
    let nodes_of = |var: trs::Var| {
        let name = &model.variables[var.name()? as usize];
        let named =
            (0..tree.nodes.len()).filter(|&it| tree.variable(it).is_some_and(|it| it.0 == name));
        let nodes: Vec<usize> = named.collect();
        nodes.iter().all(|&it| tree.variable(it) == tree.variable(nodes[0])).then_some(nodes)
    };
    let result = rhs.and_then(|rhs| match terms.as_var(rhs) {
        Some(var) => {
            let &node = nodes_of(var)?.first()?;
            let text = &model.script(passage.location.file).text;
            let text = model.span(passage, tree, node).of(text).to_owned();
            Some(StandIn { text, meaning: Meaning::Variable(node) })
        }
        None => value(model, terms, signature, rhs),
    });
    let mut found = FxHashMap::from_iter(sentence.right.zip(result));
    for &(var, term) in values {
        for node in
            nodes_of(var)?.into_iter().filter(|it| !tree.subtree(sentence.left).contains(it))
        {
            found.insert(node, value(model, terms, signature, term)?);
        }
    }
    Some(found)
}

/// A numeral above 0 would be read back as a literal, and is left out.
fn value(model: &Model, terms: &Terms, signature: &Signature, term: TermId) -> Option<StandIn> {
    let (mut stack, mut operators) = (vec![term], Vec::new());
    while let Some(term) = stack.pop() {
        let symbol = terms.root(term).filter(|&it| model.system().is_free(it))?;
        let is_own = |operator| model.catalogue.symbol(operator) == symbol;
        let number = signature.operators.iter().position(|it| is_own(it))?;
        let is_numeral =
            signature.operators[number].hook().is_some() && !terms.args(term).is_empty();
        operators.push((!is_numeral).then_some(number)?);
        stack.extend(terms.args(term).iter().rev());
    }
    let (text, name) = (model.printer().term(terms, term), model.name(terms.root(term)?));
    let is_open = name.starts_with(HOLE) || name.ends_with(HOLE);
    let text = if is_open { format!("({text})") } else { text };
    Some(StandIn { text, meaning: Meaning::Value(operators) })
}
