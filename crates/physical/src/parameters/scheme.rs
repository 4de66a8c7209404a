//! An error-correcting code, and the logical qubit that it makes at each distance.

use obelus_diagnostics::json::Json;
use serde::Serialize;

use super::formula::evaluate;
use super::qubit::{InstructionSet, MOST_TIME, Qubit};
use crate::Result;
use crate::object::{Object, probability, string, unknown, whole};
use crate::quantity::{grouped, rounded};

pub(crate) const MOST_DISTANCE: u64 = 499;
/// The physical qubits of one logical qubit.
const MOST_QUBITS: u128 = 1_000_000_000;
const CYCLE_TIME: &str = "logicalCycleTime";
const QUBITS: &str = "physicalQubitsPerLogicalQubit";
/// What a code without a model must give.
const REQUIRED: [&str; 4] = ["errorCorrectionThreshold", "crossingPrefactor", CYCLE_TIME, QUBITS];

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Scheme {
    name: String,
    pub error_correction_threshold: f64,
    crossing_prefactor: f64,
    distance_coefficient_power: u64,
    logical_cycle_time: String,
    physical_qubits_per_logical_qubit: String,
    pub max_code_distance: u64,
}

/// One logical qubit.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Patch {
    #[serde(rename = "codeDistance")]
    pub distance: u64,
    #[serde(rename = "physicalQubits")]
    pub qubits: u128,
    /// In nanoseconds.
    #[serde(rename = "logicalCycleTime")]
    pub cycle_time: u128,
    /// For each cycle.
    #[serde(rename = "logicalErrorRate")]
    pub error: f64,
}

impl Scheme {
    pub(super) fn surface(set: InstructionSet) -> Self {
        let (threshold, prefactor, cycle_time) = match set {
            InstructionSet::GateBased => {
                (0.01, 0.03, "(4 * twoQubitGateTime + 2 * oneQubitMeasurementTime) * codeDistance")
            }
            InstructionSet::Majorana => {
                (0.0015, 0.08, "20 * oneQubitMeasurementTime * codeDistance")
            }
        };
        Self {
            name: "surface_code".into(),
            error_correction_threshold: threshold,
            crossing_prefactor: prefactor,
            distance_coefficient_power: 0,
            logical_cycle_time: cycle_time.into(),
            physical_qubits_per_logical_qubit: "2 * codeDistance * codeDistance".into(),
            max_code_distance: 50,
        }
    }

    fn model(name: &str, set: InstructionSet) -> Option<Self> {
        match name {
            "surface_code" | "surfaceCode" | "surface-code" => Some(Self::surface(set)),
            "floquet_code" | "floquetCode" | "floquet-code" => Some(Self {
                name: "floquet_code".into(),
                error_correction_threshold: 0.01,
                crossing_prefactor: 0.07,
                logical_cycle_time: "3 * oneQubitMeasurementTime * codeDistance".into(),
                physical_qubits_per_logical_qubit:
                    "4 * codeDistance * codeDistance + 8 * (codeDistance - 1)".into(),
                ..Self::surface(set)
            }),
            _ => None,
        }
    }

