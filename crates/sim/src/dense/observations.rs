//! What measurements have found out about a large state, and left for later.

use std::sync::Arc;

use super::marginal::Marginal;
use crate::Qubit;

/// What has been learnt since the amplitudes last changed.
#[derive(Clone, Default)]
pub struct Observations {
    /// Qubits that have left the state, though the parity map and the amplitudes still have them.
    pub outcomes: Vec<(Qubit, bool)>,
    pub marginal: Option<Arc<Marginal>>,
    /// The last qubit that was weighed, with its weights for 0 and 1.
    pub last: Option<(Qubit, [f64; 2])>,
}

impl Observations {
    pub fn has_outcomes(&self) -> bool {
        !self.outcomes.is_empty()
    }
}
