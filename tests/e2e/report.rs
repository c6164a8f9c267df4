//! The report and the pictures, on the command line and from the server.

use serde_json::json;

use crate::client::{Client, modern};
use crate::shell::{Folder, run_on};

const SUMS: &str = "E -> E+E | a";

#[test]
fn the_page_goes_to_a_file_but_never_over_the_grammar() {
    let folder = Folder::with(&[("g.glc", SUMS), ("broken.glc", "S -> a\nA A")]);
    let run = folder.run("report g.glc -o page.html");
    assert_eq!((run.status, run.out.as_str()), (0, ""));
    assert_eq!(folder.read("page.html"), folder.run("report g.glc").out.as_bytes());
    assert!(folder.run("report g.glc --lang pt").out.contains("<h2>Grafo das variáveis</h2>"));

    let run = folder.run("report g.glc -o ./g.glc");
    assert!(run.status == 2 && run.err.contains("is the grammar itself"), "{run:?}");
    assert_eq!(folder.read("g.glc"), SUMS.as_bytes());
    assert_eq!(folder.run("report g.glc -o absent/page.html").status, 2);

    let run = folder.run("report broken.glc");
    assert!(run.status == 1 && run.out.contains("Some lines could not be read"), "{run:?}");
}

#[test]
fn a_picture_keeps_the_status_of_its_answer() {
    for (text, line, status, note) in [
        (SUMS, "parse g.glc a+a", 0, None),
        (SUMS, "parse g.glc a+", 1, Some("is rejected")),
        (SUMS, "ambiguity g.glc", 1, None),
        ("S -> aS | b", "ambiguity g.glc", 0, Some("no trees to draw")),
        ("S -> aS | b", "automaton g.glc --minimal", 0, None),
        (SUMS, "automaton g.glc", 1, Some("--pushdown")),
    ] {
        let run = run_on(text, &format!("{line} --format svg"));
        assert_eq!((run.status, run.out.starts_with("<svg ")), (status, note.is_none()), "{line}");
        assert!(run.err.contains(note.unwrap_or("")), "{run:?}");
    }
}

#[test]
fn the_server_draws_the_same_page() {
    let mut client = Client::start(modern());
    client.open(SUMS);
    let mut ask = |command: &str| {
        let argument = json!({ "uri": crate::client::URI, "word": "a+a+a" });
        client.request(
            "workspace/executeCommand",
            json!({ "command": command, "arguments": [argument] }),
        )
    };
    let sections = |page: &str| page[page.find("<nav>").unwrap()..].to_string();
    let report = ask("glc.report");
    assert_eq!(
        sections(report["html"].as_str().unwrap()),
        sections(&run_on(SUMS, "report g.glc").out)
    );
    assert_eq!(report["hasErrors"], false);
    assert_eq!(ask("glc.reportWord")["html"].as_str().unwrap().matches("<svg ").count(), 2);
}
