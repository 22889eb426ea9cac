//! Runs a Maude program, one module at a time. The rewrite system of the analysis cannot, because
//! it merges all modules and instances. Nothing here is computed until a term is evaluated.
//!
//! | Step | Files |
//! |---|---|
//! | the statements of one unit, by names | `clauses`, `units` |
//! | those of a module with all that it imports | `imports`, `translation` |
//! | into the interpreter | `operators`, `hooks`, `assembly` |
//! | back to text | `spelling`, `writing` |
//! | calls for witnesses | `values`, `trials` |

mod assembly;
mod clauses;
mod hooks;
mod imports;
mod operators;
mod spelling;
mod translation;
mod trials;
mod units;
mod values;
mod writing;

use std::sync::Arc;

use interpreter::{Stop, Term};

use crate::evaluation::{BadRequest, Interpreter, LONGEST_EXCERPT, Measurement, Outcome, Trials};
use crate::maude::model::Model;
use crate::maude::program::passages::{Content, Passage, Role};
use crate::maude::program::{Placed, Program};
use crate::maude::sentences::{self, Sentence, Unreadable};
use crate::maude::syntax::lexer::lex;
use crate::maude::syntax::{Form, StatementKind};
use crate::messages::excerpt;
use crate::suggestions::{closest, suggestion};
use crate::{FileId, Location, Span};
use assembly::Machine;
use imports::Importer;

#[derive(Clone, Copy)]
enum Command {
    Reduce,
    /// With at most so many steps of rules.
    Rewrite(Option<usize>),
}

/// Keeps what the commands of a file share.
struct Runner<'a> {
    program: &'a Program,
    importer: Importer<'a>,
    /// That of the latest command, with the number of its module.
    machine: Option<(usize, Result<Machine<'a>, String>)>,
    cancelled: &'a dyn Fn() -> bool,
    /// The rewrite steps of the latest command that came to an end.
    rewrites: Option<usize>,
}

fn shortened(mut text: String) -> String {
    if let Some((at, _)) = text.char_indices().nth(LONGEST_EXCERPT) {
        text.replace_range(at.., "…");
    }
    text
}

fn one_line(text: &str) -> String {
    shortened(Vec::from_iter(text.split_whitespace().take(LONGEST_EXCERPT)).join(" "))
}

fn declined(text: &str, why: &str) -> Outcome {
    Outcome { term: one_line(text), declined: Some(why.to_owned()), ..Outcome::default() }
}

impl<'a> Runner<'a> {
    fn new(program: &'a Program) -> Self {
        Runner {
            program,
            importer: Importer::new(program),
            machine: None,
            cancelled: &|| false,
            rewrites: None,
        }
    }

    fn outcome(
        &mut self,
        module: usize,
        sentence: &Sentence,
        command: Command,
        text: &str,
    ) -> Outcome {
        let mut outcome = Outcome { term: one_line(text), ..Outcome::default() };
        outcome.declined = self.run(module, sentence, command, &mut outcome).err();
        outcome
    }

    /// One that has run nothing yet, or why the module cannot be run.
    fn machine(&mut self, module: usize) -> Result<&Machine<'a>, String> {
        self.machine.take_if(|(earlier, _)| *earlier != module);
        let (placed, importer) = (&*self.program.units[module], &mut self.importer);
        let (_, machine) = self.machine.get_or_insert_with(|| {
            let clauses = importer.executable(module);
            (module, clauses.and_then(|clauses| Machine::new(placed, &importer.store, &clauses)))
        });
        machine.as_ref().map_err(String::clone)
    }

    /// Fails with the reason why we cannot tell the result.
    fn run(
        &mut self,
        module: usize,
        sentence: &Sentence,
        command: Command,
        outcome: &mut Outcome,
    ) -> Result<(), String> {
        let mut machine = self.machine(module)?.clone();
        machine.interpreter.stop_when(self.cancelled);
        let term = machine.read(&sentence.tree)?;
        let result = match command {
            Command::Reduce => machine.interpreter.reduce(term).map(|normal| (normal, 0)),
            Command::Rewrite(_) if machine.lacks_rules => {
                return Err("its module has a rule that could not be read".to_owned());
            }
            Command::Rewrite(bound) => self.rewrite(&mut machine, term, bound),
        };
        match result {
            Ok((normal, choices)) => {
                outcome.exhaustive = choices == 0;
                self.rewrites = Some(choices + machine.interpreter.rewrites());
                match machine.interpreter.is_value(normal) {
                    true => outcome.values.push(machine.value(normal)?),
                    false => outcome.stuck = Some(shortened(machine.excerpt(normal))),
                }
                Ok(())
            }
            Err(Stop::Exhausted) => Ok(()),
            Err(stop) => Err(machine.explain(stop)),
        }
    }

    /// With the number of rules that it applied.
    fn rewrite(
        &self,
        machine: &mut Machine<'a>,
        term: Term,
        bound: Option<usize>,
    ) -> Result<(Term, usize), Stop> {
        let (mut term, mut steps) = (machine.interpreter.reduce(term)?, 0);
        while bound != Some(steps) && !(self.cancelled)() {
            let Some(next) = machine.interpreter.successor(term)? else { break };
            (term, steps) = (next, steps + 1);
        }
        Ok((term, steps))
    }

    /// `None` for all but `red` and `rew`.
    fn command(&mut self, passage: &Passage) -> Option<Outcome> {
        let script = &self.program.files[&passage.location.file].script;
        let first = script.tokens.partition_point(|it| it.start() < passage.location.span.start());
        let head = script.words(first..passage.body.start);
        let (Content::Read { role: Role::Statement(kind), .. } | Content::Unread { kind, .. }) =
            &passage.content
        else {
            return None;
        };
        let command = match (kind, head.strip_prefix(&["debug"]).unwrap_or(&head)) {
            (StatementKind::Reduce, _) => Command::Reduce,
            (StatementKind::Rewrite, ["rew" | "rewrite", "[", bound, ..]) => {
                Command::Rewrite(bound.parse().ok())
            }
            (StatementKind::Rewrite, ["rew" | "rewrite", ..]) => Command::Rewrite(None),
            _ => return None,
        };
        let text = script.span(passage.body.clone()).of(&script.text);
        if let Content::Read { signature, sentence, .. } = &passage.content {
            let is_its =
                |placed: &Arc<Placed>| Arc::ptr_eq(&placed.elaborated.signature, signature);
            let module = self.program.units.iter().rposition(is_its)?;
            return Some(self.outcome(module, sentence, command, text));
        }
        let why =
            "it has an error or several readings, or needs declarations that are not modelled";
        Some(declined(text, why))
    }
}

