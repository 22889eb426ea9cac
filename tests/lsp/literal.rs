//! Names, comments and the names of files show as they are written. Markdown is judged by a
//! CommonMark parser.

use lsp_types::Url;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde_json::{Value, json};

use crate::client::{Client, capable, list, problems};
use crate::programs::{FRAGMENT, INCLUDER};

const NAMES: [&str; 16] = [
    "*",
    "_+_",
    "**a**",
    "<b>",
    "`",
    "``a`",
    "```",
    "&amp;",
    "a\\",
    "~~a~~",
    "# a",
    " a ",
    "[x](command:y)",
    "![x](y)",
    "$(zap)",
    "${1:a}$0",
];
const COMMENT: &str = "<b>*a*</b> _+_ `b` &amp; \\ [x](command:y) www.example.org | $1$ ~~c~~";

/// What a reader sees, and where its links lead. Any markup that we never write is a failure.
fn rendered(markdown: &Value) -> (String, Vec<String>) {
    let (mut text, mut links) = (String::new(), Vec::new());
    let markdown = markdown["value"].as_str().unwrap();
    let extensions = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_MATH;
    for event in Parser::new_ext(markdown, extensions) {
        match event {
            Event::Text(words) => text += &words,
            Event::Code(code) => text += &format!("`{code}`"),
            Event::Start(Tag::Link { dest_url, .. }) => links.push(dest_url.into_string()),
            Event::Start(Tag::Item) => text += "- ",
            Event::SoftBreak | Event::End(TagEnd::Paragraph | TagEnd::Item) => text += "\n",
            Event::Start(Tag::Paragraph | Tag::List(None) | Tag::Strong | Tag::CodeBlock(_))
            | Event::End(_) => {}
            other => panic!("{other:?} in\n{markdown}"),
        }
    }
    (text, links)
}

/// The hover must read the same in Markdown as in plain text. Gives the text and the links.
fn hover(rich: &mut Client, path: &str, part: &str) -> (String, Vec<String>) {
    let offset = rich.find(path, part);
    let plain = rich.restarted(json!({}), Value::Null).hover(path, offset)["contents"].take();
    let (text, links) = rendered(&rich.hover(path, offset)["contents"]);
    let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    assert_eq!(words(&text), words(plain["value"].as_str().unwrap()));
    (text, links)
}

/// ARI takes any name between bars.
fn with_name(name: &str) -> String {
    format!(
        "(format TRS)\n; {COMMENT}\n(fun |{name}| 2)\n(fun a 0)\n(fun s 1)\n(fun main 0)\n\
         (rule (|{name}| x a) x)\n(rule (|{name}| x (s y)) (|{name}| x y))\n\
         (rule main (|{name}| (s a) a))\n"
    )
}

#[test]
fn in_hover() {
    let mut client = Client::new();
    for name in NAMES {
        client.open("a.ari", &with_name(name));
        for place in ["a) x)", "x a) x)"] {
            let (text, links) = hover(&mut client, "a.ari", place);
            assert!(text.contains(&format!(" of `{name}` ")), "{text}");
            assert!(links.iter().all(|it| it.starts_with(&client.uri("a.ari"))), "{links:?}");
        }
        let (text, _) = hover(&mut client, "a.ari", "| 2)");
        assert!(text.contains(name) && text.contains(COMMENT), "{text}");
    }
}

#[test]
fn an_empty_name_opens_no_span_of_code() {
    let mut client = Client::new();
    client.open("a.ari", &with_name("").replace(" a", " |`<b>|"));
    let offset = client.find("a.ari", "|`<b>|) x)");
    let (text, _) = rendered(&client.hover("a.ari", offset)["contents"]);
    assert!(text.starts_with("Argument 2 of ` ` cannot"), "{text}");
}

#[test]
fn in_the_lines_of_a_comment() {
    let lines = ["Title", "===", "", "    - [ ] <!-- a", "1. b | c", "--|--", "```", "> d\\"];
    let comment = String::from_iter(lines.map(|line| format!("; {line}\n")));
    let mut client = Client::new();
    client.open("a.ari", &format!("(format TRS)\n{comment}(fun f 1)\n(rule (f x) x)\n"));
    let (text, _) = hover(&mut client, "a.ari", "f 1");
    assert!(lines.iter().all(|line| text.contains(line.trim())), "{text}");
}

