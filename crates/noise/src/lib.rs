//! Noise channels, and the models that place them after gates.
//!
//! - Every [`Channel`] that leaves this crate keeps the trace. What would not is a diagnostic.
//! - Nothing here holds a state, draws a number or reads a file.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod channel;
mod kraus;
mod model;
mod read;
mod uniform;

use std::sync::Arc;

pub use channel::{Channel, PauliError};
pub use kraus::{Kraus, as_paulis};
pub use model::{Model, Site};
pub use read::INVALID_MODEL;
pub use uniform::{Uniform, check_probability};

/// The noise that a run starts with.
#[derive(Clone, Debug)]
pub enum Noise {
    Uniform(Uniform),
    Model(Arc<Model>),
}

impl Noise {
    pub fn uniform(&self) -> Option<Uniform> {
        if let Self::Uniform(uniform) = self { Some(*uniform) } else { None }
    }

    pub fn model(&self) -> Option<&Arc<Model>> {
        if let Self::Model(model) = self { Some(model) } else { None }
    }

    pub fn can_lose_qubits(&self) -> bool {
        match self {
            Self::Uniform(uniform) => uniform.loss > 0.0,
            Self::Model(model) => model.can_lose_qubits(),
        }
    }
}
