//! Writes out all the amplitudes of some qubits, zeros included.

use num_complex::Complex64;

use super::Simulator;
use super::slot::Place;
use crate::cost::power_of_two;
use crate::dense::{combine, zeroed_vector};
use crate::error::Result;
use crate::{Qubit, polar};

impl Simulator {
    /// All the amplitudes of `qubits`, of which the first is the most significant, or `None` if
    /// they are entangled with others. The global phase is that of [`amplitudes`](Self::amplitudes).
    pub fn state_vector(&mut self, qubits: &[Qubit]) -> Result<Option<Vec<Complex64>>> {
        let bytes = size_of::<Complex64>() as f64 * power_of_two(qubits.len());
        self.joint.host().require_memory(qubits.len(), bytes)?;
        self.apart_from_others(qubits, |simulator| simulator.multiply_out(qubits, bytes))
    }

    /// Every qubit that is not among `qubits` is a plain bit.
    fn multiply_out(&mut self, qubits: &[Qubit], mut bytes: f64) -> Result<Vec<Complex64>> {
        let mut groups = Vec::new();
        for id in self.group_ids() {
            bytes += self.in_group(id, |joint| joint.look(1).map(|()| joint.bytes()))? as f64;
            groups.push((id, Vec::new(), Vec::new()));
        }
        let (mut constant, mut lone) = (0, Vec::new());
        for (&qubit, position) in qubits.iter().rev().zip(0..) {
            let (slot, offset) = (self.slots[qubit], 1_u64 << position);
            match slot.place {
                Place::Bit(is_one) => constant += if is_one { offset } else { 0 },
                Place::Lone => lone.push((offset, self.lone[qubit].amplitudes())),
                Place::Joined | Place::Conjunction => {
                    for (_, numbers, offsets) in groups.iter_mut().filter(|it| it.0 == slot.group) {
                        numbers.push(slot.number());
                        offsets.push(offset);
                    }
                }
            }
        }
        let host = self.joint.host();
        host.require_memory(qubits.len(), bytes)?;
        let vector = zeroed_vector(1 << qubits.len());
        let mut vector = vector.ok_or_else(|| host.refusal(qubits.len(), bytes))?;
        let part = &mut vector[constant as usize..];

        // The largest group is written as it is, and each other factor is then multiplied in.
        groups.sort_by_key(|(_, numbers, _)| numbers.len());
        let (id, numbers, offsets) = groups.pop().expect("one group is always in hand");
        let phase = self.phase / polar::modulus(self.phase);
        self.in_group(id, |joint| joint.export(&numbers, &offsets, phase, part))?;
        let mut filled: u64 = offsets.iter().sum();
        for (id, numbers, offsets) in groups {
            let mut factor = Vec::new();
            let mut add = |basis: &[u64], value| {
                factor.push((combine(&offsets, basis.first().copied().unwrap_or(0)), value));
            };
            self.in_group(id, |joint| joint.visit_amplitudes(&numbers, &mut add))?;
            self.multiply_in(part, filled, &factor)?;
            filled += offsets.iter().sum::<u64>();
        }
        for (offset, [zero, one]) in lone {
            self.multiply_in(part, filled, &[(0, zero), (offset, one)])?;
            filled += offset;
        }
        Ok(vector)
    }

    /// Multiplies a state on the index bits `filled` by one on others, given by offset and amplitude.
    fn multiply_in(
        &self,
        vector: &mut [Complex64],
        filled: u64,
        factor: &[(u64, Complex64)],
    ) -> Result<()> {
        let mut index = 0_u64;
        for part in self.joint.host().paced(1 << filled.count_ones()) {
            for _ in part? {
                let old = std::mem::take(&mut vector[index as usize]);
                factor
                    .iter()
                    .for_each(|&(offset, it)| vector[(index + offset) as usize] = old * it);
                index = index.wrapping_sub(filled) & filled;
            }
        }
        Ok(())
    }
}
