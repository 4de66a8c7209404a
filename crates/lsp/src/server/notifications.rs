//! Follows what happens in the editor.

use gen_lsp_types::{
    DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, MessageType, WorkDoneProgressCancelParams, WorkspaceFolder,
};
use lsp_server::Notification;
use serde_json::Value;

use super::state::{Phase, State};
use crate::editor::Document;
use crate::programs::Programs;
use crate::protocol::{Answer, parse, uri};

impl State {
    pub fn notification(&mut self, Notification { method, params }: Notification) {
        if self.phase == Phase::Serving
            && let Some(Err(refusal)) = self.guarded(|state| state.follow(&method, params))
        {
            self.client
                .log(MessageType::Error, format!("`{method}` is ignored: {}", refusal.message));
        }
    }

    fn follow(&mut self, method: &str, params: Value) -> Answer<()> {
        match method {
            "initialized" => self.watch_files(),
            "textDocument/didOpen" => self.open(parse(params)?),
            "textDocument/didChange" => self.change(parse(params)?)?,
            "textDocument/didClose" => self.close(parse(params)?),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => self.follow_disk(),
            "workspace/didChangeWorkspaceFolders" => self.change_folders(parse(params)?),
            "workspace/didChangeConfiguration" => self.reconfigure(&params["settings"]),
            "window/workDoneProgress/cancel" => {
                let WorkDoneProgressCancelParams { token } = parse(params)?;
                self.jobs.cancel_progress(&token, &mut self.client);
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) {
        self.note_change();
        match Document::new(params.text_document) {
            Ok(document) => {
                self.editor.documents.insert(document.uri.0.clone(), document.clone());
                self.programs.open(&document, &self.editor);
            }
            Err(refusal) => self.client.show(MessageType::Error, refusal.message),
        }
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) -> Answer<()> {
        let (uri, version) =
            (&params.text_document.text_document_identifier.uri, params.text_document.version);
        self.editor.document(uri)?;
        self.note_change();
        self.jobs.stop_edits(&mut self.client);
        let document = self.editor.documents.get_mut(&uri.0).expect("it is open");
        match document.change(version, params.content_changes, self.editor.capabilities.encoding) {
            Ok(()) => self.programs.edit(document),
            Err(refusal) => {
                self.client.show(MessageType::Error, refusal.message);
                self.forget(&uri.0);
            }
        }
        Ok(())
    }

    fn close(&mut self, params: DidCloseTextDocumentParams) {
        self.note_change();
        self.forget(&params.text_document.uri.0);
    }

    fn forget(&mut self, uri: &str) {
        if let Some(document) = self.editor.documents.remove(uri) {
            self.programs.close(&document, &self.editor);
        }
    }

    fn note_change(&mut self) {
        (self.owes_diagnostics, self.is_stuck) = (true, false);
    }

    fn change_folders(&mut self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |it: &[WorkspaceFolder]| {
            Vec::from_iter(it.iter().filter_map(|it| uri::to_path(&it.uri)))
        };
        let (added, removed) = (paths(&params.event.added), paths(&params.event.removed));
        self.editor.folders.retain(|folder| !removed.contains(folder) && !added.contains(folder));
        self.editor.folders.extend(added);
    }

    fn reconfigure(&mut self, values: &Value) {
        // Some editors send no settings, or those of another server, after they have started this one.
        if values.get("obelus").is_some() && self.configure(values) {
            self.note_change();
            self.programs = Programs::default();
            self.follow_disk();
            self.refresh();
        }
    }
}
