//! The types whose instances ask no more of their parameters than we take them to.
//!
//! ```text
//! data Tree a = Leaf | Node (Tree a) a (Tree a)         is plain
//! newtype Key a = Key Int                               asks nothing of `a`
//! instance (Show a, Fractional a) => Show (Mean a)      asks more, and so chooses its default
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use crate::curry::lexer::words;
use crate::curry::program::Program;
use crate::curry::syntax::{Declaration, Name, Shape, Type, tuple_name, unqualified};
use crate::curry::types::{Marks, NUMBER, OTHER_CLASS, STRUCTURAL, marks_of};

const LARGEST_TUPLE: usize = 15;

/// By their names without a qualifier, each with the classes for which it is plain. The
/// `STRUCTURAL` ones must ask just themselves of each parameter, and the others no kind of number.
pub(super) fn plain_types(program: &Program) -> FxHashMap<Name, Marks> {
    let built_in = Vec::from_iter((2..=LARGEST_TUPLE).map(tuple_name).chain(["[]".into()]));
    let mut declared = FxHashSet::from_iter(built_in.iter().map(|it| &**it));
    let (mut odd, mut numeric) = (Vec::new(), FxHashSet::default());
    let mut users: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for module in program.sources.iter().map(|source| &source.module) {
        for (span, declaration) in &module.groups[module.top].declarations {
            let (name, parameters, fields) = match declaration {
                Declaration::Data(data) => {
                    let derives_numbers =
                        words(span.of(&module.text)).any(|it| marks_of(it) & NUMBER != 0);
                    numeric.extend(derives_numbers.then_some(&*data.name));
                    let fields = data.constructors.iter().flat_map(|it| &it.fields);
                    (&data.name, &data.parameters, Vec::from_iter(fields.map(|it| &it.1)))
                }
                Declaration::Synonym { name, parameters, meaning } => {
                    (name, parameters, vec![meaning])
                }
                Declaration::Instance { class, context, subject, .. } => {
                    let name = subject.unbracketed().head().map(|(name, _)| unqualified(name));
                    match marks_of(class) & !STRUCTURAL == 0 {
                        true => {
                            odd.extend(name.filter(|_| !is_as_derived(class, context, subject)))
                        }
                        false => numeric.extend(name.filter(|_| !context.is_empty())),
                    }
                    continue;
                }
                // An instance that is derived apart from its type has a context of its own.
                Declaration::Other if span.of(&module.text).starts_with("deriving") => {
                    odd.extend(words(span.of(&module.text)));
                    numeric.extend(words(span.of(&module.text)));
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
    odd.extend(users.keys().filter(|it| !declared.contains(*it)));
    let odd = trs::closure(odd, |name, odd| odd.extend(users.get(name).into_iter().flatten()));
    let classes = |name: &str| {
        let structural = if odd.contains(name) { 0 } else { STRUCTURAL };
        structural | if numeric.contains(name) { 0 } else { OTHER_CLASS }
    };
    declared.into_iter().map(|name| (name.into(), classes(name))).collect()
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
