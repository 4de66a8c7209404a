//! Exponentials and measurements of Pauli products, by gathering their parity on one qubit.

use obelus_gates::{Gate, Pauli, Qubit};
use obelus_noise::Site;

use super::{GateSet, Recorder, qubits_of};
use crate::{Control, Controls, Event, Sink, angle};

impl<S: Sink> Recorder<S> {
    pub(super) fn exp(&mut self, controls: &[Control], factors: &[(Pauli, Qubit)], angle: f64) {
        let turn = -2.0 * angle;
        match *factors {
            [] => self.phase(controls, angle),
            [(Pauli::X, target)] => self.gate(controls, Gate::Rx(turn), target),
            [(Pauli::Y, target)] => self.gate(controls, Gate::Ry(turn), target),
            [(Pauli::Z, target)] => self.gate(controls, Gate::Rz(turn), target),
            [(axis, a), (other, b)]
                if axis == other
                    && controls.is_empty()
                    && self.sink.keeps(Site::PairRotation(axis), 2) =>
            {
                self.emit(Event::PairRotation(axis, angle, [a, b]));
            }
            _ if self.gate_set == GateSet::Written => {
                let argument = format!("({})", angle::short(turn));
                self.named(controls, ("R", &argument), factors, None);
            }
            _ => {
                self.on_parity(factors, |this, parity| this.gate(controls, Gate::Rz(turn), parity))
            }
        }
    }

    pub(super) fn measure_product(&mut self, factors: &[(Pauli, Qubit)], bit: usize) {
        match *factors {
            [(Pauli::Z, qubit)] => self.emit(Event::Measure(qubit, bit)),
            _ if self.gate_set == GateSet::Written => {
                self.named(&[], ("M", ""), factors, Some(bit))
            }
            _ => self.on_parity(factors, |this, parity| this.emit(Event::Measure(parity, bit))),
        }
    }

    /// Under controls, a global phase is a phase gate on one of them.
    fn phase(&mut self, controls: &[Control], angle: f64) {
        let mut others = Controls::from_slice(controls);
        let positive = controls.iter().rposition(|control| control.value);
        let Some(at) = positive.or(controls.len().checked_sub(1)) else {
            if self.gate_set == GateSet::Controlled {
                self.emit(Event::Phase(angle));
            }
            return;
        };
        let last = others.remove(at);
        self.unwind_through(last.qubit);
        self.with_positive(&[last], |this| this.gate(&others, Gate::R1(angle), last.qubit));
    }

    fn on_parity(&mut self, factors: &[(Pauli, Qubit)], act: impl FnOnce(&mut Self, Qubit)) {
        let Some((&(_, parity), others)) = factors.split_last() else { return };
        for &(pauli, qubit) in factors {
            if pauli == Pauli::Y {
                self.plain(Gate::SAdjoint, qubit);
            }
            if pauli != Pauli::Z {
                self.plain(Gate::H, qubit);
            }
        }
        others.iter().for_each(|&(_, qubit)| self.cnot(qubit, parity));
        act(self, parity);
        others.iter().rev().for_each(|&(_, qubit)| self.cnot(qubit, parity));
        for &(pauli, qubit) in factors {
            if pauli != Pauli::Z {
                self.plain(Gate::H, qubit);
            }
            if pauli == Pauli::Y {
                self.plain(Gate::S, qubit);
            }
        }
    }

    /// Labelled with its axes from the top wire down, as in `Rxz(π/2)`.
    fn named(
        &mut self,
        controls: &[Control],
        (prefix, suffix): (&str, &str),
        factors: &[(Pauli, Qubit)],
        bit: Option<usize>,
    ) {
        let mut factors = factors.to_vec();
        factors.sort_by_key(|&(_, qubit)| qubit);
        let axes: String =
            factors.iter().map(|&(pauli, _)| ['x', 'y', 'z'][pauli as usize]).collect();
        let (controls, label) = (Controls::from_slice(controls), format!("{prefix}{axes}{suffix}"));
        self.emit(Event::Named { controls, label, qubits: qubits_of(&factors).to_vec(), bit });
    }
}
