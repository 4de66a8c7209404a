//! A Clifford circuit around a small dense state, for wide circuits with few other gates.
//!
//! The state is C(core ⊗ |0…0⟩). A tableau holds C, and takes the Clifford gates. The inputs of C
//! that belong to the core are active, and the others dormant. Any other gate is carried back to
//! the inputs, where a rotation wakes at most one. A measurement that involves the core puts one
//! back to sleep.

mod gates;
mod inputs;

use std::sync::Arc;

use num_complex::Complex64;

use crate::cost::{Cost, LISTED_AMPLITUDE, Workload, power_of_two};
use crate::dense::Dense;
use crate::error::Result;
use crate::host::Host;
use crate::operands::Paulis;
use crate::sparse::Sparse;
use crate::stabilizer::{Circuit, Stabilizer};
use crate::state::{FromAmplitudes, State, Visitor};
use crate::{Gate, Operation, Pauli, Qubit, entanglement, polar, rounding};

pub(crate) type Core = Dense<f64>;

#[derive(Clone)]
pub(crate) struct Frame {
    host: Arc<Host>,
    clifford: Stabilizer,
    core: Core,
    active: Vec<Active>,
}

#[derive(Clone, Copy)]
struct Active {
    input: usize,
    /// Its number in the core.
    number: Qubit,
}

impl Frame {
    pub fn around(host: Arc<Host>, clifford: Stabilizer) -> Self {
        Self { core: Core::new(host.clone()), host, clifford, active: Vec::new() }
    }

    /// The state as a tableau, when no input is active. That leaves the frame with no qubits.
    pub fn take_stabilizer(&mut self) -> Result<Stabilizer> {
        self.clifford.multiply_phase(self.core.phase()?);
        Ok(std::mem::replace(&mut self.clifford, Stabilizer::new(self.host.clone())))
    }

    pub fn tableau(&self) -> &Stabilizer {
        &self.clifford
    }

    pub fn tableau_mut(&mut self) -> &mut Stabilizer {
        &mut self.clifford
    }

    pub fn core(&self) -> &Core {
        &self.core
    }

    pub fn active_count(&self) -> usize {
        self.active.len()
    }

    /// The numbers of the core's qubits, and gates that make the state from those and zeros.
    pub fn circuit(&self) -> Result<(Vec<Qubit>, Circuit)> {
        let inputs: Vec<_> = self.active.iter().map(|active| active.input).collect();
        Ok((self.numbers(), self.clifford.circuit(&inputs)?))
    }

    /// Adds `qubits` in any state. `extend` gets the core and the numbers of its qubits, and gives
    /// a core that has the new ones too, by the numbers that come last. A failure spoils the frame.
    pub fn join_many(
        &mut self,
        qubits: &[Qubit],
        extend: impl FnOnce(Core, &[Qubit], &[Qubit]) -> Result<Core>,
    ) -> Result<()> {
        self.require_active(self.active.len() + qubits.len())?;
        qubits.iter().try_for_each(|&qubit| self.join(qubit, false))?;
        let new = self.localize(qubits)?;
        new.iter().try_for_each(|&number| self.core.remove(number, false))?;
        let old: Vec<_> = self.numbers().into_iter().filter(|it| !new.contains(it)).collect();
        self.core = extend(self.core.clone(), &old, &new)?;
        Ok(())
    }

    /// Whether the state is a product of the two parts, but for `impurity`.
    pub fn are_unentangled(&self, parts: [&[Qubit]; 2], impurity: f64) -> Result<bool> {
        let smaller = if parts[0].len() <= parts[1].len() { parts[0] } else { parts[1] };
        if self.active.is_empty() {
            return Ok(self.clifford.are_unentangled(smaller));
        }
        // A pure state of n qubits gives at least 2^n products of Paulis an expectation, and one
        // that flips a dormant input has none.
        if self.dormant_rank(smaller) > smaller.len() {
            return Ok(false);
        }
        if self.clifford.rank() < smaller.len() {
            let mut table = self.expanded::<Sparse>(&parts.concat())?;
            return entanglement::is_product(&mut table, parts, impurity);
        }
        let mut copy = self.clone();
        let inside = copy.localize(smaller)?;
        let outside: Vec<_> = copy.numbers().into_iter().filter(|n| !inside.contains(n)).collect();
        copy.core.are_unentangled([&inside, &outside], impurity)
    }

