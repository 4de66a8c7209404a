//! What is asked for: the machine, the error budget and the constraints, under QDK's names.

mod budget;
mod constraints;
mod formula;
mod protocol;
mod qubit;
mod scheme;

use obelus_diagnostics::json::Json;
use obelus_diagnostics::{Diagnostic, Span};
use serde::Serialize;

pub(crate) use self::budget::{Budget, Parts};
pub(crate) use self::constraints::{Constraints, MOST_ROUNDS, Maxima};
use self::protocol::protocols;
pub(crate) use self::protocol::{PROTOCOLS, Protocol};
pub(crate) use self::qubit::Qubit;
pub(crate) use self::scheme::{MOST_DISTANCE, Patch, Scheme};
use crate::object::{Object, string, unknown};
use crate::{INVALID_INPUT, Result};

pub(crate) const EXAMPLE: &str = r#"{"errorBudget": 0.01}"#;
const KEYS: [&str; 6] = [
    "qubitParams",
    "qecScheme",
    "errorBudget",
    "constraints",
    "estimateType",
    "distillationUnitSpecifications",
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum EstimateType {
    SinglePoint,
    Frontier,
}

/// It is written in the form that it is read in, with the defaults filled in.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Parameters {
    #[serde(rename = "qubitParams")]
    pub qubit: Qubit,
    #[serde(rename = "qecScheme")]
    pub scheme: Scheme,
    pub error_budget: Budget,
    pub constraints: Constraints,
    pub estimate_type: EstimateType,
    #[serde(rename = "distillationUnitSpecifications")]
    pub protocols: Vec<Protocol>,
    /// Where the set stands, under the empty key, and each value in it.
    #[serde(skip)]
    places: Vec<(String, Span)>,
}

impl Default for Parameters {
    fn default() -> Self {
        let qubit = Qubit::default();
        Self {
            scheme: Scheme::surface(qubit.instruction_set),
            qubit,
            error_budget: Budget::Total(0.001),
            constraints: Constraints::default(),
            estimate_type: EstimateType::SinglePoint,
            protocols: PROTOCOLS.into(),
            places: Vec::new(),
        }
    }
}

impl Parameters {
    pub fn read(value: Json) -> Result<Self> {
        let (object, default) = (Object::read(value, EXAMPLE)?, Self::default());
        object.allow(&KEYS, "a parameter")?;
        let qubit = object.optional("qubitParams", Qubit::read)?.unwrap_or(default.qubit);
        let set = qubit.instruction_set;
        let scheme = object.optional("qecScheme", |it| Scheme::read(it, set))?;
        let protocols = object.optional("distillationUnitSpecifications", protocols)?;
        let mut places = vec![(String::new(), value.span)];
        for field in &object.fields {
            let inner = field.value.fields("").unwrap_or_default();
            places.extend(inner.iter().chain([field]).map(|it| (it.name.clone(), it.value.span)));
        }
        let parameters = Self {
            qubit,
            scheme: scheme.unwrap_or_else(|| Scheme::surface(set)),
            error_budget: object
                .optional("errorBudget", Budget::read)?
                .unwrap_or(default.error_budget),
            constraints: object.optional("constraints", Constraints::read)?.unwrap_or_default(),
            estimate_type: object
                .optional("estimateType", estimate_type)?
                .unwrap_or(default.estimate_type),
            protocols: protocols.filter(|list| !list.is_empty()).unwrap_or(default.protocols),
            places,
        };
        parameters.patches()?;
        Ok(parameters)
    }

    /// The logical qubit at each odd distance, from 1 up.
    pub fn patches(&self) -> Result<Vec<Patch>> {
        self.scheme.patches(&self.qubit).map_err(|(key, reason)| {
            let error = Diagnostic::error(INVALID_INPUT, format!("`{key}` cannot be computed"));
            self.blame(error, &[key, "qubitParams"], reason)
        })
    }

    /// Points at the first of `keys` that was given, or else at the whole set.
    pub fn blame(&self, error: Diagnostic, keys: &[&str], label: impl Into<String>) -> Diagnostic {
        let place = |key: &&str| self.places.iter().find(|(known, _)| known == key);
        match keys.iter().chain(&[""]).find_map(place) {
            Some((_, span)) => error.label(*span, label),
            None => error,
        }
    }
}

fn estimate_type(value: Json) -> Result<EstimateType> {
    match string(value, "frontier")?.as_str() {
        "singlePoint" => Ok(EstimateType::SinglePoint),
        "frontier" => Ok(EstimateType::Frontier),
        other => Err(unknown(value, other, "a type of estimate", &["singlePoint", "frontier"])),
    }
}
