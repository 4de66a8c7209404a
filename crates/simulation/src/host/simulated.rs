//! What one branch holds beside its machine.

use obelus_noise::{Noise, Uniform};
use obelus_sim::Qubit;
use obelus_vm::random::Key;
use obelus_vm::{Event, Machine};
use smallvec::SmallVec;

use super::lowered::Lowered;
use super::state::State;
use super::task::Task;
use super::trials::Trials;

pub(crate) type Simulation<'c> = Simulated<Machine<'c>>;

/// The quantum side of a machine, or of what is left of one between two runs.
#[derive(Clone)]
pub(crate) struct Simulated<M> {
    pub machine: M,
    pub state: State,
    pub key: Key,
    /// Whether to stop before the next gate, which will copy a state that a fork shares.
    pub is_shared: bool,
    /// Whether it has stopped before the measurement that is held.
    pub(super) is_paused: bool,
    /// By qubit.
    pub(super) statuses: SmallVec<[Status; 32]>,
    /// Resets are put off until something could tell, so the last ones of a program are free.
    pub(super) unreset: Vec<Qubit>,
    /// The global phase to go back to, once this many of those are done.
    pub(super) phase_to_restore: Option<(usize, f64)>,
    /// What must be done before the machine goes on, last first.
    pub(super) tasks: SmallVec<[Task; 2]>,
    /// An event that waits for those tasks, or a gate that a fault has kept from being applied.
    pub(super) held: Option<Event>,
    /// Set under any noise, even if that has no uniform part.
    pub(super) noise: Option<Uniform>,
    /// Set under a noise model.
    pub(super) lowered: Option<Box<Lowered>>,
    /// In a verifying run, the borrowed qubits with the states that they were given.
    pub(super) lent: Vec<(Qubit, Tilt)>,
    /// Set while the trials of an estimate are watched.
    pub(super) trials: Option<Box<Trials>>,
}

// A session changes threads. Its machine and the terms of `lowered` are its own to answer for.
const _: fn(Simulated<()>) = |simulated| {
    fn is_send(_: impl Send) {}
    let Simulated {
        machine: (),
        lowered: _,
        state,
        key,
        is_shared,
        is_paused,
        statuses,
        unreset,
        phase_to_restore,
        tasks,
        held,
        noise,
        lent,
        trials,
    } = simulated;
    is_send((state, key, is_shared, is_paused, statuses, unreset));
    is_send((phase_to_restore, tasks, held, noise, lent, trials));
};

/// Turns |0⟩ to a state that is far from both poles.
pub(super) type Tilt = [f64; 2];

#[derive(Clone, Copy, Default, Hash)]
pub(super) struct Status {
    /// Its value, if it is sure to be in a basis state.
    pub bit: Option<bool>,
    /// Whether the last thing done to it was a measurement of it alone.
    pub is_measured: bool,
    pub is_unreset: bool,
    pub is_released: bool,
    pub is_lost: bool,
}

impl Status {
    #[inline(always)]
    pub fn note_gate(&mut self) {
        (self.bit, self.is_measured) = (None, false);
    }
}

impl<M> Simulated<M> {
    pub fn new(machine: M, state: State, key: Key) -> Self {
        let (statuses, unreset, tasks, lent) = Default::default();
        let (is_shared, held, noise, lowered) = Default::default();
        Self {
            machine,
            state,
            key,
            is_shared,
            is_paused: false,
            statuses,
            unreset,
            phase_to_restore: None,
            tasks,
            held,
            noise,
            lowered,
            lent,
            trials: None,
        }
    }

    /// Call it before the first event.
    pub fn set_noise(&mut self, noise: &Noise) {
        self.noise = Some(noise.uniform().unwrap_or_default());
        self.lowered = noise.model().map(|model| Lowered::new(model.clone()).into());
    }

    pub fn map_machine<N>(self, change: impl FnOnce(M) -> N) -> Simulated<N> {
        Simulated {
            machine: change(self.machine),
            state: self.state,
            key: self.key,
            is_shared: self.is_shared,
            is_paused: self.is_paused,
            statuses: self.statuses,
            unreset: self.unreset,
            phase_to_restore: self.phase_to_restore,
            tasks: self.tasks,
            held: self.held,
            noise: self.noise,
            lowered: self.lowered,
            lent: self.lent,
            trials: self.trials,
        }
    }
}
