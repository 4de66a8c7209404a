//! Circuits that are kept whole, so that they can be differentiated.
//!
//! - Controls on known bits and [`scratch`] qubits are resolved, and all that lies outside the
//!   observable's light [`cone`] is left out.
//! - What fits in an array takes the [`adjoint`] method, whole or in a cone for each term. Its
//!   derivatives are read at a few [`cuts`].
//! - A circuit that is easier in another form takes the [`shift`] rule.

mod adjoint;
mod cone;
mod cuts;
mod progress;
mod scratch;
mod shift;
mod step;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::cone::Cone;
use self::progress::Progress;
use self::shift::Shifts;
use self::step::Step;
use crate::error::{Error, Result};
use crate::host::Host;
use crate::{Backend, Operation, Options, Qubit, Term};

/// Below these costs, a search for narrower cones or for another form is not worth its time.
const LEAST_FOR_CONES: f64 = if cfg!(test) { 0.0 } else { 2e6 };
const LEAST_FOR_OTHER_FORMS: f64 = 2e8;

/// A list of unitaries on qubits that start in the zero state.
#[derive(Clone, Default)]
pub struct Circuit {
    steps: Vec<Step>,
    /// One more than the highest qubit.
    width: usize,
    varied: usize,
}

impl Circuit {
    /// Only a rotation or an exponential has an angle, so the derivative of any other operation is 0.
    /// A predicate is kept as its truth table, and one with too many inputs is refused for memory.
    pub fn push(
        &mut self,
        operation: Operation<'_>,
        controls: &[Qubit],
        is_varied: bool,
    ) -> Result<()> {
        let step = Step::new(operation, controls, is_varied.then_some(self.varied))?;
        self.width = step.qubits().fold(self.width, |width, qubit| width.max(qubit + 1));
        self.varied += usize::from(is_varied);
        self.steps.push(step);
        Ok(())
    }

    /// The expectation, and its derivative by the angle of each varied operation, in order.
    pub fn gradient(&self, terms: &[Term], options: &Options) -> Result<(f64, Vec<f64>)> {
        let (progress, options) = Progress::watching(options);
        let host = Arc::new(Host::new(options));
        let mut slopes = vec![0.0; self.varied];
        let value = self.differentiate(terms, &host, &progress, &mut slopes)?;
        Ok((value, slopes))
    }

    fn differentiate(
        &self,
        terms: &[Term],
        host: &Arc<Host>,
        progress: &Progress,
        slopes: &mut [f64],
    ) -> Result<f64> {
        host.check_interrupt()?;
        // A large constant would only drown the other terms in rounding.
        let (constants, terms): (Vec<_>, Vec<_>) =
            terms.iter().partition(|it| it.factors.is_empty());
        let constant = constants.iter().fold(0.0, |sum, term| sum + term.weight);
        let observed = terms.iter().flat_map(|term| &term.factors);
        let width = observed.fold(self.width, |width, (_, qubit)| width.max(qubit + 1));
        let backend = host.options.backend;
        if !matches!(backend, Backend::Auto | Backend::Dense) {
            let whole = Cone::of(&self.steps, width, &terms);
            return Ok(constant + Shifts::new(&whole, host)?.run(progress, slopes)?);
        }

        let whole = Cone::of(&scratch::resolve_controls(&self.steps, width), width, &terms);
        let (mut cost, mut narrow) = (adjoint::cost(&whole, host), None);
        let mut to_beat = *cost.as_ref().unwrap_or(&f64::INFINITY);
        if to_beat > LEAST_FOR_CONES
            && let Some((cones, lower)) = adjoint::split(&whole, host, to_beat)?
        {
            (narrow, cost, to_beat) = (Some(cones), Ok(lower), lower);
        }
        if backend == Backend::Auto && to_beat > LEAST_FOR_OTHER_FORMS {
            match Shifts::new(&whole, host) {
                Ok(shifts) if cost.is_err() || shifts.cost() < to_beat => {
                    return Ok(constant + shifts.run(progress, slopes)?);
                }
                Err(error) if cost.is_err() || error == Error::Interrupted => return Err(error),
                _ => {}
            }
        }
        cost?;
        let cones = narrow.unwrap_or_else(|| vec![whole]);
        progress.expect(cones.len());
        let add = |sum, cone| Ok(sum + adjoint::run(cone, host, progress, slopes)?);
        cones.iter().try_fold(constant, add)
    }
}
