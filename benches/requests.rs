//! Hover, inlay hints and completion while a long proof runs.

use std::path::Path;
use std::time::Duration;

use serde_json::json;

use crate::editor::{Editor, range};
use crate::samples::{Samples, show, time};
use crate::{heading, met, write};

const THEOREMS: usize = 60;
const REQUESTS: usize = 300;
const METHODS: [&str; 3] = ["hover", "inlayHint", "completion"];

/// Each theorem is true, and beyond the prover, which spends all its steps on it.
fn program() -> String {
    let mut text = "(VAR x y)\n(RULES
  plus(z, y) -> y
  plus(s(x), y) -> s(plus(x, y))
  times(z, y) -> z
  times(s(x), y) -> plus(y, times(x, y))
  even(z) -> true
  even(s(z)) -> false
  even(s(s(x))) -> even(x)
  first(x, y) -> x
"
    .to_owned();
    text.extend((0..THEOREMS).map(|n| format!("  goal{n}(x) -> even(times(x, s(x)))\n")));
    text + ")\n"
}

pub fn run(folder: &Path) {
    let mut editor = Editor::open(&write(folder, "theorems.trs", &program()));
    let rules = editor.rules.clone();
    let (mut times, mut last) = (METHODS.map(|_| Vec::new()), "y".to_owned());
    while times[0].len() < REQUESTS {
        // Every theorem rests on the first rule.
        let next = format!("first({last}, z)");
        editor.replace(&rules[0], &last, &next);
        last = next;
        let end = editor.ask_for_the_end();
        while times[0].len() < REQUESTS {
            let rule = &rules[times[0].len() % rules.len()];
            let column = rule.columns[0] + rule.sides[0].find('(').expect("it is a call") + 1;
            let mut screen = range(0, 0, 0);
            screen["end"]["line"] = 60.into();
            let params =
                json!({ "position": range(rule.line, column, 0)["start"], "range": screen });
            let round = METHODS.map(|method| {
                std::thread::sleep(Duration::from_millis(2));
                time(|| {
                    let request = editor.ask(&format!("textDocument/{method}"), params.clone());
                    assert!(!editor.server.response(request).expect("it is answered").is_null());
                })
            });
            if editor.server.inbox.iter().any(|it| it["id"] == end && it["method"].is_null()) {
                break;
            }
            times.iter_mut().zip(round).for_each(|(times, time)| times.push(time));
        }
        assert!(!times[0].is_empty(), "the proofs end too soon to ask anything meanwhile");
    }
    heading(&["Request", "Median", "99th percentile", "Target", "Met"]);
    for (method, times) in METHODS.iter().zip(times.map(Samples::from_iter)) {
        let (median, slow) = (times.median(), times.percentile(99));
        println!(
            "| `{method}` | {} | {} | 16 ms | {} |",
            show(median),
            show(slow),
            met(slow <= 16.0)
        );
    }
}
