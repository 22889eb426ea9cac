//! Goes from a name to its declarations, and from a declaration on to the first rule.
//!
//! ```text
//! OPNS   plus : Nat Nat -> Nat       <- from the call
//! RULES  plus(zero, N) -> N          <- from the declaration
//! EVAL   plus(zero, zero)
//! ```

use languages::{FileId, Location, Span};
use trs::OrderedSet;

use crate::Snapshot;
use crate::names::{Name, Role, files_with_library, occurrences};

pub struct Definition {
    /// The name or the path under the cursor.
    pub origin: Span,
    pub targets: Vec<Location>,
}

impl Snapshot {
    pub fn definition(&self, file: FileId, offset: usize) -> Option<Definition> {
        let mut origin = None;
        let mut targets = OrderedSet::default();
        for name in self.names_at(file, offset) {
            origin = origin.or(Some(name.occurrence.span));
            targets.extend(targets_of(name));
        }
        targets.retain(|target| !self.file(target.file).is_built_in());
        if let Some(origin) = origin.filter(|_| !targets.is_empty()) {
            return Some(Definition { origin, targets: targets.into_iter().collect() });
        }
        let link = self.links(file).into_iter().find(|link| link.span.touches(Span::at(offset)))?;
        let start = Location { file: link.target, span: Span::default() };
        Some(Definition { origin: link.span, targets: vec![start] })
    }
}

fn targets_of(name: Name<'_>) -> Vec<Location> {
    let Name { model, occurrence } = name;
    let with_role = |role| {
        files_with_library(model).flat_map(move |file| {
            let own = occurrences(model, file, occurrence.entity).filter(move |it| it.role == role);
            own.map(move |it| Location { file, span: it.span })
        })
    };
    if occurrence.role == Role::Declaration
        && let Some(first_rule) = with_role(Role::Definition).next()
    {
        return vec![first_rule];
    }
    let first = name.entity().declaration;
    first.into_iter().chain(with_role(Role::Declaration)).collect()
}
