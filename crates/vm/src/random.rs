//! Random numbers that depend only on the seed and on the outcomes so far.

use rand::{Rng, RngCore};
use rand_distr::{Binomial, Distribution, StandardNormal};

/// Names one point in the tree of outcomes. As a generator it is SplitMix64.
#[derive(Clone, Copy)]
pub struct Key(u64);

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
const STEPS: f64 = (1u64 << 32) as f64;
const FINE_STEPS: f64 = (1u64 << 44) as f64;
/// The mean from which no number of runs could tell a binomial distribution from a normal one.
const NEARLY_NORMAL: f64 = 1e12;

fn mix(mut word: u64) -> u64 {
    word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

/// A probability in steps of 2^-32, so that the last bits of a simulator's sums do not matter.
#[derive(Clone, Copy)]
pub struct Chance(u64);

impl Chance {
    pub fn of(probability: f64) -> Self {
        Self((probability * STEPS + 0.5) as u64)
    }

    pub fn is_certain(self) -> bool {
        self.0 == 0 || self.0 >= 1 << 32
    }
}

impl Key {
    pub fn new(seed: u64, shot: u64) -> Self {
        Self(mix(seed.wrapping_add(GOLDEN_RATIO))).after(shot)
    }

    #[must_use]
    pub fn after(self, outcome: u64) -> Self {
        Self(mix(mix(self.0 ^ outcome).wrapping_add(GOLDEN_RATIO)))
    }

    /// How many of `trials` succeed.
    pub fn successes(mut self, trials: u64, probability: f64) -> u64 {
        let chance = Chance::of(probability);
        if trials <= 24 {
            return (0..trials).map(|_| u64::from(self.next_u64() >> 32 < chance.0)).sum();
        }
        if trials as f64 <= STEPS {
            return self.binomial(trials, chance.0 as f64 / STEPS);
        }
        // So many trials would show the rounding of a chance.
        let probability = (probability * FINE_STEPS).round() / FINE_STEPS;
        let rare = probability.min(1.0 - probability);
        let mean = trials as f64 * rare;
        let rare_ones = if mean > NEARLY_NORMAL {
            let deviation: f64 = self.sample(StandardNormal);
            (mean + deviation * (mean * (1.0 - rare)).sqrt()).round() as u64
        } else {
            // The sampler counts in 63 bits.
            let quarters = [trials / 4, trials / 4, trials / 4, trials - trials / 4 * 3];
            quarters.into_iter().map(|trials| self.binomial(trials, rare)).sum()
        };
        if rare == probability { rare_ones } else { trials - rare_ones }
    }

    fn binomial(&mut self, trials: u64, probability: f64) -> u64 {
        Binomial::new(trials, probability.min(1.0)).expect("it lies in [0, 1]").sample(self)
    }

    /// Both ends are included.
    pub fn int_between(mut self, min: i64, max: i64) -> i64 {
        self.random_range(min..=max)
    }

    /// A number in [0, 1).
    pub fn fraction(mut self) -> f64 {
        self.random()
    }
}

impl RngCore for Key {
    fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(GOLDEN_RATIO);
        mix(self.0)
    }

    fn next_u32(&mut self) -> u32 {
        (self.next_u64() >> 32) as u32
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        rand::rand_core::impls::fill_bytes_via_next(self, bytes);
    }
}
