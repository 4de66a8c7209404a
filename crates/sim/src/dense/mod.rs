//! The dense simulator: an array of amplitudes, crossed as seldom as possible.
//!
//! - On a large state, [`fusion`] merges gates on one or two qubits into a [`turn`] or a [`matrix`].
//! - The [`parity_map`] makes qubits parities of an index, which makes X, CNOT and SWAP free.
//! - Other [`gates`] become [`op`]s. A small state takes each at once, by a [`direct`] kernel.
//! - A large state keeps them in a [`queue`] until something looks. Then [`plan`] groups them into
//!   [`sweep`]s over memory, and those into [`pass`]es over a [`tile`] that stays in the cache.
//! - A measurement for one shot runs only the ops in its light [`cone`].
//! - A long change in place is a [`job`], which an interrupt leaves for the next look to finish.
//! - A sum of Pauli products is cut into [`bands`], for its [`expectation`] or its [`image`].
//! - On a cluster a large array is [`spread`]. Each rank has a [`share`], and an [`exchange`] moves
//!   amplitudes between those.
//! - Kernels are written once, over the vectors of [`lanes`].

mod amplitudes;
#[cfg(test)]
mod band_tests;
mod bands;
mod cells;
mod cone;
mod direct;
#[cfg(test)]
mod example;
mod exchange;
mod executor;
mod expectation;
mod export;
mod factors;
mod fusion;
mod gates;
mod general;
mod image;
mod job;
mod lane_masks;
mod lanes;
mod linear;
mod listing;
mod marginal;
mod matrix;
mod measure;
#[cfg(test)]
mod measure_tests;
mod memory;
mod observations;
mod op;
mod order;
#[cfg(target_os = "linux")]
mod pages;
mod parity_map;
mod pass;
mod plan;
mod queue;
mod schedule;
mod share;
mod spread;
#[cfg(test)]
mod spread_tests;
mod step;
mod sweep;
#[cfg(test)]
mod tests;
mod tile;
mod tuning;
mod turn;

use std::sync::Arc;

use num_complex::Complex64;

use self::amplitudes::Amplitudes;
use self::executor::Executor;
pub(crate) use self::executor::map_in_parallel;
use self::fusion::Fusion;
pub(crate) use self::lanes::{Real, Width, prefetch};
pub(crate) use self::linear::combine;
pub(crate) use self::memory::zeroed_vector;
use self::observations::Observations;
use self::parity_map::ParityMap;
use self::queue::Queue;
use crate::cost::{Cost, LISTED_AMPLITUDE, Workload, power_of_two};
use crate::error::Result;
use crate::host::Host;
use crate::operands::Paulis;
use crate::spreading::Spreading;
use crate::state::{FromAmplitudes, State, Visitor};
use crate::{Gate, Operation, Pauli, Qubit, polar};

#[derive(Clone)]
pub(crate) struct Dense<R> {
    /// The gates that have not yet reached the parity map. Flipping their qubits needs no new bit.
    fusion: Option<Box<Fusion>>,
    map: ParityMap,
    /// Once current, they lag behind the parity map by the queued ops, or else by the outcomes.
    amplitudes: Amplitudes<R>,
    queue: Queue,
    observed: Observations,
    /// The qubit that is about to be measured for a single shot, if its light cone is worth finding.
    measured_once: Option<Qubit>,
}

impl<R: Real> Dense<R> {
    fn zeroed(executor: Executor, qubits: &[Qubit]) -> Result<Self> {
        let amplitudes = Amplitudes::zeroed(executor, qubits.len() as u32)?;
        let (fusion, queue, observed, measured_once) = Default::default();
        Ok(Self {
            fusion,
            map: ParityMap::storing(qubits),
            amplitudes,
            queue,
            observed,
            measured_once,
        })
    }

    fn without_qubits(executor: Executor) -> Self {
        let (fusion, map, queue, observed, measured_once) = Default::default();
        Self { fusion, map, amplitudes: Amplitudes::one(executor), queue, observed, measured_once }
    }

    #[cfg(test)]
    pub fn qubit_count(&self) -> usize {
        self.map.qubits() as usize - self.observed.outcomes.len()
    }

    /// Whether no gate, op, job or fold is waiting.
    fn is_current(&self) -> bool {
        self.fusion.is_none() && self.queue.is_empty() && self.amplitudes.is_current()
    }

    /// Does the long work that is due before a gate, so that the gate itself is not interrupted.
    #[inline]
    pub fn make_way(&mut self) -> Result<()> {
        self.settle()?;
        let is_full = self.queue.len() >= self.amplitudes.executor.tuning.queued_ops.into();
        if is_full { self.flush() } else { Ok(()) }
    }

    /// Applies a gate with no look at the monitor. It cannot fail if no outcome has come since the
    /// last gate, and it is a phase, is an X without controls, or has the same target as that one.
    pub fn follow_up(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.settle()?;
        self.operate(operation, controls)
    }

    fn require_another_qubit(&self) -> Result<()> {
        if self.map.qubits() < ParityMap::CAPACITY {
            return Ok(());
        }
        Err(Amplitudes::<R>::refusal(&self.amplitudes.executor, ParityMap::CAPACITY + 1))
    }

    /// Whether the queue will soon run by itself.
    pub fn is_nearly_due(&self) -> bool {
        self.queue.len() + 8 >= self.amplitudes.executor.tuning.queued_ops.into()
    }

