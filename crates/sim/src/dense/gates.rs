//! Turns operations on qubits into changes of the parity map and ops on indices.

use std::f64::consts::FRAC_1_SQRT_2;
use std::sync::Arc;

use num_complex::Complex64;

use super::amplitudes::Amplitudes;
use super::fusion::Fused;
use super::lanes::Real;
use super::linear::{Coset, Parity};
use super::op::{Action, Conditions, Op, PairMatrix, Product};
use super::turn::Turn;
use super::{Dense, general};
use crate::error::Result;
use crate::operands::{Qubits, list_targets};
use crate::{Gate, Operation, Pauli, Qubit};

impl<R: Real> Dense<R> {
    /// Whatever can fail is done before the first change, or else the change is taken back.
    #[inline]
    pub(super) fn operate(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.measured_once = None;
        // On the smallest state that is planned, merging still costs more than it saves.
        let is_large = !self.amplitudes.executor.is_small(self.map.stored_bits().saturating_sub(1));
        if is_large && self.try_fuse(operation, controls) {
            return Ok(());
        }
        self.translate(operation, controls)
    }

    /// Holds the gate back, or else lets the earlier gates on its qubits go ahead of it.
    fn try_fuse(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> bool {
        // The map takes X and CNOT for less than it costs to hold them back.
        let is_flip = matches!((operation, controls), (Operation::Gate(Gate::X, _), [] | [_]));
        if is_flip && self.fusion.as_ref().is_none_or(|fusion| fusion.is_idle()) {
            self.finish_fusion();
            return false;
        }
        // A gate that needs more memory must be refused at once.
        let is_stored = |qubit| self.map.is_stored(self.map.flips(qubit));
        match Fused::of(operation, controls).filter(|it| it.qubits().into_iter().all(is_stored)) {
            Some(gate) => {
                self.fusion.get_or_insert_default().push(gate, is_flip);
                self.take_fused();
                true
            }
            None => {
                let mut qubits = Qubits::from_slice(controls);
                list_targets(operation, &mut qubits);
                qubits.into_iter().for_each(|qubit| self.finish_fusion_of(qubit));
                false
            }
        }
    }

    #[inline]
    pub(super) fn finish_fusion_of(&mut self, qubit: Qubit) {
        if let Some(fusion) = &mut self.fusion {
            fusion.finish(qubit);
            self.take_fused();
        }
    }

    #[inline]
    pub(super) fn finish_fusion(&mut self) {
        if let Some(fusion) = &mut self.fusion {
            fusion.finish_all();
            self.take_fused();
            self.fusion = None;
        }
    }

    fn take_fused(&mut self) {
        while let Some(gate) = self.fusion.as_mut().and_then(|it| it.finished.pop_front()) {
            let outcome = match gate {
                Fused::Turn(qubit, matrix) => self.turn(qubit, Turn::of(&matrix)),
                Fused::Controlled { gate, control, target } => {
                    self.translate(Operation::Gate(gate, target), &[control])
                }
                Fused::Exp(paulis, angle) => self.translate(Operation::Exp(&paulis, angle), &[]),
                Fused::Matrix(pair, entries) => {
                    let flips = pair.map(|qubit| self.map.flips(qubit));
                    let ones = pair.map(|qubit| self.map.condition(qubit, true));
                    let matrix = Arc::new(PairMatrix { flips, ones, entries: *entries });
                    let conditions = Conditions::new();
                    self.push(Op { conditions, sign: 0, action: Action::Matrix(matrix) });
                    Ok(())
                }
            };
            outcome.expect("a gate that was held back needs no memory");
        }
    }

    fn turn(&mut self, qubit: Qubit, turn: Turn) -> Result<()> {
        self.phase(qubit, [Complex64::ONE, turn.before], Conditions::new());
        if turn.mixes() {
            let axis = [(if turn.is_about_x { Pauli::X } else { Pauli::Y }, qubit)];
            self.combine(&axis, turn.cos, Complex64::new(0.0, -turn.sin), Conditions::new())?;
        }
        self.phase(qubit, turn.after, Conditions::new());
        if turn.negates {
            self.map.not(qubit);
        }
        Ok(())
    }

    fn translate(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        let mut conditions = Conditions::new();
        let mut varying = None;
        for &control in controls {
            match self.map.condition(control, true) {
                Parity { mask: 0, odd: true } => return Ok(()),
                Parity { mask: 0, odd: false } => {}
                condition => {
                    conditions.push(condition);
                    varying = Some(control);
                }
            }
        }
        match operation {
            Operation::Gate(Gate::X, target) if conditions.len() <= 1 => match varying {
                Some(control) => self.map.controlled_not(control, target),
                None => self.map.not(target),
            },
            Operation::Gate(gate, target) => self.gate(gate, target, conditions)?,
            Operation::Swap(a, b) if conditions.is_empty() => self.map.swap(a, b),
            Operation::Swap(a, b) => {
                self.map.controlled_not(b, a);
                conditions.push(self.map.condition(a, true));
                let outcome = self.gate(Gate::X, b, conditions);
                self.map.controlled_not(b, a);
                outcome?;
            }
            Operation::Exp(paulis, angle) => self.rotate(paulis, angle, conditions)?,
            Operation::Matrix(matrix, qubits) => {
                if let Some(bases) = self.bases(qubits, controls)? {
                    let flips: Vec<u64> =
                        qubits.iter().rev().map(|&q| self.local_flips(q)).collect();
                    general::apply_matrix(&mut self.amplitudes, bases, &flips, matrix)?;
                }
            }
            Operation::FlipIf { predicate, inputs, target } => {
                if let Some(bases) = self.bases(&[target], controls)? {
                    let (inputs, flips) = (self.local_ones(inputs), self.local_flips(target));
                    general::flip_if(&mut self.amplitudes, bases, flips, &inputs, predicate)?;
                }
            }
        }
        Ok(())
    }

    fn gate(&mut self, gate: Gate, target: Qubit, conditions: Conditions) -> Result<()> {
        let (x, y) = ([(Pauli::X, target)], [(Pauli::Y, target)]);
        let (one, root) = (Complex64::ONE, FRAC_1_SQRT_2);
        match gate {
            Gate::X => self.combine(&x, 0.0, one, conditions),
            Gate::Y if conditions.is_empty() => {
                self.phase(target, [Complex64::I, -Complex64::I], conditions);
                self.map.not(target);
                Ok(())
            }
            Gate::Y => self.combine(&y, 0.0, one, conditions),
            // H is a quarter turn about Y and then X, or Z and then the same turn.
            Gate::H if conditions.is_empty() => {
                self.combine(&y, root, -Complex64::I * root, conditions)?;
                self.map.not(target);
                Ok(())
            }
            Gate::H => {
                self.require_room_to_flip(target)?;
                self.phase(target, [one, -one], conditions.clone());
                self.combine(&y, root, -Complex64::I * root, conditions)
            }
            Gate::SX | Gate::SXAdjoint => {
                let turn = if gate == Gate::SX { root } else { -root };
                self.require_room_to_flip(target)?;
                self.phase(target, [Complex64::new(root, turn); 2], conditions.clone());
                self.combine(&x, root, -Complex64::I * turn, conditions)
            }
            Gate::Rx(angle) => self.rotate(&x, -angle / 2.0, conditions),
            Gate::Ry(angle) => self.rotate(&y, -angle / 2.0, conditions),
            Gate::Z
            | Gate::S
            | Gate::SAdjoint
            | Gate::T
            | Gate::TAdjoint
            | Gate::Rz(_)
            | Gate::R1(_) => {
                let [zero, _, _, one] = gate.matrix();
                self.phase(target, [zero, one], conditions);
                Ok(())
            }
        }
    }

    /// Multiplies by one phase where the qubit is 0, and by the other where it is 1.
    fn phase(&mut self, qubit: Qubit, mut phases: [Complex64; 2], conditions: Conditions) {
        let one = self.map.condition(qubit, true);
        if !one.odd {
            phases.reverse();
        }
        self.push(Op { conditions, sign: one.mask, action: Action::Phase(phases) });
    }

    fn rotate(
        &mut self,
        paulis: &[(Pauli, Qubit)],
        angle: f64,
        conditions: Conditions,
    ) -> Result<()> {
        let (sin, cos) = pxfm::f_sincos(angle);
        self.combine(paulis, cos, Complex64::new(0.0, sin), conditions)
    }

    /// Applies `keep + cross * P`, for a `cross` that is real or imaginary.
    pub(super) fn combine(
        &mut self,
        paulis: &[(Pauli, Qubit)],
        keep: f64,
        cross: Complex64,
        conditions: Conditions,
    ) -> Result<()> {
        let mut product = self.product(paulis);
        if !self.map.is_stored(product.flips) {
            self.store(product.flips)?;
            product = self.product(paulis);
        }
        let action = if product.flips == 0 {
            let cross = cross * product.coefficient;
            Action::Phase([keep + cross, keep - cross])
        } else {
            Action::Mix(product.mix(keep, cross))
        };
        self.push(Op { conditions, sign: product.sign, action });
        Ok(())
    }

    pub(super) fn product(&self, paulis: &[(Pauli, Qubit)]) -> Product {
        let mut product = Product { flips: 0, sign: 0, coefficient: Complex64::ONE };
        for &(pauli, qubit) in paulis {
            if pauli != Pauli::Z {
                product.flips ^= self.map.flips(qubit);
            }
            if pauli != Pauli::X {
                let one = self.map.condition(qubit, true);
                product.sign ^= one.mask;
                product.coefficient *= if one.odd { 1.0 } else { -1.0 };
            }
            if pauli == Pauli::Y {
                product.coefficient *= -Complex64::I;
            }
        }
        product
    }

    pub(super) fn require_another_bit(&self) -> Result<()> {
        Amplitudes::<R>::require_room(&self.amplitudes.executor, self.map.stored_bits() + 1)
    }

    fn require_room_to_flip(&self, qubit: Qubit) -> Result<()> {
        if self.map.is_stored(self.map.flips(qubit)) { Ok(()) } else { self.require_another_bit() }
    }

    /// Adds the index bit that `flips` needs. Conditions on other qubits stay as they were.
    fn store(&mut self, flips: u64) -> Result<()> {
        self.require_another_bit()?;
        self.map.store(flips);
        Ok(())
    }

    /// Brings the amplitudes up to date, with room to flip each target. Returns this rank's indices
    /// where the controls are 1 and the targets are 0.
    fn bases(&mut self, targets: &[Qubit], controls: &[Qubit]) -> Result<Option<Coset>> {
        for &target in targets {
            if !self.map.is_stored(self.map.flips(target)) {
                self.store(self.map.flips(target))?;
            }
        }
        self.flush()?;
        if self.amplitudes.is_spread() {
            self.make_local(&Vec::from_iter(targets.iter().map(|&it| self.map.flips(it))))?;
            // A rank with nothing to change must part from its forks as the others do.
            self.amplitudes.own(self.amplitudes.bits())?;
        }
        let zeros = targets.iter().map(|&target| self.map.condition(target, false));
        let ones = controls.iter().map(|&control| self.map.condition(control, true));
        let share = self.amplitudes.share();
        Ok(Coset::solving(zeros.chain(ones).map(|it| share.parity(it)), self.amplitudes.bits()))
    }

    fn local_flips(&self, qubit: Qubit) -> u64 {
        self.amplitudes.share().flips(self.map.flips(qubit))
    }

    fn push(&mut self, mut op: Op) {
        if let Some(factor) = op.as_factor() {
            self.amplitudes.factor *= factor;
            return;
        }
        let bits = self.map.stored_bits();
        let is_direct = self.amplitudes.executor.is_small(bits) && self.is_current();
        // An op that cannot run now is queued too, and the error comes when the queue runs.
        if is_direct && self.amplitudes.apply(&op, bits).is_ok() {
            return;
        }
        op.conditions.sort_unstable();
        self.queue.push(op, &mut self.amplitudes.factor);
    }
}
