//! From the syntax of one item to rules and goals. A statement with an error becomes opaque.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{Binding, Condition, Goal, Origin, Rule, RuleKind, TermId, Terms, Var};

use crate::Span;
use crate::first_order::declarations::{Declarations, Meaning};
use crate::first_order::names::{Name, Names};
use crate::first_order::placed::Source;
use crate::first_order::syntax::{NodeId, RuleSyntax, Section, Statement};
use crate::messages::{count, excerpt};

#[derive(Default)]
pub(crate) struct Lowered {
    pub rules: Vec<Arc<Rule>>,
    pub goals: Vec<Goal>,
    pub unread: Vec<Unread>,
    pub errors: Vec<(Span, String)>,
}

/// An opaque statement, whose names may or may not be operators.
pub(crate) struct Unread {
    pub origin: Origin,
    /// The name that it starts with, and whether it is plainly a rule.
    pub head: Option<(Name, bool)>,
    pub names: Vec<Name>,
    pub observes: bool,
}

pub(crate) struct Context<'a> {
    declarations: &'a Declarations,
    names: &'a Names,
    terms: &'a mut Terms,
    source: &'a Source,
    /// From the start of the item.
    text: &'a str,
    /// For each opening of the item, the meaning of its name.
    meanings: Vec<Option<&'a Meaning>>,
    /// For each opening without arguments, its term once that is built.
    leaves: Vec<Option<TermId>>,
    /// Whether an error says which name may have been meant.
    pub suggests: bool,
}

/// An error, unless it was reported at a declaration.
type Failure = Option<(Span, String)>;

/// The sorts that variables without a declared one have been used at.
type VariableSorts = FxHashMap<Name, Name>;

impl<'a> Context<'a> {
    pub fn new(
        declarations: &'a Declarations,
        names: &'a Names,
        terms: &'a mut Terms,
        source: &'a Source,
        text: &'a str,
    ) -> Self {
        let meanings = Vec::from_iter(source.names.iter().map(|it| declarations.meanings.get(it)));
        let leaves = vec![None; meanings.len()];
        Context { declarations, names, terms, source, text, meanings, leaves, suggests: true }
    }

    /// `section` is `None` for a language without sections.
    pub fn lower(&mut self, section: Option<Option<Section>>) -> Lowered {
        let mut lowered = Lowered::default();
        let within = |wanted| section.is_none_or(|section| section == Some(wanted));
        for (origin, span, statement) in self.source.statements() {
            let name_of = |span: &Span| self.names.find(span.of(self.text));
            let outcome = match statement {
                Statement::Rule(rule) if within(Section::Rules) => {
                    self.rule(origin, rule, &mut lowered)
                }
                Statement::Rule(_) => Err(Some((span, "a rule belongs under `RULES`".to_owned()))),
                Statement::Goal(goal) => self.goals(origin, &[*goal], &mut lowered),
                Statement::Terms(goals) if within(Section::Eval) => {
                    self.goals(origin, goals, &mut lowered)
                }
                Statement::Terms(_)
                    if within(Section::Sorts) && self.source.uses.iter().all(|u| u.1 == 0) =>
                {
                    Ok(())
                }
                Statement::Terms(_) => Err(Some((span, misplaced(section.flatten()).to_owned()))),
                Statement::Broken { defines, names } => {
                    let head = defines.and_then(|head| Some((name_of(&head.name)?, head.certain)));
                    let names = names.iter().filter_map(name_of).collect();
                    lowered.unread.push(Unread { origin, head, names, observes: false });
                    Ok(())
                }
                Statement::Unmodelled { names } | Statement::BrokenDeclaration { names } => {
                    let observes = matches!(statement, Statement::Unmodelled { .. });
                    let names = names.iter().filter_map(name_of).collect();
                    lowered.unread.push(Unread { origin, head: None, names, observes });
                    Ok(())
                }
                _ => Ok(()),
            };
            if let Err(failure) = outcome {
                lowered.errors.extend(failure);
                let nodes = statement
                    .terms()
                    .into_iter()
                    .flat_map(|term| self.source.item.nodes.subtree(term));
                let names: Vec<Name> = nodes.map(|node| self.source.name(node)).collect();
                let is_rule = matches!(statement, Statement::Rule(_));
                let head = names.first().filter(|_| is_rule || within(Section::Rules));
                let head = head.map(|&name| (name, is_rule));
                lowered.unread.push(Unread { origin, head, names, observes: false });
            }
        }
        lowered
    }

