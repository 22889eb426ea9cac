//! The edits to expressions. A call that stops short of an erased argument gets a lambda or `const`.

use trs::deep;

use super::Editor;
use crate::Span;
use crate::curry::lexer::{in_name, is_symbol};
use crate::curry::program::Role;
use crate::curry::syntax::{Expression, Form, NodeId, Part};

/// How tightly an expression holds together, and how tightly a place needs it to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Any,
    /// An operand, which needs no more brackets than it has.
    Operator,
    Application,
    Atom,
}

pub(super) enum Piece {
    Text(String),
    /// What stays of the old text, in its old order.
    Kept(NodeId, Level),
}

/// What a call becomes.
enum Rewrite {
    /// It only loses arguments.
    Trimmed,
    Spliced(Vec<Piece>),
}

impl Editor<'_> {
    pub(super) fn part(&mut self, part: Part) {
        match part {
            Part::Node(node) => self.node(node, Level::Any),
            Part::Pattern(_) => {}
            Part::Clause(clause) => self.module.clauses[clause]
                .body()
                .into_iter()
                .for_each(|part| deep(|| self.part(part))),
            Part::Group(group) => self.group(group),
        }
    }

    fn old_level(&self, node: NodeId) -> Level {
        use Expression as E;
        match self.module.expression(node) {
            E::Call { form: Form::Prefix, .. } => Level::Application,
            E::Call { form: Form::Infix | Form::Dollar, .. } | E::Chain { .. } | E::Negate(_) => {
                Level::Operator
            }
            E::If(_) | E::Lambda(_) | E::Case { .. } | E::Let(..) | E::Do(_) | E::Typed(..) => {
                Level::Any
            }
            _ => Level::Atom,
        }
    }

    /// `None` if it stays the kind of expression that it is.
    fn new_level(&self, node: NodeId) -> Option<Level> {
        let annotated = self.plan.annotations.contains_key(&(self.source, node));
        if annotated { Some(Level::Any) } else { self.rewrite(node).map(|(_, level)| level) }
    }

    /// Edits an expression for a place. If the place is new, it may need brackets though it is unchanged.
    fn node(&mut self, node: NodeId, place: Level) {
        self.place(node, place, false);
    }

    fn place(&mut self, node: NodeId, place: Level, has_moved: bool) {
        let span = self.module.span(node);
        let level = self.new_level(node).or(has_moved.then(|| self.old_level(node)));
        let annotation = self.plan.annotations.get(&(self.source, node));
        // An annotation must not swallow what follows it, as `->` or `|` could.
        let is_bracketed = level.is_some_and(|level| level < place)
            || annotation.is_some() && !self.is_enclosed(span);
        let inner = self.rewrite(node).map_or(self.old_level(node), |(_, level)| level);
        let is_open = annotation.is_some() && inner == Level::Any;
        self.splicer
            .insert(span.start(), "(".repeat(usize::from(is_bracketed) + usize::from(is_open)));
        deep(|| self.inside(node, if annotation.is_some() { Level::Operator } else { place }));
        let annotation =
            annotation.map(|text| format!("{} :: {text}", if is_open { ")" } else { "" }));
        self.splicer.insert(
            span.end(),
            annotation.unwrap_or_default() + if is_bracketed { ")" } else { "" },
        );
    }

    fn is_enclosed(&self, span: Span) -> bool {
        self.module.text[..span.start()].trim_end().ends_with(['(', ','])
            && self.module.text[span.end()..].trim_start().starts_with([')', ','])
    }

    fn inside(&mut self, node: NodeId, place: Level) {
        let (module, span) = (self.module, self.module.span(node));
        match (self.rewrite(node), module.expression(node)) {
            (Some((Rewrite::Spliced(pieces), _)), _) => self.splice(span, pieces),
            (Some((Rewrite::Trimmed, _)), _) => self.trim(node),
            (None, &Expression::Bracketed(inner)) => {
                let enough = if place == Level::Operator { Level::Application } else { place };
                let is_needless = |level| {
                    level >= enough && (level == Level::Atom || self.old_level(inner) < enough)
                };
                if self.new_level(inner).is_some_and(is_needless) {
                    self.splicer.keep_only(span, module.span(inner));
                }
                self.node(inner, Level::Any);
            }
            (None, Expression::Call { head, arguments, form }) => {
                if module.entity(*head).is_none() {
                    self.node(*head, Level::Application);
                }
                for (index, argument) in arguments.iter().enumerate() {
                    argument.iter().for_each(|&argument| {
                        self.node(argument, place_of(*form, index, arguments.len()))
                    });
                }
            }
            (None, Expression::Chain { operands, .. }) => {
                operands.iter().for_each(|operand| self.node(operand.node, Level::Operator))
            }
            (None, Expression::Negate(inner) | Expression::Typed(inner, _)) => {
                self.node(*inner, Level::Operator)
            }
            (None, Expression::Record(subject, fields)) => {
                self.node(*subject, Level::Atom);
                fields.iter().for_each(|(_, value)| self.node(*value, Level::Any));
            }
            (None, &Expression::Let(group, body)) if self.is_emptied(group) => {
                self.removed.push(module.groups[group].span);
                self.splicer.delete(span.start(), module.span(body).start());
                self.place(
                    body,
                    if place == Level::Operator { Level::Application } else { place },
                    true,
                );
            }
            (None, _) => module.parts(node).into_iter().for_each(|part| self.part(part)),
        }
    }

    fn trim(&mut self, node: NodeId) {
        let Some((function, head, arguments, form)) = self.module.call(node) else { return };
        let erased = self.plan.removal.of(function);
        let mut spans = Vec::from_iter(
            [head].iter().chain(arguments.iter().flatten()).map(|&part| self.module.span(part)),
        );
        if form == Form::Dollar
            && let Some((last, before)) = spans.pop().zip(spans.last())
            && erased.contains(&(arguments.len() - 1))
        {
            self.splicer.delete(before.end(), last.end());
        }
        self.splicer.remove_from_list(&spans, |index| index > 0 && erased.contains(&(index - 1)));
        for (index, argument) in arguments.iter().enumerate() {
            match argument {
                Some(argument) if erased.contains(&index) => {
                    self.removed.push(self.module.span(*argument))
                }
                _ => argument.iter().for_each(|&argument| {
                    self.node(argument, place_of(form, index, arguments.len()))
                }),
            }
        }
    }

    /// Writes new text around the parts that stay.
    pub(super) fn splice(&mut self, span: Span, pieces: Vec<Piece>) {
        let (mut at, mut text) = (span.start(), String::new());
        for piece in pieces {
            match piece {
                Piece::Text(more) => text += &more,
                Piece::Kept(node, place) => {
                    self.replace(
                        Span::new(at, self.module.span(node).start()),
                        std::mem::take(&mut text),
                    );
                    self.place(node, place, true);
                    at = self.module.span(node).end();
                }
            }
        }
        self.replace(Span::new(at, span.end()), text);
    }

    /// Keeps the new text from joining a word or an operator beside it.
    fn replace(&mut self, span: Span, text: String) {
        let joins = |left: Option<char>, right: Option<char>| {
            left.zip(right)
                .is_some_and(|(l, r)| in_name(l) && in_name(r) || is_symbol(l) && is_symbol(r))
        };
        let before =
            joins(self.module.text[..span.start()].chars().next_back(), text.chars().next());
        let after = joins(text.chars().next_back(), self.module.text[span.end()..].chars().next());
        self.removed.push(span);
        self.splicer.replace(
            span,
            format!("{}{text}{}", if before { " " } else { "" }, if after { " " } else { "" }),
        );
    }

    /// The name of a function as it is written before its arguments.
    pub(super) fn prefix_spelling(&self, span: Span) -> String {
        match span.of(&self.module.text).trim_matches('`').trim() {
            name if name.ends_with(is_symbol) => format!("({name})"),
            name => name.to_owned(),
        }
    }

    fn rewrite(&self, node: NodeId) -> Option<(Rewrite, Level)> {
        if let Some(stand_in) = self.plan.removal.stand_ins.get(&(self.source, node)) {
            return Some((Rewrite::Spliced(vec![Piece::Text(stand_in.text.clone())]), Level::Atom));
        }
        let (function, head, arguments, form) = self.module.call(node)?;
        let erased = self.plan.removal.of(function);
        let count = arguments.len().max(erased.last()? + 1);
        let mut names = self.fresh_names(node);
        let (mut parameters, mut slots) = (Vec::new(), Vec::new());
        for index in 0..count {
            match (arguments.get(index).copied().flatten(), erased.contains(&index)) {
                (Some(_), true) => {}
                (Some(argument), false) => slots.push(Piece::Kept(argument, Level::Atom)),
                (None, true) => parameters.push("_".to_owned()),
                (None, false) => {
                    parameters.extend(names.next());
                    slots.extend(parameters.last().cloned().map(Piece::Text));
                }
            }
        }
        while matches!((parameters.last(), slots.last()), (Some(parameter), Some(Piece::Text(name))) if parameter == name)
        {
            parameters.pop();
            slots.pop();
        }
        let plain = if slots.is_empty() { Level::Atom } else { Level::Application };
        match form {
            Form::Prefix if parameters.is_empty() => return Some((Rewrite::Trimmed, plain)),
            Form::Dollar if parameters.is_empty() => {
                return Some((
                    Rewrite::Trimmed,
                    if erased.contains(&(arguments.len() - 1)) { plain } else { Level::Operator },
                ));
            }
            _ => {}
        }

        let (program, text) = (&self.plan.model.program, |text: &str| Piece::Text(text.to_owned()));
        let left = program.entities[function].function().map_or(0, |it| it.arity - erased.len());
        // In Curry a partial call shares its arguments and not its result, and so must what replaces it.
        let is_const = parameters == ["_"]
            && program.sources[self.source].has_const
            && (!self.module.is_curry || slots.len() < left);
        let mut outside = Vec::new();
        for slot in
            slots.iter_mut().filter(|_| self.module.is_curry && !is_const && !parameters.is_empty())
        {
            if let Piece::Kept(argument, _) = *slot
                && !self.is_value(argument)
            {
                let name = names.next()?;
                outside.push((name.clone(), std::mem::replace(slot, Piece::Text(name))));
            }
        }
        let mut call = vec![Piece::Text(self.prefix_spelling(self.module.span(head)))];
        call.extend(slots.into_iter().flat_map(|slot| [text(" "), slot]));
        let around = |before: String, inner: Vec<Piece>, after: &str| {
            Vec::from_iter([Piece::Text(before)].into_iter().chain(inner).chain([text(after)]))
        };
        let (pieces, level) = match (is_const, plain) {
            _ if parameters.is_empty() => (call, plain),
            (true, Level::Atom) => (around("const ".to_owned(), call, ""), Level::Application),
            (true, _) => (around("const (".to_owned(), call, ")"), Level::Application),
            _ if outside.is_empty() => {
                (around(format!("\\{} -> ", parameters.join(" ")), call, ""), Level::Any)
            }
            _ => self.lambda_on(outside, &parameters, call),
        };
        Some((Rewrite::Spliced(pieces), level))
    }

    /// `(\a x _ -> f a x) (0 ? 1)`. What stays must keep its order, so all of it moves behind the lambda.
    fn lambda_on(
        &self,
        outside: Vec<(String, Piece)>,
        parameters: &[String],
        call: Vec<Piece>,
    ) -> (Vec<Piece>, Level) {
        let spelled = |piece: Piece| match piece {
            Piece::Kept(value, _) => {
                Piece::Text(self.module.span(value).of(&self.module.text).to_owned())
            }
            text => text,
        };
        let names = Vec::from_iter(outside.iter().map(|(name, _)| name).chain(parameters).cloned());
        let lambda = [Piece::Text(format!("(\\{} -> ", names.join(" ")))]
            .into_iter()
            .chain(call.into_iter().map(spelled))
            .chain([Piece::Text(")".to_owned())]);
        (
            lambda
                .chain(
                    outside
                        .into_iter()
                        .flat_map(|(_, argument)| [Piece::Text(" ".to_owned()), argument]),
                )
                .collect(),
            Level::Application,
        )
    }

    /// Whether it is one word, which means the same however often it is evaluated.
    fn is_value(&self, node: NodeId) -> bool {
        let is_shared = |entity: &crate::curry::program::Entity| {
            matches!(entity.role, Role::Constructor(..))
                || !entity.is_top && entity.function().is_none_or(|it| it.arity == 0)
        };
        !self.plan.annotations.contains_key(&(self.source, node))
            && (matches!(self.module.expression(node), Expression::Literal(_))
                || self
                    .module
                    .entity(node)
                    .is_some_and(|entity| is_shared(&self.plan.model.program.entities[entity])))
    }

    /// Names that capture nothing in an expression.
    fn fresh_names(&self, node: NodeId) -> impl Iterator<Item = String> {
        let text = self.module.span(node).of(&self.module.text);
        let names = ["x", "y", "z"]
            .map(str::to_owned)
            .into_iter()
            .chain((1..).map(|number| format!("x{number}")));
        names.filter(move |name| !text.split(|c| !in_name(c)).any(|word| word == name))
    }
}

fn place_of(form: Form, index: usize, count: usize) -> Level {
    match form {
        Form::Prefix => Level::Atom,
        Form::Dollar if index + 1 < count => Level::Atom,
        _ => Level::Operator,
    }
}
