//! A state in any one of the forms.

use std::sync::Arc;

use num_complex::Complex64;

use crate::cost::{Cost, Workload};
use crate::dense::Dense;
use crate::error::Result;
use crate::frame::Frame;
use crate::host::Host;
use crate::mps::Mps;
use crate::operands::Paulis;
use crate::sparse::Sparse;
use crate::stabilizer::Stabilizer;
use crate::state::{State, Visitor};
use crate::{Backend, Operation, Pauli, Precision, Qubit, entanglement, rounding};

/// The larger ones are boxed, since forks copy this by the million.
#[derive(Clone)]
pub(super) enum Form {
    Double(Dense<f64>),
    Single(Dense<f32>),
    Sparse(Sparse),
    Stabilizer(Stabilizer),
    Frame(Box<Frame>),
    Mps(Box<Mps>),
}

macro_rules! in_any_form {
    ($form:expr, $state:ident => $work:expr) => {
        match $form {
            Form::Double($state) => $work,
            Form::Single($state) => $work,
            Form::Sparse($state) => $work,
            Form::Stabilizer($state) => $work,
            Form::Frame($state) => $work,
            Form::Mps($state) => $work,
        }
    };
}

impl Form {
    /// With no qubits. The automatic backend starts with an array.
    pub fn empty(backend: Backend, host: &Arc<Host>, tracks_phase: bool) -> Self {
        let host = host.clone();
        let mut form = match (backend, host.options.precision) {
            (Backend::Sparse, _) => Self::Sparse(State::new(host)),
            (Backend::Stabilizer, _) => Self::Stabilizer(State::new(host)),
            (Backend::Frame, _) => Self::Frame(Box::new(State::new(host))),
            (Backend::Mps, _) => Self::Mps(Box::new(State::new(host))),
            (Backend::Auto | Backend::Dense, Precision::F64) => Self::Double(State::new(host)),
            (Backend::Auto | Backend::Dense, Precision::F32) => Self::Single(State::new(host)),
        };
        if !tracks_phase {
            form.ignore_global_phase();
        }
        form
    }

    #[inline]
    pub fn backend(&self) -> Backend {
        match self {
            Self::Double(_) | Self::Single(_) => Backend::Dense,
            Self::Sparse(_) => Backend::Sparse,
            Self::Stabilizer(_) => Backend::Stabilizer,
            Self::Frame(_) => Backend::Frame,
            Self::Mps(_) => Backend::Mps,
        }
    }

    /// The tableau that takes the Clifford gates, if one does.
    pub fn tableau(&mut self) -> Option<&mut Stabilizer> {
        match self {
            Self::Stabilizer(state) => Some(state),
            Self::Frame(state) => Some(state.tableau_mut()),
            _ => None,
        }
    }

    #[inline]
    pub fn expect_one_shot(&mut self, qubit: Option<Qubit>) {
        match self {
            Self::Double(state) => state.expect_one_shot(qubit),
            Self::Single(state) => state.expect_one_shot(qubit),
            _ => {}
        }
    }

    pub fn is_priced_by_cones(&self) -> bool {
        match self {
            Self::Double(state) => state.is_priced_by_cones(),
            Self::Single(state) => state.is_priced_by_cones(),
            _ => false,
        }
    }

    pub fn ignore_global_phase(&mut self) {
        self.tableau().into_iter().for_each(Stabilizer::ignore_global_phase);
    }

    /// Does the work that is due before any gate.
    pub fn make_way(&mut self) -> Result<()> {
        match self {
            Self::Double(state) => state.make_way(),
            Self::Single(state) => state.make_way(),
            Self::Frame(state) => state.make_way(),
            _ => Ok(()),
        }
    }

    /// What one gate may be off by.
    #[inline]
    pub fn gate_rounding(&self) -> f64 {
        match self {
            Self::Single(_) => rounding::SINGLE_GATE,
            Self::Stabilizer(_) => 0.0,
            _ => rounding::DOUBLE_GATE,
        }
    }

    /// Whether work that has been put off will soon be done, without a look.
    #[inline]
    pub fn is_nearly_due(&self) -> bool {
        match self {
            Self::Double(state) => state.is_nearly_due(),
            Self::Single(state) => state.is_nearly_due(),
            Self::Frame(state) => state.core().is_nearly_due(),
            _ => false,
        }
    }

    /// The sum of the squared magnitudes that are too small to be counted or visited.
    pub fn noise_weight(&mut self) -> Result<f64> {
        match self {
            Self::Double(state) => state.noise_weight(),
            Self::Single(state) => state.noise_weight(),
            _ => Ok(0.0),
        }
    }

