//! Parses the JSON, and points at the keys that are at fault.

use std::ops::Range;

use obelus_diagnostics::Diagnostic;
use obelus_diagnostics::spelling::nearest;
use serde_json::{Map, Value};

use crate::Report;
use crate::manifest::ManifestFile;

pub(super) fn fields(file: &ManifestFile) -> Result<Map<String, Value>, Report> {
    if file.text.trim().is_empty() {
        return Ok(Map::new());
    }
    serde_json::from_str(&file.text).map_err(|error| {
        let line = file.text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let column = line.char_indices().take_while(|&(at, _)| at < error.column()).count();
        let reason = error.to_string();
        let reason = reason.rsplit_once(" at line ").map_or(&*reason, |(reason, _)| reason);
        let at = file.character_at(error.line(), column);
        file.invalid("this project file is not a valid JSON object", at, reason)
    })
}

/// A warning if the last of `keys` is none of `known`, but close to one.
pub(super) fn misspelt_key(file: &ManifestFile, keys: &[&str], known: &[&str]) -> Option<Report> {
    let key = keys.last().filter(|key| !known.contains(key))?;
    let meant = nearest(key, known.iter().copied())?;
    Some(unknown_key(file, keys, &format!("did you mean `{meant}`?")))
}

pub(super) fn unknown_key(file: &ManifestFile, keys: &[&str], help: &str) -> Report {
    let message = format!("the key `{}` means nothing here", keys[keys.len() - 1]);
    file.ignored(&message, find(file, keys), Some(help))
}

pub(super) fn misshapen(file: &ManifestFile, keys: &[&str], example: &str) -> Report {
    let key = keys[keys.len() - 1];
    let error = Diagnostic::error("E0010", format!("`{key}` has a value of the wrong form"))
        .help(format!("write it like `\"{key}\": {example}`"));
    file.report(error, find(file, keys), "in this field")
}

/// Where the last of `strings` stands, each being sought after the one before it. The JSON parser
/// keeps no positions.
pub(super) fn find(file: &ManifestFile, strings: &[&str]) -> Range<usize> {
    strings.iter().fold(0..0, |before, &string| {
        let quoted = Value::from(string).to_string();
        let start = file.text[before.end..].find(&quoted).map(|offset| before.end + offset);
        start.map_or(before, |start| start..start + quoted.len())
    })
}
