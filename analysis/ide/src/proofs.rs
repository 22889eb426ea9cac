//! A proof in words, for a reader who never saw the paper.

use properties::{Confluence, Termination};
use redundancy::{Agreement, Case, Convergence, Evaluated, Finding, Guarantee, Proof};
use trs::{Argument, OrderedSet, Origin, Rules};

use crate::prose::{Narrator, enumeration, prose};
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
            Proof::Automata(decision) => self.decision(argument, decision),
        };
        let first = Block::Paragraph(prose![subject, " cannot affect any result: ", summary, "."]);
        let modes = Vec::from_iter(self.modes(argument, finding).map(Block::Paragraph));
        [vec![first], steps, modes, vec![Block::Paragraph(guarantee(finding.guarantee))]].concat()
    }

    /// Matching binds a free variable, so a proof that rests on patterns needs ground arguments.
    fn modes(&self, argument: Argument, finding: &Finding) -> Option<Prose> {
        let (model, function) = (&self.program.model, argument.function);
        let rules = model.system().of(function);
        let is_matched = |&index: &usize| {
            rules.iter().any(|rule| {
                self.program.terms.root(self.program.terms.args(rule.lhs)[index]).is_some()
            })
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

    fn variable_case(
        &self,
        argument: Argument,
        handed_on: &[(Origin, Argument)],
        compared: Option<&(Origin, Evaluated)>,
    ) -> (String, Vec<Block>) {
        let noun = self.noun();
        let step = |&(rule, receiver): &(Origin, Argument)| match receiver == argument {
            true => prose!["The ", self.statement(rule), " only passes it back to itself."],
            false => prose![
                "The ",
                self.statement(rule),
                " passes it to ",
                self.argument(receiver),
                ", which is unused too."
            ],
        };
        let mut steps =
            Vec::from_iter((!handed_on.is_empty()).then(|| list(handed_on.iter().map(step))));
        steps.extend(compared.map(|(rule, evaluated)| {
            let line = self.line(*rule);
            let why = match evaluated {
                Evaluated::Convergent(convergence) => evaluation(convergence, noun),
                Evaluated::NeverStuck => format!("some {noun} applies to every call"),
            };
            Block::Paragraph(prose![
                "Calls can be compared at ",
                line,
                ", but can be evaluated first: ",
                why,
                "."
            ])
        }));
        let summary = match handed_on {
            [] => format!("no {noun} looks at it or uses it"),
            _ => {
                format!("no {noun} looks at it, and it is only passed to arguments that are unused")
            }
        };
        (summary, steps)
    }

    fn pattern_case(
        &self,
        argument: Argument,
        finding: &Finding,
        agreement: &Agreement,
        convergence: &Convergence,
    ) -> (String, Vec<Block>) {
        let noun = self.noun();
        let together = finding.uses.iter().filter(|other| agreement.erased.contains(other));
        let functions: OrderedSet<_> = together.chain([&argument]).map(|a| a.function).collect();
        let shown = |erased: &&Argument| functions.contains(&erased.function);
        let erased: Vec<Argument> = agreement.erased.iter().filter(shown).copied().collect();
        let others = erased.iter().filter(|&&other| other != argument).take(MOST_ITEMS);
        let without = enumeration(
            [prose!["it"]].into_iter().chain(others.map(|&a| self.argument(a))).collect(),
        );

        let narrator = self.without(&erased);
        let definition = agreement
            .definition
            .iter()
            .filter(|rule| rule.root.is_some_and(|f| functions.contains(&f)));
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
        let (plural, cover) = if definition.len() == 1 { ("", "covers") } else { ("s", "cover") };

        let mut steps = vec![
            Block::Paragraph(prose![
                "Without ",
                without,
                format!(", the {noun}{plural} at "),
                lines,
                format!(" {cover} every call:")
            ]),
            Block::Code(self.program.model.language(), code),
        ];
        if !agreement.cases.is_empty() {
            steps.push(Block::Paragraph(prose![format!("The other {noun}s add nothing to that:")]));
            steps.push(list(agreement.cases.iter().map(|case| narrator.case(case))));
        }
        steps.push(Block::Paragraph(prose![
            "No call gets stuck or loops on the way: ",
            evaluation(convergence, noun),
            "."
        ]));
        (format!("the {noun}s look at it, but every case gives the same"), steps)
    }

    fn case(&self, case: &Case) -> Prose {
        let ([left, right], line) = (case.sides, self.line(case.rule));
        if left == right {
            return prose!["At ", line, ", both sides are now ", self.term(left), "."];
        }
        if right == case.result {
            return prose![
                "At ",
                line,
                ", ",
                self.term(left),
                " is ",
                self.term(right),
                " already."
            ];
        }
        prose![
            "At ",
            line,
            ", ",
            self.term(left),
            " and ",
            self.term(right),
            " both come to ",
            self.term(case.result),
            "."
        ]
    }
}

fn evaluation(convergence: &Convergence, noun: &str) -> String {
    let confluence = match convergence.confluence {
        Some(Confluence::Orthogonal) => "no two overlap",
        Some(Confluence::WeaklyOrthogonal | Confluence::Joinable { .. }) => {
            "those that overlap agree"
        }
        None => "they are assumed to be confluent",
    };
    let termination = match convergence.termination {
        Some(Termination::NoCycle) => "no call can lead back to itself",
        Some(Termination::Subterm) => "the recursion takes an argument apart",
        Some(Termination::Interpretation) => {
            "the recursion makes a measure of the arguments smaller"
        }
        None => "they are assumed to terminate",
    };
    format!("the {noun}s cover all values, {confluence}, and {termination}")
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
