//! After any sequence of edits, the server says what a freshly started one says.
//!
//! `REDARG_SEEDS=500 cargo test --test lsp fresh_start` searches further.

mod burst;
mod typing;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::client::Client;

const SEEDS: u64 = 6;
const STEPS: usize = 24;

/// Each file with its first text.
type Project = &'static [(&'static str, &'static str)];

#[test]
fn wst() {
    check(&[("a.trs", include_str!("unsorted.trs")), ("b.trs", include_str!("sorted.trs"))]);
}

#[test]
fn ari() {
    check(&[("a.ari", include_str!("frozen.ari")), ("b.ari", include_str!("sorted.ari"))]);
}

#[test]
fn rec_with_includes() {
    check(&[
        ("REC/a.rec", include_str!("lists.rec")),
        ("REC/b.rec", include_str!("doubles.rec")),
        ("REC/steps.rec", include_str!("steps.rec")),
        ("REC-LIB/numbers.rec", include_str!("numbers.rec")),
    ]);
}

#[test]
fn maude_with_loads() {
    check(&[
        ("parcels.maude", include_str!("parcels.maude")),
        ("numbers.maude", include_str!("numbers.maude")),
        ("library/stacks.maude", include_str!("stacks.maude")),
    ]);
}

#[test]
fn curry_with_imports() {
    check(&[
        ("Orders.curry", include_str!("Orders.curry")),
        ("Numbers.curry", include_str!("Numbers.curry")),
    ]);
}

fn check(project: Project) {
    let seeds = std::env::var("REDARG_SEEDS").map_or(SEEDS, |seeds| seeds.parse().unwrap());
    let mut fixes = 0;
    for seed in 0..seeds {
        let mut run = Run::new(project, seed);
        for step in 0..STEPS {
            run.step();
            // The steps between two comparisons overtake analyses that are under way.
            if run.random.random_bool(0.4) {
                fixes += run.compare(&format!("seed {seed}, step {step}"));
            }
        }
    }
    assert!(fixes > 0, "the edits left nothing to compare");
}

struct Run {
    project: Project,
    random: ChaCha8Rng,
    client: Client,
    capabilities: Value,
    settings: Value,
}

impl Run {
    fn new(project: Project, seed: u64) -> Run {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let encoding = ["utf-8", "utf-16"].choose(&mut random);
        let capabilities = json!({
            "general": { "positionEncodings": [encoding] },
            "workspace": {
                "workspaceEdit": { "documentChanges": true },
                "didChangeWatchedFiles": { "dynamicRegistration": true },
            },
            "textDocument": { "codeAction": { "disabledSupport": true } },
        });
        let mut client = Client::with(capabilities.clone(), Value::Null);
        project.iter().for_each(|(path, text)| client.write(path, Some(text)));
        client.open(project[0].0, project[0].1);
        Run { project, random, client, capabilities, settings: Value::Null }
    }

    fn step(&mut self) {
        let Run { project, random, client, .. } = self;
        let &(path, original) = project.choose(random).unwrap();
        let Some(text) = client.buffers.get(path).map(|buffer| buffer.text.clone()) else {
            return match random.random_range(0..8) {
                0 => client.write_and_report(path, None),
                1 => client.write_and_report(path, Some(original)),
                _ => client.open(path, original),
            };
        };
        match random.random_range(0..20) {
            0 => client.close(path),
            1 => client.write_and_report(path, Some(&text)),
            2 => {
                let assume = ["confluence", "termination"].into_iter().filter(|_| random.random());
                self.settings = json!({ "assume": Vec::from_iter(assume) });
                client.configure(self.settings.clone());
            }
            3 => {
                if let Some(fix) = client.actions(path, 0..text.len(), None).choose(random)
                    && fix["disabled"].is_null()
                {
                    client.apply(fix);
                }
            }
            4..=6 => client.replace_all(path, original),
            _ => {
                let (span, new) = typing::edit(random, &text, original);
                client.change(path, &[(span, &new)]);
            }
        }
    }

    /// Gives the number of fixes that it compared.
    fn compare(&mut self, when: &str) -> usize {
        let mut fresh = self.client.restarted(self.capabilities.clone(), self.settings.clone());
        let buffers = self.client.buffers.clone();
        let texts = buffers.iter().map(|(path, buffer)| format!("//- {path}\n{}", buffer.text));
        let texts = String::from_iter(texts);
        let mut fixes = 0;
        for path in buffers.keys() {
            let [said, expected] = [&mut self.client, &mut fresh].map(|c| answers(c, path));
            for (said, expected) in said.iter().zip(&expected) {
                assert_eq!(said, expected, "{when}, in {path} of\n{texts}");
            }
            fixes += said[2].as_array().unwrap().len();
        }
        fixes
    }
}

/// Diagnostics, hints, fixes, then the hover before some commas and closing brackets.
fn answers(client: &mut Client, path: &str) -> Vec<Value> {
    let text = client.text(path);
    // For a client that cannot resolve fixes, this waits for the slow proofs and the lints.
    let mut fixes = client.actions(path, 0..text.len(), None);
    // It counts the messages that the server has had.
    fixes.iter_mut().for_each(|fix| fix["data"] = Value::Null);
    let mut answers =
        vec![client.pull(path).into(), client.hints(path, 0..text.len()).into(), fixes.into()];
    let places = text.match_indices([',', ')']).skip(text.len() % 4).step_by(4);
    answers.extend(places.map(|(offset, _)| client.hover(path, offset)));
    answers
}
