//! Whether two lines that Maude printed differ only inside stuck calls of erased functions.
//!
//!     result Pair: pair(f(1, 2), 3)      result Pair: pair(f(1), 3)      the same but for `f`
//!     result Nat: f(1, 2)                result NzNat: 1                 a changed result

use std::collections::{BTreeMap, BTreeSet};

/// The names under which Maude prints the functions that lost an argument.
pub struct Erased {
    old: BTreeSet<String>,
    /// Names that the erasure made up: a shorter mixfix name, or one that avoids a clash.
    new: BTreeSet<String>,
}

/// A term in prefix form. `(t).Sort` has an empty name, one argument and a suffix.
struct Term {
    name: String,
    arguments: Vec<Term>,
    suffix: String,
}

impl Erased {
    /// `before` and `after` are the texts of the program.
    pub fn new<'a>(functions: impl Iterator<Item = &'a str>, before: &str, after: &str) -> Erased {
        let [before, after] = [before, after].map(operators);
        let mut old = BTreeSet::from_iter(functions.map(plain));
        while let Some(renaming) = before.iter().find(
            |names| matches!(&names[..], [from, to] if old.contains(from) && !old.contains(to)),
        ) {
            old.insert(renaming[1].clone());
        }
        let known = BTreeSet::from_iter(before.iter().flatten());
        let new = after.iter().flatten().filter(|name| !known.contains(name)).cloned().collect();
        Erased { old, new }
    }

    /// Both lines must have a stuck call wherever either has, so a value is never excused.
    pub fn excuses(&self, before: &str, after: &str) -> bool {
        let (Some((old_label, before)), Some((new_label, after))) = (split(before), split(after))
        else {
            return false;
        };
        let mut arities = BTreeMap::new();
        let before = before.masked(&mut |term| {
            let is_erased = self.old.contains(&term.name) && !term.arguments.is_empty();
            if is_erased {
                arities.insert(term.name.clone(), term.arguments.len());
            }
            is_erased
        });
        // The arity tells a stuck call from a constructor of the same name.
        let after = after.masked(&mut |term| {
            let is_shorter = arities.get(&term.name).is_some_and(|&it| term.arguments.len() < it);
            is_shorter || self.new.contains(&term.name)
        });
        !arities.is_empty() && old_label == new_label && before == after
    }
}

/// A line's label and term. The sort is left out: a stuck call's can depend on the erased argument.
fn split(line: &str) -> Option<(&str, Term)> {
    let (label, term) = match line.starts_with("result ") || line.starts_with("state ") {
        true => {
            let (head, term) = line.split_once(": ")?;
            (
                head.split_once(", ").filter(|_| head.starts_with("state")).map_or("", |it| it.0),
                term,
            )
        }
        false => line.split_once(" --> ")?,
    };
    let mut rest = term;
    let term = Term::parse(&mut rest);
    rest.is_empty().then_some((label, term))
}

fn plain(name: &str) -> String {
    name.replace(['`', ' '], "")
}

/// Each operator that a text declares, as `[name]`, or renames or maps, as `[from, to]`.
fn operators(text: &str) -> Vec<Vec<String>> {
    let spaced = text.replace("(op ", "( op ").replace(",op ", ", op ");
    let words = Vec::from_iter(spaced.split_whitespace());
    let bare = |name: &str| plain(name.trim_matches(['(', ')']).trim_end_matches(','));
    let mut found = Vec::new();
    for (at, &keyword) in words.iter().enumerate().filter(|(_, it)| ["op", "ops"].contains(it)) {
        let item = words[at + 1..].split(|it| [".", "op"].contains(it)).next().unwrap_or_default();
        let names = item.split(|it| [":", "to"].contains(it)).next().unwrap_or_default();
        let target = item.windows(2).find(|pair| pair[0] == "to" && pair[1] != "term");
        match (keyword, target) {
            ("ops", _) => found.extend(names.iter().map(|name| vec![bare(name)])),
            (_, Some(pair)) => found.push(vec![bare(&names.concat()), bare(pair[1])]),
            (_, None) => found.push(vec![bare(&names.concat())]),
        }
    }
    found
}

