//! Decides which operations are Clifford gates, and spells them in a few basic ones.

use std::f64::consts::FRAC_PI_4;

use crate::error::Error;
use crate::{Gate, Operation, Pauli, Qubit, rounding};

/// A step in the making of a stabilizer state.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    X(u32),
    H(u32),
    /// S to the power of 1, 2 or 3.
    S(u32, u8),
    ControlledX(u32, u32),
    ControlledZ(u32, u32),
    /// Collapses a qubit, whose value is uncertain, to the given one.
    Project(u32, bool),
}

impl Step {
    /// The inverse of a gate.
    pub fn adjoint(self) -> Self {
        match self {
            Self::S(qubit, power) => Self::S(qubit, 4 - power),
            _ => self,
        }
    }

    /// A gate with its target and its control.
    pub fn as_gate(self) -> (Gate, Qubit, Option<Qubit>) {
        let (gate, target, control) = match self {
            Self::X(qubit) => (Gate::X, qubit, None),
            Self::H(qubit) => (Gate::H, qubit, None),
            Self::S(qubit, power) => {
                ([Gate::S, Gate::Z, Gate::SAdjoint][usize::from(power) - 1], qubit, None)
            }
            Self::ControlledX(control, target) => (Gate::X, target, Some(control)),
            Self::ControlledZ(control, target) => (Gate::Z, target, Some(control)),
            Self::Project(..) => unreachable!("a circuit has only gates"),
        };
        (gate, target as Qubit, control.map(|control| control as Qubit))
    }
}

/// This depends on the gate alone, never on the state.
#[inline]
pub(crate) fn is_clifford(operation: Operation<'_>, controls: &[Qubit]) -> bool {
    match operation {
        Operation::Gate(Gate::X, _) => controls.len() <= 1,
        _ => lower(operation, controls, &mut |_| {}).is_some(),
    }
}

/// Spells a Clifford gate, but for its global phase, in X, Z, H, S, its adjoint, CX and CZ. Each
/// comes with its target and its control.
pub fn clifford_steps(
    operation: Operation<'_>,
    controls: &[Qubit],
    mut emit: impl FnMut((Gate, Qubit, Option<Qubit>)),
) -> Result<(), Error> {
    let phase = lower(operation, controls, &mut |step| emit(step.as_gate()));
    phase.map(drop).ok_or_else(|| not_clifford(operation, controls))
}

pub(crate) fn not_clifford(operation: Operation<'_>, controls: &[Qubit]) -> Error {
    let name = match operation {
        Operation::Gate(Gate::SAdjoint, _) => "Adjoint S".to_owned(),
        Operation::Gate(Gate::TAdjoint, _) => "Adjoint T".to_owned(),
        Operation::Gate(Gate::SXAdjoint, _) => "Adjoint SX".to_owned(),
        Operation::Gate(gate, _) => format!("{gate:?}"),
        Operation::Swap(..) => "SWAP".to_owned(),
        Operation::Exp([], angle) => format!("a phase of {angle:?}"),
        Operation::Exp(paulis, angle) => {
            let product: String = paulis.iter().map(|(pauli, _)| format!("{pauli:?}")).collect();
            format!("Exp({product}, {angle:?})")
        }
        Operation::Matrix(..) => "ApplyUnitary".to_owned(),
        Operation::FlipIf { .. } => "the test of a condition".to_owned(),
    };
    let gate = match (operation, controls.len()) {
        (_, 0) => name,
        (Operation::Gate(Gate::X, _), 2) => "CCNOT".to_owned(),
        (_, 1) => format!("{name} with a control"),
        (_, count) => format!("{name} with {count} controls"),
    };
    Error::NotClifford { gate }
}

/// Emits the steps of a Clifford gate, and returns the global phase that they leave out, in
/// eighths of a turn. For any other gate it emits nothing.
#[inline]
pub(super) fn lower(
    operation: Operation<'_>,
    controls: &[Qubit],
    emit: &mut impl FnMut(Step),
) -> Option<u8> {
    match operation {
        Operation::Gate(gate, target) => lower_gate(gate, target, controls, emit),
        Operation::Swap(a, b) if controls.is_empty() => {
            let (a, b) = (a as u32, b as u32);
            [(a, b), (b, a), (a, b)].into_iter().for_each(|(a, b)| emit(Step::ControlledX(a, b)));
            Some(0)
        }
        Operation::Exp(paulis, angle) => exponential(paulis, eighths(angle)?, controls, emit),
        _ => None,
    }
}

/// Emits gates that turn a product of Paulis into Z on one qubit, and returns that qubit.
pub(super) fn diagonalize(paulis: &[(Pauli, Qubit)], emit: &mut impl FnMut(Step)) -> u32 {
    let pivot = paulis[0].1 as u32;
    for &(pauli, qubit) in paulis {
        let qubit = qubit as u32;
        if pauli == Pauli::Y {
            emit(Step::S(qubit, 3));
        }
        if pauli != Pauli::Z {
            emit(Step::H(qubit));
        }
        if qubit != pivot {
            emit(Step::ControlledX(qubit, pivot));
        }
    }
    pivot
}

