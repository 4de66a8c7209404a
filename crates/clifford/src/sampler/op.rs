//! The steps of a batch, on registers that each hold a bit or a number for all its shots.

use obelus_export::Operator;

pub(super) type Register = u32;

/// Rows that every program has. What is written to the last is never read.
pub(super) const ZEROS: Register = 0;
pub(super) const ONES: Register = 1;
pub(super) const SINK: Register = 2;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bank {
    Rows,
    Numbers,
}

/// The register that is written comes first.
#[derive(Clone, Copy)]
pub(super) enum Op {
    Random(Register),
    Xor(Register, Register, Register),
    And(Register, Register, Register),
    /// Errors on the X and Z rows of up to two qubits, in the shots of a mask.
    Strike {
        rows: [Register; 4],
        errors: u32,
        mask: Register,
    },
    Constant(Register, u64),
    ToDouble(Register, Register),
    /// A number from two others. The flag says whether they are `Double`s.
    Compute(Register, Operator, [Register; 2], bool),
    /// The same for a row.
    Compare(Register, Operator, [Register; 2], bool),
    /// The first number in the shots of a row, and else the second.
    Select(Register, Register, [Register; 2]),
}

impl Op {
    pub fn is_on_numbers(&self) -> bool {
        !matches!(self, Self::Random(_) | Self::Xor(..) | Self::And(..) | Self::Strike { .. })
    }

    pub fn visit_registers(&mut self, mut visit: impl FnMut(Bank, &mut Register)) {
        use Bank::{Numbers, Rows};
        let mut each =
            |bank, all: &mut [&mut Register]| all.iter_mut().for_each(|it| visit(bank, it));
        match self {
            Self::Random(out) => each(Rows, &mut [out]),
            Self::Xor(out, a, b) | Self::And(out, a, b) => each(Rows, &mut [out, a, b]),
            Self::Strike { rows: [a, b, c, d], mask, .. } => each(Rows, &mut [a, b, c, d, mask]),
            Self::Constant(out, _) => each(Numbers, &mut [out]),
            Self::ToDouble(out, a) => each(Numbers, &mut [out, a]),
            Self::Compute(out, _, [a, b], _) => each(Numbers, &mut [out, a, b]),
            Self::Compare(out, _, [a, b], _) => {
                each(Rows, &mut [out]);
                each(Numbers, &mut [a, b]);
            }
            Self::Select(out, row, [a, b]) => {
                each(Rows, &mut [row]);
                each(Numbers, &mut [out, a, b]);
            }
        }
    }
}
