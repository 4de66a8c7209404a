//! A stabilizer state with its global phase, in a form that gives the amplitudes directly.
//!
//! The state is a sum over some binary variables x. Each qubit's value is a parity of them, and
//! the amplitude is proportional to i^Q(x), for a quadratic form Q. A gate may cost the square
//! of the width, so this form only catches up with the tableau when amplitudes are needed.

use std::mem;

use num_complex::Complex64;

use super::clifford::Step;
use crate::Qubit;
use crate::bits::{self, Bits};
use crate::error::Result;
use crate::host::Host;
use crate::state::Visitor;
use crate::turns::{QUARTER_TURNS, eighth_turns};

/// The sum, modulo 2, of some variables and a constant.
#[derive(Clone, Default)]
struct Parity {
    variables: Bits,
    constant: bool,
}

impl Parity {
    fn of(variables: Bits) -> Self {
        Self { variables, constant: false }
    }

    fn add(&mut self, other: &Self) {
        self.variables ^= &other.variables;
        self.constant ^= other.constant;
    }
}

/// The terms of Q with one variable: `linear` x + 2 x (the sum of `coupled`).
#[derive(Clone, Default)]
struct Terms {
    linear: u8,
    coupled: Bits,
}

#[derive(Clone, Default)]
pub(super) struct Affine {
    values: Vec<Parity>,
    terms: Vec<Terms>,
    /// Every variable in use has a qubit whose value depends on it alone. So no two assignments
    /// give the same basis state.
    owners: Vec<Option<Qubit>>,
    /// The global phase. Only its remainder modulo 8 counts, here and in `linear` modulo 4.
    eighths: u8,
}

impl Affine {
    /// Adds qubits in the zero state.
    pub fn grow(&mut self, qubits: usize) {
        self.values.resize_with(qubits.max(self.values.len()), Parity::default);
    }

    pub fn apply(&mut self, step: Step) {
        let value = |qubit: u32| self.values[qubit as usize].clone();
        match step {
            Step::X(qubit) => self.values[qubit as usize].constant ^= true,
            Step::H(qubit) => self.hadamard(qubit as usize),
            Step::S(qubit, power) => self.add_phase(&value(qubit), power),
            Step::ControlledZ(a, b) => self.add_sign(&value(a), &value(b)),
            Step::ControlledX(control, target) => self.add_value(control as usize, target as usize),
            Step::Project(qubit, outcome) => {
                let mut condition = value(qubit);
                condition.constant ^= outcome;
                if let Some(variable) = condition.variables.first() {
                    self.solve(condition, variable);
                }
            }
        }
    }

    /// Visits every amplitude, times `phase`. There are fewer than 64 variables.
    pub fn visit(
        &self,
        qubits: &[Qubit],
        phase: Complex64,
        host: &Host,
        visit: &mut Visitor<'_>,
    ) -> Result<()> {
        let variables: Vec<usize> =
            (0..self.owners.len()).filter(|&variable| self.owners[variable].is_some()).collect();
        let qubits_where = |test: &dyn Fn(&Parity) -> bool| -> Bits {
            (0..qubits.len()).filter(|&index| test(&self.values[qubits[index]])).collect()
        };
        let effect = |&variable: &usize| {
            let Terms { linear, coupled } = &self.terms[variable];
            let pack =
                |packed: u64, &other: &usize| packed << 1 | u64::from(coupled.contains(other));
            let flipped = qubits_where(&|value| value.variables.contains(variable));
            (flipped, *linear, variables.iter().rev().fold(0, pack))
        };
        let effects: Vec<(Bits, u8, u64)> = variables.iter().map(effect).collect();
        let first =
            phase * eighth_turns(self.eighths) * pxfm::f_exp2(-0.5 * variables.len() as f64);
        let amplitudes = QUARTER_TURNS.map(|turn| turn * first);

        let mut basis = vec![0; qubits.len().div_ceil(64).max(1)];
        bits::xor(&mut basis, qubits_where(&|value| value.constant).words());
        visit(&basis, first);
        // A Gray code changes one variable at a time.
        let (mut assignment, mut turns) = (0u64, 0u8);
        for part in host.paced((1 << variables.len()) - 1) {
            for count in part? {
                let changed = count.trailing_ones();
                let (flipped, linear, coupled) = &effects[changed as usize];
                assignment ^= 1 << changed;
                let linear =
                    if assignment >> changed & 1 == 1 { *linear } else { linear.wrapping_neg() };
                turns = turns
                    .wrapping_add(linear)
                    .wrapping_add(2 * (coupled & assignment).count_ones() as u8);
                bits::xor(&mut basis, flipped.words());
                visit(&basis, amplitudes[usize::from(turns % 4)]);
            }
        }
        Ok(())
    }

