//! Ends a branch just before its first qubits are released, and reads their state.

use num_complex::Complex64;
use obelus_sim::polar;
use obelus_vm::{Event, Fault, Value, codes};

use super::task::Task;
use super::{Probe, Reading, Simulation};

impl Simulation<'_> {
    pub(super) fn is_end(&self, event: Event, width: usize) -> bool {
        event == Event::Done || width > 0 && self.machine.qubits().first() == Some(&0)
    }

    /// Whether nothing is owed to the state. Otherwise `event` comes again after that work.
    #[cold]
    pub(super) fn settle_before(&mut self, event: Event) -> bool {
        if let Some(lowered) = self.lowered.as_deref_mut()
            && lowered.recorder.spares().next().is_some()
        {
            lowered.recorder.clear_spares();
            self.tasks.push(Task::Step);
            self.held = Some(event);
        } else if !self.unreset.is_empty() {
            self.catch_up_before(event);
        }
        self.held.is_none()
    }

    #[cold]
    pub(super) fn read(&mut self, probe: Probe) -> Result<Value, Fault> {
        Ok(Value::Double(match (probe.reading, &mut self.state.mixed) {
            (Reading::Expectation(terms), Some(mixed)) => mixed.expectation(terms)?,
            (Reading::Expectation(terms), None) => self.state.pure.expectation(terms)?,
            (Reading::Distance(other), _) => distance(&self.state_vector(probe.width)?, other),
        }))
    }

    pub fn is_noisy(&self) -> bool {
        self.noise.is_some()
    }

    /// What to say if the two sides of the present choice end in different states.
    pub fn mixture(&self) -> Fault {
        let cause = match self.tasks.last() {
            _ if self.is_noisy() => "noise",
            Some(Task::Reset { .. }) => "an earlier reset of an entangled qubit",
            _ => "an uncertain outcome",
        };
        let message = format!("the qubits end in no one state, because of {cause}");
        Fault::new(codes::ENTANGLED_DUMP, message)
            .help("`expectation` gives exact means over all that can happen")
    }

    /// Of the first qubits.
    pub fn state_vector(&mut self, width: usize) -> Result<Vec<Complex64>, Fault> {
        self.state.pure.state_vector(&Vec::from_iter(0..width))?.ok_or_else(|| {
            let message = "the qubits are entangled with others, and have no state of their own";
            Fault::new(codes::ENTANGLED_DUMP, message)
        })
    }
}

fn distance(own: &[Complex64], other: &[Complex64]) -> f64 {
    let pairs = || own.iter().zip(other);
    let phase = polar::unit(polar::argument(pairs().map(|(a, b)| a * b.conj()).sum()));
    pairs().map(|(a, b)| (a - phase * b).norm_sqr()).sum()
}
