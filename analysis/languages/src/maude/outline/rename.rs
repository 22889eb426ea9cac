//! A new name for a sort, an operator or a variable, given out only if the program reads as before.
//!
//! ```text
//! op <_,_> : Nat Nat -> Pair .            op [_|_] : Nat Nat -> Pair .
//! eq fst(< N,M >) = N .              =>   eq fst([ N | M ]) = N .
//! red <_`,_>(1, 2) .                      red `[_|_`](1, 2) .
//! ```

use super::collector::Key;
use super::entities::collect;
use super::hazards::Hazards;
use super::sequence::Sequence;
use crate::maude::model::Model;
use crate::maude::parser::{ATTRIBUTES, starts_declaration, starts_item};
use crate::maude::program::Program;
use crate::maude::program::passages::{Content, Passage};
use crate::maude::sentences::tree::{Head, Node};
use crate::maude::syntax::Script;
use crate::maude::syntax::lexer::{is_special, lex};
use crate::maude::syntax::names::{HOLE, Name, backquoted, operator_name, pieces};
use crate::messages::excerpt;
use crate::outline::{Entity, EntityId, Kind, Objection, Occurrence, Role};
use crate::scanning::is_blank;
use crate::{Edits, Location, Model as _, Span, TextEdit};

/// What a statement, a mapping or a command would take for its own, if it stood alone as a name.
const RESERVED: &str = "= => -> ~> < : :: := /\\ * + if is to from term in such s.t. \
    label owise otherwise nonexec print variant narrowing";

pub(super) fn object<T>(reason: String, place: Option<Location>) -> Result<T, Objection> {
    Err(Objection { reason, place })
}

pub(super) fn rename(model: &Model, id: EntityId, name: &str) -> Result<Edits, Objection> {
    let names = model.names();
    let entity = names.index.entity(id);
    let new = validated(entity, name).or_else(|reason| object(reason, None))?;
    if *new == *entity.name {
        return Ok(Edits::default());
    }
    Hazards::new(model, id, &new).check()?;
    let mut edits = Edits::default();
    for &file in model.files() {
        let script = model.script(file);
        let mut own = keep_edits(model, script, id, &new);
        for occurrence in names.index.occurrences(file).iter().filter(|it| it.entity == id) {
            let (span, place) = (occurrence.span, Location { file, span: occurrence.span });
            if !lex(span.of(&script.text)).comments.is_empty() {
                return object("there is a comment inside its name".to_owned(), Some(place));
            }
            let text = spelled(script, occurrence, names.words.get(&place).copied(), &new);
            own.extend((text != span.of(&script.text)).then_some(TextEdit { span, text }));
        }
        own.sort_by_key(|edit| edit.span);
        edits.extend((!own.is_empty()).then_some((file, own)));
    }
    verify(model, &model.reread(&edits)).or_else(|place| {
        object(format!("with {} the program would be read differently", excerpt(&new)), place)
    })?;
    Ok(edits)
}

fn validated(entity: &Entity, name: &str) -> Result<Name, String> {
    let (lexed, is_operator) =
        (lex(name), matches!(entity.kind, Kind::Function | Kind::Constructor));
    let new = operator_name(lexed.tokens.iter().map(|it| it.of(name)));
    let (before, after) = (pieces(&entity.name), pieces(&new));
    let holes = |pieces: &[&str]| Vec::from_iter(pieces.iter().map(|&it| it == HOLE));
    let is_odd = |word: &str| {
        word.starts_with(['\'', '"'])
            || word.ends_with('.')
            || word.contains('"')
            || word.starts_with("---")
            || word.starts_with("***")
    };
    let is_keyword =
        |word: &str| starts_declaration(word) || starts_item(word) || matches!(word, "(" | ")");
    let is_reserved =
        |word: &str| RESERVED.split(' ').any(|it| it == word) || ATTRIBUTES.contains(&word);
    let is_plain =
        |word: &str| !word.contains(|c| is_special(c) || is_blank(c) || ":`".contains(c));
    let quoted = excerpt(name);
    match entity.kind {
        Kind::Module => Err("a module cannot be renamed".to_owned()),
        _ if after.is_empty() || !lexed.comments.is_empty() => {
            Err(format!("{quoted} is not a name"))
        }
        Kind::Sort if !is_plain(name) || name.contains(['.', '$', '_']) => {
            Err(format!("{quoted} is not a name for a sort"))
        }
        Kind::Variable if !is_plain(name) => Err(format!("{quoted} is not a name for a variable")),
        _ if is_operator && holes(&before) != holes(&after) => Err(match before.contains(&HOLE) {
            true => format!(
                "the new name needs its words and underscores where {} has them",
                excerpt(&entity.name)
            ),
            false => {
                format!("{quoted} would be a mixfix operator, or have another number of words")
            }
        }),
        _ if after.len() == 1 && (is_reserved(&new) || !is_plain(&new)) => {
            Err(format!("{quoted} means something else to Maude"))
        }
        _ => {
            match after.iter().find(|&it| !before.contains(it) && (is_odd(it) || is_keyword(it))) {
                Some(word) => Err(format!("{} means something else to Maude", excerpt(word))),
                None => Ok(if is_operator { new.clone() } else { name.into() }),
            }
        }
    }
}

