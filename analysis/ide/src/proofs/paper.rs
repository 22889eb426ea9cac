//! The Variable Case and the Pattern Case, in words.

use properties::{Confluence, Termination};
use redundancy::{Agreement, Case, Convergence, Evaluated, Finding};
use trs::{Argument, Origin};

use super::list;
use crate::narrator::Narrator;
use crate::prose::prose;
use crate::{Block, Prose};

impl Narrator<'_> {
    pub(super) fn variable_case(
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

    pub(super) fn pattern_case(
        &self,
        argument: Argument,
        finding: &Finding,
        agreement: &Agreement,
        convergence: &Convergence,
    ) -> (String, Vec<Block>) {
        let noun = self.noun();
        let (narrator, mut steps) = self.definition(
            argument,
            finding,
            (&agreement.erased, &agreement.definition),
            ["covers every call", "cover every call"],
        );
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
