//! What another language needs of a session. None of it is part of the stable API.

use std::sync::Arc;

use obelus_export::Drawing;
use obelus_hir::CallableId;
use obelus_ir::Constant;
use obelus_parallel::with_large_stack;
use obelus_project::Report;
use obelus_sim::Monitor;
use obelus_simulation::Printed;

use super::Session;
use crate::Program;

#[doc(hidden)]
impl Session {
    /// Gives `ConfigValue` its values. Call it before any input.
    pub fn set_settings(&mut self, settings: Vec<(String, Constant)>) {
        self.machine.set_settings(settings);
    }

    /// Keeps the gates of all statements. Call it before any input.
    pub fn start_trace(&mut self) {
        self.machine.start_trace();
    }

    /// `None` unless gates are kept, and a statement has run.
    pub fn traced(&self) -> Option<Result<Drawing, Report>> {
        let drawing = with_large_stack(|| {
            Some(Drawing::new(&self.machine.traced()?, usize::MAX, &self.program.sources))
        });
        Some(drawing?.map_err(|error| self.program.report(error)))
    }

    pub fn set_monitor(&mut self, monitor: Option<Arc<dyn Monitor>>) {
        self.options.monitor = monitor;
    }

    /// As [`Session::on_message`], with the amplitudes of dumps.
    pub fn on_print(&mut self, print: impl FnMut(Printed<'_>) + Send + 'static) {
        self.printer = Some(Box::new(print));
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The callables and constructors that the files and the inputs have declared since the last
    /// call, in order.
    pub fn take_declarations(&mut self) -> Vec<CallableId> {
        std::mem::take(&mut self.declarations)
    }

    /// The user-defined types so far, without the callables.
    pub fn types(&mut self) -> Arc<obelus_hir::Program> {
        if self.types.udts.len() != self.program.hir.udts.len() {
            Arc::make_mut(&mut self.types).udts.clone_from(&self.program.hir.udts);
        }
        self.types.clone()
    }
}
