//! How much of a state may be owed to rounding.
//!
//! Taking a state for a simpler one nearby changes its amplitudes, and such changes add up in step.
//! So none may be larger than the gates since the last one could have caused by rounding alone.
//! Taking an unlikely outcome for impossible is milder: it changes probabilities by only that much.

use num_complex::Complex64;

/// What one gate in `f64` may be off by. Its angle has often been computed in several steps.
pub(crate) const DOUBLE_GATE: f64 = 1e-14;
pub(crate) const SINGLE_GATE: f64 = f32::EPSILON as f64;

/// However many gates there were, an amplitude is never moved by more than this fraction.
pub(crate) const LARGEST_DOUBLE_CHANGE: f64 = 1e-12;
pub(crate) const LARGEST_SINGLE_CHANGE: f64 = 1e-5;

/// A squared magnitude up to this is noise in `f64`, and is neither counted nor listed.
pub(crate) const AMPLITUDE_NOISE: f64 = 1e-26;

/// A measurement takes an outcome below this for impossible. Sums in `f64` are about as far off.
pub(crate) const IMPOSSIBLE: f64 = 1e-14;

/// A release or an assertion forgives this probability, for angles written with few digits.
const FORGIVEN: f64 = 1e-10;
/// Past this, a qubit is at fault however long the circuit was.
const MOST_FORGIVEN: f64 = 1e-3;

/// The probability that is forgiven in a state whose amplitudes may be off by `drift`.
pub(crate) fn forgiven(drift: f64) -> f64 {
    (drift * drift).clamp(FORGIVEN, MOST_FORGIVEN)
}

/// Whether a release forgives no more for this drift than for none.
pub(crate) fn is_slight(drift: f64) -> bool {
    drift * drift < FORGIVEN
}

/// Whether an entry of a gate is zero but for rounding, as the cosine of π/2 is.
pub(crate) fn is_negligible(entry: Complex64) -> bool {
    entry.l1_norm() < 1e-15
}

/// Makes what is certain but for rounding exactly 0 or 1.
#[inline]
pub(crate) fn rounded(probability: f64) -> f64 {
    match probability {
        ..IMPOSSIBLE => 0.0,
        _ if 1.0 - probability < IMPOSSIBLE => 1.0,
        _ => probability,
    }
}
