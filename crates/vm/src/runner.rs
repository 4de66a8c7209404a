use std::time::Duration;

use crate::{Failure, Value, limits};

#[derive(Clone)]
pub struct Options {
    pub seed: u64,
    /// The whole input of the entry point: a tuple, unless it has one parameter.
    pub arguments: Value,
    /// Its monitor and its memory limit apply to classical code too.
    pub simulator: obelus_sim::Options,
    /// Counted from the making of the [`Runner`].
    pub timeout: Option<Duration>,
    pub max_branches: u64,
    /// Whether to test hand-written specializations and the return of borrowed qubits.
    pub verify: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 0,
            arguments: Value::UNIT,
            simulator: obelus_sim::Options::default(),
            timeout: None,
            max_branches: limits::DEFAULT_BRANCHES,
            verify: false,
        }
    }
}

/// Every value that a program can return.
#[derive(Clone, Debug, PartialEq)]
pub struct Distribution {
    /// With their probabilities, sorted by value.
    pub outcomes: Vec<(Value, f64)>,
    /// The probability of the branches that were too unlikely to follow.
    pub unexplored: f64,
}

pub struct Runner<'p>(std::marker::PhantomData<&'p ()>);

impl<'p> Runner<'p> {
    pub fn new(_: &'p obelus_ir::Program, _: Options) -> Self {
        todo!()
    }
    pub fn shot(&self, _index: u64, _print: &mut dyn FnMut(&str)) -> Result<Value, Failure> {
        todo!()
    }
    pub fn sample(&self, _shots: u64) -> Result<Vec<(Value, u64)>, Failure> {
        todo!()
    }
    pub fn exact(&self) -> Result<Distribution, Failure> {
        todo!()
    }
    pub fn exhaustive(&self) -> Result<Distribution, Failure> {
        todo!()
    }
}
