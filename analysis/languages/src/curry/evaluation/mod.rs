//! Runs a goal by lazy narrowing, with call-time choice.
//!
//! ```text
//! add x y =:= S Z      {x = Z, y = S Z} True
//!                      {x = S Z, y = Z} True
//! ```
//!
//! One run follows one list of choices, and stops at the first choice beyond it. Lists are tried
//! from the shortest on, so an endless branch hides no answer.

mod built_ins;
mod heap;
mod machine;
mod matching;
mod output;
mod printing;
mod trials;
mod values;

use std::collections::VecDeque;
use std::ops::Range;

use heap::Stop;
use machine::Machine;
use rustc_hash::FxHashSet;
use trs::OrderedSet;

use super::model::Model;
use super::printing::prefix_name;
use super::program::{PRELUDE, Program, Role};
use super::syntax::{ClauseId, Declaration, EntityId, Expression, Module, Name, is_constructor};
use crate::evaluation::{BadRequest, Interpreter, LONGEST_EXCERPT, Measurement, Outcome, Trials};
use crate::messages::excerpt;
use crate::{FileId, Language, Location, Span};

const STEPS: usize = 6_000_000;
const MOST_ANSWERS: usize = 100;
const PREFIX: &str = "goal' = ";

/// An equation without patterns or guards, with the number of its module.
type Goal = (usize, ClauseId);

impl Interpreter for Model {
    fn evaluate(
        &self,
        file: FileId,
        module: Option<&str>,
        text: &str,
    ) -> Result<Outcome, BadRequest> {
        let within = self.source_of(file).filter(|_| module.is_none()).ok_or_else(|| {
            BadRequest::Module("only a Maude file has modules to choose from".to_owned())
        })?;
        Runner::new(&self.program, within).run(within, text, STEPS)
    }

    fn evaluate_commands(&self, _: FileId) -> Box<dyn Iterator<Item = Outcome> + '_> {
        Box::new(std::iter::empty())
    }

    fn run(&self, goal: Location, cancelled: &dyn Fn() -> bool) -> Option<Measurement> {
        let (_, constant) = self.constants(goal.file).find(|(span, _)| *span == goal.span)?;
        let (source, name) = (constant.module, prefix_name(&constant.name));
        let mut runner = Runner::new(&self.program, source);
        let is_unguarded = |clause: ClauseId| matches!(&self.program.module(source).clauses[clause].branches[..], [(guard, _)] if guard.is_empty());
        let Measurement { outcome, rewrites } = match constant.function()?.clauses[..] {
            // Its own equation also tells what its free variables come to, and what it prints.
            [clause] if is_unguarded(clause) => {
                let body = runner.answers((source, clause), STEPS, cancelled);
                Measurement { rewrites: body.rewrites.map(|count| count + 1), ..body }
            }
            _ => {
                let goal = read_goal(&mut runner.program, source, runner.language, &name).ok()?;
                runner.answers(runner.equation_of(goal), STEPS, cancelled)
            }
        };
        Some(Measurement { outcome: Outcome { term: name, ..outcome }, rewrites })
    }

    fn trials(&self, _: FileId) -> Box<dyn Trials + '_> {
        Box::new(trials::Trials::new(self))
    }
}

/// A program with the definitions of the Prelude's functions.
struct Runner {
    program: Program,
    library: usize,
    language: Language,
    numbers: Range<i128>,
    /// The types with an instance of `Eq` or `Ord` that is not derived.
    compared_by_hand: FxHashSet<Name>,
    /// See `Machine::only`.
    only: Option<(EntityId, ClauseId)>,
}

impl Runner {
    fn new(program: &Program, like: usize) -> Runner {
        let language =
            if program.module(like).is_curry { Language::Curry } else { Language::Haskell };
        let numbers = i64::MIN.into()..i128::from(i64::MAX) + 1;
        let compared = program.instances().filter(|(class, _)| matches!(&***class, "Eq" | "Ord"));
        let compared_by_hand = compared.filter_map(|(_, ty)| Some(ty.head()?.0.clone())).collect();
        let mut program = program.clone();
        let library =
            program.extend(PRELUDE, Module::new(language, &include_str!("library.hs").into()));
        Runner { program, library, language, numbers, compared_by_hand, only: None }
    }

    /// Leaves the program as it was.
    fn run(&mut self, within: usize, text: &str, steps: usize) -> Result<Outcome, BadRequest> {
        let entities = self.program.entities.len();
        let goal = read_goal(&mut self.program, within, self.language, text);
        let outcome =
            goal.map(|goal| self.answers(self.equation_of(goal), steps, &|| false).outcome);
        self.program.sources.truncate(self.library + 1);
        self.program.entities.truncate(entities);
        Ok(Outcome { term: text.chars().take(LONGEST_EXCERPT).collect(), ..outcome? })
    }

    /// The outermost equation of a module is read last.
    fn equation_of(&self, goal: usize) -> Goal {
        (goal, self.program.module(goal).clauses.len().saturating_sub(1))
    }

