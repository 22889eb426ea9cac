//! What tree automata have decided, and under which semantics, in words.
//!
//! ```text
//! f(a) -> c    f(b) -> d
//!   ^ Argument 1 of `f` may be needed: `f(b)` has the value `d`, and `f(a)` does not.
//! ```

use languages::FileId;
use redundancy::automata::{Decision, Gap, Obstacle, Part, Semantics, Witness};
use trs::{Argument, OrderedSet, Origin, TermId};

use super::{MOST_ITEMS, list};
use crate::arguments::Judgement;
use crate::narrator::Narrator;
use crate::prose::{enumeration, prose};
use crate::{ArgumentId, Block, Inline, Prose, Snapshot};

/// What the semantics counts as a result.
fn result(semantics: Semantics) -> &'static str {
    match semantics {
        Semantics::Values => "value",
        Semantics::NormalForms => "normal form",
        Semantics::HeadNormalForms => "head-normal form",
        Semantics::Reducts => "reduct",
    }
}

fn name(semantics: Semantics) -> Inline {
    Inline::Code(semantics.name().to_owned())
}

impl Snapshot {
    /// What follows the proof or the reason: the semantics of a finding unless that is `eval`, and
    /// what the decision procedure has to add.
    pub(crate) fn remarks_on_semantics(&self, id: ArgumentId, reader_at: FileId) -> Vec<Block> {
        let (id, judgement) = self.judge(id);
        let narrator = Narrator::new(self, id.program, reader_at);
        let verdicts = &narrator.program.verdicts;
        let is_finding = matches!(judgement, Judgement::Redundant(_));
        let mut remarks = Vec::new();
        if is_finding && verdicts.semantics != Semantics::Values {
            remarks.push(prose![
                Inline::Strong("Semantics:"),
                " ",
                name(verdicts.semantics),
                format!(
                    ". Every {} counts as a result here, not only values.",
                    result(verdicts.semantics)
                )
            ]);
        }
        match verdicts.obstacles.get(&id.argument) {
            Some(Obstacle::Differs(witness)) if is_finding => {
                remarks.push(prose!["It is not exact: ", narrator.difference(witness), "."]);
            }
            Some(Obstacle::Differs(witness)) if self.witness(id, reader_at).is_ok() => {
                let answer = "Tree automata decide that it is not redundant: ";
                remarks.push(prose![answer, narrator.difference(witness), "."]);
            }
            Some(Obstacle::OutOfSteps) if is_finding || self.witness(id, reader_at).is_err() => {
                remarks.push(prose![
                    "Tree automata ran out of steps before they had compared all terms."
                ]);
            }
            _ => {}
        }
        remarks.into_iter().map(Block::Paragraph).collect()
    }
}

impl Narrator<'_> {
    pub fn decision(&self, argument: Argument, decision: &Decision) -> (String, Vec<Block>) {
        let function = self.name(argument.function);
        match decision {
            Decision::EveryTerm(part) => {
                let results = result(self.program.verdicts.semantics);
                let steps = prose![
                    self.no_variables(part),
                    " Nothing else can stand in a call of ",
                    function,
                    " or around it. So terms behave in only finitely many ways, and tree automata have",
                    format!(
                        " compared them all: whatever the argument is, the {results}s are the same."
                    )
                ];
                ("no term can tell its cases apart".to_owned(), vec![Block::Paragraph(steps)])
            }
            Decision::EveryCall(part) => {
                let calls = prose![
                    self.no_variables(part),
                    " So tree automata could compare all calls of ",
                    function,
                    " on values: whatever the argument is, the same values can come out."
                ];
                let callers = prose![
                    "No caller can tell either. What it passes has one value, no call is compared, ",
                    "and a result has no choice left in it that could be copied."
                ];
                let steps = [calls, callers].map(Block::Paragraph).into();
                ("each of its cases can give the same values".to_owned(), steps)
            }
            Decision::Determined(cases) => self.determinacy(function, cases),
        }
    }

    fn no_variables(&self, part: &Part) -> Prose {
        let functions: OrderedSet<_> = part.rules.iter().filter_map(|rule| rule.root).collect();
        let mut names =
            Vec::from_iter(functions.iter().take(MOST_ITEMS).map(|&it| self.name(it).into()));
        let more = functions.len() - names.len();
        names.extend((more > 0).then(|| Prose::from(format!("{more} more"))));
        prose!["No rule of ", enumeration(names), " hands a variable on or compares two."]
    }

    fn determinacy(&self, function: Inline, cases: &[(Origin, TermId)]) -> (String, Vec<Block>) {
        let case = |&(rule, value): &(Origin, TermId)| {
            prose!["The ", self.statement(rule), " can only give ", self.term(value), "."]
        };
        let apart = match cases.iter().all(|case| case.1 == cases[0].1) {
            true => "",
            false => "Where these differ, another argument decides which rule applies. ",
        };
        let steps = vec![
            Block::Paragraph(prose![
                "Suppose that every variable on a right side, in ",
                function,
                " and in all that it calls, could turn into any term. Even then:"
            ]),
            list(cases.iter().map(case)),
            Block::Paragraph(prose![apart, "No call gets stuck or loops, so each has that value."]),
        ];
        ("whatever it is, only one value can come out".to_owned(), steps)
    }

    pub fn obstacle(&self, obstacle: &Obstacle) -> Prose {
        let (semantics, gap) = match *obstacle {
            Obstacle::Differs(ref witness) => {
                return prose![
                    "tree automata decide that it is not redundant, as ",
                    self.difference(witness)
                ];
            }
            Obstacle::OutOfSteps => return prose!["the tree automata ran out of steps"],
            Obstacle::OnlyValues(semantics, gap) => (semantics, gap),
        };
        let result = result(semantics);
        let why = match gap {
            Gap::NotModelled => prose![format!("the {result}s of such a program are not analysed")],
            Gap::MayStay(function) => {
                prose!["a call of ", self.name(function), format!(" may be left in a {result}")]
            }
            Gap::Nested(origin) => prose![
                "the ",
                self.statement(origin),
                format!(" may leave a call unevaluated inside a {result}")
            ],
            Gap::OwnReduct => prose!["a call is one of its own results"],
        };
        prose!["no value depends on it, but under ", name(semantics), " ", why]
    }

    fn difference(&self, witness: &Witness) -> Prose {
        let (terms, [having, lacking]) = (&self.program.terms, witness.terms);
        let all = [having, lacking, witness.result];
        let strangers = terms.subterms(all).filter(|&term| terms.root(term).is_none());
        let strangers = Vec::from_iter(strangers.map(|term| Prose::from(self.term(term))));
        let legend = match strangers.len() {
            0 => Prose::default(),
            1 => prose![", where ", enumeration(strangers), " is a value that no rule names"],
            _ => prose![", where ", enumeration(strangers), " are values that no rule names"],
        };
        prose![
            self.term(having),
            format!(" has the {} ", result(witness.semantics)),
            self.term(witness.result),
            ", and ",
            self.term(lacking),
            " does not",
            legend
        ]
    }
}
