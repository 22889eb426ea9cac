//! The syntax tree. Its spans count from the start of their item, so an item can move unchanged.

use trs::{Relation, Theory};

pub(crate) use super::nodes::NodeId;
use super::nodes::Nodes;
use crate::Span;
use crate::keeps::{Keep, Number};

/// The unit of parsing: a statement or a short section, with the blanks and comments before it.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Item {
    pub length: usize,
    /// How far the parser looked. An edit from there on leaves the item as it is.
    pub horizon: usize,
    pub before: State,
    pub after: State,
    pub statements: Vec<(Span, Statement)>,
    /// The terms of the statements.
    pub nodes: Nodes,
    pub comments: Vec<Span>,
    pub keeps: Vec<Keep>,
    pub errors: Vec<(Span, String)>,
}

/// All that the parser of one item knows of the text before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum State {
    #[default]
    Top,
    InRules,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Statement {
    Rule(RuleSyntax),
    /// Terms that the section around them makes sorts or goals.
    Terms(Vec<NodeId>),
    Goal(NodeId),
    Function {
        name: Span,
        rank: Rank,
    },
    Variables {
        names: Vec<Span>,
        sort: Option<Span>,
    },
    Sort(Span),
    Theory {
        name: Span,
        theory: Theory,
    },
    /// The arguments that rewriting may happen in.
    ReplacementMap {
        name: Span,
        active: Vec<Number>,
    },
    /// What a condition written with an equals sign means.
    ConditionType(Relation),
    /// The rules of the file belong to more than one system.
    SeveralSystems,
    Section(Section),
    Include {
        path: String,
    },
    /// Text that may be a rule or a goal. Its error is among those of the item.
    Broken {
        defines: Option<Head>,
        names: Vec<Span>,
    },
    /// Text that may declare any of its names.
    BrokenDeclaration {
        names: Vec<Span>,
    },
    /// A well-formed construct that may call, and look at, what it names.
    Unmodelled {
        names: Vec<Span>,
    },
    /// The file cannot be analysed, and the item's error is the only one to show.
    Refused,
}

/// The name that a broken rule starts with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Head {
    pub name: Span,
    /// Whether the text is plainly a rule. If not, it counts as one only for a known function.
    pub certain: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) struct RuleSyntax {
    pub lhs: NodeId,
    pub rhs: NodeId,
    pub conditions: Vec<ConditionSyntax>,
    /// An equation of the theory, which applies in both directions.
    pub equation: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ConditionSyntax {
    pub left: NodeId,
    /// `None` leaves it to the file's condition type.
    pub relation: Option<Relation>,
    pub right: NodeId,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Rank {
    Arity(Number),
    Sorts {
        arguments: Vec<Span>,
        result: Span,
        /// What follows the last argument: the arrow, or in ARI the result.
        next: Span,
        /// In ARI, the list `(-> ...)` that a constant does without.
        brackets: Option<Span>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    Header,
    Sorts,
    Constructors,
    Operations,
    Variables,
    Rules,
    Eval,
    End,
}

impl Statement {
    /// Whether it declares nothing, whatever section it stands in, and starts no section or file.
    pub fn is_inert(&self) -> bool {
        matches!(self, Statement::Rule(_) | Statement::Goal(_) | Statement::Broken { .. })
    }

    /// The roots of its terms, in the order written.
    pub fn terms(&self) -> Vec<NodeId> {
        match self {
            Statement::Rule(RuleSyntax { lhs, rhs, conditions, .. }) => {
                let sides = conditions.iter().flat_map(|c| [c.left, c.right]);
                [*lhs, *rhs].into_iter().chain(sides).collect()
            }
            Statement::Terms(terms) => terms.clone(),
            Statement::Goal(term) => vec![*term],
            _ => Vec::new(),
        }
    }
}

pub(crate) fn theory_named(name: &str) -> Option<Theory> {
    ["A", "C", "AC"].contains(&name).then(|| Theory {
        associative: name.contains('A'),
        commutative: name.contains('C'),
        collapsing: false,
    })
}

/// A name as written, without ARI's bars.
#[inline]
pub(crate) fn unquoted(name: &str) -> &str {
    match name.as_bytes() {
        [b'|', .., b'|'] => &name[1..name.len() - 1],
        _ => name,
    }
}
