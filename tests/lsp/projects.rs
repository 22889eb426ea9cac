//! One small project in each language. Its open file calls `twice`, which has a comment.

use serde_json::Value;

use crate::client::Client;

pub struct Project {
    /// The open file, then those on disk.
    pub files: &'static [(&'static str, &'static str)],
    /// Starts at the name in a call of the open file, which has the argument `zero`.
    pub call: &'static str,
}

pub const WST: Project = Project {
    files: &[(
        "a.trs",
        "(VAR x)\n(RULES\n  (COMMENT Doubles.)\n  twice(x) -> pair(x, x)\n  größe𝑓 -> twice(zero)\n)\n",
    )],
    call: "twice(zero)",
};

pub const ARI: Project = Project {
    files: &[(
        "a.ari",
        "(format TRS)\r\n(fun twice 1) ; Doubles.\r\n(fun zero 0)\r\n(fun pair 2)\r\n\
         (rule (twice x) (pair x x))\r\n(rule (pair |𝑓| zero) (twice zero))\r\n",
    )],
    call: "twice zero",
};

pub const REC: Project = Project {
    files: &[
        ("a.rec", "REC-SPEC A\n#include \"lib.rec\"\nEVAL\n  twice(zero)\nEND-SPEC\n"),
        ("b.rec", "REC-SPEC B\n#include \"lib.rec\"\nEVAL\n  s(twice(zero))\nEND-SPEC\n"),
        (
            "lib.rec",
            "SORTS Nat\nCONS\n  zero : -> Nat\n  s : Nat -> Nat\nOPNS\n  \
             twice : Nat -> Nat % Doubles.\nVARS N : Nat\nRULES\n  twice(N) -> s(s(N))\n",
        ),
    ],
    call: "twice(zero)",
};

pub const ALL: [Project; 3] = [WST, ARI, REC];

impl Project {
    pub fn main(&self) -> &'static str {
        self.files[0].0
    }

    pub fn open(&self, capabilities: Value) -> Client {
        let mut client = Client::with(capabilities, Value::Null);
        self.files.iter().for_each(|(path, text)| client.write(path, Some(text)));
        client.open(self.main(), self.files[0].1);
        client
    }

    /// Each `PATH:LINE:twice`, by path.
    pub fn occurrences(&self) -> Vec<String> {
        let mut all = Vec::new();
        for (path, text) in self.files {
            for (index, line) in text.lines().enumerate() {
                all.extend(line.matches("twice").map(|it| format!("{path}:{}:{it}", index + 1)));
            }
        }
        all.sort();
        all
    }
}
