//! Logical counts as JSON.

use obelus_diagnostics::FileId;
use obelus_diagnostics::json::{Document, Json};
use obelus_logical::LogicalCounts;
use serde::Serializer;

use crate::object::{Object, whole};
use crate::{INVALID_INPUT, Result};

const FILE: Document = Document { code: INVALID_INPUT, name: "the file of counts" };
const EXAMPLE: &str = r#"{"numQubits": 10, "tCount": 100}"#;
/// QDK's counts for a machine that keeps its memory apart from where it computes.
const MEMORY_KEYS: [&str; 3] = ["numComputeQubits", "readFromMemoryCount", "writeToMemoryCount"];

/// Reads a bare object, or the key `logical_counts` or `logicalCounts` of a larger one.
pub fn parse_counts(text: &str, file: FileId) -> Result<LogicalCounts> {
    let mut object = counts_in(Object::read(Json::parse(text, file, &FILE)?, EXAMPLE)?)?;
    for key in MEMORY_KEYS {
        if let Some(value) = object.get(key).filter(|value| !matches!(value.text, "0" | "null")) {
            return Err(value
                .error(format!("`{key}` is not supported"), "not 0")
                .help("the model has no separate memory; leave it out to estimate without"));
        }
        object.fields.retain(|field| field.name != key);
    }
    object.allow(&keys(), "a logical count")?;
    let mut numbers = keys().map(|_| 0);
    for (number, key) in numbers.iter_mut().zip(keys()) {
        *number = object.optional(key, |value| whole(value, 0..=u64::MAX))?.unwrap_or(0);
    }
    let [qubits, t, rotations, rotation_depth, ccz, ccix, measurements] = numbers;
    if !(rotations.min(1)..=rotations).contains(&rotation_depth) {
        let place = object.get("rotationDepth").or(object.get("rotationCount"));
        let message = format!(
            "`rotationDepth` cannot be {rotation_depth} where `rotationCount` is {rotations}"
        );
        return Err(place.unwrap_or(object.whole).error(message, "inconsistent").help(
            "the depth counts the layers that hold a rotation: 1 if all run at once, and \
                 `rotationCount` if each waits for the last",
        ));
    }
    let is_depth_bound = false;
    Ok(LogicalCounts {
        qubits,
        t,
        rotations,
        rotation_depth,
        ccz,
        ccix,
        measurements,
        is_depth_bound,
    })
}

fn keys() -> [&'static str; 7] {
    LogicalCounts::default().figures().map(|(name, _)| name)
}

fn counts_in(document: Object) -> Result<Object> {
    let Some(inner) = document.get("logical_counts").or(document.get("logicalCounts")) else {
        return Ok(document);
    };
    match keys().iter().find_map(|key| document.get(key)) {
        Some(stray) => {
            Err(stray.error("counts are given in two places", "here").label(inner.span, "and here"))
        }
        None => Object::read(inner, EXAMPLE),
    }
}

pub(crate) fn write_counts<S: Serializer>(
    counts: &LogicalCounts,
    to: S,
) -> std::result::Result<S::Ok, S::Error> {
    to.collect_map(counts.figures())
}
