//! The fingerprints of the systems that have been examined, so that none counts twice.

use std::collections::HashSet;
use std::fs::File;
use std::io::{Read, Write};

#[derive(Default)]
pub struct Ledger {
    seen: HashSet<u64>,
    /// One fingerprint a line.
    file: Option<File>,
    unsaved: String,
}

impl Ledger {
    pub fn open() -> Ledger {
        let Some(path) = std::env::var_os("REDARG_LEDGER") else { return Ledger::default() };
        let file = File::options().read(true).append(true).create(true).open(path);
        let mut file = file.expect("the ledger can be opened");
        let mut text = String::new();
        file.read_to_string(&mut text).expect("the ledger is text");
        let seen = text.lines().map(|line| line.parse().expect("a line is a number")).collect();
        Ledger { seen, file: Some(file), unsaved: String::new() }
    }

    /// Whether the system is new.
    pub fn admit(&mut self, fingerprint: u64) -> bool {
        let is_new = self.seen.insert(fingerprint);
        self.unsaved.extend(is_new.then(|| format!("{fingerprint}\n")));
        is_new
    }

    /// For when all that were admitted have been examined.
    pub fn save(&mut self) {
        let lines = std::mem::take(&mut self.unsaved);
        if let Some(file) = &mut self.file {
            file.write_all(lines.as_bytes()).expect("the ledger is writable");
        }
    }
}
