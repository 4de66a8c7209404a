//! Reads `qsharp.json`, the manifest of modern Q#.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use obelus_diagnostics::Diagnostic;
use obelus_diagnostics::spelling::{alternatives, near};
use obelus_hir::Edition;
use serde_json::{Map, Value};

use crate::exclusions::Exclusions;
use crate::kebab_case;
use crate::manifest::{MODERN_NAME, Manifest, ManifestFile, Reference, source_root};
use crate::paths::{absolute, display_name, folder_of, relative, resolve};
use crate::walk;
use crate::{Level, LintLevels, Report};

/// Those of the QDK, and the one that holds our own settings.
const KEYS: [&str; 9] = [
    "author",
    "dependencies",
    "files",
    "languageFeatures",
    "license",
    "lints",
    "obelus",
    "packageType",
    "targetProfile",
];
const OWN_KEYS: [&str; 2] = ["exclude", "lints"];

pub(crate) fn parse(file: &Rc<ManifestFile>) -> Result<Manifest, Report> {
    let mut manifest = Manifest::empty(Edition::Modern);
    manifest.sources = walk::sources(&source_root(&file.path))?;
    let fields = fields(file)?;
    for (key, value) in fields.iter().filter(|(_, value)| !value.is_null()) {
        match key.as_str() {
            "files" => add_listed_files(file, value, &mut manifest)?,
            "dependencies" => manifest.dependencies = dependencies(file, value)?,
            "lints" => manifest.lints = listed_lints(file, value)?,
            _ if KEYS.contains(&key.as_str()) => {}
            _ => manifest.warnings.extend(misspelt_key(file, key, &KEYS)),
        }
    }
    if let Some(settings) = fields.get("obelus").filter(|value| !value.is_null()) {
        add_own_settings(file, settings, &mut manifest)?;
    }
    Ok(manifest)
}

fn misspelt_key(file: &ManifestFile, key: &str, known: &[&str]) -> Option<Report> {
    let meant = *near(key, known.iter().copied()).first()?;
    Some(unknown_key(file, key, &format!("did you mean `{meant}`?")))
}

fn unknown_key(file: &ManifestFile, key: &str, help: &str) -> Report {
    file.ignored(&format!("the key `{key}` means nothing here"), find(file, key), Some(help))
}

fn add_own_settings(
    file: &ManifestFile,
    settings: &Value,
    manifest: &mut Manifest,
) -> Result<(), Report> {
    let example = r#"{ "lints": { "unused-import": "allow" }, "exclude": ["vendor/**"] }"#;
    for (key, value) in settings.as_object().ok_or_else(|| misshapen(file, "obelus", example))? {
        match key.as_str() {
            "exclude" => manifest.exclusions = exclusions(file, value)?,
            "lints" => set_own_lints(file, value, manifest)?,
            _ => manifest.warnings.push(misspelt_key(file, key, &OWN_KEYS).unwrap_or_else(|| {
                unknown_key(file, key, &format!("expected {}", alternatives(&OWN_KEYS)))
            })),
        }
    }
    Ok(())
}

