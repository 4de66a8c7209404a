//! The Clifford circuit of a tableau as an operator, whose inputs need not be zero.
//!
//! The state is C|0…0⟩ with its exact phase, and the tableau gives C on every other input. A gate
//! that is prepended acts on the inputs: C becomes CV.

use num_complex::Complex64;

use super::Stabilizer;
use super::clifford::{self, Step};
use super::row::Row;
use crate::error::Result;
use crate::operands::Paulis;
use crate::state::State;
use crate::{Pauli, Qubit};

/// Gates that do what a tableau's circuit does, if all but some of its inputs are zero.
pub(crate) struct Circuit {
    /// The qubit on which each of those inputs starts.
    pub starts: Vec<Qubit>,
    pub steps: Vec<Step>,
    /// The global phase that the steps leave out.
    pub phase: Complex64,
}

impl Stabilizer {
    /// C†PC: the product on the inputs that stands for a product P on the qubits.
    pub fn preimage(&self, paulis: &[(Pauli, Qubit)]) -> Row {
        self.tableau.preimage(paulis)
    }

    /// Prepends `pauli` where `control`, a product of Zs that commutes with it, is -1.
    pub fn prepend_controlled(&mut self, control: &Row, pauli: &Row) {
        // A measurement gathers a parity on one input, and one bit tells what meets that X.
        let input = pauli.first_x().filter(|&input| *pauli == Row::x(input));
        self.tableau.change_rows(
            #[inline(always)]
            |row| {
                let is_flipped = row.anticommutes(control);
                let kicks_back = match input {
                    Some(input) => row.has_z(input),
                    None => row.anticommutes(pauli),
                };
                if is_flipped {
                    row.multiply(pauli);
                }
                if kicks_back {
                    row.multiply(control);
                }
                row.turn(2 * u8::from(is_flipped && kicks_back));
                is_flipped
            },
        );
    }

    pub fn prepend_s(&mut self, input: usize) {
        let z = Row::z(input);
        self.tableau.change_rows(|row| {
            if row.has_x(input) {
                row.multiply(&z);
                row.turn(3);
            }
            false
        });
    }

    /// Unlike the other two, this changes C|0…0⟩, so the history gets the X as the qubits see it.
    pub fn prepend_x(&mut self, input: usize) {
        if let Some(history) = &mut self.history {
            let (paulis, is_negated) = self.tableau.image_of_x(input);
            let mut eighths = 4 * u8::from(is_negated);
            for (pauli, qubit) in paulis {
                let gate = crate::Operation::Gate(pauli.into(), qubit);
                let left_out = clifford::lower(gate, &[], &mut |step| history.record(step));
                eighths = eighths.wrapping_add(left_out.expect("a Pauli is a Clifford gate"));
            }
            self.eighths = self.eighths.wrapping_add(eighths);
        }
        self.tableau.change_rows(|row| {
            row.turn(2 * u8::from(row.has_z(input)));
            false
        });
    }

    /// Prepends (1 + PZ)/√2, where P is the preimage of the observable, signed by the outcome, and
    /// Z is on the `pivot`, where P has X or Y. That turns P into Z. If the pivot is zero, it also
    /// projects on the outcome.
    pub fn turn_to_input(&mut self, observable: &[(Pauli, Qubit)], outcome: bool, pivot: usize) {
        let qubit = clifford::diagonalize(observable, &mut |step| self.take(step));
        self.tableau.project_with(qubit, outcome, pivot);
        if let Some(history) = &mut self.history {
            history.record(Step::Project(qubit, outcome));
        }
        clifford::undiagonalize(observable, &mut |step| self.take(step));
    }

    /// Found by taking a copy apart. Run in order, the steps add no more than the state's rank to
    /// the bits that are in superposition, and they leave alone any qubit that is always zero.
    pub fn circuit(&self, inputs: &[usize]) -> Result<Circuit> {
        let mut rest = self.clone();
        let mut undoing = rest.tableau.take_apart();
        let starts = rest.tableau.straighten(inputs, &mut undoing);
        let mut phase = Complex64::ONE;
        if let Some(history) = &mut rest.history {
            undoing.iter().for_each(|&step| history.record(step));
            rest.visit_amplitudes(&[], &mut |_, only| phase = only)?;
        }
        let steps = undoing.into_iter().rev().map(Step::adjoint).collect();
        Ok(Circuit { starts, steps, phase })
    }
}

impl super::Tableau {
    /// CXC† for X on one input, and whether it is negated.
    fn image_of_x(&self, input: usize) -> (Paulis, bool) {
        let factor = |qubit| {
            let [x, z] = self.rows_of(qubit).map(|row| row.has_z(input));
            Some((Row::pauli_of(z, x)?, qubit))
        };
        let paulis: Paulis = (0..self.qubits()).filter_map(factor).collect();
        let is_negated = self.preimage(&paulis).quarter_turns() == 2;
        (paulis, is_negated)
    }

    /// Applies and lists gates after which the circuit only moves each of the `inputs` to a qubit,
    /// and returns those. The state must be |0…0⟩, so that the circuit permutes basis states.
    fn straighten(&mut self, inputs: &[usize], steps: &mut Vec<Step>) -> Vec<Qubit> {
        let mut apply = |tableau: &mut Self, step: Step| {
            tableau.apply(step);
            steps.push(step);
        };
        let mut starts = Vec::new();
        for &input in inputs {
            let paulis = self.image_of_x(input).0.into_iter();
            let flipped: Vec<_> = paulis.filter(|it| it.0 != Pauli::Z).map(|it| it.1).collect();
            let start = flipped.iter().find(|qubit| !starts.contains(*qubit));
            let start = *start.expect("the circuit is invertible");
            for &qubit in flipped.iter().filter(|&&qubit| qubit != start) {
                apply(self, Step::ControlledX(start as u32, qubit as u32));
            }
            starts.push(start);
        }
        // A Z on any other qubit meets only a zero.
        for (&input, &start) in inputs.iter().zip(&starts) {
            for (pauli, qubit) in self.image_of_x(input).0 {
                if pauli == Pauli::Y {
                    apply(self, Step::S(start as u32, 1));
                } else if pauli == Pauli::Z && starts.contains(&qubit) {
                    apply(self, Step::ControlledZ(start as u32, qubit as u32));
                }
            }
            if self.image_of_x(input).1 {
                apply(self, Step::S(start as u32, 2));
            }
        }
        starts
    }
}
