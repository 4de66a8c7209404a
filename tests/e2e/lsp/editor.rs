//! A small editor: it keeps documents, applies edits, and draws answers into the source.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::{Value, json};

use super::client::{Client, text};
use crate::support::Folder;

/// Marks a place in a source. It is taken out before the server sees the text.
pub const CURSOR: char = '‸';

pub struct Editor {
    pub client: Client,
    pub folder: Folder,
    /// The answer to `initialize`.
    pub server: Value,
    /// By URI.
    documents: BTreeMap<String, Document>,
    diagnostics: BTreeMap<String, Vec<Value>>,
    /// The URI and the version of the latest change, until its diagnostics have come.
    awaited: Option<(String, u64)>,
}

struct Document {
    text: String,
    version: u64,
    cursors: Vec<usize>,
}

impl Editor {
    /// With the abilities that most editors have.
    pub fn new(folder: Folder) -> Editor {
        let capabilities = json!({
            "workspace": {"workspaceEdit": {"documentChanges": true}},
            "window": {"showDocument": {"support": true}},
            "textDocument": {
                "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
                "signatureHelp": {
                    "signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}},
                },
            },
        });
        Editor::with(folder, capabilities, json!({}))
    }

    pub fn with(folder: Folder, capabilities: Value, options: Value) -> Editor {
        let client =
            Client::start(folder.command("lsp").env("OBELUS_CACHE", folder.path(".cache")));
        let (server, documents, diagnostics, awaited) = Default::default();
        let mut editor = Editor { client, folder, server, documents, diagnostics, awaited };
        let params = json!({
            "capabilities": capabilities,
            "initializationOptions": options,
            "rootUri": editor.uri(""),
        });
        editor.server = editor.client.request("initialize", params).unwrap();
        editor.client.notify("initialized", json!({}));
        editor
    }

    /// One that has `source` open as `Main.qs`, unsaved.
    pub fn on(source: &str) -> Editor {
        let mut editor = Editor::new(Folder::new());
        editor.open("Main.qs", source);
        editor
    }

