//! From Python's values to those of Q#, by the type that is wanted.

use std::cell::Cell;
use std::sync::Arc;

use num_complex::Complex64;
use obelus_hir::{Pat, PatKind, Program, Ty, TypeArguments, TypeNames, TypeParam, UdtId, descend};
use obelus_vm::limits::ARRAY_LENGTH;
use obelus_vm::{Struct, StructType, Value};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyByteArray, PyBytes, PyComplex, PyDict, PyFloat, PyInt, PyList, PyMapping, PyRange,
    PyString, PyTuple,
};

use crate::callable::Callable;
use crate::shared::Shared;
use crate::values::{COMPLEX, PAULIS, Qubit, RESULTS, members};

/// Of a value whose type is not given. A list can hold itself.
const DEEPEST: usize = 200;

type Object<'py> = Bound<'py, PyAny>;

pub struct Arguments<'a> {
    pub engine: &'a Arc<Shared>,
    pub types: Arc<Program>,
    pub type_params: &'a [TypeParam],
    /// How deep the present value lies in those whose types are not given.
    pub depth: Cell<usize>,
}

impl Arguments<'_> {
    /// Several arguments are one tuple. Those with a keyword need the callable's `params`.
    pub fn of_call(
        &self,
        (input, params): (&Ty, Option<&Pat>),
        positional: &Bound<'_, PyTuple>,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Value> {
        let keywords = keywords.filter(|keywords| !keywords.is_empty());
        let is_short = |items: &[Ty]| positional.len() != 1 && positional.len() < items.len();
        match (params, input) {
            (Some(params), Ty::Tuple(items)) if keywords.is_some() || is_short(items) => {
                self.by_name(params, positional, keywords)
            }
            (Some(params), _)
                if keywords.is_some() || positional.is_empty() && !input.is_unit() =>
            {
                self.by_name(params, positional, keywords)
            }
            _ if keywords.is_some() => Err(PyTypeError::new_err("its parameters have no names")),
            _ if positional.len() == 1 => self.convert(&positional.get_item(0)?, input),
            _ => self.convert(positional, input),
        }
    }

    fn by_name(
        &self,
        params: &Pat,
        positional: &Bound<'_, PyTuple>,
        keywords: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Value> {
        let left = keywords.map_or_else(|| Ok(PyDict::new(positional.py())), |it| it.copy())?;
        let items = match &params.kind {
            PatKind::Tuple(items) => &items[..],
            _ => std::slice::from_ref(params),
        };
        if positional.len() > items.len() {
            return Err(self.mismatch(positional, &params.ty));
        }
        let mut known = Vec::new();
        items[positional.len()..].iter().for_each(|item| {
            item.for_each_binding(&mut |_, name, _| known.push(name.to_string()));
        });
        if let Some(key) = left.keys().iter().find(|key| !known.contains(&key.to_string())) {
            let rest = if known.is_empty() { "none".into() } else { known.join(", ") };
            let message = format!("unexpected argument `{key}`; those left to give are: {rest}");
            return Err(PyTypeError::new_err(message));
        }
        let value = |(index, item): (usize, &Pat)| match positional.get_item(index) {
            Ok(given) => self.convert(&given, &item.ty),
            Err(_) => self.named(item, &left),
        };
        let mut values = items.iter().enumerate().map(value).collect::<PyResult<Vec<_>>>()?;
        let is_tuple = matches!(params.kind, PatKind::Tuple(_));
        Ok(if is_tuple { Value::Tuple(values) } else { values.remove(0) })
    }

    fn named(&self, param: &Pat, keywords: &Bound<'_, PyDict>) -> PyResult<Value> {
        let name = match &param.kind {
            PatKind::Tuple(items) => {
                let items = items.iter().map(|item| descend(|| self.named(item, keywords)));
                return items.collect::<PyResult<_>>().map(Value::Tuple);
            }
            PatKind::Bind(_, name) => &**name,
            PatKind::Discard => "_",
        };
        let missing = || {
            let ty = self.type_name(&param.ty);
            PyTypeError::new_err(format!("missing argument `{name} : {ty}`"))
        };
        let given = keywords.get_item(name)?.ok_or_else(missing)?;
        self.convert(&given, &param.ty).map_err(|error| within(keywords.py(), error, name))
    }

    pub fn convert(&self, given: &Object<'_>, ty: &Ty) -> PyResult<Value> {
        let converted = match ty {
            Ty::Int => integer(given)?.map(Value::Int),
            Ty::BigInt => index(given)?.map(|it| it.extract().map(Value::BigInt)).transpose()?,
            Ty::Double => real(given)?.map(Value::Double),
            Ty::Bool => given.extract().ok().map(Value::Bool),
            Ty::String => given.cast::<PyString>().ok().map(text).transpose()?,
            Ty::Result | Ty::Pauli => self.member(given, ty)?,
            Ty::Qubit => given.cast::<Qubit>().ok().map(|qubit| Value::Qubit(qubit.get().0)),
            Ty::Range => given.is_instance_of::<PyRange>().then(|| range(given)).transpose()?,
            Ty::Array(element) => array(given, |item| self.convert(item, element))?,
            Ty::Tuple(items) if items.is_empty() && given.is_none() => Some(Value::UNIT),
            Ty::Tuple(items) => self.tuple(given, items)?,
            Ty::Udt(id, arguments) => descend(|| self.record(given, *id, arguments))?,
            Ty::Arrow(_) => self.callable(given)?,
            _ => Some(self.untyped(given, self.depth.get())?),
        };
        converted.ok_or_else(|| self.mismatch(given, ty))
    }

    fn type_name(&self, ty: &Ty) -> String {
        TypeNames { udts: &*self.types, params: self.type_params }.of(ty)
    }

    fn mismatch(&self, given: &Object<'_>, ty: &Ty) -> PyErr {
        let (wanted, found) = (self.type_name(ty), class_name(given));
        PyTypeError::new_err(match (ty, given.cast::<PyTuple>()) {
            (Ty::Arrow(_), _) if given.is_callable() => {
                format!("expected {wanted}, found {found}; Q# cannot call Python")
            }
            (_, Ok(items)) => format!("expected {wanted}, found {} values", items.len()),
            _ => format!("expected {wanted}, found {found}"),
        })
    }

    /// The classic package sent these as JSON, so it also took their numbers and their names.
    fn member(&self, given: &Object<'_>, ty: &Ty) -> PyResult<Option<Value>> {
        let members = members(given.py())?;
        let (own, mut values) = match ty {
            Ty::Result => (&members.results, RESULTS.to_vec()),
            _ => (&members.paulis, PAULIS.map(Value::Pauli).to_vec()),
        };
        let mut position = own.iter().position(|member| given.is(member));
        if self.engine.is_classic && position.is_none() {
            let name = given.extract::<String>().ok();
            position = values.iter().position(|it| name == Some(it.to_string())).or_else(|| {
                let number: usize = given.extract().ok()?;
                if *ty == Ty::Result { &[0, 1][..] } else { &[0, 1, 3, 2] }.get(number).copied()
            });
        }
        if *ty == Ty::Pauli && position > Some(1) && index(given)?.is_some() {
            let text = c"as a Pauli, 2 is Z and 3 is Y, as in the classic package; use `Pauli.Y` and `Pauli.Z`";
            PyErr::warn(given.py(), &given.py().get_type::<PyUserWarning>(), text, 1)?;
        }
        Ok(position.map(|position| values.swap_remove(position)))
    }

    fn tuple(&self, given: &Object<'_>, types: &[Ty]) -> PyResult<Option<Value>> {
        let is_sequence = given.is_instance_of::<PyTuple>() || given.is_instance_of::<PyList>();
        if !is_sequence || given.len()? != types.len() {
            return Ok(None);
        }
        let item = |(index, ty)| descend(|| self.convert(&given.get_item(index)?, ty));
        types.iter().enumerate().map(item).collect::<PyResult<_>>().map(|it| Some(Value::Tuple(it)))
    }

    fn record(
        &self,
        given: &Object<'_>,
        id: UdtId,
        arguments: &TypeArguments,
    ) -> PyResult<Option<Value>> {
        let udt = &self.types[id];
        let inner = &udt.wrapped.substitute(arguments);
        let mut ty = StructType::new(udt.full_name(), Vec::new());
        let has_fields = || {
            let has = |name: &str| given.hasattr(name).unwrap_or(false);
            // A tuple has an `index`, a number has a `real`, and an array has a `size`.
            let is_plain = (has("__len__") || has("__float__")) && !has("_fields");
            given.cast::<PyMapping>().is_ok()
                || !is_plain && udt.fields.iter().any(|it| has(&it.name))
        };
        let wrapped = if udt.full_name() == COMPLEX
            && let Some(number) = complex(given)?
        {
            (number.re, number.im).into()
        } else if has_fields() || udt.is_struct && udt.fields.is_empty() {
            self.fields(given, id, inner, &mut Vec::new())?
        } else if !udt.is_struct || self.engine.is_classic || given.is_instance_of::<PyTuple>() {
            self.convert(given, inner)?
        } else {
            return Ok(None);
        };
        ty.declared = Some(Ty::Udt(id, arguments.clone()));
        Ok(Some(Value::Struct(Struct::new(ty, wrapped))))
    }

    /// The part of the wrapped value at `path`.
    fn fields(
        &self,
        given: &Object<'_>,
        id: UdtId,
        ty: &Ty,
        path: &mut Vec<usize>,
    ) -> PyResult<Value> {
        let udt = &self.types[id];
        if let Some(field) = udt.fields.iter().find(|field| field.path == *path) {
            let name = &*field.name;
            let value = match given.cast::<PyMapping>() {
                Ok(given) => given.contains(name)?.then(|| given.get_item(name)).transpose()?,
                Err(_) => given.getattr_opt(name)?,
            };
            let missing = || PyTypeError::new_err(format!("missing field {name} in {}", udt.name));
            let converted = self.convert(&value.ok_or_else(missing)?, ty);
            return converted.map_err(|error| within(given.py(), error, name));
        }
        let Ty::Tuple(types) = ty else {
            return Err(
                self.mismatch(given, if udt.type_params.is_empty() { &udt.wrapped } else { ty })
            );
        };
        let items = types.iter().enumerate().map(|(index, ty)| {
            path.push(index);
            let item = descend(|| self.fields(given, id, ty, path));
            path.pop();
            item
        });
        items.collect::<PyResult<_>>().map(Value::Tuple)
    }

    fn callable(&self, given: &Object<'_>) -> PyResult<Option<Value>> {
        let Some(callable) = Callable::behind(given)? else { return Ok(None) };
        callable.get().check_owner(given.py(), self.engine)?;
        Ok(Some(Value::Callable(callable.get().handle(given.py())?)))
    }

    /// For a type parameter: the value of the type that suits it best.
    fn untyped(&self, given: &Object<'_>, depth: usize) -> PyResult<Value> {
        if depth > DEEPEST {
            return Err(PyValueError::new_err(format!("it is nested more than {DEEPEST} deep")));
        }
        let part = |item: &Object<'_>| descend(|| self.untyped(item, depth + 1));
        let members = members(given.py())?;
        let is_among = |members: &[Py<PyAny>]| members.iter().any(|member| given.is(member));
        let named = |name: &str| self.types.udts.iter().rfind(|it| it.1.full_name() == name);
        let ty = match given {
            _ if is_among(&members.results) => Ty::Result,
            _ if is_among(&members.paulis) => Ty::Pauli,
            _ if given.is_none() => Ty::unit(),
            _ if given.extract::<bool>().is_ok() => Ty::Bool,
            _ if index(given)?.is_some() && given.extract::<i64>().is_ok() => Ty::Int,
            _ if given.is_instance_of::<PyInt>() => Ty::BigInt,
            _ if given.is_instance_of::<PyString>() => Ty::String,
            _ if given.is_instance_of::<PyRange>() => Ty::Range,
            _ if given.is_instance_of::<Qubit>() => Ty::Qubit,
            _ if let Ok(items) = given.cast::<PyTuple>() => {
                return items.iter().map(|it| part(&it)).collect::<PyResult<_>>().map(Value::Tuple);
            }
            _ if let Some(name) = given.getattr_opt("_qsharp_name")?
                && let Some((id, udt)) = named(&name.to_string()) =>
            {
                Ty::declared(*id, udt.type_params.len())
            }
            _ if let Some(callable) = self.callable(given)? => return Ok(callable),
            _ if let Some(array) = array(given, part)? => return Ok(array),
            _ if real(given)?.is_some() => Ty::Double,
            _ if let Some((id, _)) =
                named(COMPLEX).filter(|_| given.is_instance_of::<PyComplex>()) =>
            {
                Ty::declared(*id, 0)
            }
            _ => return Err(PyTypeError::new_err(format!("Q# has no {}", class_name(given)))),
        };
        // The fields of a generic type lead back here.
        let outer = self.depth.replace(depth + 1);
        let value = self.convert(given, &ty);
        self.depth.set(outer);
        value
    }
}

