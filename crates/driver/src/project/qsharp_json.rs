//! Reads `qsharp.json`, the manifest of modern Q#.

use std::ops::Range;
use std::path::PathBuf;

use obelus_diagnostics::Diagnostic;
use obelus_hir::Edition;
use serde_json::{Map, Value};

use super::manifest::{Manifest, ManifestFile, Reference, source_root};
use super::paths::{folder_of, resolve};
use super::walk;
use crate::{Level, LintLevels, Report};

pub(super) fn parse(file: ManifestFile) -> Result<Manifest, Report> {
    let fields = fields(&file)?;
    let field = |name| fields.get(name).filter(|value| !value.is_null());
    let mut sources = walk::sources(&source_root(&file.path))?;
    if let Some(listed) = field("files") {
        sources.extend(listed_files(&file, listed)?);
    }
    let dependencies = field("dependencies").map(|value| dependencies(&file, value)).transpose()?;
    let lints = field("lints").map(|value| lints(&file, value)).transpose()?;
    Ok(Manifest {
        file,
        edition: Edition::Modern,
        sources,
        dependencies: dependencies.unwrap_or_default(),
        packages: Vec::new(),
        lints: lints.unwrap_or_default(),
    })
}

fn fields(file: &ManifestFile) -> Result<Map<String, Value>, Report> {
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

fn listed_files(file: &ManifestFile, listed: &Value) -> Result<Vec<PathBuf>, Report> {
    let misshapen = || misshapen(file, "files", r#"["src/Main.qs"]"#);
    let existing = |entry: &Value| {
        let written = entry.as_str().ok_or_else(misshapen)?;
        let path = resolve(folder_of(&file.path), written);
        if path.is_file() {
            Ok(path)
        } else {
            Err(file.missing("file", &path, find(file, written)))
        }
    };
    listed.as_array().ok_or_else(misshapen)?.iter().map(existing).collect()
}

fn dependencies(file: &ManifestFile, listed: &Value) -> Result<Vec<Reference>, Report> {
    let reference = |(alias, source): (&String, &Value)| match source["path"].as_str() {
        Some(written) => Ok(Reference {
            alias: Some(alias.clone()),
            path: resolve(folder_of(&file.path), written),
            written_at: find(file, written),
        }),
        None if source["github"].is_object() => Err(needs_network(file, alias, &source["github"])),
        None => Err(misshapen(file, alias, r#"{ "path": "../folder" }"#)),
    };
    let misshapen = || misshapen(file, "dependencies", r#"{ "Name": { "path": "../folder" } }"#);
    listed.as_object().ok_or_else(misshapen)?.iter().map(reference).collect()
}

fn needs_network(file: &ManifestFile, alias: &str, github: &Value) -> Report {
    let part = |name: &str| github[name].as_str().map_or_else(|| name.to_uppercase(), String::from);
    let (owner, repo, revision) = (part("owner"), part("repo"), part("ref"));
    let below = github["path"].as_str().map(|path| format!("/{path}")).unwrap_or_default();
    let message = format!("`{alias}` is on GitHub, and obelus never opens a connection");
    let error = Diagnostic::error("E0011", message).help(format!(
        "clone https://github.com/{owner}/{repo} at `{revision}` into `vendor/{repo}`, then write \
         `\"{alias}\": {{ \"path\": \"vendor/{repo}{below}\" }}`"
    ));
    file.report(error, find(file, alias), "this dependency needs the network")
}

fn lints(file: &ManifestFile, listed: &Value) -> Result<LintLevels, Report> {
    let misshapen =
        || misshapen(file, "lints", r#"[{ "lint": "unused-variable", "level": "allow" }]"#);
    let mut levels = LintLevels::default();
    for entry in listed.as_array().ok_or_else(misshapen)? {
        // The QDK reads this list too. Its groups and its camelCase lints are not ours to refuse.
        if entry["group"].is_string() {
            continue;
        }
        let name = entry["lint"].as_str().ok_or_else(misshapen)?;
        let level = match entry["level"].as_str().ok_or_else(misshapen)? {
            "allow" => Level::Allow,
            "warn" | "forceWarn" => Level::Warn,
            "deny" | "error" | "forceError" => Level::Deny,
            other => {
                let problem = format!("`{other}` is not a lint level");
                let label = "expected `allow`, `warn` or `error`";
                return Err(file.invalid(&problem, find(file, other), label));
            }
        };
        if let Err(problem) = levels.set(&crate::spelling::kebab_case(name), level)
            && !name.contains(char::is_uppercase)
        {
            return Err(file.invalid(&problem, find(file, name), "named here"));
        }
    }
    Ok(levels)
}

fn misshapen(file: &ManifestFile, key: &str, example: &str) -> Report {
    let error = Diagnostic::error("E0010", format!("`{key}` has a value of the wrong form"))
        .help(format!("write it like `\"{key}\": {example}`"));
    file.report(error, find(file, key), "in this field")
}

/// Where a string first stands, since the JSON parser keeps no positions.
fn find(file: &ManifestFile, string: &str) -> Range<usize> {
    let quoted = Value::from(string).to_string();
    file.text.find(&quoted).map_or(0..0, |start| start..start + quoted.len())
}
