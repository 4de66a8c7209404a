//! What a recorder is told of a machine's events, in an export and in a run under a noise model.

use obelus_export::{Caption, Recorder, Sink};
use obelus_gates::Operation;
use obelus_ir::{FunctionId, Native};
use obelus_vm::{Event, Machine};

/// Tells whether the event is one that acts on qubits, and needs no answer.
#[inline(always)]
pub fn relay<S: Sink>(event: Event, machine: &Machine, recorder: &mut Recorder<S>) -> bool {
    let qubits = machine.qubits().iter().copied();
    match event {
        Event::Apply => recorder.apply(machine.controls(), machine.operation()),
        Event::Reset => qubits.for_each(|qubit| recorder.reset(qubit)),
        Event::Allocate { .. } => qubits.for_each(|qubit| recorder.allocate(qubit)),
        Event::Reserve => qubits.for_each(|qubit| recorder.reserve(qubit)),
        Event::Release(_) => qubits.for_each(|qubit| recorder.release(qubit)),
        Event::BeginControl(value) => qubits.for_each(|it| recorder.begin_control(it, value)),
        Event::EndControl(value) => qubits.for_each(|it| recorder.end_control(it, value)),
        Event::Request(Native::ApplyIdleNoise) => {
            recorder.note(obelus_export::Event::Idle(machine.qubits()[0]));
        }
        // Wires keep their qubits, so that the circuit of an operation has its matrix.
        Event::Request(Native::ExchangeLabels) => {
            recorder.apply(&[], Operation::Swap(machine.qubits()[0], machine.qubits()[1]));
        }
        _ => return false,
    }
    true
}

/// At an [`Event::Enter`].
pub(crate) fn relay_call<S: Sink>(
    function: FunctionId,
    machine: &Machine,
    recorder: &mut Recorder<S>,
    caption: Option<Caption>,
) {
    let function = &machine.program()[function];
    let (callable, functors) = (&machine.program()[function.callable], function.kind.functors());
    let slot = || machine.slot((function.params.len() - callable.captures.len() - 1) as u32);
    let controls = if functors.controlled { machine.live_qubits_in(slot()) } else { Vec::new() };
    recorder.enter(callable.declaration as usize, functors.adjoint, &controls, caption);
}

/// Returns its bit. The observable must not be the identity.
pub fn relay_measurement<S: Sink>(
    reset: bool,
    machine: &Machine,
    recorder: &mut Recorder<S>,
) -> usize {
    let bit = recorder.measure(machine.observable());
    if reset {
        recorder.reset(machine.qubits()[0]);
    }
    bit
}
