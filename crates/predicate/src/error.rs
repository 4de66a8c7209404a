//! Why a condition cannot be computed, and the limits on its size.

use std::fmt;

/// The widest value that a condition may hold, counting its fraction digits.
pub const MAX_BITS: u64 = 1 << 16;

/// The most gates that computing one condition may take.
pub const MAX_GATES: usize = 1 << 23;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    MayBeNegative,
    MayBeFractional,
    NotConstant,
    ZeroModulus,
    NegativeShift,
    NotFinite,
    TooWide,
    TooManyGates,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MayBeNegative => write!(f, "an operand can be negative"),
            Self::MayBeFractional => write!(f, "an operand can have a fractional part"),
            Self::NotConstant => write!(f, "the right operand depends on qubits"),
            Self::ZeroModulus => write!(f, "the modulus is zero"),
            Self::NegativeShift => write!(f, "the shift is negative"),
            Self::NotFinite => write!(f, "a Double is not finite"),
            Self::TooWide => write!(f, "a value needs more than {MAX_BITS} bits"),
            Self::TooManyGates => write!(f, "its circuit needs more than {MAX_GATES} gates"),
        }
    }
}

impl std::error::Error for Error {}
