//! Runs a program in obelus, and holds what comes out to the reference.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use num_complex::Complex64;
use obelus_driver::{
    Backend, CompileOptions, Precision, RunOptions, Session, SessionError, Value, compile,
};
use obelus_project::Sources;

use crate::program::Program;
use crate::scalar::{Amplitudes, branches};
use crate::unitaries::Style;

pub const STYLES: [Style; 5] =
    [Style::General, Style::Clifford, Style::NearlyClifford, Style::Arithmetic, Style::Chain];

/// Each test holds this, so that none grows the process while another has a limit on memory.
pub fn alone() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Options for each backend that can run a style.
pub fn each_backend(seed: u64, style: Style) -> impl Iterator<Item = RunOptions> {
    let general = [Backend::Auto, Backend::Dense, Backend::Sparse, Backend::Frame, Backend::Mps];
    let backends =
        general.into_iter().chain((style == Style::Clifford).then_some(Backend::Stabilizer));
    let single = (Backend::Dense, Precision::F32);
    backends.map(|it| (it, Precision::F64)).chain([single]).map(move |(backend, precision)| {
        let mut options = RunOptions::default();
        (options.seed, options.backend, options.precision) = (seed, backend, precision);
        options
    })
}

pub fn tolerance(options: &RunOptions) -> f64 {
    if options.precision == Precision::F32 { 1e-4 } else { 1e-9 }
}

pub fn context(options: &RunOptions, source: &str) -> String {
    let RunOptions { seed, backend, precision, max_memory, .. } = options;
    format!("seed {seed}, {backend:?} in {precision:?}, memory {max_memory:?}\n{source}")
}

#[track_caller]
pub fn compiled(name: &str, source: &str) -> (obelus_driver::Program, obelus_driver::EntryPoint) {
    let program = compile(&Sources::from_text(name, source), &CompileOptions::default());
    let program = program.unwrap_or_else(|report| panic!("{report}\n{source}"));
    let entry = program.entry_point(None).unwrap();
    (program, entry)
}

#[track_caller]
pub fn executable(name: &str, source: &str) -> obelus_driver::Executable {
    let (program, entry) = compiled(name, source);
    program.executable(&entry, &[]).unwrap()
}

/// The state that a program should be in after each list of results that has come up.
pub struct States<'p> {
    program: &'p Program,
    known: BTreeMap<Vec<bool>, Amplitudes>,
}

impl<'p> States<'p> {
    pub fn of(program: &'p Program) -> Self {
        Self { program, known: BTreeMap::new() }
    }

    /// Runs one shot, and compares every amplitude, with the global phase.
    #[track_caller]
    pub fn check(&mut self, options: &RunOptions) -> Result<(), SessionError> {
        let (count, input) = (self.program.qubits.len(), self.program.input());
        let mut session = Session::new(options);
        let value = session.eval(&input)?;
        let results = value.as_slice().unwrap().iter().map(|it| *it == Value::Result(true));
        let mut found = vec![Complex64::ZERO; 1 << count];
        for amplitude in session.amplitudes()? {
            let ones = (0..count).filter(|qubit| amplitude.basis.bit((count - 1 - qubit) as u64));
            found[ones.map(|qubit| 1 << qubit).sum::<usize>()] = amplitude.value;
        }
        let expected = self.known.entry(results.collect()).or_insert_with_key(|results| {
            let branch = branches(count, &self.program.steps, |it| results.starts_with(it)).pop();
            let branch =
                branch.unwrap_or_else(|| panic!("impossible: {}", context(options, &input)));
            let norm = branch.probability().sqrt();
            branch.amplitudes.iter().map(|amplitude| amplitude / norm).collect()
        });
        let distance =
            found.iter().zip(expected).map(|(a, b)| (a - *b).norm_sqr()).sum::<f64>().sqrt();
        assert!(distance < tolerance(options), "off by {distance}: {}", context(options, &input));
        Ok(())
    }
}
