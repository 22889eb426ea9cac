//! Terms as trees of names, so that they mean the same before and after an erasure.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

pub type Name = Arc<str>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term {
    Var(Name),
    App(Name, Arc<[Term]>),
}

impl Term {
    pub fn app(name: impl Into<Name>, args: impl IntoIterator<Item = Term>) -> Term {
        Term::App(name.into(), args.into_iter().collect())
    }

    pub fn name(&self) -> &Name {
        let (Term::Var(name) | Term::App(name, _)) = self;
        name
    }

    pub fn args(&self) -> &[Term] {
        match self {
            Term::Var(_) => &[],
            Term::App(_, args) => args,
        }
    }

    pub fn is_var(&self) -> bool {
        matches!(self, Term::Var(_))
    }

    /// Every subterm in preorder, this term first.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let term = stack.pop()?;
            stack.extend(term.args().iter().rev());
            Some(term)
        })
    }

    /// Every occurrence of a variable, from left to right.
    pub fn variables(&self) -> impl Iterator<Item = &Name> {
        self.subterms().filter(|term| term.is_var()).map(Term::name)
    }

    pub fn is_linear(&self) -> bool {
        let mut seen = BTreeSet::new();
        self.variables().all(|name| seen.insert(name))
    }

    pub fn size(&self) -> usize {
        self.subterms().count()
    }

    pub fn with_arg(&self, index: usize, arg: Term) -> Term {
        let mut args = self.args().to_vec();
        args[index] = arg;
        Term::app(self.name().clone(), args)
    }

    /// Replaces the outermost subterms for which `replacement` has an answer.
    pub fn replace(&self, replacement: &mut impl FnMut(&Term) -> Option<Term>) -> Term {
        match (replacement(self), self) {
            (Some(term), _) => term,
            (None, Term::Var(_)) => self.clone(),
            (None, Term::App(name, args)) => {
                Term::app(name.clone(), args.iter().map(|arg| arg.replace(replacement)))
            }
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.name())?;
        for (index, arg) in self.args().iter().enumerate() {
            write!(out, "{}{arg}", if index == 0 { "(" } else { ", " })?;
        }
        if self.args().is_empty() { Ok(()) } else { out.write_str(")") }
    }
}
