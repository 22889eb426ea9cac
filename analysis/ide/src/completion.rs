//! Offers the names that are in scope, those of the right sort first.
//!
//! ```text
//! length(cons(N, L)) -> s(l|     length : List -> Nat, but not `less : Nat Nat -> Bool`
//! ```

use languages::outline::{Candidate, Fit};
use languages::{FileId, Span};

use crate::Snapshot;
use crate::names::{Description, Kind, occurrences};

/// A generated system has thousands of names, and each that is offered is described.
const MOST_COMPLETIONS: usize = 200;

#[derive(Debug, Default)]
pub struct Completions {
    /// What has been typed of the name, which each of them replaces.
    pub span: Span,
    /// The best comes first.
    pub items: Vec<Completion>,
    /// If not, there are more, which a longer start of the name will bring up.
    pub is_complete: bool,
}

#[derive(Debug)]
pub struct Completion {
    pub text: String,
    /// `None` for a keyword.
    pub kind: Option<Kind>,
    pub description: Description,
}

/// How well a name goes with what has been typed. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Start,
    StartInOtherCase,
    /// The letters occur in this order.
    Scattered,
}

fn likeness(name: &str, typed: &str) -> Option<Likeness> {
    let letters = |text| str::chars(text).flat_map(char::to_lowercase);
    let mut rest = letters(name);
    if !letters(typed).all(|letter| rest.any(|it| it == letter)) {
        None
    } else if name.starts_with(typed) {
        Some(Likeness::Start)
    } else if letters(typed).zip(letters(name)).all(|(a, b)| a == b) {
        Some(Likeness::StartInOtherCase)
    } else {
        Some(Likeness::Scattered)
    }
}

impl Snapshot {
    pub fn completions(&self, file: FileId, offset: usize) -> Completions {
        let offset = self.caret(file, offset);
        let Some(model) = self.models_of(file).next() else {
            return Completions { span: Span::at(offset), items: Vec::new(), is_complete: true };
        };
        let (index, span) = (model.index(), model.word_before(file, offset));
        let (typed, scope) = (span.of(self.file(file).text()), model.scope_at(file, span.start()));
        // Where a name needs no declaration, the very word that is being typed makes one.
        let own = index.occurrence_at(file, span.start()).filter(|it| {
            let declaration = index.entity(it.entity).declaration;
            it.span.start() == span.start()
                && declaration.is_some_and(|place| place.file == file && place.span == it.span)
                && occurrences(model, file, it.entity).nth(1).is_none()
        });

        let ranked = |candidate: Candidate| {
            let entity = index.entity(candidate.entity);
            let likeness = likeness(&candidate.text, typed).or(likeness(&entity.name, typed))?;
            let nearness = (entity.built_in, !entity.local, entity.kind != Kind::Variable);
            let rank = (likeness == Likeness::Scattered, candidate.fit, likeness, nearness);
            Some((rank, candidate.text, Some(candidate.entity)))
        };
        let keyword = |&word: &&str| {
            let likeness = likeness(word, typed).filter(|&it| it != Likeness::Scattered)?;
            Some(((false, Fit::Unknown, likeness, (true, true, true)), word.to_owned(), None))
        };
        let is_other = |it: &Candidate| own.is_none_or(|own| own.entity != it.entity);
        let names = scope.candidates.into_iter().filter(is_other).filter_map(ranked);
        let mut all = Vec::from_iter(names.chain(scope.keywords.iter().filter_map(keyword)));
        let is_complete = all.len() <= MOST_COMPLETIONS;
        all.sort_unstable();
        all.truncate(MOST_COMPLETIONS);

        let items = all.into_iter().map(|(_, text, entity)| Completion {
            text,
            kind: entity.map(|entity| index.entity(entity).kind),
            description: entity.map(|entity| model.describe(entity)).unwrap_or_default(),
        });
        Completions { span, items: items.collect(), is_complete }
    }
}
