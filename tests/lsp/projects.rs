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

pub const MAUDE: Project = Project {
    files: &[
        ("a.maude", "load lib\nred twice(zero) .\n"),
        ("b.maude", "load lib\nred next(twice(zero)) .\n"),
        (
            "lib.maude",
            "fmod LIB is\n  sort Num .\n  op zero : -> Num [ctor] .\n  \
             op next : Num -> Num [ctor] .\n  *** Doubles.\n  op twice : Num -> Num .\n  \
             eq twice(N:Num) = next(next(N:Num)) .\nendfm\n",
        ),
    ],
    call: "twice(zero)",
};

const MODULE: &str = "module Lib where\n\ndata Peano = Zero | Next Peano\n\n\
                      -- Doubles.\ntwice :: Peano -> Peano\ntwice n = Next (Next n)\n";

pub const CURRY: Project = Project {
    files: &[
        ("A.curry", "import Lib\n\nmain = twice Zero\n"),
        ("B.curry", "import Lib (twice)\n\nfour n = twice (twice n)\n"),
        ("Lib.curry", MODULE),
    ],
    call: "twice Zero",
};

pub const HASKELL: Project = Project {
    files: &[
        ("A.hs", "module A where\nimport Lib\n\ntwo = twice Zero\n"),
        ("B.hs", "module B where\nimport qualified Lib as L\n\nfour = L.twice . L.twice\n"),
        ("Lib.hs", MODULE),
    ],
    call: "twice Zero",
};

pub const ALL: [Project; 6] = [WST, ARI, REC, MAUDE, CURRY, HASKELL];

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
