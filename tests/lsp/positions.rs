//! Lines and columns as a client counts them, with no code of the server's.

use serde_json::{Value, json};

/// The offsets at which a cursor can stand, each with its position in that encoding.
pub fn all(text: &str, encoding: &str) -> Vec<(usize, (usize, usize))> {
    let (mut places, mut line, mut column) = (vec![(0, (0, 0))], 0, 0);
    for (offset, character) in text.char_indices() {
        let end = offset + character.len_utf8();
        match (character, encoding) {
            ('\r', _) if text[end..].starts_with('\n') => continue,
            ('\r' | '\n', _) => (line, column) = (line + 1, 0),
            (_, "utf-8") => column += character.len_utf8(),
            (_, "utf-16") => column += character.len_utf16(),
            _ => column += 1,
        }
        places.push((end, (line, column)));
    }
    places
}

pub fn position(text: &str, offset: usize, encoding: &str) -> Value {
    let place = all(text, encoding).into_iter().find(|(at, _)| *at >= offset);
    let (_, (line, column)) = place.expect("an offset within the text");
    json!({ "line": line, "character": column })
}

pub fn span(text: &str, range: &Value, encoding: &str) -> std::ops::Range<usize> {
    let offset = |position: &Value| {
        let mut places = all(text, encoding).into_iter();
        let place =
            places.find(|(_, (l, c))| position["line"] == *l && position["character"] == *c);
        place.expect("a position within the text").0
    };
    offset(&range["start"])..offset(&range["end"])
}

pub fn edited(text: &str, edits: &Value, encoding: &str) -> String {
    let mut edited = text.to_owned();
    for edit in edits.as_array().unwrap().iter().rev() {
        edited
            .replace_range(span(text, &edit["range"], encoding), edit["newText"].as_str().unwrap());
    }
    edited
}
