//! A derived instance puts the names of constructors and fields into the program's data. A value
//! that is only printed shows its new name, as any result would. Anything more is a change.
//!
//! ```text
//! main = putStrLn ("It is " ++ show Red)       Red can be renamed
//! width = length (show Red)                    it cannot
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Class, id};
use super::rename::{Checked, Rename};
use crate::curry::program::{PRELUDE, Role};
use crate::curry::syntax::{Expression, NodeId, Part, unqualified};
use crate::curry::types::{Cell, GENERIC, NUMBER};

const PRINTERS: [&str; 2] = ["putStr", "putStrLn"];
const JOINERS: [&str; 4] = ["++", "concat", "unlines", "unwords"];

impl Rename<'_> {
    pub fn check_derived_instances(&self) -> Checked {
        let role = self.model.program.entities.get(self.number).map(|it| &it.role);
        let owner = match role {
            Some(Role::Constructor(..) | Role::Field(_)) => {
                self.entity.parent.map(|it| it.0 as usize)
            }
            _ => (self.facts.class == Class::Type).then_some(self.number),
        };
        let Some(owner) = owner else { return Ok(()) };
        let name = &*self.names.entity(owner).name;
        for source in self.sources() {
            let code = self.model.code(source);
            for &(span, _) in code.declarations() {
                let tokens = code.within(span);
                let is_own = (source, span) == (self.facts.source, self.names.entity(owner).extent);
                let is_standalone = code.word(tokens.start) == "deriving"
                    && tokens.clone().any(|it| code.name(it) == name);
                if !is_own && !is_standalone {
                    continue;
                }
                for token in tokens.skip_while(|&it| code.word(it) != "deriving") {
                    match (code.name(token), owner == self.number) {
                        ("Show", false) => self.check_shows(owner)?,
                        (class @ ("Data" | "Generic" | "Typeable"), _)
                        | (class @ "Read", false) => {
                            let reason =
                                format!("the derived instance of `{class}` depends on its name");
                            return Err(self.objection(reason, source, code.tokens[token].span));
                        }
                        _ => {}
                    }
                }
            }
        }
        Ok(())
    }

    /// A function of an earlier module may show values of any type.
    fn check_shows(&self, owner: usize) -> Checked {
        let (holders, typing) = (self.holders(owner), &self.model.typing);
        for source in PRELUDE + 1..self.model.program.sources.len() {
            let (module, printed) = (self.model.program.module(source), self.printed(source));
            // The head of a call has no type of its own, but its argument has.
            let calls = (0..module.nodes.len()).filter_map(|it| module.call(it));
            let shown = FxHashMap::from_iter(calls.filter_map(|(_, head, arguments, _)| {
                let place = usize::from(self.prelude_name(source, head) == "showsPrec");
                Some((head, (*arguments.get(place)?)?))
            }));
            for node in (0..module.nodes.len()).filter(|it| !printed.contains(it)) {
                if !matches!(
                    self.prelude_name(source, node),
                    "show" | "shows" | "showsPrec" | "showList"
                ) {
                    continue;
                }
                let may_hold = |leaf| match typing.types.cell(leaf) {
                    Cell::Constructor(name) => holders.contains(unqualified(name)),
                    // One that no signature binds is a number by default.
                    Cell::Variable { marks, level } => marks & NUMBER == 0 || *level == GENERIC,
                    _ => true,
                };
                let ty = typing.nodes.get(&(source, *shown.get(&node).unwrap_or(&node)));
                if ty.is_none_or(|&ty| typing.types.leaves(ty).into_iter().any(may_hold)) {
                    let reason =
                        "`show` may turn its name into a string that the program computes with";
                    return Err(self.objection(reason.to_owned(), source, module.span(node)));
                }
            }
        }
        Ok(())
    }

    /// The names of a type and of those whose values can contain one of it.
    fn holders(&self, owner: usize) -> FxHashSet<&str> {
        let mut users: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (user, entity) in self.names.index.entities() {
            let Some(place) = entity
                .declaration
                .filter(|_| self.names.facts[user.0 as usize].class == Class::Type)
            else {
                continue;
            };
            let all = self.names.index.occurrences(place.file);
            let later = &all[all.partition_point(|it| it.span.start() < entity.extent.start())..];
            for inside in later.iter().take_while(|it| entity.extent.contains(it.span)) {
                users.entry(inside.entity).or_default().push(user);
            }
        }
        let (mut names, mut stack) = (FxHashSet::default(), vec![id(owner)]);
        while let Some(next) = stack.pop() {
            names.insert(&*self.names.index.entity(next).name);
            stack.extend(users.remove(&next).unwrap_or_default());
        }
        names
    }

    /// Empty if the node is anything else.
    fn prelude_name(&self, source: usize, node: NodeId) -> &str {
        let program = &self.model.program;
        let entity = program.module(source).entity(node).map(|it| &program.entities[it]);
        entity.filter(|it| it.module == PRELUDE).map_or("", |it| &it.name)
    }

    /// The expressions and functions whose strings go straight to the output.
    fn printed(&self, source: usize) -> FxHashSet<NodeId> {
        let (module, name) =
            (self.model.program.module(source), |node| self.prelude_name(source, node));
        let mut stack = Vec::new();
        for (_, head, arguments, _) in (0..module.nodes.len()).filter_map(|it| module.call(it)) {
            match (name(head), arguments) {
                ("$" | ".", &[Some(left), right]) if PRINTERS.contains(&name(left)) => {
                    stack.extend(right)
                }
                (printer, &[text]) if PRINTERS.contains(&printer) => stack.extend(text),
                _ => {}
            }
        }
        let mut printed = FxHashSet::default();
        while let Some(node) = stack.pop() {
            match module.expression(node) {
                _ if !printed.insert(node) => {}
                Expression::Bracketed(_) | Expression::List(_) => {
                    stack.extend(module.parts(node).into_iter().filter_map(Part::node))
                }
                Expression::If([_, branches @ ..]) => stack.extend(branches),
                Expression::Comprehension(result, _) => stack.push(*result),
                Expression::Call { head, arguments, .. } => match (name(*head), &arguments[..]) {
                    ("$" | ".", &[Some(left), right]) => stack.extend(
                        right.filter(|_| JOINERS.contains(&name(left))).into_iter().chain([left]),
                    ),
                    ("map" | "concatMap", [function, ..]) => stack.extend(function),
                    (joiner, _) if JOINERS.contains(&joiner) => {
                        stack.extend(arguments.iter().flatten())
                    }
                    _ => stack.push(*head),
                },
                _ => {}
            }
        }
        printed
    }
}
