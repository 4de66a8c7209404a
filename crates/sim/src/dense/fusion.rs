//! Holds back the gates on one or two qubits, to merge those that are cheaper together.
//!
//! A run of gates on one qubit becomes a [`Turn`]. A block of gates on one pair becomes a matrix,
//! unless they are less arithmetic one by one.

use std::collections::VecDeque;

use num_complex::Complex64;

use super::op::Matrix4;
use super::turn::{Matrix2, Turn, product};
use crate::operands::{Effect, effect_of};
use crate::{Gate, Operation, Pauli, Qubit};

// Costs are multiply-adds for each amplitude, with their share of the loads and stores.
const MATRIX_COST: f64 = 13.0;
const MIX_COST: f64 = 2.3;
/// A table of phases costs 4, and serves several qubits.
const PHASE_COST: f64 = 1.0;
/// A CNOT is free, but leaves qubits spread over index bits, where fewer gates fit in a pass.
const SPREADING_COST: f64 = 2.0;
/// What a matrix is credited of the gates that follow it, since the next one might take them too.
const FOLLOWING_SHARE: f64 = 0.6;

/// A longer block is multiplied out, or else ended.
const LONGEST_BLOCK: usize = 32;
/// More than a layer of CNOTs on the widest array.
const IDLE_FLIPS: usize = 64;

/// A gate that is held back, or one that takes the place of several.
#[derive(Clone)]
pub enum Fused {
    Turn(Qubit, Matrix2),
    Controlled { gate: Gate, control: Qubit, target: Qubit },
    Exp([(Pauli, Qubit); 2], f64),
    Matrix([Qubit; 2], Box<Matrix4>),
}

#[derive(Clone, Default)]
pub struct Fusion {
    /// No two share a qubit.
    blocks: Vec<Block>,
    /// The product of the gates that each qubit has had since its last one with another.
    runs: Vec<(Qubit, Matrix2)>,
    /// What can merge no further, in order. It comes before all the rest.
    pub finished: VecDeque<Fused>,
    flips_in_a_row: usize,
}

#[derive(Clone)]
struct Block {
    pair: [Qubit; 2],
    gates: Vec<Fused>,
}

impl Fused {
    pub fn of(operation: Operation<'_>, controls: &[Qubit]) -> Option<Self> {
        Some(match (operation, controls) {
            (Operation::Gate(gate, target), []) => Self::Turn(target, gate.matrix()),
            (Operation::Gate(gate, target), &[control]) => {
                Self::Controlled { gate, control, target }
            }
            (Operation::Exp(&[first, second], angle), []) => Self::Exp([first, second], angle),
            _ => return None,
        })
    }

    /// A gate on one qubit names it twice.
    pub fn qubits(&self) -> [Qubit; 2] {
        match *self {
            Self::Turn(qubit, _) => [qubit; 2],
            Self::Controlled { control, target, .. } => [control, target],
            Self::Exp(paulis, _) => paulis.map(|(_, qubit)| qubit),
            Self::Matrix(pair, _) => pair,
        }
    }

    /// The multiply-adds of a gate that mixes amplitudes, and the number of its phases.
    fn work(&self) -> (f64, u8) {
        match self {
            Self::Turn(_, matrix) => {
                let turn = Turn::of(matrix);
                (if turn.mixes() { MIX_COST } else { 0.0 }, turn.phases())
            }
            Self::Controlled { gate: Gate::X, .. } => (0.0, 0),
            Self::Controlled { gate, .. } if effect_of(*gate) != Effect::Scales => {
                (2.0 * MIX_COST, 0)
            }
            Self::Controlled { .. } | Self::Exp([(Pauli::Z, _), (Pauli::Z, _)], _) => (0.0, 1),
            Self::Exp(..) => (MIX_COST, 0),
            Self::Matrix(..) => (f64::INFINITY, 0),
        }
    }

    /// Applies the gate to the amplitudes of `pair`, of which the first is the higher bit.
    fn apply(&self, pair: [Qubit; 2], state: &mut [Complex64; 4]) {
        let bit = |qubit| if qubit == pair[0] { 2 } else { 1 };
        let turn = |state: &mut [Complex64; 4], matrix: &Matrix2, target: usize, other: usize| {
            let (zero, one) = (state[other], state[other | target]);
            state[other] = matrix[0] * zero + matrix[1] * one;
            state[other | target] = matrix[2] * zero + matrix[3] * one;
        };
        let turn_all = |state: &mut [Complex64; 4], matrix: &Matrix2, qubit| {
            [0, 3 ^ bit(qubit)]
                .into_iter()
                .for_each(|other| turn(state, matrix, bit(qubit), other));
        };
        match self {
            Self::Turn(qubit, matrix) => turn_all(state, matrix, *qubit),
            Self::Controlled { gate, control, target } => {
                turn(state, &gate.matrix(), bit(*target), bit(*control));
            }
            Self::Exp(paulis, angle) => {
                let ((sin, cos), mut image) = (pxfm::f_sincos(*angle), *state);
                for &(pauli, qubit) in paulis {
                    turn_all(&mut image, &Gate::from(pauli).matrix(), qubit);
                }
                *state = [0, 1, 2, 3].map(|at| cos * state[at] + Complex64::I * sin * image[at]);
            }
            Self::Matrix(_, rows) => {
                *state = rows.map(|row| row.iter().zip(*state).map(|(a, b)| a * b).sum());
            }
        }
    }
}

