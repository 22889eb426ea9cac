//! A proof in words, for a reader who never saw the paper.

mod automata;
mod cases;
mod dead_data;
mod induction;
mod paper;

use redundancy::{Finding, Guarantee, Proof};
use std::sync::Arc;

use trs::{Argument, OrderedSet, Rule};

use crate::narrator::Narrator;
use crate::prose::{enumeration, prose};
use crate::{Block, Inline, Prose};

const MOST_ITEMS: usize = 8;

fn list(mut items: impl ExactSizeIterator<Item = Prose>) -> Block {
    let mut shown: Vec<Prose> = items.by_ref().take(MOST_ITEMS).collect();
    shown.extend((items.len() > 0).then(|| format!("and {} more", items.len()).into()));
    Block::List(shown)
}

impl Narrator<'_> {
    pub fn proof(&self, subject: Prose, argument: Argument, finding: &Finding) -> Vec<Block> {
        let (summary, steps) = match &finding.proof {
            Proof::Variable { handed_on, compared } => {
                self.variable_case(argument, handed_on, compared.as_ref())
            }
            Proof::Pattern { agreement, convergence } => {
                self.pattern_case(argument, finding, agreement, convergence)
            }
            Proof::Cases(cases) => self.cases(argument, finding, cases),
            Proof::Induction(induction) => self.induction(induction),
            Proof::DeadData(proof) => self.dead_data(proof),
            Proof::Automata(decision) => self.decision(argument, decision),
        };
        let first = Block::Paragraph(prose![subject, " cannot affect any result: ", summary, "."]);
        let modes = Vec::from_iter(self.modes(argument, finding).map(Block::Paragraph));
        [vec![first], steps, modes, vec![Block::Paragraph(guarantee(finding.guarantee))]].concat()
    }

    /// Matching binds a free variable, so a proof that rests on patterns needs ground arguments.
    fn modes(&self, argument: Argument, finding: &Finding) -> Option<Prose> {
        let (model, function) = (&self.program.model, argument.function);
        let is_matched = |&index: &usize| {
            matches!(finding.proof, Proof::Induction(_))
                || model.system().is_matched(&self.program.terms, function.argument(index))
        };
        let matched = Vec::from_iter((0..model.system().symbol(function).arity).filter(is_matched));
        let (is_declared, mode) = model.modes(function, &matched)?;
        Some(match (finding.guarantee, is_declared) {
            (Guarantee::Exact, _) => prose![
                "It holds in every mode: computed answers stay the same with free variables too."
            ],
            (_, true) => prose![
                "It rests on the declared mode ",
                Inline::Code(mode),
                ", and on ground arguments to the functions without one."
            ],
            (_, false) => prose![
                "It rests on outside callers passing ground, deterministic arguments, here at least as in ",
                Inline::Code(mode),
                ". A comment ",
                Inline::Code("redarg: mode".to_owned()),
                " can say otherwise."
            ],
        })
    }

    /// Shows some erased rules, and makes a claim of them. Gives a narrator who leaves out what they do.
    fn definition(
        &self,
        argument: Argument,
        finding: &Finding,
        (erased, rules): (&[Argument], &[Arc<Rule>]),
        [singular, plural]: [&str; 2],
    ) -> (Narrator<'_>, Vec<Block>) {
        let noun = self.noun();
        let together = finding.uses.iter().filter(|other| erased.contains(other));
        let functions: OrderedSet<_> = together.chain([&argument]).map(|a| a.function).collect();
        let shown = |erased: &&Argument| functions.contains(&erased.function);
        let erased: Vec<Argument> = erased.iter().filter(shown).copied().collect();
        let others = erased.iter().filter(|&&other| other != argument).take(MOST_ITEMS);
        let without = enumeration(
            [prose!["it"]].into_iter().chain(others.map(|&a| self.argument(a))).collect(),
        );

        let narrator = self.without(&erased);
        let definition =
            rules.iter().filter(|rule| rule.root.is_some_and(|f| functions.contains(&f)));
        let definition: Vec<_> = definition.collect();
        let mut code: Vec<String> = definition
            .iter()
            .take(MOST_ITEMS)
            .map(|rule| narrator.printer.rule(&self.program.terms, rule))
            .collect();
        code.extend((definition.len() > MOST_ITEMS).then(|| "…".to_owned()));
        let lines = enumeration(
            definition.iter().take(MOST_ITEMS).map(|rule| self.line(rule.origin).into()).collect(),
        );
        let (ending, claim) = if definition.len() == 1 { ("", singular) } else { ("s", plural) };

        let steps = vec![
            Block::Paragraph(prose![
                "Without ",
                without,
                format!(", the {noun}{ending} at "),
                lines,
                format!(" {claim}:")
            ]),
            Block::Code(self.program.model.language(), code),
        ];
        (narrator, steps)
    }
}

fn guarantee(guarantee: Guarantee) -> Prose {
    const ON_VALUES: &str =
        "every call on values, and every term that the file evaluates, keeps its results.";
    let (name, meaning) = match guarantee {
        Guarantee::Exact => (
            "Guarantee: exact.",
            "Without it, every well-sorted term keeps its results.".to_owned(),
        ),
        Guarantee::OnValues => (
            "Guarantee: on-values.",
            format!(
                "Without it, {ON_VALUES} Only a new term that passes on or compares a call with no single value could tell."
            ),
        ),
        Guarantee::Assumed(assumed) => {
            let assumption = match (assumed.confluence, assumed.termination) {
                (true, true) => "confluence and termination, which were",
                (true, false) => "confluence, which was",
                (false, _) => "termination, which was",
            };
            ("Guarantee: assumed.", format!("Given {assumption} not proved, {ON_VALUES}"))
        }
    };
    prose![Inline::Strong(name), " ", meaning]
}
