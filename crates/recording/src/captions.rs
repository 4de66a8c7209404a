//! What only a drawing shows: the names of wires, and what boxes say beyond a callable's name.

use obelus_export::{Caption, Recorder, Sink};
use obelus_gates::Qubit;
use obelus_ir::{Function, FunctionId, Type, TypeId};
use obelus_vm::{Event, Machine};

use crate::relay::relay_call;

/// A wire that more variables have held shows only that there are more.
const MOST_NAMES: usize = 3;

#[derive(Clone, Default)]
pub struct Captions {
    /// By wire, the variables that have held it.
    pub names: Vec<Vec<String>>,
    has_called: bool,
}

impl Captions {
    /// Takes the events that open and close boxes, and looks at allocations. Returns the change in
    /// the number of open boxes.
    pub fn note<S: Sink>(
        &mut self,
        event: Event,
        machine: &Machine,
        recorder: &mut Recorder<S>,
    ) -> isize {
        match event {
            Event::BeginStatement | Event::EndStatement
                if machine.program()[machine.running_function().callable].from_library =>
            {
                0
            }
            Event::Allocate { .. } => {
                if let Some((name, ty)) = machine.allocated_variable() {
                    self.name(name, ty, machine.qubits());
                }
                0
            }
            Event::Enter(function) => {
                if !std::mem::replace(&mut self.has_called, true) {
                    self.name_after_parameters(&machine.program()[function], machine);
                }
                relay_call(function, machine, recorder, given_callable(function, machine));
                1
            }
            Event::BeginStatement => {
                recorder.enter(
                    0,
                    false,
                    machine.qubits(),
                    Some(Caption::Statement(machine.own_span())),
                );
                1
            }
            Event::Leave | Event::EndStatement => {
                recorder.leave();
                -1
            }
            _ => 0,
        }
    }

    /// For an operation that is drawn on new qubits.
    fn name_after_parameters(&mut self, function: &Function, machine: &Machine) {
        for &param in &function.params {
            let register = &function[param];
            if let (Some(name), TypeId::QUBIT | TypeId::QUBITS) = (&register.name, register.ty) {
                let qubits = machine.live_qubits_in(machine.slot(param.0));
                if qubits.iter().all(|&it| self.names.get(it).is_none_or(Vec::is_empty)) {
                    self.name(name, register.ty, &qubits);
                }
            }
        }
    }

    fn name(&mut self, variable: &str, ty: TypeId, qubits: &[Qubit]) {
        for (index, &qubit) in qubits.iter().enumerate() {
            let name =
                if ty == TypeId::QUBIT { variable.into() } else { format!("{variable}[{index}]") };
            self.names.resize(self.names.len().max(qubit + 1), Vec::new());
            let names = &mut self.names[qubit];
            if names.len() < MOST_NAMES && !names.contains(&name) {
                names.push(name);
            }
        }
    }
}

/// The name of a library operation such as `ApplyToEach` says little without this.
fn given_callable(function: FunctionId, machine: &Machine) -> Option<Caption> {
    let (program, function) = (machine.program(), &machine.program()[function]);
    let is_callable =
        |&&param: &&_| matches!(program.types[function[param].ty], Type::Callable { .. });
    let param = function
        .params
        .iter()
        .find(is_callable)
        .filter(|_| program[function.callable].from_library)?;
    let given = machine.slot(param.0).word;
    match machine.callable_name(given) {
        name if !name.contains('<') => Some(Caption::Argument(name)),
        // The text of a lambda would not show a functor that was put on it later.
        name if name.starts_with("Adjoint ") || name.starts_with("Controlled ") => None,
        _ => machine.callable_span(given).map(Caption::Lambda),
    }
}
