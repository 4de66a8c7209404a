//! Reads the keys and values of a JSON object, and refuses those that are not expected.

use std::ops::RangeInclusive;

use obelus_diagnostics::Diagnostic;
use obelus_diagnostics::json::{Field, Json};
use obelus_diagnostics::spelling::{alternatives, nearest};

use crate::Result;
use crate::quantity::{self, grouped, parse_duration, parse_whole};

/// Far below any use, and far enough above zero that its quotients stay finite.
const LEAST_PROBABILITY: f64 = 1e-100;

pub(crate) struct Object<'t> {
    pub whole: Json<'t>,
    pub fields: Vec<Field<'t>>,
}

impl<'t> Object<'t> {
    pub fn read(whole: Json<'t>, example: &str) -> Result<Self> {
        Ok(Self { whole, fields: whole.fields(example)? })
    }

    /// Refuses any other key, as not being `what`.
    pub fn allow(&self, keys: &[&str], what: &str) -> Result<()> {
        match self.fields.iter().find(|field| !keys.contains(&field.name.as_str())) {
            Some(field) => Err(unknown(field.key, &field.name, what, keys)),
            None => Ok(()),
        }
    }

    pub fn get(&self, key: &str) -> Option<Json<'t>> {
        self.fields.iter().find(|field| field.name == key).map(|field| field.value)
    }

    pub fn optional<T>(&self, key: &str, read: impl Fn(Json) -> Result<T>) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub fn lacks(&self, key: &str) -> Diagnostic {
        self.whole.error(format!("`{key}` is missing"), "from this object")
    }
}

pub(crate) fn unknown(place: Json, name: &str, what: &str, known: &[&str]) -> Diagnostic {
    let help = match nearest(name, known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("expected {}", alternatives(known)),
    };
    place.error(format!("`{name}` is not {what}"), "unknown").help(help)
}

pub(crate) fn string(value: Json, example: &str) -> Result<String> {
    value.string().ok_or_else(|| value.misshapen("a string", &format!("\"{example}\"")))
}

pub(crate) fn whole(value: Json, range: RangeInclusive<u64>) -> Result<u64> {
    let number = parse_whole(value.text).and_then(|number| u64::try_from(number).ok());
    number.filter(|number| range.contains(number)).ok_or_else(|| {
        let most =
            if *range.end() == u64::MAX { "2⁶⁴ − 1".into() } else { grouped(*range.end()) };
        let label = if value.number().is_some() { "not one of those" } else { "not a number" };
        value.error(format!("this must be a whole number from {} to {most}", range.start()), label)
    })
}

pub(crate) fn probability(value: Json) -> Result<f64> {
    match value.number() {
        Some(number @ LEAST_PROBABILITY..1.0) => Ok(number),
        Some(_) => Err(value.error(
            format!("this probability must be at least {LEAST_PROBABILITY:e} and below 1"),
            "out of range",
        )),
        None => Err(value.misshapen("a probability", "0.001")),
    }
}

pub(crate) fn duration(value: Json, most: u128) -> Result<u128> {
    match value.string().as_deref().and_then(parse_duration) {
        Some(0) => Err(value.error("this time must be at least 1 ns", "too short")),
        Some(time) if time > most => {
            let message = format!("this time may be at most {}", quantity::duration(most));
            Err(value.error(message, "too long"))
        }
        Some(time) => Ok(time),
        None => Err(value
            .misshapen("a time with its unit", r#""50 ns""#)
            .help("the units are `ns`, `us`, `ms`, `s`, `min`, `h`, `days` and `years`")),
    }
}
