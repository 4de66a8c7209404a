//! Each operation as T gates, rotations, CCZ gates and Clifford gates on pairs.
//!
//! The numbers are QDK's, so that counts can be compared, even where a cheaper circuit is known.

use std::f64::consts::{FRAC_PI_4, FRAC_PI_8};

use obelus_gates::{Gate, Qubit};

use super::Counter;
use crate::step::{Step, Wire};

/// Past this many controls, the gates of a phase that is no rotation take no part in the layers.
const MOST_EXACT_CONTROLS: usize = 256;

impl Counter {
    /// A Pauli gate.
    #[inline(always)]
    pub fn flip(&mut self, controls: &[Qubit], target: Qubit) {
        self.begin_operation(controls, &[target]);
        match *controls {
            [] => {}
            [control] => self.join(control, target),
            [a, b] => self.ccz(a, b, target),
            _ => self.gathering(controls, 2, |this, few| this.ccz(few[0], few[1], target)),
        }
    }

    pub fn gate(&mut self, controls: &[Qubit], gate: Gate, target: Qubit) {
        if matches!(gate, Gate::X | Gate::Y | Gate::Z) {
            return self.flip(controls, target);
        }
        self.begin_operation(controls, &[target]);
        match gate {
            Gate::X | Gate::Y | Gate::Z => {}
            Gate::H => self.hadamard(controls, target),
            Gate::S | Gate::SX => self.quarter_turn(controls, target, false),
            Gate::SAdjoint | Gate::SXAdjoint => self.quarter_turn(controls, target, true),
            Gate::T | Gate::TAdjoint if controls.is_empty() => self.t_gate(target),
            Gate::T | Gate::TAdjoint => self.gathering(controls, 1, |this, few| {
                this.controlled_t(few[0], target, gate == Gate::TAdjoint);
            }),
            Gate::Rx(angle) | Gate::Ry(angle) | Gate::Rz(angle) => {
                self.controlled_rotation(controls, angle, target);
            }
            Gate::R1(angle) => {
                self.controlled_rotation(controls, angle, target);
                self.phase(controls, angle / 2.0);
            }
        }
    }

    pub fn swap(&mut self, controls: &[Qubit], a: Qubit, b: Qubit) {
        self.begin_operation(&[], &[a, b]);
        self.join(a, b);
        if !controls.is_empty() {
            self.flip(&[controls, &[a]].concat(), b);
            self.join(a, b);
        }
    }

    /// exp(iθP), where P is a product of Pauli gates on `qubits`.
    pub fn exp(&mut self, controls: &[Qubit], qubits: &[Qubit], angle: f64) {
        self.begin_operation(controls, qubits);
        let [parity, others @ ..] = qubits else { return self.phase(controls, angle) };
        others.iter().for_each(|&other| self.join(other, *parity));
        self.controlled_rotation(controls, -2.0 * angle, *parity);
        others.iter().for_each(|&other| self.join(other, *parity));
    }

    /// A joint measurement gathers the parity of `qubits` on a helper.
    pub fn measure(&mut self, qubits: &[Qubit], is_joint: bool) {
        self.begin_operation(&[], qubits);
        self.total.measurements = self.total.measurements.saturating_add(self.weight);
        if is_joint {
            self.reach(self.width + 1);
            qubits.iter().for_each(|&qubit| self.join(self.width, qubit));
        }
    }

    /// Clears the AND of two qubits by a measurement, after which they may need a CZ.
    pub fn measure_conjunction(&mut self, a: Qubit, b: Qubit, target: Qubit) {
        self.begin_operation(&[a, b], &[target]);
        self.total.measurements = self.total.measurements.saturating_add(self.weight);
        self.join(a, b);
    }

    pub fn reset(&mut self, qubits: &[Qubit]) {
        self.begin_operation(&[], qubits);
    }

    /// The two trade names, which takes no gate.
    pub fn exchange(&mut self, a: Qubit, b: Qubit) {
        self.begin_operation(&[], &[a, b]);
        self.tape.push(Step::Exchange(a as Wire, b as Wire));
    }

    #[inline(always)]
    fn begin_operation(&mut self, controls: &[Qubit], targets: &[Qubit]) {
        self.operations = self.operations.saturating_add(1);
        controls.iter().for_each(|&qubit| self.touch(qubit));
        targets.iter().for_each(|&qubit| self.touch(qubit));
    }

    #[inline(always)]
    pub(super) fn join(&mut self, a: Qubit, b: Qubit) {
        self.tape.push(Step::Join(a as Wire, b as Wire));
    }

    #[inline(always)]
    fn ccz(&mut self, a: Qubit, b: Qubit, c: Qubit) {
        self.total.ccz = self.total.ccz.saturating_add(self.weight);
        self.tape.push(Step::Ccz(a as Wire, b as Wire, c as Wire));
    }

