//! Diagnostics in SARIF, the format of code scanning.

use std::collections::BTreeMap;
use std::path::MAIN_SEPARATOR;

use serde_json::{Value, json};

use super::report::{Report, each, full_message};
use crate::{Diagnostic, Edit, Fix, SourceMap, Span};

/// What a code stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    pub title: String,
    pub description: String,
    pub markdown: String,
}

impl Rule {
    pub fn new(title: String, description: String, markdown: String) -> Rule {
        Rule { title, description, markdown }
    }
}

/// A SARIF 2.1.0 log with one run, whose rules are described by their first messages.
pub fn sarif(reports: &[Report]) -> String {
    sarif_with_rules(reports, |_| None)
}

/// A SARIF 2.1.0 log with one run, as code scanning services take it.
pub fn sarif_with_rules(reports: &[Report], rule_of: impl Fn(&str) -> Option<Rule>) -> String {
    // Code scanning refuses a result without a place, so those are notices about the run.
    let (placed, unplaced): (Vec<_>, Vec<_>) = each(reports).partition(|it| it.1.span().is_some());
    let messages: BTreeMap<_, _> =
        placed.iter().rev().map(|(_, it)| (it.code, &it.message)).collect();
    let rule = |(code, message): (&str, &String)| {
        let fallback = || Rule::new(message.clone(), message.clone(), message.clone());
        let Rule { title, description, markdown } = rule_of(code).unwrap_or_else(fallback);
        json!({
            "id": code,
            "shortDescription": {"text": title},
            "fullDescription": {"text": description},
            "help": {"text": format!("Run `obelus explain {code}`."), "markdown": markdown},
        })
    };
    let notice = |(_, it): &(&SourceMap, &Diagnostic)| {
        json!({
            "descriptor": {"id": it.code},
            "level": it.severity.name(),
            "message": {"text": full_message(it)},
        })
    };
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "obelus",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": messages.into_iter().map(rule).collect::<Value>(),
            }},
            "columnKind": "unicodeCodePoints",
            "invocations": [{
                "executionSuccessful": !unplaced.iter().any(|(_, it)| it.is_error()),
                "toolExecutionNotifications": unplaced.iter().map(notice).collect::<Value>(),
            }],
            "results": placed.into_iter().map(|(sources, one)| result(sources, one)).collect::<Value>(),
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
    let mut result = json!({
        "ruleId": diagnostic.code,
        "level": diagnostic.severity.name(),
        "message": {"text": full_message(diagnostic)},
        "locations": primary.into_iter().collect::<Value>(),
        "relatedLocations": related.collect::<Value>(),
    });
    if !diagnostic.fixes.is_empty() {
        result["fixes"] = diagnostic.fixes.iter().map(|it| fix(sources, it)).collect();
    }
    result
}

fn fix(sources: &SourceMap, fix: &Fix) -> Value {
    let mut edits: Vec<&Edit> = fix.edits.iter().collect();
    edits.sort();
    let replacement = |edit: &&Edit| json!({"deletedRegion": region(sources, edit.span), "insertedContent": {"text": edit.text}});
    let changes = edits.chunk_by(|a, b| a.span.file == b.span.file).map(|of_file| {
        json!({
            "artifactLocation": {"uri": uri(&sources[of_file[0].span.file].name)},
            "replacements": of_file.iter().map(replacement).collect::<Value>(),
        })
    });
    json!({
        "description": {"text": fix.message},
        "artifactChanges": changes.collect::<Value>(),
        "properties": {"safe": fix.is_safe},
    })
}

fn place(sources: &SourceMap, span: Span) -> Value {
    let uri = uri(&sources[span.file].name);
    json!({"artifactLocation": {"uri": uri}, "region": region(sources, span)})
}

fn region(sources: &SourceMap, span: Span) -> Value {
    let file = &sources[span.file];
    let (start, end) = (file.position(span.start), file.position(span.end));
    json!({
        "startLine": start.line,
        "startColumn": start.column,
        "endLine": end.line,
        "endColumn": end.column,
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
