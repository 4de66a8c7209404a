//! What takes the events of a recording, and why it may refuse them.

use std::collections::VecDeque;

use obelus_diagnostics::Diagnostic;
use obelus_gates::Qubit;
use obelus_noise::Site;

use crate::{Event, codes};

/// The most events that a circuit may have to be written out.
pub const MAX_EVENTS: usize = 4_000_000;

/// What a program tells an estimate about costs that it does not spell out in gates.
#[derive(Clone, Copy, Debug)]
pub enum Hint {
    /// What follows counts this many times.
    Weight(u64),
    /// Ends the block of the latest [`Sink::begin_cached`] that had to be run.
    EndCached { is_kept: bool },
    /// `qubits` are held for the moment.
    Stated { qubits: u64, t: u64, rotations: u64, toffoli: u64, measurements: u64 },
    /// Two qubits trade names.
    Exchange(Qubit, Qubit),
}

pub trait Sink {
    const IS_NOISY: bool = false;

    fn push(&mut self, event: Event);

    fn hint(&mut self, _hint: Hint) {}

    /// Whether a block whose cost depends only on its name and variant must be run. `width` qubits
    /// are allocated.
    fn begin_cached(&mut self, _name: &str, _variant: i64, _width: usize) -> bool {
        true
    }

    /// Whether it wants this gate on so many qubits as it is, whatever the gate set.
    fn keeps(&self, _site: Site, _qubits: usize) -> bool {
        false
    }

    /// The events so far, if it keeps them.
    fn kept(&mut self) -> Option<&mut Vec<Event>> {
        None
    }

    /// Why it could not take an event so far. The caller knows the place.
    fn objection(&self) -> Option<Diagnostic> {
        None
    }
}

impl Sink for Vec<Event> {
    fn push(&mut self, event: Event) {
        if self.len() <= MAX_EVENTS {
            Vec::push(self, event);
        }
    }

    fn kept(&mut self) -> Option<&mut Vec<Event>> {
        Some(self)
    }

    fn objection(&self) -> Option<Diagnostic> {
        (self.len() > MAX_EVENTS).then(|| too_many_events(MAX_EVENTS))
    }
}

/// For a caller that runs the events as they come.
impl Sink for VecDeque<Event> {
    fn push(&mut self, event: Event) {
        self.push_back(event);
    }
}

pub fn too_many_events(limit: usize) -> Diagnostic {
    let message = format!("the circuit passes the limit of {limit} operations");
    Diagnostic::error(codes::TOO_LARGE, message)
        .help("`obelus estimate` counts a circuit of any size")
}

pub fn beyond_stim(what: &str) -> Diagnostic {
    Diagnostic::error(codes::BEYOND_STIM, format!("Stim cannot express {what}"))
}
