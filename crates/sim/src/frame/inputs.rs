//! Changes of the frame that leave the state as it is, and make a product of Paulis simple.
//!
//! Each prepends a Clifford gate V to the circuit, and gives V† to the core.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::{Active, Frame};
use crate::bits::Echelon;
use crate::cost::power_of_two;
use crate::error::Result;
use crate::operands::{Paulis, Qubits};
use crate::stabilizer::Row;
use crate::{Gate, Operation, Pauli, Qubit};

impl Frame {
    /// The dormant inputs on which a row has X or Y.
    pub(super) fn dormant_flips(&self, row: &Row) -> impl Iterator<Item = usize> {
        row.flipped().filter(|&input| self.active.iter().all(|active| active.input != input))
    }

    /// How many inputs would wake if anything could be done to `qubits`.
    pub(super) fn dormant_rank(&self, qubits: &[Qubit]) -> usize {
        let mut span = Echelon::default();
        for factor in qubits.iter().flat_map(|&qubit| [(Pauli::X, qubit), (Pauli::Z, qubit)]) {
            span.insert(self.dormant_flips(&self.clifford.preimage(&[factor])).collect());
        }
        span.rank()
    }

    /// What a row that flips no dormant input does to the core, and whether that is negated.
    pub(super) fn on_core(&self, row: &Row) -> (Paulis, bool) {
        let factor = |&Active { input, number }: &Active| {
            Some((Row::pauli_of(row.has_x(input), row.has_z(input))?, number))
        };
        let paulis: Paulis = self.active.iter().filter_map(factor).collect();
        let ys = paulis.iter().filter(|(pauli, _)| *pauli == Pauli::Y).count();
        (paulis, usize::from(row.quarter_turns()) != ys % 4)
    }

    pub(super) fn require_active(&self, count: usize) -> Result<()> {
        self.host.require_memory(count, 16.0 * power_of_two(self.host.share_bits(count)))
    }

    /// Wakes an input, if the product would flip any that are dormant. Later calls keep it so.
    pub(super) fn activate(&mut self, paulis: &[(Pauli, Qubit)]) -> Result<()> {
        let row = self.clifford.preimage(paulis);
        let flipped: Vec<_> = self.dormant_flips(&row).collect();
        let [input, ref others @ ..] = flipped[..] else { return Ok(()) };
        self.require_active(self.active.len() + 1)?;
        let is_free = |number: &Qubit| self.active.iter().all(|active| active.number != *number);
        let number = (0..).find(is_free).expect("the numbers do not end");
        crate::state::State::join(&mut self.core, number, false)?;
        // CNOTs from a zero do nothing, and gather all the flips on their control.
        if !others.is_empty() {
            let flips = Row::of(others.iter().map(|&other| (Pauli::X, other)));
            self.clifford.prepend_controlled(&Row::z(input), &flips);
        }
        self.active.push(Active { input, number });
        Ok(())
    }

    /// Makes an activated product Z on one qubit of the core. It commutes with Z on those that are
    /// `fixed`, which keep their meaning. If it is a product of those, nothing changes, and the
    /// error tells whether it is -1 where they are all 1.
    pub(super) fn isolate(
        &mut self,
        paulis: &[(Pauli, Qubit)],
        fixed: &[Qubit],
    ) -> std::result::Result<Active, bool> {
        let (active, is_negated) = self.isolate_but_for_sign(paulis, fixed)?;
        if is_negated {
            self.clifford.prepend_x(active.input);
            self.turn_core(Operation::Gate(Gate::X, active.number), &[]);
        }
        Ok(active)
    }

    /// The same, but it may leave -Z, and says so.
    pub(super) fn isolate_but_for_sign(
        &mut self,
        paulis: &[(Pauli, Qubit)],
        fixed: &[Qubit],
    ) -> std::result::Result<(Active, bool), bool> {
        let (mut factors, is_negated) = self.on_core(&self.clifford.preimage(paulis));
        if let Some((pauli, number)) = factors.iter_mut().find(|(pauli, _)| *pauli != Pauli::Z) {
            // (1 - PZ)/√2 is a quarter turn, since XZ = -iY and YZ = iX.
            let (pivot, is_x) = (self.numbered(*number), *pauli == Pauli::X);
            *pauli = if is_x { Pauli::Y } else { Pauli::X };
            let angle = if is_x != is_negated { FRAC_PI_4 } else { -FRAC_PI_4 };
            self.turn_core(Operation::Exp(&factors, angle), &[]);
            self.clifford.turn_to_input(paulis, false, pivot.input);
            return Ok((pivot, false));
        }
        // The highest, since halving the array by its top bit moves least.
        let Some(place) = factors.iter().rposition(|(_, number)| !fixed.contains(number)) else {
            return Err(is_negated != (factors.len() % 2 == 1));
        };
        let pivot = self.numbered(factors.remove(place).1);
        if !factors.is_empty() {
            let parity = self.on_inputs(&factors);
            self.clifford.prepend_controlled(&parity, &Row::x(pivot.input));
            for (_, number) in factors {
                self.turn_core(Operation::Gate(Gate::X, pivot.number), &[number]);
            }
        }
        Ok((pivot, is_negated))
    }

    /// Makes each of `qubits` a qubit of the core, and returns their numbers there.
    pub(super) fn localize(&mut self, qubits: &[Qubit]) -> Result<Qubits> {
        self.make_way()?;
        for &qubit in qubits {
            self.activate(&[(Pauli::X, qubit)])?;
            self.activate(&[(Pauli::Z, qubit)])?;
        }
        Ok(qubits.iter().map(|&qubit| self.localize_one(qubit)).collect())
    }

    fn localize_one(&mut self, qubit: Qubit) -> Qubit {
        let own = self.isolate(&[(Pauli::Z, qubit)], &[]).expect("it anticommutes with its X");
        let image_of_x =
            |frame: &Self| frame.on_core(&frame.clifford.preimage(&[(Pauli::X, qubit)]));
        let mut rest = image_of_x(self).0;
        rest.retain(|(_, number)| *number != own.number);
        if !rest.is_empty() {
            self.clifford.prepend_controlled(&Row::z(own.input), &self.on_inputs(&rest));
            // exp(iπP/2) is iP.
            self.turn_core(Operation::Exp(&rest, FRAC_PI_2), &[own.number]);
            self.turn_core(Operation::Gate(Gate::SAdjoint, own.number), &[]);
        }
        // What is left is ±X or ±Y, and each S turns it by a quarter.
        while image_of_x(self) != (Paulis::from_slice(&[(Pauli::X, own.number)]), false) {
            self.clifford.prepend_s(own.input);
            self.turn_core(Operation::Gate(Gate::SAdjoint, own.number), &[]);
        }
        own.number
    }

    /// Call after `make_way`, with an operation that can be queued.
    pub(super) fn turn_core(&mut self, operation: Operation<'_>, controls: &[Qubit]) {
        self.core.follow_up(operation, controls).expect("there is room for every active input");
    }

    fn numbered(&self, number: Qubit) -> Active {
        *self.active.iter().find(|active| active.number == number).expect("it is in the core")
    }

    fn on_inputs(&self, paulis: &[(Pauli, Qubit)]) -> Row {
        Row::of(paulis.iter().map(|&(pauli, number)| (pauli, self.numbered(number).input)))
    }
}
