//! What comes with Maude.

/// The name under which every program includes the prelude. No `load` can spell it.
pub const PRELUDE: &str = "";

/// Our own declarations of the standard data modules, for a machine without Maude.
pub const FALLBACK_PRELUDE: &str = include_str!("library.maude");

const FILES: [&str; 14] = [
    "prelude",
    "file",
    "linear",
    "machine-int",
    "metaInterpreter",
    "model-checker",
    "prng",
    "process",
    "smt",
    "socket",
    "term-order",
    "time",
    "full-maude",
    "full-maude3",
];

const MODULES: [&str; 26] = [
    "META-TERM",
    "META-CONDITION",
    "META-STRATEGY",
    "META-MODULE",
    "META-VIEW",
    "META-LEVEL",
    "META-INTERPRETER",
    "LEXICAL",
    "LOOP-MODE",
    "LTL",
    "LTL-SIMPLIFIER",
    "SAT-SOLVER",
    "SATISFACTION",
    "MODEL-CHECKER",
    "MACHINE-INT",
    "BOOLEAN",
    "INTEGER",
    "REAL",
    "REAL-INTEGER",
    "SOCKET",
    "FILE",
    "STD-STREAM",
    "PROCESS",
    "TIME",
    "TERM-ORDER",
    "INITIAL-EQUALITY-PREDICATE",
];

/// Whether a `load` or a file name means a file of Maude's distribution.
pub fn is_standard_file(name: &str) -> bool {
    FILES.contains(&name.strip_suffix(".maude").unwrap_or(name))
}

/// A module of the distribution that `FALLBACK_PRELUDE` lacks.
pub(super) fn is_standard_module(name: &str) -> bool {
    MODULES.contains(&name)
}
