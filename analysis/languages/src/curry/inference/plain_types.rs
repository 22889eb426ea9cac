//! The types that have `Eq`, `Ord`, `Show`, `Read` or `Bounded` just if their parameters do.
//!
//! ```text
//! data Tree a = Leaf | Node (Tree a) a (Tree a)         is plain
//! newtype Key a = Key Int                               asks nothing of `a`
//! instance (Show a, Fractional a) => Show (Mean a)      asks more, and so chooses its default
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::curry::lexer::words;
use crate::curry::program::Program;
use crate::curry::syntax::{Declaration, Name, Shape, Type, unqualified};
use crate::curry::types::is_structural;

/// By their names without a qualifier, besides lists and tuples.
pub(super) fn plain_types(program: &Program) -> FxHashSet<Name> {
    let (mut declared, mut odd) = (FxHashSet::default(), Vec::new());
    let mut users: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for module in program.sources.iter().map(|source| &source.module) {
        for (span, declaration) in &module.groups[module.top].declarations {
            let (name, parameters, fields) = match declaration {
                Declaration::Data(data) => {
                    let fields = data.constructors.iter().flat_map(|it| &it.fields);
                    (&data.name, &data.parameters, Vec::from_iter(fields.map(|it| &it.1)))
                }
                Declaration::Synonym { name, parameters, meaning } => {
                    (name, parameters, vec![meaning])
                }
                Declaration::Instance { class, context, subject, .. } => {
                    let name = subject.unbracketed().head().map(|(name, _)| unqualified(name));
                    odd.extend(name.filter(|_| {
                        is_structural(class) && !is_as_derived(class, context, subject)
                    }));
                    continue;
                }
                // An instance that is derived apart from its type has a context of its own.
                Declaration::Other if span.of(&module.text).starts_with("deriving") => {
                    odd.extend(words(span.of(&module.text)));
                    continue;
                }
                _ => continue,
            };
            declared.insert(&**name);
            let held = FxHashSet::from_iter(fields.iter().flat_map(|it| it.variables()));
            odd.extend((!parameters.iter().all(|it| held.contains(it))).then_some(&**name));
            for inner in fields.into_iter().flat_map(heads).filter(|_| !parameters.is_empty()) {
                users.entry(inner).or_default().push(name);
            }
        }
    }
    let is_known = |name: &str| declared.contains(name) || name.starts_with(['[', '(']);
    odd.extend(users.keys().filter(|it| !is_known(it)));
    let odd = trs::closure(odd, |name, odd| odd.extend(users.get(name).into_iter().flatten()));
    declared.into_iter().filter(|it| !odd.contains(it)).map(Name::from).collect()
}

/// Whether an instance is for all types with its head, and asks its class of each parameter.
fn is_as_derived(class: &str, context: &[Type], subject: &Type) -> bool {
    let variable = |ty: &Type| match &ty.unbracketed().shape {
        Shape::Variable(name) => Some(name.clone()),
        _ => None,
    };
    let asked = |constraint: &Type| match constraint.unbracketed().head()? {
        (own, [subject]) if unqualified(own) == class => variable(subject),
        _ => None,
    };
    let asked: Option<FxHashSet<Name>> = context.iter().map(asked).collect();
    let parameters = subject.unbracketed().head().map_or(&[][..], |it| it.1);
    asked.is_some() && asked == parameters.iter().map(variable).collect()
}

/// The names that a type applies to others. A variable has one that no type has.
fn heads(field: &Type) -> Vec<&str> {
    let (mut names, mut stack) = (Vec::new(), vec![field]);
    while let Some(ty) = stack.pop().map(Type::unbracketed) {
        if let Shape::Apply(_, parts) | Shape::Function(parts) = &ty.shape {
            names.push(ty.head().map_or("", |(name, _)| unqualified(name)));
            stack.extend(parts);
        }
    }
    names
}
