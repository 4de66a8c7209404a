//! From Q# values to Python's.

use std::collections::HashMap;
use std::sync::Arc;

use num_complex::Complex64;
use obelus_hir::descend;
use obelus_vm::{Struct, StructType, Value};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyRange, PySlice, PyTuple};

use crate::callable::Callable;
use crate::shared::Shared;
use crate::values::{COMPLEX, Qubit, members, struct_class};

/// Converts the values of one call.
pub struct Results<'py> {
    py: Python<'py>,
    engine: Arc<Shared>,
    /// By the address of the type, which is kept so that no other takes that address.
    classes: HashMap<usize, (Struct, Bound<'py, PyAny>)>,
}

impl<'py> Results<'py> {
    pub fn new(py: Python<'py>, engine: &Arc<Shared>) -> Self {
        Self { py, engine: engine.clone(), classes: HashMap::new() }
    }

    pub fn convert(&mut self, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        let (py, is_classic) = (self.py, self.engine.is_classic);
        match value {
            Value::Int(number) => number.into_bound_py_any(py),
            Value::BigInt(number) => number.into_bound_py_any(py),
            Value::Double(number) => number.into_bound_py_any(py),
            Value::Bool(truth) => truth.into_bound_py_any(py),
            Value::String(text) => text.into_bound_py_any(py),
            &Value::Result(is_one) if is_classic => u8::from(is_one).into_bound_py_any(py),
            &Value::Result(is_one) => {
                Ok(members(py)?.results[usize::from(is_one)].bind(py).clone())
            }
            Value::Loss => Ok(members(py)?.results[2].bind(py).clone()),
            &Value::Pauli(pauli) => Ok(members(py)?.paulis[pauli as usize].bind(py).clone()),
            &Value::Qubit(qubit) => Qubit(qubit).into_bound_py_any(py),
            &Value::Range { start, step, end } => range(py, start, step, end),
            Value::Array(items) => Ok(PyList::new(py, self.each(items)?)?.into_any()),
            Value::Tuple(items) if items.is_empty() && !is_classic => Ok(py.None().into_bound(py)),
            Value::Tuple(items) => Ok(PyTuple::new(py, self.each(items)?)?.into_any()),
            Value::Callable(it) => Callable::of_value(&self.engine, it).into_bound_py_any(py),
            Value::Struct(record) if is_classic => descend(|| self.convert(record.wrapped())),
            Value::Struct(record) => descend(|| self.record(record)),
            _ => Err(PyTypeError::new_err(format!("Python has no value for `{value}`"))),
        }
    }

    fn each<'v>(
        &mut self,
        items: impl IntoIterator<Item = &'v Value>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        descend(|| items.into_iter().map(|item| self.convert(item)).collect())
    }

    fn record(&mut self, record: &Struct) -> PyResult<Bound<'py, PyAny>> {
        let fields = || record.fields().map(|(_, field)| field);
        let is_flat = |items: &[Value]| {
            items.iter().map(std::ptr::from_ref).eq(fields().map(std::ptr::from_ref))
        };
        match record.wrapped() {
            Value::Tuple(parts)
                if record.name() == COMPLEX
                    && let [Value::Double(re), Value::Double(im)] = parts[..] =>
            {
                return Complex64::new(re, im).into_bound_py_any(self.py);
            }
            Value::Tuple(items) if !items.is_empty() && is_flat(items) => {}
            wrapped if record.ty().is_newtype => return self.convert(wrapped),
            _ => {}
        }
        let address = std::ptr::from_ref::<StructType>(record.ty()) as usize;
        if !self.classes.contains_key(&address) {
            let names = record.fields().map(|(name, _)| name).collect();
            let class = struct_class(self.py, record.name(), names)?;
            self.classes.insert(address, (record.clone(), class));
        }
        let fields = PyTuple::new(self.py, self.each(fields())?)?;
        self.classes[&address].1.call1(fields)
    }
}

/// A `slice`, if no `range` can stand for it.
fn range(
    py: Python<'_>,
    start: Option<i64>,
    step: i64,
    end: Option<i64>,
) -> PyResult<Bound<'_, PyAny>> {
    let stop = end.map(|end| i128::from(end) + if step < 0 { -1 } else { 1 });
    match (start, stop) {
        (Some(_), Some(_)) if step != 0 => py.get_type::<PyRange>().call1((start, stop, step)),
        _ => py.get_type::<PySlice>().call1((start, stop.filter(|&stop| stop != -1), step)),
    }
}
