//! The chance of failure that a run may have.

use obelus_diagnostics::json::Json;
use serde::Serialize;

use crate::Result;
use crate::object::{Object, probability};
use crate::quantity::rounded;

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum Budget {
    Total(f64),
    Parts(Parts),
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Parts {
    pub logical: f64,
    pub t_states: f64,
    pub rotations: f64,
}

impl Budget {
    pub(super) fn read(value: Json) -> Result<Self> {
        if !value.text.starts_with('{') {
            return probability(value).map(Self::Total);
        }
        let object = Object::read(value, "")?;
        object.allow(&["logical", "tStates", "rotations"], "a part of an error budget")?;
        let part = |key| match object.get(key) {
            Some(value) if value.number() != Some(0.0) => probability(value),
            _ => Ok(0.0),
        };
        let budget = Self::Parts(Parts {
            logical: part("logical")?,
            t_states: part("tStates")?,
            rotations: part("rotations")?,
        });
        if budget.total() >= 1.0 {
            let label = format!("their sum is {}", rounded(budget.total()));
            return Err(value.error("the parts of a budget must add up to less than 1", label));
        }
        Ok(budget)
    }

    pub fn total(self) -> f64 {
        match self {
            Self::Total(total) => total,
            Self::Parts(parts) => parts.logical + parts.t_states + parts.rotations,
        }
    }

    /// A total is shared equally among the parts in use.
    pub fn parts(self, has_t_states: bool, has_rotations: bool) -> Parts {
        match self {
            Self::Parts(parts) => parts,
            Self::Total(total) => {
                let share = total / f64::from(1 + u8::from(has_t_states) + u8::from(has_rotations));
                let part = |is_used| if is_used { share } else { 0.0 };
                Parts {
                    logical: share,
                    t_states: part(has_t_states),
                    rotations: part(has_rotations),
                }
            }
        }
    }
}
