//! Samples a circuit by Pauli frames.
//!
//! One reference run has no errors and no corrections. Each shot differs from it by a product of
//! Paulis, its frame, which a Clifford gate turns into another and which flips the results that it
//! does not commute with. A random Z after each reset and measurement changes no state, and makes
//! the uncertain results random. One row of bits holds the X or the Z of one qubit for many shots.

mod compile;
mod errors;
mod frames;
mod op;
mod reference;
mod registers;
mod row;

use compile::{Program, compile};
pub use frames::Frames;
use obelus_export::Term;
use obelus_sim::{Error, Simulator};
use op::Op;
pub use row::BATCH;
use row::Row;

use crate::Circuit;

pub struct Sampler {
    program: Program,
    /// The results and draws that are uncertain without any error.
    coins: usize,
    steps: usize,
}

impl Sampler {
    /// `None` if a condition or an output has no formula, or a channel has more than two qubits.
    /// `simulator` has no qubits.
    pub fn new(
        circuit: &Circuit,
        outputs: &[&Term],
        simulator: Simulator,
    ) -> Result<Option<Self>, Error> {
        let reference = reference::run(circuit, simulator)?;
        let program = compile(circuit, &reference.results, outputs);
        Ok(program.map(|program| Self { program, coins: reference.coins, steps: circuit.steps() }))
    }

    /// How many of the outputs are Booleans.
    pub fn bits(&self) -> usize {
        self.program.outputs[0].len()
    }

    /// A shot has its Booleans, eight to a byte from the lowest bit on, and then eight bytes for
    /// each number, from the lowest on.
    pub fn bytes_per_shot(&self) -> usize {
        self.bits().div_ceil(8) + 8 * self.program.outputs[1].len()
    }

    /// Of one [`Frames`].
    pub fn memory(&self) -> usize {
        self.program.registers[0] * size_of::<Row>()
            + self.program.registers[1] * BATCH * size_of::<u64>()
    }

    /// The gates and channels that a simulator would meet in each shot.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// In nanoseconds, by no clock.
    pub fn cost_per_shot(&self) -> f64 {
        let on_numbers = self.program.ops.iter().filter(|op| op.is_on_numbers()).count();
        let steps = 0.005 * self.program.ops.len() as f64 + 0.2 * on_numbers as f64;
        steps + 10.0 * self.mishaps().0 + self.bytes_per_shot() as f64 / 4.0
    }

    /// About how many different histories of errors and outcomes so many shots have.
    pub fn histories(&self, shots: u64) -> f64 {
        let ((mean, kinds), shots) = (self.mishaps(), shots as f64);
        // The shots with k errors follow Poisson's law, and have so many ways to place them.
        let (mut expected, mut ways) = (shots * pxfm::f_exp(-mean), (self.coins as f64).exp2());
        let mut shared = 0.0;
        for errors in 1..=64 {
            shared += (expected - ways).max(0.0);
            expected *= mean / f64::from(errors);
            ways *= kinds / f64::from(errors);
        }
        shots - shared
    }

    /// The errors that a shot can expect, and how many different ones it may have.
    fn mishaps(&self) -> (f64, f64) {
        self.program.ops.iter().fold((0.0, 0.0), |(mean, kinds), op| match *op {
            Op::Strike { errors, .. } => {
                let errors = &self.program.errors[errors as usize];
                (mean + errors.probability, kinds + errors.kinds as f64)
            }
            _ => (mean, kinds),
        })
    }
}