    /// Whether running the queue now saves the forks more than it costs them. On a large state
    /// they would lose their light cones, which only a deep circuit makes up for.
    pub fn is_queue_long(&self) -> bool {
        let (bits, tuning) = (self.map.stored_bits(), self.amplitudes.executor.tuning);
        self.queue.weight()
            >= if bits < tuning.cone_bits.into() { 16.0 } else { f64::from(bits * bits) }
    }

    /// Of one gate on a state of so many index bits.
    #[inline]
    pub fn gate_cost(bits: usize) -> f64 {
        30.0 + 0.008 * size_of::<R>() as f64 * power_of_two(bits)
    }

    /// Of getting the memory for such a state, and crossing it once.
    pub fn sweep_cost(bits: usize) -> f64 {
        0.25 * size_of::<R>() as f64 * power_of_two(bits)
    }

    pub fn flush(&mut self) -> Result<()> {
        if !self.amplitudes.is_current() {
            self.amplitudes.catch_up()?;
        }
        self.finish_fusion();
        let bits = self.map.stored_bits();
        if self.queue.is_empty() && self.amplitudes.whole_bits() == bits {
            return Ok(());
        }
        self.observed = Observations::default();
        if self.is_spread_at(bits) {
            return self.run_spread(bits, None);
        }
        self.queue.run(&mut self.amplitudes, bits)
    }

    /// Brings the array up to date, and gives every rank all of it.
    fn flush_whole(&mut self) -> Result<()> {
        self.settle()?;
        self.flush()?;
        if self.amplitudes.is_spread() { self.amplitudes.gather() } else { Ok(()) }
    }

    /// The index bits that one rank works on, of so many.
    #[inline]
    fn share_bits(&self, bits: u32) -> usize {
        self.amplitudes.executor.host.share_bits(bits as usize)
    }
}

impl<R: Real> State for Dense<R> {
    fn new(host: Arc<Host>) -> Self {
        Self::without_qubits(Executor::new::<R>(host))
    }

    fn join(&mut self, qubit: Qubit, value: bool) -> Result<()> {
        self.settle()?;
        self.require_another_qubit()?;
        self.map.join(qubit, value);
        Ok(())
    }

    fn join_lone(&mut self, qubit: Qubit, [zero, one]: [Complex64; 2]) -> Result<()> {
        self.make_way()?;
        self.require_another_qubit()?;
        self.require_another_bit()?;
        self.map.join(qubit, false);
        let (size, phase) =
            if one.im == 0.0 { (one.re, 0.0) } else { (polar::modulus(one), polar::argument(one)) };
        self.operate(Operation::Gate(Gate::Ry(2.0 * pxfm::f_atan2(size, zero.re)), qubit), &[])?;
        self.operate(Operation::Gate(Gate::R1(phase), qubit), &[])
    }

    fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.make_way()?;
        self.operate(operation, controls)
    }

    fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        let [plus, minus] = self.weights(observable)?;
        let probability = minus / (plus + minus);
        let is_certain = probability.min(1.0 - probability) < R::PROBABILITY_NOISE;
        Ok(if is_certain { probability.round() } else { probability })
    }

    fn expectations(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        self.normalized_overlaps(products)
    }

    fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        self.project(observable, outcome)
    }

    fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        self.take_out(qubit, outcome)
    }

    fn count_amplitudes(&mut self, limit: usize) -> Result<Option<usize>> {
        self.count_above(R::AMPLITUDE_NOISE, limit)
    }

    fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()> {
        self.visit_above(R::AMPLITUDE_NOISE, qubits, visit)
    }

    fn bytes(&self) -> u64 {
        Amplitudes::<R>::share_bytes(&self.amplitudes.executor, self.index_bits()) as u64
    }
}

impl<R: Real> FromAmplitudes for Dense<R> {
    fn from_amplitudes(
        host: Arc<Host>,
        qubits: &[Qubit],
        source: impl FnOnce(&mut Visitor<'_>) -> Result<()>,
    ) -> Result<Self> {
        let mut state = Self::zeroed(Executor::new::<R>(host), qubits)?;
        let share = state.amplitudes.share();
        source(&mut |bits, value| {
            if let Some(place) = share.place(bits.first().copied().unwrap_or(0)) {
                state.amplitudes.set(place, value);
            }
        })?;
        Ok(state)
    }

    fn may_hold(host: &Host, qubits: usize, first_qubits: usize, basis: u64) -> bool {
        !host.spreads(qubits) || {
            let Spreading { cluster, rank_bits, .. } = host.spread();
            let known = linear::low_bits((*rank_bits as usize).min(first_qubits) as u32);
            (basis ^ cluster.rank() as u64) & known == 0
        }
    }
}

impl<R: Real> Cost for Dense<R> {
    #[inline]
    fn cost(&self, work: &Workload) -> f64 {
        work.gates * Self::gate_cost(self.share_bits(self.index_bits()))
    }

    #[inline]
    fn owed(&self) -> f64 {
        if self.queue.is_empty() && self.fusion.is_none() {
            return 0.0;
        }
        if let Some(qubit) = self.measured_once {
            return self.cost_of_cones(qubit);
        }
        let bits = self.share_bits(self.map.stored_bits());
        let held_back = self.fusion.as_ref().map_or(0.0, |fusion| fusion.weight());
        (self.queue.weight() + held_back) * Self::gate_cost(bits) + Self::sweep_cost(bits)
    }

    fn shots_cost(&self, shots: f64) -> f64 {
        let bits = self.index_bits();
        shots.min(power_of_two(bits as usize)) * 300.0 * f64::from(bits)
    }

    fn listing_cost(&self) -> f64 {
        self.owed() + LISTED_AMPLITUDE * power_of_two(self.index_bits() as usize)
    }
}
