//! The calls that a function has no rule for, and the fix that adds them.
//!
//! ```text
//! pred (S n) = n          pred (S n) = n
//! ^ no equation for  =>   pred Z = undefined
//!   `pred Z`
//! ```

use languages::{FileId, Location, Span};
use properties::{MOST_GAPS, gaps};
use redundancy::Cancelled;
use trs::{Origin, Rules, SymbolId, System, TermId, Terms};

use crate::program::Program;
use crate::prose::{LONGEST_TERM, enumeration, prose};
use crate::{Diagnostic, DiagnosticKind, Fix, Inline, Prose, Snapshot};

/// For all the functions of a program.
const STEPS: usize = 10_000_000;
const MOST_SHOWN: usize = 3;

/// Looks for the gaps of one program.
pub(crate) struct GapSearch<'a> {
    program: &'a Program,
    terms: Terms,
    steps: usize,
}

/// A call without a rule, and how it is written.
type Gap = (TermId, String);

impl<'a> GapSearch<'a> {
    pub fn new(program: &'a Program) -> Self {
        GapSearch { program, terms: (*program.terms).clone(), steps: STEPS }
    }

    pub fn gaps(&mut self, function: SymbolId) -> Vec<Gap> {
        let (model, system) = (&self.program.model, self.program.model.system());
        let Some(rule) = first_rule(system, function) else { return Vec::new() };
        // A left side looks for its calls, so they are meant to get stuck.
        if system.is_inspected(function) {
            return Vec::new();
        }
        let printer = model.printer().at_most(LONGEST_TERM);
        let calls = gaps(system, &mut self.terms, function, &mut self.steps).into_iter();
        let calls = calls.filter(|&call| model.is_expected(&self.terms, rule, call));
        calls.map(|call| (call, printer.term(&self.terms, call))).collect()
    }
}

/// `None` unless the function's rules tell all that it does, and its arguments stay in place.
fn first_rule(system: &System, function: SymbolId) -> Option<Origin> {
    let is_plain = !system.traits(function).fixed
        && system.theory(function).is_empty()
        && system.opaque_definition(function).is_none()
        && system.variable_rule().is_none();
    system.of(function).first().filter(|_| is_plain).map(|rule| rule.origin)
}

/// "`f(0)` and `f(s(0))`"
pub(crate) fn listed(gaps: &[Gap]) -> Prose {
    let shown = gaps.iter().take(MOST_SHOWN).map(|(_, text)| Inline::Code(text.clone()).into());
    let more = match gaps.len() {
        0..=MOST_SHOWN => None,
        MOST_GAPS => Some(prose!["many more"]),
        count => Some(prose![format!("{} more", count - MOST_SHOWN)]),
    };
    enumeration(shown.chain(more).collect())
}

/// The searches of all programs that share a file, the main one first. Each may add rules.
struct Searches<'a>(Vec<GapSearch<'a>>);

impl Searches<'_> {
    /// For each program, the gaps that the function has in all of them. Empty if there are none.
    fn shared_gaps(&mut self, function: SymbolId) -> Vec<(usize, SymbolId, Vec<Gap>)> {
        let (main, mut all) = (self.0[0].program, Vec::new());
        let mut shared = self.0[0].gaps(function);
        all.push((0, function, shared.clone()));
        for (number, search) in self.0.iter_mut().enumerate().skip(1) {
            if shared.is_empty() {
                break;
            }
            if let Some(function) = search.program.model.counterpart(&*main.model, function) {
                let own = search.gaps(function);
                shared.retain(|(_, text)| own.iter().any(|it| it.1 == *text));
                all.push((number, function, own));
            }
        }
        all.retain_mut(|(_, _, own)| {
            own.retain(|(_, text)| shared.iter().any(|it| it.1 == *text));
            !own.is_empty()
        });
        all
    }
}

impl Snapshot {
    fn searches(&self, file: FileId) -> Searches<'_> {
        Searches(
            self.programs_of(file).iter().map(|&it| GapSearch::new(&self.programs[it])).collect(),
        )
    }

    /// The functions whose first rule is in a file, each with its left side.
    fn defined_in(&self, file: FileId) -> impl Iterator<Item = (SymbolId, Span)> {
        self.main_program(file).into_iter().flat_map(move |Program { model, .. }| {
            model.system().functions().filter_map(move |function| {
                let place = model.left_side(first_rule(model.system(), function)?)?;
                (place.file == file).then_some((function, place.span))
            })
        })
    }

    pub(crate) fn missing_cases(
        &self,
        file: FileId,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Vec<Diagnostic>, Cancelled> {
        let (mut searches, mut found) = (self.searches(file), Vec::new());
        let noun = self.file(file).language.word_for_rule();
        for (function, span) in self.defined_in(file) {
            if cancelled() {
                return Err(Cancelled);
            }
            if let Some((_, _, gaps)) = searches.shared_gaps(function).first() {
                let message = format!("There is no {noun} for {}", listed(gaps));
                found.push(Diagnostic::new(span, DiagnosticKind::MissingCase, message));
            }
        }
        Ok(found)
    }

    /// The fix for the missing cases that are reported at a place, with their number. `None` also
    /// if they cannot be written there, or the programs that share the file need different text.
    pub fn add_missing_cases(&self, Location { file, span }: Location) -> Option<(usize, Fix)> {
        let (function, _) = self.defined_in(file).find(|(_, place)| *place == span)?;
        let mut searches = self.searches(file);
        let all = searches.shared_gaps(function);
        let mut each = all.iter().map(|(number, function, gaps)| {
            let GapSearch { program: Program { model, .. }, terms, .. } = &searches.0[*number];
            let rules = model.system().of(*function).iter().map(|rule| rule.origin);
            let rule = rules.into_iter().find(|&rule| model.location(rule).file == file)?;
            model.add_cases(terms, rule, &Vec::from_iter(gaps.iter().map(|(call, _)| *call)))
        });
        let edits = each.next()??;
        each.all(|other| other.as_ref() == Some(&edits))
            .then(|| (all[0].2.len(), Fix { erased: Vec::new(), edits: vec![(file, edits)] }))
    }
}
