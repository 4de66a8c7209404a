//! The state of the qubits that may be entangled, in any form, and conversion between the forms.

mod numbers;
mod policy;
mod prepare;

use std::sync::Arc;

use num_complex::Complex64;

use self::numbers::Numbers;
use self::policy::Policy;
pub(crate) use self::policy::{Demand, Effect};
use crate::dense::Dense;
use crate::error::Result;
use crate::host::Host;
use crate::sparse::Sparse;
use crate::stabilizer::Stabilizer;
use crate::state::{FromAmplitudes, State, Visitor};
use crate::{Backend, Gate, Operation, Pauli, Precision, Qubit, rounding};

#[derive(Clone)]
enum Form {
    Double(Dense<f64>),
    Single(Dense<f32>),
    Sparse(Sparse),
    Stabilizer(Stabilizer),
}

macro_rules! in_any_form {
    ($form:expr, $state:ident => $work:expr) => {
        match $form {
            Form::Double($state) => $work,
            Form::Single($state) => $work,
            Form::Sparse($state) => $work,
            Form::Stabilizer($state) => $work,
        }
    };
}

/// Its qubits go by the numbers that [`join`](Self::join) returns. A method that fails leaves the
/// same state of the same qubits, in one form or another.
#[derive(Clone)]
pub(crate) struct Joint {
    host: Arc<Host>,
    form: Form,
    numbers: Numbers,
    policy: Policy,
    tracks_phase: bool,
    /// How far rounding may have moved the state since it was last exact.
    drift: f64,
}

impl Joint {
    pub fn new(host: Arc<Host>) -> Self {
        let form = match (host.options.backend, host.options.precision) {
            (Backend::Sparse, _) => Form::Sparse(State::new(host.clone())),
            (Backend::Stabilizer, _) => Form::Stabilizer(State::new(host.clone())),
            (_, Precision::F64) => Form::Double(State::new(host.clone())),
            (_, Precision::F32) => Form::Single(State::new(host.clone())),
        };
        Self {
            host,
            form,
            numbers: Numbers::default(),
            policy: Policy::new(),
            tracks_phase: true,
            drift: 0.0,
        }
    }

    pub fn host(&self) -> &Host {
        &self.host
    }

    pub fn qubit_count(&self) -> usize {
        self.numbers.len()
    }

    /// The same, as the form counts them.
    #[cfg(test)]
    pub fn stored_qubit_count(&self) -> usize {
        match &self.form {
            Form::Double(state) => state.qubit_count(),
            Form::Single(state) => state.qubit_count(),
            Form::Sparse(state) => state.qubit_count(),
            Form::Stabilizer(_) => self.qubit_count(),
        }
    }

    /// The form that the state has now.
    #[inline]
    pub fn backend(&self) -> Backend {
        match self.form {
            Form::Double(_) | Form::Single(_) => Backend::Dense,
            Form::Sparse(_) => Backend::Sparse,
            Form::Stabilizer(_) => Backend::Stabilizer,
        }
    }

    pub fn as_stabilizer(&self) -> Option<&Stabilizer> {
        if let Form::Stabilizer(state) = &self.form { Some(state) } else { None }
    }

    pub fn tracks_phase(&self) -> bool {
        self.tracks_phase
    }

    pub fn drift(&self) -> f64 {
        self.drift
    }

    /// How far the state may be moved to make it simpler.
    pub fn largest_change(&self) -> f64 {
        self.drift.max(rounding::DOUBLE_GATE).min(match self.form {
            Form::Single(_) => rounding::LARGEST_SINGLE_CHANGE,
            _ => rounding::LARGEST_DOUBLE_CHANGE,
        })
    }

    #[inline]
    fn note_gate(&mut self) {
        self.drift += match self.form {
            Form::Single(_) => rounding::SINGLE_GATE,
            Form::Stabilizer(_) => 0.0,
            _ => rounding::DOUBLE_GATE,
        };
    }

    pub fn ignore_global_phase(&mut self) {
        self.tracks_phase = false;
        if let Form::Stabilizer(state) = &mut self.form {
            state.ignore_global_phase();
        }
    }

    /// Adds a qubit in a basis state, and returns its number, which is `wish` if that is free.
    pub fn join(&mut self, wish: Qubit, value: bool) -> Result<Qubit> {
        let number = self.numbers.take(wish);
        in_any_form!(&mut self.form, state => state.join(number, value))
            .inspect_err(|_| self.numbers.give_back(number))?;
        Ok(number)
    }

    /// The same for a normalized superposition whose first amplitude is positive, and which
    /// rounding may have moved by `drift`.
    pub fn join_lone(
        &mut self,
        wish: Qubit,
        amplitudes: [Complex64; 2],
        drift: f64,
    ) -> Result<Qubit> {
        let number = self.numbers.take(wish);
        in_any_form!(&mut self.form, state => state.join_lone(number, amplitudes))
            .inspect_err(|_| self.numbers.give_back(number))?;
        if !matches!(self.form, Form::Stabilizer(_)) {
            self.drift += drift;
        }
        // It joins by two gates.
        (0..2).for_each(|_| self.note_gate());
        Ok(number)
    }