fn exclusions(file: &ManifestFile, listed: &Value) -> Result<Exclusions, Report> {
    let misshapen = || misshapen(file, "exclude", r#"["vendor/**"]"#);
    let mut exclusions = Exclusions::below(folder_of(&file.path));
    for entry in listed.as_array().ok_or_else(misshapen)? {
        let pattern = entry.as_str().ok_or_else(misshapen)?;
        exclusions.add(pattern).map_err(|error| {
            let reason = error.kind().to_string();
            file.invalid("this file pattern is not valid", find(file, pattern), &reason)
        })?;
    }
    Ok(exclusions)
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

fn add_listed_files(
    file: &ManifestFile,
    listed: &Value,
    manifest: &mut Manifest,
) -> Result<(), Report> {
    let misshapen = || misshapen(file, "files", r#"["src/Main.qs"]"#);
    for entry in listed.as_array().ok_or_else(misshapen)? {
        let written = entry.as_str().ok_or_else(misshapen)?;
        let path = resolve(folder_of(&file.path), written);
        if path.is_file() {
            manifest.sources.push(path);
        } else {
            // The QDK reads the list only for a project on GitHub, so it often goes stale.
            manifest.warnings.push(file.missing("file", &path, find(file, written)).passed_over());
        }
    }
    Ok(())
}

fn dependencies(file: &Rc<ManifestFile>, listed: &Value) -> Result<Vec<Reference>, Report> {
    let reference = |(alias, source): (&String, &Value)| match source["path"].as_str() {
        Some(written) => Ok(Reference {
            alias: Some(alias.clone()),
            path: resolve(folder_of(&file.path), written),
            file: file.clone(),
            written_at: find(file, written),
            is_doubtful: false,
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
    let below = github["path"].as_str().unwrap_or_default().trim_matches('/');
    let (folder, vendored) = (folder_of(&file.path), Path::new("vendor").join(&repo));
    let here = absolute(folder);
    // A project that was vendored often depends on its neighbours in the same repository.
    let copies = here.ancestors().flat_map(|above| [above.join(&vendored), above.join(&repo)]);
    let copy =
        copies.map(|it| it.join(below)).find(|it| *it != here && it.join(MODERN_NAME).is_file());
    let (step, path) = match copy {
        Some(copy) => {
            (format!("there is a copy; if it is at `{revision}`,"), relative(&here, &copy))
        }
        None => {
            let target = display_name(&folder.join(&vendored));
            let url = format!("https://github.com/{owner}/{repo}");
            (format!("clone {url} at `{revision}` into `{target}`, then"), vendored.join(below))
        }
    };
    let path = Value::from(path.to_string_lossy().replace('\\', "/").trim_end_matches('/'));
    let message = format!("`{alias}` is on GitHub, and obelus never opens a connection");
    let help = format!("{step} write `\"{alias}\": {{ \"path\": {path} }}`");
    let error = Diagnostic::error("E0011", message).help(help);
    file.report(error, find(file, alias), "this dependency needs the network")
}

fn set_own_lints(
    file: &ManifestFile,
    settings: &Value,
    manifest: &mut Manifest,
) -> Result<(), Report> {
    let misshapen = || misshapen(file, "lints", r#"{ "unused-variable": "allow" }"#);
    for (name, value) in settings.as_object().ok_or_else(misshapen)? {
        let level = level(file, value.as_str().ok_or_else(misshapen)?)?;
        if let Err(problem) = manifest.lints.set(name, level) {
            manifest.warnings.push(file.ignored(&problem, find(file, name), None));
        }
    }
    Ok(())
}

fn level(file: &ManifestFile, written: &str) -> Result<Level, Report> {
    match written {
        "allow" => Ok(Level::Allow),
        "warn" | "forceWarn" => Ok(Level::Warn),
        "deny" | "error" | "forceError" => Ok(Level::Deny),
        _ => {
            let problem = format!("`{written}` is not a lint level");
            Err(file.invalid(&problem, find(file, written), "expected `allow`, `warn` or `error`"))
        }
    }
}

fn listed_lints(file: &ManifestFile, listed: &Value) -> Result<LintLevels, Report> {
    let misshapen =
        || misshapen(file, "lints", r#"[{ "lint": "unused-variable", "level": "allow" }]"#);
    let mut levels = LintLevels::default();
    for entry in listed.as_array().ok_or_else(misshapen)? {
        // The QDK reads this list too. Its groups and its camelCase lints are not ours to refuse.
        if entry["group"].is_string() {
            continue;
        }
        let name = entry["lint"].as_str().ok_or_else(misshapen)?;
        let level = level(file, entry["level"].as_str().ok_or_else(misshapen)?)?;
        if let Err(problem) = levels.set(&kebab_case(name), level)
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
