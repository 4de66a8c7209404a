//! Counts a stream of events, in memory that does not grow with its length.

mod cost;

use obelus_gates::Qubit;
use smallvec::SmallVec;

use crate::{Callee, Control, Event, Hint, Sink};
pub use cost::Cost;
use cost::Counter;

#[derive(Clone, Debug)]
pub struct Estimate {
    pub total: Cost,
    /// The program's own operations, and those of the library that they call, in order of first call.
    pub callables: Vec<CallableCost>,
}

#[derive(Clone, Debug)]
pub struct CallableCost {
    pub callee: Callee,
    pub calls: u64,
    pub cost: Cost,
}

pub struct Estimator {
    callees: Vec<Callee>,
    /// The first is for the whole circuit.
    meters: Vec<Meter>,
    /// By callee.
    meter_of: Vec<Option<usize>>,
    /// Those that count each event. A recursive callable is here once.
    running: Vec<usize>,
    /// For each open call: whether it is the library's, and whether it started a meter.
    calls: Vec<(bool, bool)>,
    /// How often each event counts, within each open repetition.
    weights: Vec<u64>,
    extra_qubits: u64,
}

#[derive(Default)]
struct Meter {
    callee: usize,
    calls: u64,
    cost: Cost,
    is_running: bool,
    /// Counts the starts, so that `layers` need not be cleared.
    run: u64,
    /// By qubit: the run that last used it, and the depth there.
    layers: Vec<(u64, u64)>,
    qubits_in_run: u64,
}

impl Estimator {
    pub fn new(callees: Vec<Callee>) -> Self {
        let (meters, meter_of) =
            (vec![Meter { run: 1, ..Meter::default() }], vec![None; callees.len()]);
        let (running, calls, weights) = (vec![0], Vec::new(), Vec::new());
        Self { callees, meters, meter_of, running, calls, weights, extra_qubits: 0 }
    }

    /// `qubits` is the width of the circuit, which includes those that nothing acts on.
    pub fn finish(self, qubits: usize) -> Estimate {
        let total = self.meters[0].cost.clone();
        let callables =
            self.meters.into_iter().skip(1).map(|Meter { callee, calls, cost, .. }| CallableCost {
                callee: self.callees[callee].clone(),
                calls,
                cost,
            });
        let mut estimate = Estimate { total, callables: callables.collect() };
        estimate.total.qubits = self.extra_qubits.saturating_add(qubits as u64);
        estimate
    }

    fn weight(&self) -> u64 {
        self.weights.last().copied().unwrap_or(1)
    }

    #[inline]
    fn count(
        &mut self,
        counters: (Counter, Option<Counter>),
        controls: &[Control],
        targets: &[Qubit],
    ) {
        let weight = self.weight();
        let mut qubits: SmallVec<[Qubit; 4]> = SmallVec::from_slice(targets);
        controls.iter().for_each(|control| qubits.push(control.qubit));
        for &index in &self.running {
            let meter = &mut self.meters[index];
            meter.cost.add(counters.0, weight);
            counters.1.inspect(|&class| meter.cost.add(class, weight));
            meter.add_layer(&qubits, weight);
        }
    }

    fn enter(&mut self, callee: usize) {
        let from_library = self.callees[callee].from_library;
        let is_inside_library = self.calls.last().is_some_and(|call| call.0);
        let mut starts = false;
        if !(from_library && is_inside_library) {
            let index = *self.meter_of[callee].get_or_insert_with(|| {
                self.meters.push(Meter { callee, ..Meter::default() });
                self.meters.len() - 1
            });
            let weight = self.weight();
            let meter = &mut self.meters[index];
            meter.calls = meter.calls.saturating_add(weight);
            starts = !std::mem::replace(&mut meter.is_running, true);
            if starts {
                (meter.run, meter.qubits_in_run) = (meter.run + 1, 0);
                self.running.push(index);
            }
        }
        self.calls.push((from_library, starts));
    }
}

impl Sink for Estimator {
    #[inline]
    fn push(&mut self, event: Event) {
        match event {
            Event::Gate(controls, gate, target) => {
                self.count(Counter::of_gate(gate, controls.len()), &controls, &[target]);
            }
            Event::Swap(controls, pair) => {
                self.count((Counter::of_swap(controls.len()), None), &controls, &pair);
            }
            Event::Measure(qubit, _) => self.count((Counter::MEASUREMENT, None), &[], &[qubit]),
            Event::Reset(qubit) => self.count((Counter::RESET, None), &[], &[qubit]),
            Event::Enter(call) => self.enter(call.callee),
            Event::Leave => {
                if self.calls.pop().is_some_and(|call| call.1)
                    && let Some(index) = self.running.pop()
                {
                    self.meters[index].is_running = false;
                }
            }
            Event::Phase(_) | Event::Named { .. } | Event::If(..) | Event::Else | Event::EndIf => {}
            Event::Allocate(_)
            | Event::Release(_)
            | Event::PairRotation(..)
            | Event::Idle(_)
            | Event::Noise(..)
            | Event::Draw(_)
            | Event::Parity { .. } => unreachable!("only a noisy sink gets it"),
        }
    }

    fn hint(&mut self, hint: Hint) {
        let (counter, amount) = match hint {
            Hint::Repeat(count) => return self.weights.push(self.weight().saturating_mul(count)),
            Hint::EndRepeat => return self.weights.truncate(self.weights.len().saturating_sub(1)),
            Hint::Qubits(count) => return self.extra_qubits = self.extra_qubits.max(count),
            Hint::T(amount) => (Counter::T, amount),
            Hint::Rotations(amount) => (Counter::ROTATION, amount),
            Hint::Toffoli(amount) => (Counter::TOFFOLI, amount),
            Hint::Measurements(amount) => (Counter::MEASUREMENT, amount),
        };
        let amount = amount.saturating_mul(self.weight());
        self.running.iter().for_each(|&index| self.meters[index].cost.add(counter, amount));
    }
}

impl Meter {
    #[inline]
    fn add_layer(&mut self, qubits: &[Qubit], thickness: u64) {
        let mut below = 0;
        for &qubit in qubits {
            if qubit >= self.layers.len() {
                self.layers.resize(qubit + 1, (0, 0));
            }
            match self.layers[qubit] {
                (run, depth) if run == self.run => below = below.max(depth),
                _ => self.qubits_in_run += 1,
            }
        }
        let depth = below.saturating_add(thickness);
        qubits.iter().for_each(|&qubit| self.layers[qubit] = (self.run, depth));
        self.cost.depth = self.cost.depth.max(depth);
        self.cost.qubits = self.cost.qubits.max(self.qubits_in_run);
    }
}
