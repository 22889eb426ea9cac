//! What a file says, short of its terms: those can be read only with a module's signature.

pub(super) mod lexer;
pub(super) mod names;

use std::ops::Range;
use std::sync::Arc;

use lexer::Lexed;
use names::{Name, operator_name};

use crate::Span;
use crate::keeps::{Keep, keeps};

/// Numbers of tokens in a file.
pub(crate) type Tokens = Range<usize>;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Script {
    pub(super) text: Arc<str>,
    pub(super) lexed: Lexed,
    /// Unlike those that were lexed, they have each period that ends something by itself.
    pub(super) tokens: Vec<Span>,
    pub(super) items: Vec<Item>,
    pub(super) errors: Vec<(Span, String)>,
    /// Whether it stands for a text that was not read at all.
    pub(super) is_refused: bool,
    /// Each unit without errors, after the tokens that were looked at to parse it.
    pub(super) reusable: Vec<(Tokens, Arc<Unit>)>,
}

impl Script {
    pub(super) fn word(&self, token: usize) -> &str {
        self.tokens.get(token).map_or("", |span| span.of(&self.text))
    }

    pub(super) fn words(&self, tokens: Tokens) -> Vec<&str> {
        tokens.map(|token| self.word(token)).collect()
    }

    /// That of the token before them, if there are none.
    pub(super) fn span(&self, tokens: Tokens) -> Span {
        let last = tokens.end.min(self.tokens.len()).saturating_sub(1);
        let span = |token: usize| self.tokens.get(token).copied().unwrap_or_default();
        span(tokens.start.min(last)).to(span(last))
    }

    /// The text from the first of the tokens to the last.
    pub(super) fn source(&self, tokens: Tokens) -> &str {
        if tokens.is_empty() { "" } else { self.span(tokens).of(&self.text) }
    }

    /// The paths that it loads, as written.
    pub(crate) fn loads(&self) -> impl Iterator<Item = &str> {
        self.items.iter().filter_map(|item| match item {
            Item::Load { path, .. } => Some(path.as_str()),
            _ => None,
        })
    }
}

#[derive(Debug, PartialEq)]
pub(crate) enum Item {
    /// `sload` reads a file only once.
    Load {
        span: Span,
        path: String,
        once: bool,
    },
    Unit(Arc<Unit>),
    Select(Name),
    /// `set include BOOL on .`, which has later modules import another unasked.
    AutoImport {
        module: Name,
        on: bool,
    },
    Command {
        module: Option<Word>,
        statement: Statement,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Word {
    pub name: Name,
    pub tokens: Tokens,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Type {
    pub sort: Word,
    /// Whether the sort stands in square brackets, for its kind.
    pub kind: bool,
    pub tokens: Tokens,
}

/// A module, a theory or a view.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unit {
    pub name: Word,
    pub form: Form,
    /// Whether all up to its `is` could be read.
    pub has_header: bool,
    pub body: Body,
    /// The keyword that ends it.
    pub end: usize,
    /// Covers all but its statements.
    pub fingerprint: u128,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Module,
    Theory,
    View { from: Expression, to: Expression },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Body {
    pub parameters: Vec<(Word, Expression)>,
    pub imports: Vec<Expression>,
    pub sorts: Vec<Word>,
    pub subsorts: Vec<(Word, Word)>,
    pub operators: Vec<OperatorDeclaration>,
    pub variables: Vec<(Word, Type)>,
    pub statements: Vec<Statement>,
    /// Those of all its renamings.
    pub renamings: Vec<Mapping>,
    /// Those of a view.
    pub mappings: Vec<Mapping>,
    /// It declares what we could not read, or do not model.
    pub incomplete: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    Named(Word),
    Sum(Vec<Expression>),
    /// With a range of the unit's renamings.
    Renamed(Box<Expression>, Range<usize>),
    Instance(Box<Expression>, Vec<ViewExpression>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ViewExpression {
    pub name: Word,
    /// One list for each pair of braces: a view to a theory leaves its parameter open for the next.
    pub arguments: Vec<Vec<ViewExpression>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mapping {
    Sort(Word, Word),
    Operator(OperatorMapping),
    /// `op f(X) to term g(X, X)`, in a view.
    Term {
        tokens: Tokens,
        from: Tokens,
        to: Tokens,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OperatorMapping {
    pub tokens: Tokens,
    pub from: Word,
    pub rank: Option<Rank>,
    pub to: Word,
    pub attributes: AttributeList,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rank {
    pub arguments: Vec<Type>,
    pub arrow: usize,
    /// Written with `~>`.
    pub partial: bool,
    pub result: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OperatorDeclaration {
    /// From the keyword to the period.
    pub tokens: Tokens,
    pub names: Vec<Word>,
    pub colon: usize,
    pub rank: Rank,
    pub attributes: AttributeList,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct AttributeList {
    /// With the square brackets.
    pub tokens: Tokens,
    /// Each from its keyword on.
    pub entries: Vec<Tokens>,
    pub meaning: Arc<Attributes>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attributes {
    pub constructor: bool,
    pub associative: bool,
    pub commutative: bool,
    pub idempotent: bool,
    pub iterated: bool,
    pub ditto: bool,
    /// An object, a message or a configuration, whose arguments Maude knows by their places.
    pub scheduled: bool,
    pub identity: Option<Identity>,
    pub precedence: Option<u32>,
    /// `e`, `E` or `&` for each argument.
    pub gather: Vec<char>,
    pub strategy: Option<Vec<usize>>,
    /// The arguments, from 1, that take any kind. 0 is the result.
    pub polymorphic: Vec<usize>,
    pub hook: Option<Hook>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Identity {
    /// Its tokens as a name, which is that of an operator if it is a constant.
    pub term: Name,
    pub left: bool,
    pub right: bool,
}

/// What `special (id-hook NAME (DETAIL))` says.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hook {
    pub name: String,
    pub detail: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    /// From the keyword to the period.
    pub tokens: Tokens,
    /// What has to be read with a signature.
    pub body: Tokens,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StatementKind {
    Equation {
        conditional: bool,
    },
    Membership {
        conditional: bool,
    },
    Rule {
        conditional: bool,
    },
    Reduce,
    Rewrite,
    Search,
    /// Well-formed for all we know, and may do anything with what it names.
    Unmodelled {
        defines: bool,
    },
    /// Part of an operator's declaration that names other operators.
    Attribute,
    /// Its error has been reported.
    Broken,
}

impl Unit {
    /// Each name that it declares as an operator, with its declaration.
    pub fn operator_names(&self) -> impl Iterator<Item = (&OperatorDeclaration, &Word)> {
        let declarations = self.body.operators.iter();
        declarations
            .flat_map(|declaration| declaration.names.iter().map(move |name| (declaration, name)))
    }
}

impl Mapping {
    pub fn as_operator(&self) -> Option<&OperatorMapping> {
        match self {
            Mapping::Operator(mapping) => Some(mapping),
            _ => None,
        }
    }
}

impl StatementKind {
    pub fn is_command(self) -> bool {
        matches!(self, StatementKind::Reduce | StatementKind::Rewrite | StatementKind::Search)
    }
}

impl Script {
    /// Each with the operator that it names.
    pub(super) fn keeps(&self) -> impl Iterator<Item = (Name, Keep)> {
        let keeps = self.lexed.comments.iter().flat_map(|&comment| keeps(&self.text, comment));
        keeps.map(|keep| (operator_name([keep.name.of(&self.text)]), keep))
    }
}
