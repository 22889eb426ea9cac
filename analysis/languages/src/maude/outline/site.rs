//! Where a cursor is: in which module, and after which words of a declaration, statement or command.
//! It goes by tokens alone, as what is being typed seldom parses.

use super::entities::Names;
use crate::maude::model::Model;
use crate::maude::parser::starts_declaration;
use crate::maude::program::Placed;
use crate::maude::syntax::Script;
use crate::maude::syntax::lexer::is_special;
use crate::{FileId, Span};

pub(super) struct Site<'a> {
    pub model: &'a Model,
    pub names: &'a Names,
    pub file: FileId,
    pub offset: usize,
    /// The unit that it is in, or the module of its command.
    pub unit: Option<usize>,
    /// How many units come before it.
    pub known: usize,
    pub level: Level,
    /// From the keyword on. Outside units and commands, those on its line.
    pub words: Vec<&'a str>,
    /// What comes before it in its own token.
    pub begun: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Top,
    Unit,
    Command,
}

/// The token that a cursor is in or at the end of, unless that is a bracket or a comma.
fn token_before(script: &Script, offset: usize) -> Option<usize> {
    let token = script.tokens.partition_point(|it| it.start() < offset).checked_sub(1)?;
    let is_word = !script.word(token).starts_with(is_special);
    (is_word && offset <= script.tokens[token].end()).then_some(token)
}

/// After `N:` or `).`, a sort starts in the middle of a token.
pub(super) fn word_before(script: &Script, offset: usize) -> Option<Span> {
    let start = script.tokens[token_before(script, offset)?].start();
    let begun = script.text.get(start..offset)?;
    let is_qualifier = begun.starts_with('.') && script.text[..start].ends_with(')');
    let is_name = |c: char| c.is_alphanumeric() || c == '\'';
    let colon = begun.rfind(':').filter(|&at| begun[..at].ends_with(is_name));
    Some(Span::new(start + colon.map_or(usize::from(is_qualifier), |at| at + 1), offset))
}

fn is_in_comment(script: &Script, offset: usize) -> bool {
    let started =
        &script.lexed.comments[..script.lexed.comments.partition_point(|it| it.start() < offset)];
    started.last().is_some_and(|it| offset <= it.end())
}

impl<'a> Site<'a> {
    /// `None` in a comment, a string or a quoted identifier.
    pub fn new(model: &'a Model, file: FileId, offset: usize) -> Option<Site<'a>> {
        let (script, names) = (&*model.program.files.get(&file)?.script, model.names());
        let own = token_before(script, offset);
        let at = own.unwrap_or_else(|| script.tokens.partition_point(|it| it.start() < offset));
        let begun = script.text.get(own.map_or(offset, |it| script.tokens[it].start())..offset)?;
        let is_quoted = |word: &str| word.starts_with(['"', '\'']);
        if is_in_comment(script, offset) || is_quoted(begun) {
            return None;
        }
        let starts_line = |token: usize| {
            let start = if token < at { script.tokens[token].start() } else { offset };
            token == 0 || script.text[script.tokens[token - 1].end()..start].contains(['\n', '\r'])
        };
        let sequence = &names.sequence;
        let unit = sequence
            .units
            .iter()
            .position(|it| it.file == file && it.unit.name.tokens.start <= at && at <= it.unit.end);
        let command = sequence.commands.iter().find(|it| {
            let is_open = script.word(it.tokens.end - 1) != ".";
            it.file == file && it.tokens.start < at && at < it.tokens.end + usize::from(is_open)
        });
        let (level, unit, known, start) = match (unit, command) {
            (Some(unit), _) => {
                let placed = sequence.placed(Some(unit));
                let has_dots =
                    placed.is_some_and(|it| it.elaborated.signature.grammar().words.contains("."));
                let starts = |&token: &usize| {
                    let follows_end = matches!(script.word(token - 1), "." | "is");
                    match token == at {
                        true => follows_end && (!has_dots || starts_line(at)),
                        false => {
                            starts_declaration(script.word(token))
                                && (follows_end
                                    || starts_line(token) && script.word(token + 1) != "(")
                        }
                    }
                };
                let name = sequence.units[unit].unit.name.tokens.start;
                (Level::Unit, Some(unit), unit, (name..=at).rfind(starts).unwrap_or(name - 1))
            }
            (None, Some(it)) => (Level::Command, it.module, it.known, it.tokens.start),
            (None, None) => {
                let start = (0..=at).rfind(|&token| starts_line(token)).unwrap_or(0);
                (Level::Top, None, sequence.units.len(), start)
            }
        };
        let words = script.words(start..at);
        // A string that is not closed yet.
        let is_unclosed = |word: &&str| word.starts_with('"') && word.matches('"').count() == 1;
        (!words.iter().any(is_unclosed)).then_some(Site {
            model,
            names,
            file,
            offset,
            unit,
            known,
            level,
            words,
            begun,
        })
    }

    pub fn module(&self) -> Option<&'a Placed> {
        self.names.sequence.placed(self.unit)
    }

    pub fn keyword(&self) -> &'a str {
        self.words.first().copied().unwrap_or_default()
    }

    pub fn previous(&self) -> &'a str {
        self.words.last().copied().unwrap_or_default()
    }

    /// The brackets that are open, from the innermost on: the place of each among the words, and how
    /// many commas it has so far.
    pub fn open_brackets(&self) -> Vec<(usize, usize)> {
        let mut open: Vec<(usize, usize)> = Vec::new();
        for (at, &word) in self.words.iter().enumerate() {
            match word {
                "(" | "[" | "{" => open.push((at, 0)),
                ")" | "]" | "}" => _ = open.pop(),
                "," => open.last_mut().into_iter().for_each(|(_, commas)| *commas += 1),
                _ => {}
            }
        }
        open.reverse();
        open
    }
}
