//! The syntax tree of a module. Patterns are read as expressions, which in Curry they can be.

use std::sync::Arc;

use trs::deep;

use crate::{Language, Span};

pub(super) type Name = Arc<str>;
pub(super) type NodeId = usize;
pub(super) type ClauseId = usize;
pub(super) type GroupId = usize;
/// What a name stands for, in a whole program.
pub(super) type EntityId = usize;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Module {
    pub(super) text: Arc<str>,
    /// `None` if the text was refused.
    pub(super) language: Option<Language>,
    pub(super) is_curry: bool,
    /// It has a `default (...)` declaration.
    pub(super) has_defaults: bool,
    /// Whether a type variable of a local signature may be one from further out.
    pub(super) scopes_types: bool,
    /// Its header or an import has an error, so a name may come from where we do not see it to.
    pub(super) has_broken_links: bool,
    /// Each with the pragma that switches it on.
    pub(super) extensions: Vec<(Span, Name)>,
    pub(super) name: Option<Name>,
    pub(super) exports: Option<Vec<Listed>>,
    pub(super) imports: Vec<Import>,
    pub(super) top: GroupId,
    pub(super) nodes: Vec<Node>,
    pub(super) clauses: Vec<Clause>,
    pub(super) groups: Vec<Group>,
    /// The starts of the lines from which the text can be parsed anew, but for the first.
    pub(super) cuts: Vec<usize>,
    /// Those that layout delimits, each before those inside it.
    pub(super) blocks: Vec<Block>,
    pub(super) comments: Vec<Span>,
    pub(super) errors: Vec<(Span, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Block {
    /// Where each item starts.
    pub items: Vec<usize>,
    pub end: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Word {
    pub qualifier: Option<Name>,
    pub name: Name,
    /// With any brackets or backquotes.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Import {
    pub module: Name,
    pub span: Span,
    pub qualified: bool,
    pub alias: Name,
    pub hiding: bool,
    pub listed: Option<Vec<Listed>>,
}

/// An entry of an import or an export list.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Listed {
    Value(Word),
    /// A type or a class, with some of its parts or else all.
    Type(Name, Option<Vec<Name>>),
    Module(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Node {
    pub span: Span,
    pub expression: Expression,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Expression {
    /// Resolution turns it into an `Entity`, unless it comes from a module that we lack.
    Name(Word),
    Entity(EntityId),
    Literal(Literal),
    Wildcard,
    /// `None` is the argument that a right section leaves out.
    Call {
        head: NodeId,
        arguments: Vec<Option<NodeId>>,
        form: Form,
    },
    /// Operands, with an operator between each two. Resolution groups them, if it knows how.
    Chain {
        operands: Vec<Operand>,
        operators: Vec<NodeId>,
    },
    Negate(NodeId),
    Bracketed(NodeId),
    Tuple(Vec<NodeId>),
    List(Vec<NodeId>),
    Range(Vec<NodeId>),
    If([NodeId; 3]),
    Typed(NodeId, Scheme),
    Lambda(ClauseId),
    Case {
        subject: NodeId,
        alternatives: Vec<ClauseId>,
        flexible: bool,
    },
    Let(GroupId, NodeId),
    Do(Vec<Statement>),
    Comprehension(NodeId, Vec<Statement>),
    /// Each field's name with its value.
    Record(NodeId, Vec<(NodeId, NodeId)>),
    As(NodeId, NodeId),
    /// `~p`, or `!p` if strict.
    Marked {
        pattern: NodeId,
        strict: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Operand {
    /// Where a minus stands before it.
    pub minus: Option<usize>,
    pub node: NodeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Literal {
    Integer,
    Fraction,
    Character,
    String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Prefix,
    Infix,
    /// Its span has the brackets.
    Section,
    /// `f a $ b`, with `b` as its last argument.
    Dollar,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Statement {
    Bind(NodeId, NodeId),
    Let(GroupId),
    Plain(NodeId),
}

/// An equation, an alternative or a lambda.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clause {
    pub span: Span,
    pub patterns: Vec<NodeId>,
    /// Each guard with its result. Without guards, there is one with no statement.
    pub branches: Vec<(Vec<Statement>, NodeId)>,
    pub locals: Option<GroupId>,
}

/// The declarations of a module, a class, a `where` or a `let`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Group {
    /// From its keyword on.
    pub span: Span,
    pub declarations: Vec<(Span, Declaration)>,
    /// The functions and variables that resolution has found it to define.
    pub entities: Vec<EntityId>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Declaration {
    Signature(Vec<Word>, Scheme),
    Equation {
        name: Word,
        clause: ClauseId,
        infix: bool,
    },
    /// With one pattern.
    Binding(ClauseId),
    Free(Vec<Word>),
    External(Vec<Word>),
    Fixity(Vec<Word>, Fixity),
    Data(Data),
    Synonym {
        name: Name,
        parameters: Vec<Name>,
        meaning: Type,
    },
    Class {
        name: Name,
        /// `None` unless it has just one.
        variable: Option<Name>,
        body: GroupId,
    },
    Instance {
        class: Name,
        context: Vec<Type>,
        subject: Type,
        body: GroupId,
    },
    /// It has an error, or a form that we do not model. With the functions that it may define.
    Unread(Vec<Name>),
    /// An import, or anything else that has no terms.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fixity {
    pub precedence: u8,
    pub rightwards: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Data {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Constructor {
    pub name: Word,
    pub fields: Vec<(Option<Word>, Type)>,
    /// It has a strict field, or belongs to a `newtype`, so matching on it is not as on others.
    pub is_special: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scheme {
    /// The context as written, and each constraint in it.
    pub context: Option<(Span, Vec<Type>)>,
    pub body: Type,
    /// It has a `forall` or a context further in. Its definition or its calls may depend on those.
    pub quantified: bool,
}

#[derive(Debug)]
pub(super) struct Type {
    pub span: Span,
    pub shape: Shape,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Variable(Name),
    /// With any qualifier. Built-in ones go by `->`, `[]`, `()` and `(,)`.
    Constructor(Name),
    Apply(Box<Type>, Vec<Type>),
    /// The arguments, and then the result.
    Function(Vec<Type>),
    Bracketed(Box<Type>),
}

pub(super) fn is_constructor(name: &str) -> bool {
    name.starts_with(|c: char| c.is_uppercase() || matches!(c, ':' | '(' | '['))
}

/// The name of a type or a class, without its module.
pub(super) fn unqualified(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

pub(super) fn tuple_name(size: usize) -> Name {
    format!("({})", ",".repeat(size.saturating_sub(1))).into()
}

impl Scheme {
    /// From its context on.
    pub fn span(&self) -> Span {
        self.context.as_ref().map_or(self.body.span, |(context, _)| context.to(self.body.span))
    }
}

// Types nest as deeply as terms do, which the derived code has no stack for.
impl Clone for Type {
    fn clone(&self) -> Type {
        Type { span: self.span, shape: deep(|| self.shape.clone()) }
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        self.span == other.span && deep(|| self.shape == other.shape)
    }
}

impl Drop for Type {
    fn drop(&mut self) {
        deep(|| self.shape = Shape::Function(Vec::new()));
    }
}

impl Type {
    pub fn variables(&self) -> Vec<&Name> {
        let (mut names, mut stack) = (Vec::new(), vec![self]);
        while let Some(ty) = stack.pop() {
            match &ty.shape {
                Shape::Variable(name) => names.push(name),
                Shape::Constructor(_) => {}
                Shape::Bracketed(inner) => stack.push(inner),
                Shape::Apply(head, parts) => stack.extend(parts.iter().rev().chain([&**head])),
                Shape::Function(parts) => stack.extend(parts.iter().rev()),
            }
        }
        names
    }

    pub fn unbracketed(&self) -> &Type {
        let mut ty = self;
        while let Shape::Bracketed(inner) = &ty.shape {
            ty = inner;
        }
        ty
    }

    /// The types between its outermost arrows.
    pub fn parts(&self) -> &[Type] {
        match &self.shape {
            Shape::Function(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The name that it starts with, and what that is applied to.
    pub fn head(&self) -> Option<(&Name, &[Type])> {
        let (head, arguments) = match &self.unbracketed().shape {
            Shape::Apply(head, arguments) => (&head.unbracketed().shape, &arguments[..]),
            shape => (shape, &[][..]),
        };
        if let Shape::Constructor(name) = head { Some((name, arguments)) } else { None }
    }
}

impl Module {
    pub(super) fn expression(&self, node: NodeId) -> &Expression {
        &self.nodes[node].expression
    }

    pub(super) fn span(&self, node: NodeId) -> Span {
        self.nodes[node].span
    }

    pub(super) fn add(&mut self, span: Span, expression: Expression) -> NodeId {
        self.nodes.push(Node { span, expression });
        self.nodes.len() - 1
    }

    pub(super) fn unbracketed(&self, mut node: NodeId) -> NodeId {
        while let Expression::Bracketed(inner) = self.expression(node) {
            node = *inner;
        }
        node
    }

    pub(super) fn entity(&self, node: NodeId) -> Option<EntityId> {
        match self.expression(node) {
            Expression::Entity(entity) => Some(*entity),
            _ => None,
        }
    }

    /// The head and the arguments of a node that is a name, or a call of one.
    pub(super) fn call(&self, node: NodeId) -> Option<(EntityId, NodeId, &[Option<NodeId>], Form)> {
        match self.expression(node) {
            Expression::Entity(entity) => Some((*entity, node, &[], Form::Prefix)),
            Expression::Call { head, arguments, form } => {
                Some((self.entity(*head)?, *head, arguments, *form))
            }
            _ => None,
        }
    }

    /// What stands right inside a node, in the order in which its scopes open.
    pub(super) fn parts(&self, node: NodeId) -> Vec<Part> {
        use Expression as E;
        let nodes = |nodes: &[NodeId]| Vec::from_iter(nodes.iter().copied().map(Part::Node));
        match self.expression(node) {
            E::Name(_) | E::Entity(_) | E::Literal(_) | E::Wildcard => Vec::new(),
            E::Call { head, arguments, .. } => [head]
                .into_iter()
                .chain(arguments.iter().flatten())
                .copied()
                .map(Part::Node)
                .collect(),
            E::Chain { operands, operators } => operands
                .iter()
                .map(|operand| operand.node)
                .chain(operators.iter().copied())
                .map(Part::Node)
                .collect(),
            E::Negate(inner)
            | E::Bracketed(inner)
            | E::Typed(inner, _)
            | E::Marked { pattern: inner, .. } => nodes(&[*inner]),
            E::Tuple(parts) | E::List(parts) | E::Range(parts) => nodes(parts),
            E::If(parts) => nodes(parts),
            E::As(name, pattern) => nodes(&[*name, *pattern]),
            E::Lambda(clause) => vec![Part::Clause(*clause)],
            E::Case { subject, alternatives, .. } => [Part::Node(*subject)]
                .into_iter()
                .chain(alternatives.iter().copied().map(Part::Clause))
                .collect(),
            E::Let(group, body) => vec![Part::Group(*group), Part::Node(*body)],
            E::Do(statements) => statements.iter().flat_map(Statement::parts).collect(),
            E::Comprehension(result, statements) => {
                statements.iter().flat_map(Statement::parts).chain([Part::Node(*result)]).collect()
            }
            E::Record(subject, fields) => [subject]
                .into_iter()
                .chain(fields.iter().map(|(_, value)| value))
                .copied()
                .map(Part::Node)
                .collect(),
        }
    }

    /// A pattern and all the patterns inside it.
    pub(super) fn subpatterns(&self, pattern: NodeId) -> impl Iterator<Item = NodeId> {
        let mut stack = vec![pattern];
        std::iter::from_fn(move || {
            let node = stack.pop()?;
            stack.extend(self.parts(node).into_iter().filter_map(Part::node));
            Some(node)
        })
    }

    /// What the names in a pattern stand for.
    pub(super) fn entities_in(&self, pattern: NodeId) -> impl Iterator<Item = EntityId> {
        self.subpatterns(pattern).filter_map(|node| self.entity(node))
    }

    /// The parts of its text that we cannot read, or cannot trust our reading of.
    pub(super) fn unseen_texts(&self) -> impl Iterator<Item = Span> {
        let whole = self.foreign_extension().map(|_| Span::new(0, self.text.len()));
        let declarations = self.groups[self.top].declarations.iter();
        let unread = declarations.filter(|(_, it)| matches!(it, Declaration::Unread(_)));
        unread.map(|(span, _)| *span).chain(whole)
    }

    /// The modules that it imports, as paths without an ending from its own folder.
    pub(crate) fn imported_paths(&self) -> impl Iterator<Item = String> {
        let depth = self.name.as_ref().map_or(0, |name| name.matches('.').count());
        self.imports.iter().map(move |import| {
            format!("{}{}", "../".repeat(depth), import.module.replace('.', "/"))
        })
    }
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    Node(NodeId),
    /// It binds its variables in the parts that follow.
    Pattern(NodeId),
    Clause(ClauseId),
    Group(GroupId),
}

impl Part {
    pub fn node(self) -> Option<NodeId> {
        if let Part::Node(node) = self { Some(node) } else { None }
    }
}

impl Statement {
    pub fn parts(&self) -> Vec<Part> {
        match *self {
            Statement::Bind(pattern, source) => vec![Part::Node(source), Part::Pattern(pattern)],
            Statement::Let(group) => vec![Part::Group(group)],
            Statement::Plain(node) => vec![Part::Node(node)],
        }
    }
}

impl Clause {
    /// Its local declarations, guards and results.
    pub fn body(&self) -> Vec<Part> {
        let branches = self.branches.iter().flat_map(|(guard, result)| {
            guard.iter().flat_map(Statement::parts).chain([Part::Node(*result)])
        });
        self.locals.map(Part::Group).into_iter().chain(branches).collect()
    }
}
