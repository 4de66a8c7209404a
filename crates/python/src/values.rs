//! The Python objects that stand for qubits, results, Paulis, structs and amplitudes.

use obelus_driver::Amplitude;
use obelus_hir::Pauli;
use obelus_vm::{QubitHandle, Value};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyTuple};

pub const COMPLEX: &str = "Std.Core.Complex";
pub const PAULIS: [Pauli; 4] = [Pauli::I, Pauli::X, Pauli::Y, Pauli::Z];
pub const RESULTS: [Value; 3] = [Value::Result(false), Value::Result(true), Value::Loss];

/// A live qubit, which the context that returned it takes back.
#[pyclass(frozen, eq, hash, module = "obelus")]
pub struct Qubit(pub QubitHandle);

#[pymethods]
impl Qubit {
    fn __repr__(&self) -> String {
        format!("<Qubit> Qubit{}", self.0.index())
    }
}

impl PartialEq for Qubit {
    fn eq(&self, other: &Self) -> bool {
        Value::Qubit(self.0) == Value::Qubit(other.0)
    }
}

impl std::hash::Hash for Qubit {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.index().hash(state);
    }
}

/// The members of the two enums, in the order of [`RESULTS`] and [`PAULIS`].
pub struct Members {
    pub results: Vec<Py<PyAny>>,
    pub paulis: Vec<Py<PyAny>>,
}

pub fn members(py: Python<'_>) -> PyResult<&'static Members> {
    static MEMBERS: PyOnceLock<Members> = PyOnceLock::new();
    MEMBERS.get_or_try_init(py, || {
        let of = |name: &str| -> PyResult<_> {
            let class = py.import("obelus._values")?.getattr(name)?;
            class.try_iter()?.map(|member| member.map(Bound::unbind)).collect()
        };
        Ok(Members { results: of("Result")?, paulis: of("Pauli")? })
    })
}

pub fn struct_class<'py>(
    py: Python<'py>,
    name: &str,
    fields: Vec<&str>,
) -> PyResult<Bound<'py, PyAny>> {
    py.import("obelus._values")?.call_method1("struct_class", (name, PyTuple::new(py, fields)?))
}

/// By basis state.
pub fn amplitudes<'py>(py: Python<'py>, terms: &[Amplitude]) -> PyResult<Bound<'py, PyDict>> {
    let listed = PyDict::new(py);
    for term in terms {
        match u64::try_from(&term.basis) {
            Ok(basis) => listed.set_item(basis, term.value)?,
            Err(_) => listed.set_item(&term.basis, term.value)?,
        }
        py.check_signals()?;
    }
    Ok(listed)
}
