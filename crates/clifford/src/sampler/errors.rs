//! Draws where errors strike, at a cost in proportion to their number.

use obelus_noise::{Channel, PauliError};
use obelus_sim::Pauli;
use rand::Rng;
use rand_distr::Exp1;

use super::row::BATCH;

/// A Pauli channel on one or two qubits.
pub(super) struct Errors {
    pub probability: f64,
    /// A shot is spared with the probability exp(-hazard).
    hazard: f64,
    inverse_hazard: f64,
    pub kinds: usize,
    /// A random number picks the error after the last of these that it exceeds. There are none if
    /// all are equally likely.
    bounds: Option<[u32; 16]>,
    /// Bits for X and Z on the first qubit, and then on the second.
    flips: [u8; 16],
}

impl Errors {
    /// `None` for more than two qubits.
    pub fn of(channel: &Channel, qubits: usize) -> Option<Self> {
        let mut chances = [0.0; 16];
        match channel {
            _ if qubits > 2 => return None,
            Channel::Pauli(errors) => {
                for PauliError { letters, probability } in errors {
                    let bits =
                        |letter: &Option<Pauli>| letter.map_or(0, |it| [1, 3, 2][it as usize]);
                    chances[letters.iter().rev().fold(0, |all, it| all << 2 | bits(it))] +=
                        probability;
                }
            }
            Channel::Depolarizing(probability) => {
                let count = (1 << (2 * qubits)) - 1;
                chances[1..=count].fill(probability / count as f64);
            }
            _ => return None,
        }
        Some(Self::new(&chances))
    }

    /// Flips the first row alone.
    pub fn of_flip(probability: f64) -> Self {
        Self::new(&[0.0, probability])
    }

    /// `chances` goes by the bits of an error, and is not all zeros.
    fn new(chances: &[f64]) -> Self {
        let (total, mut below) = (chances.iter().sum::<f64>(), 0.0);
        let (mut bounds, mut flips) = ([u32::MAX; 16], [0; 16]);
        let possible = (0..).zip(chances).filter(|(_, chance)| **chance > 0.0);
        for (at, (bits, chance)) in possible.clone().enumerate() {
            if at > 0 {
                bounds[at - 1] = (below / total * f64::from(u32::MAX)) as u32;
            }
            (flips[at], below) = (bits, below + chance);
        }
        let kinds = possible.clone().count();
        let is_even =
            possible.into_iter().all(|(_, &chance)| chance == chances[usize::from(flips[0])]);
        let bounds = (!is_even).then_some(bounds);
        // Both bounds keep the clock's arithmetic finite, and no number of shots could show either.
        let hazard = (-pxfm::f_log1p(-total.min(1.0))).clamp(1e-300, 1e9);
        Self { probability: total, hazard, inverse_hazard: hazard.recip(), kinds, bounds, flips }
    }

    #[inline(always)]
    fn pick(&self, random: u32) -> u8 {
        let index = match &self.bounds {
            None => ((u64::from(random) * self.kinds as u64) >> 32) as usize,
            Some(bounds) => bounds.partition_point(|&bound| random > bound),
        };
        self.flips[index % 16]
    }
}

/// The hazard that is left to pass until the next error. It runs on from one channel to the next,
/// since an exponential distribution has no memory.
pub(super) struct Clock(f64);

impl Clock {
    pub fn start(random: &mut impl Rng) -> Self {
        Self(random.sample(Exp1))
    }

    /// Calls `hit` with each shot of a batch that suffers an error, and the bits of that.
    #[inline(always)]
    pub fn pass(&mut self, errors: &Errors, random: &mut impl Rng, mut hit: impl FnMut(usize, u8)) {
        let mut shot = 0;
        loop {
            let ahead = f64::from(BATCH as i32 - shot) * errors.hazard;
            if self.0 >= ahead {
                self.0 -= ahead;
                return;
            }
            shot = (shot + (self.0 * errors.inverse_hazard) as i32).min(BATCH as i32 - 1);
            hit(shot as usize % BATCH, errors.pick(random.next_u32()));
            (shot, *self) = (shot + 1, Self::start(random));
        }
    }
}
