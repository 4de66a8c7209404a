//! An entry point with its arguments, and all that can be made of it.

use std::ops::ControlFlow;
use std::sync::Arc;

use numpy::{IntoPyArray, PyArray1, PyArray2, PyArrayMethods};
use obelus_driver::{
    self as driver, Arguments, Calls, Event, ExportFormat, FreshQubits, NoRows, Recordable, Rows,
    RunOptions, Session, SessionError, Substitutions,
};
use obelus_hir::Ty;
use obelus_vm::Value;
use obelus_vm::random::Key;
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};
use rand::seq::SliceRandom;

use crate::callable::Callable;
use crate::job::Audience;
use crate::options::Options;
use crate::results::Results;
use crate::shared::Shared;
use crate::{estimates, observable};

/// Of a register that an operation is drawn on.
const DRAWN_WIDTH: u32 = 2;

/// What an entry point is for, as Python names it.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    Run,
    Record,
    /// To record an operation on new qubits.
    Operation,
    /// To apply an operation to a register.
    Register {
        has_params: bool,
    },
}

impl Use {
    pub fn calls(self) -> Calls {
        if matches!(self, Self::Record | Self::Operation) { Calls::Keep } else { Calls::Inline }
    }
}

impl FromPyObject<'_, '_> for Use {
    type Error = PyErr;

    fn extract(name: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(match &*name.extract::<String>()? {
            "run" => Self::Run,
            "record" => Self::Record,
            "operation" => Self::Operation,
            "register" => Self::Register { has_params: false },
            "ansatz" => Self::Register { has_params: true },
            other => return Err(PyValueError::new_err(format!("no use is called {other:?}"))),
        })
    }
}

/// Code that runs from a new state each time.
#[pyclass(frozen, module = "obelus._native")]
pub struct Entry {
    engine: Arc<Shared>,
    entry: driver::Entry,
}

impl Entry {
    pub fn new(
        engine: &Arc<Shared>,
        purpose: Use,
        entry: &Bound<'_, PyAny>,
        (args, kwargs): (&Bound<'_, PyTuple>, Option<&Bound<'_, PyDict>>),
        substitutions: &Substitutions,
    ) -> PyResult<Self> {
        let (py, has_arguments) =
            (entry.py(), !args.is_empty() || kwargs.is_some_and(|it| !it.is_empty()));
        let callable = match entry.cast::<PyString>() {
            Ok(text) if has_arguments => {
                let handle =
                    engine.handle_of(py, &driver::Callable::Text(text.to_cow()?.into()))?;
                Some(Bound::new(py, Callable::of_value(engine, &handle))?)
            }
            Ok(_) => None,
            Err(_) => Some(Callable::behind(entry)?.ok_or_else(|| no_entry(entry))?),
        };
        let callable = callable.as_ref().map(Bound::get);
        callable.iter().try_for_each(|callable| callable.check_owner(py, engine))?;
        let arguments = match (purpose, callable) {
            (Use::Operation, _) => Arguments::Qubits(FreshQubits { width: Some(DRAWN_WIDTH) }),
            (Use::Register { has_params }, _) => Arguments::Register { has_params },
            (_, Some(callable)) => Arguments::Value(callable.argument(args, kwargs)?),
            (_, None) => Arguments::None,
        };
        let target = match callable {
            Some(callable) => callable.target.clone(),
            None => driver::Callable::Text(entry.extract()?),
        };
        let calls = purpose.calls();
        let prepare = |session: &mut Session| {
            let entry = session.entry(&target, &arguments, calls, substitutions)?;
            // `Main` means `Main()`.
            match (&arguments, &entry.output) {
                (Arguments::None, Ty::Arrow(arrow)) if arrow.input.is_unit() => {
                    session.entry(&target, &Arguments::Value(Value::UNIT), calls, substitutions)
                }
                _ => Ok(entry),
            }
        };
        Ok(Self { entry: engine.run(Audience::new(py, None), prepare)?, engine: engine.clone() })
    }

    fn record<T: Send>(
        &self,
        options: &Bound<'_, Options>,
        work: impl FnOnce(&Recordable, &RunOptions) -> Result<T, driver::CircuitError> + Send,
    ) -> PyResult<T> {
        let (audience, options) = (Audience::new(options.py(), None), options.get());
        audience.run(|job| work(&self.entry.recordable(), &options.under(job)))
    }
}

