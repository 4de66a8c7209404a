//! Puts another form in the place of the present one.

use super::Joint;
use super::form::Form;
use super::journal::{Journal, MOST_BYTES};
use crate::Backend;
use crate::error::Result;
use crate::frame::Frame;
use crate::stabilizer::Stabilizer;
use crate::state::State;

impl Joint {
    /// Takes the same state in another form.
    pub(super) fn adopt(&mut self, form: Form) {
        // The new form may have rounded gates that were exact in the old one.
        let replayed = self.journal.as_ref().map_or(0, Journal::len).max(self.qubit_count());
        self.drift = self.drift.max(replayed as f64 * form.gate_rounding());
        self.set_form(form);
        self.policy.note_change(if let Form::Mps(state) = &self.form { state.work() } else { 0.0 });
        match &self.form {
            Form::Double(state) => self.policy.note_array(state.index_bits()),
            Form::Single(state) => self.policy.note_array(state.index_bits()),
            Form::Sparse(state) => self.policy.reviewed_bits = state.term_count().max(1).ilog2(),
            _ => self.return_to_tableau(),
        }
    }

    fn set_form(&mut self, form: Form) {
        if let Some(monitor) = &self.host.options.monitor {
            monitor.converted(self.form.backend(), form.backend());
        }
        self.form = form;
    }

    /// Puts a frame around a tableau, which is free.
    #[inline]
    pub(super) fn leave_tableau(&mut self) {
        if self.backend() == Backend::Stabilizer {
            self.put_in_frame();
        }
    }

    fn put_in_frame(&mut self) {
        if self.journal.is_none() && self.form.bytes() <= MOST_BYTES {
            self.restart_journal();
        }
        let Form::Stabilizer(state) = &mut self.form else { return };
        let state = std::mem::replace(state, Stabilizer::new(self.host.clone()));
        self.set_form(Form::Frame(Box::new(Frame::around(self.host.clone(), state))));
    }

    /// Takes away a frame that has no active input.
    #[inline]
    pub(super) fn return_to_tableau(&mut self) {
        if let Form::Frame(frame) = &mut self.form
            && frame.active_count() == 0
            && self.host.options.backend == Backend::Auto
            && let Ok(state) = frame.take_stabilizer()
        {
            self.set_form(Form::Stabilizer(state));
            self.drift = 0.0;
        }
    }

    /// Changes nothing unless the state is a stabilizer state.
    pub(super) fn try_to_become_stabilizer(&mut self) -> Result<bool> {
        let found = self.form.recognize(&self.host, &self.numbers.in_use(), self.drift)?;
        let Some(found) = found else { return Ok(false) };
        self.set_form(Form::Stabilizer(found));
        self.drift = 0.0;
        if !self.tracks_phase {
            self.form.ignore_global_phase();
        }
        Ok(true)
    }
}
