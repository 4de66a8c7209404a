//! Gates that make a small state from zeros, so that it can join an array in place.

use num_complex::Complex64;

use super::journal::Entry;
use crate::{Gate, Operation, Qubit, polar};

/// Bit `i` of an index into `amplitudes` is `qubits[i]`. Each qubit in turn is tilted by the weights
/// of its two values, given those before it. Then each basis state gets its phase.
pub(super) fn entries(amplitudes: &[Complex64], qubits: &[Qubit]) -> Vec<Entry> {
    let mut entries: Vec<_> = qubits.iter().map(|&qubit| Entry::join(qubit, false)).collect();
    let mut add_where = |values: usize, count: usize, operation: Operation<'_>| {
        let zeros = (0..count).filter(|bit| values >> bit & 1 == 0);
        let negations = zeros.map(|bit| Entry::gate(Gate::X, qubits[bit], &[]));
        let gate = Entry::of(operation, &qubits[..count]);
        entries.extend(negations.clone().chain(gate).chain(negations));
    };
    for (bit, &qubit) in qubits.iter().enumerate() {
        for values in 0..1 << bit {
            let [zero, one] = [values, values | 1 << bit].map(|start| {
                let part = amplitudes.iter().skip(start).step_by(2 << bit);
                part.map(Complex64::norm_sqr).sum::<f64>().sqrt()
            });
            if one > 0.0 {
                add_where(
                    values,
                    bit,
                    Operation::Gate(Gate::Ry(2.0 * pxfm::f_atan2(one, zero)), qubit),
                );
            }
        }
    }
    for (values, &amplitude) in amplitudes.iter().enumerate() {
        let angle = polar::argument(amplitude);
        if angle != 0.0 && amplitude != Complex64::ZERO {
            add_where(values, qubits.len(), Operation::Exp(&[], angle));
        }
    }
    entries
}
