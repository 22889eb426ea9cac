//! A module or a view that an edit has left alone is not parsed again, but moved to its new place.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Parser;
use crate::Span;
use crate::maude::syntax::{
    AttributeList, Body, Expression, Form, Item, Mapping, OperatorDeclaration, OperatorMapping,
    Rank, Script, Statement, Tokens, Type, Unit, ViewExpression, Word,
};

/// How many tokens the parser looks at from the one that a search has stopped at.
const LOOKAHEAD: usize = 3;

/// The units without errors of an earlier text, by their keywords and names.
pub(super) struct Earlier<'a> {
    script: &'a Script,
    units: FxHashMap<[&'a str; 2], &'a (Tokens, Arc<Unit>)>,
}

impl<'a> Earlier<'a> {
    pub fn new(script: &'a Script) -> Self {
        let key = |tokens: &Tokens| [script.word(tokens.start), script.word(tokens.start + 1)];
        let units = script.reusable.iter().map(|entry| (key(&entry.0), entry)).collect();
        Earlier { script, units }
    }
}

impl Script {
    /// The text of as many of these tokens as there are, and their places in it.
    fn stretch(&self, tokens: Tokens) -> (&str, impl Iterator<Item = (usize, usize)>) {
        let (whole, end) = (self.span(tokens.clone()), tokens.end.min(self.tokens.len()));
        let place = move |it: &Span| (it.start() - whole.start(), it.end() - whole.start());
        (whole.of(&self.text), self.tokens[tokens.start..end].iter().map(place))
    }
}

impl Parser<'_> {
    /// Takes the unit at the cursor.
    pub(super) fn unit(&mut self) {
        let (start, errors) = (self.at, self.script.errors.len());
        let (length, unit) = self.unchanged_unit().unwrap_or_else(|| {
            self.reach.set(start);
            let unit = Arc::new(self.new_unit());
            (self.reach.get().max(self.at) + LOOKAHEAD - start, unit)
        });
        if self.script.errors.len() == errors {
            self.script.reusable.push((start..start + length, unit.clone()));
        }
        self.script.items.push(Item::Unit(unit));
    }

    /// With the number of tokens that it rests on.
    fn unchanged_unit(&mut self) -> Option<(usize, Arc<Unit>)> {
        let earlier = self.earlier.as_ref()?;
        let (old, unit) = *earlier.units.get(&[self.next(), self.word(self.at + 1)])?;
        let (old_text, old_places) = earlier.script.stretch(old.clone());
        let (text, places) = self.script.stretch(self.at..self.at + old.len());
        (text == old_text && places.eq(old_places)).then_some(())?;
        let mut unit = unit.clone();
        if self.at != old.start {
            Arc::make_mut(&mut unit).shift(self.at as isize - old.start as isize);
        }
        self.at = unit.end + 1;
        Some((old.len(), unit))
    }
}

/// Adds to each number of a token.
trait Shift {
    fn shift(&mut self, by: isize);
}

impl Shift for usize {
    fn shift(&mut self, by: isize) {
        *self = self.wrapping_add_signed(by);
    }
}

impl<T: Shift> Shift for Vec<T> {
    fn shift(&mut self, by: isize) {
        self.iter_mut().for_each(|it| it.shift(by));
    }
}

impl<T: Shift> Shift for Option<T> {
    fn shift(&mut self, by: isize) {
        self.iter_mut().for_each(|it| it.shift(by));
    }
}

impl<A: Shift, B: Shift> Shift for (A, B) {
    fn shift(&mut self, by: isize) {
        self.0.shift(by);
        self.1.shift(by);
    }
}

/// The fields after the semicolon hold no tokens. All are named, so that none is forgotten.
macro_rules! shift_fields {
    ($($name:ident { $($field:ident),* $(; $($other:ident),*)? })*) => {$(
        impl Shift for $name {
            fn shift(&mut self, by: isize) {
                let $name { $($field,)* $($($other: _,)*)? } = self;
                $($field.shift(by);)*
            }
        }
    )*};
}

shift_fields! {
    Tokens { start, end }
    Word { tokens; name }
    Type { sort, tokens; kind }
    Rank { arguments, arrow, result; partial }
    Statement { tokens, body; kind }
    ViewExpression { name, arguments }
    AttributeList { tokens, entries; meaning }
    OperatorMapping { tokens, from, rank, to, attributes }
    OperatorDeclaration { tokens, names, colon, rank, attributes }
    Unit { name, form, body, end; has_header, fingerprint }
    Body {
        parameters, imports, sorts, subsorts, operators, variables, statements, renamings, mappings;
        incomplete
    }
}

impl Shift for Form {
    fn shift(&mut self, by: isize) {
        if let Form::View { from, to } = self {
            [from, to].into_iter().for_each(|it| it.shift(by));
        }
    }
}

impl Shift for Expression {
    fn shift(&mut self, by: isize) {
        match self {
            Expression::Named(name) => name.shift(by),
            Expression::Sum(summands) => summands.shift(by),
            Expression::Renamed(inner, _) => inner.shift(by),
            Expression::Instance(inner, views) => {
                inner.shift(by);
                views.shift(by);
            }
        }
    }
}

impl Shift for Mapping {
    fn shift(&mut self, by: isize) {
        match self {
            Mapping::Sort(from, to) => [from, to].into_iter().for_each(|it| it.shift(by)),
            Mapping::Operator(mapping) => mapping.shift(by),
            Mapping::Term { tokens, from, to } => {
                [tokens, from, to].into_iter().for_each(|it| it.shift(by))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::FALLBACK_PRELUDE;

    fn shared_units(old: &Script, new: &Script) -> usize {
        old.reusable.iter().zip(&new.reusable).filter(|(a, b)| Arc::ptr_eq(&a.1, &b.1)).count()
    }

    #[test]
    fn an_edit_parses_only_its_own_module() {
        let old = Script::new(&FALLBACK_PRELUDE.into(), None);
        let text = FALLBACK_PRELUDE.replacen("\n  eq ", "\n   eq ", 1);
        assert_eq!(
            shared_units(&old, &Script::new(&text.into(), Some(&old))),
            old.reusable.len() - 1
        );
    }

    #[test]
    fn an_edited_script_equals_a_new_one() {
        let open = "fmod OPEN is\n  eq a = f('b .\n  eq c = \"é \\\n d .\nendfm\n";
        let mut texts = vec![format!("{open}{FALLBACK_PRELUDE}")];
        let old = Script::new(&texts[0].as_str().into(), None);
        let typed = ["", "è ", ") .\neq ", "( ", "\"", "***(", "\nendfm\n", ". ", "\n"];
        let early = old.tokens[..24].iter().flat_map(|token| typed.map(|typed| (token, typed)));
        let spread = old.tokens.iter().step_by(97).zip(typed.into_iter().cycle());
        for (token, typed) in early.step_by(2).chain(spread) {
            let mut text = texts[0].clone();
            text.replace_range(token.range(), typed);
            texts.push(text);
        }
        for text in texts.into_iter().map(Arc::from) {
            let new = Script::new(&text, Some(&old));
            assert!(new == Script::new(&text, None), "{text}");
            assert!(old == Script::new(&old.text, Some(&new)), "{text}");
        }
    }
}
