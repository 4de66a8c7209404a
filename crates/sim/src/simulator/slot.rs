//! Where the state of each qubit is kept.

use smallvec::SmallVec;

use crate::Qubit;

pub(super) type Qubits = SmallVec<[Qubit; 8]>;

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub place: Place,
    /// The qubit's number in the joint state, or the one that it would like there.
    pub number: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Bit(bool),
    Lone,
    Conjunction,
    Joined,
}

impl Slot {
    pub fn number(self) -> Qubit {
        self.number as Qubit
    }
}

/// A scratch qubit that holds the AND of its inputs.
#[derive(Clone)]
pub(super) struct Conjunction {
    pub qubit: Qubit,
    /// Sorted. All are in the joint state.
    pub inputs: Qubits,
    /// Whether H has followed.
    pub is_turned: bool,
}