/// The inverse of [`diagonalize`].
pub(super) fn undiagonalize(paulis: &[(Pauli, Qubit)], emit: &mut impl FnMut(Step)) {
    let mut steps = smallvec::SmallVec::<[Step; 8]>::new();
    diagonalize(paulis, &mut |step| steps.push(step));
    steps.into_iter().rev().for_each(|step| emit(step.adjoint()));
}

/// The angle in eighths of a turn, if it is a whole number of them but for rounding.
fn eighths(angle: f64) -> Option<u8> {
    let count = (angle / FRAC_PI_4).round();
    let is_whole = angle.abs() < 1e3
        && (angle - count * FRAC_PI_4).abs() < rounding::DOUBLE_GATE + 5e-16 * angle.abs();
    is_whole.then(|| (count as i64).rem_euclid(8) as u8)
}

#[inline]
fn lower_gate(
    gate: Gate,
    target: Qubit,
    controls: &[Qubit],
    emit: &mut impl FnMut(Step),
) -> Option<u8> {
    let qubit = target as u32;
    let mut rotate =
        |pauli, angle: f64| exponential(&[(pauli, target)], eighths(-angle / 2.0)?, controls, emit);
    match (gate, controls) {
        (Gate::Rx(angle), _) => return rotate(Pauli::X, angle),
        (Gate::Ry(angle), _) => return rotate(Pauli::Y, angle),
        (Gate::Rz(angle), _) => return rotate(Pauli::Z, angle),
        (Gate::R1(angle), _) => return phase_if(target, controls, eighths(angle)?, emit),
        (Gate::Z, _) => return phase_if(target, controls, 4, emit),
        (Gate::S, _) => return phase_if(target, controls, 2, emit),
        (Gate::SAdjoint, _) => return phase_if(target, controls, 6, emit),
        (Gate::X, []) => emit(Step::X(qubit)),
        (Gate::H, []) => emit(Step::H(qubit)),
        (Gate::Y, []) => {
            [Step::S(qubit, 2), Step::X(qubit)].into_iter().for_each(emit);
            return Some(2);
        }
        (Gate::SX | Gate::SXAdjoint, []) => {
            let power = if gate == Gate::SX { 1 } else { 3 };
            [Step::H(qubit), Step::S(qubit, power), Step::H(qubit)].into_iter().for_each(emit);
        }
        (Gate::X, &[control]) => controlled_pauli(control, Pauli::X, target, emit),
        (Gate::Y, &[control]) => controlled_pauli(control, Pauli::Y, target, emit),
        _ => return None,
    }
    Some(0)
}

/// The phase `eighths` where `qubit` and all the `others` are 1.
fn phase_if(
    qubit: Qubit,
    others: &[Qubit],
    eighths: u8,
    emit: &mut impl FnMut(Step),
) -> Option<u8> {
    match (eighths, others) {
        (0, _) => {}
        (2 | 4 | 6, []) => emit(Step::S(qubit as u32, eighths / 2)),
        (4, &[other]) => emit(Step::ControlledZ(other as u32, qubit as u32)),
        _ => return None,
    }
    Some(0)
}

#[inline]
fn controlled_pauli(control: Qubit, pauli: Pauli, target: Qubit, emit: &mut impl FnMut(Step)) {
    let (control, target) = (control as u32, target as u32);
    match pauli {
        Pauli::X => emit(Step::ControlledX(control, target)),
        Pauli::Z => emit(Step::ControlledZ(control, target)),
        Pauli::Y => {
            emit(Step::S(target, 3));
            emit(Step::ControlledX(control, target));
            emit(Step::S(target, 1));
        }
    }
}

/// exp(iθP), where θ is `eighths` of a turn.
fn exponential(
    paulis: &[(Pauli, Qubit)],
    eighths: u8,
    controls: &[Qubit],
    emit: &mut impl FnMut(Step),
) -> Option<u8> {
    let is_scalar = paulis.is_empty() || eighths.is_multiple_of(4);
    match *controls {
        [] if is_scalar => Some(eighths),
        [first, ref others @ ..] if is_scalar => phase_if(first, others, eighths, emit),
        [] => {
            // exp(iθZ) = exp(iθ) diag(1, exp(-2iθ))
            let pivot = diagonalize(paulis, emit);
            emit(Step::S(pivot, 4 - eighths % 4));
            undiagonalize(paulis, emit);
            Some(eighths)
        }
        [control] if eighths.is_multiple_of(2) => {
            paulis.iter().for_each(|&(pauli, qubit)| controlled_pauli(control, pauli, qubit, emit));
            phase_if(control, &[], eighths, emit)
        }
        _ => None,
    }
}