#[test]
#[cfg(unix)]
fn in_the_name_of_a_file() {
    for name in ["a&amp;b", "*a* <b> (1", "a]`b`[", "a\n\n# [x](command:y)", "a\\"] {
        let (mut client, path) = (Client::new(), format!("{name}.rec"));
        client.write(&path, Some(&INCLUDER.replace("EVAL", "  first(d0, M) -> M\nEVAL")));
        client.open("lib.rec", FRAGMENT);
        let (text, _) = hover(&mut client, "lib.rec", "first :");
        let (signature, links) = hover(&mut client, "lib.rec", "M) ->");
        let shown = path.replace('\n', " ");
        assert!([text, signature].concat().contains(&shown), "{shown}");
        let targets = Vec::from_iter(links.iter().map(|it| Url::parse(it).unwrap().to_file_path()));
        assert!(
            targets.iter().flatten().all(|it| it.exists() || it.ends_with("lib.rec")),
            "{links:?}"
        );
    }
}

#[test]
fn in_the_address_of_a_link() {
    for path in ["untitled:New (1 <b>-trs", "a&amp;b.trs", "notebook:a#cell-trs"] {
        let mut client = Client::new();
        client.open(path, "(VAR x) (RULES f(a) -> a  f(s(x)) -> f(x))");
        let (_, links) = hover(&mut client, path, "a) ->");
        let decoded =
            |url: &str| percent_encoding::percent_decode_str(url).decode_utf8_lossy().into_owned();
        let document = decoded(client.uri(path).split('#').next().unwrap());
        assert_eq!(decoded(&links[0]), format!("{document}#L1"));
    }
}

#[test]
fn in_diagnostics_hints_fixes_symbols_and_completions() {
    let mut client = Client::new();
    for name in NAMES {
        let text = with_name(name);
        client.open("a.ari", &text);
        let finding = format!("Argument 2 of `{name}` cannot affect any result");
        assert_eq!(problems(&client.pull("a.ari")), [&finding]);
        assert_eq!(client.hints("a.ari", 0..text.len())[0]["tooltip"], finding);
        let title = format!("Erase argument 2 of `{name}`");
        assert_eq!(client.fixes_at("a.ari", "a) x)")[0]["title"], title);

        let label = name.replace("$(", "$ (");
        assert_eq!(client.ask_about("documentSymbol", "a.ari")[0]["name"], label);
        let item = completion(&mut client, name);
        assert!(item["label"].as_str().unwrap().contains(&label), "{item}");
        assert_eq!(item.get("insertTextFormat"), None);
    }
}

fn completion(client: &mut Client, name: &str) -> Value {
    let params = client.cursor("a.ari", client.find("a.ari", "main (") + "main (".len());
    let mut answer = client.server.request("textDocument/completion", params).unwrap();
    let inserts =
        |it: &Value| it["textEdit"]["newText"].as_str().unwrap().trim_matches('|') == name;
    list(answer["items"].take()).into_iter().find(inserts).expect("it is offered")
}

#[test]
fn in_the_comment_of_a_completion_or_a_signature() {
    for formats in [json!(null), json!(["markdown", "plaintext"]), json!(["markdown"])] {
        let format = json!({ "documentationFormat": formats });
        let mut capabilities = capable();
        capabilities["textDocument"]["completion"] = json!({ "completionItem": format });
        capabilities["textDocument"]["signatureHelp"] = json!({ "signatureInformation": format });
        let mut client = Client::with(capabilities, Value::Null);
        client.open("a.ari", &with_name("*"));
        let help = client.ask_at("signatureHelp", "a.ari", "a) x)");
        for comment in
            [&completion(&mut client, "*"), &help["signatures"][0]].map(|it| &it["documentation"])
        {
            match formats.as_array().map(Vec::len) {
                None => assert_eq!(comment, COMMENT),
                Some(2) => assert_eq!(comment, &json!({ "kind": "plaintext", "value": COMMENT })),
                Some(_) => assert_eq!(rendered(comment), (format!("{COMMENT}\n"), Vec::new())),
            }
        }
    }
}

#[test]
fn a_message_has_no_link_and_a_lens_no_icon() {
    let mut client = Client::new();
    client.open("A.curry", "main = \"[x](command:y) $(zap)\"\n");
    let lens = |client: &mut Client| client.ask_about("codeLens", "A.curry")[0]["command"].take();
    let command = lens(&mut client);
    client.server.request("workspace/executeCommand", command).unwrap();
    let result = client.server.next("window/showMessage")["message"].take();
    let title = lens(&mut client)["title"].take();
    assert!(title.as_str().unwrap().starts_with("\"[x](command:y) $ (zap)\""), "{title}");

    client.open("a.ari", &with_name("[x](command:y)"));
    let refusal = client.rename("a.ari", "main", "[x](command:y)").unwrap_err();
    client.configure(json!({ "assume": ["[x](command:y)"] }));
    let warning = client.server.next("window/showMessage")["message"].take();
    for message in [result, refusal, warning] {
        assert!(message.as_str().unwrap().contains("[x] (command:y)"), "{message}");
    }
}
