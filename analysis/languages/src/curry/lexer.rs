//! The tokens of Curry and Haskell, each with the column that layout goes by.

use super::literate::{TRACK, unlit};
use crate::scanning::{is_blank, run};
use crate::{Language, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Variable,
    Constructor,
    Operator,
    /// A keyword, a reserved operator or a bracket.
    Mark,
    Integer,
    Fraction,
    Character,
    String,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The length of its qualifier, with the period.
    pub qualifier: usize,
    /// From 1, with a tab stop every eight.
    pub column: usize,
    pub starts_line: bool,
}

#[derive(Default)]
pub(super) struct Lexed {
    pub tokens: Vec<Token>,
    /// With the prose of a literate file.
    pub comments: Vec<Span>,
    /// The lines of the preprocessor. They count as comments too, and both its branches as code.
    pub directives: Vec<Span>,
    pub errors: Vec<(Span, String)>,
}

const KEYWORDS: [&str; 22] = [
    "case", "class", "data", "default", "deriving", "do", "else", "if", "import", "in", "infix",
    "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_",
];
const CURRY_KEYWORDS: [&str; 3] = ["external", "fcase", "free"];
const RESERVED: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];

pub(super) fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c) || !c.is_ascii() && !in_name(c) && !is_blank(c)
}

#[inline]
pub(super) fn in_name(c: char) -> bool {
    let is_accent = || !c.is_ascii() && c != '·' && unicode_ident::is_xid_continue(c);
    c.is_alphanumeric() || c == '_' || c == '\'' || is_accent()
}

/// The names and the operators in any text, without their qualifiers.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let operators = text.split(|c| !is_symbol(c));
    // The period of a qualifier joins the operator after it.
    let operators = operators.flat_map(|it| [it, it.strip_prefix('.').unwrap_or_default()]);
    text.split(|c| !in_name(c)).chain(operators).filter(|word| !word.is_empty())
}

/// The column that follows some text of a line, which starts at a column.
pub(super) fn advance(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, c| match c {
        '\n' | '\r' => 1,
        '\t' => (column - 1) / 8 * 8 + 9,
        '\u{feff}' | TRACK => column,
        '>' if column == 1 => column,
        _ => column + 1,
    })
}

pub(super) fn lex_file(language: Language, text: &str) -> Lexed {
    if language != Language::LiterateCurry {
        return lex(text, language == Language::Curry);
    }
    let unlit = unlit(text);
    let mut lexed = lex(&unlit.code, true);
    lexed.comments.extend(unlit.prose);
    lexed.comments.sort_unstable();
    lexed.comments.dedup_by(|inner, outer| outer.contains(*inner));
    lexed
}

pub(super) fn lex(text: &str, is_curry: bool) -> Lexed {
    let mut lexed = Lexed::default();
    let has_line_feeds = text.contains('\n');
    let (mut at, mut counted, mut column) = (0, 0, 1);
    loop {
        let rest = text[at..].trim_start_matches(is_blank);
        at = text.len() - rest.len();
        let is_directive = rest.starts_with('#')
            && text[..at]
                .chars()
                .rfind(|&c| c != '\u{feff}')
                .is_none_or(|c| matches!(c, '\n' | '\r'));
        let is_remark = rest.starts_with("--")
            && (is_curry || !rest.trim_start_matches('-').starts_with(is_symbol));
        if is_directive || is_remark || rest.starts_with("{-") {
            let length = if rest.starts_with('{') {
                block_comment(rest)
            } else {
                Some(line(rest, has_line_feeds))
            };
            let unclosed = || (Span::new(at, at + 2), "this comment is never closed".to_owned());
            lexed.errors.extend(length.is_none().then(unclosed));
            let span = Span::new(at, at + length.unwrap_or(rest.len()));
            lexed.comments.push(span);
            lexed.directives.extend((is_directive && !rest.starts_with("#!")).then_some(span));
            at = span.end();
            continue;
        }
        let previous = lexed.tokens.last().map(|token| token.span.end());
        let starts_line = previous.is_none_or(|end| text[end..at].contains(['\n', '\r']));
        (column, counted) = (advance(column, &text[counted..at]), at);
        let (kind, qualifier, length) =
            if rest.is_empty() { (Kind::End, 0, 0) } else { token(rest, is_curry) };
        lexed.tokens.push(Token {
            kind,
            span: Span::new(at, at + length),
            qualifier,
            column,
            starts_line,
        });
        if kind == Kind::End {
            return lexed;
        }
        at += length;
    }
}

