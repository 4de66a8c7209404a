//! Which qubits are in use, and what the recorder remembers about each.

use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};

use obelus_gates::Qubit;

#[derive(Clone, Copy, Default, Hash)]
pub(super) struct Wire {
    /// Allocated, but known to be zero and not yet part of the circuit.
    pub is_idle: bool,
    /// The program sees the opposite of what the wire carries.
    pub is_inverted: bool,
    /// Measured since its last certain reset, so that releasing it does not show it to be zero.
    pub may_be_set: bool,
    /// How many open stretches of controls include it.
    pub holds: u32,
}

#[derive(Clone, Default, Hash)]
pub(super) struct Wires {
    wires: Vec<Wire>,
    free: BTreeSet<Qubit>,
    /// How many the circuit has.
    pub width: usize,
    /// The allocations and releases within branches, which the other arm must not see.
    pub changes: Vec<(Qubit, bool)>,
}

impl Wires {
    pub fn set_live(&mut self, qubit: Qubit, is_live: bool, in_branch: bool) {
        if qubit >= self.wires.len() {
            self.free.extend(self.wires.len()..qubit);
            self.wires.resize(qubit + 1, Wire::default());
        }
        if is_live {
            self.free.remove(&qubit);
        } else {
            self.free.insert(qubit);
            self.wires[qubit].is_idle = false;
        }
        if in_branch {
            self.changes.push((qubit, is_live));
        }
    }

    pub fn undo_changes(&mut self, from: usize) {
        for (qubit, is_live) in self.changes.split_off(from).into_iter().rev() {
            self.set_live(qubit, !is_live, false);
        }
    }

    /// Tells whether `later` has any that may be set, and that these did not.
    pub fn expect_measured(&mut self, later: &Self) -> bool {
        let mut is_changed = false;
        for (qubit, _) in later.wires.iter().enumerate().filter(|(_, wire)| wire.may_be_set) {
            if qubit >= self.wires.len() {
                self.set_live(qubit, false, false);
            }
            is_changed |= !std::mem::replace(&mut self[qubit].may_be_set, true);
        }
        is_changed
    }

    /// A qubit in the zero state that the program does not hold.
    pub fn borrow_spare(&mut self) -> Qubit {
        let clean = self.free.iter().copied().find(|&qubit| !self.wires[qubit].may_be_set);
        let qubit = clean.unwrap_or(self.wires.len());
        self.set_live(qubit, true, false);
        self.width = self.width.max(qubit + 1);
        qubit
    }
}

impl Index<Qubit> for Wires {
    type Output = Wire;

    fn index(&self, qubit: Qubit) -> &Wire {
        &self.wires[qubit]
    }
}

impl IndexMut<Qubit> for Wires {
    fn index_mut(&mut self, qubit: Qubit) -> &mut Wire {
        &mut self.wires[qubit]
    }
}
