//! What a program declares or defines for built-ins, which Maude computes regardless.
//!
//! ```text
//! op _-_ : Nat Nat -> Nat [ditto] .      1 - 2 is still -1, and no natural
//! eq "ab" = word(2) .                    also rewrites what "a" + "b" gives
//! ```

use super::catalogue::Catalogue;
use super::collapse::{Survivor, survivors};
use super::symbols::{Library, builds_built_in_values};
use crate::maude::program::Program;
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::sentences::tree::{Head, Tree};
use crate::maude::signature::Signature;
use crate::maude::syntax::StatementKind;

pub(super) struct Overrides<'a> {
    library: &'a Library,
    /// Some equation may apply to the result of a built-in, which can then become any term.
    pub rewrites_values: bool,
}

impl<'a> Overrides<'a> {
    pub fn new(program: &Program, catalogue: &Catalogue, library: &'a Library) -> Self {
        let rewrites = |passage: &Passage| match &passage.content {
            Content::Read {
                signature,
                sentence,
                role: Role::Statement(StatementKind::Equation { .. }),
            } => {
                !sentence.nonexec
                    && !program.is_library(passage.location.file)
                    && matches_a_value(catalogue, signature, &sentence.tree, sentence.left)
            }
            _ => false,
        };
        Overrides { library, rewrites_values: program.passages.iter().any(rewrites) }
    }

    /// Whether a term with this head may come to one without its declared sort.
    pub fn may_lose_sort(&self, signature: &Signature, head: &Head) -> bool {
        match *head {
            Head::Variable(..) => false,
            Head::Literal(..) | Head::SortTest(_) => self.rewrites_values,
            Head::Operator(operator, _) => {
                let operator = &signature.operators[operator];
                let mut units = operator.declarations.iter().map(|it| it.source.unit);
                operator.hook().is_some()
                    && (self.rewrites_values
                        || !operator.domain.is_empty()
                            && units.any(|unit| !self.library.units.contains(&unit)))
            }
        }
    }
}

/// Whether a left side may match a term that is made of built-in values alone.
fn matches_a_value(catalogue: &Catalogue, signature: &Signature, tree: &Tree, left: usize) -> bool {
    let builds =
        |operator: usize| builds_built_in_values(catalogue.family(&signature.operators[operator]));
    let is_value = |root| tree.subtree(root).filter_map(|node| tree.operator(node)).all(builds);
    tree.operator(left).is_some_and(builds) && is_value(left)
        || survivors(signature, tree, left).into_iter().any(|survivor| match survivor {
            Survivor::Pattern { node, .. } => is_value(node),
            Survivor::Any { operator } => builds(operator),
        })
}
