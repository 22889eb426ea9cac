//! Tells the kind of each name, which no grammar can where all names look alike.
//!
//! ```text
//! plus(zero, n) -> n       function, constructor, variable, variable
//! ```

use languages::outline::Occurrence;
use languages::{Location, Span};

use crate::Snapshot;
use crate::names::{Kind, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SemanticToken {
    /// Within one line.
    pub span: Span,
    pub kind: Kind,
    pub role: Role,
    pub built_in: bool,
}

impl Snapshot {
    /// Those that touch a range, in the order written.
    pub fn semantic_tokens(&self, Location { file, span }: Location) -> Vec<SemanticToken> {
        let Some(model) = self.models_of(file).next() else { return Vec::new() };
        let (index, text) = (model.index(), self.file(file).text());
        let token = |&Occurrence { span, entity, role }: &Occurrence| {
            let entity = index.entity(entity);
            // The declaration of a mixfix name may be spread over lines.
            let length = span.of(text).find(['\n', '\r']).unwrap_or(span.range().len());
            let span = Span::new(span.start(), span.start() + length);
            SemanticToken { span, kind: entity.kind, role, built_in: entity.built_in }
        };
        let all = index.occurrences(file);
        let from = &all[all.partition_point(|it| it.span.end() < span.start())..];
        from.iter().take_while(|it| it.span.start() <= span.end()).map(token).collect()
    }
}
