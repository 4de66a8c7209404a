//! The code that a session keeps for later calls, and the keys by which it is found.

use std::sync::Arc;

use obelus_check::{Callee, Statement};
use obelus_diagnostics::Diagnostic;
use obelus_hir::{CallableId, Name};
use obelus_ir::{Calls, FunctionId, Substitutions};
use obelus_project::Report;

/// A [`Callable`](super::Callable), as far as its code depends on it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    /// What errors show of it.
    pub text: Name,
    pub callee: Callee,
}

impl Key {
    /// Whether it keeps its meaning whatever is declared later.
    pub fn is_lasting(&self) -> bool {
        self.callee != Callee::Text
    }

    pub fn unfit(&self, problem: String) -> Report {
        let message = format!("`{}` cannot be given this argument: {problem}", self.text);
        Diagnostic::error("E0023", message).into()
    }
}

/// A statement that is ready to run.
pub(super) struct Step {
    pub statement: Statement,
    pub function: FunctionId,
}

/// An entry point that has been checked, with its code if that does not depend on its arguments.
pub(super) struct CheckedEntry {
    pub id: CallableId,
    pub code: Vec<(Calls, Substitutions, Arc<obelus_ir::Program>)>,
}
