//! Tells the editor what is wrong with each file.

use std::collections::{BTreeMap, HashMap, HashSet};

use gen_lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag,
    PublishDiagnosticsNotification, PublishDiagnosticsParams, Uri,
};
use obelus_check::{DEPRECATED, UNREACHABLE_CODE, UNUSED_IMPORT, UNUSED_VARIABLE};
use obelus_diagnostics as compiler;
use obelus_driver::Analysis;
use obelus_project::{Report, identity};

use super::{Program, Programs};
use crate::editor::{Copies, Editor, Locator};
use crate::protocol::{Client, uri};

/// For one file. Each is sent again with every key that is pressed.
const MOST_DIAGNOSTICS: usize = 500;

/// What the editor has been told, by URI: the version of the document, and its diagnostics.
#[derive(Default)]
pub struct Published(HashMap<String, (Option<i32>, Vec<Diagnostic>)>);

impl Programs {
    pub fn has_changed(&self) -> bool {
        self.list.iter().any(|program| program.diagnostics.is_none())
    }

    /// Checks one program that has changed. Says whether there was one.
    pub fn diagnose_next(&mut self, editor: &Editor) -> bool {
        self.restore_homes(editor);
        let next = self.list.iter_mut().find(|program| program.diagnostics.is_none());
        next.map(|program| program.diagnostics = Some(program.diagnose(editor))).is_some()
    }

    /// Sends what differs. A new version of a document is always answered.
    pub fn publish(&self, editor: &Editor, published: &mut Published, client: &mut Client) {
        let uris = editor.documents.keys().chain(published.0.keys());
        let mut by_file: BTreeMap<String, Vec<&Diagnostic>> =
            uris.map(|it| (it.clone(), Vec::new())).collect();
        for (uri, diagnostic) in self.list.iter().flat_map(|it| it.diagnostics.iter().flatten()) {
            by_file.entry(uri.0.clone()).or_default().push(diagnostic);
        }
        // An editor may spell a URI otherwise, as `c%3A` for `c:`. The empty list for the spelling
        // that is given up must not wipe the list of the other.
        let (clean, faulty): (Vec<_>, Vec<_>) = by_file.into_iter().partition(|it| it.1.is_empty());
        for (uri, all) in clean.into_iter().chain(faulty) {
            let now = (editor.documents.get(&uri).map(|it| it.version), within_limit(all));
            if published.0.get(&uri) != Some(&now) {
                let (version, diagnostics) = now.clone();
                let params =
                    PublishDiagnosticsParams { uri: Uri(uri.clone()), version, diagnostics };
                client.notify::<PublishDiagnosticsNotification>(params);
            }
            match now {
                (None, diagnostics) if diagnostics.is_empty() => published.0.remove(&uri),
                now => published.0.insert(uri, now),
            };
        }
    }
}

impl Program {
    fn diagnose(&mut self, editor: &Editor) -> Vec<(Uri, Diagnostic)> {
        let first = &self.target.paths()[0];
        if Copies::holds(&identity(first)) {
            return Vec::new();
        }
        let home =
            editor.document_at(first).map_or_else(|| uri::of_path(first), |it| it.uri.clone());
        let placed =
            |(uri, diagnostic): (Option<Uri>, _)| (uri.unwrap_or(home.clone()), diagnostic);
        let analysis = self.workspace.analysis();
        let files = &analysis.inputs().files;
        let mut locator = Locator::new(editor, analysis.sources(), files);
        let found = certain(analysis, self.fault.as_ref());
        let mut found: Vec<_> = found.map(|it| placed(convert(it, &mut locator))).collect();
        if let Some(fault) = &self.fault {
            let mut locator = Locator::new(editor, &fault.sources, &[]);
            let causes: Vec<_> =
                fault.diagnostics.iter().map(|it| placed(convert(it, &mut locator))).collect();
            let documents = files.iter().filter_map(|file| editor.document_at(&file.path));
            found.extend(
                documents.map(|it| (it.uri.clone(), only_syntax(&fault.diagnostics, &causes))),
            );
            found.extend(causes);
        }
        found
    }
}

/// Without the lints that have been raised to errors.
pub fn errors(analysis: Analysis<'_>) -> impl Iterator<Item = &compiler::Diagnostic> {
    analysis.diagnostics().iter().filter(|it| it.code.starts_with('E'))
}

/// Without the rest of its program, only the syntax of a file can be judged.
pub fn certain<'a>(
    analysis: Analysis<'a>,
    fault: Option<&'a Report>,
) -> impl Iterator<Item = &'a compiler::Diagnostic> + Clone {
    analysis.diagnostics().iter().filter(move |it| fault.is_none() || it.code.starts_with("E01"))
}