impl Program {
    /// Whether later text replaces what a module may import, so that Maude would read it again.
    fn is_outdated(&self, module: usize) -> bool {
        let (earlier, later) = self.units.split_at(module + 1);
        let imported = &self.units[module].elaborated.signature.flat.units;
        let is_view = |placed: &Placed| matches!(placed.unit.form, Form::View { .. });
        let mut used = earlier.iter().filter(|it| is_view(it) || imported.contains(&it.id));
        used.any(|old| {
            let is_new = |new: &&Arc<Placed>| new.id != old.id && is_view(new) == is_view(old);
            later.iter().filter(is_new).any(|new| new.unit.name.name == old.unit.name.name)
        })
    }

    /// The latest module of a name, or else the last one of a file, or of what that loads.
    fn module(&self, file: FileId, name: Option<&str>) -> Result<usize, String> {
        let modules = || {
            let units = self.units.iter().enumerate().rev();
            units.filter(|(_, placed)| !matches!(placed.unit.form, Form::View { .. }))
        };
        // Reading a module again, after an import was replaced, does not make it the last one.
        let is_first =
            |number: usize| self.units[..number].iter().all(|it| it.id != self.units[number].id);
        let written = || {
            modules().filter(|&(number, it)| !self.files[&it.file].is_library && is_first(number))
        };
        let last = written().find(|(_, placed)| placed.file == file).or_else(|| written().next());
        let name = name.or(last.map(|(_, placed)| &*placed.unit.name.name));
        let name = name.ok_or("the file has no module")?;
        let found = modules().find(|(_, placed)| *placed.unit.name.name == *name);
        found.map(|(number, _)| number).ok_or_else(|| {
            let meant = closest(name, modules().map(|(_, placed)| &*placed.unit.name.name));
            format!(
                "the file neither declares nor imports a module {}{}",
                excerpt(name),
                suggestion(meant)
            )
        })
    }
}

impl Interpreter for Model {
    fn evaluate(
        &self,
        file: FileId,
        module: Option<&str>,
        text: &str,
    ) -> Result<Outcome, BadRequest> {
        let module = self.program.module(file, module).map_err(BadRequest::Module)?;
        if self.program.is_outdated(module) {
            return Ok(declined(text, "later text replaces a module or a view that it may need"));
        }
        let placed = &self.program.units[module];
        let (signature, tokens) = (&placed.elaborated.signature, lex(text).tokens);
        let words = Vec::from_iter(tokens.iter().map(|token| token.of(text)));
        let wrong = |token: usize, message: String| {
            let end = Span::new(text.len(), text.len());
            BadRequest::Term(tokens.get(token).copied().unwrap_or(end), message)
        };
        if words.is_empty() {
            return Err(wrong(0, "expected a term".to_owned()));
        }
        let sentence = match sentences::read_term(signature, &placed.variables, &words, None) {
            Ok(sentence) => sentence,
            Err(_) if signature.flat.incomplete => return Ok(declined(text, imports::INCOMPLETE)),
            Err(Unreadable::Mistake(tokens, message)) => return Err(wrong(tokens.start, message)),
            Err(Unreadable::Unclear) => {
                let message =
                    "it has too many readings; add brackets, or a sort as in `(nil).List`";
                return Err(wrong(0, message.to_owned()));
            }
        };
        let tree = &sentence.tree;
        if let Some((node, (name, _))) =
            tree.subtree(0).find_map(|at| Some((at, tree.variable(at)?)))
        {
            let message = format!("{} is a variable, and the term has to be ground", excerpt(name));
            return Err(wrong(tree.nodes[node].tokens.start, message));
        }
        Ok(Runner::new(&self.program).outcome(module, &sentence, Command::Reduce, text))
    }

    fn evaluate_commands(&self, file: FileId) -> Box<dyn Iterator<Item = Outcome> + '_> {
        let mut runner = Runner::new(&self.program);
        let is_command = move |it: &&Passage| it.unit.is_none() && it.location.file == file;
        let commands = self.program.passages.iter().filter(is_command);
        Box::new(commands.filter_map(move |passage| runner.command(passage)))
    }

    fn run(&self, goal: Location, cancelled: &dyn Fn() -> bool) -> Option<Measurement> {
        let passage = self.program.passages.iter().find(|passage| passage.location == goal)?;
        let mut runner = Runner { cancelled, ..Runner::new(&self.program) };
        let text = goal.span.of(&self.script(goal.file).text);
        let other = || declined(text, "of the commands, only `red` and `rew` are modelled");
        let outcome = runner.command(passage).unwrap_or_else(other);
        Some(Measurement { outcome, rewrites: runner.rewrites })
    }

    fn trials(&self, file: FileId) -> Box<dyn Trials + '_> {
        Box::new(trials::Trials::new(self, file))
    }
}
