//! Where the state of each qubit is kept.

use crate::Qubit;
use crate::operands::Qubits;

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub place: Place,
    /// The qubit's number in its joint state, or the one that it would like there.
    pub number: u32,
    /// Which joint state that is, where the place is [`Place::Joined`].
    pub group: u32,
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
    /// Sorted. All are in one joint state.
    pub inputs: Qubits,
    pub twists: Twists,
}

/// The gates that have followed the AND: H on its qubit in the lowest bit, and X on each input in
/// those above. They share a word so that one test finds a plain conjunction.
#[derive(Clone, Copy, Default)]
pub(super) struct Twists(u64);

impl Twists {
    /// A conjunction of more inputs has none negated.
    pub const MAX_INPUTS: usize = 63;

    pub fn is_plain(self) -> bool {
        self.0 == 0
    }

    pub fn is_turned(self) -> bool {
        self.0 & 1 != 0
    }

    pub fn turn(&mut self) {
        self.0 ^= 1;
    }

    /// A bit for each input.
    pub fn negated(self) -> u64 {
        self.0 >> 1
    }

    pub fn negate(&mut self, input: usize) {
        self.0 ^= 2 << input;
    }

    /// Moves the later inputs down by one, and tells whether this one was negated.
    pub fn remove(&mut self, input: usize) -> bool {
        let from_input = self.negated() >> input;
        let earlier = self.negated() ^ (from_input << input);
        self.0 = (earlier | (from_input >> 1) << input) << 1 | self.0 & 1;
        from_input & 1 != 0
    }
}
