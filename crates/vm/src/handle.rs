//! A qubit outside the machine, which means something only to the session that gave it.

/// A qubit. The session that returned it takes it back until it is released.
#[derive(Clone, Copy, Debug)]
pub struct QubitHandle {
    pub(crate) index: usize,
    pub(crate) word: u64,
    pub(crate) owner: Owner,
}

impl QubitHandle {
    /// The number in its name, as in `Qubit3`. A later qubit may have it once this is released.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Outside a session, only the name tells two qubits apart.
    pub(crate) fn identity(&self) -> (usize, u64, u64) {
        (self.index, self.owner.0, if self.owner == Owner::NONE { 0 } else { self.word })
    }
}

/// The session that a qubit or a callable came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Owner(pub u64);

impl Owner {
    pub const NONE: Self = Self(0);
}
