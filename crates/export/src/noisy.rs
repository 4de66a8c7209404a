//! Puts the channels of a noise model after the gates that it names.

use std::sync::Arc;

use obelus_diagnostics::Diagnostic;
use obelus_gates::{GateKind, Qubit};
use obelus_noise::{Model, Site};

use crate::{Controls, Event, Qubits, Sink};

#[derive(Clone)]
pub struct Noisy<S> {
    pub sink: S,
    model: Arc<Model>,
}

impl<S> Noisy<S> {
    pub fn new(sink: S, model: Arc<Model>) -> Self {
        Self { sink, model }
    }
}

impl<S: Sink> Sink for Noisy<S> {
    const IS_NOISY: bool = true;

    fn push(&mut self, event: Event) {
        let site = site(&event);
        self.sink.push(event);
        let Some((site, qubits)) = site else { return };
        for channel in self.model.after(site, qubits.len()).unwrap_or_default() {
            for struck in qubits.chunks(channel.width().unwrap_or(qubits.len())) {
                self.sink.push(Event::Noise(channel.clone(), Qubits::from_slice(struck)));
            }
        }
    }

    fn keeps(&self, site: Site, qubits: usize) -> bool {
        self.model.after(site, qubits).is_some()
    }

    fn objection(&self) -> Option<Diagnostic> {
        self.sink.objection()
    }
}

fn site(event: &Event) -> Option<(Site, Qubits)> {
    let operands = |controls: &Controls, targets: &[Qubit]| {
        controls.iter().map(|control| control.qubit).chain(targets.iter().copied()).collect()
    };
    Some(match *event {
        Event::Gate(ref controls, gate, target) => {
            (Site::Gate(GateKind::of(gate, controls.len())), operands(controls, &[target]))
        }
        Event::Swap(ref controls, pair) => {
            (Site::Gate(GateKind::of_swap(controls.len())), operands(controls, &pair))
        }
        Event::PairRotation(axis, _, pair) => (Site::PairRotation(axis), pair.into()),
        Event::Measure(qubit, _) => (Site::Measure, Qubits::from_slice(&[qubit])),
        Event::Reset(qubit) => (Site::Reset, Qubits::from_slice(&[qubit])),
        Event::Idle(qubit) => (Site::Idle, Qubits::from_slice(&[qubit])),
        _ => return None,
    })
}
