//! Types, and the declarations of data.

use super::{Parsed, Parser};
use crate::curry::lexer::Kind;
use crate::curry::syntax::{
    Constructor, Data, Declaration, Name, Scheme, Shape, Type, Word, tuple_name, unqualified,
};

impl Parser<'_> {
    pub(super) fn scheme(&mut self) -> Parsed<Scheme> {
        let before = self.quantifiers;
        if self.take("forall") {
            while self.take("_") || self.take_kind(Kind::Variable, "").is_ok() {}
            self.expect(".")?;
            (self.quantifiers, self.module.scopes_types) = (before + 1, true);
        }
        let (mut body, mut context) = (self.function_type()?, None);
        if self.take("=>") {
            let constraints = match body.head() {
                Some((name, all)) if name.starts_with('(') => all.to_vec(),
                _ => vec![body.unbracketed().clone()],
            };
            context = Some((body.span, constraints));
            body = self.function_type()?;
        }
        let quantified = self.quantifiers > before;
        self.quantifiers += usize::from(context.is_some());
        Ok(Scheme { context, body, quantified })
    }

    fn function_type(&mut self) -> Parsed<Type> {
        let start = self.at;
        let mut parts = vec![self.applied_type()?];
        while self.take("->") {
            parts.push(self.applied_type()?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Type { span: self.since(start), shape: Shape::Function(parts) }
        })
    }

    fn starts_type(&self) -> bool {
        matches!(self.next().kind, Kind::Variable | Kind::Constructor)
            || ["(", "[", "_"].iter().any(|mark| self.sees(mark))
    }

    fn applied_type(&mut self) -> Parsed<Type> {
        let (start, head, mut arguments) = (self.at, self.atomic_type()?, Vec::new());
        while self.starts_type() {
            arguments.push(self.atomic_type()?);
        }
        Ok(if arguments.is_empty() {
            head
        } else {
            Type { span: self.since(start), shape: Shape::Apply(Box::new(head), arguments) }
        })
    }

    fn atomic_type(&mut self) -> Parsed<Type> {
        let (start, token) = (self.at, self.next());
        if !self.starts_type() {
            return Err(self.expected("a type"));
        }
        let opening = self.ahead(0);
        self.at += 1;
        let inner = |parser: &mut Self, close| {
            parser.nested(|parser| parser.list(close, |it| it.scheme().map(|scheme| scheme.body)))
        };
        let built_in = |name: Name, parts: Vec<Type>| match parts.is_empty() {
            true => Shape::Constructor(name),
            false => Shape::Apply(
                Box::new(Type { span: token.span, shape: Shape::Constructor(name) }),
                parts,
            ),
        };
        let shape = match (token.kind, opening) {
            (Kind::Constructor, _) => Shape::Constructor(opening.into()),
            (_, "[") => built_in("[]".into(), inner(self, "]")?),
            (_, "(") if self.sees("->") || self.sees(",") => {
                while self.take("->") || self.take(",") {}
                self.expect(")")?;
                Shape::Constructor(
                    self.since(start).of(self.text).replace(' ', "").replace("(->)", "->").into(),
                )
            }
            (_, "(") => match inner(self, ")")? {
                mut parts if parts.len() == 1 => Shape::Bracketed(Box::new(parts.remove(0))),
                parts => built_in(tuple_name(parts.len()), parts),
            },
            (_, "_") => Shape::Variable(format!("_{start}").into()),
            _ => Shape::Variable(opening.into()),
        };
        Ok(Type { span: self.since(start), shape })
    }

    /// The name that a declaration of a type or a class introduces, with its parameters.
    pub(super) fn declared_type(&mut self) -> Parsed<(Name, Vec<Type>)> {
        declared(&self.scheme()?.body)
    }

    pub(super) fn synonym(&mut self) -> Parsed<Declaration> {
        let (name, parameters) = self.declared_type()?;
        self.expect("=")?;
        Ok(Declaration::Synonym {
            name,
            parameters: names_of(&parameters),
            meaning: self.scheme()?.body,
        })
    }

    pub(super) fn data(&mut self, is_newtype: bool) -> Parsed<Declaration> {
        let (name, parameters) = self.declared_type()?;
        let is_special = is_newtype
            || self.module.has_extension("StrictData")
            || self.module.foreign_extension().is_some();
        let mut constructors = Vec::new();
        while self.take(if constructors.is_empty() { "=" } else { "|" }) {
            let constructor = self.constructor()?;
            constructors.push(Constructor {
                is_special: constructor.is_special || is_special,
                ..constructor
            });
        }
        while self.take("deriving") {
            self.applied_type()?;
        }
        Ok(Declaration::Data(Data { name, parameters: names_of(&parameters), constructors }))
    }

    fn constructor(&mut self) -> Parsed<Constructor> {
        let (start, mut is_special) = (self.at, false);
        if self.sees("forall") {
            return Err(self.expected("a constructor"));
        }
        is_special |= self.take("!");
        let left = self.applied_type().ok();
        if let Some((left, name)) =
            left.filter(|_| !self.sees("!")).and_then(|left| Some((left, self.operator()?)))
        {
            is_special |= self.take("!");
            return Ok(Constructor {
                name,
                fields: vec![(None, left), (None, self.applied_type()?)],
                is_special,
            });
        }
        self.at = start;
        let name = self.name().ok_or_else(|| self.expected("a constructor"))?;
        let mut fields = Vec::new();
        if self.take("{") {
            let field = |parser: &mut Self| {
                let names = parser.names()?;
                parser.expect("::")?;
                is_special |= parser.take("!");
                let sort = parser.scheme()?.body;
                Ok(Vec::from_iter(names.into_iter().map(|name: Word| (Some(name), sort.clone()))))
            };
            fields = self.list("}", field)?.concat();
        }
        while self.sees("!") || self.starts_type() {
            is_special |= self.take("!");
            fields.push((None, self.atomic_type()?));
        }
        Ok(Constructor { name, fields, is_special })
    }
}

pub(super) fn names_of(parameters: &[Type]) -> Vec<Name> {
    parameters.iter().flat_map(Type::variables).cloned().collect()
}

/// The name that a head declares, without its qualifier, and its parameters.
pub(super) fn declared(head: &Type) -> Parsed<(Name, Vec<Type>)> {
    let (name, parameters) =
        head.head().ok_or((head.span, "expected a name that starts with a capital".to_owned()))?;
    Ok((unqualified(name).into(), parameters.to_vec()))
}
