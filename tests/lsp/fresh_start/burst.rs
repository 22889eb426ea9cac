//! A thousand edits that wait for nothing, with requests and cancellations among them.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::{answers, typing};
use crate::client::Client;
use crate::codes::{CANCELLED, CONTENT_MODIFIED};

const EDITS: usize = 1_000;
const METHODS: [&str; 5] = ["diagnostic", "hover", "completion", "documentSymbol", "definition"];

#[test]
fn each_request_gets_one_answer_and_the_end_is_that_of_a_fresh_start() {
    let (original, mut random) = (include_str!("unsorted.trs"), ChaCha8Rng::seed_from_u64(0));
    let capabilities =
        json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let (mut client, mut asked) = (Client::with(capabilities.clone(), Value::Null), Vec::new());
    client.open("a.trs", original);
    for _ in 0..EDITS {
        let (span, new) = typing::edit(&mut random, &client.text("a.trs"), original);
        client.change("a.trs", &[(span.clone(), &new)]);
        let method = format!("textDocument/{}", METHODS.choose(&mut random).unwrap());
        asked.push(client.server.ask(&method, client.cursor("a.trs", span.start)));
        if random.random() {
            let id = asked[asked.len().saturating_sub(random.random_range(1..4))];
            client.server.notify("$/cancelRequest", json!({ "id": id }));
        }
    }
    for id in asked {
        assert!(matches!(client.server.response(id), Ok(_) | Err(CANCELLED | CONTENT_MODIFIED)));
    }
    let said = answers(&mut client, "a.trs");
    assert_eq!(said, answers(&mut client.restarted(capabilities, Value::Null), "a.trs"));
    assert_ne!(said[0], json!([]));
    client.server.hang_up();
    client.server.exit_code();
    assert!(client.server.inbox.iter().all(|it| it["method"].is_string()), "a second answer");
}
