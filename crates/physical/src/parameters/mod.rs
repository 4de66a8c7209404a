//! What is asked for: the machine, the error budget and the constraints, under QDK's names.

mod budget;
mod constraints;
mod formula;
mod qubit;
mod scheme;

use obelus_diagnostics::json::{Document, Json};
use obelus_diagnostics::{Diagnostic, FileId, Span};
use obelus_logical::LogicalCounts;
use serde::Serialize;

pub(crate) use self::budget::{Budget, Parts};
pub(crate) use self::constraints::{Constraints, Maxima};
pub(crate) use self::qubit::Qubit;
pub(crate) use self::scheme::{MOST_DISTANCE, Patch, Scheme};
use crate::factory::{PROTOCOLS, Protocol};
use crate::object::{Object, string, unknown};
use crate::{INVALID_INPUT, Report, Result};

const FILE: Document = Document { code: INVALID_INPUT, name: "the file of parameters" };
const EXAMPLE: &str = r#"{"errorBudget": 0.01}"#;
const KEYS: [&str; 6] = [
    "qubitParams",
    "qecScheme",
    "errorBudget",
    "constraints",
    "estimateType",
    "distillationUnitSpecifications",
];

/// One set of parameters, or a batch of them.
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) sets: Vec<Parameters>,
    is_batch: bool,
}

impl Default for Request {
    fn default() -> Self {
        Self { sets: vec![Parameters::default()], is_batch: false }
    }
}

impl Request {
    /// `text` is that of `file`: an object, or a list of them.
    pub fn parse(text: &str, file: FileId) -> Result<Self> {
        let json = Json::parse(text, file, &FILE)?;
        let is_batch = json.text.starts_with('[');
        let sets = if is_batch { json.items("a list", EXAMPLE)? } else { vec![json] };
        if sets.is_empty() {
            return Err(json.misshapen("at least one set", &format!("[{EXAMPLE}]")));
        }
        Ok(Self { sets: sets.into_iter().map(Parameters::read).collect::<Result<_>>()?, is_batch })
    }

    /// A batch fails with the first of its sets that does.
    pub fn estimate(&self, counts: &LogicalCounts) -> Result<Report> {
        Report::new(&self.sets, self.is_batch, counts)
    }
}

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
    fn read(value: Json) -> Result<Self> {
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

fn protocols(list: Json) -> Result<Vec<Protocol>> {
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
