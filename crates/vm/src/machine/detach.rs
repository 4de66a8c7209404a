//! Lets the callables of a session go to a run of other code.

use std::sync::Arc;

use obelus_ir::{CallableId, descend};

use super::Machine;
use crate::callee::Callee;
use crate::cell::Cell;
use crate::registry::Registry;
use crate::value::{CallableHandle, Closure};
use crate::{Fault, Value};

impl Machine<'_> {
    /// Spells out each callable of `registry` in `value`. `adopt` gives its id in the other code,
    /// whose types have the ids of this one's.
    pub fn detach(
        &self,
        value: &mut Value,
        registry: &mut Registry,
        adopt: &mut dyn FnMut(CallableId) -> Result<CallableId, Fault>,
    ) -> Result<(), Fault> {
        match value {
            Value::Array(items) | Value::Tuple(items) => {
                descend(|| items.iter_mut().try_for_each(|it| self.detach(it, registry, adopt)))
            }
            Value::Callable(handle) => self.detach_callable(handle, registry, adopt),
            _ => Ok(()),
        }
    }

    fn detach_callable(
        &self,
        handle: &mut CallableHandle,
        registry: &mut Registry,
        adopt: &mut dyn FnMut(CallableId) -> Result<CallableId, Fault>,
    ) -> Result<(), Fault> {
        // One from elsewhere is refused when it is imported.
        let Some((cell, ty)) = registry.redeem(handle) else { return Ok(()) };
        let (cell, mut closure) = (cell.clone(), Closure { word: 0, captures: Vec::new(), ty });
        if let Some(Callee { callable, .. }) = Callee::of(cell.word) {
            self.fuel.watchdog.check()?;
            closure.word = cell.word - Callee::word(callable) + Callee::word(adopt(callable)?);
            for (capture, &ty) in cell.captures().iter().zip(&self.code.program[callable].captures)
            {
                let mut capture = self.export(capture, ty, Some(registry))?;
                descend(|| self.detach(&mut capture, registry, adopt))?;
                closure.captures.push(capture);
            }
        }
        handle.closure = Some(Arc::new(closure));
        Ok(())
    }

    pub(super) fn attach(&self, Closure { word, captures, .. }: &Closure) -> Result<Cell, Fault> {
        let Some(callee) = Callee::of(*word) else { return Ok(Cell::default()) };
        let captures = captures.iter().zip(&self.code.program[callee.callable].captures);
        let captures = captures.map(|(value, &ty)| descend(|| self.import(value, ty, None)));
        Ok(Cell::closure(*word, captures.collect::<Result<Vec<_>, _>>()?.into_iter()))
    }
}
