//! An erasure as text edits, given out only if each call keeps its type and the layout holds.
//!
//! ```text
//! scale :: Int -> Bool -> Int -> Int         scale :: Int -> Int -> Int
//! scale k verbose x = k * x             =>   scale k x = k * x
//! all = zipWith (scale 3)                    all = zipWith (const (scale 3))
//! ```

mod calls;
mod choices;
mod constants;
mod declarations;
pub(super) mod layout;
mod liveness;
mod rereading;
mod stand_ins;
mod typing;

use trs::OrderedMap;

pub(super) use stand_ins::Equation;

use super::extent::Extent;
use super::inference::{Place, Removal};
use super::literate::{TRACK, unlit};
use super::model::Model;
use super::syntax::{EntityId, Module, Part};
use crate::splicing::Splicer;
use crate::{Edits, Language, Refusal, Span};

/// What has been settled about an erasure.
struct Plan<'a> {
    model: &'a Model,
    removal: Removal,
    extent: Extent,
    /// The types that are to be written after some expressions, and above some functions.
    annotations: OrderedMap<Place, String>,
    signatures: OrderedMap<EntityId, String>,
}

/// Makes the edits of a plan in one module.
struct Editor<'a> {
    plan: &'a Plan<'a>,
    source: usize,
    module: &'a Module,
    splicer: Splicer<'a>,
    /// The declarations that go, and that nothing else in the layout may miss.
    removed: Vec<Span>,
    refusal: Option<Refusal>,
}

pub(super) fn erase(model: &Model, mut removal: Removal) -> Result<Edits, Refusal> {
    let extent = model.ties().extent(&model.program, &removal);
    liveness::remove_unused_variables(model, &extent, &mut removal)?;
    let mut plan = Plan {
        model,
        removal,
        extent,
        annotations: OrderedMap::default(),
        signatures: OrderedMap::default(),
    };
    let typing = plan.keep_types()?;
    plan.check_constants(&typing)?;

    let mut files = Edits::default();
    for (source, file) in model
        .program
        .sources
        .iter()
        .enumerate()
        .filter_map(|(number, source)| Some((number, source.file?)))
    {
        let module = model.program.module(source);
        // A comment that moves takes the blanks around it along, and has to take the `>` too.
        let tracked =
            (module.language == Some(Language::LiterateCurry)).then(|| unlit(&module.text).tracked);
        let splicer =
            Splicer::new(tracked.as_deref().unwrap_or(&module.text), &module.comments, "()[]{},;`");
        let mut editor =
            Editor { plan: &plan, source, module, splicer, removed: Vec::new(), refusal: None };
        editor.amend_comments();
        editor.part(Part::Group(module.top));
        let Editor { splicer, removed, refusal, .. } = editor;
        let mut edits = refusal.map_or(Ok(splicer.finish()), Err)?;
        for edit in &mut edits {
            if tracked.is_some() {
                edit.text = edit.text.replace(TRACK, ">");
            }
            // A blank before it would turn the operator of `a!i` into a bang.
            let (before, after) = module.text.split_at(edit.span.end());
            if edit.text == " " && after.starts_with('!') && !before.ends_with(char::is_whitespace)
            {
                edit.text.clear();
            }
        }
        if !edits.is_empty() {
            let refusal = |span| Refusal {
                place: model.locate(source, span),
                complaint: "could not be given a valid layout",
            };
            files.insert(file, layout::realign(module, edits, removed).map_err(refusal)?);
        }
    }
    Ok(files)
}

impl Editor<'_> {
    fn refuse(&mut self, span: Span, complaint: &'static str) {
        self.refusal
            .get_or_insert(Refusal { place: self.plan.model.locate(self.source, span), complaint });
    }
}
