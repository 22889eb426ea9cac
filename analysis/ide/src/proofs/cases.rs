//! A proof by `cases`, in words. With a countdown, it is one by induction.

use redundancy::{Cases, Finding};
use trs::{Argument, Origin};

use super::list;
use crate::Block;
use crate::narrator::Narrator;
use crate::prose::prose;

impl Narrator<'_> {
    pub(super) fn cases(
        &self,
        argument: Argument,
        finding: &Finding,
        cases: &Cases,
    ) -> (String, Vec<Block>) {
        let noun = self.noun();
        let claim = ["says all there is to say", "say all there is to say"];
        let (_, mut steps) =
            self.definition(argument, finding, (&cases.erased, &cases.definition), claim);
        let twin = |&[rule, twin]: &[Origin; 2]| {
            prose![
                "The ",
                self.statement(rule),
                " is then the same as that at ",
                self.line(twin),
                "."
            ]
        };
        let countdown = |&rule: &Origin| {
            prose!["The ", self.statement(rule), " only counts it down, which ends on every value."]
        };
        let others = Vec::from_iter(
            cases.countdowns.iter().map(countdown).chain(cases.twins.iter().map(twin)),
        );
        steps.extend((!others.is_empty()).then(|| list(others.into_iter())));
        steps.push(Block::Paragraph(prose![
            "Whatever is passed in it has a value, so a call does the same work with it and without, even one that gets stuck or loops."
        ]));
        let summary = match cases.countdowns[..] {
            [] => format!("the {noun}s look at it, but are the same in every case"),
            _ => "it is only counted down before the work starts".to_owned(),
        };
        (summary, steps)
    }
}