    /// How far a state that rounding may have moved by `drift` may be moved to make it simpler.
    pub fn largest_change(&self, drift: f64) -> f64 {
        drift.max(rounding::DOUBLE_GATE).min(match self {
            Self::Single(_) => rounding::LARGEST_SINGLE_CHANGE,
            _ => rounding::LARGEST_DOUBLE_CHANGE,
        })
    }

    /// The state of all its `qubits` as a tableau, if it is a stabilizer state but for `drift`.
    pub fn recognize(
        &mut self,
        host: &Arc<Host>,
        qubits: &[Qubit],
        drift: f64,
    ) -> Result<Option<Stabilizer>> {
        let tolerance = self.largest_change(drift);
        let found = Stabilizer::recognize(host, self, qubits, tolerance)?;
        // Many amplitudes that each look like noise can add up to a real part of the state.
        Ok(if found.is_some() && self.noise_weight()? <= drift * drift { found } else { None })
    }

    /// How many amplitudes are not zero. Past what could be listed, it may be only a rough figure.
    pub fn term_count(&mut self, host: &Host) -> Result<f64> {
        match self {
            Self::Stabilizer(state) => return Ok((state.rank() as f64).exp2()),
            Self::Mps(state) => {
                let (least, most) = (state.least_terms()?, host.memory_limit() as f64 / 64.0);
                let count =
                    if least > most { None } else { state.count_amplitudes(most as usize)? };
                return Ok(count.map_or(least.max(2.0 * most), |count| count as f64));
            }
            Self::Frame(state) => {
                let least = state.least_terms();
                if host.require_memory(0, 16.0 * least).is_err() {
                    return Ok(least);
                }
            }
            _ => {}
        }
        Ok(self.count_amplitudes(usize::MAX)?.map_or(f64::INFINITY, |count| count as f64))
    }

    /// Whether the state is a product of the two parts, but for a weight of `impurity`.
    pub fn are_unentangled(&mut self, parts: [&[Qubit]; 2], impurity: f64) -> Result<bool> {
        match self {
            Self::Double(state) => state.are_unentangled(parts, impurity),
            Self::Single(state) => state.are_unentangled(parts, impurity),
            Self::Stabilizer(state) => Ok(state.are_unentangled(parts[0])),
            Self::Frame(state) => state.are_unentangled(parts, impurity),
            Self::Mps(state) => state.are_unentangled(parts[0], impurity),
            Self::Sparse(state) => entanglement::is_product(state, parts, impurity),
        }
    }
}

impl State for Form {
    fn new(host: Arc<Host>) -> Self {
        Self::empty(host.options.backend, &host, true)
    }

    #[inline]
    fn join(&mut self, qubit: Qubit, value: bool) -> Result<()> {
        in_any_form!(self, state => state.join(qubit, value))
    }

    #[inline]
    fn join_lone(&mut self, qubit: Qubit, amplitudes: [Complex64; 2]) -> Result<()> {
        in_any_form!(self, state => state.join_lone(qubit, amplitudes))
    }

    #[inline]
    fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        in_any_form!(self, state => state.apply(operation, controls))
    }

    #[inline]
    fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        in_any_form!(self, state => state.probability(observable))
    }

    fn expectations(&mut self, products: &[Paulis]) -> Result<Vec<f64>> {
        in_any_form!(self, state => state.expectations(products))
    }

    fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        in_any_form!(self, state => state.collapse(observable, outcome))
    }

    #[inline]
    fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        in_any_form!(self, state => state.remove(qubit, outcome))
    }

    fn count_amplitudes(&mut self, limit: usize) -> Result<Option<usize>> {
        in_any_form!(self, state => state.count_amplitudes(limit))
    }

    fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()> {
        in_any_form!(self, state => state.visit_amplitudes(qubits, visit))
    }

    #[inline]
    fn bytes(&self) -> u64 {
        in_any_form!(self, state => state.bytes())
    }
}

impl Cost for Form {
    fn cost(&self, work: &Workload) -> f64 {
        in_any_form!(self, state => state.cost(work))
    }

    #[inline]
    fn owed(&self) -> f64 {
        in_any_form!(self, state => state.owed())
    }

    fn shots_cost(&self, shots: f64) -> f64 {
        if shots == 0.0 { 0.0 } else { in_any_form!(self, state => state.shots_cost(shots)) }
    }

    fn listing_cost(&self) -> f64 {
        in_any_form!(self, state => state.listing_cost())
    }
}
