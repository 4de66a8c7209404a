//! The recorder that turns operations into gates and channels under a noise model.

use std::collections::VecDeque;
use std::sync::Arc;

use obelus_export::{Event as Step, GateSet, Noisy, Qubits, Recorder};
use obelus_noise::{Channel, Model};
use obelus_sim::{Pauli, Qubit};

#[derive(Clone)]
pub(super) struct Lowered {
    pub recorder: Recorder<Noisy<VecDeque<Step>>>,
    /// Of the latest measurement.
    pub observable: [(Pauli, Qubit); 1],
    /// The latest channel, with its qubits.
    pub striking: Option<(Arc<Channel>, Qubits)>,
}

impl Lowered {
    pub fn new(model: Arc<Model>) -> Self {
        let recorder = Recorder::new(Noisy::new(VecDeque::new(), model), GateSet::Elementary);
        Self { recorder, observable: [(Pauli::Z, 0)], striking: None }
    }
}
