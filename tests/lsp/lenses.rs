//! The lens that runs a term.

use serde_json::{Value, json};

use crate::client::{Client, capable, list};
use crate::codes::{CANCELLED, INVALID_PARAMS};
use crate::programs::{FRAGMENT, INCLUDER};

/// Counts upwards until its steps run out.
const ENDLESS: &str = "data Nat = Z | S Nat\nup n = up (S n)\nmain = up Z ? up Z ? up Z\n";

fn client() -> Client {
    let mut capabilities = capable();
    capabilities["workspace"]["codeLens"] = json!({ "refreshSupport": true });
    capabilities["window"] = json!({ "workDoneProgress": true });
    Client::with(capabilities, Value::Null)
}

fn commands(client: &mut Client, path: &str) -> Vec<Value> {
    let lenses = client.server.request("textDocument/codeLens", client.about(path)).unwrap();
    list(lenses).into_iter().map(|mut lens| lens["command"].take()).collect()
}

/// Runs the first lens, and gives the message.
fn run(client: &mut Client, path: &str) -> Value {
    let command = commands(client, path).remove(0);
    assert_eq!(command["title"], "Run");
    assert_eq!(client.server.request("workspace/executeCommand", command), Ok(Value::Null));
    client.server.next("window/showMessage")["message"].take()
}

#[test]
fn the_result_is_a_message_and_then_the_title_until_an_included_file_changes() {
    let mut client = client();
    client.write("lib.rec", Some(FRAGMENT));
    client.open("main.rec", INCLUDER);
    assert_eq!(
        run(&mut client, "main.rec"),
        "`first(s(d0), d0)` gives `s(d0)` in 1 step. With the unused argument erased, it takes 1 step."
    );
    let kinds = [(); 2].map(|()| client.server.next("$/progress")["value"]["kind"].take());
    assert_eq!(kinds, ["begin", "end"]);
    client.server.next("workspace/codeLens/refresh");
    assert_eq!(commands(&mut client, "main.rec")[0]["title"], "s(d0) · 1 step, 1 after erasure");

    client.write_and_report("lib.rec", Some(&FRAGMENT.replace("-> N\n", "-> s(M)\n")));
    client.server.next("workspace/codeLens/refresh");
    assert_eq!(commands(&mut client, "main.rec")[0]["title"], "Run");
}

#[test]
fn a_simple_client_gets_the_message_and_is_asked_nothing() {
    let mut client = Client::with(json!({}), Value::Null);
    client.open("a.maude", "fmod M is protecting NAT . endfm\nred 1 + 2 .\n");
    let message = run(&mut client, "a.maude");
    assert_eq!(message, "`1 + 2` gives `3` in 1 step. There is nothing to erase.");
    assert!(client.server.inbox.iter().all(|it| it["method"] == "textDocument/publishDiagnostics"));
}

#[test]
fn progress_under_the_clients_own_token_ends_before_the_answer() {
    let mut client = Client::new();
    client.open("A.curry", "main = 1\n");
    let mut command = commands(&mut client, "A.curry").remove(0);
    command["workDoneToken"] = 7.into();
    client.server.request("workspace/executeCommand", command).unwrap();
    let reports = client.server.inbox.iter().filter(|it| it["params"]["token"] == 7);
    assert_eq!(Vec::from_iter(reports.map(|it| &it["params"]["value"]["kind"])), ["begin", "end"]);
}

#[test]
fn a_run_holds_up_nothing_and_can_be_cancelled_in_either_way() {
    for method in ["$/cancelRequest", "window/workDoneProgress/cancel"] {
        let mut client = client();
        client.open("A.curry", ENDLESS);
        let command = commands(&mut client, "A.curry").remove(0);
        let id = client.server.ask("workspace/executeCommand", command);
        let is_run = |it: &Value| it["params"]["value"]["cancellable"] == true;
        let token = client.server.take(is_run)["params"]["token"].take();
        assert_eq!(commands(&mut client, "A.curry")[0]["title"], "Run");
        client.server.notify(method, json!({ "id": id, "token": token }));
        assert_eq!(client.server.response(id), Err(CANCELLED));
        client
            .server
            .take(|it| it["params"]["token"] == token && it["params"]["value"]["kind"] == "end");
    }
}

#[test]
fn a_command_that_names_no_term_is_refused() {
    let mut client = client();
    client.open("A.curry", ENDLESS);
    let start = json!({ "line": 0, "character": 0 });
    for arguments in
        [json!([]), json!([client.uri("A.curry"), start]), json!([client.uri("B.curry"), start])]
    {
        let command = json!({ "command": "redarg.run", "arguments": arguments });
        assert_eq!(client.server.request("workspace/executeCommand", command), Err(INVALID_PARAMS));
    }
}
