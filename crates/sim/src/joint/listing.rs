//! The amplitudes of one form as the input of another, and the product of two states.

use std::sync::Arc;

use super::form::Form;
use crate::error::Result;
use crate::host::Host;
use crate::state::{FromAmplitudes, State, Visitor};
use crate::{Qubit, bits};

pub(super) struct Listing<'a> {
    form: Form,
    qubits: &'a [Qubit],
    /// Amplitudes that each look like noise can add up to a real part of the state.
    keeps_noise: bool,
}

impl<'a> Listing<'a> {
    /// Rounding may have moved the state by `drift`.
    pub fn new(mut form: Form, qubits: &'a [Qubit], drift: f64) -> Result<Self> {
        let keeps_noise = form.noise_weight()? > drift * drift;
        Ok(Self { form, qubits, keeps_noise })
    }

    /// Gives up once past `limit`.
    pub fn count(&mut self, limit: usize) -> Result<Option<usize>> {
        match &mut self.form {
            Form::Double(state) if self.keeps_noise => state.count_above(0.0, limit),
            Form::Single(state) if self.keeps_noise => state.count_above(0.0, limit),
            Form::Mps(state) => match state.least_terms()? > limit as f64 {
                true => Ok(None),
                false => state.count_amplitudes(limit),
            },
            form => form.count_amplitudes(limit),
        }
    }

    pub fn visit(&mut self, visit: &mut Visitor<'_>) -> Result<()> {
        match &mut self.form {
            Form::Double(state) if self.keeps_noise => state.visit_above(0.0, self.qubits, visit),
            Form::Single(state) if self.keeps_noise => state.visit_above(0.0, self.qubits, visit),
            form => form.visit_amplitudes(self.qubits, visit),
        }
    }
}

/// The two states side by side. Each comes with the names that its qubits get.
pub(super) fn product<S: FromAmplitudes>(
    host: &Arc<Host>,
    mut factors: [(Listing<'_>, &[Qubit]); 2],
) -> Result<S> {
    // The smaller is held in a list, and its bits come last.
    factors.sort_by_key(|(listing, _)| {
        std::cmp::Reverse((!listing.qubits.is_empty(), listing.form.bytes()))
    });
    let [(mut large, first_names), (mut small, last_names)] = factors;
    let names = [first_names, last_names].concat();
    let words = names.len().div_ceil(64).max(1);
    S::from_amplitudes(host.clone(), &names, |visit| {
        let (mut keys, mut values) = (Vec::new(), Vec::new());
        small.visit(&mut |basis, value| {
            keys.resize(keys.len() + words, 0);
            let key = &mut keys[values.len() * words..];
            bits::ones(basis).for_each(|bit| bits::flip(key, first_names.len() + bit));
            values.push(value);
        })?;
        let mut key = vec![0; words];
        large.visit(&mut |basis, value| {
            let first_word = basis.first().copied().unwrap_or(0);
            if !S::may_hold(host, names.len(), first_names.len(), first_word) {
                return;
            }
            for (last, factor) in keys.chunks_exact(words).zip(&values) {
                key.iter_mut().zip(last).for_each(|(word, last)| *word = *last);
                bits::xor(&mut key, basis);
                visit(&key, value * factor);
            }
        })
    })
}