fn no_entry(entry: &Bound<'_, PyAny>) -> PyErr {
    let found = entry.get_type().name().map(|name| name.to_string()).unwrap_or_default();
    PyTypeError::new_err(format!("expected Q# text or a Q# callable, found {found}"))
}

fn too_many(shots: u64) -> PyErr {
    PyMemoryError::new_err(format!("there is no room for the values of {shots} shots"))
}

#[pymethods]
impl Entry {
    /// Whether no shot can print anything.
    #[getter]
    fn is_silent(&self) -> bool {
        self.entry.executable.is_silent()
    }

    /// Runs shots one after another, and tells `listener` of each.
    fn run_each(&self, shots: u64, options: &Options, listener: Bound<'_, PyAny>) -> PyResult<()> {
        let mut results = Results::new(listener.py(), &self.engine);
        let convert = &mut |value: &Value| results.convert(value);
        Audience::new(listener.py(), Some(listener)).taking_shots(convert).run(|job| {
            let mut indices = 0..;
            self.entry.executable.run_each(shots, &options.under(job), |event| {
                match event {
                    Event::Message(printed) => job.print(printed),
                    Event::Returned(value) => {
                        let index = indices.next().unwrap_or(0);
                        job.end_shot(self.entry.typed(value.clone()), index, shots);
                    }
                }
                ControlFlow::Continue(())
            })
        })
    }

