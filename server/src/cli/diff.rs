//! A unified diff that `patch -p0` and `git apply` take.
//!
//! Both compare bytes and end a line at LF alone, whatever the file's encoding and line ends.

use std::ops::Range;
use std::path::Path;

use imara_diff::{Algorithm, Diff, InternedInput, Token};

use super::terminal::is_active;
use crate::disk;

/// In lines.
const CONTEXT: u32 = 3;

/// The path is canonical, as neither tool follows a link.
pub fn unified(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let name = name(path);
    let mut output = format!("--- {name}\n+++ {name}\n").into_bytes();
    let input = InternedInput::new(old, new);
    let changes = Vec::from_iter(Diff::compute(Algorithm::Myers, &input).hunks());
    let print = |output: &mut Vec<u8>, sign: u8, lines: &[Token], range: Range<u32>| {
        for &line in &lines[range.start as usize..range.end as usize] {
            let line = input.interner[line];
            output.push(sign);
            output.extend(line);
            if !line.ends_with(b"\n") {
                output.extend(b"\n\\ No newline at end of file\n");
            }
        }
    };
    for hunk in changes.chunk_by(|a, b| b.before.start - a.before.end <= 2 * CONTEXT) {
        let (first, last) = (&hunk[0], &hunk[hunk.len() - 1]);
        let above = CONTEXT.min(first.before.start);
        let below = CONTEXT.min(input.before.len() as u32 - last.before.end);
        let before = first.before.start - above..last.before.end + below;
        let after = first.after.start - above..last.after.end + below;
        output.extend(format!("@@ -{} +{} @@\n", lines(&before), lines(&after)).bytes());
        let mut printed = before.start;
        for change in hunk {
            print(&mut output, b' ', &input.before, printed..change.before.start);
            print(&mut output, b'-', &input.before, change.before.clone());
            print(&mut output, b'+', &input.after, change.after.clone());
            printed = change.before.end;
        }
        print(&mut output, b' ', &input.before, printed..before.end);
    }
    output
}

fn lines(range: &Range<u32>) -> String {
    format!("{},{}", range.start + u32::from(!range.is_empty()), range.len())
}

/// It starts with `./`, as `git apply` drops the first part. An odd one is quoted as in C.
fn name(path: &Path) -> String {
    let parts = disk::relative(path).map(|path| path.iter().map(|part| part.as_encoded_bytes()));
    let bytes = match parts {
        Some(parts) => Vec::from_iter([&b"."[..]].into_iter().chain(parts)).join(&b'/'),
        None => path.as_os_str().as_encoded_bytes().to_vec(),
    };
    let is_odd = |c: char| c.is_whitespace() || is_active(c) || matches!(c, '"' | '\\');
    let quoted = |&byte: &u8| match char::from(byte) {
        c if c == ' ' || c.is_ascii() && !is_odd(c) => c.to_string(),
        _ => format!("\\{byte:03o}"),
    };
    match str::from_utf8(&bytes) {
        Ok(name) if !name.contains(is_odd) => name.to_owned(),
        _ => format!("\"{}\"", String::from_iter(bytes.iter().map(quoted))),
    }
}
