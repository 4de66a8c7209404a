//! The limits that a design must keep.

use obelus_diagnostics::json::Json;
use serde::{Serialize, Serializer};

use crate::Result;
use crate::object::{Object, duration, whole};

/// The rounds of distillation in one factory.
pub(crate) const MOST_ROUNDS: usize = 6;

const KEYS: [&str; 5] = [
    "logicalDepthFactor",
    "maxTFactories",
    "maxDuration",
    "maxPhysicalQubits",
    "maxDistillationRounds",
];

#[derive(Clone, Copy, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Constraints {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub logical_depth_factor: Option<f64>,
    #[serde(flatten)]
    pub maxima: Maxima,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_distillation_rounds: Option<u64>,
}

/// The limits that choose among designs, and leave the designs as they are.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Maxima {
    #[serde(rename = "maxTFactories", skip_serializing_if = "Option::is_none")]
    pub factories: Option<u128>,
    #[serde(rename = "maxDuration", skip_serializing_if = "Option::is_none")]
    #[serde(serialize_with = "with_unit")]
    pub runtime: Option<u128>,
    #[serde(rename = "maxPhysicalQubits", skip_serializing_if = "Option::is_none")]
    pub qubits: Option<u128>,
}

impl Constraints {
    pub(super) fn read(value: Json) -> Result<Self> {
        let object = Object::read(value, r#"{"maxDuration": "2 days"}"#)?;
        object.allow(&KEYS, "a constraint")?;
        let count = |key| object.optional(key, |it| whole(it, 1..=u64::MAX).map(u128::from));
        let factor = |value: Json| match value.number() {
            Some(factor @ 1.0..=f64::MAX) => Ok(factor),
            _ => Err(value.misshapen("a factor of at least 1", "2.5")),
        };
        Ok(Self {
            logical_depth_factor: object.optional("logicalDepthFactor", factor)?,
            maxima: Maxima {
                factories: count("maxTFactories")?,
                runtime: object.optional("maxDuration", |it| duration(it, u128::MAX))?,
                qubits: count("maxPhysicalQubits")?,
            },
            max_distillation_rounds: object
                .optional("maxDistillationRounds", |it| whole(it, 1..=MOST_ROUNDS as u64))?,
        })
    }
}

fn with_unit<S: Serializer>(time: &Option<u128>, to: S) -> std::result::Result<S::Ok, S::Error> {
    time.map(|time| format!("{time} ns")).serialize(to)
}
