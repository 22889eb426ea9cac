//! The missing cases and the overlaps of a file, where they are wanted.
//!
//! They are looked for after a keystroke has had its answer. Until then those of the earlier text
//! stand in for them, moved along with it, so that none flickers.

use std::sync::{Arc, Weak};

use languages::{FileId, Language, Model, Span, shared_ends};
use redundancy::Cancelled;

use crate::{Diagnostic, Settings, Snapshot};

#[derive(Default)]
pub struct Lints {
    found: Vec<Diagnostic>,
    /// The text that they are about, if there are any.
    text: String,
    /// Whether missing cases and overlaps were looked for, and in which programs.
    wanted: [bool; 2],
    models: Vec<Weak<dyn Model>>,
}

/// Rewrite systems and Curry programs often fail or choose on purpose. The others promise their
/// tools one result for each call.
fn wanted(language: Language, settings: &Settings) -> [bool; 2] {
    let by_default = matches!(language, Language::Rec | Language::Maude | Language::Haskell);
    [settings.missing_cases, settings.overlaps].map(|choice| choice.unwrap_or(by_default))
}

impl Snapshot {
    fn editions(&self, file: FileId) -> impl Iterator<Item = Weak<dyn Model>> {
        self.programs_of(file).iter().map(|&number| Arc::downgrade(&self.programs[number].model))
    }

    pub fn lints(
        &self,
        file: FileId,
        settings: &Settings,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Lints, Cancelled> {
        let wanted @ [cases, overlaps] = wanted(self.file(file).language, settings);
        let mut found = if cases { self.missing_cases(file, cancelled)? } else { Vec::new() };
        found.extend(if overlaps { self.overlaps(file, cancelled)? } else { Vec::new() });
        found.sort_by_key(|diagnostic| diagnostic.span);
        let text = if found.is_empty() { "" } else { self.file(file).text() };
        Ok(Lints { found, text: text.to_owned(), wanted, models: self.editions(file).collect() })
    }
}

impl Lints {
    /// Whether looking again would find the same.
    pub fn are_current(&self, snapshot: &Snapshot, file: FileId, settings: &Settings) -> bool {
        let is_same = || {
            self.models.len() == snapshot.programs_of(file).len()
                && snapshot.editions(file).zip(&self.models).all(|(new, old)| new.ptr_eq(old))
        };
        self.wanted == wanted(snapshot.file(file).language, settings)
            && (self.wanted == [false; 2] || is_same())
    }

    /// At their places in the file as the snapshot has it.
    pub fn diagnostics(&self, snapshot: &Snapshot, file: FileId) -> Vec<Diagnostic> {
        let (old, new) = (&self.text, snapshot.file(file).text());
        let (head, tail) = shared_ends(old, new);
        // Text that is typed at either end of a span stays outside it.
        let moved = |span: Span| {
            let shift = |offset: usize, is_after| match is_after && offset >= old.len() - tail {
                true => offset + new.len() - old.len(),
                false => offset.min(new.len() - tail),
            };
            let start = shift(span.start(), true);
            Span::new(start, shift(span.end(), span.end() > head).max(start))
        };

        let is_included =
            |other| snapshot.models_of(file).any(|model| model.files().contains(&other));
        let mut diagnostics = self.found.clone();
        for Diagnostic { span, related, .. } in &mut diagnostics {
            *span = moved(*span);
            related.retain(|(place, _)| is_included(place.file));
            related
                .iter_mut()
                .filter(|it| it.0.file == file)
                .for_each(|it| it.0.span = moved(it.0.span));
        }
        diagnostics
    }
}
