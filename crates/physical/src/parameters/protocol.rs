//! The protocols of distillation that a factory may use.

use obelus_diagnostics::json::Json;
use serde::Serialize;

use crate::Result;
use crate::object::{Object, string, unknown};

#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Protocol {
    pub name: &'static str,
    /// Qubits, and times of a T gate.
    #[serde(skip)]
    pub physical: (u128, u128),
    /// Patches, and cycles.
    #[serde(skip)]
    pub logical: (u128, u128),
}

pub(crate) const PROTOCOLS: [Protocol; 2] = [
    Protocol { name: "15-to-1 RM prep", physical: (31, 24), logical: (31, 11) },
    Protocol { name: "15-to-1 space efficient", physical: (12, 45), logical: (20, 13) },
];

pub(super) fn protocols(list: Json) -> Result<Vec<Protocol>> {
    const EXAMPLE: &str = r#"{"name": "15-to-1 RM prep"}"#;
    let names = PROTOCOLS.map(|protocol| protocol.name);
    let mut chosen = Vec::new();
    for item in list.items("a list of units", &format!("[{EXAMPLE}]"))? {
        let object = Object::read(item, EXAMPLE)?;
        if let Some(field) = object.fields.iter().find(|field| field.name != "name") {
            let message = format!("`{}` is not supported in a distillation unit", field.name);
            return Err(field
                .key
                .error(message, "a unit has only a `name`")
                .help(format!("choose `{}` or `{}`", names[0], names[1])));
        }
        let place = object.get("name").ok_or_else(|| object.lacks("name"))?;
        let name = string(place, names[0])?;
        let usual = name.replace("15-1 ", "15-to-1 ").replace("space-", "space ");
        let is_named = |it: &&str| *it == usual || it.strip_suffix(" prep") == Some(&usual);
        let found = names.iter().position(is_named);
        chosen.push(found.ok_or_else(|| unknown(place, &name, "a distillation unit", &names))?);
    }
    chosen.sort_unstable();
    chosen.dedup();
    Ok(chosen.into_iter().map(|index| PROTOCOLS[index]).collect())
}
