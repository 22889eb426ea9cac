//! An evaluation that counts its rewrite steps, and can be called off.

use trs::{Normalizer, Only, System, TermId, Terms};

use crate::evaluation::{NEW_TERMS, NORMALIZING_STEPS, is_deterministic};
use crate::{Cancelled, Evaluation, Verdicts, evaluate};

/// The steps are those of lazy rewriting to one normal form, if it reaches one.
pub fn measure(
    system: &System,
    verdicts: &Verdicts,
    terms: &mut Terms,
    term: TermId,
    cancelled: &dyn Fn() -> bool,
) -> Result<(Evaluation, Option<usize>), Cancelled> {
    // Without rules every term is normal, so the normaliser soon returns.
    let rules = Only(system, |_| !cancelled());
    let limit = terms.count() + NEW_TERMS;
    let mut normalizer =
        Normalizer::new(system, &rules, NORMALIZING_STEPS).in_closed_world().within_terms(limit);
    let normal = normalizer.normalize(terms, term).ok();
    if cancelled() {
        return Err(Cancelled);
    }
    let symbols = system.reachable(terms.symbols([term]));
    let found = match normal {
        Some(normal) if is_deterministic(system, verdicts, terms, &symbols) => {
            let is_value = terms.symbols([normal]).iter().all(|&it| !system.is_function(it));
            let values = Vec::from_iter(is_value.then_some(normal));
            Evaluation { values, stuck: (!is_value).then_some(normal), exhaustive: true }
        }
        None if normalizer.steps_left() == 0 || terms.count() > limit => {
            Evaluation { values: Vec::new(), stuck: None, exhaustive: false }
        }
        _ => evaluate(system, verdicts, terms, term),
    };
    Ok((found, normal.map(|_| normalizer.rewrites())))
}
