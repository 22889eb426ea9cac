//! JSON-RPC with a server process.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Connection {
    pub server: Child,
    incoming: Receiver<Value>,
    requests: u64,
    /// What the server has sent and no test has taken yet, in order.
    pub inbox: Vec<Value>,
    /// By method, for the server's requests that get more than `null`.
    pub answers: HashMap<&'static str, Value>,
    /// If so, the server's requests get no answer at all.
    pub is_mute: bool,
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_redarg"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    command
}

pub fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

/// Anything but a well-framed message on standard output ends the connection.
fn read_message(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&length| length > 0)?;
    }
    let mut body = vec![0; header.strip_prefix("Content-Length: ")?.trim().parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

impl Connection {
    pub fn new(arguments: &[&str]) -> Connection {
        Connection::to(&mut command(arguments))
    }

    pub fn to(command: &mut Command) -> Connection {
        let mut server = command.spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).all(|m| sender.send(m).is_ok())
        });
        let (inbox, answers) = Default::default();
        Connection { server, incoming, requests: 0, inbox, answers, is_mute: false }
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send_text(&mut self, body: &str) {
        self.send_bytes(framed(body).as_bytes());
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_text(&message.to_string());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    /// Sends a request without waiting, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.requests += 1;
        self.send(json!({ "id": self.requests, "method": method, "params": params }));
        self.requests
    }

    pub fn whole_response(&mut self, id: impl Into<Value>) -> Value {
        let id = id.into();
        self.take(|message| message.get("id") == Some(&id) && message["method"].is_null())
    }

    /// The result, or the code of the error.
    pub fn response(&mut self, id: impl Into<Value>) -> Result<Value, i64> {
        let mut response = self.whole_response(id);
        response["error"]["code"].as_i64().map_or(Ok(response["result"].take()), Err)
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, i64> {
        let id = self.ask(method, params);
        self.response(id)
    }

    /// The parameters of the server's next request or notification of this kind.
    pub fn next(&mut self, method: &str) -> Value {
        self.take(|message| message["method"] == method)["params"].take()
    }

    /// Waits for a message, and grants the server's requests meanwhile.
    pub fn take(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.inbox.iter().position(&wanted) {
            return self.inbox.remove(index);
        }
        loop {
            let message = self.incoming.recv_timeout(PATIENCE).expect("the server goes on");
            if let (Some(id), Some(method)) = (message.get("id"), message["method"].as_str())
                && !self.is_mute
            {
                self.send(json!({ "id": id, "result": self.answers.get(method) }));
            }
            if wanted(&message) {
                return message;
            }
            self.inbox.push(message);
        }
    }

    pub fn hang_up(&mut self) {
        self.server.stdin = None;
    }

    /// Waits for the server to end by itself. Its last messages go to the inbox.
    pub fn exit_code(&mut self) -> Option<i32> {
        loop {
            match self.incoming.recv_timeout(PATIENCE) {
                Ok(message) => self.inbox.push(message),
                Err(RecvTimeoutError::Timeout) => panic!("the server does not end"),
                Err(RecvTimeoutError::Disconnected) => return self.server.wait().unwrap().code(),
            }
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
