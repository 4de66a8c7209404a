//! The figures of the classic resources estimator, which counts Clifford gates and the T depth.

use obelus_gates::{Gate, Qubit};

use super::cost::Counter;
use super::meter::Meter;
use crate::{Event, Hint, Sink};

/// That estimator's circuit for a Toffoli gate, in the order of [`Primitives::add`].
const TOFFOLI: [u64; 5] = [10, 2, 0, 0, 7];

/// Counts a circuit of [elementary](crate::GateSet::Elementary) gates.
pub struct Primitives {
    cnots: u64,
    cliffords: u64,
    rotations: u64,
    measurements: u64,
    t: u64,
    t_layers: Meter,
    weight: u64,
    /// A reset is a measurement too, unless it ends one.
    just_measured: Option<Qubit>,
}

impl Default for Primitives {
    fn default() -> Self {
        let (cnots, cliffords, rotations, measurements, t, just_measured) = Default::default();
        let t_layers = Meter::of(0);
        Self { cnots, cliffords, rotations, measurements, t, t_layers, weight: 1, just_measured }
    }
}

impl Primitives {
    /// By that estimator's names. `width` is the circuit's number of qubits.
    pub fn figures(&self, width: usize) -> [(&'static str, u64); 9] {
        [
            ("CNOT", self.cnots),
            ("QubitClifford", self.cliffords),
            ("R", self.rotations),
            ("Measure", self.measurements),
            ("T", self.t),
            ("Depth", self.t_layers.cost.depth),
            ("Width", width as u64),
            ("QubitCount", width as u64),
            // A borrowed qubit is a new one, and so is part of the width.
            ("BorrowedWidth", 0),
        ]
    }

    fn add(&mut self, [cnots, cliffords, rotations, measurements, t]: [u64; 5]) {
        let weight = self.weight;
        let add = |sum: &mut u64, more: u64| *sum = sum.saturating_add(more.saturating_mul(weight));
        add(&mut self.cnots, cnots);
        add(&mut self.cliffords, cliffords);
        add(&mut self.rotations, rotations);
        add(&mut self.measurements, measurements);
        add(&mut self.t, t);
    }
}

impl Sink for Primitives {
    fn push(&mut self, event: Event) {
        match event {
            Event::Gate(controls, gate, target) => {
                let (counts, layers) = match (controls.len(), Counter::of_gate(gate, 0).1) {
                    (0, Some(Counter::T)) => ([0, 0, 0, 0, 1], 1),
                    (0, Some(_)) => ([0, 0, 1, 0, 0], 0),
                    (0, None) => ([0, 1, 0, 0, 0], 0),
                    (1, _) => ([1, if gate == Gate::X { 0 } else { 2 }, 0, 0, 0], 0),
                    _ => (TOFFOLI, 5),
                };
                let qubits = Vec::from_iter(controls.iter().map(|it| it.qubit).chain([target]));
                self.t_layers.add_layer(&qubits, self.weight.saturating_mul(layers));
                self.add(counts);
                self.just_measured = None;
            }
            Event::Measure(qubit, _) => {
                self.add([0, 0, 0, 1, 0]);
                self.just_measured = Some(qubit);
            }
            Event::Reset(qubit) if self.just_measured.take() != Some(qubit) => {
                self.add([0, 0, 0, 1, 0]);
            }
            _ => {}
        }
    }

    fn hint(&mut self, hint: Hint) {
        match hint {
            Hint::Weight(weight) => self.weight = weight,
            Hint::Exchange(a, b) => self.t_layers.exchange(a, b),
            Hint::Stated { t, rotations, toffoli, measurements, .. } => {
                self.add([0, 0, rotations, measurements, t]);
                self.add(TOFFOLI.map(|each| each.saturating_mul(toffoli)));
            }
            Hint::EndCached { .. } => {}
        }
    }
}
