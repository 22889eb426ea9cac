//! What can be written at a cursor. A term fits its place if it has the kind that is wanted there.

use trs::OrderedMap;

use super::collector::Key;
use super::site::{Level, Site};
use super::sorts::sort_keys;
use crate::maude::parser::{is_import, starts_unit};
use crate::maude::sentences::grammar::{ANY, Part};
use crate::maude::sentences::mixfix::Reader;
use crate::maude::signature::elaboration::Namespace;
use crate::maude::signature::kinds::{Kind, Place};
use crate::maude::signature::{Operator, Signature};
use crate::maude::syntax::lexer::is_special;
use crate::maude::syntax::names::{HOLE, backquoted, pieces};
use crate::outline::{Candidate, Fit, Scope};

const AT_THE_TOP: &str =
    "fmod mod fth th view load sload select reduce rewrite frewrite search show set";
const IN_A_MODULE: &str =
    "protecting extending including sort sorts subsort subsorts op ops var vars eq ceq mb cmb";
const OF_OPERATORS: &str =
    "ctor assoc comm id: idem iter memo prec gather strat frozen format ditto metadata";
const OF_STATEMENTS: &str = "owise nonexec label metadata print variant";

/// A key with its text.
type Offer = (Key, String, Fit);

impl Site<'_> {
    pub fn scope(&self) -> Scope {
        let (offers, keywords) = match self.level {
            Level::Top if self.words.is_empty() => (Vec::new(), vec![AT_THE_TOP]),
            Level::Top if matches!(self.keyword(), "select" | "show") => (self.modules(), vec![]),
            Level::Top => (Vec::new(), Vec::new()),
            Level::Command if self.words.len() == 2 && self.previous() == "in" => {
                (self.modules(), Vec::new())
            }
            Level::Command => (self.terms(), Vec::new()),
            Level::Unit => self.in_unit(),
        };
        let mut best = OrderedMap::default();
        for (key, text, fit) in offers {
            if let Some(entity) = self.names.id(&key) {
                let known = best.entry((entity, text)).or_insert(fit);
                *known = fit.min(*known);
            }
        }
        let candidate = |((entity, text), fit)| Candidate { entity, text, fit };
        Scope {
            candidates: best.into_iter().map(candidate).collect(),
            keywords: keywords.into_iter().flat_map(|list: &str| list.split(' ')).collect(),
        }
    }

    fn in_unit(&self) -> (Vec<Offer>, Vec<&'static str>) {
        let Some(entry) = self.unit.map(|unit| &self.names.sequence.units[unit]) else {
            return Default::default();
        };
        let opening = self.model.script(self.file).word(entry.unit.name.tokens.start - 1);
        let has = |word: &str| self.words.contains(&word);
        let in_square_brackets =
            self.open_brackets().first().is_some_and(|it| self.words[it.0] == "[");
        let only = |offers: Vec<Offer>| (offers, Vec::new());
        match (self.keyword(), self.previous()) {
            ("", _) => (Vec::new(), first_words(opening)),
            (keyword, "from" | "to" | "::" | "+") if starts_unit(keyword) => only(self.modules()),
            (keyword, _) if starts_unit(keyword) => Default::default(),
            (keyword, _) if is_import(keyword) => self.in_import(),
            ("op", "op" | "to") if opening == "view" => only(self.whole_names()),
            ("sort", _) if opening == "view" => only(self.sorts()),
            ("op", _) if opening == "view" && (!has(":") || has("to")) => only(self.terms()),
            ("sort" | "sorts", _) => Default::default(),
            ("op" | "ops" | "var" | "vars", _) if !has(":") => Default::default(),
            ("op" | "ops", "id:") => only(self.terms()),
            ("op" | "ops", _) if self.has_result() => {
                (Vec::new(), Vec::from_iter(in_square_brackets.then_some(OF_OPERATORS)))
            }
            ("op" | "ops" | "var" | "vars" | "subsort" | "subsorts", _) => only(self.sorts()),
            _ if in_square_brackets && (has("=") || has("=>")) => {
                (self.terms(), vec![OF_STATEMENTS])
            }
            _ => only(self.terms()),
        }
    }

    /// Whether a declaration has got past the sort of its result.
    fn has_result(&self) -> bool {
        let arrow = self.words.iter().rposition(|&word| word == "->" || word == "~>");
        arrow.is_some_and(|at| !matches!(self.words[at + 1..], [] | ["["]))
    }

    fn in_import(&self) -> (Vec<Offer>, Vec<&'static str>) {
        match self.open_brackets().first().map(|&(at, _)| &self.words[..=at]) {
            Some([.., "{"]) => {
                let parameters = self.module().into_iter().flat_map(|it| &it.unit.body.parameters);
                let parameters = parameters.filter_map(|(it, _)| {
                    let key = Key::Parameter(self.unit?, it.name.clone());
                    Some((key, it.name.to_string(), Fit::Unknown))
                });
                (parameters.chain(self.units(Namespace::Views)).collect(), Vec::new())
            }
            Some([.., "*", "("]) => (Vec::new(), vec!["sort op label to"]),
            _ => (self.modules(), Vec::new()),
        }
    }

    fn modules(&self) -> Vec<Offer> {
        self.units(Namespace::Modules).collect()
    }

    fn units(&self, namespace: Namespace) -> impl Iterator<Item = Offer> {
        let sequence = &self.names.sequence;
        let offer =
            |it| (Key::Unit(it), sequence.units[it].unit.name.name.to_string(), Fit::Unknown);
        sequence.all(namespace, self.known).map(offer)
    }

    fn sorts(&self) -> Vec<Offer> {
        let Some(Signature { kinds, .. }) = self.signature() else { return Vec::new() };
        let names = kinds.sorts.keys();
        names
            .filter_map(|it| Some((sort_keys(kinds, it).next()?, it.to_string(), Fit::Unknown)))
            .collect()
    }

    fn whole_names(&self) -> Vec<Offer> {
        let operators = self.signature().into_iter().flat_map(|it| &it.operators);
        operators.map(|it| (Key::of(it), backquoted(&it.name), Fit::Unknown)).collect()
    }

    fn terms(&self) -> Vec<Offer> {
        let (Some(unit), Some(module), Some(signature)) =
            (self.unit, self.module(), self.signature())
        else {
            return Vec::new();
        };
        let is_membership = self.previous() == ":" && self.keyword().ends_with("mb");
        if self.begun.ends_with([':', '.']) || self.previous() == "::" || is_membership {
            return self.sorts();
        }
        let wanted = self.wanted(signature);
        let fit = |kind: Option<Kind>| match kind {
            Some(kind) if wanted.contains(&kind) => Fit::Fits,
            Some(_) if !wanted.is_empty() => Fit::Differs,
            _ => Fit::Unknown,
        };
        // Those of a view have the sorts of its theory.
        let is_view = module.elaborated.theory.is_some();
        let kind = |place: Place| (!is_view).then(|| signature.kinds.kind_of(place)).flatten();
        let mut offers = Vec::new();
        for (word, _) in &module.unit.body.variables {
            let fit = fit(module.variables.get(&word.name).and_then(|&place| kind(place)));
            offers.push((Key::Variable(unit, word.name.clone()), word.name.to_string(), fit));
        }
        for key in self.variables_on_the_fly() {
            if let Key::OnTheFly(_, name, Some(place)) = key {
                let text = format!("{name}:{}", signature.kinds.spell(*place));
                offers.push((key.clone(), text, fit(kind(*place))));
            }
        }
        let grammar = signature.grammar();
        for operator in signature.operators.iter().filter(|it| grammar.named.contains_key(&it.name))
        {
            // An infix operator cannot start a term, whatever its result.
            let fit = if operator.name.starts_with(HOLE) { fit(None) } else { fit(operator.range) };
            offers.extend(first_word(operator).map(|text| (Key::of(operator), text, fit)));
        }
        offers
    }

    /// Those that the statement has so far.
    fn variables_on_the_fly(&self) -> impl Iterator<Item = &Key> {
        let script = self.model.script(self.file);
        let at = script.tokens.partition_point(|it| it.start() < self.offset - self.begun.len());
        let start = script.tokens.get(at - self.words.len()).map_or(self.offset, |it| it.start());
        let all = self.names.index.occurrences(self.file);
        let later = all[all.partition_point(|it| it.span.start() < start)..].iter();
        let earlier = later.take_while(|it| it.span.start() < self.offset);
        earlier.map(|it| &self.names.details(it.entity).key)
    }

    /// The kinds that a term can have here. Empty if there is no telling.
    fn wanted(&self, signature: &Signature) -> Vec<Kind> {
        let (grammar, previous) = (signature.grammar(), self.previous());
        let is_in_list = self.open_brackets().first().is_some_and(|&(at, _)| {
            at > 0 && self.words[at] == "(" && grammar.named.contains_key(self.words[at - 1])
        });
        match previous {
            "(" | "," if is_in_list => {
                let Some(call) = self.open_application() else { return Vec::new() };
                let kind = |it: &&Operator| *it.domain.get(call.argument(it))?;
                call.operators.iter().filter_map(kind).collect()
            }
            "=" | "=>" | ":=" => self.kinds_of_left_side(signature),
            "if" | "/\\" => {
                Vec::from_iter(signature.truth().and_then(|it| signature.operators[it].range))
            }
            _ => {
                let mut kinds = Vec::new();
                for production in &grammar.productions {
                    let mut domain = signature.operators[production.operator].domain.iter();
                    let mut follows = false;
                    for part in &production.parts {
                        if let Part::Hole(_) = part {
                            kinds.extend(domain.next().copied().flatten().filter(|_| follows));
                        }
                        follows = matches!(part, Part::Word(word) if **word == *previous);
                    }
                }
                kinds
            }
        }
    }

    /// Those of the term that ends before the last word.
    fn kinds_of_left_side(&self, signature: &Signature) -> Vec<Kind> {
        let (Some(module), [_, words @ .., _]) = (self.module(), &self.words[..]) else {
            return Vec::new();
        };
        let label = if matches!(words, ["[", _, "]", ":", ..]) { 4 } else { 0 };
        let condition = words.iter().rposition(|&word| word == "if" || word == "/\\");
        let mut reader = Reader::new(signature, &module.variables, words);
        let readings = reader.terms(condition.map_or(label, |at| at + 1), ANY);
        readings.iter().filter(|it| it.end == words.len()).map(|it| it.kind).collect()
    }
}

/// What starts a line of a unit, which opens with this keyword.
fn first_words(opening: &str) -> Vec<&'static str> {
    match opening {
        "view" => vec!["sort op var vars endv"],
        "fmod" => vec![IN_A_MODULE, "endfm"],
        "fth" => vec![IN_A_MODULE, "endfth"],
        "mod" => vec![IN_A_MODULE, "rl crl endm"],
        "th" => vec![IN_A_MODULE, "rl crl endth"],
        _ => vec![IN_A_MODULE, "rl crl"],
    }
}

/// `None` if there is nothing to complete, as in `__` or `[_,_]`.
fn first_word(operator: &Operator) -> Option<String> {
    let pieces = pieces(&operator.name);
    if !pieces.contains(&HOLE) {
        let is_constant = operator.domain.is_empty();
        return Some(if is_constant {
            operator.name.to_string()
        } else {
            backquoted(&operator.name)
        });
    }
    let first = pieces.into_iter().find(|&piece| piece != HOLE)?;
    (!first.starts_with(is_special)).then(|| first.to_owned())
}
