//! Which qubits an operation acts on, and in what way.

use smallvec::SmallVec;

use crate::{Gate, Operation, Pauli, Qubit};

pub(crate) type Qubits = SmallVec<[Qubit; 8]>;
pub(crate) type Paulis = SmallVec<[(Pauli, Qubit); 4]>;

/// What an operation does to basis states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    Permutes,
    Scales,
    Mixes,
}

/// Adds the qubits that `operation` acts on to `qubits`, with the target of a flip first.
#[inline]
pub(crate) fn list_targets(operation: Operation<'_>, qubits: &mut Qubits) -> Effect {
    match operation {
        Operation::Gate(gate, target) => {
            qubits.push(target);
            effect_of(gate)
        }
        Operation::Swap(a, b) => {
            qubits.extend([a, b]);
            Effect::Permutes
        }
        Operation::Exp(paulis, _) => {
            qubits.extend(paulis.iter().map(|&(_, qubit)| qubit));
            effect_of_product(paulis)
        }
        Operation::Matrix(_, targets) => {
            qubits.extend_from_slice(targets);
            Effect::Mixes
        }
        Operation::FlipIf { inputs, target, .. } => {
            qubits.push(target);
            qubits.extend_from_slice(inputs);
            Effect::Permutes
        }
    }
}

pub(crate) fn effect_of(gate: Gate) -> Effect {
    match gate {
        Gate::X | Gate::Y => Effect::Permutes,
        Gate::H | Gate::SX | Gate::SXAdjoint | Gate::Rx(_) | Gate::Ry(_) => Effect::Mixes,
        Gate::Z | Gate::S | Gate::SAdjoint | Gate::T | Gate::TAdjoint => Effect::Scales,
        Gate::Rz(_) | Gate::R1(_) => Effect::Scales,
    }
}

/// Of turning about a product of Paulis, or of projecting on it.
pub(crate) fn effect_of_product(paulis: &[(Pauli, Qubit)]) -> Effect {
    if paulis.iter().all(|&(pauli, _)| pauli == Pauli::Z) { Effect::Scales } else { Effect::Mixes }
}

/// Calls `work` with the same operation on other `targets`, which are in the order of
/// [`list_targets`].
#[inline(always)]
pub(crate) fn with_targets<T>(
    operation: Operation<'_>,
    targets: &[Qubit],
    work: impl FnOnce(Operation<'_>) -> T,
) -> T {
    let renamed: Paulis;
    work(match operation {
        Operation::Gate(gate, _) => Operation::Gate(gate, targets[0]),
        Operation::Swap(..) => Operation::Swap(targets[0], targets[1]),
        Operation::Exp(paulis, angle) => {
            renamed = paulis.iter().zip(targets).map(|(&(pauli, _), &q)| (pauli, q)).collect();
            Operation::Exp(&renamed, angle)
        }
        Operation::Matrix(matrix, _) => Operation::Matrix(matrix, targets),
        Operation::FlipIf { predicate, .. } => {
            Operation::FlipIf { predicate, inputs: &targets[1..], target: targets[0] }
        }
    })
}