/// The compilers end a comment only at a line feed. A lone CR does in a file that has no other.
fn line(text: &str, has_line_feeds: bool) -> usize {
    let end = text.find(if has_line_feeds { '\n' } else { '\r' }).unwrap_or(text.len());
    text[..end].trim_end_matches('\r').len()
}

/// `None` if it has no end.
fn block_comment(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        depth += isize::from(pair == b"{-") - isize::from(pair == b"-}");
        at += if matches!(pair, b"{-" | b"-}") { 2 } else { 1 };
        if depth == 0 {
            return Some(at);
        }
    }
    None
}

fn token(text: &str, is_curry: bool) -> (Kind, usize, usize) {
    let mut qualifier = 0;
    while text[qualifier..].starts_with(char::is_uppercase) {
        let end = qualifier + run(&text[qualifier..], in_name);
        let continues = |c: char| c.is_alphabetic() || c == '_' || is_symbol(c);
        if !text[end..].strip_prefix('.').is_some_and(|rest| rest.starts_with(continues)) {
            return (Kind::Constructor, qualifier, end);
        }
        qualifier = end + 1;
    }
    let rest = &text[qualifier..];
    let first = rest.chars().next().unwrap_or_default();
    let (kind, length) = match first {
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' => (Kind::Mark, 1),
        '0'..='9' => number(rest),
        '"' => quoted(rest, '"').map_or((Kind::Stray, 1), |length| (Kind::String, length)),
        '\'' => quoted(rest, '\'').map_or((Kind::Stray, 1), |length| (Kind::Character, length)),
        _ if is_symbol(first) => (Kind::Operator, run(rest, is_symbol)),
        _ if in_name(first) => (Kind::Variable, run(rest, in_name)),
        _ => (Kind::Stray, first.len_utf8()),
    };
    let word = &text[..qualifier + length];
    let is_mark = KEYWORDS.contains(&word)
        || RESERVED.contains(&word)
        || is_curry && CURRY_KEYWORDS.contains(&word);
    (if is_mark { Kind::Mark } else { kind }, qualifier, qualifier + length)
}

fn number(text: &str) -> (Kind, usize) {
    // GHC2021 allows underscores between digits.
    let some = |from: usize, is_digit: fn(&char) -> bool| {
        let length = run(&text[from..], |c| is_digit(&c) || c == '_');
        from + text[from..from + length].trim_end_matches('_').len()
    };
    let digits = |from: usize| some(from, char::is_ascii_digit);
    if let [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', digit, ..] = text.as_bytes()
        && (digit.is_ascii_hexdigit() || *digit == b'_')
    {
        return (Kind::Integer, some(2, char::is_ascii_hexdigit));
    }
    let whole = digits(0);
    let mut end = whole;
    for marks in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+", "_e", "_e-", "_e+"]] {
        let follows = |mark: &&&str| {
            text[end..]
                .strip_prefix(**mark)
                .is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
        };
        end = marks.iter().find(follows).map_or(end, |mark| digits(end + mark.len()));
    }
    (if end == whole { Kind::Integer } else { Kind::Fraction }, end)
}

fn quoted(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1).peekable();
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' if characters.peek()?.1.is_whitespace() => {
                _ = characters.find(|&(_, c)| c == '\\')
            }
            // `\^\` is one character.
            '\\' => {
                _ = characters.next().filter(|&(_, c)| c == '^').and_then(|_| characters.next())
            }
            '\n' | '\r' => return None,
            _ if c == quote => return Some(at + 1),
            _ => {}
        }
    }
    None
}

/// The runs of some code between its blanks and comments.
pub(super) fn code_words(text: &str) -> Vec<&str> {
    let mut runs: Vec<Span> = Vec::new();
    for token in lex(text, false)
        .tokens
        .into_iter()
        .filter(|token| token.kind != Kind::End && token.span.of(text) != ">")
    {
        match runs.last_mut() {
            Some(last) if last.end() == token.span.start() => *last = last.to(token.span),
            _ => runs.push(token.span),
        }
    }
    runs.into_iter().map(|run| run.of(text)).collect()
}