    fn goals(
        &mut self,
        origin: Origin,
        goals: &[NodeId],
        lowered: &mut Lowered,
    ) -> Result<(), Failure> {
        for &goal in goals {
            lowered.goals.push(Goal { origin, term: self.ground_term(goal)? });
        }
        Ok(())
    }

    pub fn ground_term(&mut self, root: NodeId) -> Result<TermId, Failure> {
        let term = self.term(root, None, &mut VariableSorts::default())?;
        let first = self.terms.occurrences(term).next();
        first.map_or(Ok(term), |var| {
            let declared =
                var.name().is_some_and(|name| self.declarations.meanings.contains_key(&Name(name)));
            let complaint = if declared {
                "is a variable, and this term cannot have one"
            } else {
                "is not declared"
            };
            Err(self.at_variable(&[root], var, complaint))
        })
    }

    fn rule(
        &mut self,
        origin: Origin,
        syntax: &RuleSyntax,
        lowered: &mut Lowered,
    ) -> Result<(), Failure> {
        let mut sorts = VariableSorts::default();
        let (lhs, rhs) = self.sides(syntax.lhs, syntax.rhs, &mut sorts)?;
        let mut conditions = Vec::new();
        for condition in &syntax.conditions {
            let (left, right) = self.sides(condition.left, condition.right, &mut sorts)?;
            let relation =
                condition.relation.or(self.declarations.dialect.equality).ok_or_else(|| {
                    let message = "a condition needs a format such as `(format CTRS oriented)`";
                    self.at(condition.left, message.to_owned())
                })?;
            conditions.push(Condition { left, relation, right });
        }
        if syntax.equation {
            let direction =
                |sides| Arc::new(Rule::new(self.terms, origin, RuleKind::Axiom, sides, Vec::new()));
            lowered.rules.extend([(lhs, rhs), (rhs, lhs)].map(direction));
            return Ok(());
        }
        let mut rule = Rule::new(self.terms, origin, RuleKind::Definition, (lhs, rhs), conditions);
        rule.irregular = self.declarations.dialect.several_systems;
        let unbound = rule.bindings.iter().find(|(_, binding)| **binding == Binding::Free);
        if let Some((&var, _)) = unbound.filter(|_| !self.declarations.dialect.extra_variables) {
            let sides = syntax.conditions.iter().flat_map(|c| [c.left, c.right]);
            let roots: Vec<NodeId> = [syntax.lhs, syntax.rhs].into_iter().chain(sides).collect();
            let complaint = match rule.root {
                Some(_) => "is unbound: it does not occur on the left side",
                None => "is a variable, and cannot be a whole left side",
            };
            return Err(self.at_variable(&roots, var, complaint));
        }
        lowered.rules.push(Arc::new(rule));
        Ok(())
    }

    fn sides(
        &mut self,
        left: NodeId,
        right: NodeId,
        sorts: &mut VariableSorts,
    ) -> Result<(TermId, TermId), Failure> {
        let sort = self.sort_of(left, sorts).or_else(|| self.sort_of(right, sorts));
        Ok((self.term(left, sort, sorts)?, self.term(right, sort, sorts)?))
    }

    fn sort_of(&self, node: NodeId, sorts: &VariableSorts) -> Option<Name> {
        let name = self.source.name(node);
        let declared = self.declarations.meanings.get(&name).and_then(Meaning::sort);
        declared.or_else(|| sorts.get(&name).copied())
    }