    /// The state has at least this many amplitudes, and perhaps more than any integer holds.
    pub fn least_terms(&self) -> f64 {
        power_of_two(self.clifford.rank().saturating_sub(self.active.len()))
    }

    fn numbers(&self) -> Vec<Qubit> {
        self.active.iter().map(|active| active.number).collect()
    }

    /// The same state in another form. `qubits` are all that may not be zero.
    fn expanded<S: FromAmplitudes>(&self, qubits: &[Qubit]) -> Result<S> {
        let (numbers, Circuit { starts, steps, phase }) = self.circuit()?;
        let mut core = self.core.clone();
        let mut state = S::from_amplitudes(self.host.clone(), &starts, |visit| {
            core.visit_amplitudes(&numbers, &mut |basis, value| visit(basis, value * phase))
        })?;
        for &qubit in qubits.iter().filter(|qubit| !starts.contains(qubit)) {
            state.join(qubit, false)?;
        }
        for (gate, target, control) in steps.into_iter().map(|step| step.as_gate()) {
            state.apply(Operation::Gate(gate, target), control.as_slice())?;
        }
        Ok(state)
    }

    /// Whether an array is a better way to list the amplitudes than a table.
    fn is_filled(&self) -> bool {
        let (width, bits) = (self.clifford.width(), self.clifford.rank() + self.active.len());
        width < 64 && bits >= 12
    }

    /// Does the long work that is due, after which only a new active input can make a gate fail.
    pub fn make_way(&mut self) -> Result<()> {
        self.clifford.bound_history()?;
        self.core.make_way()?;
        let is_stored = self.core.index_bits() as usize == self.active.len();
        if is_stored { Ok(()) } else { self.require_active(self.active.len()) }
    }
}

impl State for Frame {
    fn new(host: Arc<Host>) -> Self {
        Self::around(host.clone(), Stabilizer::new(host))
    }

    fn join(&mut self, qubit: Qubit, value: bool) -> Result<()> {
        self.clifford.join(qubit, value)
    }

    fn join_lone(&mut self, qubit: Qubit, [zero, one]: [Complex64; 2]) -> Result<()> {
        if Stabilizer::equator_point([zero, one], rounding::DOUBLE_GATE).is_some() {
            return self.clifford.join_lone(qubit, [zero, one]);
        }
        self.make_way()?;
        self.require_active(self.active.len() + 1)?;
        self.clifford.join(qubit, false)?;
        self.clifford.hurry(0)?;
        let tilt = 2.0 * pxfm::f_atan2(polar::modulus(one), zero.re);
        for gate in [Gate::Ry(tilt), Gate::R1(polar::argument(one))] {
            let outcome = self.operate(Operation::Gate(gate, qubit), &[]);
            outcome.expect("both turn the same input, for which there is room");
        }
        self.clifford.relax();
        Ok(())
    }