    fn t_gate(&mut self, qubit: Qubit) {
        self.total.t = self.total.t.saturating_add(self.weight);
        self.tape.push(Step::T(qubit as Wire));
    }

    fn rotation(&mut self, angle: f64, qubit: Qubit) {
        let eighths = (angle / FRAC_PI_4).round();
        if (eighths * FRAC_PI_4 - angle).abs() > f64::EPSILON {
            self.total.rotations = self.total.rotations.saturating_add(self.weight);
            self.tape.push_any(Step::Rotation(qubit as Wire), true);
        } else if eighths % 2.0 != 0.0 {
            self.t_gate(qubit);
        }
    }

    /// Two half turns, which cancel unless the control reverses the second.
    fn controlled_rotation(&mut self, controls: &[Qubit], angle: f64, target: Qubit) {
        if controls.is_empty() {
            return self.rotation(angle, target);
        }
        self.gathering(controls, 1, |this, few| {
            for _ in 0..2 {
                this.rotation(angle / 2.0, target);
                this.join(few[0], target);
            }
        });
    }

    /// Under controls, a global phase is an R1 gate on one of them under the others.
    fn phase(&mut self, mut controls: &[Qubit], mut angle: f64) {
        while let [target, others @ ..] = controls {
            if angle.abs() <= f64::EPSILON && others.len() > MOST_EXACT_CONTROLS {
                // Only the gathering is left, whose steps would take quadratic time.
                let ccz = (others.len() * others.len().saturating_sub(1)) as u64;
                self.total.ccz = self.total.ccz.saturating_add(ccz.saturating_mul(self.weight));
                return self.reach(self.width + others.len().saturating_sub(1));
            }
            self.controlled_rotation(others, angle, *target);
            self.tidy();
            (controls, angle) = (others, angle / 2.0);
        }
    }

    fn hadamard(&mut self, controls: &[Qubit], target: Qubit) {
        let between_t_gates = |this: &mut Self, few: &[Qubit]| {
            this.t_gate(target);
            match *few {
                [a, b] => this.ccz(a, b, target),
                _ => this.join(few[0], target),
            }
            this.t_gate(target);
        };
        match controls.len() {
            0 => {}
            // QDK gathers an even number onto one helper, and still uses a second control.
            count if count >= 4 && count % 2 == 0 => self.gathering(controls, 1, |this, few| {
                between_t_gates(this, &[few[0], few[0] - 1]);
            }),
            _ => self.gathering(controls, 2, between_t_gates),
        }
    }

    /// S or its adjoint.
    fn quarter_turn(&mut self, controls: &[Qubit], target: Qubit, is_adjoint: bool) {
        self.gathering(controls, 2, |this, few| match *few {
            [] => {}
            [control] => {
                this.t_gate(control);
                this.t_gate(target);
                this.join(control, target);
                this.t_gate(target);
                this.join(control, target);
            }
            [a, b, ..] if is_adjoint => {
                for _ in 0..2 {
                    this.ccz(a, b, target);
                    this.controlled_t(a, target, false);
                }
                this.controlled_t(a, b, true);
            }
            [a, b, ..] => {
                this.controlled_t(a, b, false);
                for _ in 0..2 {
                    this.controlled_t(a, target, false);
                    this.ccz(a, b, target);
                }
            }
        });
    }

    fn controlled_t(&mut self, control: Qubit, target: Qubit, is_adjoint: bool) {
        if !is_adjoint {
            self.rotation(FRAC_PI_8, control);
            return self.controlled_rotation(&[control], FRAC_PI_4, target);
        }
        for _ in 0..2 {
            self.join(control, target);
            self.rotation(FRAC_PI_8, target);
        }
        self.rotation(FRAC_PI_8, control);
    }

    /// Calls `act` with at most `most` qubits that stand for `controls`. Each helper is the AND of
    /// two, in a balanced tree, and is cleared by a second CCZ.
    #[inline(never)]
    fn gathering(
        &mut self,
        controls: &[Qubit],
        most: usize,
        act: impl FnOnce(&mut Self, &[Qubit]),
    ) {
        if controls.len() <= most {
            return act(self, controls);
        }
        let (first, helpers) = (self.width, controls.len() - most);
        self.reach(first + helpers);
        // Each gate takes the next two. An odd control waits for the last gate.
        let (even, odd) = controls.split_at(controls.len() & !1);
        let mut queue: Vec<Qubit> = even.iter().copied().chain(first..first + helpers).collect();
        odd.iter().for_each(|&control| queue.insert(2 * (controls.len() - 2), control));
        let gather =
            |this: &mut Self, at: usize| this.ccz(queue[2 * at], queue[2 * at + 1], first + at);
        (0..helpers).for_each(|at| gather(self, at));
        act(self, &queue[2 * helpers..]);
        (0..helpers).rev().for_each(|at| gather(self, at));
        self.reverse(first, first + helpers);
    }
}
