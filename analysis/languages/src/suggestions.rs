//! "Did you mean", for a name that is not declared.

use crate::messages::excerpt;

/// Each takes a search through the names, so later errors go without.
pub(crate) const MOST_SUGGESTIONS: usize = 100;

/// The candidate that `written` is most likely a slip for.
pub(crate) fn closest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST: usize = 64;
    const MOST_CANDIDATES: usize = 2_000;
    if written.is_empty() || written.len() > LONGEST {
        return None;
    }
    let tolerance = written.len().div_ceil(4);
    let (lowercase, own) = (written.to_lowercase(), characters(written));
    let (mut best, mut to_beat) = (None, written.len().min(tolerance + 1));
    for name in candidates.into_iter().take(MOST_CANDIDATES) {
        if name.len().abs_diff(written.len()) > tolerance {
            continue;
        }
        // Each character that only one of them has takes an edit, which rules out most names.
        let other = characters(name);
        if (own & !other).count_ones().max((other & !own).count_ones()) < to_beat as u32 {
            let distance = strsim::osa_distance(&lowercase, &name.to_lowercase());
            if distance < to_beat {
                (best, to_beat) = (Some(name), distance);
            }
        }
    }
    best
}

/// The set of its ASCII characters, in lower case.
fn characters(name: &str) -> u128 {
    name.bytes().filter(u8::is_ascii).fold(0, |set, byte| set | 1 << byte.to_ascii_lowercase())
}

pub(crate) fn suggestion(meant: Option<&str>) -> String {
    meant.map(|meant| format!("; did you mean {}?", excerpt(meant))).unwrap_or_default()
}
