//! How fast the largest bond has lately grown, from which the next steps can be foreseen.

use crate::cost::power_of_two;

/// Smaller bonds come and go too fast to tell anything.
const TELLING_BITS: u32 = 2;
/// The cost of a split is averaged over about so many.
const REMEMBERED_SPLITS: f64 = 16.0;

#[derive(Clone, Default)]
pub(super) struct Growth {
    /// The largest bond has more than half of 2^bits.
    bits: u32,
    /// The splits since it reached that size, and since it reached the one before.
    ages: [usize; 2],
    /// What a split has lately cost, with those that brought the centre to it.
    pub split_cost: f64,
    pub last_cost: f64,
    /// The splits that each qubit of a gate after the first has lately taken.
    pub reach: f64,
}

impl Growth {
    /// Call after each step that splits, with the largest bond that it left.
    pub fn note(&mut self, splits: usize, cost: f64, bond: usize) {
        let share = (splits as f64 / REMEMBERED_SPLITS).min(1.0);
        self.split_cost += share * (cost / splits as f64 - self.split_cost);
        self.last_cost = cost;
        self.ages = self.ages.map(|age| age + splits);
        if bits_of(bond) > self.bits {
            (self.bits, self.ages) = (bits_of(bond), [0, self.ages[0]]);
        }
    }

    /// Call for each gate on several qubits, with the sites from its first to its last.
    pub fn note_gate(&mut self, qubits: usize, span: usize) {
        let splits = if span == 2 { 1 } else { 2 * (span - 1) };
        self.reach += (splits as f64 / (qubits - 1) as f64 - self.reach) / REMEMBERED_SPLITS;
    }

    pub fn shrink_to(&mut self, bond: usize) {
        if bits_of(bond) < self.bits {
            self.ages[0] = self.ages[1];
        }
        self.bits = bits_of(bond);
    }

    /// The largest bond after so many more splits, if it goes on doubling as it last did.
    pub fn bond_after(&self, splits: usize) -> f64 {
        let doublings = if self.bits < TELLING_BITS { 0 } else { splits / self.ages[1].max(1) };
        power_of_two((self.bits as usize + doublings).min(64))
    }
}

fn bits_of(bond: usize) -> u32 {
    bond.next_power_of_two().ilog2()
}
