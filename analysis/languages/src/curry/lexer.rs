//! The tokens of Curry and Haskell, each with the column that layout goes by.

use crate::Span;
use crate::text::{is_blank, run};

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
    pub comments: Vec<Span>,
    pub errors: Vec<(Span, String)>,
}

const KEYWORDS: [&str; 22] = [
    "case", "class", "data", "default", "deriving", "do", "else", "if", "import", "in", "infix",
    "infixl", "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_",
];
const CURRY_KEYWORDS: [&str; 3] = ["external", "fcase", "free"];
const RESERVED: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];

pub(super) fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c) || !c.is_ascii() && !c.is_alphanumeric() && !is_blank(c)
}

#[inline]
pub(super) fn in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// The text with blanks for all but its code, which is on the lines that start with `>`.
/// Gives the other lines too.
pub(super) fn unlit(text: &str) -> (String, Vec<Span>) {
    let (mut code, mut prose) = (String::with_capacity(text.len()), Vec::new());
    for line in text.split_inclusive(['\n', '\r']) {
        let content = line.trim_end_matches(['\n', '\r']);
        match line.strip_prefix('>') {
            Some(rest) => code.extend([" ", rest]),
            None => {
                prose.extend(
                    (!content.trim().is_empty())
                        .then(|| Span::new(code.len(), code.len() + content.len())),
                );
                code.extend([&" ".repeat(content.len()), &line[content.len()..]]);
            }
        }
    }
    (code, prose)
}

/// The column that follows some text of a line, which starts at a column.
pub(super) fn advance(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, c| match c {
        '\n' | '\r' => 1,
        '\t' => (column - 1) / 8 * 8 + 9,
        '\u{feff}' => column,
        _ => column + 1,
    })
}

pub(super) fn lex(text: &str, is_curry: bool) -> Lexed {
    let mut lexed = Lexed::default();
    let (mut at, mut counted, mut column) = (0, 0, 1);
    loop {
        let rest = text[at..].trim_start_matches(is_blank);
        at = text.len() - rest.len();
        // The lines of the preprocessor count as comments, and both of its branches as code.
        let is_directive = rest.starts_with('#') && (at == 0 || text[..at].ends_with(['\n', '\r']));
        if let Some(length) = comment(rest, is_directive, is_curry) {
            let unclosed = || (Span::new(at, at + 2), "this comment is never closed".to_owned());
            lexed.errors.extend(length.is_none().then(unclosed));
            lexed.comments.push(Span::new(at, at + length.unwrap_or(rest.len())));
            at += length.unwrap_or(rest.len());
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

/// The length of the comment that the text starts with, or `Some(None)` if that has no end.
fn comment(text: &str, is_directive: bool, is_curry: bool) -> Option<Option<usize>> {
    if text.starts_with("--") && (is_curry || !text.trim_start_matches('-').starts_with(is_symbol))
        || is_directive
    {
        return Some(Some(text.find(['\n', '\r']).unwrap_or(text.len())));
    }
    text.strip_prefix("{-")?;
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        depth += isize::from(pair == b"{-") - isize::from(pair == b"-}");
        at += if matches!(pair, b"{-" | b"-}") { 2 } else { 1 };
        if depth == 0 {
            return Some(Some(at));
        }
    }
    Some(None)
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
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    if let [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', digit, ..] = text.as_bytes()
        && digit.is_ascii_hexdigit()
    {
        return (Kind::Integer, 2 + run(&text[2..], |c| c.is_ascii_hexdigit()));
    }
    let whole = digits(0);
    let mut end = whole;
    for marks in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
        let follows = |mark: &&&str| {
            text[end..].starts_with(**mark) && digits(end + mark.len()) > end + mark.len()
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
            '\\' => _ = characters.next(),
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
