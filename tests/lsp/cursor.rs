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

    /// The edit, or the message of the refusal.
    pub fn rename(&mut self, path: &str, part: &str, name: &str) -> Result<Value, Value> {
        let mut params = self.cursor_at(path, part);
        params["newName"] = name.into();
        let id = self.server.ask("textDocument/rename", params);
        let mut response = self.server.whole_response(id);
        match response.get("error") {
            Some(error) => Err(error["message"].clone()),
            None => Ok(response["result"].take()),
        }
    }

    /// `PATH:LINE:TEXT`, with the path from the folder and the line from 1.
    pub fn quote(&self, uri: &Value, range: &Value) -> String {
        let path = self.path(uri);
        let (text, line) = (self.text(&path), range["start"]["line"].as_u64().unwrap() + 1);
        format!("{path}:{line}:{}", &text[positions::span(&text, range, self.encoding())])
    }
}
