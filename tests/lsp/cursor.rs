//! Requests at a place in a document, and their ranges as text.

use serde_json::{Value, json};

use crate::client::Client;
use crate::positions;

impl Client {
    /// The parameters that name a place.
    pub fn cursor(&self, path: &str, offset: usize) -> Value {
        let mut params = self.about(path);
        params["position"] = self.range(path, offset..offset)["start"].take();
        params
    }

    /// At the start of the first `part` of the text.
    pub fn cursor_at(&self, path: &str, part: &str) -> Value {
        self.cursor(path, self.find(path, part))
    }

    pub fn ask_at(&mut self, method: &str, path: &str, part: &str) -> Value {
        let mut params = self.cursor_at(path, part);
        params["context"] = match method {
            "references" => json!({ "includeDeclaration": true }),
            _ => Value::Null,
        };
        self.server.request(&format!("textDocument/{method}"), params).unwrap()
    }

    pub fn ask_about(&mut self, method: &str, path: &str) -> Value {
        self.server.request(&format!("textDocument/{method}"), self.about(path)).unwrap()
    }

    /// `PATH:LINE:TEXT`, with the path from the folder and the line from 1.
    pub fn quote(&self, uri: &Value, range: &Value) -> String {
        let path = uri.as_str().unwrap().replace(&format!("{}/", self.uri("")), "");
        let (text, line) = (self.text(&path), range["start"]["line"].as_u64().unwrap() + 1);
        format!("{path}:{line}:{}", &text[positions::span(&text, range, self.encoding())])
    }
}
