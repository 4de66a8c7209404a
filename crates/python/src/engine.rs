//! A session as a Python object.

use std::path::PathBuf;
use std::sync::Arc;

use obelus_driver::{self as driver, Session, Substitutions};
use obelus_hir::{CallableId, Edition, Origin};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::callable::Callable;
use crate::entry::{Drawing, Entry, Use};
use crate::errors::exception;
use crate::job::Audience;
use crate::openqasm;
use crate::options::{Options, settings};
use crate::results::Results;
use crate::shared::Shared;
use crate::sources::{Snippet, workspace};
use crate::values::{amplitudes, struct_class};

/// Declarations, variables and qubits that live from one use to the next.
#[pyclass(frozen, module = "obelus._native")]
pub struct Engine(Arc<Shared>);

#[pymethods]
impl Engine {
    #[new]
    #[allow(clippy::too_many_arguments, reason = "they are keywords")]
    #[pyo3(signature = (
        options, *, project=None, files=Vec::new(), snippets=Vec::new(), config=None,
        is_classic=false, prefers_classic=false, is_traced=false,
    ))]
    fn new(
        options: &Bound<'_, Options>,
        project: Option<PathBuf>,
        files: Vec<PathBuf>,
        snippets: Vec<Snippet>,
        config: Option<&Bound<'_, PyDict>>,
        is_classic: bool,
        prefers_classic: bool,
        is_traced: bool,
    ) -> PyResult<Self> {
        let (py, options) = (options.py(), &options.get().0);
        let settings = config.map(settings).transpose()?.unwrap_or_default();
        let mut session = Audience::new(py, None)
            .run(|_| Session::of(workspace(project, files, snippets, prefers_classic)?, options))?;
        session.set_settings(settings);
        if is_traced {
            session.start_trace();
        }
        Ok(Self(Arc::new(Shared::new(session, is_classic))))
    }

    /// The same as its callables have.
    #[getter]
    fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Tells whether it can be used.
    fn after_fork(&self) -> bool {
        self.0.after_fork()
    }

    /// With `prefers_classic`: whether the texts that show no edition did compile as classic.
    fn is_read_as_classic(&self, py: Python<'_>) -> PyResult<bool> {
        Ok(self.0.turn(py)?.program().editions().last() == Some(Edition::Classic))
    }

    /// Frees its state. Its callables fail from then on.
    fn close(&self, py: Python<'_>) -> PyResult<()> {
        self.0.close(py)
    }

    fn eval<'py>(&self, source: &str, listener: Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = listener.py();
        let value =
            self.0.run(Audience::new(py, Some(listener)), |session| session.eval(source))?;
        Results::new(py, &self.0).convert(&value)
    }

    /// `path` names the text in errors, and its folder is where includes are sought.
    #[allow(clippy::too_many_arguments, reason = "they are the fields of the request")]
    fn import_openqasm(
        &self,
        py: Python<'_>,
        source: &str,
        path: PathBuf,
        namespace: &str,
        name: &str,
        form: &str,
        returns: &str,
    ) -> PyResult<()> {
        let (form, returns) = (openqasm::form(form)?, openqasm::returns(returns)?);
        let import = driver::OpenQasm { source, path: &path, namespace, name, form, returns };
        self.0.run(Audience::new(py, None), |session| session.import_openqasm(&import))
    }

    /// The namespace, the name and the callable or class of each item that is new since the last call.
    fn take_declarations<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<Vec<(String, String, Bound<'py, PyAny>)>> {
        let session = &mut *self.0.turn(py)?;
        let (declarations, program) = (session.take_declarations(), session.program());
        let item = |id: CallableId| {
            let (hir, declared) = (&program.hir, &program.hir[id]);
            let item = match declared.origin {
                Origin::Constructor(udt) if !hir[udt].fields.is_empty() && !self.0.is_classic => {
                    let fields = hir[udt].fields.iter().map(|field| &*field.name).collect();
                    struct_class(py, &hir[udt].full_name(), fields)?
                }
                _ => Callable::of_item(py, &self.0, program, id)?.into_any(),
            };
            Ok((declared.namespace.to_string(), declared.name.to_string(), item))
        };
        declarations.into_iter().map(item).collect()
    }

    /// Prepares to run `entry`, which is text or a callable, apart from the engine's qubits.
    /// `answers` pairs declarations with those that run in their place.
    #[allow(clippy::too_many_arguments, reason = "they are keywords")]
    #[pyo3(signature = (
        r#use, entry, args=None, kwargs=None, *, simulator=None, answers=Vec::new(),
        shows_steps=false,
    ))]
    fn entry(
        &self,
        r#use: Use,
        entry: &Bound<'_, PyAny>,
        args: Option<&Bound<'_, PyTuple>>,
        kwargs: Option<&Bound<'_, PyDict>>,
        simulator: Option<&str>,
        answers: Vec<[Bound<'_, Callable>; 2]>,
        shows_steps: bool,
    ) -> PyResult<Entry> {
        let mut substitutions =
            simulator.map_or(Substitutions::usual(r#use.calls()), Substitutions::on);
        substitutions.shows_steps = shows_steps;
        for pair in answers {
            let [task, answer] = pair.map(|it| it.get().declaration_in(it.py(), &self.0));
            substitutions.answers.push((task?, answer?));
        }
        let args = args.cloned().unwrap_or_else(|| PyTuple::empty(entry.py()));
        Entry::new(&self.0, r#use, entry, (&args, kwargs), &substitutions)
    }

    /// The number of qubits, and their amplitudes.
    fn dump<'py>(&self, py: Python<'py>) -> PyResult<(usize, Bound<'py, PyDict>)> {
        let dump = |session: &mut Session| Ok((session.amplitudes()?, session.qubit_count()));
        let (terms, width) = self.0.run(Audience::new(py, None), dump)?;
        Ok((width, amplitudes(py, &terms)?))
    }

    /// The gates so far, if they are kept.
    fn traced(&self, py: Python<'_>) -> PyResult<Option<Drawing>> {
        let traced = self.0.run(Audience::new(py, None), |session| {
            // A trace is placed at the latest statement, so there must be one.
            session.invoke(&driver::Callable::Text("()".into()), None)?;
            Ok(session.traced())
        })?;
        traced.transpose().map(|drawing| drawing.map(Drawing)).map_err(|it| exception(py, it))
    }

    fn set_seed(&self, py: Python<'_>, seed: u64) -> PyResult<()> {
        self.0.turn(py).map(|mut session| session.set_seed(seed))
    }

    /// The start of the last name of `text`, and the names that may take its place.
    fn complete(&self, py: Python<'_>, text: &str) -> PyResult<(usize, Vec<String>)> {
        let found = self.0.run(Audience::new(py, None), |session| Ok(session.complete(text)))?;
        Ok((text[..found.start].chars().count(), found.names))
    }
}