impl Block {
    fn cost(&self) -> f64 {
        let (mut cost, mut phases) = (0.0, 0);
        // Which of the two qubits' first values each now holds the sum of.
        let mut parities = [0b01, 0b10];
        for gate in &self.gates {
            let (mixing, own_phases) = gate.work();
            cost += mixing;
            phases += own_phases;
            // Phases that meet share a table.
            if mixing > 0.0 {
                cost += PHASE_COST * f64::from(std::mem::take(&mut phases).min(2));
            }
            if let Fused::Controlled { gate: Gate::X, target, .. } = *gate {
                let target = usize::from(target == self.pair[1]);
                parities[target] ^= parities[1 - target];
            }
        }
        cost + PHASE_COST * f64::from(phases.min(2))
            + if parities.contains(&0b11) { SPREADING_COST } else { 0.0 }
    }

    fn multiplied_out(&self) -> Fused {
        let columns = [0, 1, 2, 3].map(|column| {
            let mut state = [0, 1, 2, 3].map(|row| f64::from(row == column).into());
            self.gates.iter().for_each(|gate| gate.apply(self.pair, &mut state));
            state
        });
        Fused::Matrix(self.pair, Box::new([0, 1, 2, 3].map(|row| columns.map(|it| it[row]))))
    }
}

impl Fusion {
    /// As a number of mixes, roughly.
    pub fn weight(&self) -> f64 {
        (2 * self.blocks.len() + self.runs.len()) as f64
    }

    /// Whether there has long been nothing but X and CNOT.
    pub fn is_idle(&self) -> bool {
        self.flips_in_a_row > IDLE_FLIPS
    }

    pub fn push(&mut self, gate: Fused, is_flip: bool) {
        self.flips_in_a_row = if is_flip { self.flips_in_a_row + 1 } else { 0 };
        if let Fused::Turn(qubit, matrix) = gate {
            match self.runs.iter_mut().find(|run| run.0 == qubit) {
                Some((_, run)) => *run = product(&matrix, run),
                None => self.runs.push((qubit, matrix)),
            }
            return;
        }
        let pair @ [a, b] = gate.qubits();
        let place = self.blocks.iter().position(|it| it.pair == pair || it.pair == [b, a]);
        let mut block = match place {
            Some(place) => self.blocks.remove(place),
            None => {
                pair.into_iter().for_each(|qubit| self.end_block_of(qubit));
                Block { pair, gates: Vec::with_capacity(8) }
            }
        };
        block.gates.extend(pair.into_iter().filter_map(|qubit| self.take_run(qubit)));
        block.gates.push(gate);
        if block.gates.len() > LONGEST_BLOCK {
            if block.cost() < MATRIX_COST {
                return self.finished.extend(block.gates);
            }
            block.gates = vec![block.multiplied_out()];
        }
        self.blocks.push(block);
    }

    /// Finishes every gate on the qubit.
    pub fn finish(&mut self, qubit: Qubit) {
        self.end_block_of(qubit);
        let run = self.take_run(qubit);
        self.finished.extend(run);
    }

    pub fn finish_all(&mut self) {
        std::mem::take(&mut self.blocks).into_iter().for_each(|block| self.end(block));
        self.finished.extend(self.runs.drain(..).map(|(qubit, run)| Fused::Turn(qubit, run)));
    }

    fn take_run(&mut self, qubit: Qubit) -> Option<Fused> {
        let place = self.runs.iter().position(|run| run.0 == qubit)?;
        Some(Fused::Turn(qubit, self.runs.remove(place).1))
    }

    fn end_block_of(&mut self, qubit: Qubit) {
        if let Some(place) = self.blocks.iter().position(|block| block.pair.contains(&qubit)) {
            let block = self.blocks.remove(place);
            self.end(block);
        }
    }

    fn end(&mut self, mut block: Block) {
        let following = self.runs.iter().filter(|run| block.pair.contains(&run.0));
        let following = following.map(|&(qubit, run)| Fused::Turn(qubit, run).work());
        let following: f64 =
            following.map(|(mixing, phases)| mixing + PHASE_COST * f64::from(phases)).sum();
        if block.cost() + FOLLOWING_SHARE * following < MATRIX_COST {
            return self.finished.extend(block.gates);
        }
        block.gates.extend(block.pair.into_iter().filter_map(|qubit| self.take_run(qubit)));
        self.finished.push_back(block.multiplied_out());
    }
}
