//! How Maude spells floats, strings and quoted identifiers.

use interpreter::{Datum, Spelling, Unsure};

use crate::maude::syntax::lexer::{self, is_special};

pub(super) const SPELLING: Spelling = Spelling { read_float, write_float, identifier };

const ESCAPES: [(u8, u8); 9] = [
    (b'a', 7),
    (b'b', 8),
    (b't', 9),
    (b'n', 10),
    (b'v', 11),
    (b'f', 12),
    (b'r', 13),
    (b'"', b'"'),
    (b'\\', b'\\'),
];

/// What the metalevel takes a quoted identifier for.
#[derive(PartialEq)]
pub(super) enum Role {
    Sort,
    Kind,
    Constant,
    Variable,
}

pub(super) fn read_float(text: &[u8]) -> Option<f64> {
    let text = str::from_utf8(text).ok()?;
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_float = digits == "Infinity" || digits.contains(['.', 'e', 'E']);
    text.parse().ok().filter(|_| is_float)
}

/// With 17 digits, less the zeros at their end.
pub(super) fn write_float(number: f64) -> String {
    let written = format!("{number:.16e}");
    let Some((digits, exponent)) = written.split_once('e') else {
        return written.replace("inf", "Infinity");
    };
    let digits = digits.trim_end_matches('0');
    let zero = if digits.ends_with('.') { "0" } else { "" };
    match exponent {
        "0" => format!("{digits}{zero}"),
        _ if exponent.starts_with('-') => format!("{digits}{zero}e{exponent}"),
        _ => format!("{digits}{zero}e+{exponent}"),
    }
}

/// The bytes of a string that is written with its quotes.
pub(super) fn read_string(token: &str) -> Vec<u8> {
    let (mut rest, mut bytes) = (&token.as_bytes()[1..token.len() - 1], Vec::new());
    while let Some((&byte, after)) = rest.split_first() {
        let octal = after.iter().take(3).take_while(|digit| (b'0'..=b'7').contains(digit));
        let (byte, length) = match (byte, after) {
            (b'\\', [b'\r', b'\n', ..]) => (None, 2),
            (b'\\', [b'\n', ..]) => (None, 1),
            (b'\\', [b'0'..=b'7', ..]) => {
                let code = octal.clone().fold(0u8, |code, digit| code << 3 | (digit - b'0'));
                (Some(code), octal.count())
            }
            (b'\\', &[letter, ..]) => {
                (Some(ESCAPES.iter().find(|it| it.0 == letter).map_or(letter, |it| it.1)), 1)
            }
            _ => (Some(byte), 0),
        };
        bytes.extend(byte);
        rest = &after[length..];
    }
    bytes
}

pub(super) fn write_string(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        match ESCAPES.iter().find(|it| it.1 == byte) {
            Some(&(letter, _)) => text.extend(['\\', letter.into()]),
            None if byte == b' ' || byte.is_ascii_graphic() => text.push(byte.into()),
            None => text += &format!("\\{byte:03o}"),
        }
    }
    text + "\""
}

/// Makes one token of a string: a backquote stands for blanks, and before each special character.
fn identifier(text: &[u8]) -> Result<Option<Vec<u8>>, Unsure> {
    let is_plain = |text: &&str| text.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic());
    let mut rest = str::from_utf8(text).ok().filter(is_plain).ok_or(Unsure)?;
    let mut name = String::new();
    while let Some(start) = rest.find(|c| c != ' ' && c != '`') {
        let (gap, word) = rest.split_at(start);
        let is_first = name.is_empty();
        if gap.contains('`') && (gap.len() > 1 || is_first && !word.starts_with(is_special)) {
            return Err(Unsure);
        }
        let is_parted = !gap.is_empty() && !is_first && !name.ends_with(is_special);
        if is_parted && (name.ends_with(['_', '"']) || word.starts_with(['_', '"'])) {
            return Err(Unsure);
        }
        name.extend((is_parted || word.starts_with(is_special)).then_some('`'));
        let length = if word.starts_with('"') { lexer::string(word) } else { Some(1) };
        let Some(length) = length else { return Ok(None) };
        name += &word[..length];
        rest = &word[length..];
    }
    if rest.contains('`') { Err(Unsure) } else { Ok(Some(name.into_bytes())) }
}

pub(super) fn role(name: &Datum) -> Option<Role> {
    let Datum::Text(name) = name else { return None };
    let name = String::from_utf8_lossy(name);
    match name.rfind(['.', ':']) {
        None => type_role(&name),
        Some(at) if at == 0 || type_role(&name[at + 1..]).is_none() => None,
        Some(at) => Some(if name[at..].starts_with('.') { Role::Constant } else { Role::Variable }),
    }
}

fn type_role(name: &str) -> Option<Role> {
    match name.strip_prefix("`[").and_then(|inner| inner.strip_suffix("`]")) {
        Some(inner) => (inner.is_empty() || count_sorts(inner).is_some()).then_some(Role::Kind),
        None => (count_sorts(name) == Some(1)).then_some(Role::Sort),
    }
}

/// How many sorts a list with commas has, if they are well-formed.
fn count_sorts(list: &str) -> Option<usize> {
    let (mut depth, mut count, mut has_name) = (0usize, 1, false);
    for c in list.chars().filter(|&c| c != '`') {
        match c {
            '[' | ']' => return None,
            '{' | ',' | '}' if !has_name => return None,
            '{' => (depth, has_name) = (depth + 1, false),
            ',' => (count, has_name) = (count + usize::from(depth == 0), false),
            '}' => depth = depth.checked_sub(1)?,
            _ => has_name = true,
        }
    }
    (has_name && depth == 0).then_some(count)
}
