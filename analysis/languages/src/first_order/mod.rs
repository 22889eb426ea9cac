//! WST, ARI and REC, which are three spellings of first-order rewriting.
//!
//! Each has a folder with its grammar, and they share one syntax tree and all that follows it. A
//! file is a row of items that tile its text, and an edit parses and lowers only those it touches.

mod ari;
mod arities;
mod authoring;
mod cursor;
mod declarations;
mod edits;
mod includes;
mod lowering;
mod model;
mod names;
mod nodes;
mod outline;
mod parse;
mod placed;
mod prefix_notation;
mod printing;
mod rec;
mod statements;
mod syntax;
mod term_reader;
mod wst;

pub(crate) use lowering::Lowering;
pub(crate) use parse::Items;

use crate::Language;

fn grammar(language: Language) -> &'static cursor::Grammar {
    match language {
        Language::Ari => &ari::GRAMMAR,
        Language::Rec => &rec::GRAMMAR,
        _ => &wst::GRAMMAR,
    }
}
