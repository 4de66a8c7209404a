//! The other projects that a `qsharp.json` names.

use std::rc::Rc;

use obelus_diagnostics::spelling::alternatives;
use serde_json::Value;

use super::keys::{find, misshapen, misspelt_key, unknown_key};
use crate::Report;
use crate::github::{Revision, owner_fault, ref_fault, repo_fault};
use crate::manifest::{Location, Manifest, ManifestFile, Reference};

const KEYS: [&str; 2] = ["github", "path"];
const GITHUB_KEYS: [&str; 4] = ["owner", "repo", "ref", "path"];
const GITHUB_EXAMPLE: &str = r#"{ "owner": "name", "repo": "name", "ref": "v1.0", "path": "lib" }"#;

pub(super) fn add(
    file: &Rc<ManifestFile>,
    listed: &Value,
    manifest: &mut Manifest,
) -> Result<(), Report> {
    let example = r#"{ "Name": { "path": "../folder" } }"#;
    let listed = listed.as_object().ok_or_else(|| misshapen(file, &["dependencies"], example))?;
    for (alias, source) in listed {
        let (mut warnings, keys) = (Vec::new(), ["dependencies", alias]);
        for key in source.as_object().into_iter().flat_map(|it| it.keys()) {
            warnings.extend(misspelt_key(file, &["dependencies", alias, key], &KEYS));
        }
        let found = match source["path"].as_str() {
            Some(written) => {
                let at = find(file, &["dependencies", alias, "path", written]);
                file.follow(written, || at.clone()).map(|path| (Location::Path(path), at))
            }
            None if source["github"].is_null() => {
                Err(misshapen(file, &keys, r#"{ "path": "../folder" }"#))
            }
            None => on_github(file, alias, &source["github"], &mut warnings)
                .map(|location| (location, find(file, &keys))),
        };
        // A misspelt key is the likely cause of an error.
        let (location, written_at) = found.map_err(|mut report| {
            warnings.iter().for_each(|warning| report.absorb(warning));
            report
        })?;
        manifest.warnings.append(&mut warnings);
        manifest.dependencies.push(Reference {
            alias: Some(alias.clone()),
            location,
            file: file.clone(),
            written_at,
            is_doubtful: false,
        });
    }
    Ok(())
}

fn on_github(
    file: &ManifestFile,
    alias: &str,
    github: &Value,
    warnings: &mut Vec<Report>,
) -> Result<Location, Report> {
    let misshapen = || misshapen(file, &["dependencies", alias, "github"], GITHUB_EXAMPLE);
    let keys = github.as_object().ok_or_else(misshapen)?.keys();
    for key in keys.filter(|key| !GITHUB_KEYS.contains(&key.as_str())) {
        let keys = ["dependencies", alias, "github", key];
        warnings.push(misspelt_key(file, &keys, &GITHUB_KEYS).unwrap_or_else(|| {
            unknown_key(file, &keys, &format!("expected {}", alternatives(&GITHUB_KEYS)))
        }));
    }
    let field = |key: &str, fault: fn(&str) -> Option<&'static str>| {
        let written = github[key].as_str().ok_or_else(misshapen)?;
        let Some(reason) = fault(written) else { return Ok(written.to_owned()) };
        let at = find(file, &["dependencies", alias, "github", key, written]);
        Err(file.invalid(&format!("the `{key}` of `{alias}` is not valid"), at, reason))
    };
    let revision = Revision {
        owner: field("owner", owner_fault)?,
        repo: field("repo", repo_fault)?,
        name: field("ref", ref_fault)?,
    };
    let path = if github["path"].is_null() { String::new() } else { field("path", path_fault)? };
    Ok(Location::GitHub { revision, path })
}

fn path_fault(path: &str) -> Option<&'static str> {
    crate::github::below([], path).is_none().then_some("this leads out of the repository")
}
