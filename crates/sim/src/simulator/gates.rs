//! Applies operations. What plain bits and lone qubits can do never reaches the joint state.

use super::Simulator;
use super::slot::Place;
use crate::error::Result;
use crate::joint::Demand;
use crate::operands::{Effect, Paulis, Qubits, effect_of, list_targets, with_targets};
use crate::stabilizer::{is_clifford, not_clifford};
use crate::{Backend, Gate, Operation, Pauli, Qubit, polar};

impl Simulator {
    /// Applies `operation` where every control is 1. Angles must be finite.
    #[inline]
    pub fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        if let Operation::Gate(Gate::X, target) = operation
            && self.try_flip(controls, target)?
        {
            return Ok(());
        }
        self.in_any_form(|simulator| match (operation, controls) {
            (Operation::Gate(gate, target), []) if simulator.try_turn(gate, target)? => Ok(()),
            (Operation::Gate(Gate::X, target), _)
                if simulator.try_flip_parked(controls, target)? =>
            {
                Ok(())
            }
            _ => simulator.apply_any(operation, controls),
        })
    }

    /// Applies an X under `controls` if that is sure to be quick: among plain bits, or in a tableau.
    /// Otherwise it leaves the state as it was, and returns `false`.
    #[inline(always)]
    pub fn try_quick_flip(&mut self, controls: &[Qubit], target: Qubit) -> bool {
        let (mut are_bits, mut flips) = (true, true);
        for &control in controls {
            let place = self.slots[control].place;
            are_bits &= matches!(place, Place::Bit(_));
            flips &= place == Place::Bit(true);
        }
        match (&mut self.slots[target].place, controls) {
            // A forced tableau refuses a Toffoli gate, whatever its qubits hold.
            (_, [_, _, ..]) if self.backend == Backend::Stabilizer => false,
            (Place::Bit(value), _) if are_bits => {
                *value ^= flips;
                true
            }
            (_, &[control]) => self.try_flip_in_tableau(control, target),
            _ => false,
        }
    }

    #[inline(never)]
    fn try_flip_in_tableau(&mut self, control: Qubit, target: Qubit) -> bool {
        if self.joint.backend() != Backend::Stabilizer {
            return false;
        }
        let numbers = match [control, target].map(|qubit| self.plain_number(qubit)) {
            [number @ Some(_), None] => [number, self.try_join_tableau(target)],
            [None, number @ Some(_)] if self.slots[control].place == Place::Lone => {
                [self.try_join_tableau(control), number]
            }
            numbers => numbers,
        };
        let [Some(control), Some(target)] = numbers else { return false };
        // What fails here leaves the same state, and fails again by the general path.
        self.joint.try_flip(&[control], target) == Ok(true)
    }

    /// Brings a qubit that is on its own into the tableau in hand, if that can hold its state.
    fn try_join_tableau(&mut self, qubit: Qubit) -> Option<Qubit> {
        let is_fit = match self.slots[qubit].place {
            Place::Bit(_) => true,
            Place::Lone => self.is_on_equator(qubit),
            Place::Conjunction | Place::Joined => false,
        };
        (is_fit && self.parking.bytes == 0).then(|| self.join_one(qubit).ok())??;
        Some(self.slots[qubit].number())
    }

    #[inline]
    fn try_flip_parked(&mut self, controls: &[Qubit], target: Qubit) -> Result<bool> {
        let slot = self.slots[target];
        if slot.place != Place::Joined || slot.group == self.group {
            return Ok(false);
        }
        self.take_up(target);
        self.try_flip(controls, target)
    }

    /// The common case of a gate on one qubit that needs no other to join.
    #[inline]
    fn try_turn(&mut self, gate: Gate, target: Qubit) -> Result<bool> {
        let Some(number) = self.plain_number(target) else { return Ok(false) };
        let operation = Operation::Gate(gate, number);
        let is_clifford = is_clifford(operation, &[]);
        if !is_clifford && self.joint.backend() == Backend::Stabilizer {
            return Ok(false);
        }
        if self.backend == Backend::Auto {
            self.joint.prepare(Demand::new(is_clifford, effect_of(gate), 1))?;
        }
        self.joint.apply(operation, &[]).map(|()| true)
    }

    /// The common cases of X, CNOT and Toffoli, which arithmetic applies by the million.
    #[inline(always)]
    fn try_flip(&mut self, controls: &[Qubit], target: Qubit) -> Result<bool> {
        if controls.len() > if self.backend == Backend::Stabilizer { 1 } else { 2 } {
            return Ok(false);
        }
        let (mut numbers, mut count) = ([0; 2], 0);
        for &control in controls {
            let slot = self.slots[control];
            match slot.place {
                Place::Bit(false) => return Ok(true),
                Place::Bit(true) => {}
                Place::Joined if slot.group == self.group => {
                    numbers[count] = slot.number();
                    count += 1;
                }
                _ => return Ok(false),
            }
        }
        let slot = &mut self.slots[target];
        match slot.place {
            Place::Bit(value) if count == 0 => slot.place = Place::Bit(!value),
            Place::Joined if slot.group == self.group && self.conjunctions.is_empty() => {
                return self.joint.try_flip(&numbers[..count], slot.number());
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn apply_any(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        if self.backend == Backend::Stabilizer && !is_clifford(operation, controls) {
            return Err(not_clifford(operation, controls));
        }
        let mut uncertain = Qubits::new();
        for &control in controls {
            match self.slots[control].place {
                Place::Bit(false) => return Ok(()),
                Place::Bit(true) => {}
                _ => uncertain.push(control),
            }
        }
        if self.conjunctions.is_empty() {
            self.apply_where(operation, &uncertain)
        } else {
            self.apply_among_conjunctions(operation, &uncertain)
        }
    }

    /// No control is a plain bit, and no qubit is a conjunction.
    pub(super) fn apply_where(
        &mut self,
        operation: Operation<'_>,
        controls: &[Qubit],
    ) -> Result<()> {
        match operation {
            Operation::Gate(gate, target) => self.gate(gate, target, controls),
            Operation::Exp(paulis, angle) => self.exponential(paulis, angle, controls),
            Operation::Swap(a, b) => self.swap(a, b, controls),
            Operation::Matrix(matrix, &[qubit]) if controls.is_empty() => match self.alone(qubit) {
                Some(state) => {
                    self.set_alone(qubit, state.times(matrix));
                    Ok(())
                }
                None => self.apply_jointly(operation, controls),
            },
            Operation::Matrix(&[phase], []) => self.phase_if(polar::argument(phase), controls),
            Operation::Matrix(..) => self.apply_jointly(operation, controls),
            Operation::FlipIf { predicate, inputs, target } => match self.values(inputs) {
                Some(values) if predicate.holds(&values) => self.gate(Gate::X, target, controls),
                Some(_) => Ok(()),
                None => self.apply_jointly(operation, controls),
            },
        }
    }

    /// The packed values of `qubits`, if all are plain bits.
    fn values(&self, qubits: &[Qubit]) -> Option<Vec<u64>> {
        let mut words = vec![0; qubits.len().div_ceil(64).max(1)];
        for (index, &qubit) in qubits.iter().enumerate() {
            let Place::Bit(value) = self.slots[qubit].place else { return None };
            words[index / 64] |= u64::from(value) << (index % 64);
        }
        Some(words)
    }

    pub(super) fn gate(&mut self, gate: Gate, target: Qubit, controls: &[Qubit]) -> Result<()> {
        if let Place::Bit(value) = self.slots[target].place {
            match (gate, controls.split_last()) {
                (Gate::X, None) => {
                    self.slots[target].place = Place::Bit(!value);
                    return Ok(());
                }
                (Gate::X, _) if !value && self.try_conjoin(target, controls)? => return Ok(()),
                (Gate::Rz(angle), _) => {
                    return self.phase_if(if value { angle } else { -angle } / 2.0, controls);
                }
                _ if effect_of(gate) != Effect::Scales => {}
                _ if !value => return Ok(()),
                // A controlled phase does not tell its target from its controls.
                (_, Some((&last, others))) => return self.gate(gate, last, others),
                (_, None) => {
                    self.phase *= gate.matrix()[3];
                    return Ok(());
                }
            }
        }
        match self.alone(target).filter(|_| controls.is_empty()) {
            Some(state) => self.set_alone(target, state.times(&gate.matrix())),
            None => self.apply_jointly(Operation::Gate(gate, target), controls)?,
        }
        Ok(())
    }

    pub(super) fn phase_if(&mut self, angle: f64, controls: &[Qubit]) -> Result<()> {
        match controls.split_last() {
            Some((&last, others)) => self.gate(Gate::R1(angle), last, others)?,
            None => self.phase *= polar::unit(angle),
        }
        Ok(())
    }

    /// Leaves out each Z on a plain bit, and says whether those multiply to -1.
    pub(super) fn without_bits(&self, paulis: &[(Pauli, Qubit)]) -> (Paulis, bool) {
        let (mut left, mut is_negated) = (Paulis::new(), false);
        for &(pauli, qubit) in paulis {
            match (pauli, self.slots[qubit].place) {
                (Pauli::Z, Place::Bit(value)) => is_negated ^= value,
                _ => left.push((pauli, qubit)),
            }
        }
        (left, is_negated)
    }

    fn exponential(
        &mut self,
        paulis: &[(Pauli, Qubit)],
        angle: f64,
        controls: &[Qubit],
    ) -> Result<()> {
        let (paulis, is_negated) = self.without_bits(paulis);
        let angle = if is_negated { -angle } else { angle };
        let turn = -2.0 * angle;
        match paulis[..] {
            [] => self.phase_if(angle, controls),
            [(Pauli::X, qubit)] if turn.is_finite() => self.gate(Gate::Rx(turn), qubit, controls),
            [(Pauli::Y, qubit)] if turn.is_finite() => self.gate(Gate::Ry(turn), qubit, controls),
            [(Pauli::Z, qubit)] if turn.is_finite() => self.gate(Gate::Rz(turn), qubit, controls),
            _ => self.apply_jointly(Operation::Exp(&paulis, angle), controls),
        }
    }

    fn swap(&mut self, a: Qubit, b: Qubit, controls: &[Qubit]) -> Result<()> {
        let places = [a, b].map(|qubit| self.slots[qubit].place);
        if matches!(places, [Place::Bit(first), Place::Bit(second)] if first == second) {
            return Ok(());
        }
        if !controls.is_empty() {
            return self.apply_jointly(Operation::Swap(a, b), controls);
        }
        if places.contains(&Place::Lone) {
            self.lone.resize(self.lone.len().max(a.max(b) + 1), Default::default());
            self.lone.swap(a, b);
        }
        self.slots.swap(a, b);
        [a, b].into_iter().for_each(|qubit| self.note_owner(qubit));
        Ok(())
    }

    fn apply_jointly(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        // A tableau may yet be saved, if some of the qubits turn out to be certain.
        let may_have_tableau =
            self.joint.backend() == Backend::Stabilizer || self.parking.bytes > 0;
        if may_have_tableau && !is_clifford(operation, controls) {
            let (mut qubits, mut has_changed) = (Qubits::from_slice(controls), false);
            list_targets(operation, &mut qubits);
            for qubit in qubits {
                has_changed |= self.slots[qubit].place == Place::Joined
                    && self.joint_of(qubit).backend() == Backend::Stabilizer
                    && self.basis_value(qubit)?.is_some();
            }
            if has_changed {
                return self.apply_any(operation, controls);
            }
        }
        self.join_and_apply(operation, controls)
    }

    pub(super) fn join_and_apply(
        &mut self,
        operation: Operation<'_>,
        controls: &[Qubit],
    ) -> Result<()> {
        let mut qubits = Qubits::from_slice(controls);
        let effect = list_targets(operation, &mut qubits);
        let demand = Demand::new(is_clifford(operation, controls), effect, qubits.len());
        let runs_queue = matches!(operation, Operation::Matrix(..) | Operation::FlipIf { .. });
        self.join_for(&qubits, Demand { runs_queue, ..demand })?;
        qubits.iter_mut().for_each(|qubit| *qubit = self.slots[*qubit].number());
        let (controls, targets) = qubits.split_at(controls.len());
        with_targets(operation, targets, |operation| self.joint.apply(operation, controls))
    }
}
