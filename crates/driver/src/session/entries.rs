//! Makes entry points of a session's code, which run apart from its state.

use std::sync::Arc;

use obelus_check::{FreshQubits, Given, Role};
use obelus_hir::{PatKind, Ty};
use obelus_ir::{Calls, Substitutions};
use obelus_parallel::with_large_stack;
use obelus_vm::Value;

use super::compiled::{CheckedEntry, Key};
use super::{Callable, Session, SessionError, values};
use crate::{Executable, Recordable};

/// An optimiser may write each of its angles into a new expression.
const MOST_KEPT: usize = 256;

/// What the callable of an entry point is applied to.
#[derive(Clone, Debug)]
pub enum Arguments {
    /// It is an expression, and is only evaluated.
    None,
    Value(Value),
    Qubits(FreshQubits),
    /// Those of [`Executable::state`] and its like.
    Register {
        has_params: bool,
    },
}

/// An entry point with its arguments, which no longer needs its session.
pub struct Entry {
    pub executable: Executable,
    pub output: Ty,
    types: Arc<obelus_hir::Program>,
}

impl Entry {
    /// Names the structs in a value that it has returned.
    pub fn typed(&self, value: Value) -> Value {
        values::typed(&self.types, value, &self.output)
    }

    /// It must have been lowered with [`Calls::Keep`].
    pub fn recordable(&self) -> Recordable {
        Recordable::without_profile(self.executable.clone())
    }
}

impl Session {
    /// A text may name the session's items, but not its variables.
    #[doc(hidden)]
    pub fn entry(
        &mut self,
        callable: &Callable,
        arguments: &Arguments,
        calls: Calls,
        substitutions: &Substitutions,
    ) -> Result<Entry, SessionError> {
        with_large_stack(|| {
            for &(task, answer) in &substitutions.answers {
                self.program.check_answer(task, answer)?;
            }
            let key = self.checked_entry(callable, arguments)?;
            let id = self.entries[&key].id;
            let mut input = Vec::new();
            if let (Arguments::Value(argument), PatKind::Tuple(params)) =
                (arguments, &self.program.hir[id].params.kind)
            {
                let argument = values::conformed(&self.program.hir, argument, &params[0].ty);
                input.push(argument.map_err(|problem| key.0.unfit(problem))?);
            }
            if let Callable::Value(handle) = callable {
                input.push(Value::Callable(handle.clone()));
            }
            let mut arguments = Value::Tuple(input);
            let ir = self.lowered(&key, &mut arguments, calls, substitutions)?;
            let (sources, output) = (self.program.sources.clone(), &self.program.hir[id].output);
            let (returns_unit, notation) = (output.is_unit(), None);
            let executable = Executable { ir, arguments, sources, returns_unit, notation };
            Ok(Entry { executable, output: output.clone(), types: self.types() })
        })
    }

    fn checked_entry(
        &mut self,
        callable: &Callable,
        arguments: &Arguments,
    ) -> Result<(Key, Given), SessionError> {
        let callee = self.key(callable);
        let given = match arguments {
            Arguments::None => Given::Nothing,
            Arguments::Value(argument) => {
                let shown = values::type_of(&self.program.hir, argument, 0);
                Given::Argument(shown.map_err(|problem| callee.unfit(problem))?)
            }
            Arguments::Qubits(qubits) => Given::Qubits(*qubits),
            &Arguments::Register { has_params } => Given::Register { has_params },
        };
        let key = (callee, given);
        if !self.entries.contains_key(&key) {
            let file = self.add_file("<entry>".into(), &key.0.text)?;
            let id = self.check(file, Role::Entry(&key.0.callee, &key.1))?.entry;
            if self.entries.len() >= MOST_KEPT {
                self.entries.clear();
            }
            self.entries.insert(key.clone(), CheckedEntry { id, code: Vec::new() });
        }
        Ok(key)
    }

    /// The callables in `arguments` join the code, and are changed to fit it.
    fn lowered(
        &mut self,
        key: &(Key, Given),
        arguments: &mut Value,
        calls: Calls,
        substitutions: &Substitutions,
    ) -> Result<Arc<obelus_ir::Program>, SessionError> {
        let limits = self.limits();
        let known = self.entries.get_mut(key).expect("it has been checked");
        let is_plain = !has_callable(arguments);
        let mut kept = known.code.iter().filter(|_| is_plain);
        if let Some((.., ir)) = kept.find(|code| (code.0, &code.1) == (calls, substitutions)) {
            return Ok(ir.clone());
        }
        let (program, mut lowering) = (&self.program, self.machine.new_lowering(calls));
        lowering.set_substitutions(substitutions.clone());
        let trees = (&program.hir, program.specialized());
        lowering.add(trees.0, trees.1, known.id).map_err(|error| program.report(error))?;
        if !is_plain {
            let detached = self.machine.detach(arguments, trees, &mut lowering, &limits);
            detached.map_err(|failure| self.failure(failure))?;
            return Ok(Arc::new(lowering.into_program()));
        }
        let ir = Arc::new(lowering.into_program());
        known.code.push((calls, substitutions.clone(), ir.clone()));
        Ok(ir)
    }
}

fn has_callable(value: &Value) -> bool {
    match value {
        Value::Array(items) | Value::Tuple(items) => items.iter().any(has_callable),
        _ => matches!(value, Value::Callable(_)),
    }
}