/// Says where in an argument a value has the wrong type.
fn within(py: Python<'_>, error: PyErr, place: &str) -> PyErr {
    match error.get_type(py).is(py.get_type::<PyTypeError>()) {
        true => PyTypeError::new_err(format!("{}, in `{place}`", error.value(py))),
        false => error,
    }
}

fn class_name(given: &Object<'_>) -> String {
    given.get_type().name().map_or_else(|_| "such value".into(), |name| name.to_string())
}

fn text(given: &Bound<'_, PyString>) -> PyResult<Value> {
    Ok(Value::String(given.to_cow()?.into_owned()))
}

/// As an `int`, if it stands for one.
fn index<'py>(given: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    if given.is_instance_of::<PyInt>() {
        return Ok(Some(given.clone()));
    }
    Ok(given.getattr_opt("__index__")?.and_then(|method| method.call0().ok()))
}

fn integer(given: &Object<'_>) -> PyResult<Option<i64>> {
    let too_large = |_| PyOverflowError::new_err("an Int has 64 bits, and this number needs more");
    index(given)?.map(|number| number.extract().map_err(too_large)).transpose()
}

pub fn real(given: &Object<'_>) -> PyResult<Option<f64>> {
    if given.is_instance_of::<PyFloat>() || given.is_instance_of::<PyInt>() {
        return given.extract().map(Some);
    }
    // NumPy would drop an imaginary part, or take the one item of an array.
    let is_real = |numbers: Bound<'_, PyModule>| given.is_instance(&numbers.getattr("Real")?);
    given.py().import("numbers").and_then(is_real)?.then(|| given.extract()).transpose()
}

