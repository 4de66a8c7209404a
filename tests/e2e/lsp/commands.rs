//! Code lenses, and the reports that their commands open.

use std::path::Path;

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::client::{Client, text};
use super::editor::{Editor, indented, items, lines};
use crate::support::Folder;

const SOURCE: &str = "import Std.Diagnostics.Fact;

operation Entangle(a : Qubit, b : Qubit) : Unit is Adj + Ctl {
    H(a);
    T(a);
    CNOT(a, b);
}

operation Spread(qs : Qubit[]) : Unit {
    ApplyToEach(H, qs);
}

operation Turn(angle : Double, q : Qubit) : Unit {
    Rx(angle, q);
}

operation Main() : Result {
    use q = Qubit();
    X(q);
    Message(\"flipped\");
    MResetZ(q)
}

@Test()
function Holds() : Unit {}

@Test()
function Breaks() : Unit {
    Fact(1 > 2, \"one is small\");
}
";

const ENDLESS: &str = "operation Main() : Unit { while true {} }";

fn command(editor: &Editor, name: &str, entry: &str) -> Value {
    json!({"command": name, "arguments": [{"uri": editor.uri("Main.qs"), "entry": entry}]})
}

/// The text of the document that the server has the editor open.
fn report(editor: &mut Editor, command: Value) -> String {
    editor.client.request("workspace/executeCommand", command).unwrap();
    let shown = editor.client.wait_for(|it| it["method"] == "window/showDocument");
    let report = editor.tidy(&editor.text(text(&shown["params"]["uri"])));
    // Each run draws its own seed.
    let seed = report
        .split("--seed ")
        .nth(1)
        .and_then(|it| it.split(|c: char| !c.is_ascii_digit()).next());
    seed.map_or(report.clone(), |seed| report.replace(seed, "SEED"))
}

#[test]
fn each_lens_opens_its_report_from_the_unsaved_text() {
    let mut editor = Editor::on(SOURCE);
    let lenses = editor.ask("codeLens", "Main.qs", json!({})).unwrap();
    assert_snapshot!(lines(items(&lenses).iter().map(|lens| {
        let place = editor.show_range(&editor.uri("Main.qs"), &lens["range"]);
        let report = report(&mut editor, lens["command"].clone());
        format!("{place}  [{}]\n{}", text(&lens["command"]["title"]), indented(&report))
    })));
}

#[test]
fn an_editor_that_can_ask_gets_a_template_for_the_arguments() {
    let capabilities = json!({"window": {"showDocument": {"support": true}}});
    let mut editor = Editor::with(Folder::new(), capabilities, json!({"asksForArguments": true}));
    editor.open("Main.qs", "operation Turn(angle : Double, q : Qubit) : Unit { Rx(angle, q); }");
    let lens = &editor.ask("codeLens", "Main.qs", json!({})).unwrap()[0]["command"];
    assert_eq!(
        (text(&lens["title"]), text(&lens["arguments"][0]["template"])),
        ("Circuit…", "Turn(angle, _)")
    );
    let reports = ["Turn(0.5, _)", "Turn(angle, _)"].map(|entry| {
        let command = command(&editor, "obelus.circuit", entry);
        format!("--- {entry}\n{}", report(&mut editor, command))
    });
    assert_snapshot!(reports.concat());
}

#[test]
fn commands_are_actions_too_but_never_automatic_ones() {
    let mut editor = Editor::on(SOURCE);
    let offset = SOURCE.find("Main").unwrap();
    let titles = [1, 2].map(|kind| {
        let context = json!({"diagnostics": [], "triggerKind": kind});
        let params = json!({"range": editor.range("Main.qs", offset..offset), "context": context});
        let actions = editor.ask("codeAction", "Main.qs", params).unwrap();
        Vec::from_iter(items(&actions).iter().map(|it| text(&it["title"]))).join(", ")
    });
    assert_eq!(titles, ["Run, Circuit, Gate counts", ""]);
}

#[test]
fn an_editor_that_cannot_open_a_report_is_told_it() {
    let mut editor = Editor::with(Folder::new(), json!({}), json!({"timeout": 0.05}));
    editor.open("Main.qs", ENDLESS);
    let run = command(&editor, "obelus.run", "Main()");
    assert_eq!(editor.client.request("workspace/executeCommand", run).unwrap()["succeeded"], false);
    let message = editor.message();
    assert!(
        message.starts_with("Run: Main()\nerror") && message.contains("the setting `timeout`"),
        "{message}"
    );
}

#[test]
fn helix_is_shown_a_report_which_is_gone_by_the_answer_to_shutdown() {
    let folder = Folder::new();
    let mut client = Client::start(folder.command("lsp").env("OBELUS_CACHE", folder.path("cache")));
    client.request("initialize", json!({"clientInfo": {"name": "helix"}})).unwrap();
    let item = json!({"uri": "untitled:1", "languageId": "qsharp", "version": 1, "text": SOURCE});
    client.notify("textDocument/didOpen", json!({"textDocument": item}));
    let mut run = |argument: Value| {
        let command = json!({"command": "obelus.test", "arguments": [argument]});
        client.request("workspace/executeCommand", command)
    };
    let refusal = run(json!({"uri": "untitled:1", "entry": "", "width": 0})).unwrap_err();
    assert!(refusal.contains("nonzero"), "{refusal}");
    let result = run(json!({"uri": "untitled:1", "entry": "_1.Breaks"})).unwrap();
    let report = text(&result["text"]);
    assert!(report.contains("one is small") && !report.contains("reproduce"), "{report}");
    let shown = client.wait_for(|it| it["method"] != "textDocument/publishDiagnostics");
    let path = Path::new(&text(&shown["params"]["uri"])["file://".len()..]);
    assert!(path.is_file(), "{shown}");
    client.request("shutdown", Value::Null).unwrap();
    assert!(!path.exists());
}

#[test]
fn an_endless_run_holds_nothing_up_and_can_be_stopped() {
    let mut editor = Editor::on(ENDLESS);
    let run = command(&editor, "obelus.run", "Main()");
    let first = editor.client.send("workspace/executeCommand", run.clone());
    assert_ne!(editor.ask_at("hover", "Main.qs", 11), Ok(Value::Null));
    let second = editor.client.send("workspace/executeCommand", run.clone());
    assert_eq!(
        editor.client.answer(first).unwrap_err(),
        "error -32800: a later command took its place"
    );
    editor.client.notify("$/cancelRequest", json!({"id": second}));
    assert_eq!(
        editor.client.answer(second).unwrap_err(),
        "error -32800: the request was cancelled"
    );
    editor.client.send("workspace/executeCommand", run);
    editor.client.request("shutdown", Value::Null).unwrap();
    editor.client.notify("exit", Value::Null);
    assert!(editor.client.server.wait().unwrap().success());
}
