//! What Python can do with a Q# callable: call it, and ask about it.

use std::sync::Arc;

use obelus_hir::{CallableKind, Ty, TypeNames};
use obelus_vm::Value;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::Callable;
use crate::arguments::Arguments;
use crate::results::Results;

#[pymethods]
impl Callable {
    #[pyo3(signature = (*args, **kwargs))]
    fn __call__<'py>(
        &self,
        args: &Bound<'py, PyTuple>,
        kwargs: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = args.py();
        self.engine.check_open(py)?;
        let argument = self.argument(args, kwargs)?;
        let value = self.engine.call(py, (&self.target, self.kind), &argument);
        Results::new(py, &self.engine).convert(&value?)
    }

    #[getter]
    fn __name__(&self) -> &str {
        self.name()
    }

    #[getter]
    fn _engine_id(&self) -> usize {
        Arc::as_ptr(&self.engine).addr()
    }

    /// The name with its namespace.
    #[getter]
    fn full_name(&self) -> String {
        match self.declaration.as_ref().filter(|it| !it.namespace.is_empty()) {
            Some(declaration) => format!("{}.{}", declaration.namespace, declaration.name),
            None => self.name().to_owned(),
        }
    }

    /// The name and the Q# type of each parameter. A closure's have no names, and are not listed.
    #[getter]
    fn parameters(&self) -> Vec<(String, String)> {
        let mut parameters = Vec::new();
        if let Some(declaration) = &self.declaration {
            declaration.params.for_each_binding(&mut |_, name, pat| {
                parameters.push((name.to_string(), self.type_name(&pat.ty)));
            });
        }
        parameters
    }

    /// The names of its attributes, such as `Test`.
    #[getter]
    fn attributes(&self) -> Vec<&str> {
        self.declaration.iter().flat_map(|it| &it.attributes).map(|it| &*it.name).collect()
    }

    /// The simulator that each of its `@Test` attributes names.
    #[getter]
    fn _test_simulators(&self) -> Vec<Option<&str>> {
        let attributes = self.declaration.iter().flat_map(|it| &it.attributes);
        attributes.filter(|it| &*it.name == "Test").map(|it| it.simulator()).collect()
    }

    fn __repr__(&self) -> String {
        let kind = if self.kind == CallableKind::Function { "function" } else { "operation" };
        let Some(declaration) = &self.declaration else {
            let ty = self.handle.get().and_then(|handle| handle.ty.as_deref());
            let ty = ty.map_or_else(String::new, |ty| format!(" : {}", self.type_name(ty)));
            return format!("<Q# {kind} {}{ty}>", self.name());
        };
        let each = self.parameters().into_iter().map(|(name, ty)| format!("{name} : {ty}"));
        let (parameters, output) = (Vec::from_iter(each), self.type_name(&declaration.output));
        format!("<Q# {kind} {}({}) : {output}>", self.full_name(), parameters.join(", "))
    }
}

impl Callable {
    pub fn argument(
        &self,
        positional: &Bound<'_, PyTuple>,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Value> {
        let (py, engine) = (positional.py(), &self.engine);
        let params = self.declaration.as_ref().map(|declaration| &declaration.params);
        let type_params = self.declaration.as_ref().map_or(&[][..], |it| &it.type_params);
        let arguments = Arguments { engine, types: engine.types(), type_params, depth: 0.into() };
        arguments.of_call((&self.input, params), positional, keywords).map_err(|error| match error
            .get_type(py)
            .is(py.get_type::<PyTypeError>())
        {
            true => PyTypeError::new_err(format!("{}: {}", self.name(), error.value(py))),
            false => error,
        })
    }

    fn type_name(&self, ty: &Ty) -> String {
        let params = self.declaration.as_ref().map_or(&[][..], |it| &it.type_params);
        TypeNames { udts: &*self.engine.types(), params }.of(ty)
    }
}
