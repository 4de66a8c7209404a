//! Noise on a pure state is a series of choices. On a density matrix it is none.

use obelus_export::Qubits;
use obelus_noise::{Channel, Kraus, PauliError};
use obelus_sim::{Error, Operation, Pauli, Qubit};
use obelus_vm::cell::LOSS;
use obelus_vm::{Event, Fault};

use super::task::{Mishap, Task};
use super::{Context, Simulation};

impl Simulation<'_> {
    /// Lets the uniform noise strike each qubit of an event.
    #[inline(always)]
    pub(super) fn expose_to_noise(&mut self, event: Event) {
        if self.noise.is_some() {
            self.tasks.extend(self.machine.touched_qubits(event).rev().map(Task::Expose));
        }
    }

    /// Call before a fork. A measurement has run the gates that wait, but an error has not.
    #[inline]
    pub fn share_work(&mut self) -> Result<(), Fault> {
        if let Some(Task::Mishap(_)) = self.tasks.last() {
            self.state.pure.share_work()?;
        }
        Ok(())
    }

    pub(super) fn expose(&mut self, qubit: Qubit, context: &Context) -> Result<(), Fault> {
        if self.statuses[qubit].is_unreset {
            self.tasks.push(Task::Expose(qubit));
            self.catch_up_on_resets();
            return Ok(());
        }
        let noise = self.noise.unwrap_or_default();
        if self.state.mixed.is_some() {
            let loss = (noise.loss > 0.0).then_some(Channel::Loss(noise.loss));
            let mut channels = loss.into_iter().chain(Channel::of_xyz(noise.errors));
            return channels.try_for_each(|channel| self.strike(&channel, &[qubit]));
        }
        let total = noise.errors.iter().sum::<f64>().min(1.0);
        self.tasks.push(Task::Mishap(match context.has_many_shots {
            true => Mishap::AnyError(qubit, total),
            false => Mishap::Error(qubit, Pauli::X, 1.0),
        }));
        if noise.loss > 0.0 {
            self.tasks.push(Task::Mishap(Mishap::Loss(qubit, noise.loss)));
        }
        Ok(())
    }

    /// On a pure state, the channel must be the one that is striking.
    pub(super) fn strike(&mut self, channel: &Channel, qubits: &[Qubit]) -> Result<(), Fault> {
        let mishap = match (channel, &mut self.state.mixed) {
            (&Channel::Readout(probability), _) => Mishap::Readout(probability),
            (_, Some(mixed)) => {
                qubits.iter().for_each(|&qubit| self.statuses[qubit].bit = None);
                return Ok(mixed.strike(channel, qubits)?);
            }
            (Channel::Pauli(errors), _) => Mishap::AnyListed(PauliError::total(errors)),
            (&Channel::Depolarizing(probability), _) => Mishap::AnyProduct(probability),
            (&Channel::Loss(probability), _) => Mishap::Loss(qubits[0], probability),
            (Channel::Kraus(kraus), _) => return self.dilate(kraus, qubits),
        };
        self.tasks.push(Task::Mishap(mishap));
        Ok(())
    }

    /// The probability that it happens.
    pub(super) fn odds(&self, mishap: Mishap) -> f64 {
        match mishap {
            Mishap::AnyError(qubit, _) | Mishap::Error(qubit, ..) | Mishap::Loss(qubit, _)
                if self.statuses[qubit].is_lost =>
            {
                0.0
            }
            Mishap::Readout(_) if self.machine.answered_word() == LOSS => 0.0,
            Mishap::AnyError(_, probability)
            | Mishap::Loss(_, probability)
            | Mishap::AnyListed(probability)
            | Mishap::AnyProduct(probability)
            | Mishap::Readout(probability) => probability,
            Mishap::Error(_, pauli, whole) => {
                let errors = self.noise.unwrap_or_default().errors;
                let left = whole - errors[..pauli as usize].iter().sum::<f64>();
                let is_last =
                    whole < 1.0 && errors[pauli as usize + 1..].iter().all(|&it| it == 0.0);
                if is_last { 1.0 } else { errors[pauli as usize] / left.max(f64::MIN_POSITIVE) }
            }
            Mishap::UpperHalf(first, end) => {
                let total =
                    |range: std::ops::Range<usize>| PauliError::total(&self.listed()[range]);
                total(first.midpoint(end)..end) / total(first..end)
            }
            Mishap::Factor { is_owed: false, .. } => 0.5,
            Mishap::Factor { index, .. } => {
                // Of the patterns of this bit and the later ones, all but one are not empty.
                let bits = 2 * self.struck().len() - index;
                0.5 / (1.0 - 0.5f64.powi(bits.min(64) as i32))
            }
        }
    }

    pub(super) fn suffer(&mut self, mishap: Mishap, happens: bool) -> Result<(), Fault> {
        let next = match (mishap, happens) {
            (Mishap::AnyError(qubit, total), true) => Mishap::Error(qubit, Pauli::X, total),
            (Mishap::Error(qubit, pauli, _), true) => return self.apply_error(pauli, qubit),
            (Mishap::Error(qubit, Pauli::X, whole), false) => Mishap::Error(qubit, Pauli::Y, whole),
            (Mishap::Error(qubit, Pauli::Y, whole), false) => Mishap::Error(qubit, Pauli::Z, whole),
            (Mishap::Loss(qubit, _), true) => {
                self.statuses[qubit].is_lost = true;
                self.tasks.push(Task::Reset { qubit, is_unseen: false });
                return Ok(());
            }
            (Mishap::Readout(_), true) => {
                self.machine.answer_word(self.machine.answered_word() ^ 1);
                return Ok(());
            }
            (Mishap::AnyListed(_), true) => return self.narrow(0, self.listed().len()),
            (Mishap::UpperHalf(first, end), true) => return self.narrow(first.midpoint(end), end),
            (Mishap::UpperHalf(first, end), false) => {
                return self.narrow(first, first.midpoint(end));
            }
            (Mishap::AnyProduct(_), true) => Mishap::Factor { index: 0, is_owed: true },
            (Mishap::Factor { index, is_owed }, _) => {
                if happens {
                    self.apply_error([Pauli::X, Pauli::Z][index % 2], self.struck()[index / 2])?;
                }
                if index + 1 == 2 * self.struck().len() {
                    return Ok(());
                }
                Mishap::Factor { index: index + 1, is_owed: is_owed && !happens }
            }
            _ => return Ok(()),
        };
        self.tasks.push(Task::Mishap(next));
        Ok(())
    }

    /// For the report of a branch in which it happened.
    pub(super) fn describe(&self, mishap: Mishap) -> Option<String> {
        Some(match mishap {
            Mishap::Error(qubit, pauli, _) => format!("{pauli:?} error on Qubit{qubit}"),
            Mishap::Loss(qubit, _) => format!("loss of Qubit{qubit}"),
            Mishap::Readout(_) => "readout error".into(),
            Mishap::AnyListed(_) | Mishap::AnyProduct(_) => {
                let qubits = self.struck().iter().map(|qubit| format!("Qubit{qubit}"));
                format!("Pauli error on {}", Vec::from_iter(qubits).join(" and "))
            }
            Mishap::AnyError(..) | Mishap::UpperHalf(..) | Mishap::Factor { .. } => return None,
        })
    }

    /// Goes on to choose among these of the listed errors.
    fn narrow(&mut self, first: usize, end: usize) -> Result<(), Fault> {
        if end - first > 1 {
            self.tasks.push(Task::Mishap(Mishap::UpperHalf(first, end)));
            return Ok(());
        }
        for index in 0..self.struck().len() {
            if let Some(pauli) = self.listed()[first].letters[index] {
                self.apply_error(pauli, self.struck()[index])?;
            }
        }
        Ok(())
    }

    fn apply_error(&mut self, pauli: Pauli, qubit: Qubit) -> Result<(), Fault> {
        if !self.statuses[qubit].is_lost {
            self.statuses[qubit].bit = None;
            self.state.apply(Operation::Gate(pauli.into(), qubit), &[])?;
        }
        Ok(())
    }

    /// Entangles the qubits with an environment, whose measurement then picks an operator.
    fn dilate(&mut self, kraus: &Kraus, qubits: &[Qubit]) -> Result<(), Fault> {
        if qubits.iter().any(|&qubit| self.statuses[qubit].is_lost) {
            return Ok(());
        }
        let is_free = |&wire: &Qubit| self.statuses.get(wire).is_none_or(|it| it.is_released);
        let mut all: Qubits =
            (self.machine.width()..).filter(is_free).take(kraus.environment()).collect();
        for &wire in &all {
            self.allocate_wire(wire)?;
            self.statuses[wire].is_released = true;
            self.tasks.push(Task::Environment(wire));
        }
        all.extend_from_slice(qubits);
        all.iter().for_each(|&qubit| self.statuses[qubit].bit = None);
        match self.state.apply(Operation::Matrix(kraus.dilation(), &all), &[]) {
            Err(Error::NotClifford { .. }) => {
                Err(Error::NotClifford { gate: "a damping or Kraus channel".into() }.into())
            }
            applied => Ok(applied?),
        }
    }

    fn struck(&self) -> &[Qubit] {
        self.lowered.as_ref().and_then(|it| it.striking.as_ref()).map_or(&[], |it| &it.1)
    }

    fn listed(&self) -> &[PauliError] {
        match self.lowered.as_ref().and_then(|it| it.striking.as_ref()).map(|it| &*it.0) {
            Some(Channel::Pauli(errors)) => errors,
            _ => &[],
        }
    }
}
