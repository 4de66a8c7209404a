//! Any unitary matrix as controlled rotations.
//!
//! Givens rotations make the matrix diagonal. Taken between rows that are neighbours in Gray
//! order, each acts on one qubit under the control of all the others.

use num_complex::Complex64;
use obelus_gates::{Gate, Qubit, polar};

use super::Recorder;
use crate::{Control, Controls, Sink};

/// A smaller entry or angle is rounding noise.
const NEGLIGIBLE: f64 = 1e-14;

/// Rz(`phase`) and then Ry(`turn`), between two basis states that differ in one qubit.
struct Rotation {
    zero: usize,
    one: usize,
    phase: f64,
    turn: f64,
}

impl<S: Sink> Recorder<S> {
    /// `entries` is row-major, and the first qubit is the most significant bit of its index.
    pub(super) fn matrix(&mut self, controls: &[Control], entries: &[Complex64], qubits: &[Qubit]) {
        let mut rows: Vec<Vec<Complex64>> =
            entries.chunks(1 << qubits.len()).map(Vec::from).collect();
        let rotations = diagonalize(&mut rows);
        let selecting = |state: usize, except: usize| -> Controls {
            let places = qubits.iter().rev().enumerate().filter(|(bit, _)| 1 << bit != except);
            let own = places.map(|(bit, &qubit)| Control { qubit, value: state >> bit & 1 == 1 });
            controls.iter().copied().chain(own).collect()
        };
        for (state, row) in rows.iter().enumerate() {
            if polar::argument(row[state]).abs() > NEGLIGIBLE {
                self.exp(&selecting(state, 0), &[], polar::argument(row[state]));
                self.unwind_to(0);
            }
        }
        for Rotation { zero, one, phase, turn } in rotations.into_iter().rev() {
            let target = qubits[qubits.len() - 1 - (zero ^ one).ilog2() as usize];
            for (gate, angle) in [(Gate::Ry(-turn), turn), (Gate::Rz(-phase), phase)] {
                if angle.abs() > NEGLIGIBLE {
                    self.gate(&selecting(zero, zero ^ one), gate, target);
                    self.unwind_to(0);
                }
            }
        }
    }
}

/// Applies rotations to `rows` until they are diagonal, and returns those rotations in order.
fn diagonalize(rows: &mut [Vec<Complex64>]) -> Vec<Rotation> {
    let gray = |position: usize| position ^ position >> 1;
    let mut rotations = Vec::new();
    for finished in 0..rows.len() {
        let column = gray(finished);
        for position in (finished + 1..rows.len()).rev() {
            let (kept, cleared) = (gray(position - 1), gray(position));
            if polar::modulus(rows[cleared][column]) < NEGLIGIBLE {
                continue;
            }
            let (zero, one) = (kept.min(cleared), kept.max(cleared));
            let [(a, a_phase), (b, b_phase)] = [zero, one]
                .map(|row| rows[row][column])
                .map(|it| (polar::modulus(it), polar::argument(it)));
            let turn =
                if cleared == one { -2.0 * pxfm::f_atan2(b, a) } else { 2.0 * pxfm::f_atan2(a, b) };
            let rotation = Rotation { zero, one, phase: a_phase - b_phase, turn };
            for gate in [Gate::Rz(rotation.phase), Gate::Ry(turn)] {
                let [p, q, r, s] = gate.matrix();
                let (upper, lower) = rows.split_at_mut(one);
                for (x, y) in upper[zero].iter_mut().zip(&mut lower[0]) {
                    (*x, *y) = (p * *x + q * *y, r * *x + s * *y);
                }
            }
            rotations.push(rotation);
        }
    }
    rotations
}
