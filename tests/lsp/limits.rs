//! The deepest terms do not overflow the stack of any thread of the server.

use crate::client::{Client, problems};
use crate::programs::FINDING;

const DEEPEST: usize = 100_000;

fn program(depth: usize) -> String {
    let term = ["s(".repeat(depth - 1), "first(a, b)".to_owned(), ")".repeat(depth - 1)].concat();
    format!("(VAR x y)\n(RULES\n  first(x, y) -> x\n  main -> {term}\n)\n")
}

#[test]
fn the_innermost_call_has_a_hover_and_a_fix() {
    let mut client = Client::new();
    client.open("a.trs", &program(DEEPEST));
    let argument = client.find("a.trs", "b)");
    let hover = client.hover("a.trs", argument);
    assert!(hover["contents"]["value"].as_str().unwrap().starts_with(FINDING));
    let fix = client.actions("a.trs", argument..argument, None).remove(0);
    client.choose(&fix);
    assert!(client.text("a.trs") == program(DEEPEST).replace(", y", "").replace(", b", ""));
}

#[test]
fn a_deeper_term_is_refused_until_it_is_gone() {
    let mut client = Client::new();
    client.open("a.trs", &program(DEEPEST + 1));
    let refusal = "this term is nested deeper than the limit of 100,000";
    assert_eq!(problems(&client.pushed("a.trs")), [refusal]);
    client.replace_all("a.trs", &program(1));
    assert_eq!(problems(&client.pushed("a.trs")), [FINDING]);
}
