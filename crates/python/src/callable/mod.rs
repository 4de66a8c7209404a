//! A Q# callable as a Python object.

mod methods;

use std::sync::{Arc, OnceLock};

use obelus_ast::doc_comment::DocComment;
use obelus_driver::{self as driver, Program};
use obelus_hir::{self as hir, CallableId, CallableKind, Ty};
use obelus_vm::CallableHandle;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::errors::qsharp_error;
use crate::shared::Shared;

/// A Q# function, operation or closure. It runs on the qubits of its context.
#[pyclass(frozen, dict, module = "obelus")]
pub struct Callable {
    engine: Arc<Shared>,
    pub target: driver::Callable,
    declaration: Option<Arc<hir::Callable>>,
    kind: CallableKind,
    input: Ty,
    handle: OnceLock<CallableHandle>,
}

impl Callable {
    /// With its doc comment as its docstring.
    pub fn of_item<'py>(
        py: Python<'py>,
        engine: &Arc<Shared>,
        program: &Program,
        id: CallableId,
    ) -> PyResult<Bound<'py, Self>> {
        let declaration = program.hir.callables[&id].clone();
        let span = declaration.item_span;
        let comment =
            DocComment::at_end_of(&program.sources[span.file].text[..span.start as usize]);
        let callable = Self {
            engine: engine.clone(),
            target: driver::Callable::Item(id),
            kind: declaration.kind,
            input: declaration.params.ty.clone(),
            declaration: Some(declaration),
            handle: OnceLock::new(),
        };
        let callable = Bound::new(py, callable)?;
        callable.setattr("__doc__", comment.lines.join("\n"))?;
        Ok(callable)
    }

    pub fn of_value(engine: &Arc<Shared>, handle: &CallableHandle) -> Self {
        let (kind, input) = match handle.ty.as_deref() {
            Some(Ty::Arrow(arrow)) => (arrow.kind, arrow.input.clone()),
            _ => (CallableKind::Operation, Ty::Error),
        };
        let (engine, target) = (engine.clone(), driver::Callable::Value(handle.clone()));
        Self { engine, target, declaration: None, kind, input, handle: handle.clone().into() }
    }

    /// The callable itself, or the one that a wrapper of the Python package holds.
    pub fn behind<'py>(given: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, Self>>> {
        if let Ok(callable) = given.cast::<Self>() {
            return Ok(Some(callable.clone()));
        }
        Ok(given.getattr_opt("_qsharp_callable")?.and_then(|inner| inner.cast_into().ok()))
    }

    pub fn check_owner(&self, py: Python<'_>, engine: &Arc<Shared>) -> PyResult<()> {
        if Arc::ptr_eq(&self.engine, engine) {
            return Ok(());
        }
        self.engine.check_open(py)?;
        let name = self.name();
        let text = match self.engine.is_classic && !engine.is_classic {
            true => format!(
                "`{name}` is a callable of the classic functions, with `simulate` and its like\n\
                 help: give \"{name}\" or `code.{name}`, after `eval`, `%%qsharp` or `init` has added it"
            ),
            false => format!("`{name}` belongs to a different Context"),
        };
        Err(qsharp_error(py, &text, None))
    }

    pub fn declaration_in(&self, py: Python<'_>, engine: &Arc<Shared>) -> PyResult<CallableId> {
        self.check_owner(py, engine)?;
        match self.target {
            driver::Callable::Item(id) => Ok(id),
            _ => Err(PyTypeError::new_err(format!("`{}` is no declaration", self.name()))),
        }
    }

    /// As a value that Q# code can be given.
    pub fn handle(&self, py: Python<'_>) -> PyResult<CallableHandle> {
        if let Some(handle) = self.handle.get() {
            return Ok(handle.clone());
        }
        let handle = self.engine.handle_of(py, &self.target)?;
        Ok(self.handle.get_or_init(|| handle).clone())
    }

    fn name(&self) -> &str {
        match &self.declaration {
            Some(declaration) => &declaration.name,
            None => self.handle.get().map_or("", CallableHandle::name),
        }
    }
}
