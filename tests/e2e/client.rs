//! A small client of the language server. It fails on anything but the protocol on standard
//! output, and on a message that the test never read.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

pub const URI: &str = "untitled:grammar";
/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    pub process: Child,
    pub input: Option<ChildStdin>,
    messages: Receiver<Value>,
    unread: Vec<Value>,
    last_id: i64,
    pub version: i64,
    /// The server's answer to `initialize`.
    pub offer: Value,
}

/// The capabilities of a full-featured editor.
pub fn modern() -> Value {
    json!({ "capabilities": {
        "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1] } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "rename": { "prepareSupport": true },
            "codeAction": {
                "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } },
                "resolveSupport": { "properties": ["edit"] },
            },
        },
        "workspace": { "applyEdit": true, "workspaceEdit": { "documentChanges": true } },
    }})
}

pub fn position(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

pub fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": position(line, start), "end": position(line, end) })
}

fn read_message(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).ok().filter(|&len| len > 0)?;
    let Some(len) = header.strip_prefix("Content-Length: ") else {
        return Some(json!({ "method": "not the protocol", "params": header }));
    };
    let mut body = vec![0; len.trim().parse::<usize>().unwrap() + "\r\n".len()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}

impl Client {
    /// A server that has been told nothing yet.
    pub fn spawn(mut command: Command) -> Self {
        let mut process = command
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output))
                .try_for_each(|message| sender.send(message))
        });
        Self {
            input: process.stdin.take(),
            process,
            messages,
            unread: Vec::new(),
            last_id: 0,
            version: 0,
            offer: Value::Null,
        }
    }

    pub fn initialize(mut self, params: Value) -> Self {
        self.offer = self.request("initialize", params);
        self.notify("initialized", json!({}));
        self
    }

    pub fn start(params: Value) -> Self {
        Self::spawn(crate::shell::glc()).initialize(params)
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        self.input
            .as_mut()
            .unwrap()
            .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
            .unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    /// The first message, read or yet to come, for which `is_wanted` holds.
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(at) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(at);
            }
            let message = self
                .messages
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|error| panic!("{error}, after {:?}", self.unread));
            self.unread.push(message);
        }
    }

    /// Sends a request without waiting, and returns its id.
    pub fn ask(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send(json!({ "id": self.last_id, "method": method, "params": params }));
        self.last_id
    }

    pub fn reply_to(&mut self, id: i64) -> Value {
        self.wait_for(|message| message["id"] == id && message.get("method").is_none())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let reply = self.reply_to(id);
        reply.get("result").unwrap_or_else(|| panic!("{method}: {reply}")).clone()
    }

    pub fn refusal(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let reply = self.reply_to(id);
        reply.get("error").unwrap_or_else(|| panic!("{method}: {reply}")).clone()
    }

    /// A `textDocument/` request about the document.
    pub fn about(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn open(&mut self, text: &str) {
        self.version = 1;
        self.notify("textDocument/didOpen", json!({ "textDocument": { "uri": URI, "languageId": "glc", "version": 1, "text": text } }));
    }

    pub fn change(&mut self, changes: Value) {
        self.version += 1;
        self.notify("textDocument/didChange", json!({ "textDocument": { "uri": URI, "version": self.version }, "contentChanges": changes }));
    }

    /// The next diagnostics of the document's current version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let message = self.wait_for(|message| {
            message["method"] == "textDocument/publishDiagnostics"
                && message["params"]["version"] == version
        });
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    pub fn codes(&mut self) -> Vec<String> {
        self.diagnostics().iter().map(|one| one["code"].as_str().unwrap().to_string()).collect()
    }

    pub fn exit_status(&mut self) -> i32 {
        self.process.wait().unwrap().code().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
        // Diagnostics come unasked, and a test need not read those of every version.
        self.unread.retain(|message| message["method"] != "textDocument/publishDiagnostics");
        assert!(std::thread::panicking() || self.unread.is_empty(), "unread: {:?}", self.unread);
    }
}
