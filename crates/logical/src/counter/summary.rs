//! Counts a call again without running it.

use std::rc::Rc;

use obelus_gates::Qubit;

use super::Counter;
use super::gain::{Gain, Totals};
use crate::counts::Tally;
use crate::step::{Call, Extent, Routine, Step, Wire, bytes};
use crate::tape::Position;

/// Up to this many operations, a call whose steps were not kept is run again for an exact depth.
const RUN_AGAIN: u64 = 1 << 27;

/// Reused calls of this size always have an exact depth.
const STEPS_PER_WIRE: usize = 32;

/// The moment before a call.
pub struct Mark {
    totals: Totals,
    position: Position,
    oddities: u64,
    started: u64,
}

/// What a call does to the counts, whichever qubits it is given.
pub struct Summary {
    gain: Gain,
    /// The places of the qubits that it uses, among those that it is given.
    used: Box<[u32]>,
    /// The qubits that it allocates. Their wires follow those of `used`.
    scratch: usize,
    routine: Rc<Routine>,
}

impl Summary {
    pub fn bytes(&self) -> usize {
        let steps = self.routine.steps.as_deref().map_or(0, bytes);
        size_of::<(Self, Routine)>()
            + size_of_val(&*self.gain.rows)
            + size_of_val(&*self.used)
            + steps
    }

    /// Saves memory, at the price of an exact depth.
    pub fn drop_steps(&mut self) {
        self.routine = Rc::new(Routine { steps: None, extent: Extent::default(), ..*self.routine });
    }
}

impl Counter {
    /// Call right before [`Counter::enter`].
    pub fn mark(&self) -> Mark {
        let (totals, position) = (self.totals(), self.tape.position());
        Mark { totals, position, oddities: self.oddities, started: self.started }
    }

    /// Call right after [`Counter::leave`], with the distinct qubits that the call could reach.
    /// `None` if it met a hint, or left other qubits allocated than it found.
    pub fn summarize(&mut self, mark: Mark, given: &[Qubit]) -> Option<Summary> {
        if self.oddities != mark.oddities || self.held() != mark.totals.held {
            return None;
        }
        let gain = self.gain_since(&mark.totals, self.last_peak)?;
        let is_used = |&place: &u32| self.seen[given[place as usize]] > mark.started;
        let used: Box<[u32]> = (0..given.len() as u32).filter(is_used).collect();
        let scratch = gain.qubits.min((self.seen.len() - self.width) as u64) as usize;
        let wires = self.wires(&used, given, scratch);
        self.names.resize(self.seen.len(), 0);
        (0..).zip(&wires).for_each(|(name, &wire)| self.names[wire as usize] = name);
        let Tally { t, rotations, ccz, .. } = gain.total;
        let routine = self.tape.fold(mark.position, (wires, &self.names), rotations);
        let routine = routine.unwrap_or_else(|| {
            // Within a branch each count is its own maximum, so this holds of every arm.
            let height = t.saturating_add(rotations).saturating_add(ccz);
            Rc::new(Routine { steps: None, extent: Extent::default(), rotations, height })
        });
        Some(Summary { gain, used, scratch, routine })
    }

    /// Counts the call once more, on these qubits. `false` if it should be run instead.
    pub fn reuse(&mut self, summary: &Summary, given: &[Qubit]) -> bool {
        let Summary { gain, used, scratch, routine } = summary;
        let is_short = self.operations.saturating_add(gain.operations) < RUN_AGAIN;
        if routine.steps.is_none() && is_short && self.tape.wants_exact {
            return false;
        }
        self.add_gain(gain);
        self.reach(self.width + scratch);
        used.iter().for_each(|&place| self.touch(given[place as usize]));
        let call = Call { routine: routine.clone(), wires: self.wires(used, given, *scratch) };
        // Going through a short call takes little longer than it did to look it up.
        self.tape.allow(STEPS_PER_WIRE * call.wires.len());
        self.tape.push_any(Step::Call(call.into()), routine.rotations > 0);
        true
    }

    /// Lets go of the steps of all summaries.
    pub fn forget_steps(&mut self) {
        self.tape.spill();
    }

    fn wires(&self, used: &[u32], given: &[Qubit], scratch: usize) -> Box<[Wire]> {
        let used = used.iter().map(|&place| given[place as usize]);
        used.chain(self.width..self.width + scratch).map(|qubit| qubit as Wire).collect()
    }

    pub(super) fn totals(&self) -> Totals {
        let &Self { total, operations, weight, .. } = self;
        Totals { total, rows: self.rows.clone(), operations, held: self.held(), weight }
    }

    /// `None` if the counts cannot tell, since the stretch had no weight or changed it.
    pub(super) fn gain_since(&self, before: &Totals, peak: u64) -> Option<Gain> {
        let weight = Some(before.weight).filter(|&it| it > 0 && it == self.weight)?;
        let row = |(index, row): (u32, &Tally)| {
            let gain = row.since(before.rows.get(index as usize).copied().unwrap_or_default());
            (gain != Tally::default()).then(|| (index, gain.per(weight)))
        };
        Some(Gain {
            total: self.total.since(before.total).per(weight),
            rows: (0..).zip(self.rows.iter()).filter_map(row).collect(),
            operations: match self.operations {
                u64::MAX => u64::MAX,
                operations => operations - before.operations,
            },
            qubits: peak - before.held,
        })
    }

    pub(super) fn add_gain(&mut self, gain: &Gain) {
        let weight = self.weight;
        self.total = self.total.plus(gain.total.times(weight));
        self.operations = self.operations.saturating_add(gain.operations);
        self.note_peak(gain.qubits.saturating_add(self.held()));
        let rows = self.rows_mut();
        for &(index, gain) in &gain.rows {
            rows[index as usize] = rows[index as usize].plus(gain.times(weight));
        }
    }
}
