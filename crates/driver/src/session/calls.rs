//! Calls a callable with a value from outside, in the session's own state.

use std::sync::Arc;

use obelus_check::{ARGUMENT, CALLEE, Callee, Role, Variable};
use obelus_diagnostics::render::printable;
use obelus_diagnostics::{FileId, Span};
use obelus_hir::{CallableId, Ty};
use obelus_parallel::with_large_stack;
use obelus_project::Report;
use obelus_simulation::Input;
use obelus_vm::{CallableHandle, Value};

use super::compiled::{Key, Step};
use super::{Session, SessionError, values};

/// Something of a session that can be called.
#[derive(Clone, Debug)]
pub enum Callable {
    /// A name, or any other expression.
    Text(String),
    /// One of the [declarations](Session::take_declarations), whatever its name has come to mean.
    Item(CallableId),
    Value(CallableHandle),
}

impl Session {
    /// Calls `callee`, which is a name or any other expression that gives a callable. Several
    /// arguments are one tuple. They are held to the callable's type, as those of Q# code are.
    pub fn call(
        &mut self,
        callee: &str,
        argument: impl Into<Value>,
    ) -> Result<Value, SessionError> {
        let (callee, argument) = (Callable::Text(callee.to_owned()), argument.into());
        with_large_stack(|| self.invoke(&callee, Some(&argument)))
    }

    /// Without an argument, it gives the callable itself. An operation needs a large stack.
    #[doc(hidden)]
    pub fn invoke(
        &mut self,
        callable: &Callable,
        argument: Option<&Value>,
    ) -> Result<Value, SessionError> {
        let key = self.call_key(callable, argument)?;
        let step = match self.calls.get(&key) {
            Some(step) => step.clone(),
            None => with_large_stack(|| self.add_call(&key, argument))?,
        };
        let passed = self.passed(&step, callable, argument);
        self.run(&step, &passed.map_err(|problem| key.0.unfit(problem))?)
    }

    /// The value of a function that has been invoked before, if it ends at once and prints nothing.
    /// Otherwise it has no effect.
    #[doc(hidden)]
    pub fn invoke_briefly(&mut self, function: &Callable, argument: &Value) -> Option<Value> {
        let key = self.call_key(function, Some(argument)).ok().filter(|it| it.0.is_lasting())?;
        let step = self.calls.get(&key)?;
        let passed = self.passed(step, function, Some(argument)).ok()?;
        let inputs = Vec::from_iter(passed.iter().map(|(_, value)| Input::Value(value)));
        let value = self.machine.run_briefly(step.function, &inputs)?;
        Some(values::typed(&self.program.hir, value, step.statement.value.as_ref()?))
    }

    fn call_key(
        &self,
        callable: &Callable,
        argument: Option<&Value>,
    ) -> Result<(Key, Option<Ty>), Report> {
        let callee = self.key(callable);
        match argument.map(|it| values::type_of(&self.program.hir, it, 0)).transpose() {
            Ok(shown) => Ok((callee, shown)),
            Err(problem) => Err(callee.unfit(problem)),
        }
    }

    /// What `step` takes besides variables, in its order.
    fn passed(
        &self,
        step: &Step,
        callable: &Callable,
        argument: Option<&Value>,
    ) -> Result<Vec<(&'static str, Value)>, String> {
        let mut passed = Vec::new();
        for (name, Variable { ty, .. }) in &step.statement.inputs {
            match (&**name, argument, callable) {
                (ARGUMENT, Some(argument), _) => {
                    passed.push((ARGUMENT, values::conformed(&self.program.hir, argument, ty)?));
                }
                (CALLEE, _, Callable::Value(it)) => {
                    passed.push((CALLEE, Value::Callable(it.clone())))
                }
                _ => {}
            }
        }
        Ok(passed)
    }

    pub(super) fn key(&self, callable: &Callable) -> Key {
        let hir = &self.program.hir;
        let (text, callee) = match callable {
            Callable::Text(text) => (text.as_str().into(), Callee::Text),
            Callable::Item(id) => (hir[*id].name.clone(), Callee::Item(*id)),
            Callable::Value(it) => {
                (it.name().into(), Callee::Value(values::callable_type(hir, it)))
            }
        };
        Key { text, callee }
    }

    fn add_call(
        &mut self,
        key: &(Key, Option<Ty>),
        argument: Option<&Value>,
    ) -> Result<Arc<Step>, Report> {
        let file = self.add_file("<call>".into(), &key.0.text)?;
        let shown = argument.map(|it| self.show(it)).transpose()?;
        let shown = key.1.clone().zip(shown).map(|(ty, file)| {
            let span = Span { file, start: 0, end: self.program.sources[file].text.len() as u32 };
            Variable { ty, is_mutable: false, span }
        });
        let call = self.prepare(file, Role::Call(&key.0.callee, shown.as_ref()))?.pop();
        let call = Arc::new(call.expect("a call is a statement"));
        self.calls.insert(key.clone(), call.clone());
        Ok(call)
    }

    /// A place for the errors about an argument to point at.
    fn show(&mut self, argument: &Value) -> Result<FileId, Report> {
        let text: String = printable(&argument.to_string()).chars().take(80).collect();
        self.add_file("<argument>".into(), &text)
    }
}
