//! Reads `qsharp.json`, the manifest of modern Q#.

mod dependencies;
mod exclude;
mod keys;
mod settings;

use std::rc::Rc;

pub(crate) use exclude::{is_excluded_source, read_exclusions};
use keys::{fields, find, misshapen, misspelt_key, unknown_key};
use obelus_diagnostics::Diagnostic;
use obelus_hir::Edition;
use serde_json::Value;

use crate::Report;
use crate::manifest::{Manifest, ManifestFile, source_root};
use crate::walk;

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

pub(crate) fn parse(file: &Rc<ManifestFile>) -> Result<Manifest, Report> {
    let mut manifest = Manifest::empty(Edition::Modern);
    let fields = fields(file)?;
    for (key, value) in fields.iter().filter(|(_, value)| !value.is_null()) {
        match key.as_str() {
            "files" => add_listed_files(file, value, &mut manifest)?,
            "dependencies" => dependencies::add(file, value, &mut manifest)?,
            "lints" => manifest.lints = settings::listed_lints(file, value)?,
            "exclude" => {
                let help = r#"write it like `"obelus": { "exclude": ["vendor/**"] }`"#;
                manifest.warnings.push(unknown_key(file, &[key], help));
            }
            _ => manifest.warnings.extend(misspelt_key(file, &[key], &KEYS)),
        }
    }
    if let Some(own) = fields.get("obelus").filter(|value| !value.is_null()) {
        settings::add(file, own, &mut manifest)?;
    }
    add_unlisted_files(file, &mut manifest)?;
    Ok(manifest)
}

fn add_listed_files(
    file: &ManifestFile,
    listed: &Value,
    manifest: &mut Manifest,
) -> Result<(), Report> {
    let misshapen = || misshapen(file, &["files"], r#"["src/Main.qs"]"#);
    for entry in listed.as_array().ok_or_else(misshapen)? {
        let written = entry.as_str().ok_or_else(misshapen)?;
        let at = || find(file, &["files", written]);
        let path = file.follow(written, at)?;
        if path.is_file() && crate::is_qsc(&path) && path.starts_with(source_root(&file.path)) {
            // It is read when it is named, as all circuits are.
        } else if path.is_file() {
            manifest.sources.push(path);
        } else {
            // The QDK reads the list only for a project on GitHub, so it often goes stale.
            manifest.warnings.push(file.missing("file", &path, at()).passed_over());
        }
    }
    Ok(())
}

fn add_unlisted_files(file: &ManifestFile, manifest: &mut Manifest) -> Result<(), Report> {
    let root = source_root(&file.path);
    if let Some(checkout) = &file.checkout {
        // The QDK gives the users of a project only its listed files, so the others need not compile.
        if manifest.sources.iter().any(|listed| listed.starts_with(&root)) {
            return Ok(());
        }
        checkout.require_whole(&root).map_err(|why| Diagnostic::error("E0010", why))?;
    }
    manifest.sources.splice(..0, walk::sources(&root)?);
    Ok(())
}