    fn answers(&self, goal: Goal, mut steps: usize, cancelled: &dyn Fn() -> bool) -> Measurement {
        let mut rewrites = 0;
        let mut outcome = Outcome { exhaustive: true, ..Outcome::default() };
        let (mut queue, steps_per_run) = (VecDeque::from([Vec::new()]), steps / 3);
        while steps > 0
            && outcome.values.len() < MOST_ANSWERS
            && let Some(choices) = queue.pop_front()
        {
            let allowance = steps.min(steps_per_run);
            let mut machine = Machine::new(self, &choices, allowance);
            machine.cancelled = cancelled;
            match machine.answer(goal) {
                Ok(answer) => outcome.values.push(answer),
                Err(Stop::Choice(count)) => {
                    queue.extend((0..count).map(|choice| [&choices[..], &[choice]].concat()))
                }
                Err(Stop::Failure) => {}
                Err(Stop::OutOfSteps) => outcome.exhaustive = false,
                Err(Stop::Declined(why)) => {
                    let outcome = Outcome { declined: Some(why), exhaustive: false, ..outcome };
                    return Measurement { outcome, rewrites: None };
                }
            }
            steps = steps.saturating_sub(1 + allowance - machine.steps);
            rewrites += machine.rewrites;
        }
        outcome.exhaustive &= queue.is_empty();
        Measurement { rewrites: outcome.exhaustive.then_some(rewrites), outcome }
    }
}

/// Adds a module whose one equation is the goal. In Curry, an unknown name is a free variable.
fn read_goal(
    program: &mut Program,
    within: usize,
    language: Language,
    text: &str,
) -> Result<usize, BadRequest> {
    let mistake = |span: Span, message: String| {
        let offset = |at: usize| at.saturating_sub(PREFIX.len()).min(text.len());
        BadRequest::Term(Span::new(offset(span.start()), offset(span.end())), message)
    };
    let source = format!("{PREFIX}{}", text.replace(['\n', '\r'], " "));
    let number = program.extend(within, Module::new(language, &source.as_str().into()));
    let module = program.module(number);
    if let Some((span, message)) = module.errors.first() {
        return Err(mistake(*span, message.clone()));
    }
    let mut free = OrderedSet::default();
    let is_called = |node| {
        module
            .nodes
            .iter()
            .any(|other| matches!(other.expression, Expression::Call { head, .. } if head == node))
    };
    for (id, node) in
        module.nodes.iter().enumerate().filter(|(_, node)| node.span.start() >= PREFIX.len())
    {
        let Expression::Name(word) = &node.expression else { continue };
        let defines = |(_, it): &(Span, Declaration)| matches!(it, Declaration::Equation { name, .. } if name.span == word.span);
        if module.groups.iter().flat_map(|group| &group.declarations).any(defines) {
            continue;
        }
        if is_constructor(&word.name)
            || is_called(id)
            || !word.name.starts_with(super::lexer::in_name)
            || language == Language::Haskell
        {
            return Err(mistake(node.span, format!("{} is not in scope", excerpt(&word.name))));
        }
        free.insert(word.name.to_string());
    }
    if free.is_empty() {
        return Ok(number);
    }
    let has_where = module.clauses.last().is_some_and(|clause| clause.locals.is_some());
    // On a line of its own, `where` does not join the last alternative of a `case`.
    let source = format!(
        "{source}{} {} free",
        if has_where { ";" } else { "\n where" },
        Vec::from_iter(free).join(", ")
    );
    Ok(program.extend(within, Module::new(language, &source.into())))
}

impl Machine<'_> {
    /// The value of the goal, after what its free variables have been bound to.
    fn answer(&mut self, (goal, clause): Goal) -> Result<String, Stop> {
        let program = self.program;
        let clause = program.module(goal).clauses.get(clause).ok_or(Stop::Failure)?;
        let scope = self.with_group(goal, clause.locals, None)?;
        if let Some(printed) = self.output(goal, clause.branches[0].1, &scope)? {
            return Ok(printed.join("; "));
        }
        let result = self.suspend(goal, clause.branches[0].1, &scope);
        self.normalize(result)?;
        let locals = clause
            .locals
            .into_iter()
            .flat_map(|group| &program.module(goal).groups[group].entities);
        let mut names = OrderedSet::default();
        let mut bindings = Vec::new();
        for &entity in locals.filter(|&&entity| matches!(program.entities[entity].role, Role::Free))
        {
            let address = self.local(&scope, entity).ok_or(Stop::Failure)?;
            self.normalize(address)?;
            bindings.push(format!(
                "{} = {}",
                program.entities[entity].name,
                self.show(address, &mut names)?
            ));
        }
        let value = self.show(result, &mut names)?;
        Ok(if bindings.is_empty() { value } else { format!("{{{}}} {value}", bindings.join(", ")) })
    }
}