    pub(super) fn read(value: Json, set: InstructionSet) -> Result<Self> {
        let object = Object::read(value, r#"{"name": "surface_code"}"#)?;
        let others = ["name", "distanceCoefficientPower", "maxCodeDistance"];
        object.allow(&[&others[..], &REQUIRED].concat(), "a parameter of a code")?;
        let base = Self::base(&object, set)?;
        let formula = |key| object.optional(key, |it| string(it, "2 * codeDistance^2"));
        let prefactor = |value: Json| match value.number() {
            Some(number @ 1e-100..1e100) => Ok(number),
            _ => Err(value.misshapen("a positive number", "0.03")),
        };
        Ok(Self {
            name: base.name,
            error_correction_threshold: object
                .optional("errorCorrectionThreshold", probability)?
                .unwrap_or(base.error_correction_threshold),
            crossing_prefactor: object
                .optional("crossingPrefactor", prefactor)?
                .unwrap_or(base.crossing_prefactor),
            distance_coefficient_power: object
                .optional("distanceCoefficientPower", |it| whole(it, 0..=20))?
                .unwrap_or(base.distance_coefficient_power),
            logical_cycle_time: formula(CYCLE_TIME)?.unwrap_or(base.logical_cycle_time),
            physical_qubits_per_logical_qubit: formula(QUBITS)?
                .unwrap_or(base.physical_qubits_per_logical_qubit),
            max_code_distance: object
                .optional("maxCodeDistance", |it| whole(it, 1..=MOST_DISTANCE))?
                .unwrap_or(base.max_code_distance),
        })
    }

    /// What the keys of `object` override.
    fn base(object: &Object, set: InstructionSet) -> Result<Self> {
        let name = object.optional("name", |it| string(it, "surface_code"))?.unwrap_or_default();
        let missing = Vec::from_iter(REQUIRED.into_iter().filter(|key| object.get(key).is_none()));
        match (Self::model(&name, set), object.get("name")) {
            (Some(model), Some(place))
                if model.name == "floquet_code" && set == InstructionSet::GateBased =>
            {
                Err(place
                    .error("the Floquet code needs Majorana qubits", "the qubits are gate-based")
                    .help("use `surface_code`, or a model such as `qubit_maj_ns_e6`"))
            }
            (Some(model), _) => Ok(model),
            (None, _) if missing.is_empty() => Ok(Self { name, ..Self::surface(set) }),
            (None, Some(place)) if missing.len() > 2 => {
                Err(unknown(place, &name, "a known code", &["surface_code", "floquet_code"]))
            }
            (None, _) => Err(object
                .lacks(missing[0])
                .help(r#"give it, or start from a code with `"name": "surface_code"`"#)),
        }
    }

    /// The name, which does not pass for that of a code whose figures were changed.
    pub fn title(&self, set: InstructionSet) -> String {
        match Self::model(&self.name, set) {
            Some(model)
                if *self
                    != (Self { max_code_distance: self.max_code_distance, ..model.clone() }) =>
            {
                format!("{} (modified)", self.name)
            }
            None if self.name.is_empty() => "custom code".into(),
            _ => self.name.clone(),
        }
    }

    /// The chance that a logical qubit fails in one cycle.
    fn error(&self, qubit: &Qubit, distance: u64) -> f64 {
        let ratio = qubit.worst_error().1 / self.error_correction_threshold;
        let growth = pxfm::f_pow(distance as f64, self.distance_coefficient_power as f64);
        self.crossing_prefactor * growth * pxfm::f_pow(ratio, distance.div_ceil(2) as f64)
    }

    /// One for each odd distance. The error is the key of a formula, and what is wrong with it.
    pub(super) fn patches(
        &self,
        qubit: &Qubit,
    ) -> std::result::Result<Vec<Patch>, (&'static str, String)> {
        let patch = |distance: u64| {
            let mut variables = vec![("codeDistance", distance as f64)];
            let within = |value: f64, most: u128, unit: &str| match value {
                1.0.. if value <= most as f64 => Ok(value as u128),
                _ => Err(format!(
                    "at distance {distance} it gives {}, outside 1 to {} {unit}",
                    rounded(value),
                    grouped(most)
                )),
            };
            let qubits = evaluate(&self.physical_qubits_per_logical_qubit, &variables)
                .and_then(|value| within(value.floor(), MOST_QUBITS, "qubits"))
                .map_err(|reason| (QUBITS, reason))?;
            variables.extend(qubit.times.iter().map(|&(key, time)| (key, time as f64)));
            let cycle_time = evaluate(&self.logical_cycle_time, &variables)
                .and_then(|value| within(value.round(), MOST_TIME, "ns"))
                .map_err(|reason| (CYCLE_TIME, reason))?;
            Ok(Patch { distance, qubits, cycle_time, error: self.error(qubit, distance) })
        };
        (1..=self.max_code_distance).step_by(2).map(patch).collect()
    }
}
