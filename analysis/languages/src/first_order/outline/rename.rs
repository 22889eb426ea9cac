//! A rename as text edits. Names are compared by their spelling alone, so it keeps all results if
//! the new name is fresh, and if every place of the old one is known.

use super::Reading;
use super::mentions::{Place, mentions};
use crate::first_order::cursor::Kind as TokenKind;
use crate::first_order::placed::Placed;
use crate::first_order::syntax::{Statement, unquoted};
use crate::first_order::{ari, grammar, rec, wst};
use crate::messages::excerpt;
use crate::outline::{Entity, EntityId, Kind, Objection};
use crate::scanning::is_blank;
use crate::{Edits, Language, Span, TextEdit};

impl Reading<'_> {
    pub fn rename(self, id: EntityId, written: &str) -> Result<Edits, Objection> {
        let (model, entity) = (self.model, self.table.index.entity(id));
        let name = if model.language == Language::Ari { unquoted(written) } else { written };
        if let Some(complaint) = complaint(model.language, name) {
            let reason = format!("{} {complaint}", excerpt(written));
            return Err(Objection { reason, place: None });
        }
        self.check_declarations(entity, name)?;
        for placed in &model.items {
            for (span, statement) in placed.statements() {
                check_statement(entity, name, placed, span, statement)?;
            }
        }

        let mut edits = Edits::default();
        for &file in &model.files {
            for it in self.table.index.occurrences(file).iter().filter(|it| it.entity == id) {
                let edit = self.respell(model.text_of(file), it.span, name);
                edits.entry(file).or_default().push(edit);
            }
        }
        for placed in model.items.iter().filter(|_| entity.symbol.is_some()) {
            let keeps = placed.item().keeps.iter().map(|keep| keep.name);
            for span in keeps.filter(|&span| unquoted(placed.text(span)) == entity.name) {
                let edit = TextEdit { span: span.shifted(placed.start), text: name.to_owned() };
                edits.entry(placed.file).or_default().push(edit);
            }
        }
        edits.values_mut().for_each(|edits| edits.sort_by_key(|edit| edit.span));
        Ok(edits)
    }

    fn check_declarations(self, entity: &Entity, name: &str) -> Result<(), Objection> {
        let is_sort = |entity: &Entity| entity.kind == Kind::Sort;
        let mut entities = self.table.index.entities().map(|(_, other)| other);
        let rival =
            entities.find(|it| !it.local && it.name == name && is_sort(it) == is_sort(entity));
        rival.map_or(Ok(()), |rival| {
            let reason = format!("{} is already a {}", excerpt(name), rival.kind.noun());
            Err(Objection { reason, place: rival.declaration })
        })
    }

    fn respell(self, text: &str, span: Span, name: &str) -> TextEdit {
        let (language, old) = (self.model.language, span.of(text));
        let likes_bars = old.starts_with('|') && ari::is_simple(unquoted(old));
        let spelling = match language == Language::Ari && (likes_bars || !ari::is_simple(name)) {
            true => format!("|{name}|"),
            false => name.to_owned(),
        };
        // In WST, `x->y` with `=y` for `y` would have another arrow.
        let gap = |own: Option<char>, neighbour: Option<char>| {
            let touches = neighbour.is_some_and(|c| !is_blank(c) && !"(),;".contains(c));
            let may_merge = match language {
                Language::Rec => false,
                Language::Ari => true,
                _ => own.is_some_and(|c| "-=<>".contains(c)),
            };
            if touches && may_merge { " " } else { "" }
        };
        let before = gap(spelling.chars().next(), text[..span.start()].chars().next_back());
        let after = gap(spelling.chars().next_back(), text[span.end()..].chars().next());
        TextEdit { span, text: format!("{before}{spelling}{after}") }
    }
}

/// Why a text cannot be a name.
fn complaint(language: Language, name: &str) -> Option<&'static str> {
    let is_one_token = !name.is_empty()
        && !name.contains(|c: char| is_blank(c) || c.is_control())
        && match language {
            Language::Ari => !name.contains('|'),
            _ => (grammar(language).token)(name) == (TokenKind::Name, name.len()),
        };
    let is_reserved = match language {
        Language::Rec => rec::is_reserved(name),
        Language::Wst => wst::SECTIONS.contains(&name) || name.starts_with("COMMENT"),
        _ => false,
    };
    match (is_one_token, is_reserved) {
        (false, _) => Some("is not a valid name"),
        (_, true) => Some("is a reserved word"),
        _ => None,
    }
}

fn check_statement(
    entity: &Entity,
    name: &str,
    placed: &Placed,
    span: Span,
    statement: &Statement,
) -> Result<(), Objection> {
    let object = |reason: String, span| Err(Objection { reason, place: Some(placed.locate(span)) });
    // A variable of one statement can meet a name only there, or in what may declare it.
    let holds_it = entity.declaration.is_some_and(|declaration| {
        declaration.file == placed.file && span.shifted(placed.start).contains(declaration.span)
    });
    if entity.local && !holds_it && !matches!(statement, Statement::BrokenDeclaration { .. }) {
        return Ok(());
    }
    let is_unmodelled = matches!(statement, Statement::Unmodelled { .. });
    let is_operator = matches!(entity.kind, Kind::Function | Kind::Constructor);
    if is_unmodelled && placed.text(span).starts_with("META") {
        // It prints ground terms, which name no sort and no variable.
        if is_operator {
            return object("a `META` script may print its name".to_owned(), span);
        }
        return Ok(());
    }
    let mut outcome = Ok(());
    mentions(placed, statement, |span, place| {
        let found = unquoted(placed.text(span));
        let reason = match place {
            _ if outcome.is_err() || found != name && found != entity.name => return,
            Place::Unread if is_unmodelled => "occurs in text that redarg does not read",
            Place::Unread => "occurs in a statement that has an error",
            _ if found != name || place.is_sort() != (entity.kind == Kind::Sort) => return,
            _ if entity.local => "is already a variable of this rule",
            _ => "is already in use, and would be captured",
        };
        outcome = object(format!("{} {reason}", excerpt(found)), span);
    });
    outcome
}