    fn add_linear(&mut self, variable: usize, amount: u8) {
        self.terms[variable].linear = self.terms[variable].linear.wrapping_add(amount);
    }

    /// Multiplies by i^(`power` × `parity`). Modulo 4, a parity is the sum of its variables less
    /// twice the sum of their products in pairs.
    fn add_phase(&mut self, parity: &Parity, power: u8) {
        let power = power % 4;
        self.eighths = self.eighths.wrapping_add(2 * power * u8::from(parity.constant));
        for variable in parity.variables.iter() {
            self.add_linear(variable, if parity.constant { 4 - power } else { power });
            if power % 2 == 1 {
                self.terms[variable].coupled ^= &parity.variables;
                self.terms[variable].coupled.flip(variable);
            }
        }
    }

    /// Multiplies by (-1)^(`a` × `b`).
    fn add_sign(&mut self, a: &Parity, b: &Parity) {
        self.eighths = self.eighths.wrapping_add(4 * u8::from(a.constant && b.constant));
        for variable in a.variables.iter() {
            self.terms[variable].coupled ^= &b.variables;
            self.add_linear(variable, 2 * u8::from(b.constant ^ b.variables.contains(variable)));
        }
        for variable in b.variables.iter() {
            self.terms[variable].coupled ^= &a.variables;
            self.add_linear(variable, 2 * u8::from(a.constant));
        }
    }

    /// Takes a variable's terms out of Q.
    fn detach(&mut self, variable: usize) -> Terms {
        let terms = mem::take(&mut self.terms[variable]);
        terms.coupled.iter().for_each(|other| self.terms[other].coupled.flip(variable));
        terms
    }

    fn substitute(&mut self, variable: usize, replacement: &Parity) {
        let Terms { linear, coupled } = self.detach(variable);
        self.add_phase(replacement, linear);
        self.add_sign(replacement, &Parity::of(coupled));
        for value in self.values.iter_mut().filter(|value| value.variables.contains(variable)) {
            value.variables.flip(variable);
            value.add(replacement);
        }
    }

    /// Keeps the assignments in which `condition` is 0, which fixes `variable` by the others.
    fn solve(&mut self, mut condition: Parity, variable: usize) {
        condition.variables.flip(variable);
        self.substitute(variable, &condition);
        self.owners[variable] = None;
    }

    fn owned_by(&self, qubit: Qubit) -> Option<usize> {
        self.values[qubit].variables.first().filter(|&only| self.owners[only] == Some(qubit))
    }

    /// Changes variables so that the value of `qubit` depends on `variable` alone.
    fn make_owner(&mut self, qubit: Qubit, variable: usize) {
        self.owners[variable] = Some(qubit);
        let variables = &self.values[qubit].variables;
        if variables.iter().nth(1).is_some() {
            self.substitute(variable, &Parity::of(variables.clone()));
        }
    }

    fn add_value(&mut self, control: Qubit, target: Qubit) {
        let (owned, added) = (self.owned_by(target), self.values[control].clone());
        self.values[target].add(&added);
        if let Some(variable) = owned {
            let heir = if added.variables.contains(variable) { control } else { target };
            self.make_owner(heir, variable);
        }
    }

    /// H|v⟩ is the sum over a new variable y of (-1)^(v y) |y⟩.
    fn hadamard(&mut self, qubit: Qubit) {
        let mut orphan = self.owned_by(qubit);
        if let Some(variable) = orphan
            && let Some(heir) = (0..self.values.len())
                .find(|&other| other != qubit && self.values[other].variables.contains(variable))
        {
            self.make_owner(heir, variable);
            orphan = None;
        }

        let new = self.owners.iter().position(Option::is_none).unwrap_or_else(|| {
            self.owners.push(None);
            self.terms.push(Terms::default());
            self.owners.len() - 1
        });
        self.owners[new] = Some(qubit);
        let after = Parity::of(Bits::from_iter([new]));
        let before = mem::replace(&mut self.values[qubit], after.clone());
        self.add_sign(&before, &after);

        // No qubit depends on an orphan any more, so its two values interfere.
        let Some(orphan) = orphan else { return };
        let Terms { linear, coupled } = self.detach(orphan);
        self.owners[orphan] = None;
        match linear % 4 {
            // 1 + i^k (-1)^p = √2 exp(±iπ/4) i^(-kp)
            odd @ (1 | 3) => {
                self.eighths = self.eighths.wrapping_add(if odd == 1 { 1 } else { 7 });
                self.add_phase(&Parity::of(coupled), 4 - odd);
            }
            even => self.solve(Parity { variables: coupled, constant: even == 2 }, new),
        }
    }
}
