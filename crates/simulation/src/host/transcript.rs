//! Writes down the gates that one run applies, whatever its measurements give.

use obelus_export::{Circuit, Event as Step, GateSet, MAX_EVENTS, Output, Recorder};
use obelus_ir::{FunctionId, Program};
use obelus_recording::{Captions, callees, relay, relay_measurement};
use obelus_vm::{Event, Fault, Machine, codes};

/// The path that was taken. Conditions must be computed with gates.
#[derive(Clone)]
pub(crate) struct Transcript(Recorder<Vec<Step>>, Captions);

impl Transcript {
    pub fn new() -> Self {
        Self(Recorder::new(Vec::new(), GateSet::Written), Captions::default())
    }

    #[cold]
    pub fn note(&mut self, event: Event, machine: &Machine) -> Result<(), Fault> {
        let recorder = &mut self.0;
        self.1.note(event, machine, recorder);
        match event {
            Event::Measure { .. } if machine.observable().is_empty() => {}
            Event::Measure { reset } => _ = relay_measurement(reset, machine, recorder),
            _ => _ = relay(event, machine, recorder),
        }
        if event == Event::Apply && recorder.sink().len() > MAX_EVENTS {
            let message = format!("a circuit that is traced may have {MAX_EVENTS} operations");
            return Err(Fault::new(codes::SIZE_LIMIT, message));
        }
        Ok(())
    }

    pub fn into_circuit(self, program: &Program, entry: FunctionId) -> Circuit {
        let ((events, qubits, bits), callees) = (self.0.finish(), callees(program));
        let entry = program[program[entry].site].span;
        Circuit {
            qubits,
            bits,
            events,
            callees,
            output: Output::Unknown,
            entry,
            computes: false,
            names: self.1.names,
        }
    }
}
