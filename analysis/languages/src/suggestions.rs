//! "Did you mean", for a name that is not declared.

use crate::text::excerpt;

/// The candidate that `written` is most likely a slip for.
pub(crate) fn closest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST: usize = 64;
    const MOST_CANDIDATES: usize = 2_000;
    let tolerance = written.len().div_ceil(4);
    let alike =
        |name: &&str| written.len() <= LONGEST && name.len().abs_diff(written.len()) <= tolerance;
    let distance =
        |name: &'a str| (strsim::osa_distance(&written.to_lowercase(), &name.to_lowercase()), name);
    let distances = candidates.into_iter().take(MOST_CANDIDATES).filter(alike).map(distance);
    let (distance, name) = distances.min_by_key(|(distance, _)| *distance)?;
    (distance <= tolerance && distance < written.len()).then_some(name)
}

pub(crate) fn suggestion(meant: Option<&str>) -> String {
    meant.map(|meant| format!("; did you mean {}?", excerpt(meant))).unwrap_or_default()
}
