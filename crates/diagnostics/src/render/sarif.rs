use std::collections::BTreeSet;
use std::path::MAIN_SEPARATOR;

use serde_json::{Value, json};

use super::{Report, each, full_message};
use crate::{Diagnostic, SourceMap, Span};

/// A SARIF 2.1.0 log with one run, as code scanning services take it.
pub fn sarif(reports: &[Report]) -> String {
    let codes: BTreeSet<&str> = each(reports).map(|(_, diagnostic)| diagnostic.code).collect();
    let rule = |code: &&str| json!({"id": code, "help": {"text": format!("Run `obelus explain {code}`.")}});
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "obelus",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": codes.iter().map(rule).collect::<Value>(),
            }},
            "columnKind": "unicodeCodePoints",
            "results": each(reports).map(|(sources, one)| result(sources, one)).collect::<Value>(),
        }],
    });
    format!("{log:#}\n")
}

fn result(sources: &SourceMap, diagnostic: &Diagnostic) -> Value {
    let primary = diagnostic.span().map(|span| json!({"physicalLocation": place(sources, span)}));
    let related = diagnostic.labels.iter().enumerate().skip(1).map(|(id, label)| {
        let place = place(sources, label.span);
        json!({"id": id, "physicalLocation": place, "message": {"text": label.message}})
    });
    json!({
        "ruleId": diagnostic.code,
        "level": diagnostic.severity.name(),
        "message": {"text": full_message(diagnostic)},
        "locations": primary.into_iter().collect::<Value>(),
        "relatedLocations": related.collect::<Value>(),
    })
}

fn place(sources: &SourceMap, span: Span) -> Value {
    let file = &sources[span.file];
    let (start, end) = (file.position(span.start), file.position(span.end));
    json!({
        "artifactLocation": {"uri": uri(&file.name)},
        "region": {
            "startLine": start.line,
            "startColumn": start.column,
            "endLine": end.line,
            "endColumn": end.column,
        },
    })
}

fn uri(path: &str) -> String {
    let encode = |byte: u8| match char::from(byte) {
        c if c == '/' || c == MAIN_SEPARATOR => "/".to_owned(),
        c if c.is_ascii_alphanumeric() || "-._~".contains(c) => c.to_string(),
        _ => format!("%{byte:02X}"),
    };
    let scheme = if path.starts_with('/') { "file://" } else { "" };
    format!("{scheme}{}", path.bytes().map(encode).collect::<String>())
}