/// With the file that it lies in, if the editor can open that.
pub fn convert(
    diagnostic: &compiler::Diagnostic,
    locator: &mut Locator,
) -> (Option<Uri>, Diagnostic) {
    let compiler::Diagnostic { code, message, labels, help, .. } = diagnostic;
    let place = diagnostic.span().and_then(|span| locator.location(span).ok());
    let label = labels.first().map(|it| it.message.clone()).filter(|it| !it.is_empty());
    let parts = [Some(message.clone()), label, help.as_ref().map(|it| format!("help: {it}"))];
    let related = labels.iter().skip(1).filter_map(|label| {
        let location = locator.location(label.span).ok()?;
        Some(DiagnosticRelatedInformation { location, message: label.message.clone() })
    });
    let is_unneeded =
        [UNUSED_VARIABLE, UNUSED_IMPORT, UNREACHABLE_CODE].iter().any(|it| it.code == *code);
    let tag = match is_unneeded {
        true => Some(DiagnosticTag::Unnecessary),
        false => (*code == DEPRECATED.code).then_some(DiagnosticTag::Deprecated),
    };
    let severity = match diagnostic.severity {
        compiler::Severity::Error => DiagnosticSeverity::Error,
        compiler::Severity::Warning => DiagnosticSeverity::Warning,
    };
    let converted = Diagnostic {
        range: place.as_ref().map(|it| it.range).unwrap_or_default(),
        code: Some(code.to_string().into()),
        tags: tag.map(|tag| vec![tag]),
        related_information: Some(Vec::from_iter(related)).filter(|it| !it.is_empty()),
        ..at_top(severity, Vec::from_iter(parts.into_iter().flatten()).join("\n"))
    };
    (place.map(|it| it.uri), converted)
}

fn at_top(severity: DiagnosticSeverity, message: String) -> Diagnostic {
    let (severity, source) = (Some(severity), Some("obelus".into()));
    Diagnostic { severity, source, message: message.into(), ..Diagnostic::default() }
}

/// Points from a document to what keeps its program from being read.
fn only_syntax(faults: &[compiler::Diagnostic], placed: &[(Uri, Diagnostic)]) -> Diagnostic {
    let errors = faults.iter().zip(placed).filter(|(fault, _)| fault.is_error());
    let related = errors.map(|(fault, (uri, placed))| DiagnosticRelatedInformation {
        location: gen_lsp_types::Location { uri: uri.clone(), range: placed.range },
        message: fault.message.clone(),
    });
    let related: Vec<_> = related.collect();
    let cause = related.first().map_or("", |it| &it.message);
    let message = format!("only the syntax is checked, since the project cannot be read: {cause}");
    Diagnostic { related_information: Some(related), ..at_top(DiagnosticSeverity::Error, message) }
}

/// Each once, although several programs hold the file. Errors are the last to be left out.
fn within_limit(mut all: Vec<&Diagnostic>) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    all.retain(|it| seen.insert((it.range, &it.message)));
    all.sort_by_key(|it| (it.severity != Some(DiagnosticSeverity::Error), it.range));
    let left_out = all.split_off(all.len().min(MOST_DIAGNOSTICS)).len();
    all.sort_by_key(|it| it.range);
    let note = format!("{left_out} more problems are not shown; `obelus check` lists them all");
    let note = (left_out > 0).then(|| at_top(DiagnosticSeverity::Information, note));
    note.into_iter().chain(all.into_iter().cloned()).collect()
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};

    use lsp_server::Message;
    use serde_json::json;

    use super::*;
    use crate::editor::Document;
    use crate::protocol::{parse, transport};

    #[test]
    fn opening_a_file_under_another_spelling_keeps_its_errors() {
        let folder = tempfile::tempdir().unwrap();
        let (root, wrong) = (folder.path(), "function F() : Int { true }");
        fs::create_dir(root.join("src")).unwrap();
        for (name, text) in [("qsharp.json", "{}"), ("src/a.qs", ""), ("src/b.qs", wrong)] {
            fs::write(root.join(name), text).unwrap();
        }
        let (mut editor, mut programs) = (Editor::default(), Programs::default());
        let mut client = Client::new(Box::new(File::create(root.join("log")).unwrap()));
        let mut published = Published::default();
        for (name, text) in [("a.qs", ""), ("%62.qs", wrong)] {
            let uri = format!("{}/src/{name}", uri::of_path(root).0);
            let item = json!({"uri": uri, "languageId": "qsharp", "version": 1, "text": text});
            let document = Document::new(parse(item).unwrap()).unwrap();
            editor.documents.insert(uri, document.clone());
            programs.open(&document, &editor);
            while programs.diagnose_next(&editor) {}
            programs.publish(&editor, &mut published, &mut client);
        }
        let log = fs::read(root.join("log")).unwrap();
        let mut log = &log[..];
        let mut told = Vec::new();
        while let Some(Ok(Message::Notification(it))) = transport::read(&mut log) {
            let PublishDiagnosticsParams { uri, diagnostics, .. } = parse(it.params).unwrap();
            told.push(format!("{} {}", uri.0.rsplit('/').next().unwrap(), diagnostics.len()));
        }
        assert_eq!(told, ["a.qs 0", "b.qs 1", "b.qs 0", "%62.qs 1"]);
    }
}
