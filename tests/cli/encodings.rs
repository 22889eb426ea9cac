//! However a file is spelled, it has the same findings and is written back the same way.

use std::fs;

use crate::folder::Folder;
use crate::programs::APPLAST;

fn check(encode: impl Fn(&str) -> Vec<u8>) {
    let text = APPLAST.replace("lastnew", "dernière");
    let folder = Folder::with(&[("a.trs", &text)]);
    let (reports, erased) = (folder.reports("a.trs", 1), folder.stdout("erase a.trs", 0));
    assert_ne!(erased, text);

    folder.write("a.trs", encode(&text));
    assert_eq!(folder.reports("a.trs", 1), reports);
    assert_eq!(folder.run("erase a.trs").stdout, encode(&erased));
    folder.stdout("erase --write a.trs", 0);
    assert_eq!(fs::read(folder.path("a.trs")).unwrap(), encode(&erased));
}

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn line_ends() {
    for end in ["\r\n", "\r"] {
        check(|text| text.replace('\n', end).into());
    }
}

#[test]
fn no_final_line_end() {
    check(|text| text.trim_end().into());
}

#[test]
fn utf_8_with_a_byte_order_mark() {
    check(|text| format!("\u{feff}{text}").into());
}

#[test]
fn utf_16() {
    for mark in ["", "\u{feff}"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            check(|text| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect());
        }
    }
}

#[test]
fn a_legacy_code_page() {
    check(latin_1);
}

/// `patch` compares bytes.
#[test]
fn a_diff_has_the_bytes_of_the_file() {
    let diff = |contents: &[u8]| {
        let folder = Folder::with(&[]);
        folder.write("a.trs", contents);
        folder.run("erase --diff a.trs").stdout
    };
    let header = "--- a.trs\n+++ a.trs\n@@ -1 +1 @@\n";
    let [old, new] = ["(VAR x) (RULES é(x) -> a)\r\n", "(VAR x) (RULES é -> a)\r\n"];
    assert_eq!(diff(&latin_1(old)), latin_1(&format!("{header}-{old}+{new}")));
    let [old, new] = [old, new].map(|line| format!("\u{feff}{line}"));
    assert_eq!(diff(old.as_bytes()), format!("{header}-{old}+{new}").as_bytes());
}