    /// `name` is a path in the folder, or a URI already.
    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            return name.to_owned();
        }
        let path = self.folder.path("").canonicalize().unwrap().join(name);
        format!("file://{}", path.display())
    }

    /// Without whatever differs from run to run.
    pub fn tidy(&self, text: &str) -> String {
        let root = self.uri("");
        let text = text.replace(&root, "").replace(&root["file://".len()..], "");
        match text.split_once(".cache/editor/library/") {
            Some((before, rest)) => format!("{before}LIBRARY{}", self.tidy(&rest[8..])),
            None => text,
        }
    }

    pub fn open(&mut self, name: &str, source: &str) {
        let (uri, text) = (self.uri(name), source.replace(CURSOR, ""));
        let marks = source.match_indices(CURSOR).enumerate();
        let cursors = marks.map(|(index, (at, _))| at - index * CURSOR.len_utf8()).collect();
        let item = json!({"uri": uri, "languageId": "qsharp", "version": 1, "text": text});
        self.client.notify("textDocument/didOpen", json!({"textDocument": item}));
        self.documents.insert(uri.clone(), Document { text, version: 1, cursors });
        self.awaited = Some((uri, 1));
    }

    pub fn open_saved(&mut self, name: &str) {
        self.open(name, &self.text(name));
    }

    pub fn close(&mut self, name: &str) {
        let uri = self.uri(name);
        self.client.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
        self.documents.remove(&uri);
    }

    /// That of the document, or else of the file.
    pub fn text(&self, name: &str) -> String {
        let uri = self.uri(name);
        let saved = || std::fs::read_to_string(&uri["file://".len()..]).unwrap();
        self.documents.get(&uri).map_or_else(saved, |document| document.text.clone())
    }

    pub fn cursors(&self, name: &str) -> Vec<usize> {
        self.documents[&self.uri(name)].cursors.clone()
    }

    /// An incremental change.
    pub fn edit(&mut self, name: &str, bytes: Range<usize>, new: &str) {
        let (uri, range) = (self.uri(name), self.range(name, bytes.clone()));
        let document = self.documents.get_mut(&uri).unwrap();
        document.text.replace_range(bytes, new);
        document.version += 1;
        let params = json!({
            "textDocument": {"uri": uri, "version": document.version},
            "contentChanges": [{"range": range, "text": new}],
        });
        self.awaited = Some((uri, document.version));
        self.client.notify("textDocument/didChange", params);
    }

    #[track_caller]
    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.text(name).find(old).expect("the text is there");
        self.edit(name, start..start + old.len(), new);
    }

    /// `params` are added to the document's URI.
    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, mut params: Value) -> Result<Value, String> {
        params["textDocument"] = json!({"uri": self.uri(name)});
        self.client.request(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, name: &str, offset: usize) -> Result<Value, String> {
        let position = self.position(&self.text(name), offset);
        self.ask(method, name, json!({"position": position, "context": context_of(method)}))
    }

    /// Each cursor's line, with the answer there as `show` words it.
    pub fn at_each_cursor(
        &mut self,
        name: &str,
        mut show: impl FnMut(&mut Editor, usize) -> String,
    ) -> String {
        let answers = self.cursors(name).into_iter().map(|offset| {
            let line = line_with(&self.text(name), offset..offset, ["‸", ""]);
            let answer = show(self, offset);
            format!("{line}\n{}", indented(&self.tidy(&answer)))
        });
        answers.collect::<Vec<_>>().join("\n")
    }

    fn width(&self, c: char) -> usize {
        match text(&self.server["capabilities"]["positionEncoding"]) {
            "utf-8" => c.len_utf8(),
            "utf-32" => 1,
            _ => c.len_utf16(),
        }
    }

    pub fn position(&self, text: &str, offset: usize) -> Value {
        let line = text[..offset].rsplit('\n').next().unwrap();
        let character: usize = line.chars().map(|c| self.width(c)).sum();
        json!({"line": text[..offset].matches('\n').count(), "character": character})
    }

    pub fn range(&self, name: &str, bytes: Range<usize>) -> Value {
        let text = self.text(name);
        json!({"start": self.position(&text, bytes.start), "end": self.position(&text, bytes.end)})
    }

    pub fn whole(&self, name: &str) -> Value {
        self.range(name, 0..self.text(name).len())
    }

    /// It fails for a position that is not exactly one of the text.
    pub fn offset(&self, text: &str, position: &Value) -> usize {
        let [line, column] =
            ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
        let (mut offset, mut width) = (text.split('\n').take(line).map(|it| it.len() + 1).sum(), 0);
        while width < column {
            let next = text[offset..].chars().next().unwrap();
            (offset, width) = (offset + next.len_utf8(), width + self.width(next));
        }
        assert_eq!(self.position(text, offset)["character"], column, "{position} in {text}");
        offset
    }

    pub fn bytes(&self, text: &str, range: &Value) -> Range<usize> {
        self.offset(text, &range["start"])..self.offset(text, &range["end"])
    }

    /// Such as `Main.qs:3: let «x» = 1;`.
    pub fn show_range(&self, uri: &str, range: &Value) -> String {
        let source = self.text(uri);
        let line = line_with(&source, self.bytes(&source, range), ["«", "»"]);
        match self.tidy(uri) {
            // The lines of the library move as it is worked on.
            name if name.starts_with("LIBRARY") => format!("{name}: {line}"),
            name => format!("{name}:{}: {line}", range["start"]["line"].as_u64().unwrap() + 1),
        }
    }

    pub fn show_location(&self, location: &Value) -> String {
        self.show_range(text(&location["uri"]), &location["range"])
    }

    /// The text after a list of `TextEdit`s.
    pub fn edited(&self, name: &str, edits: &[Value]) -> String {
        let mut source = self.text(name);
        let placed = edits.iter().map(|it| (self.bytes(&source, &it["range"]), &it["newText"]));
        let mut placed: Vec<_> = placed.collect();
        placed.sort_by_key(|(bytes, _)| bytes.start);
        assert!(placed.windows(2).all(|it| it[0].0.end <= it[1].0.start), "{edits:?} overlap");
        placed.into_iter().rev().for_each(|(bytes, new)| source.replace_range(bytes, text(new)));
        source
    }

    /// The URI and the new text of each file of a `WorkspaceEdit`.
    pub fn edited_files(&self, edit: &Value) -> Vec<(String, String)> {
        let of_change = |change: &Value| {
            let uri = text(&change["textDocument"]["uri"]);
            let version = self.documents.get(uri).map(|it| it.version);
            assert_eq!(change["textDocument"]["version"].as_u64(), version);
            (uri.to_owned(), self.edited(uri, items(&change["edits"])))
        };
        items(&edit["documentChanges"]).iter().map(of_change).collect()
    }

    /// The lines that a `WorkspaceEdit` brings.
    pub fn show_edit(&self, edit: &Value) -> String {
        let files = self.edited_files(edit).into_iter();
        lines(files.map(|(uri, new)| new_lines(&self.tidy(&uri), &self.text(&uri), &new)))
    }

    /// Those that stand after the latest change, by URI.
    pub fn diagnostics(&mut self) -> &BTreeMap<String, Vec<Value>> {
        if let Some((uri, version)) = self.awaited.take() {
            self.read_diagnostics_until(|it| it["uri"] == uri && it["version"] == version);
        }
        &self.diagnostics
    }

    /// For a change that the server was not told of in an edit.
    pub fn await_diagnostics(&mut self, name: &str) {
        let uri = self.uri(name);
        self.read_diagnostics_until(|it| it["uri"] == uri);
    }

    fn read_diagnostics_until(&mut self, is_wanted: impl Fn(&Value) -> bool) {
        let is_publication = |it: &Value| it["method"] == "textDocument/publishDiagnostics";
        let wanted = self.client.wait_for(|it| is_publication(it) && is_wanted(&it["params"]));
        self.client.unread.push(wanted);
        // The files are told of in one go, so any answer comes after the last of them.
        self.client.request("ping", Value::Null).unwrap_err();
        for message in self.client.unread.extract_if(.., |it| is_publication(it)) {
            let list = items(&message["params"]["diagnostics"]).to_vec();
            self.diagnostics.insert(text(&message["params"]["uri"]).to_owned(), list);
        }
        self.diagnostics.retain(|_, list| !list.is_empty());
    }

    pub fn show_diagnostics(&mut self) -> String {
        self.diagnostics();
        let all =
            self.diagnostics.iter().flat_map(|(uri, list)| list.iter().map(move |it| (uri, it)));
        lines(all.map(|(uri, it)| {
            let severity =
                ["error", "warning", "note"][it["severity"].as_u64().unwrap() as usize - 1];
            let tag =
                ["", " (faded)", " (struck out)"][it["tags"][0].as_u64().unwrap_or(0) as usize];
            let mut said =
                format!("{severity}[{}]{tag}: {}", text(&it["code"]), text(&it["message"]));
            for related in items(&it["relatedInformation"]) {
                let place = self.show_location(&related["location"]);
                said += &format!("\n{}: {place}", text(&related["message"]));
            }
            format!(
                "{}\n{}",
                self.show_range(uri, &it["range"]),
                indented(&self.tidy(&said)).trim_end()
            )
        }))
    }

    /// The text of the next message for the user.
    pub fn message(&mut self) -> String {
        let message = self.client.wait_for(|it| it["method"] == "window/showMessage");
        self.tidy(text(&message["params"]["message"]))
    }
}

fn context_of(method: &str) -> Value {
    if method == "references" { json!({"includeDeclaration": true}) } else { Value::Null }
}

/// Empty for what is no array.
pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn lines(all: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(all).join("\n")
}

pub fn indented(text: &str) -> String {
    let text = if text.is_empty() { "(nothing)" } else { text };
    text.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect()
}

/// Those of `new` that `old` lacks.
pub fn new_lines(name: &str, old: &str, new: &str) -> String {
    let changed = new.lines().enumerate().filter(|(_, line)| !old.lines().any(|it| it == *line));
    lines(changed.map(|(index, line)| format!("{name}:{}: {}", index + 1, line.trim())))
}

/// The line of `bytes`, with marks round them.
fn line_with(text: &str, bytes: Range<usize>, [open, close]: [&str; 2]) -> String {
    let before = text[..bytes.start].rsplit('\n').next().unwrap();
    let after = text[bytes.end..].split('\n').next().unwrap();
    format!("{before}{open}{}{close}{after}", &text[bytes]).trim().to_owned()
}
