//! Where each qubit's value is found in the index of an amplitude.
//!
//! A qubit is a parity of the index's bits, not one bit. X, CNOT and SWAP then only rewrite the
//! map, and move no amplitude. There are as many index bits as qubits, but only the lowest are
//! stored: the others are 0 in every amplitude until a gate needs them.

use super::linear::{Parity, Transvection, dot, low_bits};
use crate::Qubit;

/// The qubit's value is `dot(reads, index) ^ inverted`, and `index ^ flips` changes it alone.
#[derive(Clone, Copy, Default)]
struct Wire {
    reads: u64,
    flips: u64,
    inverted: bool,
}

/// Halves a state: index `i` takes the amplitude at `i` if that is `kept`, else at `i ^ partner`.
/// The partner's highest bit is the state's. Any bits above it, still all zero, move down by one.
#[derive(Clone, Copy)]
pub struct Fold {
    pub kept: Parity,
    pub partner: u64,
}

impl Fold {
    /// The same condition on the new indices.
    pub fn parity(self, Parity { mask, odd }: Parity) -> Parity {
        match dot(mask, self.partner) {
            true => {
                Parity { mask: self.close_up(mask ^ self.kept.mask), odd: odd != self.kept.odd }
            }
            false => Parity { mask: self.close_up(mask), odd },
        }
    }

    /// The same change of the new indices, for one that leaves the kept parity alone.
    pub fn flips(self, flips: u64) -> u64 {
        self.close_up(if flips >> self.top() & 1 == 1 { flips ^ self.partner } else { flips })
    }

    fn top(self) -> u32 {
        self.partner.ilog2()
    }

    fn close_up(self, bits: u64) -> u64 {
        bits & low_bits(self.top()) | bits >> 1 & !low_bits(self.top())
    }
}

#[derive(Clone, Default)]
pub struct ParityMap {
    /// By qubit number, and all zero for a number that is not in use.
    wires: Vec<Wire>,
    qubits: u32,
    stored: u32,
}

impl ParityMap {
    pub const CAPACITY: u32 = u64::BITS;

    /// `qubits[i]` is stored bit `i`.
    pub fn storing(qubits: &[Qubit]) -> Self {
        let mut map = Self::default();
        qubits.iter().for_each(|&qubit| map.join(qubit, false));
        map.stored = map.qubits;
        map
    }

    pub fn qubits(&self) -> u32 {
        self.qubits
    }

    pub fn stored_bits(&self) -> u32 {
        self.stored
    }

    /// One more than the highest qubit number so far.
    pub fn numbers(&self) -> usize {
        self.wires.len()
    }

    /// The condition under which the qubit has `value`. Its mask is 0 if the qubit is constant.
    pub fn condition(&self, qubit: Qubit, value: bool) -> Parity {
        let wire = self.wires[qubit];
        Parity { mask: wire.reads & low_bits(self.stored), odd: value != wire.inverted }
    }

    /// The change of index that flips this qubit and no other.
    pub fn flips(&self, qubit: Qubit) -> u64 {
        self.wires[qubit].flips
    }

    pub fn is_stored(&self, flips: u64) -> bool {
        flips >> self.stored == 0
    }

    pub fn join(&mut self, qubit: Qubit, value: bool) {
        if self.wires.len() <= qubit {
            self.wires.resize(qubit + 1, Wire::default());
        }
        let bit = 1 << self.qubits;
        self.wires[qubit] = Wire { reads: bit, flips: bit, inverted: value };
        self.qubits += 1;
    }

    pub fn not(&mut self, qubit: Qubit) {
        self.wires[qubit].inverted ^= true;
    }

    pub fn controlled_not(&mut self, control: Qubit, target: Qubit) {
        let Wire { reads, inverted, .. } = self.wires[control];
        self.wires[target].reads ^= reads;
        self.wires[target].inverted ^= inverted;
        self.wires[control].flips ^= self.wires[target].flips;
    }

    pub fn swap(&mut self, a: Qubit, b: Qubit) {
        self.wires.swap(a, b);
    }

    /// Stores one more bit, and renumbers so that `flips`, which was not stored, is that bit.
    pub fn store(&mut self, flips: u64) {
        let bit = 1 << self.stored;
        if flips & bit == 0 {
            self.add_where(1 << flips.ilog2(), bit);
        }
        self.add_where(bit, flips & !bit);
        self.stored += 1;
    }

    /// Stores one bit less, keeping the indices that meet `kept`. The amplitudes have grown to only
    /// `bits` of the stored bits, and its mask has one of those.
    pub fn fold(&mut self, kept: Parity, bits: u32) -> Fold {
        self.stored -= 1;
        let (top, mask) = (1 << (bits - 1), kept.mask & low_bits(bits));
        let stand_in = if mask & top == 0 { 1 << mask.ilog2() } else { 0 };
        self.add_where(top, stand_in);
        self.add_where(kept.mask & !top, top);
        for wire in &mut self.wires {
            wire.inverted ^= kept.odd && wire.reads & top != 0;
        }
        let fold = Fold { kept, partner: top | stand_in };
        if bits <= self.stored {
            // The bit that is now zero goes past the others that are stored.
            let (last, moving) = (1 << self.stored, low_bits(self.stored + 1));
            let moved = |bits: u64| {
                fold.close_up(bits & moving)
                    | bits & !moving
                    | if bits & top != 0 { last } else { 0 }
            };
            for wire in &mut self.wires {
                (wire.reads, wire.flips) = (moved(wire.reads), moved(wire.flips));
            }
        }
        fold
    }

    /// Drops a constant qubit, along with an index bit that is not stored.
    pub fn forget(&mut self, qubit: Qubit) {
        self.qubits -= 1;
        let (last, reads) = (1 << self.qubits, self.wires[qubit].reads);
        if reads & last == 0 {
            self.add_where(last, 1 << reads.ilog2());
        }
        self.add_where(reads & !last, last);
        self.wires[qubit] = Wire::default();
        self.wires.iter_mut().for_each(|wire| wire.reads &= !last);
    }

    /// Adds `change` to each index that is odd under `mask`. The two share no bit.
    fn add_where(&mut self, mask: u64, change: u64) {
        if mask != 0 && change != 0 {
            self.renumber(Transvection { mask, change });
        }
    }

    #[inline]
    pub fn renumber(&mut self, step: Transvection) {
        for wire in &mut self.wires {
            (wire.flips, wire.reads) = (step.flips(wire.flips), step.reads(wire.reads));
        }
    }
}
