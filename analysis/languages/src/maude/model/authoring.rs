//! What the editor adds to a Maude program, or runs of it.
//!
//! ```text
//! eq half(1) = half(1) [nonexec] .      a placeholder, which Maude reads and never applies
//! ```

use trs::{Origin, Rules, Term, TermId, Terms};

use super::Model;
use crate::authoring::{Authoring, Naming, free_line_end, lines_below};
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::sentences::read;
use crate::maude::sentences::sorting;
use crate::maude::signature::kinds::Place;
use crate::maude::signature::{Declaration, Signature};
use crate::maude::syntax::StatementKind;
use crate::maude::syntax::lexer;
use crate::{FileId, Location, Model as _, Printer, Span, TextEdit};

impl Authoring for Model {
    fn goals(&self, file: FileId) -> Vec<Span> {
        let is_command = |passage: &&Passage| match passage.content {
            Content::Read { role: Role::Statement(kind), .. } | Content::Unread { kind, .. } => {
                kind.is_command() && passage.location.file == file
            }
            Content::Read { .. } => false,
        };
        let commands = self.program.passages.iter().filter(is_command);
        let mut goals = Vec::from_iter(commands.map(|passage| passage.location.span));
        // A file that is loaded twice has each command twice.
        goals.sort_unstable();
        goals.dedup();
        goals
    }

    fn left_side(&self, rule: Origin) -> Option<Location> {
        let passage = &self.program.passages[rule.0 as usize];
        let (_, sentence) = passage.written().filter(|_| self.word_for(rule) == "equation")?;
        let span = self.span(passage, &sentence.tree, sentence.left);
        Some(Location { file: passage.location.file, span })
    }

    fn is_expected(&self, terms: &Terms, rule: Origin, call: TermId) -> bool {
        self.placeholder(terms, rule, call).is_some()
    }

    fn add_cases(&self, terms: &Terms, rule: Origin, calls: &[TermId]) -> Option<Vec<TextEdit>> {
        let passage = |origin: Origin| &self.program.passages[origin.0 as usize];
        let rules = self.system().of(terms.root(*calls.first()?)?).iter();
        let last = rules.map(|it| passage(it.origin)).rfind(|it| it.unit == passage(rule).unit)?;
        let (text, span) = (&self.script(last.location.file).text, last.location.span);
        let lines = calls.iter().map(|&call| self.placeholder(terms, rule, call));
        let end = free_line_end(text, span.end(), &["---", "***"]).unwrap_or(span.end());
        Some(vec![lines_below(text, span, end, &lines.collect::<Option<Vec<_>>>()?)])
    }
}

impl Model {
    /// `None` unless the module of the rule reads it, and gives the call a sort. A function that
    /// is declared with `~>`, or on a subsort that leaves the call out, gives it none.
    fn placeholder(&self, terms: &Terms, rule: Origin, call: TermId) -> Option<String> {
        let passage = &self.program.passages[rule.0 as usize];
        let (signature, _) = passage.written()?;
        let placed = self.program.units.iter().find(|it| Some(it.id) == passage.unit)?;
        let declared =
            Vec::from_iter(placed.unit.body.variables.iter().map(|(word, _)| &word.name));

        let (mut names, mut stack) = (Vec::<(_, String)>::new(), vec![(call, Place::Any)]);
        while let Some((term, place)) = stack.pop() {
            match terms.get(term) {
                Term::App(symbol, parts) => {
                    let overloads = signature
                        .operators
                        .iter()
                        .filter(|it| self.catalogue.symbol(it) == symbol)
                        .flat_map(|it| &it.declarations);
                    let widest = widest(signature, overloads, place)?;
                    stack.extend(parts.iter().copied().zip(widest.arguments.iter().copied()).rev());
                }
                Term::Var(var) => {
                    let usual =
                        declared.iter().filter(|it| placed.variables.get(**it) == Some(&place));
                    let sort = signature.kinds.spell(place);
                    let mut all =
                        usual.map(|it| it.to_string()).chain((1..).map(|n| format!("X{n}:{sort}")));
                    names.push((
                        var,
                        all.find(|name| names.iter().all(|(_, taken)| taken != name))?,
                    ));
                }
            }
        }
        let call = Printer::new(Naming(self, names)).term(terms, call);
        let (body, kind) =
            (format!("{call} = {call} [nonexec]"), StatementKind::Equation { conditional: false });
        let sentence = read(signature, &placed.variables, kind, &lexer::words(&body)).ok()?;
        let operator = &signature.operators[sentence.tree.operator(sentence.left)?];
        let gives_a_sort = |it: &Declaration| {
            matches!(it.result, Place::Sort(_))
                && sorting::has_sort(signature, &sentence.tree, sentence.left, it.result)
        };
        operator.declarations.iter().any(gives_a_sort).then(|| format!("eq {body} ."))
    }
}

/// Of the overloads whose results fit a place, one that takes the most.
fn widest<'a>(
    signature: &Signature,
    overloads: impl Iterator<Item = &'a Declaration>,
    place: Place,
) -> Option<&'a Declaration> {
    let fitting = overloads.filter(|it| signature.kinds.is_within(it.result, place));
    fitting.reduce(|best, other| {
        let mut pairs = best.arguments.iter().zip(&other.arguments);
        if pairs.all(|(&best, &other)| signature.kinds.is_within(best, other)) {
            other
        } else {
            best
        }
    })
}
