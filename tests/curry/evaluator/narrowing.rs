//! Lazy narrowing on a graph. A node is overwritten with its result, so all that share it see the
//! same choice. Each alternative gets its own copy of the graph, and they take turns.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use super::syntax::{Definition, Definitions, Expression, Pattern, Rule};

/// The steps of one turn.
const TURN: usize = 64;
/// Copying is charged by the size of the graph, so that the bound on steps also bounds memory.
const NODES_PER_STEP: usize = 32;

pub struct Search {
    /// How often each value was found. Free variables are numbered in the order that they appear.
    pub answers: BTreeMap<String, usize>,
    pub complete: bool,
}

type Id = usize;
type Scope<'p> = Rc<BTreeMap<&'p str, Id>>;

const GOAL: Id = 0;

#[derive(Clone)]
enum Node<'p> {
    Free,
    Link(Id),
    Data(&'p str, Vec<Id>),
    Call(&'p [Rule], Scope<'p>, Vec<Id>),
    Apply(Id, Id),
    Delayed(&'p Expression, Scope<'p>),
}

#[derive(Clone, Copy)]
enum Task<'p> {
    /// To head normal form.
    Force(Id),
    Normalise(Id),
    Match(&'p Pattern, Id),
    Unify(Id, Id),
    /// Replaces a call, whose arguments have matched, by the rule's right side.
    Enter(&'p Rule, Id),
}

#[derive(Clone)]
struct Branch<'p> {
    program: &'p Definitions,
    graph: Vec<Node<'p>>,
    /// The last is done first.
    tasks: Vec<Task<'p>>,
}

enum Step<'p> {
    Done,
    Failed,
    Choice(Id, Vec<&'p Rule>),
}

pub fn search(program: &Definitions, goal: &[Rule], mut steps: usize) -> Result<Search, String> {
    let graph = vec![Node::Call(goal, Scope::default(), Vec::new())];
    let mut queue = VecDeque::from([Branch { program, graph, tasks: vec![Task::Normalise(GOAL)] }]);
    let mut answers = BTreeMap::new();
    'turns: while steps > 0 {
        let Some(mut branch) = queue.pop_front() else { break };
        for _ in 0..TURN {
            steps = steps.saturating_sub(1);
            let Some(task) = branch.tasks.pop() else {
                *answers.entry(branch.show()).or_default() += 1;
                continue 'turns;
            };
            match branch.perform(task)? {
                Step::Done => {}
                Step::Failed => continue 'turns,
                Step::Choice(call, rules) => {
                    for rule in rules {
                        steps = steps.saturating_sub(branch.graph.len() / NODES_PER_STEP);
                        let mut alternative = branch.clone();
                        alternative.attempt(rule, call);
                        queue.push_back(alternative);
                    }
                    continue 'turns;
                }
            }
        }
        queue.push_back(branch);
    }
    Ok(Search { answers, complete: queue.is_empty() })
}

impl<'p> Branch<'p> {
    fn add(&mut self, node: Node<'p>) -> Id {
        self.graph.push(node);
        self.graph.len() - 1
    }

    fn resolve(&self, mut id: Id) -> Id {
        while let Node::Link(target) = self.graph[id] {
            id = target;
        }
        id
    }

    fn is_evaluated(&self, id: Id) -> bool {
        match &self.graph[self.resolve(id)] {
            Node::Free | Node::Data(..) => true,
            Node::Call(rules, _, arguments) => arguments.len() < rules[0].patterns.len(),
            _ => false,
        }
    }

