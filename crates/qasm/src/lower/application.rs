//! A gate with its angles and its modifiers.

use std::rc::Rc;

use obelus_hir::Expr;

use super::standard::Standard;
use super::state::Routine;
use crate::syntax::ast::Ident;

pub(super) enum Gate {
    Standard(Standard),
    Defined(Rc<Routine>),
}

impl Gate {
    /// How many angles it takes, and how many qubits.
    pub fn counts(&self) -> (usize, usize) {
        match self {
            Self::Standard(gate) => (gate.base.params, gate.controls + gate.base.targets),
            Self::Defined(gate) => {
                let angles = gate.params.partition_point(|(ty, _)| !ty.is_quantum());
                (angles, gate.params.len() - angles)
            }
        }
    }
}

/// A gate with all but its qubits.
pub(super) struct Application<'t> {
    pub name: Ident<'t>,
    pub gate: Gate,
    pub angles: Vec<Expr>,
    /// Innermost first.
    pub powers: Vec<Power>,
    /// The value that each of the first qubits must have.
    pub controls: Vec<bool>,
}

pub(super) enum Power {
    Inverse,
    Whole(Expr),
    Real(Expr),
}

impl Power {
    pub fn map(self, change: impl FnOnce(Expr) -> Expr) -> Self {
        match self {
            Self::Inverse => self,
            Self::Whole(power) => Self::Whole(change(power)),
            Self::Real(power) => Self::Real(change(power)),
        }
    }
}
