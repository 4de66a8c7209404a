//! The life of the server, and messages that are wrong.

use insta::assert_snapshot;
use serde_json::{Value, json};

use super::client::{Client, framed, text};
use super::editor::{Editor, lines};
use crate::support::{Folder, command, repository};

#[test]
fn the_exit_code_says_whether_a_shutdown_came_first() {
    let session = |methods: &[&str]| {
        let message = |(id, method): (usize, &&str)| match *method {
            "exit" => framed(json!({"method": method})),
            _ => framed(json!({"id": id, "method": method, "params": {}})),
        };
        Folder::new()
            .pipe("lsp --stdio", Vec::from_iter(methods.iter().enumerate().flat_map(message)))
    };
    assert_eq!(session(&["initialize", "shutdown", "exit"]).code, 0);
    assert_eq!(session(&["initialize", "exit"]).code, 1);
    let left = session(&["initialize"]);
    assert!(
        left.code == 1 && left.stdout.contains("hoverProvider") && left.stderr.is_empty(),
        "{left}"
    );
}

#[test]
fn requests_out_of_turn_are_refused() {
    let mut client = Client::start(&mut command(repository(), "lsp"));
    let methods = ["workspace/symbol", "initialize", "initialize", "shutdown", "workspace/symbol"];
    assert_snapshot!(lines(methods.map(|method| {
        format!("{method}: {}", client.request(method, json!({})).err().unwrap_or("ok".into()))
    })));
}

#[test]
fn no_message_ends_the_server() {
    let mut editor = Editor::on("function Main() : Int { 1 }");
    let request = |method: &str, params: Value| {
        json!({"id": "x", "method": method, "params": params}).to_string()
    };
    let at = |uri: &str, line: i64| json!({"textDocument": {"uri": uri}, "position": {"line": line, "character": 0}});
    let messages = [
        "".into(),
        "{\"id\": 1,".into(),
        "[".repeat(100_000),
        "[1, 2]".into(),
        "{\"id\": 1.5, \"method\": \"shutdown\"}".into(),
        "{\"id\": \"x\", \"method\": 7}".into(),
        request("textDocument/teleport", Value::Null),
        request("textDocument/hover", Value::Null),
        request("textDocument/hover", at("untitled:closed", 0)),
        request("textDocument/hover", at("untitled:closed", -1)),
        request("workspace/executeCommand", json!({"command": "obelus.teleport"})),
        request("workspace/executeCommand", json!({"command": "obelus.run", "arguments": []})),
    ];
    assert_snapshot!(lines(messages.map(|message| {
        editor.client.write(&framed(&message));
        let error = &editor.client.wait_for(|it| it.get("error").is_some())["error"];
        format!("{message:.130}\n    {}: {}", error["code"], text(&error["message"]))
    })));
    editor.client.write(b"noise\xff\r\nContent-Length: many\r\n\r\n");
    editor.client.notify("textDocument/didChange", json!({"textDocument": 3}));
    let log = editor.client.wait_for(|it| it["method"] == "window/logMessage");
    assert!(text(&log["params"]["message"]).starts_with("`textDocument/didChange` is ignored"));
    assert_ne!(editor.ask_at("hover", "Main.qs", 10).unwrap(), Value::Null);
}

#[test]
fn half_a_surrogate_pair_and_places_past_the_end_are_taken() {
    let mut editor = Editor::on("function Main() : String { \"\" }");
    let change = |version: u32, line: u32, character: u32, new: &str| {
        let at = json!({"line": line, "character": character});
        let params = json!({
            "textDocument": {"uri": editor.uri("Main.qs"), "version": version},
            "contentChanges": [{"range": {"start": at, "end": at}, "text": "NEW"}],
        });
        framed(
            json!({"method": "textDocument/didChange", "params": params})
                .to_string()
                .replace("NEW", new),
        )
    };
    let changes = [
        change(2, 0, 28, "\\ud835"),
        change(3, 0, 999, " function"),
        change(4, 9, 9, " Last() : Unit {}"),
    ];
    editor.client.write(&changes.concat());
    let symbols = editor.ask("documentSymbol", "Main.qs", json!({})).unwrap();
    assert_eq!(symbols[1]["selectionRange"]["start"], json!({"line": 0, "character": 42}));
}

#[test]
fn work_that_is_already_stale_is_not_done() {
    let unit = |i| format!("function F{i}() : Int {{ let a = [{i}, 2]; a[0] + Length(a) }}\n");
    let mut editor = Editor::on(&(0..5000).map(unit).collect::<String>());
    let (uri, range) = (editor.uri("Main.qs"), editor.range("Main.qs", 0..0));
    let method = "textDocument/semanticTokens/full";
    let request =
        |id| json!({"id": id, "method": method, "params": {"textDocument": {"uri": uri}}});
    let change = |version| {
        let (document, change) =
            (json!({"uri": uri, "version": version}), json!({"range": range, "text": " "}));
        json!({"method": "textDocument/didChange", "params": {"textDocument": document, "contentChanges": [change]}})
    };
    let cancel = json!({"method": "$/cancelRequest", "params": {"id": 107}});
    // The server is busy with the first of these while the rest arrive.
    let messages = (100..108).map(request).chain([cancel]).chain((2..22).map(change));
    editor.client.write(&Vec::from_iter(messages.flat_map(framed)));
    assert_eq!(editor.client.answer(107).unwrap_err(), "error -32800: the request was cancelled");
    editor.client.wait_for(|it| it["params"]["version"] == 21);
    let earlier = editor.client.unread.iter().filter(|it| it["params"]["version"].is_u64()).count();
    assert!(earlier < 10, "{earlier} of 20 stale versions were checked");
}
