//! The client's messages, mended or replaced where tower-lsp would stop reading at them.

use std::io::{BufRead, Read};

use serde::de::IgnoredAny;
use serde_json::json;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

const NO_JSON: &str = "redarg: not JSON";
const NO_MESSAGE: &str = "redarg: not a message";

/// Each message with its header, until standard input ends.
pub fn spawn() -> UnboundedReceiver<String> {
    let (sender, receiver) = unbounded_channel();
    std::thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        while let Some(body) = read_body(&mut input) {
            let body = String::from_utf8(body)
                .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
            let body = without_lone_surrogates(body);
            let mut message = stand_in(&body).unwrap_or(body);
            message.insert_str(0, &format!("Content-Length: {}\r\n\r\n", message.len()));
            if sender.send(message).is_err() {
                break;
            }
        }
    });
    receiver
}

/// For a message that cannot be read, a request that only serves to be answered.
fn stand_in(body: &str) -> Option<String> {
    let error = serde_json::from_str::<Request>(body).err()?;
    serde_json::from_str::<Response>(body).err()?;
    tracing::error!(%error, "a message could not be read");
    let id = if serde_json::from_str::<IgnoredAny>(body).is_ok() { NO_MESSAGE } else { NO_JSON };
    Some(json!({ "jsonrpc": "2.0", "id": id, "method": "redarg/unreadable" }).to_string())
}

/// Turns the answer to a stand-in into the one that JSON-RPC asks for.
pub fn mended(response: Response) -> Response {
    match response.id() {
        Id::String(id) if id == NO_JSON => Response::from_error(Id::Null, Error::parse_error()),
        Id::String(id) if id == NO_MESSAGE => {
            Response::from_error(Id::Null, Error::invalid_request())
        }
        _ => response,
    }
}

fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    for line in input.lines() {
        let line = line.ok()?;
        match (line.split_once(':'), length) {
            (Some((name, value)), _) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse::<u64>().ok();
            }
            (None, Some(_)) => break,
            _ => {}
        }
    }
    let mut body = Vec::new();
    input.take(length?).read_to_end(&mut body).ok()?;
    Some(body)
}

/// An editor that counts in UTF-16 can hold half a character, which no Rust string can. The
/// replacement character takes as many columns in every encoding.
fn without_lone_surrogates(mut json: String) -> String {
    let unit = |at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut lone, mut escaped_to) = (Vec::new(), 0);
    for (at, _) in json.match_indices('\\') {
        if at < escaped_to {
            continue;
        }
        escaped_to = at + 2;
        match (unit(at), unit(at + 6)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => escaped_to = at + 12,
            (Some(0xd800..=0xdfff), _) => lone.push(at),
            _ => {}
        }
    }
    for at in lone {
        json.replace_range(at..at + 6, "\\ufffd");
    }
    json
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_surrogate_without_its_partner_is_replaced() {
        let mended = without_lone_surrogates(r"\ud835\ud835\udc53\udc53 \\ud835 \u00e9\".into());
        assert_eq!(mended, r"\ufffd\ud835\udc53\ufffd \\ud835 \u00e9\");
    }
}
