//! Times the language server against a cold `obelus check` of the same file. Each time runs from
//! writing an edit to having read the answer. Run it with `cargo bench --bench lsp`.

#[path = "../e2e/lsp/client.rs"]
mod client;
mod large;

use std::process::Command;
use std::time::Duration;

use rand::prelude::*;
use serde_json::{Value, json};

use self::client::Client;
use self::large::{print_table, program, statement_starts, timed};

const ROUNDS: usize = 200;

/// Where text is put in.
#[derive(Clone, Copy)]
enum Place {
    Before(&'static str),
    Statement,
}

/// What is awaited after that, and must hold.
#[derive(Clone, Copy)]
enum Wanted {
    Diagnostics { has_error: bool },
    Completion(&'static str),
}

const SOUND: Wanted = Wanted::Diagnostics { has_error: false };
const FAULTY: Wanted = Wanted::Diagnostics { has_error: true };

const ROWS: [(&str, Place, &str, Wanted); 10] = [
    ("diagnostics, no error", Place::Statement, "let _added = [1, 2, 3][0] + 4;", SOUND),
    ("diagnostics, type error", Place::Statement, "let _added = 1 + true;", FAULTY),
    ("diagnostics, half a statement", Place::Statement, "let _added = Length(", FAULTY),
    ("diagnostics, doc comment", Place::Before("labelled reading"), "new ", SOUND),
    ("diagnostics, unclosed brace", Place::Statement, "if true {", FAULTY),
    ("diagnostics, signature", Place::Before("width : Int)"), "_added : Int, ", SOUND),
    ("completion, no letter", Place::Statement, "let _added = ", Wanted::Completion("Checksum")),
    ("completion, one letter", Place::Statement, "M", Wanted::Completion("Mapped")),
    ("completion, with an import", Place::Statement, "DumpM", Wanted::Completion("DumpMachine")),
    (
        "completion, field",
        Place::Before("        mutable table"),
        "reading.",
        Wanted::Completion("Weight"),
    ),
];

struct Session {
    client: Client,
    uri: String,
    version: u64,
}

impl Session {
    fn replace(&mut self, start: &Value, end: &Value, text: &str) {
        self.version += 1;
        let params = json!({
            "textDocument": {"uri": self.uri, "version": self.version},
            "contentChanges": [{"range": {"start": start, "end": end}, "text": text}],
        });
        self.client.notify("textDocument/didChange", params);
    }

    fn has_error(&mut self) -> bool {
        let published = self.client.wait_for(|it| it["params"]["version"] == self.version);
        published["params"]["diagnostics"].as_array().unwrap().iter().any(|it| it["severity"] == 1)
    }

    /// Puts `text` in, and afterwards takes it out again.
    fn time(&mut self, before: &str, text: &str, wanted: Wanted) -> Duration {
        let (line, column) =
            (before.matches('\n').count(), before.rsplit('\n').next().unwrap().len());
        let [start, end] =
            [column, column + text.len()].map(|it| json!({"line": line, "character": it}));
        let (time, is_right) = timed(|| {
            self.replace(&start, &start, text);
            match wanted {
                Wanted::Diagnostics { has_error } => self.has_error() == has_error,
                Wanted::Completion(label) => {
                    let params = json!({"textDocument": {"uri": self.uri}, "position": end});
                    let list = self.client.request("textDocument/completion", params).unwrap();
                    list["items"].as_array().unwrap().iter().any(|it| it["label"] == label)
                }
            }
        });
        self.replace(&start, &end, "");
        assert!(is_right && !self.has_error(), "`{text}` in line {line}");
        self.client.unread.clear();
        time
    }
}

fn main() {
    let (source, folder) = (program(), tempfile::tempdir().unwrap());
    let path = folder.path().join("large.qs");
    std::fs::write(&path, &source).unwrap();
    let obelus = || Command::new(env!("CARGO_BIN_EXE_obelus"));
    let check = || assert!(obelus().arg("check").arg(&path).output().unwrap().status.success());
    let cold = (0..20).map(|_| timed(check).0).min().unwrap_or_default();
    println!("cold check of {} lines: {cold:.1?}, the best of 20", source.lines().count());

    let (client, uri) = (Client::start(obelus().arg("lsp")), format!("file://{}", path.display()));
    let mut session = Session { client, uri, version: 0 };
    session.client.request("initialize", json!({"capabilities": {}})).unwrap();
    let item = json!({"uri": session.uri, "languageId": "qsharp", "version": 0, "text": source});
    session.client.notify("textDocument/didOpen", json!({"textDocument": item}));
    assert!(!session.has_error());

    let mut random = StdRng::seed_from_u64(1);
    let rows = ROWS.map(|(name, place, text, wanted)| {
        let offsets = match place {
            Place::Before(mark) => source.match_indices(mark).map(|it| it.0).collect(),
            Place::Statement => statement_starts(&source),
        };
        let round =
            |_| session.time(&source[..*offsets.choose(&mut random).unwrap()], text, wanted);
        (name, (0..ROUNDS).map(round).collect())
    });
    print_table(cold, rows);
}
