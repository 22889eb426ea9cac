//! A new name, with the brackets or backquotes that it needs, and with the blocks after it realigned.
//!
//! ```text
//! a `add` b = case a of Z -> b           a +. b = case a of Z -> b
//!                       S n -> ...   =>                     S n -> ...
//! total = foldr add Z                    total = foldr (+.) Z
//! ```

use super::code::Code;
use super::names::{Class, Facts, Names, id};
use crate::curry::erasure::layout::realign;
use crate::curry::lexer::{Kind as TokenKind, is_symbol, lex};
use crate::curry::model::Model;
use crate::curry::modes::modes;
use crate::curry::printing::prefix_name;
use crate::curry::syntax::is_constructor;
use crate::keeps::keeps;
use crate::messages::excerpt;
use crate::outline::{Entity, Kind, Objection};
use crate::scanning::is_blank;
use crate::{Edits, Span, TextEdit};

pub(super) type Checked = Result<(), Objection>;

pub(super) struct Rename<'a> {
    pub model: &'a Model,
    pub names: &'a Names,
    pub number: usize,
    pub entity: &'a Entity,
    pub facts: Facts,
    pub new: &'a str,
}

pub(super) fn rename(model: &Model, number: usize, name: &str) -> Result<Edits, Objection> {
    let names = model.names();
    let bare = name.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let (entity, facts) = (names.entity(number), names.facts[number]);
    let rename = Rename { model, names, number, entity, facts, new: bare.unwrap_or(name) };
    rename.check_spelling()?;
    rename.check_hazards()?;
    rename.check_clashes()?;
    rename.check_derived_instances()?;
    let mut all = Edits::default();
    for source in rename.sources() {
        let (code, file) = (model.code(source), model.locate(source, Span::default()).file);
        let own = names.index.occurrences(file).iter().filter(|it| it.entity == id(number));
        let mut edits = Vec::from_iter(own.map(|it| rename.edit(code, it.span)));
        edits.extend(rename.comment_edits(source));
        edits.sort_by_key(|edit| edit.span);
        if !edits.is_empty() {
            let edits = realign(code.module, edits, Vec::new());
            let refusal = |span| {
                rename.objection("no layout was found that means the same".to_owned(), source, span)
            };
            all.insert(file, edits.map_err(refusal)?);
        }
    }
    Ok(all)
}

