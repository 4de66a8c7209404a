//! The adjoint method, on an array.
//!
//! The circuit makes ψ, and λ = Hψ. Both then go back through it as the one state |0⟩ψ + |1⟩λ, with a
//! marker qubit. Just after a step exp(iθG), the derivative by θ is 2 Im ⟨ψ|G|λ⟩, which is the
//! expectation of G with Y on the marker.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cone::{Cone, seen_by};
use super::cuts::cuts;
use super::progress::Progress;
use super::step::{Axes, Step};
use crate::dense::{Dense, Real};
use crate::error::Result;
use crate::host::Host;
use crate::state::State;
use crate::{Pauli, Precision, Term};

/// A step is run once on the way forth, and on two states on the way back, where it is also read.
const RUNS: f64 = 5.0;
const SETTING_UP: f64 = 5e3;
/// An array names 64 qubits at most, and the marker may bring four idle ones.
const MOST_QUBITS: usize = 59;

/// Of looking at one step for one term.
const SEARCH_COST: f64 = if cfg!(test) { 0.0 } else { 5.0 };

/// An error if the two states do not fit in memory.
pub(super) fn cost(cone: &Cone, host: &Host) -> Result<f64> {
    let bits = index_bits(cone.steps.iter(), cone.width);
    cost_of_size(bits, cone.width, cone.steps.len() + cone.terms.len() / 4, host)
}

/// Narrower cones that share out the terms, and their cost, if they all fit in memory and cost
/// less than `to_beat`. Terms that see the same qubits stay together.
pub(super) fn split(whole: &Cone, host: &Host, to_beat: f64) -> Result<Option<(Vec<Cone>, f64)>> {
    let (mut groups, mut least) = (BTreeMap::<_, Vec<&Term>>::new(), 0.0);
    for term in &whole.terms {
        host.check_interrupt()?;
        let (seen, qubits) = seen_by(&whole.steps, whole.width, &[term]);
        let (width, group) = (qubits.len(), groups.entry(qubits).or_default());
        if group.is_empty() {
            let bits = index_bits(seen.iter().copied(), whole.width);
            least += cost_of_size(bits, width, seen.len(), host).unwrap_or(f64::INFINITY);
        }
        least += SEARCH_COST * whole.steps.len() as f64;
        if least >= to_beat || width == whole.width {
            return Ok(None);
        }
        group.push(term);
    }
    let (mut cones, mut total) = (Vec::new(), 0.0);
    for terms in groups.values() {
        host.check_interrupt()?;
        // Terms that commute with a step one by one need not do so together.
        let cone = Cone::of(&whole.steps, whole.width, terms);
        total += cost(&cone, host).unwrap_or(f64::INFINITY);
        cones.push(cone);
    }
    Ok((total < to_beat).then_some((cones, total)))
}

/// For `width` qubits of which `bits` need an index bit.
fn cost_of_size(bits: usize, width: usize, steps: usize, host: &Host) -> Result<f64> {
    let bits = if width > MOST_QUBITS { width } else { bits };
    host.require_memory(bits, host.array_bytes(bits + 1))?;
    let gates = steps as f64 * Dense::<f64>::gate_cost(bits);
    Ok(SETTING_UP + RUNS * (gates + Dense::<f64>::sweep_cost(bits)))
}

/// How many qubits may leave the basis states. An array needs no index bit for the others.
fn index_bits<'a>(steps: impl Iterator<Item = &'a Step>, width: usize) -> usize {
    let mut needs_bit = vec![false; width];
    for (qubit, axes) in steps.filter(|step| !step.is_negation()).flat_map(Step::axes) {
        needs_bit[qubit] |= axes != Axes::of(Pauli::Z);
    }
    needs_bit.into_iter().filter(|&it| it).count()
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
