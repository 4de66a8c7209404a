//! The uniform noise that is in force at some point of a recording.

use std::sync::Arc;

use obelus_noise::Channel;

#[derive(Default)]
pub(crate) struct Exposure {
    /// From then on, released qubits are not checked.
    pub has_begun: bool,
    /// What strikes each qubit of each operation.
    pub channel: Option<Arc<Channel>>,
}
