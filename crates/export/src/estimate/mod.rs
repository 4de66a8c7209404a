//! Counts a stream of events, in memory that does not grow with its length.

mod caching;
mod cost;
mod meter;
mod primitives;

use obelus_diagnostics::Diagnostic;
use obelus_gates::Qubit;
use smallvec::SmallVec;

use crate::{Callee, Control, Event, Hint, Sink, codes};
use caching::Cache;
pub use cost::Cost;
use cost::Counter;
use meter::Meter;
pub use primitives::Primitives;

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
    calls: Vec<OpenCall>,
    /// How often each event counts.
    weight: u64,
    cache: Cache,
    extra_qubits: u64,
    /// Whether the counts were too large after the latest hint.
    is_too_large: bool,
}

struct OpenCall {
    from_library: bool,
    starts_meter: bool,
}

pub fn too_large_a_count() -> Diagnostic {
    Diagnostic::error(codes::TOO_LARGE_A_COUNT, "a count is too large: the limit is 2⁶⁴ − 2")
        .help("count one repetition, and multiply the figures")
}

impl Estimator {
    pub fn new(callees: Vec<Callee>) -> Self {
        Self {
            meters: vec![Meter::of(0)],
            meter_of: vec![None; callees.len()],
            callees,
            running: vec![0],
            calls: Vec::new(),
            weight: 1,
            cache: Cache::default(),
            extra_qubits: 0,
            is_too_large: false,
        }
    }

    /// Whether a figure has reached 2⁶⁴ − 1, where it would stay.
    pub fn has_overflowed(&self) -> bool {
        self.meters[0].cost.figures().iter().any(|&(_, count)| count == u64::MAX)
            || self.extra_qubits > u64::MAX / 2
            || self.meters.iter().any(|meter| meter.calls == u64::MAX)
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
        estimate.total.qubits =
            self.extra_qubits.saturating_add(qubits.max(self.cache.width) as u64);
        estimate
    }

    #[inline]
    fn count(
        &mut self,
        counters: (Counter, Option<Counter>),
        controls: &[Control],
        targets: &[Qubit],
    ) {
        let weight = self.weight;
        let mut qubits: SmallVec<[Qubit; 4]> = SmallVec::from_slice(targets);
        controls.iter().for_each(|control| qubits.push(control.qubit));
        self.for_each_meter(|meter| {
            meter.cost.add(counters.0, weight);
            counters.1.inspect(|&class| meter.cost.add(class, weight));
            meter.add_layer(&qubits, weight);
        });
    }

    /// Those that count each event.
    #[inline(always)]
    fn for_each_meter(&mut self, mut count: impl FnMut(&mut Meter)) {
        self.running.iter().for_each(|&index| count(&mut self.meters[index]));
        self.cache.open.iter_mut().for_each(|block| count(&mut block.meter));
    }

    fn enter(&mut self, callee: usize) {
        let from_library = self.callees[callee].from_library;
        let is_inside_library = self.calls.last().is_some_and(|call| call.from_library);
        let mut starts_meter = false;
        if !(from_library && is_inside_library) {
            let index = *self.meter_of[callee].get_or_insert_with(|| {
                self.meters.push(Meter::of(callee));
                self.meters.len() - 1
            });
            let weight = self.weight;
            let meter = &mut self.meters[index];
            meter.calls = meter.calls.saturating_add(weight);
            starts_meter = !std::mem::replace(&mut meter.is_running, true);
            if starts_meter {
                meter.start();
                self.running.push(index);
            }
        }
        self.calls.push(OpenCall { from_library, starts_meter });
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
                if self.calls.pop().is_some_and(|call| call.starts_meter)
                    && let Some(index) = self.running.pop()
                {
                    self.meters[index].is_running = false;
                }
            }
            Event::Phase(_) | Event::Named { .. } | Event::If(..) | Event::Else | Event::EndIf => {}
            Event::Statement(_) => unreachable!("only a circuit that is kept has it"),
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
        let weight = self.weight;
        match hint {
            Hint::Weight(weight) => self.weight = weight,
            Hint::EndCached { is_kept: true } => self.cache.end(weight, &self.meters),
            Hint::EndCached { is_kept: false } => _ = self.cache.open.pop(),
            Hint::Exchange(a, b) => return self.for_each_meter(|meter| meter.exchange(a, b)),
            Hint::Stated { qubits, t, rotations, toffoli, measurements } => {
                self.extra_qubits = self.extra_qubits.max(qubits);
                let counters =
                    [Counter::T, Counter::ROTATION, Counter::TOFFOLI, Counter::MEASUREMENT];
                for (counter, amount) in
                    counters.into_iter().zip([t, rotations, toffoli, measurements])
                {
                    self.for_each_meter(|meter| {
                        meter.cost.add(counter, amount.saturating_mul(weight))
                    });
                }
            }
        }
        self.is_too_large = self.has_overflowed();
    }

    fn begin_cached(&mut self, name: &str, variant: i64, width: usize) -> bool {
        let (name, weight) = ((name.to_owned(), variant), self.weight);
        let Some(block) = self.cache.begin(name, weight, width, &mut self.meters) else {
            return true;
        };
        self.for_each_meter(|meter| meter.add_block(&block.cost, weight));
        false
    }

    #[inline]
    fn objection(&self) -> Option<Diagnostic> {
        self.is_too_large.then(too_large_a_count)
    }
}
