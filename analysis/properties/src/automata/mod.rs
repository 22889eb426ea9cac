//! Tree automata for left-linear rules with ground right sides.
//!
//! ```text
//! f(a) -> g    g -> c    g -> s(g)
//! f(b) -> h    h -> c    h -> s(s(h))       f(a) reaches s(c), and f(b) does not
//! ```
//!
//! Such a rule hands nothing on, so two finite facts tell all about rewriting. Of an *input*: the
//! patterns that it can come to match. Of an *output*: the parts of right sides that rewrite to it.
//! Both are computed bottom-up, and `t` reaches `u` if a rule fires at the root of `t` whose right
//! side reaches `u`, or if they have one root and their arguments do. This is a ground tree
//! transducer made deterministic, which spares the detour through the logic WSkS.

mod alphabet;
mod difference;
mod product;
mod rewriting;
mod saturation;
mod states;
mod values;

pub use alphabet::{Head, Letter};
pub use difference::{Difference, Question};
pub use rewriting::Automaton;
pub use values::Values;