impl Rename<'_> {
    pub fn objection(&self, reason: String, source: usize, span: Span) -> Objection {
        Objection { reason, place: Some(self.model.locate(source, span)) }
    }

    /// The modules that may name it. Each comes after those that it imports.
    pub fn sources(&self) -> std::ops::Range<usize> {
        let home = self.facts.source;
        home..if self.facts.reach.is_some() { home + 1 } else { self.model.program.sources.len() }
    }

    fn check_spelling(&self) -> Checked {
        let is_curry = self.sources().any(|it| self.model.program.module(it).is_curry);
        let lexed = lex(self.new, is_curry);
        let kind = match &lexed.tokens[..] {
            [only, _] if only.span.range().len() == self.new.len() && only.qualifier == 0 => {
                only.kind
            }
            _ => TokenKind::Stray,
        };
        let is_word = matches!(kind, TokenKind::Variable | TokenKind::Constructor);
        let is_name = is_word || kind == TokenKind::Operator;
        let quoted = excerpt(self.new);
        let reason = match (self.facts.class, self.entity.kind, is_constructor(self.new)) {
            (Class::Module, ..) => "a module cannot be renamed".to_owned(),
            _ if kind == TokenKind::Mark
                || matches!(self.new, "forall" | "foreign" | "-" | "-." | ":") =>
            {
                format!("{quoted} is reserved")
            }
            _ if !is_name => format!("{quoted} is not a name"),
            (Class::Type, _, capital) if !capital || !is_word => {
                "the name of a type or a class starts with a capital".to_owned()
            }
            (Class::TypeVariable(_), _, capital) if capital || !is_word => {
                "the name of a type variable starts with a small letter".to_owned()
            }
            (_, Kind::Constructor, false) => {
                "the name of a constructor starts with a capital or a colon".to_owned()
            }
            (_, Kind::Function | Kind::Variable, true) => {
                format!("{quoted} would be a constructor")
            }
            _ => return Ok(()),
        };
        Err(Objection { reason, place: None })
    }

    fn edit(&self, code: Code<'_>, span: Span) -> TextEdit {
        let (token, new) = (code.at(span.start()), self.new);
        let (was_symbol, is_operator) =
            (self.entity.name.starts_with(is_symbol), new.starts_with(is_symbol));
        // These two can run together with their neighbours, or mean something else next to one.
        let is_sticky = new.starts_with('.') || new == "!";
        if was_symbol == is_operator && !is_sticky {
            return TextEdit { span, text: new.to_owned() };
        }
        let whole = code.tokens[token].span;
        let name = format!("{}{new}", &code.module.text[whole.start()..span.start()]);
        let marks = if was_symbol { ("(", ")") } else { ("`", "`") };
        let is_marked = (code.before(token), code.word(token + 1)) == marks;
        let is_infix = was_symbol != is_marked;
        let (open, close) = match (is_operator, is_infix) {
            (true, false) => ("(", ")"),
            (false, true) => ("`", "`"),
            _ => ("", ""),
        };
        let span = if is_marked {
            code.tokens[token - 1].span.to(code.tokens[token + 1].span)
        } else {
            whole
        };
        let pad = |neighbour: Option<char>| match neighbour {
            Some(c) if open.is_empty() && !is_blank(c) && !"()[]{},;".contains(c) => " ",
            _ => "",
        };
        let text = &code.module.text;
        let (before, after) =
            (text[..span.start()].chars().next_back(), text[span.end()..].chars().next());
        // A comment between the marks stays.
        let inside = code.module.comments.iter().filter(|it| is_marked && span.contains(**it));
        let comments = String::from_iter(inside.map(|it| {
            let comment = it.of(text);
            if comment.starts_with("{-") {
                format!(" {comment}")
            } else {
                format!(" {{- {comment} -}}")
            }
        }));
        TextEdit { span, text: [pad(before), open, &name, close, &comments, pad(after)].concat() }
    }

    /// Whether another function of its module has its name.
    pub fn has_namesake(&self) -> bool {
        let mut entities = self.model.program.entities.iter().enumerate();
        entities.any(|(number, it)| {
            number != self.number
                && it.module == self.facts.source
                && *it.name == *self.entity.name
                && it.function().is_some()
        })
    }

    /// The name in a pragma that only asks for it to be inlined, or not to be.
    pub fn inlined(&self, source: usize, comment: Span) -> Option<Span> {
        let text = comment.of(&self.model.program.module(source).text);
        let ["{-#", "INLINE" | "NOINLINE" | "INLINABLE", name, "#-}"] =
            Vec::from_iter(text.split_whitespace())[..]
        else {
            return None;
        };
        let start = comment.start() + text.rfind(name)?;
        let is_own = source == self.facts.source && self.is_function() && !self.has_namesake();
        (is_own && *name == *prefix_name(&self.entity.name))
            .then(|| Span::new(start, start + name.len()))
    }

    fn is_function(&self) -> bool {
        self.model.program.entities.get(self.number).is_some_and(|it| it.function().is_some())
    }

    /// `redarg: keep` and `redarg: mode` hold for each function of a name. With a namesake, the one
    /// comes to name both, and the other stays with the function at the top.
    fn comment_edits(&self, source: usize) -> Vec<TextEdit> {
        if source != self.facts.source || !self.is_function() {
            return Vec::new();
        }
        let (module, old, new) =
            (self.model.program.module(source), &self.entity.name, prefix_name(self.new));
        let (is_shared, mut edits) = (self.has_namesake(), Vec::new());
        let mut add = |span: Span, text: String| edits.push(TextEdit { span, text });
        for &comment in &module.comments {
            self.inlined(source, comment).into_iter().for_each(|span| add(span, new.to_string()));
            for keep in keeps(&module.text, comment) {
                match keep.name.of(&module.text).trim_matches(['(', ')']) == old {
                    true if is_shared => {
                        add(Span::at(keep.index.span.end()), format!(" {new}:{}", keep.index.value))
                    }
                    true => add(keep.name, new.to_string()),
                    false => {}
                }
            }
        }
        for mode in modes(&module.text, &module.comments) {
            if mode.function == old && (!is_shared || self.facts.reach.is_none()) {
                let length = old.len()
                    + 2 * usize::from(mode.span.of(&module.text).starts_with(&format!("({old})")));
                add(Span::new(0, length).shifted(mode.span.start()), new.to_string());
            }
        }
        edits
    }
}
