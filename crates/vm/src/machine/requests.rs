//! The intrinsics that a host serves: their qubits are checked, and their arguments made values.

use obelus_ir::{Native, TypeId};

use super::{Event, Machine};
use crate::Fault;
use crate::cell::Cell;

impl Machine<'_> {
    pub(super) fn request(
        &mut self,
        native: Native,
        args: &[Cell],
        types: &[TypeId],
    ) -> Result<Event, Fault> {
        self.begin_event();
        self.subject.arguments.clear();
        if native.prints() {
            self.fuel.watchdog.note_print();
        }
        if matches!(native, Native::Detector | Native::Observable) {
            self.subject.cells = args.to_vec();
            return Ok(Event::Request(native));
        }
        // Nothing acts on its qubits, so they need be neither distinct nor allocated.
        if native == Native::AddEstimate {
            self.subject.qubits = self.live_qubits_in(&args[1]).into();
            self.subject.arguments.push(self.value_of(&args[0], types[0])?);
            return Ok(Event::Request(native));
        }
        if native == Native::WatchTrials {
            self.subject.qubits = self.qubits_reached(args, types).into();
            return Ok(Event::Request(native));
        }
        if native == Native::OutcomeProbability {
            self.note_product(&args[0], &args[1])?;
        }
        for (arg, &ty) in args.iter().zip(types) {
            if native != Native::OutcomeProbability && [TypeId::QUBIT, TypeId::QUBITS].contains(&ty)
            {
                self.note_qubits(arg)?;
            }
            let value = self.value_of(arg, ty)?;
            self.subject.arguments.push(value);
        }
        Ok(Event::Request(native))
    }
}
