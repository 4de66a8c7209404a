//! The times and error rates of a physical qubit.

use obelus_diagnostics::json::Json;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::Result;
use crate::object::{Object, duration, probability, string, unknown};

/// One day, in nanoseconds: for an operation and for a logical cycle.
pub(super) const MOST_TIME: u128 = 86_400_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub(crate) enum InstructionSet {
    GateBased,
    Majorana,
}

use InstructionSet::{GateBased, Majorana};

/// Name, instruction set, time of a gate, time of a measurement, error of T, and any other error.
const MODELS: [(&str, InstructionSet, u128, u128, f64, f64); 6] = [
    ("qubit_gate_ns_e3", GateBased, 50, 100, 1e-3, 1e-3),
    ("qubit_gate_ns_e4", GateBased, 50, 100, 1e-4, 1e-4),
    ("qubit_gate_us_e3", GateBased, 100_000, 100_000, 1e-6, 1e-3),
    ("qubit_gate_us_e4", GateBased, 100_000, 100_000, 1e-6, 1e-4),
    ("qubit_maj_ns_e4", Majorana, 100, 100, 0.05, 1e-4),
    ("qubit_maj_ns_e6", Majorana, 100, 100, 0.01, 1e-6),
];

/// A key, and the earlier one whose value it takes if a qubit without a model leaves it out.
type Key = (&'static str, Option<&'static str>);

impl InstructionSet {
    fn read(value: Json) -> Result<Self> {
        match string(value, "GateBased")?.as_str() {
            "GateBased" | "gateBased" | "gate_based" | "gate-based" => Ok(GateBased),
            "Majorana" | "majorana" => Ok(Majorana),
            other => Err(unknown(value, other, "an instruction set", &["GateBased", "Majorana"])),
        }
    }

    pub fn adjective(self) -> &'static str {
        if self == GateBased { "gate-based" } else { "Majorana" }
    }

    fn times(self) -> &'static [Key] {
        match self {
            GateBased => &[
                ("oneQubitMeasurementTime", None),
                ("oneQubitGateTime", None),
                ("twoQubitGateTime", Some("oneQubitGateTime")),
                ("tGateTime", Some("oneQubitGateTime")),
            ],
            Majorana => &[
                ("oneQubitMeasurementTime", None),
                ("twoQubitJointMeasurementTime", Some("oneQubitMeasurementTime")),
                ("tGateTime", Some("oneQubitMeasurementTime")),
            ],
        }
    }

    fn rates(self) -> &'static [Key] {
        match self {
            GateBased => &[
                ("oneQubitMeasurementErrorRate", None),
                ("oneQubitGateErrorRate", None),
                ("twoQubitGateErrorRate", Some("oneQubitGateErrorRate")),
                ("tGateErrorRate", None),
                ("idleErrorRate", Some("oneQubitMeasurementErrorRate")),
            ],
            Majorana => &[
                ("oneQubitMeasurementErrorRate", None),
                ("twoQubitJointMeasurementErrorRate", Some("oneQubitMeasurementErrorRate")),
                ("tGateErrorRate", None),
                ("idleErrorRate", Some("oneQubitMeasurementErrorRate")),
            ],
        }
    }

    /// Whether this rate is one for the process and one for the readout.
    fn splits(self, key: &str) -> bool {
        self == Majorana && key.contains("Measurement")
    }
}

/// The two are equal unless the instruction set splits them.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
struct Rate {
    process: f64,
    readout: f64,
}

impl Rate {
    fn plain(rate: f64) -> Self {
        Self { process: rate, readout: rate }
    }