    fn perform(&mut self, task: Task<'p>) -> Result<Step<'p>, String> {
        let needed = match task {
            Task::Normalise(id) | Task::Match(Pattern::Constructor(..), id) => [Some(id), None],
            Task::Unify(left, right) => [Some(left), Some(right)],
            _ => [None, None],
        };
        if let Some(id) = needed.into_iter().flatten().find(|&id| !self.is_evaluated(id)) {
            self.tasks.extend([task, Task::Force(id)]);
            return Ok(Step::Done);
        }
        match task {
            Task::Force(id) if self.is_evaluated(id) => {}
            Task::Force(id) => {
                self.tasks.push(task);
                return self.reduce(self.resolve(id));
            }
            Task::Normalise(id) => match &self.graph[self.resolve(id)] {
                Node::Data(_, fields) => {
                    self.tasks.extend(fields.iter().rev().map(|&it| Task::Normalise(it)))
                }
                Node::Free => {}
                _ => return Err("a result holds a function".to_owned()),
            },
            Task::Match(Pattern::Variable(_), _) => {}
            Task::Match(Pattern::Constructor(name, patterns), id) => {
                let Some(fields) = self.fields(id, name, patterns.len())? else {
                    return Ok(Step::Failed);
                };
                self.tasks
                    .extend(patterns.iter().zip(fields).rev().map(|(it, id)| Task::Match(it, id)));
            }
            Task::Unify(left, right) => return self.unify(self.resolve(left), self.resolve(right)),
            Task::Enter(rule, call) => {
                let Node::Call(_, scope, arguments) = &self.graph[call] else { unreachable!() };
                let mut scope = Rc::clone(scope);
                self.bind(&rule.patterns, arguments, &mut scope);
                self.graph[call] = Node::Delayed(&rule.body, scope);
            }
        }
        Ok(Step::Done)
    }

    /// The fields of a node that has the constructor, or is free and thereby gets it.
    fn fields(&mut self, id: Id, name: &'p str, arity: usize) -> Result<Option<Vec<Id>>, String> {
        let id = self.resolve(id);
        match &self.graph[id] {
            Node::Free => {
                let fields = Vec::from_iter((0..arity).map(|_| self.add(Node::Free)));
                self.graph[id] = Node::Data(name, fields.clone());
                Ok(Some(fields))
            }
            Node::Data(other, _) if *other != name => Ok(None),
            Node::Data(_, fields) if fields.len() == arity => Ok(Some(fields.clone())),
            _ => Err(format!("`{name}` is matched with something of another type")),
        }
    }

    fn unify(&mut self, left: Id, right: Id) -> Result<Step<'p>, String> {
        match (self.graph[left].clone(), self.graph[right].clone()) {
            (Node::Free, Node::Free) if left == right => {}
            (Node::Free, Node::Free) => self.graph[left] = Node::Link(right),
            (Node::Free, _) => return self.unify(right, left),
            (Node::Data(name, fields), _) => {
                let Some(others) = self.fields(right, name, fields.len())? else {
                    return Ok(Step::Failed);
                };
                self.tasks
                    .extend(fields.into_iter().zip(others).rev().map(|(a, b)| Task::Unify(a, b)));
            }
            _ => return Err("a function is unified".to_owned()),
        }
        Ok(Step::Done)
    }

