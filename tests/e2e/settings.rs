use serde_json::{Value, json};

use crate::client::{Client, URI, modern, position, range};
use crate::server::opened;
use crate::shell::glc;

#[test]
fn settings_apply_without_a_restart() {
    let mut client = opened(modern(), "S -> aB | a\n");
    assert_eq!(client.codes(), ["non-factored", "undefined"]);
    let settings = json!({
        "language": "pt",
        "severities": { "undefined": "error", "non-factored": "off" },
        "inlayHints": { "first": false },
        "codeLens": false,
    });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": { "glc": settings } }));
    let found = client.diagnostics();
    assert_eq!((found.len(), &found[0]["severity"]), (1, &json!(1)));
    assert!(found[0]["message"].as_str().unwrap().starts_with("A variável `B` não tem regra."));
    assert_eq!(
        client.about("inlayHint", json!({ "range": range(0, 0, 99) }))[0]["label"],
        "FOLLOW {$}"
    );
    assert_eq!(client.about("codeLens", json!({})), json!([]));
}

#[test]
fn the_language_is_the_setting_then_the_locale_then_the_environment() {
    for (setting, locale, environment, word) in [
        ("en", "pt-br", "pt_BR.UTF-8", "variable"),
        ("auto", "pt-br", "C", "variável"),
        ("auto", "en", "pt_BR", "variable"),
        ("auto", "", "pt_PT.UTF-8", "variável"),
    ] {
        let mut command = glc();
        command.env("LANG", environment);
        let mut client = Client::spawn(command).initialize(json!({ "capabilities": {}, "locale": locale, "initializationOptions": { "language": setting } }));
        client.open("S -> a | B");
        assert!(
            client.diagnostics()[0]["message"].as_str().unwrap().contains(word),
            "{setting} {locale} {environment}"
        );
    }
}

fn client_that_can_be_asked() -> Client {
    opened(json!({ "capabilities": { "workspace": { "configuration": true } } }), "S -> a")
}

fn push(client: &mut Client, settings: Value) {
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
}

fn next_question(client: &mut Client) -> Value {
    client.wait_for(|message| message["method"] == "workspace/configuration")
}

fn answer(client: &mut Client, question: Value, language: &str) {
    client.send(json!({ "id": question["id"], "result": [{ "language": language }] }));
}

fn speaks_portuguese(client: &mut Client) -> bool {
    let hover = client.about("hover", json!({ "position": position(0, 0) }));
    hover.to_string().to_lowercase().contains("anulável")
}

#[test]
fn settings_are_asked_for_at_the_start_and_when_a_change_names_none() {
    let mut client = client_that_can_be_asked();
    let question = next_question(&mut client);
    answer(&mut client, question, "pt");
    assert!(speaks_portuguese(&mut client));
    for (settings, language) in [(Value::Null, "en"), (json!({ "other": {} }), "pt")] {
        push(&mut client, settings);
        let question = next_question(&mut client);
        answer(&mut client, question, language);
        assert_eq!(speaks_portuguese(&mut client), language == "pt");
    }
}

#[test]
fn a_late_answer_does_not_undo_newer_settings() {
    let mut client = client_that_can_be_asked();
    let old = next_question(&mut client);
    push(&mut client, json!({ "glc": { "language": "pt" } }));
    answer(&mut client, old, "en");
    assert!(speaks_portuguese(&mut client));

    let [old, new] = [(); 2].map(|()| {
        push(&mut client, Value::Null);
        next_question(&mut client)
    });
    answer(&mut client, new, "en");
    answer(&mut client, old, "pt");
    assert!(!speaks_portuguese(&mut client));
}

#[test]
fn the_settings_of_another_server_leave_ours_alone() {
    let start = json!({ "capabilities": {}, "initializationOptions": { "language": "pt" } });
    let mut client = opened(start, "S -> a");
    push(&mut client, json!({ "other": { "language": "en" } }));
    assert!(speaks_portuguese(&mut client));
    push(&mut client, json!({ "language": "en" }));
    assert!(!speaks_portuguese(&mut client));
}

#[test]
fn no_answer_under_the_old_settings_follows_the_call_to_refresh() {
    // Long enough for the settings to change while it is read.
    let text: String = (0..5000).map(|n| format!("r{n}x -> \"a\" r{}x | ε\n", n + 1)).collect();
    let none = json!({ "codeLens": false, "inlayHints": { "nullable": false, "first": false, "follow": false } });
    for kind in ["inlayHint", "codeLens"] {
        let workspace = json!({ kind: { "refreshSupport": true } });
        let mut client = opened(json!({ "capabilities": { "workspace": workspace } }), &text);
        let params = json!({ "textDocument": { "uri": URI }, "range": range(0, 0, 99) });
        let id = client.ask(&format!("textDocument/{kind}"), params);
        push(&mut client, none.clone());
        let is_refresh = |message: &Value| message["method"] == format!("workspace/{kind}/refresh");
        if is_refresh(&client.wait_for(|message| message.get("id").is_some())) {
            assert_eq!(client.reply_to(id)["result"], json!([]), "{kind}");
        } else {
            client.wait_for(is_refresh);
        }
    }
}
