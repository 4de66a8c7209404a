//! Runs work on another thread, while the caller heeds signals and passes on what it says.

use std::mem;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

use obelus_driver::{Amplitude, Monitor, Printed, SessionError, Value};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::{bug, exception};
use crate::values::amplitudes;
use crate::worker::{Running, beside};

/// Between two looks for a signal.
const POLL: Duration = Duration::from_millis(40);
/// A run waits for the caller once it is so many bytes of notes ahead.
const BACKLOG: usize = 1 << 16;

enum Note {
    Printed(String, Option<(usize, Vec<Amplitude>)>),
    Shot(Value),
}

#[derive(Default)]
struct Mail {
    notes: Vec<Note>,
    bytes: usize,
}

/// What the work and its caller share.
pub struct Job {
    caller: Thread,
    is_stopped: AtomicBool,
    done: AtomicU64,
    total: AtomicU64,
    /// Whether the work reports its own progress, in place of the simulator's.
    is_counted: AtomicBool,
    mail: Mutex<Mail>,
    has_room: Condvar,
}

impl Monitor for Job {
    fn progress(&self, done: u64, total: u64) {
        if !self.is_counted.load(Relaxed) {
            self.done.store(done, Relaxed);
            self.total.store(total, Relaxed);
        }
    }

    fn should_stop(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }
}

impl Job {
    fn new() -> Arc<Self> {
        let (is_stopped, done, total, is_counted, mail, has_room) = Default::default();
        let caller = thread::current();
        Arc::new(Self { caller, is_stopped, done, total, is_counted, mail, has_room })
    }

    pub fn print(&self, Printed { text, state }: Printed<'_>) {
        let state = state.map(|(width, terms)| (width, terms.to_vec()));
        self.post(Note::Printed(text.to_owned(), state), text.len());
    }

    /// Hands over the value of shot `index` of `shots`.
    pub fn end_shot(&self, value: Value, index: u64, shots: u64) {
        self.is_counted.store(true, Relaxed);
        self.done.store(index + 1, Relaxed);
        self.total.store(shots, Relaxed);
        self.post(Note::Shot(value), 0);
    }

    fn post(&self, note: Note, bytes: usize) {
        let is_full = |mail: &mut Mail| mail.bytes > BACKLOG && !self.should_stop();
        let waited = self.has_room.wait_while(self.mail(), is_full);
        let mut mail = waited.unwrap_or_else(PoisonError::into_inner);
        mail.bytes += bytes + size_of::<Note>();
        mail.notes.push(note);
        // Fewer wait for the next poll, so that each shot need not wake the caller.
        if mail.bytes > BACKLOG / 2 {
            self.caller.unpark();
        }
    }

    fn mail(&self) -> MutexGuard<'_, Mail> {
        self.mail.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take_notes(&self) -> Vec<Note> {
        let Mail { notes, bytes } = mem::take(&mut *self.mail());
        if bytes > BACKLOG {
            self.has_room.notify_all();
        }
        notes
    }

    fn stop(&self) {
        let _mail = self.mail();
        self.is_stopped.store(true, Relaxed);
        self.has_room.notify_all();
    }
}

/// Gives the value of a shot to Python.
type Convert<'a, 'py> = &'a mut dyn FnMut(&Value) -> PyResult<Bound<'py, PyAny>>;

/// The Python side of a job: an `obelus._output.Listener`, which is made when it is first needed.
pub struct Audience<'a, 'py> {
    py: Python<'py>,
    listener: Option<Bound<'py, PyAny>>,
    convert: Option<Convert<'a, 'py>>,
}

impl<'a, 'py> Audience<'a, 'py> {
    pub fn new(py: Python<'py>, listener: Option<Bound<'py, PyAny>>) -> Self {
        Self { py, listener, convert: None }
    }

    pub fn py(&self) -> Python<'py> {
        self.py
    }

    pub fn taking_shots(self, convert: Convert<'a, 'py>) -> Self {
        Self { convert: Some(convert), ..self }
    }

    /// Does `work` without the GIL. An exception from a signal or from the listener stops it.
    pub fn run<T: Send, E: Into<SessionError>>(
        mut self,
        work: impl FnOnce(&Arc<Job>) -> Result<T, E> + Send,
    ) -> PyResult<T> {
        let (py, job, mut outcome) = (self.py, &Job::new(), None);
        let work = AssertUnwindSafe(|| work(job).map_err(Into::into));
        let attend = |running: &Running| {
            let attended = panic::catch_unwind(AssertUnwindSafe(|| self.attend(job, running)));
            attended.unwrap_or_else(|panic| Err(bug(&*panic))).inspect_err(|_| {
                job.stop();
                py.detach(|| running.wait());
            })
        };
        let attended = beside(|| outcome = Some(panic::catch_unwind(work)), attend)
            .map_err(|error| PyRuntimeError::new_err(format!("cannot start a thread: {error}")))?;
        let outcome = outcome.expect("the task has run").map_err(|panic| bug(&*panic));
        let outcome = attended.and(outcome);
        self.finish(outcome)
    }

    fn attend(&mut self, job: &Job, running: &Running) -> PyResult<()> {
        let started = Instant::now();
        if running.ends_soon() {
            return self.deliver(job.take_notes());
        }
        loop {
            // A callback's own call may have used up the unparking.
            if !running.is_over() {
                self.py.detach(|| thread::park_timeout(POLL));
            }
            let is_over = running.is_over();
            self.deliver(job.take_notes())?;
            if is_over {
                return Ok(());
            }
            self.py.check_signals()?;
            let (done, total) = (job.done.load(Relaxed), job.total.load(Relaxed));
            let seconds = started.elapsed().as_secs_f64();
            if seconds >= POLL.as_secs_f64() {
                self.listener()?.call_method1("progress", (done, total, seconds))?;
            }
        }
    }

    fn deliver(&mut self, notes: Vec<Note>) -> PyResult<()> {
        for note in notes {
            let listener = self.listener()?;
            match (note, &mut self.convert) {
                (Note::Printed(text, None), _) => listener.call_method1("message", (text,))?,
                (Note::Printed(_, Some((width, terms))), _) => {
                    listener.call_method1("state", (width, amplitudes(self.py, &terms)?))?
                }
                (Note::Shot(value), convert) => {
                    let convert = convert.as_mut().expect("a job with shots takes them");
                    listener.call_method1("shot", (convert(&value)?,))?
                }
            };
        }
        Ok(())
    }

    fn finish<T>(self, outcome: PyResult<Result<T, SessionError>>) -> PyResult<T> {
        let finished = self.listener.iter().try_for_each(|it| it.call_method0("finish").map(drop));
        let value = outcome?.map_err(|error| exception(self.py, error))?;
        finished.map(|()| value)
    }

    fn listener(&mut self) -> PyResult<Bound<'py, PyAny>> {
        match &self.listener {
            Some(listener) => Ok(listener.clone()),
            None => {
                let made = self.py.import("obelus._output")?.call_method0("Listener")?;
                Ok(self.listener.insert(made).clone())
            }
        }
    }
}