    /// Checks the nodes from the root down, then builds the term from the leaves up.
    fn term(
        &mut self,
        root: NodeId,
        sort: Option<Name>,
        sorts: &mut VariableSorts,
    ) -> Result<TermId, Failure> {
        let (source, nodes) = (self.source, &self.source.item.nodes);
        let mut expected = vec![sort];
        for node in nodes.subtree(root) {
            let (name, given) = (source.name(node), nodes.get(node).arity as usize);
            let wanted = expected.pop().flatten();
            let meaning = self.meanings[nodes.opening(node)];
            // Brackets, even empty ones, say that it is no variable.
            let is_bare = nodes.get(node).span == nodes.get(node).name;
            match meaning {
                Some(Meaning::Operator { arity: 0, .. }) if given == 0 => {}
                Some(Meaning::Operator { arity, sorts }) if *arity == given => match sorts {
                    Some(sorts) => expected.extend(sorts[..given].iter().rev().copied().map(Some)),
                    None => expected.resize(expected.len() + given, None),
                },
                Some(Meaning::Variable { .. }) if is_bare => {}
                None if is_bare && self.declarations.dialect.undeclared_are_variables => {}
                _ => return Err(self.misuse(node, meaning)),
            }
            if let Some(wanted) = wanted {
                let declared = meaning.and_then(Meaning::sort);
                let actual = declared.unwrap_or_else(|| *sorts.entry(name).or_insert(wanted));
                if actual != wanted {
                    let [name, actual, wanted] =
                        [name, actual, wanted].map(|name| excerpt(self.names.text(name)));
                    return Err(self.at(
                        node,
                        format!("expected sort {wanted}, but {name} has sort {actual}"),
                    ));
                }
            }
        }
        Ok(self.build(root))
    }

    fn build(&mut self, root: NodeId) -> TermId {
        let nodes = &self.source.item.nodes;
        let mut built: Vec<TermId> = Vec::new();
        for node in nodes.subtree(root).rev() {
            let (name, opening) = (self.source.name(node), nodes.opening(node));
            let first = built.len() - nodes.get(node).arity as usize;
            let term = match (&mut built[first..], self.meanings[opening]) {
                ([], meaning) => *self.leaves[opening].get_or_insert_with(|| match meaning {
                    Some(Meaning::Operator { .. }) => self.terms.app(name.symbol(), &[]),
                    _ => self.terms.var(Var::named(name.0)),
                }),
                (arguments, _) => {
                    arguments.reverse();
                    self.terms.app(name.symbol(), arguments)
                }
            };
            built.truncate(first);
            built.push(term);
        }
        built[0]
    }

    fn misuse(&self, node: NodeId, meaning: Option<&Meaning>) -> Failure {
        let name = self.source.name(node);
        let written = self.names.text(name);
        let message = match meaning {
            Some(Meaning::Broken) => return None,
            None => self.declarations.undeclared(self.names, written, self.suggests),
            Some(Meaning::Variable { .. }) => {
                format!("{} is a variable, and takes no arguments", excerpt(written))
            }
            Some(Meaning::Operator { arity, .. }) => format!(
                "{} takes {}{}, but has {} here",
                excerpt(written),
                count(*arity, "argument"),
                if self.declarations.implicit.contains(&name) { " elsewhere" } else { "" },
                self.source.item.nodes.get(node).arity,
            ),
        };
        self.at(node, message)
    }

    fn at(&self, node: NodeId, message: String) -> Failure {
        Some((self.source.item.nodes.get(node).name, message))
    }

    fn at_variable(&self, roots: &[NodeId], var: Var, complaint: &str) -> Failure {
        let mut nodes = roots.iter().flat_map(|&root| self.source.item.nodes.subtree(root));
        let node = nodes.find(|&node| Some(self.source.name(node).0) == var.name())?;
        self.at(node, format!("{} {complaint}", excerpt(self.names.text(self.source.name(node)))))
    }
}

fn misplaced(section: Option<Section>) -> &'static str {
    match section {
        Some(Section::Rules) => "expected `->` and a right side after this",
        Some(Section::Constructors | Section::Operations) => {
            "expected a declaration, such as `f : Nat -> Nat`"
        }
        Some(Section::Variables) => "expected a declaration, such as `N : Nat`",
        Some(Section::Sorts) => "expected the name of a sort",
        Some(Section::End) => "expected nothing after `END-SPEC`",
        _ => "expected a section, such as `SORTS`",
    }
}
