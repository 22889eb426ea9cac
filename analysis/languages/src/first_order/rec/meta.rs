//! A `META` block is a script that prints further terms. It is never run, so each operator that it
//! names is left as it is.

use crate::Span;
use crate::first_order::cursor::{Cursor, Failure, Kind};
use crate::first_order::syntax::Statement;

pub(super) fn block(cursor: &mut Cursor<'_>) {
    let first = cursor.next;
    while !cursor.take_word("END-META") {
        if cursor.at(Kind::End) {
            cursor.report(Failure::Message(first.span, "this has no `END-META`".to_owned()));
            break;
        }
        cursor.take();
    }
    let mut names = cursor.names_since(first);
    names.extend(words(cursor.text, Span::new(first.span.start(), cursor.position())));
    cursor.push(first.span, Statement::Unmodelled { names });
}

/// REC's own tokens miss the names in a script: they take a string's quote for a prime, its `%`
/// for a comment, and the letter of an escape for the start of a name.
fn words(text: &str, script: Span) -> Vec<Span> {
    let mut words = Vec::new();
    let mut start = script.start();
    let separates = |c: char| !(c.is_alphanumeric() || matches!(c, '_' | '\'' | '-'));
    for piece in script.of(text).split_inclusive(separates) {
        let word = piece.trim_end_matches(separates);
        if let Some(letter) = word.chars().next() {
            let end = start + word.len();
            words.push(Span::new(start, end));
            if text[..start].ends_with(['\\', '%']) && word.len() > letter.len_utf8() {
                words.push(Span::new(start + letter.len_utf8(), end));
            }
        }
        start += piece.len();
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Language, Parse};

    #[test]
    fn the_names_in_the_strings_of_a_script_are_mentioned() {
        let text = "META\n  printf \"first(%d, second(z))\\nthird(z)\", i\nEND-META\n";
        let parse = Parse::new(Language::Rec, text.into(), None);
        let Some(Statement::Unmodelled { names }) = parse.items().unwrap().statements().next()
        else {
            panic!("the block is not opaque");
        };
        for function in ["first", "second", "third"] {
            assert!(names.iter().any(|name| name.of(text) == function), "{function} is missed");
        }
    }
}
