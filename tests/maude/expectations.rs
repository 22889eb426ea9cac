//! What the `expect FUNCTION:INDEX VERDICT` lines of a case claim. A verdict is `kept`,
//! `redundant`, a guarantee, or `unfixable`.

use std::collections::BTreeSet;

use oracle::Argument;

use crate::report::Finding;

/// The findings before and after erasing all of them, and the arguments that this erased.
pub struct Outcome<'a> {
    pub before: BTreeSet<&'a Finding>,
    pub erased: BTreeSet<Argument>,
    pub after: BTreeSet<&'a Finding>,
}

impl Outcome<'_> {
    /// `expectation` is without its `expect`, and must name one of the `functions`.
    pub fn fault(&self, expectation: &str, functions: &BTreeSet<&str>) -> Option<String> {
        let (argument, verdict) = expectation.split_once(' ').expect("it has a verdict");
        let argument = Argument::parse(argument).expect("an expectation names an argument");
        // A misspelt name would always be kept.
        assert!(functions.contains(&*argument.function), "{argument} is not defined");
        let is_it = |it: &&&Finding| it.argument == argument;
        let fault = match (verdict, self.before.iter().find(is_it)) {
            ("kept", None) => return None,
            (_, None) => "it is not found".to_owned(),
            ("unfixable", Some(found)) => {
                found.obstacle.is_none().then(|| "it has a fix".to_owned())?
            }
            (_, Some(found)) if verdict != "redundant" && verdict != found.guarantee => {
                format!("it is found as {}", found.guarantee)
            }
            (_, Some(found)) => match &found.obstacle {
                Some(obstacle) => format!("it has no fix: {obstacle}"),
                None if !self.erased.contains(&argument) => "it is not erased".to_owned(),
                None => self.after.iter().find(is_it).map(|_| "it stays".to_owned())?,
            },
        };
        Some(format!("{argument} should be {verdict}, but {fault}"))
    }
}
