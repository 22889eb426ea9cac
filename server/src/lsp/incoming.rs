//! What the body of a message is, in the terms of JSON-RPC.

use serde::Deserialize;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

pub enum Message {
    /// Without an id, a notification.
    Call(Request),
    /// To one of the server's requests.
    Reply(Response),
    /// With the answer that it gets.
    Unreadable(Response),
}

impl Message {
    pub fn of(body: Vec<u8>) -> Message {
        let body = String::from_utf8(body)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        let mut value: Value = match serde_json::from_str(&without_lone_surrogates(body)) {
            Ok(value) => value,
            Err(why) => return unreadable(Id::Null, Error::parse_error(), why),
        };
        let id = Id::deserialize(&value["id"]).unwrap_or_default();
        if value.get("method").is_some() {
            return Request::deserialize(value)
                .map_or_else(|why| unreadable(id, Error::invalid_request(), why), Message::Call);
        }
        // A faulty reply gets no answer, which the client would take for one to a request of its own.
        let error = value.get("error").filter(|error| !error.is_null());
        let error = error.map(|it| Error::deserialize(it).unwrap_or(Error::internal_error()));
        match (error, value.get_mut("result")) {
            (Some(error), _) => Message::Reply(Response::from_error(id, error)),
            (None, Some(result)) => Message::Reply(Response::from_ok(id, result.take())),
            (None, None) => unreadable(id, Error::invalid_request(), "it has no method"),
        }
    }
}

fn unreadable(id: Id, error: Error, why: impl std::fmt::Display) -> Message {
    tracing::error!(%why, "a message could not be read");
    let message = format!("{}: {why}", error.message).into();
    Message::Unreadable(Response::from_error(id, Error { message, ..error }))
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