    fn read(value: Json, may_split: bool) -> Result<Self> {
        if !(may_split && value.text.starts_with('{')) {
            return probability(value).map(Self::plain);
        }
        let object = Object::read(value, "")?;
        object.allow(&["process", "readout"], "a part of an error rate")?;
        let part = |key| object.optional(key, probability)?.ok_or_else(|| object.lacks(key));
        Ok(Self { process: part("process")?, readout: part("readout")? })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Qubit {
    name: String,
    pub instruction_set: InstructionSet,
    /// In nanoseconds.
    pub times: Vec<(&'static str, u128)>,
    rates: Vec<(&'static str, Rate)>,
}

impl Default for Qubit {
    fn default() -> Self {
        Self::model(MODELS[0].0).expect("it is in the table")
    }
}

impl Qubit {
    fn model(name: &str) -> Option<Self> {
        let (_, set, gate, measurement, t, other) = MODELS.into_iter().find(|it| it.0 == name)?;
        let time = |key: &str| if key.contains("Measurement") { measurement } else { gate };
        let rate = |key| Rate::plain(if key == "tGateErrorRate" { t } else { other });
        Some(Self {
            name: name.into(),
            instruction_set: set,
            times: set.times().iter().map(|&(key, _)| (key, time(key))).collect(),
            rates: set.rates().iter().map(|&(key, _)| (key, rate(key))).collect(),
        })
    }

    pub(super) fn read(value: Json) -> Result<Self> {
        let object = Object::read(value, r#"{"name": "qubit_gate_ns_e3"}"#)?;
        let name = object.optional("name", |it| string(it, MODELS[0].0))?.unwrap_or_default();
        let model = Self::model(&name);
        let set = instruction_set(&object, &name, model.as_ref())?;
        object.allow(&keys(&[set]), &format!("a parameter of a {} qubit", set.adjective()))?;
        let lacks = |key| object.lacks(key).help("give it, or start from a model with `name`");
        let mut qubit = Self { name, instruction_set: set, times: Vec::new(), rates: Vec::new() };
        for &(key, like) in set.times() {
            let time = object.optional(key, |it| duration(it, MOST_TIME))?;
            let time = time.or_else(|| find(&model.as_ref()?.times, key));
            let time = time.or_else(|| find(&qubit.times, like?));
            qubit.times.push((key, time.ok_or_else(|| lacks(key))?));
        }
        for &(key, like) in set.rates() {
            let rate = object.optional(key, |it| Rate::read(it, set.splits(key)))?;
            let rate = rate.or_else(|| find(&model.as_ref()?.rates, key));
            let rate = rate.or_else(|| Some(Rate::plain(find(&qubit.rates, like?)?.readout)));
            qubit.rates.push((key, rate.ok_or_else(|| lacks(key))?));
        }
        Ok(qubit)
    }

    /// The name, which does not pass for that of a model whose figures were changed.
    pub fn title(&self) -> String {
        match Self::model(&self.name) {
            Some(model) if model != *self => format!("{} (modified)", self.name),
            None if self.name.is_empty() => format!("{} qubit", self.instruction_set.adjective()),
            _ => self.name.clone(),
        }
    }

    pub fn t_time(&self) -> u128 {
        find(&self.times, "tGateTime").expect("every instruction set has it")
    }

    pub fn t_error(&self) -> f64 {
        find(&self.rates, "tGateErrorRate").expect("every instruction set has it").process
    }

    /// The worst rate of a Clifford operation or of idling.
    pub fn clifford_error(&self) -> f64 {
        let is_readout = |key: &str| self.instruction_set == GateBased && key.contains("Measure");
        let rates = self.rates_but_t().filter(|(key, _)| !is_readout(key));
        rates.map(|(_, rate)| rate.process).fold(0.0, f64::max)
    }

    /// The worst rate that the code must correct, and its key.
    pub fn worst_error(&self) -> (&'static str, f64) {
        let rates = self.rates_but_t().map(|(key, rate)| (key, rate.process.max(rate.readout)));
        rates.fold(("", 0.0), |worst, next| if next.1 > worst.1 { next } else { worst })
    }

    fn rates_but_t(&self) -> impl Iterator<Item = (&'static str, Rate)> {
        self.rates.iter().copied().filter(|(key, _)| *key != "tGateErrorRate")
    }
}

fn instruction_set(object: &Object, name: &str, model: Option<&Qubit>) -> Result<InstructionSet> {
    let given = object.optional("instructionSet", InstructionSet::read)?;
    let place = object.get("name");
    match (given, model.map(|model| model.instruction_set), place) {
        (Some(given), Some(own), Some(place)) if given != own => {
            let label = format!("but `instructionSet` says {}", given.adjective());
            Err(place.error(format!("`{name}` is {}", own.adjective()), label))
        }
        (Some(set), ..) | (_, Some(set), _) => Ok(set),
        (None, None, place) => {
            object.allow(&keys(&[GateBased, Majorana]), "a parameter of a qubit")?;
            Err(match place {
                Some(place) => unknown(place, name, "a qubit model", &MODELS.map(|it| it.0)),
                None => object
                    .lacks("name")
                    .help("name a model, such as `qubit_gate_ns_e3`, or give an `instructionSet`"),
            })
        }
    }
}

fn keys(sets: &[InstructionSet]) -> Vec<&'static str> {
    let mut keys = vec!["name", "instructionSet"];
    for (key, _) in sets.iter().flat_map(|set| set.times().iter().chain(set.rates())) {
        if !keys.contains(key) {
            keys.push(key);
        }
    }
    keys
}

fn find<T: Copy>(table: &[(&str, T)], key: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == key).map(|(_, value)| *value)
}

impl Serialize for Qubit {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("instructionSet", &self.instruction_set)?;
        map.serialize_entry("name", &self.name)?;
        for (key, time) in &self.times {
            map.serialize_entry(key, &format!("{time} ns"))?;
        }
        for (key, rate) in &self.rates {
            match self.instruction_set.splits(key) {
                true => map.serialize_entry(key, rate)?,
                false => map.serialize_entry(key, &rate.process)?,
            }
        }
        map.end()
    }
}
