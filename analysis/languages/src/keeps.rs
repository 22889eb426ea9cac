//! Comments that say `redarg: keep NAME:INDEX`.

use crate::Span;
use crate::lines::lines;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Keep {
    pub name: Span,
    pub index: Number,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Number {
    pub span: Span,
    pub value: usize,
}

impl Number {
    /// The number of the same argument once those at some indices are gone. `None` if it is one.
    pub fn after_erasing(self, erased: &[usize]) -> Option<usize> {
        let before = erased.iter().filter(|&&index| index + 1 < self.value).count();
        erased.iter().all(|index| index + 1 != self.value).then_some(self.value - before)
    }
}

/// Each `NAME:INDEX` that follows `redarg: keep` in a comment.
pub(crate) fn keeps(text: &str, comment: Span) -> Vec<Keep> {
    let span_of = |part: &str| {
        let start = part.as_ptr() as usize - text.as_ptr() as usize;
        Span::new(start, start + part.len())
    };
    let argument = |word: &str| {
        let (name, index) = word.trim_end_matches([',', ')', '.']).rsplit_once(':')?;
        Some(Keep {
            name: span_of(name),
            index: Number { span: span_of(index), value: index.parse().ok()? },
        })
    };
    let directives = comment.of(text).split("redarg:").skip(1);
    let lists = directives.filter_map(|rest| rest.trim_start().strip_prefix("keep"));
    lists
        .flat_map(|list| lines(list).take(1).flat_map(str::split_whitespace).map_while(argument))
        .collect()
}
