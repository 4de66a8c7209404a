//! The key `obelus`, and the levels of lints.

use obelus_diagnostics::spelling::alternatives;
use serde_json::Value;

use super::exclude::exclusions;
use super::keys::{find, misshapen, misspelt_key, unknown_key};
use crate::manifest::{Manifest, ManifestFile};
use crate::{Level, LintLevels, Report, kebab_case};

const OWN_KEYS: [&str; 2] = ["exclude", "lints"];
const EXAMPLE: &str = r#"{ "lints": { "unused-import": "allow" }, "exclude": ["vendor/**"] }"#;

/// `own` is the value of the key `obelus`.
pub(super) fn add(file: &ManifestFile, own: &Value, manifest: &mut Manifest) -> Result<(), Report> {
    let own = own.as_object().ok_or_else(|| misshapen(file, &["obelus"], EXAMPLE))?;
    for (key, value) in own.iter().filter(|(_, value)| !value.is_null()) {
        let keys = ["obelus", key];
        match key.as_str() {
            "exclude" => manifest.exclusions = exclusions(file, value)?,
            "lints" => set_own_lints(file, value, manifest)?,
            _ => {
                manifest.warnings.push(misspelt_key(file, &keys, &OWN_KEYS).unwrap_or_else(|| {
                    unknown_key(file, &keys, &format!("expected {}", alternatives(&OWN_KEYS)))
                }))
            }
        }
    }
    Ok(())
}

fn set_own_lints(
    file: &ManifestFile,
    settings: &Value,
    manifest: &mut Manifest,
) -> Result<(), Report> {
    let misshapen = || misshapen(file, &["obelus", "lints"], r#"{ "unused-variable": "allow" }"#);
    for (name, value) in settings.as_object().ok_or_else(misshapen)? {
        let level = level(file, value.as_str().ok_or_else(misshapen)?)?;
        if let Err(problem) = manifest.lints.set(name, level) {
            manifest.warnings.push(file.ignored(&problem, find(file, &["obelus", name]), None));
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
            let at = find(file, &["lints", written]);
            Err(file.invalid(&problem, at, "expected `allow`, `warn` or `error`"))
        }
    }
}

/// The QDK's list, under the key `lints`.
pub(super) fn listed_lints(file: &ManifestFile, listed: &Value) -> Result<LintLevels, Report> {
    let misshapen =
        || misshapen(file, &["lints"], r#"[{ "lint": "unused-variable", "level": "allow" }]"#);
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
            return Err(file.invalid(&problem, find(file, &["lints", name]), "named here"));
        }
    }
    Ok(levels)
}