    #[inline]
    pub fn apply(&mut self, operation: Operation<'_>, controls: &[Qubit]) -> Result<()> {
        self.note_gate();
        in_any_form!(&mut self.form, state => state.apply(operation, controls))
    }

    /// Completes or takes back the gate just applied, and so must not fail. The form is no tableau.
    /// `gate` is a phase or an X without controls, or else the form is dense and the last gate had
    /// the same target.
    pub fn follow_up(&mut self, gate: Gate, target: Qubit, controls: &[Qubit]) {
        self.note_gate();
        let operation = Operation::Gate(gate, target);
        let outcome = match &mut self.form {
            Form::Double(state) => state.follow_up(operation, controls),
            Form::Single(state) => state.follow_up(operation, controls),
            Form::Sparse(state) => state.apply(operation, controls),
            Form::Stabilizer(state) => state.apply(operation, controls),
        };
        outcome.expect("such a gate needs neither memory nor time");
    }

    /// Applies a controlled X, if the form neither changes nor needs to be reviewed for it.
    #[inline]
    pub fn try_flip(&mut self, controls: &[Qubit], target: Qubit) -> Result<bool> {
        match (&mut self.form, controls) {
            (Form::Sparse(state), _) if self.policy.is_content() => state.flip(controls, target),
            (Form::Stabilizer(state), &[control]) => state.controlled_not(control, target)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub fn probability(&mut self, observable: &[(Pauli, Qubit)]) -> Result<f64> {
        in_any_form!(&mut self.form, state => state.probability(observable))
    }

    pub fn collapse(&mut self, observable: &[(Pauli, Qubit)], outcome: bool) -> Result<()> {
        self.note_gate();
        in_any_form!(&mut self.form, state => state.collapse(observable, outcome))
    }

    #[inline(always)]
    pub fn remove(&mut self, qubit: Qubit, outcome: bool) -> Result<()> {
        in_any_form!(&mut self.form, state => state.remove(qubit, outcome))?;
        self.numbers.give_back(qubit);
        if self.numbers.len() == 0 {
            self.drift = 0.0;
        }
        Ok(())
    }

    /// How many amplitudes are not zero. A stabilizer state may have more than any integer holds.
    pub fn term_count(&mut self) -> Result<f64> {
        if let Form::Stabilizer(state) = &self.form {
            return Ok((state.rank() as f64).exp2());
        }
        Ok(self.count_amplitudes(usize::MAX)?.map_or(f64::INFINITY, |count| count as f64))
    }

    fn count_amplitudes(&mut self, limit: usize) -> Result<Option<usize>> {
        in_any_form!(&mut self.form, state => state.count_amplitudes(limit))
    }

    pub fn visit_amplitudes(&mut self, qubits: &[Qubit], visit: &mut Visitor<'_>) -> Result<()> {
        in_any_form!(&mut self.form, state => state.visit_amplitudes(qubits, visit))
    }

    pub fn bytes(&self) -> u64 {
        in_any_form!(&self.form, state => state.bytes())
    }

    fn dense_bytes(&self, qubits: usize) -> f64 {
        let amplitude = if self.host.options.precision == Precision::F32 { 8.0 } else { 16.0 };
        amplitude * (qubits as f64).exp2()
    }

    fn converted<S: FromAmplitudes>(&mut self) -> Result<S> {
        let qubits = self.numbers.in_use();
        S::from_amplitudes(self.host.clone(), &qubits, |visit| {
            self.visit_amplitudes(&qubits, visit)
        })
    }

    fn become_dense(&mut self) -> Result<()> {
        self.form = match self.host.options.precision {
            Precision::F64 => Form::Double(self.converted()?),
            Precision::F32 => Form::Single(self.converted()?),
        };
        Ok(())
    }

    fn become_sparse(&mut self, terms: f64) -> Result<()> {
        let qubits = self.qubit_count();
        self.host.require_memory(qubits, Sparse::working_bytes(qubits, terms))?;
        self.form = Form::Sparse(self.converted()?);
        Ok(())
    }

    /// Another form would leave out the amplitudes that each look like noise, but many small ones
    /// can add up to a real part of the state.
    fn can_drop_noise(&mut self) -> Result<bool> {
        let weight = match &mut self.form {
            Form::Double(state) => state.noise_weight()?,
            Form::Single(state) => state.noise_weight()?,
            _ => 0.0,
        };
        Ok(weight <= self.drift * self.drift)
    }

    /// Changes nothing unless the state is a stabilizer state.
    fn try_to_become_stabilizer(&mut self) -> Result<bool> {
        let tolerance = self.largest_change();
        let (host, qubits) = (&self.host, self.numbers.in_use());
        let found = in_any_form!(&mut self.form, state => {
            Stabilizer::recognize(host, state, &qubits, tolerance)?
        });
        let Some(mut found) = found else { return Ok(false) };
        if !self.can_drop_noise()? {
            return Ok(false);
        }
        if !self.tracks_phase {
            found.ignore_global_phase();
        }
        (self.form, self.drift) = (Form::Stabilizer(found), 0.0);
        Ok(true)
    }
}
