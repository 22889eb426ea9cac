//! What the grammars are written with: tokens, and a cursor that builds one item.

use std::cell::Cell;

use crate::Span;
use crate::first_order::nodes::{Node, NodeId, Nodes};
use crate::first_order::syntax::{Item, State, Statement};
use crate::keeps::{Number, keeps};
use crate::lines::line_end;
use crate::messages::excerpt;
use crate::parse::{DEEPEST_TERM, TOO_DEEP};
use crate::scanning::{is_blank, run};

/// Takes the text before and from an offset. If a comment starts there, gives its length and how
/// much was read to tell.
type CommentReader = fn(&str, &str) -> Option<(usize, usize)>;

pub(crate) struct Grammar {
    /// Every comment starts with one of these.
    pub comment_marks: &'static [&'static str],
    pub comment: CommentReader,
    /// The kind and length of the token that the text starts with, which is no bracket.
    pub token: fn(&str) -> (Kind, usize),
    /// Parses one item, which takes at least one token unless the text has ended.
    pub item: fn(&mut Cursor<'_>),
    pub term: fn(&mut Cursor<'_>) -> Parsed<NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Open,
    Close,
    Comma,
    Colon,
    Bar,
    Arrow,
    RelativeArrow,
    Equals,
    Joins,
    Differs,
    Include,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub starts_line: bool,
}

#[derive(Debug)]
pub(crate) enum Failure {
    Expected(&'static str, Token),
    Message(Span, String),
    TooDeep(Span),
}

pub(crate) type Parsed<T> = Result<T, Failure>;

/// No token depends on more bytes after its end than this.
const TOKEN_LOOKAHEAD: usize = 16;

pub(crate) struct Cursor<'a> {
    grammar: &'static Grammar,
    /// From the start of the item to the end of the file.
    pub text: &'a str,
    /// The end of the last token taken.
    position: usize,
    pub next: Token,
    horizon: Cell<usize>,
    pub item: Item,
    /// Those of the item, until it is finished.
    pub nodes: Vec<Node>,
}

/// A comment that runs to the end of its line.
pub(crate) fn line_comment(_: &str, text: &str) -> Option<(usize, usize)> {
    let length = line_end(text, 0);
    Some((length, length))
}

impl<'a> Cursor<'a> {
    pub fn new(grammar: &'static Grammar, text: &'a str, state: State) -> Self {
        let item = Item { before: state, after: state, ..Item::default() };
        let next = Token { kind: Kind::End, span: Span::default(), starts_line: false };
        let mut cursor = Cursor {
            grammar,
            text,
            position: 0,
            next,
            horizon: Cell::new(0),
            item,
            nodes: Vec::new(),
        };
        cursor.move_to(0);
        cursor
    }

    /// The first token from an offset on.
    #[inline]
    fn scan(&self, mut at: usize, mut comment: impl FnMut(Span)) -> Token {
        let (bytes, marks) = (self.text.as_bytes(), self.grammar.comment_marks);
        let mut starts_line = false;
        let (kind, length) = loop {
            let Some(&byte) = bytes.get(at) else { break (Kind::End, 0) };
            if marks.iter().any(|mark| mark.as_bytes()[0] == byte)
                && let Some(length) = self.comment_at(at)
            {
                comment(Span::new(at, at + length));
                at += length;
                continue;
            }
            at += match byte {
                b' ' => 1,
                b'(' => break (Kind::Open, 1),
                b')' => break (Kind::Close, 1),
                _ if !byte.is_ascii_graphic() && self.text[at..].starts_with(is_blank) => {
                    let blanks = &self.text[at..][..run(&self.text[at..], is_blank)];
                    starts_line |= blanks.contains(['\n', '\r']);
                    blanks.len()
                }
                _ => break (self.grammar.token)(&self.text[at..]),
            };
        };
        self.look_to(at + length);
        Token { kind, span: Span::new(at, at + length), starts_line }
    }

    /// The length of the comment that starts here.
    fn comment_at(&self, at: usize) -> Option<usize> {
        let (before, rest) = self.text.split_at(at);
        let (length, read) = (self.grammar.comment)(before, rest)?;
        self.look_to(at + read);
        Some(length)
    }

    /// Records that the item depends on the text up to here.
    #[inline]
    pub fn look_to(&self, offset: usize) {
        self.horizon.set(self.horizon.get().max(offset + TOKEN_LOOKAHEAD));
    }

    pub fn after(&self, token: Token) -> Token {
        self.scan(token.span.end(), |_| {})
    }

    /// The token and all after it, without taking them.
    pub fn tokens_from(&self, first: Token) -> impl Iterator<Item = Token> {
        let tokens = std::iter::successors(Some(first), |&token| Some(self.after(token)));
        tokens.take_while(|token| token.kind != Kind::End)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn move_to(&mut self, position: usize) {
        self.position = position;
        self.next = self.scan(position, |_| {});
    }

    #[inline]
    pub fn take(&mut self) -> Token {
        let token = self.next;
        self.move_to(token.span.end());
        token
    }

    #[inline]
    pub fn at(&self, kind: Kind) -> bool {
        self.next.kind == kind
    }

    #[inline]
    pub fn word(&self, token: Token) -> &'a str {
        token.span.of(self.text)
    }

    #[inline]
    pub fn take_if(&mut self, kind: Kind) -> Option<Span> {
        self.at(kind).then(|| self.take().span)
    }

    pub fn take_word(&mut self, word: &str) -> bool {
        (self.word(self.next) == word).then(|| self.take()).is_some()
    }

    #[inline]
    pub fn expect(&mut self, kind: Kind, what: &'static str) -> Parsed<Span> {
        if self.at(kind) { Ok(self.take().span) } else { Err(Failure::Expected(what, self.next)) }
    }

    pub fn take_names(&mut self) -> Vec<Span> {
        std::iter::from_fn(|| self.take_if(Kind::Name)).collect()
    }

    pub fn number(&mut self, what: &'static str) -> Parsed<Number> {
        const LARGEST: usize = 1_000_000;
        let value = self.word(self.next).parse().ok().filter(|&value| value <= LARGEST);
        let value = value.ok_or(Failure::Expected(what, self.next))?;
        Ok(Number { span: self.take().span, value })
    }

    /// The names from `first` up to the cursor.
    pub fn names_since(&self, first: Token) -> Vec<Span> {
        let taken = self.tokens_from(first).take_while(|token| token.span.end() <= self.position);
        taken.filter(|token| token.kind == Kind::Name).map(|token| token.span).collect()
    }

    /// Adds a statement that runs from `start` up to the cursor.
    pub fn push(&mut self, start: Span, statement: Statement) {
        let span = Span::new(start.start(), self.position.max(start.start()));
        self.item.statements.push((span, statement));
    }

    /// Adds a term whose arguments, if `open`, are still to come.
    #[inline]
    pub fn start_node(&mut self, span: Span, name: Span, open: &[NodeId]) -> Parsed<NodeId> {
        if open.len() > DEEPEST_TERM {
            return Err(Failure::TooDeep(name));
        }
        if let Some(&parent) = open.last() {
            self.nodes[parent].arity += 1;
        }
        self.nodes.push(Node { span, name, arity: 0, size: 1 });
        Ok(self.nodes.len() - 1)
    }

    #[inline]
    pub fn finish_node(&mut self, node: NodeId, close: Span) {
        let size = (self.nodes.len() - node) as u32;
        let node = &mut self.nodes[node];
        *node = Node { span: node.span.to(close), size, ..*node };
    }

    /// Records a failure, once the cursor stands at the end of the text that is given up.
    pub fn report(&mut self, failure: Failure) {
        let error = match failure {
            Failure::Message(span, message) => (span, message),
            // What comes next belongs to another statement, so point at the end of this one.
            Failure::Expected(what, found)
                if found.span.end() > self.position || found.kind == Kind::End =>
            {
                let last = self.text[..self.position].char_indices().next_back();
                let start = last.map_or(0, |(start, _)| start);
                (Span::new(start, self.position), format!("expected {what} after this"))
            }
            Failure::Expected(what, found) => {
                (found.span, format!("expected {what}, found {}", excerpt(self.word(found))))
            }
            Failure::TooDeep(span) => return self.refuse(span, TOO_DEEP.to_owned()),
        };
        self.item.errors.push(error);
    }

    /// Gives up on the item that starts with `first`, up to the next token that `resumes`. Gives
    /// the names in it, unless the whole file is refused.
    pub fn skip_item(
        &mut self,
        first: Token,
        failure: Failure,
        resumes: fn(&Cursor<'_>, Token) -> bool,
    ) -> Option<Vec<Span>> {
        if matches!(failure, Failure::TooDeep(_)) {
            self.report(failure);
            return None;
        }
        self.item.statements.clear();
        self.nodes.clear();
        self.move_to(first.span.end());
        while !self.at(Kind::End) && !resumes(self, self.next) {
            self.take();
        }
        self.report(failure);
        Some(self.names_since(first))
    }

    /// Gives up on the whole file, with one message.
    pub fn refuse(&mut self, span: Span, message: String) {
        self.item.errors = vec![(span, message)];
        self.item.statements = vec![(span, Statement::Refused)];
        self.nodes.clear();
        self.look_to(self.text.len());
        self.move_to(self.text.len());
    }

    pub fn finish(mut self) -> Item {
        let mut comments = std::mem::take(&mut self.item.comments);
        let own = &self.text[..self.position];
        let may_have_comments = self.grammar.comment_marks.iter().any(|mark| own.contains(mark));
        let mut at = if may_have_comments { 0 } else { self.position };
        while at < self.position {
            at = self.scan(at, |comment| comments.push(comment)).span.end();
        }
        comments.retain(|comment| comment.end() <= self.position);
        comments.sort_unstable();
        let keeps = comments.iter().flat_map(|&comment| keeps(self.text, comment)).collect();
        self.item.nodes = Nodes::new(&self.nodes, self.text);
        self.item.statements.shrink_to_fit();
        Item { length: self.position, horizon: self.horizon.get(), comments, keeps, ..self.item }
    }
}
