//! Carries a gate that is not Clifford back to the core.
//!
//! Most gates are a rotation about a product of Paulis, in the part of the state where some other
//! products are -1. Each product wakes at most one input. Other gates need whole qubits.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use smallvec::smallvec;

use super::Frame;
use crate::error::Result;
use crate::operands::{Paulis, Qubits, list_targets, with_targets};
use crate::stabilizer::is_clifford;
use crate::state::State;
use crate::{Gate, Operation, Pauli, Qubit};

/// exp(iθP) where every condition is -1. All the products commute.
struct Rotation {
    conditions: Vec<Paulis>,
    axis: Paulis,
    angle: f64,
}

impl Rotation {
    fn of(operation: Operation<'_>, controls: &[Qubit]) -> Option<Self> {
        let mut conditions: Vec<Paulis> =
            controls.iter().map(|&control| smallvec![(Pauli::Z, control)]).collect();
        let (axis, angle) = match operation {
            Operation::Exp(paulis, angle) => (paulis.into(), angle),
            Operation::Gate(Gate::Rx(angle), qubit) => (smallvec![(Pauli::X, qubit)], -angle / 2.0),
            Operation::Gate(Gate::Ry(angle), qubit) => (smallvec![(Pauli::Y, qubit)], -angle / 2.0),
            Operation::Gate(Gate::Rz(angle), qubit) => (smallvec![(Pauli::Z, qubit)], -angle / 2.0),
            Operation::Gate(gate, qubit) => {
                let (pauli, angle) = as_phase(gate)?;
                conditions.push(smallvec![(pauli, qubit)]);
                (Paulis::new(), angle)
            }
            // A swap negates the singlet.
            Operation::Swap(a, b) => {
                conditions.extend([Pauli::X, Pauli::Z].map(|it| smallvec![(it, a), (it, b)]));
                (Paulis::new(), PI)
            }
            Operation::Matrix(..) | Operation::FlipIf { .. } => return None,
        };
        Some(Self { conditions, axis, angle })
    }
}

/// The Pauli and the phase, for a gate that only puts a phase on the -1 eigenstate of a Pauli.
fn as_phase(gate: Gate) -> Option<(Pauli, f64)> {
    Some(match gate {
        Gate::X => (Pauli::X, PI),
        Gate::Y => (Pauli::Y, PI),
        Gate::Z => (Pauli::Z, PI),
        Gate::SX => (Pauli::X, FRAC_PI_2),
        Gate::SXAdjoint => (Pauli::X, -FRAC_PI_2),
        Gate::S => (Pauli::Z, FRAC_PI_2),
        Gate::SAdjoint => (Pauli::Z, -FRAC_PI_2),
        Gate::T => (Pauli::Z, FRAC_PI_4),
        Gate::TAdjoint => (Pauli::Z, -FRAC_PI_4),
        Gate::R1(angle) => (Pauli::Z, angle),
        Gate::H | Gate::Rx(_) | Gate::Ry(_) | Gate::Rz(_) => return None,
    })
}

impl Frame {
    /// Call after `make_way`.
    pub(super) fn operate(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        let mut uncertain = Qubits::new();
        for &control in controls {
            match self.certain_value(control) {
                Some(false) => return Ok(()),
                Some(true) => {}
                None => uncertain.push(control),
            }
        }
        if is_clifford(operation, &uncertain) {
            return self.clifford.apply(operation, &uncertain);
        }
        if let Some(rotation) = Rotation::of(operation, &uncertain) {
            return self.rotate(rotation);
        }
        let mut qubits = uncertain.clone();
        list_targets(operation, &mut qubits);
        let numbers = self.localize(&qubits)?;
        let (controls, targets) = numbers.split_at(uncertain.len());
        with_targets(operation, targets, |operation| self.core.apply(operation, controls))
    }

    /// The qubit's value, if it does not depend on the core and is certain.
    fn certain_value(&self, qubit: Qubit) -> Option<bool> {
        let row = self.clifford.preimage(&[(Pauli::Z, qubit)]);
        row.outcome().filter(|_| self.on_core(&row).0.is_empty())
    }

    fn rotate(&mut self, mut rotation: Rotation) -> Result<()> {
        for paulis in rotation.conditions.iter().chain([&rotation.axis]) {
            self.activate(paulis)?;
        }
        // A phase on one condition is a rotation about it, which needs no change of the frame.
        if rotation.axis.is_empty() && rotation.conditions.len() == 1 {
            self.turn_core(Operation::Exp(&[], rotation.angle / 2.0), &[]);
            (rotation.axis, rotation.angle) =
                (rotation.conditions.remove(0), -rotation.angle / 2.0);
        }
        let mut controls = Qubits::new();
        for paulis in &rotation.conditions {
            match self.isolate(paulis, &controls) {
                Ok(active) => controls.push(active.number),
                Err(true) => {}
                Err(false) => return Ok(()),
            }
        }
        let (mut axis, mut is_negated) = self.on_core(&self.clifford.preimage(&rotation.axis));
        // Z is -1 on a control.
        let factors = axis.len();
        axis.retain(|(_, number)| !controls.contains(number));
        is_negated ^= (factors - axis.len()) % 2 == 1;
        let angle = if is_negated { -rotation.angle } else { rotation.angle };
        self.turn_core(Operation::Exp(&axis, angle), &controls);
        Ok(())
    }
}
