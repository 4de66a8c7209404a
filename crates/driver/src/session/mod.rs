//! A program that grows as it runs, with its variables and its qubits.

mod afresh;
mod calls;
mod compiled;
mod complete;
mod entries;
mod error;
mod hosting;
mod instances;
mod openqasm;
mod partial_types;
mod values;

use std::collections::HashMap;
use std::sync::Arc;
use std::{io, mem};

pub use calls::Callable;
use compiled::{CheckedEntry, Key, Step};
pub use complete::Completions;
pub use entries::{Arguments, Entry};
pub use error::SessionError;
use obelus_check::{Checked, Fragment, Given, Outside, Role, Statement, Variables};
use obelus_diagnostics::{FileId, SourceFile};
use obelus_hir::{CallableId, Name, Ty};
use obelus_parallel::with_large_stack;
use obelus_project::{CircuitFile, Report, Text};
use obelus_sim::Amplitude;
use obelus_simulation::{Global, Input, Limits, Output, Printed};
use obelus_vm::{Failure, Value};
pub use openqasm::OpenQasm;
use rustc_hash::FxHashMap;

use crate::{Program, RunFailure, RunOptions, Workspace};

/// How many amplitudes a session gives at most.
const MOST_AMPLITUDES: usize = 1 << 26;

type Printer = Box<dyn FnMut(Printed<'_>) + Send>;

/// Q# declarations, variables and qubits that live from one use to the next.
///
/// An input with a compile error changes nothing. A statement that fails or is interrupted changes
/// no variable, and releases the qubits that it allocated; the gates that it applied stay applied,
/// and so does all that the statements before it did.
pub struct Session {
    /// `None` only while it is dropped.
    checked: Option<Checked>,
    outside: Outside,
    program: Program,
    machine: Box<obelus_simulation::Session>,
    options: RunOptions,
    variables: Variables,
    /// Where the machine keeps the variable of each name.
    slots: HashMap<Name, Global>,
    /// By callee and type of argument, until an input may have changed what a name means.
    calls: FxHashMap<(Key, Option<Ty>), Arc<Step>>,
    entries: FxHashMap<(Key, Given), CheckedEntry>,
    declarations: Vec<CallableId>,
    types: Arc<obelus_hir::Program>,
    inputs: usize,
    printer: Option<Printer>,
    messages: Vec<String>,
    /// Those of the project that no input has named yet.
    openqasm_files: Vec<CircuitFile>,
    /// The `.qsc` files of the project that were left out, and why.
    faulty_circuits: Vec<(CircuitFile, Report)>,
}

impl Session {
    /// One that has only the library.
    pub fn new(options: &RunOptions) -> Session {
        Session::of(Workspace::new(), options).expect("a program without files has no errors")
    }

    /// One that has the items of the workspace, or else the errors in them. They can be named
    /// without their namespaces, and what their files open is open.
    pub fn of(workspace: Workspace, options: &RunOptions) -> Result<Session, Report> {
        Session::opening(workspace, &[], options)
    }

    /// As [`Session::of`], and a name that means nothing else is sought in these `namespaces`.
    pub fn opening(
        mut workspace: Workspace,
        namespaces: &[&str],
        options: &RunOptions,
    ) -> Result<Session, Report> {
        let openqasm_files = workspace.inputs().openqasm_files();
        let faulty_circuits = workspace.add_sound_circuits();
        let (program, mut checked, edition) = workspace.into_program()?;
        let (variables, slots, calls, entries, types, messages) = Default::default();
        let mut machine = obelus_simulation::Session::new(&options.for_vm(&Value::UNIT));
        machine.set_release(program.release());
        Ok(Session {
            outside: checked.outside(edition, namespaces),
            checked: Some(checked),
            declarations: program.own_declarations().collect(),
            program,
            machine: machine.into(),
            options: options.clone(),
            variables,
            slots,
            calls,
            entries,
            types,
            inputs: 0,
            printer: None,
            messages,
            openqasm_files,
            faulty_circuits,
        })
    }

    /// Runs declarations, imports and statements, and gives the value of the last expression if no
    /// `;` follows it, or else `()`.
    ///
    /// A name may be declared again. Later inputs then see the new one, and earlier code keeps the
    /// one that it named. The code of each input is kept, at a few kilobytes each, so a long loop
    /// should use [`Session::call`], which compiles once.
    pub fn eval(&mut self, source: &str) -> Result<Value, SessionError> {
        self.inputs += 1;
        self.eval_named(&format!("<input {}>", self.inputs), source)
    }

    /// As [`Session::eval`], where errors and stacks call the text `name`.
    pub fn eval_named(&mut self, name: &str, source: &str) -> Result<Value, SessionError> {
        let file = self.add_file(name.to_owned(), source)?;
        with_large_stack(|| {
            self.calls.retain(|(callee, _), _| callee.is_lasting());
            self.entries.retain(|(callee, _), _| callee.is_lasting());
            let steps = self.prepare(file, Role::Statements)?;
            steps.iter().try_fold(Value::UNIT, |_, step| self.run(step, &[]))
        })
    }

    /// The name of each variable, sorted, with its type.
    pub fn variables(&self) -> Vec<(String, String)> {
        let type_name = |ty| self.program.hir.type_name(ty);
        self.variables.iter().map(|(name, it)| (name.to_string(), type_name(&it.ty))).collect()
    }

    /// The value of a variable, if there is one of that name.
    pub fn get(&mut self, name: &str) -> Result<Option<Value>, SessionError> {
        let Some(variable) = self.variables.get(name).cloned() else { return Ok(None) };
        with_large_stack(|| {
            let value = self.machine.read(self.slots[name]).map_err(|it| self.failure(it))?;
            Ok(value.map(|value| values::typed(&self.program.hir, value, &variable.ty)))
        })
    }

    /// How many qubits are alive.
    pub fn qubit_count(&self) -> usize {
        self.machine.qubit_count()
    }

    /// The non-zero amplitudes, sorted by basis state, as `DumpMachine` shows them: the qubit that
    /// was allocated first is the most significant bit. It fails if there are more than 2²⁶.
    pub fn amplitudes(&mut self) -> Result<Vec<Amplitude>, SessionError> {
        let limits = self.limits();
        let amplitudes = with_large_stack(|| self.machine.amplitudes(MOST_AMPLITUDES, &limits));
        amplitudes.map_err(|failure| self.failure(failure))
    }

    /// Releases every qubit, whatever its state. A variable that held one fails if that is used.
    pub fn release_qubits(&mut self) {
        self.machine.release_qubits();
    }

    /// Starts the random numbers again, as those of a new session with this seed.
    pub fn set_seed(&mut self, seed: u64) {
        self.options.seed = seed;
        self.machine.reseed(seed);
    }

    /// Gives `print` each later message and dump as it happens, so that none is kept.
    pub fn on_message(&mut self, mut print: impl FnMut(&str) + Send + 'static) {
        self.on_print(move |printed| print(&printed));
    }

    /// The messages and dumps that have been kept since the last call.
    pub fn take_messages(&mut self) -> Vec<String> {
        mem::take(&mut self.messages)
    }

    fn checked(&mut self) -> &mut Checked {
        self.checked.as_mut().expect("the session is not being dropped")
    }

    fn add_file(&mut self, name: String, text: &str) -> Result<FileId, Report> {
        let unreadable = |error: io::Error| Report::unreadable(name.as_ref(), &error);
        let text = Text::from_string(text).map_err(unreadable)?;
        let file = Arc::new(SourceFile::new(name, text.content));
        self.checked().sources_mut().add_file(file.clone());
        Ok(Arc::make_mut(&mut self.program.sources).add_file(file))
    }

    fn check(&mut self, file: FileId, role: Role<'_>) -> Result<Fragment, Report> {
        let checked = self.checked.as_mut().expect("the session is not being dropped");
        let fragment =
            checked.fragment(self.outside, file, role, &self.variables, &self.program.hir);
        let mut fragment = match fragment {
            Ok(fragment) => fragment,
            Err(errors) if self.declare_named(&errors)? => return self.check(file, role),
            Err(errors) => return Err(Report::new(self.checked().sources().clone(), errors)),
        };
        self.program.extend(mem::take(&mut fragment.additions));
        Ok(fragment)
    }

    /// Lowering can refuse an input too, so its names count only after that.
    fn prepare(&mut self, file: FileId, role: Role<'_>) -> Result<Vec<Step>, Report> {
        let Fragment { statements, declarations, names, .. } = self.check(file, role)?;
        let lower = |statement: Statement| {
            let function =
                self.machine.add(&self.program.hir, self.program.specialized(), statement.id);
            Ok(Step { statement, function: function.map_err(|error| self.program.report(error))? })
        };
        let steps = statements.into_iter().map(lower).collect::<Result<_, Report>>()?;
        self.declarations.extend(declarations);
        let outside = self.outside;
        for hidden in self.checked().publish(outside, names) {
            self.variables.remove(&hidden);
            self.slots.get(&hidden).into_iter().for_each(|&slot| self.machine.forget(slot));
        }
        Ok(steps)
    }

    /// `passed` has the values of the inputs that are no variables of the session.
    fn run(&mut self, step: &Step, passed: &[(&str, Value)]) -> Result<Value, SessionError> {
        let Statement { inputs, value, outputs, .. } = &step.statement;
        let mut slot = |name: &Name| {
            let next = Global(self.slots.len() as u32);
            *self.slots.entry(name.clone()).or_insert(next)
        };
        let taken = inputs.iter().map(|(name, _)| match passed.iter().find(|it| *it.0 == **name) {
            Some((_, value)) => Input::Value(value),
            None => Input::Global(slot(name)),
        });
        let taken: Vec<_> = taken.collect();
        let stored = outputs.iter().map(|(name, _)| Output::Global(slot(name)));
        let given: Vec<_> = value.iter().map(|_| Output::Return).chain(stored).collect();

        let limits = self.limits();
        let mut print = |message: Printed<'_>| match &mut self.printer {
            Some(print) => print(message),
            None => self.messages.push(message.text.to_owned()),
        };
        let returned = self.machine.run(step.function, &taken, &given, &limits, &mut print);
        let returned = returned.map_err(|failure| self.failure(failure))?.pop();
        self.variables.extend(outputs.iter().cloned());
        let typed = |(value, ty)| values::typed(&self.program.hir, value, ty);
        Ok(returned.zip(value.as_ref()).map(typed).unwrap_or_default())
    }

    fn limits(&self) -> Limits {
        Limits { timeout: self.options.timeout, monitor: self.options.monitor.clone() }
    }

    fn failure(&self, failure: Box<Failure>) -> SessionError {
        RunFailure::new(failure, Arc::clone(&self.program.sources), self.options.seed).into()
    }
}

/// Dropping a tree recurses as deeply as any pass does.
impl Drop for Session {
    fn drop(&mut self) {
        let empty = obelus_simulation::Session::new(&Default::default());
        let machine = mem::replace(&mut *self.machine, empty);
        with_large_stack(|| drop((self.checked.take(), machine, mem::take(&mut self.entries))));
    }
}