    /// The value of each shot, from a run in which shots share their work.
    fn shots<'py>(
        &self,
        shots: u64,
        options: &Bound<'py, Options>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (py, options, mut order) = (options.py(), options.get(), Vec::new());
        // Twice over, for the list.
        let room = usize::try_from(shots).ok().and_then(|shots| shots.checked_mul(2));
        room.and_then(|room| order.try_reserve_exact(room).ok()).ok_or_else(|| too_many(shots))?;
        let values = Audience::new(py, None).run(|job| {
            let mut values = Vec::new();
            for (value, count) in self.entry.executable.sample(shots, &options.under(job))? {
                order.extend(std::iter::repeat_n(values.len(), count as usize));
                values.push(self.entry.typed(value));
            }
            // No shot has this number, so the order is independent of the outcomes.
            order.shuffle(&mut Key::new(options.0.seed, u64::MAX));
            Ok::<_, SessionError>(values)
        })?;
        let (mut results, list) = (Results::new(py, &self.engine), PyList::empty(py));
        for index in order {
            list.append(results.convert(&values[index])?)?;
            py.check_signals()?;
        }
        Ok(list)
    }

    fn exact<'py>(&self, options: &Bound<'py, Options>) -> PyResult<Vec<(Bound<'py, PyAny>, f64)>> {
        let (py, options) = (options.py(), options.get());
        let outcomes = Audience::new(py, None).run(|job| {
            let found = self.entry.executable.exact(&options.under(job))?;
            let typed = found.outcomes.into_iter().map(|it| (self.entry.typed(it.0), it.1));
            Ok::<_, SessionError>(Vec::from_iter(typed))
        })?;
        let mut results = Results::new(py, &self.engine);
        outcomes.iter().map(|(value, odds)| Ok((results.convert(value)?, *odds))).collect()
    }

    /// A row of bits for each shot.
    fn sample<'py>(
        &self,
        shots: u64,
        options: &Bound<'py, Options>,
    ) -> PyResult<Bound<'py, PyArray2<u8>>> {
        let (py, options) = (options.py(), options.get());
        let (mut table, mut width, mut has_room) = (Vec::new(), 0, true);
        let mut unpack = |Rows { bits, bytes, .. }: Rows<'_>| {
            let size = usize::try_from(shots).ok().and_then(|shots| shots.checked_mul(bits));
            has_room = size.is_some_and(|size| table.try_reserve_exact(size - table.len()).is_ok());
            if !has_room {
                return ControlFlow::Break(());
            }
            for row in bytes.chunks_exact(bits.div_ceil(8)) {
                table.extend((0..bits).map(|bit| row[bit / 8] >> (bit % 8) & 1));
            }
            width = bits;
            ControlFlow::Continue(())
        };
        let sampled = Audience::new(py, None).run(|job| {
            self.entry.executable.sample_rows(shots, &options.under(job), &mut unpack)
        })?;
        sampled.map_err(|reason| {
            PyValueError::new_err(match reason {
                NoRows::Empty => "the program returns no `Result` or `Bool`; use `run`".into(),
                NoRows::Ragged(least, most) => {
                    format!("shots return both {least} and {most} bits, so use `run`")
                }
                NoRows::Loss => "a shot returns `Loss`, which is no bit; use `run`".into(),
            })
        })?;
        has_room.then_some(()).ok_or_else(|| too_many(shots))?;
        table.into_pyarray(py).reshape([shots as usize, width])
    }

    /// Calls that lie within `depth` others are boxes.
    fn draw(&self, depth: Option<usize>, options: &Bound<'_, Options>) -> PyResult<Drawing> {
        self.record(options, |it, options| it.draw(depth.unwrap_or(usize::MAX), options))
            .map(Drawing)
    }

    /// Draws the gates of one simulated shot.
    #[pyo3(signature = (depth, options, listener=None))]
    fn trace<'py>(
        &self,
        depth: Option<usize>,
        options: &Bound<'py, Options>,
        listener: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Drawing> {
        let (audience, options) = (Audience::new(options.py(), listener), options.get());
        let (recordable, depth) = (self.entry.recordable(), depth.unwrap_or(usize::MAX));
        audience
            .run(|job| recordable.trace(depth, &options.under(job), |it| job.print(it)))
            .map(Drawing)
    }

    /// `profile` is the name of a `TargetProfile`.
    #[pyo3(signature = (options, profile=None))]
    fn qir(&self, options: &Bound<'_, Options>, profile: Option<&str>) -> PyResult<String> {
        let profile = profile.and_then(driver::Profile::named);
        self.record(options, |it, options| it.export_for(ExportFormat::Qir, profile, options))
    }

    /// The counts by their names, and the notes on them.
    fn logical_counts(&self, options: &Bound<'_, Options>) -> PyResult<estimates::Counts> {
        self.record(options, Recordable::count_logical).map(|it| estimates::counts(&it))
    }

    /// The figures of the classic resources estimator.
    fn primitive_counts(&self, options: &Bound<'_, Options>) -> PyResult<Vec<(&'static str, u64)>> {
        self.record(options, Recordable::count_primitives).map(Vec::from)
    }

    fn state<'py>(
        &self,
        qubits: usize,
        params: Vec<f64>,
        options: &Bound<'py, Options>,
    ) -> PyResult<Bound<'py, PyArray1<numpy::Complex64>>> {
        let (py, options, executable) = (options.py(), options.get(), &self.entry.executable);
        let state = Audience::new(py, None)
            .run(|job| executable.state(qubits, &params, &options.under(job)));
        Ok(state?.into_pyarray(py))
    }

    fn expectation(
        &self,
        qubits: usize,
        observable: &Bound<'_, PyAny>,
        params: Vec<f64>,
        options: &Options,
    ) -> PyResult<f64> {
        let (terms, executable) = (observable::terms(observable, qubits)?, &self.entry.executable);
        Audience::new(observable.py(), None)
            .run(|job| executable.expectation(qubits, &params, &terms, &options.under(job)))
    }

    fn gradient<'py>(
        &self,
        qubits: usize,
        observable: &Bound<'py, PyAny>,
        params: Vec<f64>,
        options: &Options,
    ) -> PyResult<(f64, Bound<'py, PyArray1<f64>>)> {
        let (terms, executable) = (observable::terms(observable, qubits)?, &self.entry.executable);
        let (value, derivatives) = Audience::new(observable.py(), None)
            .run(|job| executable.gradient(qubits, &params, &terms, &options.under(job)))?;
        Ok((value, derivatives.into_pyarray(observable.py())))
    }
}

/// A circuit that has been laid out.
#[pyclass(frozen, module = "obelus._native")]
pub struct Drawing(pub driver::Drawing);

#[pymethods]
impl Drawing {
    fn text(&self, py: Python<'_>, columns: usize) -> String {
        py.detach(|| self.0.text(columns))
    }

    fn svg(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.svg())
    }

    fn json(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.grid().to_string())
    }
}
