//! Reads `exclude`, which a walk needs without the rest of a manifest.

use std::path::Path;

use serde_json::Value;

use super::keys::{fields, find, misshapen};
use crate::Report;
use crate::exclusions::Exclusions;
use crate::manifest::{MODERN_NAME, ManifestFile};
use crate::paths::{absolute, folder_of, folders_above};

impl Exclusions {
    /// Those of the projects in `folder` and above it. One that excludes `folder` itself is left
    /// out, since that was asked for by name.
    pub fn around(folder: &Path) -> Result<Exclusions, Report> {
        let (mut all, inside) = (Exclusions::default(), folder.join("_"));
        for above in folders_above(&inside) {
            let found = read_exclusions(&above.join(MODERN_NAME))?;
            if !found.contains(&inside) || absolute(&above) == absolute(folder) {
                all.extend(found);
            }
        }
        Ok(all)
    }
}

/// Whether `file` lies in the `src` of a project that excludes it, and so is still compiled.
pub(crate) fn is_excluded_source(file: &Path) -> bool {
    absolute(file).ancestors().filter(|folder| folder.ends_with("src")).any(|sources| {
        read_exclusions(&folder_of(sources).join(MODERN_NAME)).is_ok_and(|it| it.contains(file))
    })
}

/// What the `qsharp.json` at `path` excludes, if there is one. A fault elsewhere in it does not
/// expose those files, and one that hides the patterns is an error.
pub(crate) fn read_exclusions(path: &Path) -> Result<Exclusions, Report> {
    let file = path.is_file().then(|| ManifestFile::read(path).ok()).flatten();
    let Some(file) = file.filter(|file| file.text.contains(r#""exclude""#)) else {
        return Ok(Exclusions::default());
    };
    match fields(&file)?.get("obelus").map(|own| &own["exclude"]) {
        None | Some(Value::Null) => Ok(Exclusions::default()),
        Some(listed) => exclusions(&file, listed),
    }
}

/// `listed` is the value of the key `exclude`.
pub(super) fn exclusions(file: &ManifestFile, listed: &Value) -> Result<Exclusions, Report> {
    let misshapen = || misshapen(file, &["obelus", "exclude"], r#"["vendor/**"]"#);
    let mut exclusions = Exclusions::default();
    for entry in listed.as_array().ok_or_else(misshapen)? {
        let pattern = entry.as_str().ok_or_else(misshapen)?;
        exclusions.add(folder_of(&file.path), pattern).map_err(|reason| {
            let at = find(file, &["obelus", "exclude", pattern]);
            file.invalid("this file pattern is not valid", at, &reason)
        })?;
    }
    Ok(exclusions)
}
