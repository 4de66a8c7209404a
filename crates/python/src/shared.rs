//! One session, which any Python thread may use in its turn.

use std::ops::{Deref, DerefMut};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, TryLockError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use obelus_driver::{self as driver, Session, SessionError};
use obelus_hir::{CallableKind, Program};
use obelus_vm::{CallableHandle, Value};
use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;

use crate::errors::{bug, qsharp_error};
use crate::job::Audience;

/// Between two tries for a session that another thread has.
const PAUSE: Duration = Duration::from_micros(200);

/// What an engine shares with its callables.
pub struct Shared {
    /// Whether values have the forms that the classic package gave them.
    pub is_classic: bool,
    /// `None` once it is closed.
    session: Mutex<Option<Session>>,
    is_closed: AtomicBool,
    holder: Mutex<Option<ThreadId>>,
    /// Arguments are converted without the session, since that may run any Python code.
    types: Mutex<Arc<Program>>,
}

/// The session, for as long as one call needs it.
pub struct Turn<'a> {
    shared: &'a Shared,
    session: MutexGuard<'a, Option<Session>>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    pub fn new(mut session: Session, is_classic: bool) -> Self {
        let (types, session) = (session.types().into(), Some(session).into());
        let (is_closed, holder) = Default::default();
        Self { is_classic, session, is_closed, holder, types }
    }

    pub fn types(&self) -> Arc<Program> {
        locked(&self.types).clone()
    }

    /// Tells whether it is still open. If a thread of the parent had it, nobody will give it back.
    pub fn after_fork(&self) -> bool {
        let holder = *locked(&self.holder);
        self.is_closed.fetch_or(holder.is_some(), Relaxed);
        !self.is_closed.load(Relaxed)
    }

    pub fn close(&self, py: Python<'_>) -> PyResult<()> {
        if self.is_closed.load(Relaxed) {
            return Ok(());
        }
        let session = self.turn(py).map(|turn| {
            self.is_closed.store(true, Relaxed);
            drop(turn);
            locked(&self.session).take()
        });
        session.map(|session| py.detach(|| drop(session)))
    }

    pub fn check_open(&self, py: Python<'_>) -> PyResult<()> {
        let text = "this belongs to a disposed Q# context, which a later `init` has replaced, or which \
                    another thread was using when this process was forked";
        if self.is_closed.load(Relaxed) { Err(qsharp_error(py, text, None)) } else { Ok(()) }
    }

    pub fn turn(&self, py: Python<'_>) -> PyResult<Turn<'_>> {
        self.check_open(py)?;
        let this_thread = Some(thread::current().id());
        let session = loop {
            match self.session.try_lock() {
                Ok(session) => break session,
                Err(TryLockError::Poisoned(poisoned)) => break poisoned.into_inner(),
                Err(TryLockError::WouldBlock) if *locked(&self.holder) == this_thread => {
                    let message = "a Q# context cannot be used by what shows its own output";
                    return Err(PyRuntimeError::new_err(message));
                }
                Err(TryLockError::WouldBlock) => py.detach(|| thread::sleep(PAUSE)),
            }
            py.check_signals()?;
        };
        self.check_open(py)?;
        *locked(&self.holder) = this_thread;
        Ok(Turn { shared: self, session })
    }

    /// Does `work` on another thread.
    pub fn run<T: Send>(
        &self,
        audience: Audience<'_, '_>,
        work: impl FnOnce(&mut Session) -> Result<T, SessionError> + Send,
    ) -> PyResult<T> {
        let session = &mut *self.turn(audience.py())?;
        audience.run(|job| {
            let job = job.clone();
            session.set_monitor(Some(job.clone()));
            session.on_print(move |printed| job.print(printed));
            let outcome = work(session);
            *locked(&self.types) = session.types();
            outcome
        })
    }

    pub fn call(
        &self,
        py: Python<'_>,
        (callable, kind): (&driver::Callable, CallableKind),
        argument: &Value,
    ) -> PyResult<Value> {
        if kind == CallableKind::Function {
            let mut session = self.turn(py)?;
            let briefly = AssertUnwindSafe(|| session.invoke_briefly(callable, argument));
            if let Some(value) = panic::catch_unwind(briefly).map_err(|panic| bug(&*panic))? {
                return Ok(value);
            }
        }
        self.run(Audience::new(py, None), |session| session.invoke(callable, Some(argument)))
    }

    pub fn handle_of(&self, py: Python<'_>, of: &driver::Callable) -> PyResult<CallableHandle> {
        match self.run(Audience::new(py, None), |session| session.invoke(of, None))? {
            Value::Callable(handle) => Ok(handle),
            other => Err(PyTypeError::new_err(format!("`{other}` is no callable"))),
        }
    }
}

impl Deref for Turn<'_> {
    type Target = Session;

    fn deref(&self) -> &Session {
        self.session.as_ref().expect("it is open")
    }
}

impl DerefMut for Turn<'_> {
    fn deref_mut(&mut self) -> &mut Session {
        self.session.as_mut().expect("it is open")
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        *locked(&self.shared.holder) = None;
    }
}
