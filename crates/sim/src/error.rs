//! Why a simulator refuses a call.

use std::fmt;

use crate::{Backend, Options, Precision};

/// The call that gives one of these has had no effect, and the simulator may be used further.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// The stabilizer backend was forced, and `gate` is not a Clifford gate.
    NotClifford { gate: String },
    /// A state of `qubits` qubits in superposition needs `bytes`, which is more than `limit`.
    OutOfMemory { qubits: usize, bytes: f64, limit: u64 },
    /// No form that may be used has room for the state.
    NoRoom(Box<Shortage>),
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
            Self::OutOfMemory { qubits, bytes, limit } => {
                let [need, limit] = [*bytes, *limit as f64].map(|it| Size(it).to_string());
                let over = if need == limit { "just over " } else { "" };
                write!(f, "a state of {qubits} qubits needs {over}{need} of memory, ")?;
                write!(f, "and the limit is {limit}")
            }
            Self::NoRoom(shortage) => shortage.leading().fmt(f),
            Self::Interrupted => write!(f, "the simulation was interrupted"),
        }
    }
}

impl std::error::Error for Error {}

/// A form that was tried, with its refusal if it has named a size.
pub(crate) type Attempt = (Backend, Option<Error>);

/// The forms that were tried for a state.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortage {
    /// At least one has a refusal.
    tried: Vec<Attempt>,
    asked_for: Backend,
    precision: Precision,
}

impl Shortage {
    pub(crate) fn new(mut tried: Vec<Attempt>, options: &Options) -> Self {
        tried.sort_by_key(|(backend, refusal)| (*backend as u8, refusal.is_none()));
        tried.dedup_by_key(|(backend, _)| *backend);
        Self { tried, asked_for: options.backend, precision: options.precision }
    }

    /// That of the plainest form.
    fn leading(&self) -> &Error {
        self.tried.iter().find_map(|(_, refusal)| refusal.as_ref()).expect("one form has refused")
    }

    /// The backend that the options name.
    pub fn asked_for(&self) -> Backend {
        self.asked_for
    }

    /// Whether an array of `f32` would have had room for the gate that was refused.
    pub fn would_fit_in_single_precision(&self) -> bool {
        let would_fit = |tried: &Attempt| match *tried {
            (Backend::Dense, Some(Error::OutOfMemory { bytes, limit, .. })) => {
                bytes / 2.0 <= limit as f64
            }
            _ => false,
        };
        self.precision == Precision::F64 && self.tried.iter().any(would_fit)
    }

    /// For each form, what it is and about how much it would take to go on.
    pub fn attempts(&self) -> Vec<String> {
        let describe = |(backend, error): &Attempt| {
            let name = match backend {
                Backend::Auto | Backend::Dense => "a dense array",
                Backend::Sparse => "a sparse table",
                Backend::Stabilizer => "a stabilizer tableau",
                Backend::Mps => "a matrix product state",
                Backend::Frame => "a Clifford frame",
            };
            match *error {
                Some(Error::OutOfMemory { bytes, limit, .. })
                    if bytes > limit as f64 && bytes.is_finite() =>
                {
                    format!("{name} ({})", Size(bytes))
                }
                _ => name.to_owned(),
            }
        };
        self.tried.iter().map(describe).collect()
    }
}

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