pub fn complex(given: &Object<'_>) -> PyResult<Option<Complex64>> {
    let class = given.py().import("numbers")?.getattr("Complex")?;
    let is_number = given.is_instance(&class)? && !given.is_instance_of::<PyBool>();
    is_number.then(|| given.extract()).transpose()
}

fn range(given: &Object<'_>) -> PyResult<Value> {
    let step = integer(&given.getattr("step")?)?.unwrap_or(1);
    let start = integer(&given.getattr("start")?)?;
    let end = integer(&given.getattr("stop")?.sub(step.signum())?)?;
    Ok(Value::Range { start, step, end })
}

fn array(
    given: &Object<'_>,
    mut item: impl FnMut(&Object<'_>) -> PyResult<Value>,
) -> PyResult<Option<Value>> {
    let is_other = given.is_instance_of::<PyString>()
        || given.is_instance_of::<PyBytes>()
        || given.is_instance_of::<PyByteArray>()
        || given.is_instance_of::<PyDict>();
    let Some(items) = given.try_iter().ok().filter(|_| !is_other) else { return Ok(None) };
    let too_long = || PyValueError::new_err(format!("an array has at most {ARRAY_LENGTH} items"));
    if given.len().is_ok_and(|length| length > ARRAY_LENGTH) {
        return Err(too_long());
    }
    let mut values = Vec::new();
    for next in items {
        if values.len() == ARRAY_LENGTH || values.try_reserve(1).is_err() {
            return Err(too_long());
        }
        values.push(descend(|| item(&next?))?);
        given.py().check_signals()?;
    }
    Ok(Some(Value::Array(values)))
}
