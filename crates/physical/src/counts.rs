//! What a program costs in logical operations.

use obelus_diagnostics::FileId;
use obelus_diagnostics::json::{Document, Json};
use serde::{Serialize, Serializer};

use crate::object::{Object, whole};
use crate::{INVALID_INPUT, Result};

const FILE: Document = Document { code: INVALID_INPUT, name: "the file of counts" };
const EXAMPLE: &str = r#"{"numQubits": 10, "tCount": 100}"#;
const KEYS: [&str; 7] = [
    "numQubits",
    "tCount",
    "rotationCount",
    "rotationDepth",
    "cczCount",
    "ccixCount",
    "measurementCount",
];
/// QDK's counts for a machine that keeps its memory apart from where it computes.
const MEMORY_KEYS: [&str; 3] = ["numComputeQubits", "readFromMemoryCount", "writeToMemoryCount"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub qubits: u64,
    pub t: u64,
    pub rotations: u64,
    /// The number of layers that hold a rotation.
    pub rotation_depth: u64,
    pub ccz: u64,
    pub ccix: u64,
    pub measurements: u64,
}

impl Counts {
    /// Reads a bare object, or the key `logical_counts` or `logicalCounts` of a larger one.
    pub fn parse(text: &str, file: FileId) -> Result<Self> {
        let mut object = counts_in(Object::read(Json::parse(text, file, &FILE)?, EXAMPLE)?)?;
        for key in MEMORY_KEYS {
            if let Some(value) = object.get(key).filter(|value| !matches!(value.text, "0" | "null"))
            {
                return Err(value
                    .error(format!("`{key}` is not supported"), "not 0")
                    .help("the model has no separate memory; leave it out to estimate without"));
            }
            object.fields.retain(|field| field.name != key);
        }
        object.allow(&KEYS, "a logical count")?;
        let mut numbers = [0; KEYS.len()];
        for (number, key) in numbers.iter_mut().zip(KEYS) {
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
        Ok(Self { qubits, t, rotations, rotation_depth, ccz, ccix, measurements })
    }
}

fn counts_in(document: Object) -> Result<Object> {
    let Some(inner) = document.get("logical_counts").or(document.get("logicalCounts")) else {
        return Ok(document);
    };
    match KEYS.iter().find_map(|key| document.get(key)) {
        Some(stray) => {
            Err(stray.error("counts are given in two places", "here").label(inner.span, "and here"))
        }
        None => Object::read(inner, EXAMPLE),
    }
}

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self { qubits, t, rotations, rotation_depth, ccz, ccix, measurements } = self;
        let numbers = [qubits, t, rotations, rotation_depth, ccz, ccix, measurements];
        serializer.collect_map(KEYS.iter().zip(numbers))
    }
}
