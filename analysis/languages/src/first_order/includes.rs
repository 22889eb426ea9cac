//! The items of a program in reading order, with each included file in its place.

use std::sync::Arc;

use trs::OrderedMap;

use crate::first_order::syntax::{Item, Section, Statement};
use crate::messages::excerpt;
use crate::{Error, FileId, Language, Location, Parse, Sources, Span};

#[derive(Clone)]
pub(crate) struct Placement {
    pub file: FileId,
    pub start: usize,
    pub item: Arc<Item>,
    /// The last section heading before the item.
    pub section: Option<Section>,
}

#[derive(Clone, Default)]
pub(crate) struct Layout {
    pub files: OrderedMap<FileId, Arc<Parse>>,
    /// For each file but the first, the include in the first file that leads to it.
    pub entrances: OrderedMap<FileId, Location>,
    /// Each include that was found, with the file that it means.
    pub links: Vec<(Location, FileId)>,
    pub items: Vec<Placement>,
    /// What makes the whole program unreadable. A file that is missing could hold any rule.
    pub fatal: Vec<Error>,
}

/// A file counts once, however often it is included.
pub(crate) fn lay_out(root: FileId, parse: Arc<Parse>, sources: &mut dyn Sources) -> Layout {
    let mut layout = Layout::default();
    let is_rec = parse.language() == Language::Rec;
    layout.files.insert(root, parse);
    let mut section = None;
    // Each file being read, with its next item.
    let mut stack = vec![(root, 0)];
    while let Some((file, index)) = stack.pop() {
        let next = layout.files[&file].items().and_then(|items| items.0.get(index));
        let Some((start, item)) = next.cloned() else { continue };
        stack.push((file, index + 1));
        let (waiting, opened_in) = (stack.len(), section);
        for (span, statement) in &item.statements {
            let location = Location { file, span: span.shifted(start) };
            let mut fail = |message| layout.fatal.push(Error { location, message });
            match statement {
                Statement::Section(heading) => section = Some(*heading),
                Statement::Refused => {
                    item.errors.iter().for_each(|(_, message)| fail(message.clone()))
                }
                Statement::Unmodelled { .. } if is_rec && section != Some(Section::Eval) => {
                    let location = Location {
                        file,
                        span: Span::new(0, "META".len()).shifted(location.span.start()),
                    };
                    let message =
                        "a `META` script is not run, and outside `EVAL` it could print any rule";
                    layout.fatal.push(Error { location, message: message.to_owned() });
                }
                Statement::Include { path } => match sources.include(file, path) {
                    Err(why) => fail(format!("cannot include {}: {why}", excerpt(path))),
                    Ok((_, parse)) if parse.language() != Language::Rec => {
                        fail(format!("cannot include {}: it is in another language", excerpt(path)))
                    }
                    Ok((other, _))
                        if layout.files.contains_key(&other)
                            && stack.iter().any(|&(open, next)| open == other && next > 0) =>
                    {
                        fail(format!("{} includes itself", excerpt(path)));
                    }
                    Ok((other, _)) if layout.files.contains_key(&other) => {
                        layout.links.push((location, other))
                    }
                    Ok((other, parse)) => {
                        layout.links.push((location, other));
                        layout.files.insert(other, parse);
                        let entrance = layout.entrances.get(&file).copied().unwrap_or(location);
                        layout.entrances.insert(other, entrance);
                        stack.insert(waiting, (other, 0));
                    }
                },
                _ => {}
            }
        }
        layout.items.push(Placement { file, start, item, section: opened_in });
    }
    layout
}
