//! A proof by `induction`, in words.

use redundancy::Induction;
use trs::{Rules, TermId};

use super::{MOST_ITEMS, list};
use crate::narrator::Narrator;
use crate::prose::{enumeration, prose};
use crate::{Block, Prose};

impl Narrator<'_> {
    pub(super) fn induction(&self, induction: &Induction) -> (String, Vec<Block>) {
        let Induction { theorem, cases, lemmas, functions, is_total } = induction;
        let is_split = cases.iter().any(|&(case, _)| case != theorem[0]);
        let ending = if is_split { ", by induction:" } else { ": both come to the same term." };
        let mut steps =
            vec![Block::Paragraph(prose!["For all values, ", self.equation(*theorem), ending])];
        let case = |&(call, by_hypothesis): &(TermId, bool)| match by_hypothesis {
            true => prose![
                "For ",
                self.term(call),
                " it follows from the same claim for smaller values."
            ],
            false => prose!["For ", self.term(call), " both sides come to the same term."],
        };
        steps.extend(is_split.then(|| list(cases.iter().map(case))));
        if !lemmas.is_empty() {
            steps.push(Block::Paragraph(prose!["On the way, these were proved by induction too:"]));
            steps.push(list(lemmas.iter().map(|&lemma| prose![self.equation(lemma), "."])));
        }

        let system = self.program.model.system();
        let place = |&function| {
            Some(prose![
                self.name(function),
                " (",
                self.line(system.of(function).first()?.origin),
                ")"
            ])
        };
        let mut places = Vec::from_iter(functions.iter().take(MOST_ITEMS).filter_map(place));
        places.extend((functions.len() > MOST_ITEMS).then(|| prose!["others"]));
        let property = if *is_total { "exactly one value" } else { "at most one value" };
        steps.push(Block::Paragraph(prose![
            format!("The proof uses the {}s of ", self.noun()),
            enumeration(places),
            format!(", which give each call {property}.")
        ]));
        ("every value in it gives the same".to_owned(), steps)
    }

    fn equation(&self, [left, right]: [TermId; 2]) -> Prose {
        prose![self.term(left), " equals ", self.term(right)]
    }
}
