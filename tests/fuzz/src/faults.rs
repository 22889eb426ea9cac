//! Catches a failed property, and looks for a smaller input that fails in the same way.

use std::panic::{catch_unwind, resume_unwind};
use std::sync::{Mutex, Once, PoisonError};

use crate::mutation::tokens;
use crate::properties::check;

#[derive(Clone, Debug)]
pub struct Fault {
    /// The same for inputs that are likely to fail for the same reason.
    pub kind: String,
    pub message: String,
}

/// The first panic of the check that is under way, on whichever thread.
static CAUGHT: Mutex<Option<Option<Fault>>> = Mutex::new(None);
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

fn record_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| match &mut *CAUGHT.lock().unwrap() {
        Some(caught) => {
            let message = panic.to_string();
            let mut lines = message.lines();
            let (place, gist) =
                (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
            // Other panics than those of the properties may quote the input.
            let gist = if place.contains("fuzz") { gist } else { "" };
            caught.get_or_insert(Fault { kind: format!("{place} {gist}"), message });
        }
        None => report(panic),
    }));
}

pub fn fault_of(input: &str) -> Option<Fault> {
    static HOOK: Once = Once::new();
    HOOK.call_once(record_panics);
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    *CAUGHT.lock().unwrap() = Some(None);
    let outcome = catch_unwind(|| check(input));
    let fault = CAUGHT.lock().unwrap().take().flatten();
    outcome.err().map(|panic| fault.unwrap_or_else(|| resume_unwind(panic)))
}

/// Leaves out lines and then tokens, while the fault stays of its kind.
pub fn shrink(input: &str, mut fault: Fault) -> (String, Fault) {
    let mut input = input.to_owned();
    let lines: fn(&str) -> Vec<&str> = |text| text.split_inclusive('\n').collect();
    for (split, lengths) in [(lines, &[8_usize, 2, 1][..]), (tokens, &[8, 3, 1]), (lines, &[1])] {
        for &length in lengths {
            let mut parts = split(&input);
            for start in (0..parts.len()).step_by(length.div_ceil(2)).rev() {
                let mut fewer = parts.clone();
                fewer.drain(start.min(parts.len())..parts.len().min(start + length));
                if let Some(same) = fault_of(&fewer.concat()).filter(|it| it.kind == fault.kind) {
                    (parts, fault) = (fewer, same);
                }
            }
            input = parts.concat();
        }
    }
    (input, fault)
}
