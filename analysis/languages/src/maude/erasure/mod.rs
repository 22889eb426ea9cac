//! An erasure as text edits, which are given out only if the new text reads as it should.
//!
//! ```text
//! op sum_logging_ : List Nat -> Nat .        op sum_ : List -> Nat .
//! eq sum nil logging K = 0 .            =>   eq sum nil = 0 .
//! ```
//!
//! An operator with fewer arguments has another syntax, which can clash with any other. So the
//! plainest edits are tried first, then brackets where a statement reads differently, then new names.

mod calls;
mod declarations;
mod naming;
mod stand_ins;
mod verification;

use rustc_hash::FxHashSet;
use trs::{Argument, OrderedSet, Origin, Terms};

use naming::Naming;
pub(super) use naming::respell;
use stand_ins::{StandIns, stand_ins};

use crate::maude::model::Model;
use crate::splicing::Splicer;
use crate::{Edits, FileId, Model as _, Refusal, Rewriting};

/// One attempt at an erasure.
struct Draft<'a> {
    model: &'a Model,
    naming: Naming,
    removes: &'a dyn Fn(Origin) -> bool,
    stand_ins: StandIns,
    /// The passages in which the changed calls get brackets.
    bracketed: FxHashSet<usize>,
}

pub(super) fn erase<'a>(
    model: &Model,
    terms: &Terms,
    arguments: &OrderedSet<Argument>,
    rewriting: &dyn Fn(Origin) -> Option<Rewriting<'a>>,
) -> Result<Edits, Refusal> {
    let mut draft = Draft {
        model,
        naming: Naming::new(model, arguments),
        removes: &|origin| matches!(rewriting(origin), Some(Rewriting::Remove)),
        stand_ins: stand_ins(model, terms, rewriting)?,
        bracketed: FxHashSet::default(),
    };
    loop {
        let edits = model.files().iter().map(|&file| (file, draft.edit(file).finish()));
        let edits: Edits = edits.filter(|(_, edits)| !edits.is_empty()).collect();
        let Err(fault) = verification::verify(&draft, &edits) else { return Ok(edits) };
        let mut progress = false;
        fault.passages.iter().for_each(|&passage| progress |= draft.bracketed.insert(passage));
        if !progress
            && !draft.naming.rename(model, &fault.suspects)
            && !draft.naming.rename(model, &draft.naming.families())
        {
            return Err(Refusal {
                place: fault.location,
                complaint: "would read differently, however it is spelled",
            });
        }
        if !progress {
            draft.bracketed.clear();
        }
    }
}

impl<'a> Draft<'a> {
    fn edit(&self, file: FileId) -> Splicer<'a> {
        let (program, script) = (&self.model.program, self.model.script(file));
        let mut splicer = Splicer::new(&script.text, &script.lexed.comments, "()[]{},");
        for (name, keep) in script.keeps() {
            let Some(change) = self
                .naming
                .families()
                .into_iter()
                .find_map(|family| self.naming.change(family, &name))
            else {
                continue;
            };
            if let Some(number) = keep.index.after_erasing(change.erased) {
                if *change.name != *name {
                    splicer.amend_comment(
                        keep.name,
                        crate::maude::syntax::names::backquoted(change.name),
                    );
                }
                splicer.amend_comment(keep.index.span, number.to_string());
            }
        }
        for placed in program.units.iter().filter(|placed| placed.file == file) {
            self.edit_declarations(&mut splicer, placed);
        }
        for (number, passage) in
            program.passages.iter().enumerate().filter(|(_, passage)| passage.location.file == file)
        {
            match (self.removes)(Origin(number as u32)) {
                true => splicer.remove_statement(passage.location.span),
                false => self.edit_passage(&mut splicer, number, passage),
            }
        }
        splicer
    }
}