    #[inline]
    fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        if crate::stabilizer::is_clifford(operation, controls) {
            return self.clifford.apply(operation, controls);
        }
        self.make_way()?;
        self.operate(operation, controls)
    }

    fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        if self.active.is_empty() {
            return self.clifford.probability(observable);
        }
        let row = self.clifford.preimage(observable);
        if self.dormant_flips(&row).next().is_some() {
            return Ok(0.5);
        }
        let (paulis, is_negated) = self.on_core(&row);
        let probability = if paulis.is_empty() { 0.0 } else { self.core.probability(&paulis)? };
        Ok(if is_negated { 1.0 - probability } else { probability })
    }

    fn expectations(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        if self.active.is_empty() {
            return self.clifford.expectations(products);
        }
        let mut values = vec![0.0; products.len()];
        let (mut on_core, mut places) = (Vec::new(), Vec::new());
        for (place, product) in products.iter().enumerate() {
            self.host.check_interrupt()?;
            let row = self.clifford.preimage(product);
            if self.dormant_flips(&row).next().is_none() {
                let (paulis, is_negated) = self.on_core(&row);
                values[place] = if is_negated { -1.0 } else { 1.0 };
                if !paulis.is_empty() {
                    on_core.push(paulis);
                    places.push(place);
                }
            }
        }
        if !on_core.is_empty() {
            let factors = self.core.expectations(&on_core)?;
            places.into_iter().zip(factors).for_each(|(place, factor)| values[place] *= factor);
        }
        Ok(values)
    }

    fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        if self.active.is_empty() {
            return self.clifford.collapse(observable, outcome);
        }
        let row = self.clifford.preimage(observable);
        let pivot = self.dormant_flips(&row).next();
        if let Some(pivot) = pivot {
            self.clifford.bound_history()?;
            self.clifford.turn_to_input(observable, outcome, pivot);
        } else if !self.on_core(&row).0.is_empty() {
            self.make_way()?;
            let isolated = self.isolate_but_for_sign(observable, &[]);
            let (active, is_negated) = isolated.expect("it involves the core");
            self.core.remove(active.number, outcome != is_negated)?;
            self.active.retain(|other| other.input != active.input);
            if outcome != is_negated {
                self.clifford.prepend_x(active.input);
            }
        }
        Ok(())
    }

    fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        if !self.active.is_empty() {
            self.collapse(&[(Pauli::Z, qubit)], outcome)?;
        }
        self.clifford.remove(qubit, outcome)
    }

    fn count_amplitudes(&mut self, limit: usize) -> Result<Option<usize>> {
        if self.active.is_empty() {
            return self.clifford.count_amplitudes(limit);
        }
        if self.least_terms() > limit as f64 {
            return Ok(None);
        }
        self.core.flush()?;
        let qubits = Vec::from_iter(0..self.clifford.width());
        match self.is_filled() {
            true => self.expanded::<Core>(&qubits)?.count_amplitudes(limit),
            false => self.expanded::<Sparse>(&qubits)?.count_amplitudes(limit),
        }
    }

    fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()> {
        self.core.flush()?;
        match self.is_filled() {
            true => self.expanded::<Core>(qubits)?.visit_amplitudes(qubits, visit),
            false => self.expanded::<Sparse>(qubits)?.visit_amplitudes(qubits, visit),
        }
    }

    fn bytes(&self) -> u64 {
        self.clifford.bytes() + self.core.bytes()
    }
}

/// A rotation about many Paulis at once is less regular than a plain gate.
const CORE_HANDICAP: f64 = 3.0;

impl Cost for Frame {
    fn cost(&self, work: &Workload) -> f64 {
        let carrying = 500.0 + 10.0 * self.clifford.width() as f64;
        let turning = CORE_HANDICAP * Core::gate_cost(self.host.share_bits(self.active.len()));
        self.clifford.cost(work) + work.not_clifford * (carrying + turning)
    }

    fn owed(&self) -> f64 {
        CORE_HANDICAP * self.core.owed()
    }

    /// Shots that a dormant input has parted each measure the core for themselves.
    fn shots_cost(&self, shots: f64) -> f64 {
        let (active, rank) = (self.active.len(), self.clifford.rank_up_to(64));
        let cores = shots.min(power_of_two(rank)) * 4.0 * Core::sweep_cost(active);
        let branches = shots.min(power_of_two(rank + active));
        let for_each = 50.0 * self.clifford.width() as f64 + 300.0 * active as f64;
        self.clifford.shots_cost(shots) + cores + branches * for_each
    }

    fn listing_cost(&self) -> f64 {
        let bits = (self.clifford.rank_up_to(64) + self.active.len()).min(self.clifford.width());
        self.owed() + 3.0 * LISTED_AMPLITUDE * power_of_two(bits)
    }
}
