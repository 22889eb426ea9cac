//! What an erasure must leave as it was, apart from values.

use std::collections::BTreeSet;

use crate::{Erasure, Fault, Name, Profile, Sorts, System};

pub fn check_signature(before: &System, erased: &System, erasure: &Erasure) -> Result<(), Fault> {
    if let Some(function) = before.functions().difference(&erased.functions()).next() {
        return Err(Fault::LostLastRule(function.clone()));
    }
    let fault = |message: String| Err(Fault::Signature(message));
    for (name, new) in &erased.symbols {
        let Some(old) = before.symbols.get(name) else {
            return fault(format!("`{name}` is a new symbol"));
        };
        let kept: Vec<usize> = (0..old.arity).filter(|&at| erasure.keeps(name, at)).collect();
        if new.arity != kept.len() {
            return fault(format!("`{name}` has {} arguments, not {}", new.arity, kept.len()));
        }
        let without = |Profile { args, result }: &Profile<Name>| Profile {
            args: kept.iter().map(|&at| args[at].clone()).collect(),
            result: result.clone(),
        };
        if BTreeSet::from_iter(old.overloads.iter().map(without))
            != BTreeSet::from_iter(new.overloads.iter().cloned())
        {
            return fault(format!("the sorts of `{name}` changed"));
        }
        if new.theory != old.theory {
            return fault(format!("the theory of `{name}` changed"));
        }
        if kept.iter().enumerate().any(|(now, &was)| new.is_active(now) != old.is_active(was))
            || new.replacement_map.iter().flatten().any(|&index| index > new.arity)
        {
            return fault(format!("the replacement map of `{name}` is wrongly renumbered"));
        }
    }
    if erased.evaluated.len() != before.evaluated.len() {
        return fault("the number of EVAL terms changed".to_owned());
    }
    if !Sorts::of(erased).consistent && Sorts::of(before).consistent {
        return fault("the result is ill-sorted".to_owned());
    }
    Ok(())
}

pub fn check_comments(before: &System, erased: &System) -> Result<(), Fault> {
    let mut remaining = erased.comments.iter();
    match before.comments.iter().find(|&old| !remaining.any(|new| new == old)) {
        Some(lost) => Err(Fault::LostComment(lost.clone())),
        None => Ok(()),
    }
}
