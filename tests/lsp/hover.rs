//! Hover, as Markdown and as plain text.

use expect_test::{Expect, expect};
use serde_json::{Value, json};

use crate::client::Client;
use crate::programs::{APPLAST, FIRST};

fn check(mut client: Client, text: &str, at: &str, expected: Expect) {
    client.open("a (1).trs", text);
    let contents = client.hover("a (1).trs", client.find("a (1).trs", at))["contents"].take();
    let [kind, value] = ["kind", "value"].map(|field| contents[field].as_str().unwrap());
    expected.assert_eq(&format!("{kind}\n{}\n", value.replace(&client.uri(""), "file://")));
}

#[test]
fn markdown_links_to_the_rules() {
    check(
        Client::new(),
        APPLAST,
        "nil, z) -> z\n  lastnew",
        expect![[r#"
            markdown
            Argument 2 of `lastnew` cannot affect any result: the rules look at it, but every case gives the same.

            Without it and argument 1 of `lastnew`, the rule at [line 5](file:///a%20%281%29.trs#L5) covers every call:

            ```trs
            lastnew(z) -> z
            ```

            The other rules add nothing to that:

            - At [line 6](file:///a%20%281%29.trs#L6), both sides are now `lastnew(z)`.

            No call gets stuck or loops on the way: the rules cover all values, no two overlap, and the recursion takes an argument apart.

            **Guarantee: exact.** Without it, every well-sorted term keeps its results.

            Inferred sorts: `lastnew : α {nil, cons} β -> β`
        "#]],
    );
}

#[test]
fn a_name_never_becomes_markup() {
    check(
        Client::new(),
        &FIRST.replace("first", "`*f*"),
        "x, y) ->",
        expect![[r#"
            markdown
            Argument 1 of `` `*f* `` may be needed: the rule at [line 3](file:///a%20%281%29.trs#L3) uses `x` in its result; its sort has only one value to try.

            Inferred sorts: `` `*f* : {a} {b} -> {a} ``
        "#]],
    );
}

#[test]
fn plain_text_for_a_client_without_markdown() {
    check(
        Client::with(json!({}), Value::Null),
        FIRST,
        "b)",
        expect![[r#"
            plaintext
            Argument 2 of `first` cannot affect any result: no rule looks at it or uses it.

            Guarantee: exact. Without it, every well-sorted term keeps its results.

            Inferred sorts: `first : {a} {b} -> {a}`
        "#]],
    );
}

#[test]
fn nothing_outside_a_name() {
    let mut client = Client::new();
    client.open("a.trs", FIRST);
    assert_eq!(client.hover("a.trs", client.find("a.trs", "RULES")), Value::Null);
}

#[test]
fn a_function_with_a_comment_that_looks_like_markup() {
    let text = FIRST.replace("  first(x", "  (COMMENT <b>Takes</b> [one] of *two*.)\n  first(x");
    check(
        Client::new(),
        &text,
        "irst(a",
        expect![[r#"
        markdown
        ```trs
        first(x, y)
        ```

        \<b\>Takes\<\/b\> \[one\] of \*two\*\.

        - Argument 1 may be needed: the rule at [line 4](file:///a%20%281%29.trs#L4) uses `x` in its result; its sort has only one value to try.
        - Argument 2 **cannot affect any result**: it is never looked at (exact).

        **Terminates:** yes, no call can lead back to itself.

        **Confluent:** yes, no two rules compete for a call.

        **Complete:** yes, some rule applies to every call on values.
    "#]],
    );
}
