//! The adjoint method, on an array.
//!
//! The circuit makes ψ, and λ = Hψ. Both then go back through it as the one state |0⟩ψ + |1⟩λ, with a
//! marker qubit. Just after a step exp(iθG), the derivative by θ is 2 Im ⟨ψ|G|λ⟩, which is the
//! expectation of G with Y on the marker.

use std::sync::Arc;

use super::cone::Cone;
use super::cuts::cuts;
use super::progress::Progress;
use crate::dense::{Dense, Real};
use crate::error::Result;
use crate::host::Host;
use crate::state::State;
use crate::{Pauli, Precision};

/// A step is run once on the way forth, and on two states on the way back, where it is also read.
const RUNS: f64 = 5.0;
const SETTING_UP: f64 = 5e3;
/// An array names 64 qubits at most, and the marker may bring four idle ones.
const MOST_QUBITS: usize = 59;

/// For `width` qubits of which `bits` need an index bit. An error if the two states do not fit.
pub(super) fn cost(bits: usize, width: usize, steps: usize, host: &Host) -> Result<f64> {
    let bits = if width > MOST_QUBITS { width } else { bits };
    host.require_memory(bits, host.array_bytes(bits + 1))?;
    let gates = steps as f64 * Dense::<f64>::gate_cost(bits);
    Ok(SETTING_UP + RUNS * (gates + Dense::<f64>::sweep_cost(bits)))
}

/// Gives the expectation, and adds each derivative to its place in `slopes`.
pub(super) fn run(
    cone: &Cone,
    host: &Arc<Host>,
    progress: &Progress,
    slopes: &mut [f64],
) -> Result<f64> {
    match host.options.precision {
        Precision::F64 => run_in::<f64>(cone, host, progress, slopes),
        Precision::F32 => run_in::<f32>(cone, host, progress, slopes),
    }
}

fn run_in<R: Real>(
    Cone { steps, terms, width }: &Cone,
    host: &Arc<Host>,
    progress: &Progress,
    slopes: &mut [f64],
) -> Result<f64> {
    progress.begin(1.0 / RUNS);
    let mut state = Dense::<R>::new(host.clone());
    (0..*width).try_for_each(|qubit| state.join(qubit, false))?;
    steps.iter().try_for_each(|step| step.play(|it, controls| state.apply(it, controls)))?;
    // The weights may be of any size, and λ must stay in the range of the array's numbers.
    let scale = terms.iter().fold(f64::MIN_POSITIVE, |most, term| most.max(term.weight.abs()));
    let marker = *width;
    let mut state = state.with_image(marker, terms, scale)?;

    let (mut cuts, mut value) = (cuts(steps, *width), None);
    let share = (1.0 - 1.0 / RUNS) / cuts.len() as f64;
    for cut in &mut cuts {
        progress.begin(share);
        for step in &cut.undone {
            step.play_as(&step.action.adjoint(), |it, controls| state.apply(it, controls))?;
        }
        cut.generators.iter_mut().for_each(|it| it.paulis.push((Pauli::Y, marker)));
        // X on the marker gives 2⟨ψ|λ⟩, at any cut.
        let (across, products) = ([(Pauli::X, marker)], cut.generators.iter());
        let products = products.map(|it| (&it.paulis[..], &it.controls[..]));
        let overlaps =
            state.overlaps(products.chain(value.is_none().then_some((&across[..], &[][..]))))?;
        value = value.or(overlaps.last().map(|twice| twice / 2.0 * scale));
        for (generator, overlap) in cut.generators.iter().zip(overlaps) {
            generator.shares.iter().for_each(|&(place, it)| slopes[place] += it * overlap * scale);
        }
    }
    Ok(value.expect("there is always one cut"))
}
