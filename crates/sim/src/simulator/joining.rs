//! Brings plain bits and lone qubits into a joint state.

use num_complex::Complex64;

use super::Simulator;
use super::slot::{Place, Slot};
use crate::error::Result;
use crate::joint::Demand;
use crate::operands::{Effect, Qubits};
use crate::stabilizer::Stabilizer;
use crate::{Backend, Qubit};

impl Simulator {
    /// Brings `qubits` into the joint state in hand, in a form that suits what is about to be done
    /// to them.
    #[inline]
    pub(super) fn join(
        &mut self,
        qubits: &[Qubit],
        is_clifford: bool,
        effect: Effect,
    ) -> Result<()> {
        self.join_for(qubits, Demand::new(is_clifford, effect, qubits.len()))
    }

    pub(super) fn join_for(&mut self, qubits: &[Qubit], mut demand: Demand) -> Result<()> {
        if self.backend == Backend::Auto {
            let mut in_hand = 0;
            for &qubit in qubits {
                let Slot { place, group, .. } = self.slots[qubit];
                demand.joining += usize::from(place != Place::Joined);
                in_hand += usize::from(place == Place::Joined && group == self.group);
                if place == Place::Lone {
                    demand.spreading += 1;
                    demand.is_clifford &= self.is_on_equator(qubit);
                }
            }
            if in_hand == 0 || in_hand + demand.joining < qubits.len() {
                self.gather(qubits)?;
            }
            self.joint.prepare(demand)?;
            self.require_room_beside_others(demand)?;
        }
        qubits.iter().try_for_each(|&qubit| self.join_one(qubit))
    }

    /// Whether a tableau can hold this lone qubit.
    pub(super) fn is_on_equator(&self, qubit: Qubit) -> bool {
        let lone = self.lone[qubit];
        Stabilizer::equator_point(lone.amplitudes(), lone.drift()).is_some()
    }

    /// The joint state in hand is ready for it.
    #[inline]
    pub(super) fn join_one(&mut self, qubit: Qubit) -> Result<()> {
        let slot = self.slots[qubit];
        let number = match slot.place {
            Place::Joined => return Ok(()),
            Place::Conjunction => unreachable!("callers store or expand conjunctions first"),
            Place::Bit(value) => self.joint.join(slot.number(), value)?,
            Place::Lone => {
                let (phase, amplitudes) = self.without_phase(qubit);
                let drift = self.lone[qubit].drift();
                let number = self.joint.join_lone(slot.number(), amplitudes, drift)?;
                self.phase *= phase;
                number
            }
        };
        self.set_joined(qubit, number);
        Ok(())
    }

    pub(super) fn numbers_of(&self, qubits: &[Qubit]) -> Qubits {
        let slots = qubits.iter().map(|&qubit| self.slots[qubit]);
        slots.filter(|slot| slot.place == Place::Joined).map(|slot| slot.number()).collect()
    }

    /// Splits a lone qubit's state into a phase, and amplitudes of which the first is positive.
    fn without_phase(&self, qubit: Qubit) -> (Complex64, [Complex64; 2]) {
        let [zero, one] = self.lone[qubit].amplitudes();
        let size = zero.norm_sqr().sqrt();
        let phase = zero / size;
        (phase, [size.into(), one * phase.conj()])
    }
}
