//! Qubits that have never met are in separate joint states.
//!
//! One group is in hand, and gates go to it with no further ado. The others are parked, where
//! forks share them.

use std::mem;
use std::sync::Arc;

use super::Simulator;
use super::lone::Lone;
use super::parking::Group;
use super::slot::Place;
use crate::error::Result;
use crate::joint::{Demand, Joint};
use crate::{Backend, Qubit};

/// Parked groups that take less than this are left out of the count of memory.
const TRIFLING_BYTES: u64 = 1 << 20;

impl Simulator {
    /// The qubit's number, if it is in the group in hand and no conjunction can be in the way.
    #[inline(always)]
    pub(super) fn plain_number(&self, qubit: Qubit) -> Option<Qubit> {
        let slot = self.slots[qubit];
        let is_in_hand = slot.place == Place::Joined && slot.group == self.group;
        (is_in_hand && self.conjunctions.is_empty()).then_some(slot.number())
    }

    /// Takes the group of a joined qubit in hand, and returns the qubit's number there.
    #[inline]
    pub(super) fn take_up(&mut self, qubit: Qubit) -> Qubit {
        let slot = self.slots[qubit];
        if slot.group != self.group {
            self.switch_to(slot.group);
        }
        slot.number()
    }

    #[inline(never)]
    fn switch_to(&mut self, id: u32) {
        let mut group = self.parking.take(id);
        if self.joint.qubit_count() == 0 {
            let Group { joint, .. } = Arc::unwrap_or_clone(group);
            self.put_down(joint);
        } else {
            // Gates may well alternate between groups, so the two just change places.
            let Group { joint, bytes } = Arc::make_mut(&mut group);
            mem::swap(joint, &mut self.joint);
            *bytes = joint.bytes();
            self.parking.put_group(self.group, group);
        }
        self.group = id;
    }

    /// Exchanges the group in hand for another. An empty one ends, and leaves only its phase.
    fn put_down(&mut self, joint: Joint) {
        let mut old = mem::replace(&mut self.joint, joint);
        match (old.qubit_count() == 0).then(|| old.phase()) {
            Some(Ok(phase)) => {
                self.phase *= phase;
                self.parking.vacate(self.group);
            }
            _ => self.parking.put(self.group, old),
        }
    }

    /// Every group, with the one in hand first.
    pub(super) fn group_ids(&self) -> Vec<u32> {
        [self.group].into_iter().chain(self.parking.ids()).collect()
    }

    /// Lets `work` look at a group, and keeps the one in hand.
    pub(super) fn in_group<T>(&mut self, id: u32, work: impl FnOnce(&mut Joint) -> T) -> T {
        if id == self.group {
            return work(&mut self.joint);
        }
        let Group { mut joint, .. } = Arc::unwrap_or_clone(self.parking.take(id));
        let outcome = work(&mut joint);
        self.parking.put(id, joint);
        outcome
    }

    /// That of a joined qubit.
    pub(super) fn joint_of(&self, qubit: Qubit) -> &Joint {
        let id = self.slots[qubit].group;
        if id == self.group { &self.joint } else { &self.parking.get(id).joint }
    }

    /// Takes in hand one group with all of `qubits` that are joined, or a new one if none is.
    #[inline(never)]
    pub(super) fn gather(&mut self, qubits: &[Qubit]) -> Result<()> {
        let is_joined = |&qubit: &Qubit| self.slots[qubit].place == Place::Joined;
        let joined = qubits.iter().copied().filter(is_joined);
        let Some(anchor) = joined.max_by_key(|&qubit| self.joint_of(qubit).qubit_count()) else {
            self.start_group();
            return Ok(());
        };
        self.take_up(anchor);
        for &qubit in qubits {
            let slot = self.slots[qubit];
            if slot.place == Place::Joined && slot.group != self.group {
                self.merge(slot.group)?;
            }
        }
        Ok(())
    }

    fn start_group(&mut self) {
        self.free_last_qubit();
        if self.joint.qubit_count() > 0 || !self.joint.reuse() {
            self.put_down(self.joint.fresh());
            self.group = self.parking.new_id();
        }
    }

    fn merge(&mut self, id: u32) -> Result<()> {
        let names = self.joint.merge(&self.parking.get(id).joint)?;
        let merged = self.parking.take(id);
        self.parking.vacate(id);
        for number in merged.joint.qubits() {
            self.set_joined(merged.joint.owner(number), names[number] as Qubit);
        }
        Ok(())
    }

    /// Sets the qubit in hand on its own if all its partners have left. Helpers that come and go
    /// would otherwise tie each qubit that they touch to the next.
    #[inline]
    pub(super) fn free_last_qubit(&mut self) {
        let is_last = self.joint.qubit_count() == 1 && self.backend == Backend::Auto;
        if is_last
            && self.conjunctions.is_empty()
            && let Ok(Some(amplitudes)) = self.joint.lone_amplitudes()
        {
            let qubit = self.joint.owner(self.joint.qubits()[0]);
            self.set_alone(qubit, Lone::new(amplitudes, self.joint.drift()));
            self.joint = self.joint.fresh();
        }
    }

    /// Notes that a qubit has this number in the group in hand.
    #[inline]
    pub(super) fn set_joined(&mut self, qubit: Qubit, number: Qubit) {
        let slot = &mut self.slots[qubit];
        (slot.place, slot.number, slot.group) = (Place::Joined, number as u32, self.group);
        self.joint.set_owner(number, qubit);
    }

    /// Call after a slot has gone to another qubit.
    pub(super) fn note_owner(&mut self, qubit: Qubit) {
        if self.slots[qubit].place == Place::Joined {
            let number = self.take_up(qubit);
            self.joint.set_owner(number, qubit);
        }
    }

    /// Each form counts only its own memory against the limit.
    #[inline]
    pub(super) fn require_room_beside_others(&mut self, demand: Demand) -> Result<()> {
        if self.parking.bytes < TRIFLING_BYTES { Ok(()) } else { self.share_memory(demand) }
    }

    /// A parked array may only have queued its gates, and be an easy state in another form.
    fn share_memory(&mut self, demand: Demand) -> Result<()> {
        let require = |simulator: &Self| {
            let Self { joint, parking, .. } = simulator;
            let bytes = parking.bytes as f64 + joint.bytes_after(demand);
            joint.host().require_memory(joint.qubit_count() + demand.joining, bytes)
        };
        if require(self).is_err() {
            for id in self.group_ids().into_iter().skip(1) {
                if self.parking.get(id).bytes >= TRIFLING_BYTES {
                    self.in_group(id, Joint::shrink)?;
                }
            }
        }
        require(self)
    }
}
