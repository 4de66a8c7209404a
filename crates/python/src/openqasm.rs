//! What a text of OpenQASM is to become, by the names that `obelus.openqasm` passes.

use obelus_driver::{Form, Returns};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub fn form(name: &str) -> PyResult<Form> {
    match name {
        "program" => Ok(Form::Program),
        "operation" => Ok(Form::Operation),
        "fragments" => Ok(Form::Fragments),
        _ => Err(PyValueError::new_err(format!("no form is called `{name}`"))),
    }
}

pub fn returns(name: &str) -> PyResult<Returns> {
    match name {
        "variables" => Ok(Returns::Variables),
        "qiskit" => Ok(Returns::Qiskit),
        "nothing" => Ok(Returns::Nothing),
        _ => Err(PyValueError::new_err(format!("no value is called `{name}`"))),
    }
}