/// `word` tells which word of a mixfix name the occurrence is.
fn spelled(script: &Script, occurrence: &Occurrence, word: Option<usize>, new: &str) -> String {
    let span = occurrence.span;
    let Some(word) = word else {
        let token = script.tokens.partition_point(|it| it.start() < span.start());
        // Only here can a name be several tokens without brackets around them.
        let is_free =
            occurrence.role == Role::Declaration && script.word(token.saturating_sub(1)) == "op";
        let is_safe = !new.contains(['(', ')'])
            && !new.split(|c| c == ' ' || is_special(c)).any(|it| it == ":");
        return if is_free && is_safe { new.to_owned() } else { backquoted(new) };
    };
    let word = pieces(new).into_iter().filter(|&it| it != HOLE).nth(word).unwrap_or_default();
    // A bracket or a comma needs no blanks around it, but a word in its place does.
    let is_gluing = span.of(&script.text).starts_with(is_special) && !word.starts_with(is_special);
    let pad = |neighbour: Option<char>| match neighbour {
        Some(c) if is_gluing && !is_blank(c) => " ",
        _ => "",
    };
    let (before, after) = (&script.text[..span.start()], &script.text[span.end()..]);
    [pad(before.chars().next_back()), word, pad(after.chars().next())].concat()
}

/// A `redarg: keep` holds for every operator of its name, so with namesakes it comes to name both.
fn keep_edits(model: &Model, script: &Script, id: EntityId, new: &str) -> Vec<TextEdit> {
    let names = model.names();
    let is_operator = |id: EntityId| matches!(names.details(id).key, Key::Operator(..));
    let old = &names.index.entity(id).name;
    let has_namesake = || {
        let mut entities = names.index.entities();
        entities
            .any(|(other, it)| other != id && is_operator(other) && !it.built_in && it.name == *old)
    };
    let keeps = script.keeps().filter(|(name, _)| is_operator(id) && **name == **old);
    let edit = |keep: crate::keeps::Keep| match has_namesake() {
        true => TextEdit {
            span: Span::at(keep.index.span.end()),
            text: format!(" {}:{}", backquoted(new), keep.index.value),
        },
        false => TextEdit { span: keep.name, text: backquoted(new) },
    };
    keeps.map(|(_, keep)| edit(keep)).collect()
}

/// Fails with a place that reads differently, if there is one to show.
fn verify(model: &Model, after: &Program) -> Result<(), Option<Location>> {
    let before = &model.program;
    let sizes = |program: &Program| {
        let signatures = program.signatures().into_iter();
        let sizes =
            signatures.map(|it| (it.operators.len(), it.kinds.sorts.len(), it.flat.incomplete));
        let renamed = program.units.iter().map(|it| it.elaborated.renamed.clone());
        (
            Vec::from_iter(sizes),
            Vec::from_iter(renamed),
            program.passages.len(),
            program.errors.len(),
        )
    };
    if let Some((old, _)) =
        before.passages.iter().zip(&after.passages).find(|(old, new)| !is_alike(old, new))
    {
        return Err(Some(old.location));
    }
    // Identity elements and renamings have no passages.
    let unread = collect(after, &Sequence::new(after, model.files()[0])).unread;
    let is_same = sizes(before) == sizes(after) && unread.len() == model.names().unread.len();
    if is_same { Ok(()) } else { Err(None) }
}

fn is_alike(old: &Passage, new: &Passage) -> bool {
    let same = |(old, new): (&Node, &Node)| {
        old.arity == new.arity
            && match (&old.head, &new.head) {
                (Head::Variable(_, old), Head::Variable(_, new)) => old == new,
                (old, new) => old == new,
            }
    };
    match (&old.content, &new.content) {
        (Content::Read { sentence: old, .. }, Content::Read { sentence: new, .. }) => {
            let [before, after] = [old, new].map(|it| {
                (it.tree.nodes.len(), it.conditions.len(), it.sort, it.otherwise, it.nonexec)
            });
            before == after && old.tree.nodes.iter().zip(&new.tree.nodes).all(same)
        }
        (Content::Unread { .. }, Content::Unread { .. }) => true,
        _ => false,
    }
}
