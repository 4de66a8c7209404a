//! The work that chance has a part in.

use obelus_sim::{Pauli, Qubit};

#[derive(Clone, Copy)]
pub(super) enum Task {
    Measure {
        reset: bool,
    },
    Reset {
        qubit: Qubit,
        is_unseen: bool,
    },
    /// Whether this error strikes, given that none before it in X, Y, Z did.
    Error(Qubit, Pauli),
    Loss(Qubit),
    /// Needs no choice, but must wait for some resets.
    RestorePhase(f64),
    DrawBool(f64),
    /// Which half of this range holds the number.
    DrawInt(i64, i64),
    /// Divides the shots until each can draw on its own.
    DrawDouble(f64, f64),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Noise {
    /// The probabilities of X, Y and Z.
    pub errors: [f64; 3],
    pub loss: f64,
}
