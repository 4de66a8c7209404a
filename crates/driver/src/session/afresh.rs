//! Runs and records the code of a session from a new state, which leaves its own as it is.

use obelus_check::Role;
use obelus_export::Drawing;
use obelus_hir::Ty;
use obelus_ir::Calls;
use obelus_parallel::with_large_stack;
use obelus_simulation::Distribution;
use obelus_vm::Value;

use super::{Session, SessionError, values};
use crate::{Estimate, Executable, ExportFormat, Recordable};

/// Each of these takes an expression, which may name the session's items but not its variables.
/// Each starts from the session's seed, so it gives the same until [`Session::set_seed`]. The
/// qubits and callables in its values are only names.
impl Session {
    /// How often each value of `expression` comes up in `shots` runs, sorted by value. Each run
    /// starts with no qubits, and messages are left out.
    pub fn sample(
        &mut self,
        expression: &str,
        shots: u64,
    ) -> Result<Vec<(Value, u64)>, SessionError> {
        let (executable, ty) = self.lowered(expression, Calls::Inline)?;
        Ok(self.typed(executable.sample(shots, &self.options)?, &ty))
    }

    /// The probability of each value of `expression`, from following every measurement branch.
    pub fn exact(&mut self, expression: &str) -> Result<Distribution, SessionError> {
        let (executable, ty) = self.lowered(expression, Calls::Inline)?;
        let mut found = executable.exact(&self.options)?;
        found.outcomes = self.typed(found.outcomes, &ty);
        Ok(found)
    }

    /// The circuit of `expression`. Calls that lie within `depth` others are drawn as boxes.
    pub fn draw(&mut self, expression: &str, depth: usize) -> Result<Drawing, SessionError> {
        Ok(self.recordable(expression)?.draw(depth, &self.options)?)
    }

    /// The circuit of `expression` as OpenQASM or QIR.
    pub fn export(
        &mut self,
        expression: &str,
        format: ExportFormat,
    ) -> Result<String, SessionError> {
        Ok(self.recordable(expression)?.export(format, &self.options)?)
    }

    /// Counts the qubits and the gates that an export of `expression` in `format` would have.
    pub fn estimate(
        &mut self,
        expression: &str,
        format: ExportFormat,
    ) -> Result<Estimate, SessionError> {
        Ok(self.recordable(expression)?.estimate(format, &self.options)?)
    }

    fn recordable(&mut self, expression: &str) -> Result<Recordable, SessionError> {
        Ok(Recordable(self.lowered(expression, Calls::Keep)?.0))
    }

    /// With the type of its value.
    fn lowered(
        &mut self,
        expression: &str,
        calls: Calls,
    ) -> Result<(Executable, Ty), SessionError> {
        let file = self.add_file("<entry>".into(), expression)?;
        let id = with_large_stack(|| self.check(file, Role::Entry))?.entry;
        Ok((self.program.lower(&[id], Value::UNIT, calls)?, self.program.hir[id].output.clone()))
    }

    fn typed<T>(&self, outcomes: Vec<(Value, T)>, ty: &Ty) -> Vec<(Value, T)> {
        let typed = |(value, weight)| (values::typed(&self.program.hir, value, ty), weight);
        with_large_stack(|| outcomes.into_iter().map(typed).collect())
    }
}
