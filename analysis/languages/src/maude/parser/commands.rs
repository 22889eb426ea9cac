//! What stands outside modules: loads, settings and commands.

use super::{Parser, units};
use crate::Span;
use crate::lines::line_end;

use crate::maude::syntax::{Item, Statement, StatementKind, Word};

#[derive(Clone, Copy, PartialEq)]
enum Command {
    Load,
    /// Changes the folder that later loads of this file start from.
    Folder,
    /// Ends with its line, and says nothing about a module.
    Shell,
    /// Ends with a period, and has no term.
    Setting,
    Evaluate(StatementKind),
}

fn command_named(word: &str) -> Option<Command> {
    Some(match word {
        "load" | "sload" | "in" => Command::Load,
        "cd" | "pushd" | "popd" => Command::Folder,
        "pwd" | "ls" | "ll" | "q" | "quit" | "eof" => Command::Shell,
        "set" | "show" | "select" | "do" | "trace" | "break" | "print" | "cont" | "continue"
        | "resume" | "abort" | "step" | "where" | "dump" => Command::Setting,
        "red" | "reduce" | "cred" | "creduce" | "sred" | "sreduce" => {
            Command::Evaluate(StatementKind::Reduce)
        }
        "rew" | "rewrite" | "frew" | "frewrite" | "erew" | "erewrite" | "loop" => {
            Command::Evaluate(StatementKind::Rewrite)
        }
        "search" => Command::Evaluate(StatementKind::Search),
        "parse" | "norm" | "normalize" | "srew" | "srewrite" | "dsrew" | "dsrewrite" | "check"
        | "match" | "xmatch" | "unify" | "irred" | "irredundant" | "variant" | "filtered"
        | "get" | "nar" | "narrow" | "xg-narrow" | "vu-narrow" | "fvu-narrow" | "smt-search"
        | "test" | "{" => Command::Evaluate(StatementKind::Unmodelled { defines: false }),
        _ => return None,
    })
}

/// Leaves out the keywords that are as likely to be the name of an operator or a variable.
pub(crate) fn starts_item(word: &str) -> bool {
    const COMMON: [&str; 8] =
        ["red", "reduce", "rew", "rewrite", "search", "load", "sload", "show"];
    units::starts_unit(word) || COMMON.contains(&word)
}

