//! Long work is reported.

use serde_json::{Value, json};

use crate::client::{Client, capable};

#[test]
fn an_analysis_is_reported_once_a_file_is_large_enough() {
    let mut capabilities = capable();
    capabilities["window"] = json!({ "workDoneProgress": true });
    let mut client = Client::with(capabilities, Value::Null);
    let is_reported = |doublings: u32| {
        let rules = (0..1000 << doublings).map(|n| format!("f{n}(s(x), y) -> f{n}(x, s(y))\n"));
        client.open("a.trs", &format!("(VAR x y)\n(RULES\n{})\n", String::from_iter(rules)));
        client.pull("a.trs");
        client.close("a.trs");
        client.server.inbox.iter().any(|it| it["method"] == "window/workDoneProgress/create")
    };
    assert!((0..10).any(is_reported));
    let [begin, end] = [(); 2].map(|()| client.server.next("$/progress"));
    assert_eq!(begin["value"]["title"], "Analysing");
    assert_eq!((&end["token"], &end["value"]["kind"]), (&begin["token"], &json!("end")));
}
