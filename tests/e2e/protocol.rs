//! The corners of the Language Server Protocol 3.17.

use std::io::Write;

use serde_json::{Value, json};

use crate::client::{Client, URI, modern, position, range};
use crate::shell::glc;

fn hover_at(uri: &str, line: u32, character: u32) -> Value {
    json!({ "textDocument": { "uri": uri }, "position": position(line, character) })
}

#[test]
fn before_initialize_requests_are_refused_and_notifications_dropped() {
    let mut client = Client::spawn(glc());
    client.open("S -> B");
    assert_eq!(client.refusal("textDocument/hover", hover_at(URI, 0, 0))["code"], -32002);
    assert_eq!(client.refusal("shutdown", Value::Null)["code"], -32002);
    let mut client = client.initialize(modern());
    assert_eq!(client.request("textDocument/hover", hover_at(URI, 0, 0)), Value::Null);
    assert_eq!(client.refusal("initialize", modern())["code"], -32600);
}

#[test]
fn after_shutdown_requests_are_refused() {
    let mut client = Client::start(modern());
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    assert_eq!(client.refusal("textDocument/hover", hover_at(URI, 0, 0))["code"], -32600);
}

#[test]
fn unknown_methods_and_wrong_parameters_are_refused() {
    let mut client = Client::start(modern());
    client.notify("$/unknown", json!({}));
    client.notify("textDocument/didChange", json!({ "textDocument": 7 }));
    assert_eq!(client.refusal("unknown/method", json!({}))["code"], -32601);
    assert_eq!(client.refusal("$/unknown", json!({}))["code"], -32601);
    assert_eq!(client.refusal("textDocument/hover", json!({ "position": "here" }))["code"], -32602);
}

#[test]
fn a_message_that_is_not_json_is_an_error_and_the_server_lives_on() {
    let mut client = Client::start(modern());
    for (body, code) in [(&b"{ nonsense"[..], -32700), (b"\xFF\\", -32700), (b"[1, 2]", -32600)] {
        let header = format!(
            "content-length: {}\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n\r\n",
            body.len()
        );
        client.input.as_mut().unwrap().write_all(&[header.as_bytes(), body].concat()).unwrap();
        assert_eq!(
            client.wait_for(|message| message.get("error").is_some())["error"]["code"],
            code
        );
    }
    client.open("S -> B | a");
    assert_eq!(client.codes()[0], "undefined");
}

#[test]
fn half_a_surrogate_pair_in_the_text_is_one_unknown_character() {
    let mut client = Client::start(modern());
    let body = format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{{"textDocument":{{"uri":"{URI}","languageId":"glc","version":0,"text":"S -> \"\ud83d\" | B"}}}}}}"#
    );
    write!(client.input.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    assert_eq!(client.diagnostics()[0]["range"], range(0, 11, 12));
}

#[test]
fn the_server_ends_with_its_input_or_a_broken_header() {
    for garbage in ["", "Content-Length: many\r\n\r\n"] {
        let mut client = Client::start(modern());
        client.input.as_mut().unwrap().write_all(garbage.as_bytes()).unwrap();
        if garbage.is_empty() {
            client.input = None;
        }
        assert_eq!(client.exit_status(), 1);
    }
}

#[test]
fn a_cancelled_request_is_answered() {
    let mut client = Client::start(modern());
    let chain: String =
        (0..20_000).map(|n| format!("A{n} -> aA{0}b | A{0}A{0} | c\n", n + 1)).collect();
    client.open(&chain);
    let id = client.ask(
        "workspace/executeCommand",
        json!({ "command": "glc.steps", "arguments": [{ "uri": URI, "name": "gnf" }] }),
    );
    client.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(client.reply_to(id)["error"]["code"], -32800);
    client.notify("$/cancelRequest", json!({ "id": id }));
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
}

#[test]
fn a_closed_document_loses_its_diagnostics_and_has_no_answers() {
    let mut client = Client::start(modern());
    client.open("S -> B | a");
    assert!(!client.diagnostics().is_empty());
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(
        client.wait_for(|message| message["params"]["uri"] == URI)["params"]["diagnostics"],
        json!([])
    );
    client.change(json!([{ "text": "S -> a" }]));
    assert_eq!(client.about("hover", json!({ "position": position(0, 0) })), Value::Null);
}

#[test]
fn impossible_positions_are_moved_to_possible_ones() {
    let mut client = Client::start(modern());
    client.open("S -> 😀 | a\r\nA -> b");
    assert_eq!(
        client.about("hover", json!({ "position": position(0, 6) }))["range"],
        range(0, 5, 7)
    );
    assert_eq!(
        client.about("hover", json!({ "position": position(7, 7) }))["range"],
        range(1, 5, 6)
    );
    let past_the_end = json!({ "start": position(9, 0), "end": position(9, 5) });
    client.change(json!([{ "range": range(0, 99, 99), "text": "A" }, { "range": past_the_end, "text": "B" }, { "range": range(0, 6, 7), "text": "c" }]));
    let found = client.diagnostics();
    assert_eq!(
        found.iter().find(|one| one["code"] == "undefined").unwrap()["range"],
        range(1, 6, 7)
    );
    assert_eq!(
        client.about("hover", json!({ "position": position(0, 10) }))["range"],
        range(0, 10, 11)
    );
}

#[test]
fn many_documents_with_any_kind_of_uri_are_kept_apart() {
    let mut client = Client::start(modern());
    let uri = |n: u32| {
        format!(
            "{}{n}.glc",
            [
                "file:///li%C3%A7%C3%A3o%20",
                "untitled:Untitled-",
                "vscode-vfs://host/a",
                "file:///c%3A/a"
            ][n as usize % 4]
        )
    };
    for n in 0..300 {
        client.notify("textDocument/didOpen", json!({ "textDocument": { "uri": uri(n), "languageId": "glc", "version": 1, "text": format!("S -> a | bA{n}") } }));
    }
    for n in 0..300 {
        let published = client.wait_for(|message| message["params"]["uri"] == uri(n));
        assert!(
            published["params"]["diagnostics"][0]["message"]
                .as_str()
                .unwrap()
                .contains(&format!("`A{n}`"))
        );
    }
}