impl Term {
    fn parse(rest: &mut &str) -> Term {
        let name = plain(take_word(rest));
        let mut arguments = Vec::new();
        if rest.starts_with('(') {
            while let Some(tail) = rest.strip_prefix(['(', ',']) {
                *rest = tail.trim_start();
                arguments.push(Term::parse(rest));
            }
            *rest = rest.strip_prefix(')').unwrap_or(rest);
        }
        Term { name, arguments, suffix: take_word(rest).to_owned() }
    }

    fn masked(&self, is_stuck: &mut impl FnMut(&Term) -> bool) -> String {
        const MASK: &str = "\0";
        if is_stuck(self) {
            return MASK.to_owned();
        }
        let mut arguments = Vec::from_iter(self.arguments.iter().map(|it| it.masked(is_stuck)));
        // Maude sorts the arguments of a commutative operator, and a stuck call's rank changes.
        arguments.sort_by_key(|it| it.contains(MASK).then(|| it.clone()));
        format!("{}({}){}", self.name, arguments.join(","), self.suffix)
    }
}

/// Up to the next parenthesis or comma that is not escaped, in a string or in a sort's name.
fn take_word<'a>(rest: &mut &'a str) -> &'a str {
    let (mut escaped, mut in_string, mut depth) = (false, false, 0);
    let ends = |(_, character): &(usize, char)| {
        match character {
            _ if escaped => escaped = false,
            '\\' if in_string => escaped = true,
            '"' => in_string = !in_string,
            _ if in_string => {}
            '`' => escaped = true,
            '{' | '[' => depth += 1,
            '}' | ']' => depth -= 1,
            '(' | ')' | ',' => return depth == 0,
            _ => {}
        }
        false
    };
    let end = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
    let (word, tail) = rest.split_at(end);
    *rest = tail;
    word
}

#[cfg(test)]
mod tests {
    use super::Erased;

    fn excuses(before: &str, after: &str) -> bool {
        let old = "ops f zero : A . op [_,_] : A A -> A . op c : A -> A . pr M * (op f to g) .";
        let new = "ops f zero : A . op [_] : A -> A . op c : A -> A . pr M * (op f to g) .";
        Erased::new(["f", "[_,_]"].into_iter(), old, new).excuses(before, after)
    }

    #[test]
    fn a_stuck_call_may_lose_an_argument() {
        assert!(excuses("result Nat: f(1, 2)", "result Nat: f(1)"));
        assert!(excuses("result Nat: g(1)", "result Nat: g"));
        assert!(excuses("result A: `[_`,_`](1, 2)", "result A: `[_`](1)"));
        assert!(excuses("S --> __(c(\"),\"), f(1, 2))", "S --> __(f(1), c(\"),\"))"));
        assert!(excuses("state 1, A: c((f(1, 2)).M{A,B})", "state 1, A: c((f(1)).M{A,B})"));
    }

    #[test]
    fn a_value_is_never_excused() {
        assert!(!excuses("result Nat: f(1, 2)", "result Nat: zero"));
        assert!(!excuses("result Nat: f(1, 2)", "result Nat: c(1)"));
        assert!(!excuses("result Nat: zero", "result Nat: f(1)"));
        assert!(!excuses("result Nat: 1", "result NzNat: 1"));
        assert!(!excuses("result A: f(1, 2)", "result A: f(1, 3)"));
    }

    #[test]
    fn what_stands_around_a_stuck_call_must_stay() {
        assert!(!excuses("result A: pair(f(1, 2), 3)", "result A: pair(f(1), 4)"));
        assert!(!excuses("result A: t(f(1, 2), 3, 4)", "result A: t(f(1), 4, 3)"));
        assert!(!excuses("result A: __(f(1, 2), f(1, 3))", "result A: f(1)"));
        assert!(!excuses("state 1, A: f(1, 2)", "state 2, A: f(1)"));
    }
}
