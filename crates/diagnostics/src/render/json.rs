//! Diagnostics as JSON.

use serde_json::{Map, Value, json};

use super::report::{Report, each};
use crate::{Diagnostic, Edit, Fix, Label, SourceMap, Span};

/// `{"diagnostics": [...]}`, on one line.
pub fn json(reports: &[Report]) -> String {
    let diagnostics: Vec<String> =
        each(reports).map(|(sources, one)| diagnostic(sources, one).to_string()).collect();
    format!("{{\"diagnostics\":[{}]}}\n", diagnostics.join(","))
}

/// The fields `file`, `line`, `column`, `end_line` and `end_column`. The end is exclusive.
pub fn json_location(sources: &SourceMap, span: Span) -> Map<String, Value> {
    let file = &sources[span.file];
    let (start, end) = (file.position(span.start), file.position(span.end));
    Map::from_iter([
        ("file".into(), json!(file.name)),
        ("line".into(), json!(start.line)),
        ("column".into(), json!(start.column)),
        ("end_line".into(), json!(end.line)),
        ("end_column".into(), json!(end.column)),
    ])
}

fn diagnostic(sources: &SourceMap, diagnostic: &Diagnostic) -> Value {
    let label = |label: &Label| {
        let mut fields = Map::from_iter([("message".into(), json!(label.message))]);
        fields.extend(json_location(sources, label.span));
        Value::Object(fields)
    };
    let edit = |edit: &Edit| {
        let mut fields = json_location(sources, edit.span);
        fields.insert("text".into(), json!(edit.text));
        Value::Object(fields)
    };
    let fix = |fix: &Fix| {
        let edits: Value = fix.edits.iter().map(edit).collect();
        json!({ "message": fix.message, "safe": fix.is_safe, "edits": edits })
    };
    json!({
        "severity": diagnostic.severity.name(),
        "code": diagnostic.code,
        "message": diagnostic.message,
        "help": diagnostic.help,
        "labels": diagnostic.labels.iter().map(label).collect::<Value>(),
        "fixes": diagnostic.fixes.iter().map(fix).collect::<Value>(),
    })
}
