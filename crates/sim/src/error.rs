//! Why a simulator refuses a call.

use std::fmt;

/// The call that gives one of these has had no effect, and the simulator may be used further.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// The stabilizer backend was forced, and `gate` is not a Clifford gate.
    NotClifford { gate: String },
    /// A state of `qubits` qubits in superposition needs `bytes`, which is more than `limit`.
    OutOfMemory { qubits: usize, bytes: f64, limit: u64 },
    /// The [`Monitor`](crate::Monitor) asked to stop.
    Interrupted,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotClifford { gate } => {
                write!(f, "the stabilizer backend cannot run {gate}, which is not a Clifford gate")
            }
            Self::OutOfMemory { qubits, bytes, limit } => write!(
                f,
                "a state of {qubits} qubits needs {} of memory, and the limit is {}",
                Size(*bytes),
                Size(*limit as f64)
            ),
            Self::Interrupted => write!(f, "the simulation was interrupted"),
        }
    }
}

impl std::error::Error for Error {}

struct Size(f64);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut amount = self.0;
        for unit in ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"] {
            if amount < 1024.0 {
                return write!(f, "{} {unit}", (amount * 10.0).round() / 10.0);
            }
            amount /= 1024.0;
        }
        write!(f, "more than 1024 EiB")
    }
}