impl Parser<'_> {
    /// Takes at least one token.
    pub(super) fn item(&mut self) {
        let start = self.at;
        if units::starts_unit(self.next()) {
            return self.unit();
        }
        self.take("debug");
        match command_named(self.next()) {
            Some(Command::Load) => self.load(),
            Some(Command::Folder) => self.change_folder(),
            Some(Command::Shell) if matches!(self.next(), "q" | "quit" | "eof") => {
                // Maude reads no further, and yet the rest is text that an erasure should not break.
                self.at = self.limit;
                self.unread(start, StatementKind::Unmodelled { defines: false });
            }
            Some(Command::Shell) if self.take("pwd") => {}
            Some(Command::Shell) => self.skip_line(),
            Some(Command::Setting) => self.setting(),
            Some(Command::Evaluate(kind)) => self.evaluation(start, kind),
            // The input of Full Maude, or of another loop.
            None if self.next() == "(" => {
                let outcome = self.bracketed();
                self.script.errors.extend(outcome.err());
                self.unread(start, StatementKind::Unmodelled { defines: true });
            }
            None if self.take(".") => {}
            None => {
                self.script.errors.push(self.expected("a module, a view or a command"));
                let resumes =
                    |&token: &usize| self.starts_line(token) && starts_item(self.words[token]);
                self.at = (start + 1..self.limit).find(resumes).unwrap_or(self.limit);
                self.unread(start, StatementKind::Broken);
            }
        }
    }

    fn unread(&mut self, start: usize, kind: StatementKind) {
        let statement = Statement { kind, tokens: start..self.at, body: start..self.at };
        self.script.items.push(Item::Command { module: None, statement });
    }

    fn skip_line(&mut self) {
        self.at = (self.at + 1..).find(|&token| self.starts_line(token)).unwrap_or(self.limit);
    }

    /// The path after the next token, as it is meant and as it is written.
    fn path(&self) -> (String, Span) {
        let keyword = self.script.tokens[self.at];
        let line = &self.text[keyword.end()..line_end(self.text, keyword.end())];
        let written = line.trim_start();
        let (path, length) = match written.strip_prefix('"') {
            Some(quoted) => {
                let path = quoted.split('"').next().unwrap_or_default();
                (path.to_owned(), written.len().min(path.len() + 2))
            }
            None => {
                let ends = |&(at, _): &(usize, &str)| !written[..at].ends_with('\\');
                let length = written
                    .match_indices([' ', '\t'])
                    .find(ends)
                    .map_or(written.len(), |(at, _)| at);
                (written[..length].replace("\\ ", " "), length)
            }
        };
        let start = keyword.end() + line.len() - written.len();
        (path, Span::new(start, start + length))
    }

    fn in_current_folder(&self, path: String) -> String {
        match self.folders.last() {
            Some(folder) if !path.starts_with(['/', '~']) => {
                format!("{}/{path}", folder.trim_end_matches('/'))
            }
            _ => path,
        }
    }

    fn change_folder(&mut self) {
        let (keyword, (path, _)) = (self.next(), self.path());
        let folder = self.in_current_folder(if path.is_empty() { "~".to_owned() } else { path });
        if keyword != "pushd" {
            self.folders.pop();
        }
        if !self.take("popd") {
            self.folders.push(folder);
            self.skip_line();
        }
    }

    fn load(&mut self) {
        let (keyword, once) = (self.script.tokens[self.at], self.next() == "sload");
        let (path, span) = self.path();
        match path.is_empty() {
            true => {
                self.script.errors.push((keyword, "expected a file name after this".to_owned()))
            }
            false => self.script.items.push(Item::Load {
                span,
                path: self.in_current_folder(path),
                once,
            }),
        }
        self.skip_line();
    }

    fn setting(&mut self) {
        let start = self.at;
        let ends = |&token: &usize| {
            self.words[token].ends_with('.')
                || self.starts_line(token) && starts_item(self.words[token])
        };
        let end = (start + 1..self.limit).find(ends).unwrap_or(self.limit);
        self.at = end + usize::from(self.word(end).ends_with('.'));
        // Maude forgives a missing blank before the period.
        let last = self.word(end).strip_suffix('.').filter(|last| !last.is_empty());
        match Vec::from_iter(self.words[start..end].iter().copied().chain(last))[..] {
            [
                "show",
                "view" | "views" | "path" | "search" | "modules" | "frontier" | "most",
                ..,
            ] => {}
            ["select", module] | ["show", _, module] | ["do", "clear", "memo", module] => {
                self.script.items.push(Item::Select(module.into()))
            }
            ["set", "include" | "protect" | "extend", module, switch] => {
                self.script
                    .items
                    .push(Item::AutoImport { module: module.into(), on: switch == "on" });
            }
            _ => {}
        }
    }

    /// A command ends with a period at the end of a line.
    fn evaluation(&mut self, start: usize, mut kind: StatementKind) {
        let ends = |token: usize| self.words[token] == "." && self.starts_line(token + 1);
        let interrupts = |token: usize| {
            self.starts_line(token)
                && units::starts_unit(self.words[token])
                && self.word(token + 2) == "is"
                && !self.word(token + 1).starts_with('\'')
        };
        let stops = |token: usize| ends(token) || interrupts(token);
        let first = (self.at + 1..self.limit).find(|&token| stops(token));
        let end = match first.filter(|&end| ends(end)) {
            // A period inside brackets is part of the term, if they are ever closed.
            Some(first) => self.find(self.at + 1, stops).filter(|&end| ends(end)).unwrap_or(first),
            None => {
                let end = first.unwrap_or(self.limit);
                self.script
                    .errors
                    .push(self.failure(end..end, "expected ` .` after this".to_owned()));
                kind = StatementKind::Broken;
                end - 1
            }
        };
        let keyword = self.next();
        self.at += 1;
        if kind != StatementKind::Reduce {
            self.at += bounds_length(keyword, &self.words[self.at.min(end)..end]);
        }
        let names_module =
            |&token: &usize| self.words[token] == "in" && self.word(token + 2) == ":";
        // The commands that we do not model have more keywords and options before that.
        let latest = if matches!(kind, StatementKind::Unmodelled { .. }) {
            end
        } else {
            end.min(self.at + 1)
        };
        let module = (self.at..latest).find(names_module).map(|keyword| {
            self.at = keyword + 3;
            Word { name: self.words[keyword + 1].into(), tokens: keyword + 1..keyword + 2 }
        });
        let statement = Statement { kind, tokens: start..end + 1, body: self.at.min(end)..end };
        self.script.items.push(Item::Command { module, statement });
        self.at = end + 1;
    }
}

/// How many of a command's words are its bounds. Maude takes them so even if no term follows.
fn bounds_length(keyword: &str, words: &[&str]) -> usize {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let has_two = !matches!(keyword, "rew" | "rewrite");
    match words {
        ["[", first, "]", ..] if is_number(first) => 3,
        ["[", ",", second, "]", ..] if has_two && is_number(second) => 4,
        ["[", first, ",", second, "]", ..] if has_two && is_number(first) && is_number(second) => 5,
        _ => 0,
    }
}