    fn reduce(&mut self, id: Id) -> Result<Step<'p>, String> {
        match self.graph[id].clone() {
            Node::Delayed(expression, scope) => self.graph[id] = self.unfold(id, expression, scope),
            Node::Apply(function, _) if !self.is_evaluated(function) => {
                self.tasks.push(Task::Force(function))
            }
            Node::Apply(function, argument) => {
                let mut applied = self.graph[self.resolve(function)].clone();
                let (Node::Data(_, arguments) | Node::Call(_, _, arguments)) = &mut applied else {
                    return Err("a free variable is applied".to_owned());
                };
                arguments.push(argument);
                self.graph[id] = applied;
            }
            Node::Call(rules, _, arguments) => return Ok(self.select(id, rules, &arguments)),
            Node::Free | Node::Link(_) | Node::Data(..) => unreachable!("it is evaluated"),
        }
        Ok(Step::Done)
    }

    fn unfold(&mut self, id: Id, expression: &'p Expression, mut scope: Scope<'p>) -> Node<'p> {
        let mut delay = |part| self.add(Node::Delayed(part, Rc::clone(&scope)));
        match expression {
            Expression::Constructor(name) => Node::Data(name, Vec::new()),
            Expression::Apply(parts) => Node::Apply(delay(&parts[0]), delay(&parts[1])),
            Expression::Unify(parts) => {
                let task = Task::Unify(delay(&parts[0]), delay(&parts[1]));
                self.tasks.push(task);
                Node::Data("True", Vec::new())
            }
            Expression::Lambda(rule) => Node::Call(std::slice::from_ref(rule), scope, Vec::new()),
            Expression::Variable(name) => match scope.get(name.as_str()) {
                // `x = x` loops, and must do so in counted steps.
                Some(&target) if self.resolve(target) == id => Node::Delayed(expression, scope),
                Some(&target) => Node::Link(target),
                // A new node for each mention: a top-level function without arguments is not shared.
                None => Node::defined(&self.program[name], Scope::default()),
            },
            Expression::Let(definitions, body) => {
                let names = definitions.keys().map(String::as_str);
                Rc::make_mut(&mut scope).extend(names.zip(self.graph.len()..));
                self.graph
                    .extend(definitions.values().map(|it| Node::defined(it, Rc::clone(&scope))));
                Node::Delayed(body, scope)
            }
        }
    }

    /// An argument that every remaining rule needs is evaluated before they part, to do it once.
    fn select(&mut self, call: Id, rules: &'p [Rule], arguments: &[Id]) -> Step<'p> {
        let rules =
            Vec::from_iter(rules.iter().filter(|it| !self.clashes(&it.patterns, arguments)));
        let needed =
            |at: usize| rules.iter().all(|it| matches!(it.patterns[at], Pattern::Constructor(..)));
        let pending =
            (0..arguments.len()).find(|&at| needed(at) && !self.is_evaluated(arguments[at]));
        match (&rules[..], pending) {
            ([], _) => return Step::Failed,
            ([rule], _) => self.attempt(rule, call),
            (_, Some(at)) => self.tasks.push(Task::Force(arguments[at])),
            (_, None) => return Step::Choice(call, rules),
        }
        Step::Done
    }

    fn clashes(&self, patterns: &[Pattern], ids: &[Id]) -> bool {
        patterns.iter().zip(ids).any(|(pattern, &id)| {
            match (pattern, &self.graph[self.resolve(id)]) {
                (Pattern::Constructor(name, patterns), Node::Data(other, fields)) => {
                    name != other || self.clashes(patterns, fields)
                }
                _ => false,
            }
        })
    }

    fn attempt(&mut self, rule: &'p Rule, call: Id) {
        let Node::Call(_, _, arguments) = &self.graph[call] else { unreachable!() };
        self.tasks.push(Task::Enter(rule, call));
        let pairs = rule.patterns.iter().zip(arguments).rev();
        self.tasks.extend(pairs.map(|(pattern, &id)| Task::Match(pattern, id)));
    }

    fn bind(&self, patterns: &'p [Pattern], ids: &[Id], scope: &mut Scope<'p>) {
        for (pattern, &id) in patterns.iter().zip(ids) {
            match (pattern, &self.graph[self.resolve(id)]) {
                (Pattern::Variable(name), _) => drop(Rc::make_mut(scope).insert(name, id)),
                (Pattern::Constructor(_, inner), Node::Data(_, fields)) => {
                    self.bind(inner, fields, scope)
                }
                _ => unreachable!("the pattern has matched"),
            }
        }
    }

    fn show(&self) -> String {
        let mut words = Vec::new();
        let mut variables = BTreeMap::new();
        let mut pending = vec![Some(GOAL)];
        while let Some(next) = pending.pop() {
            words.push(match next.map(|id| self.resolve(id)).map(|id| (id, &self.graph[id])) {
                None => ")".to_owned(),
                Some((_, Node::Data(name, fields))) if fields.is_empty() => (*name).to_owned(),
                Some((_, Node::Data(name, fields))) => {
                    pending.push(None);
                    pending.extend(fields.iter().rev().copied().map(Some));
                    format!("({name}")
                }
                Some((id, _)) => {
                    let fresh = variables.len();
                    format!("_{}", variables.entry(id).or_insert(fresh))
                }
            });
        }
        words.join(" ").replace(" )", ")")
    }
}

impl<'p> Node<'p> {
    fn defined(definition: &'p Definition, scope: Scope<'p>) -> Node<'p> {
        match definition {
            Definition::Free => Node::Free,
            Definition::Rules(rules) => Node::Call(rules, scope, Vec::new()),
        }
    }
}
