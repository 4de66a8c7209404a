//! Takes many shots of a noisy Clifford program at once, by Pauli frames.

use std::ops::ControlFlow;

use obelus_clifford::{BATCH, Circuit, Frames, Sampler};
use obelus_export::{Output, Scalar, Term};
use obelus_ir::descend;
use obelus_recording::{Purpose, record_noisy};
use obelus_sim::Simulator;
use obelus_vm::random::Key;
use obelus_vm::{Failure, Value, codes};
use rustc_hash::FxHashMap;

use crate::Runner;
use crate::tally::{Collect, Tally};

/// A thread takes batches for about this many nanoseconds at a time, unless they are large.
const CHUNK_COST: f64 = 1e6;
const CHUNK_BYTES: usize = 1 << 19;
/// In nanoseconds: what a simulator spends on a branch and on each of its steps, what it costs
/// to count a shot, and what it costs to deal a row out of a tally.
const BRANCH_COST: f64 = 1000.0;
const STEP_COST: f64 = 20.0;
const COUNT_COST: f64 = 5.0;
const DEAL_COST: f64 = 30.0;

pub(crate) struct FrameRun<'r> {
    runner: &'r Runner<'r>,
    pub sampler: Sampler,
    pub output: Output<Value>,
    shots: u64,
    threads: usize,
}

/// Which parts of the value a run has to give.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    All,
    Bits,
}

impl Runner<'_> {
    /// `None` if frames cannot stand for the program, or would be slower. Neither the backend nor
    /// the threads bear on that, since the counts would show it.
    pub(crate) fn frames(
        &self,
        shots: u64,
        wanted: Wanted,
    ) -> Result<Option<FrameRun<'_>>, Box<Failure>> {
        // A recording would count the calls and the qubits of both arms of a branch.
        if shots < 2 || !self.may_have_noise() || self.options.verify || self.code.counts_itself() {
            return Ok(None);
        }
        let (start, sink) =
            ((self.code.program(), self.entry), (Circuit::default(), Purpose::Sampling(shots)));
        let (circuit, output) =
            match record_noisy(start, &self.options, &self.watchdog, sink, |it| it) {
                Ok(recorded) => recorded,
                Err(failure) if codes::is_stop(failure.code) => return Err(failure),
                // If the program itself fails, a simulator will say where.
                Err(_) => return Ok(None),
            };
        let has_shape = |it: &Output<Value>| match it {
            Output::Unknown => false,
            Output::Choice(..) => wanted == Wanted::All,
            _ => true,
        };
        if !output.parts().all(has_shape) {
            return Ok(None);
        }
        let mut terms = output.terms();
        terms.retain(|term| match wanted {
            Wanted::All => term.as_constant().is_none(),
            Wanted::Bits => matches!(term.example(), Scalar::Bool(_)),
        });
        let obelus_sim::Options { max_memory, threads, .. } = self.options.simulator;
        let monitor = self.watchdog.monitor.clone();
        let simulator =
            Simulator::new(obelus_sim::Options { max_memory, monitor, ..Default::default() });
        let sampler =
            Sampler::new(&circuit, &terms, simulator).map_err(|it| self.failure(it.into()))?;
        let Some(sampler) = sampler.filter(|it| beats_branching(it, shots, wanted)) else {
            return Ok(None);
        };
        let cores = || self.cluster().map_or_else(obelus_parallel::cores, |it| it.threads());
        let mut threads = threads.unwrap_or_else(cores);
        let bytes = sampler.memory() + 3 * BATCH * sampler.bytes_per_shot();
        if max_memory.is_some() || bytes > 16 << 20 {
            threads = threads.min((self.watchdog.simulator.memory_limit() / bytes as u64) as usize);
        }
        Ok((threads > 0).then_some(FrameRun { runner: self, sampler, output, shots, threads }))
    }
}

/// A small program has few histories, and a simulator then takes any number of shots at once.
fn beats_branching(sampler: &Sampler, shots: u64, wanted: Wanted) -> bool {
    let branch = BRANCH_COST + STEP_COST * sampler.steps() as f64;
    let extra = if wanted == Wanted::All { COUNT_COST } else { -DEAL_COST };
    shots as f64 * (sampler.cost_per_shot() + extra) < sampler.histories(shots) * branch
}

impl FrameRun<'_> {
    pub fn count(&self) -> Result<Tally<u64>, Box<Failure>> {
        let size = self.sampler.bytes_per_shot();
        let mut counts = FxHashMap::<Box<[u8]>, u64>::default();
        let count_chunk = |bytes: Vec<u8>, shots: usize| {
            let mut counts = FxHashMap::<&[u8], u64>::default();
            (0..shots).for_each(|at| *counts.entry(&bytes[at * size..][..size]).or_default() += 1);
            Vec::from_iter(counts.into_iter().map(|(shot, count)| (Box::from(shot), count)))
        };
        self.run(count_chunk, |chunk| {
            chunk.into_iter().for_each(|(shot, count)| *counts.entry(shot).or_default() += count);
            ControlFlow::Continue(())
        })?;
        let (mut tally, watchdog) = (Tally::default(), &self.runner.watchdog);
        for (shot, count) in counts {
            let (bits, numbers) = shot.split_at(self.sampler.bits().div_ceil(8));
            tally.add(Shot { bits, read: 0, numbers }.value(&self.output), count);
            watchdog.check().map_err(|fault| self.runner.failure(fault))?;
        }
        Ok(tally)
    }

    /// Passes the shots on in chunks, in order. `digest` runs on the threads, with the bytes of a
    /// chunk and the number of its shots.
    pub fn run<R: Send>(
        &self,
        digest: impl Fn(Vec<u8>, usize) -> R + Sync,
        mut deliver: impl FnMut(R) -> ControlFlow<()>,
    ) -> Result<(), Box<Failure>> {
        let Self { runner, ref sampler, shots, threads, .. } = *self;
        let (size, seed, monitor) =
            (sampler.bytes_per_shot(), runner.options.seed, &runner.watchdog.monitor);
        let quick = CHUNK_COST / (sampler.cost_per_shot() + COUNT_COST);
        let batches = ((quick as usize).min(CHUNK_BYTES / size.max(1)) / BATCH).max(1);
        let chunks = shots.div_ceil((batches * BATCH) as u64);
        let should_stop = || monitor.as_ref().is_some_and(|it| it.should_stop());
        let start = || {
            let (mut frames, digest) = (Frames::new(sampler), &digest);
            move |chunk: u64| {
                let first = chunk * batches as u64;
                let count = (shots - first * BATCH as u64).min((batches * BATCH) as u64) as usize;
                let mut bytes = Vec::with_capacity(batches * BATCH * size + 8);
                let mut keys = (first..).take(count.div_ceil(BATCH)).map(|it| Key::new(seed, it));
                keys.all(|key| frames.sample(key, should_stop, &mut bytes)).then_some(())?;
                bytes.truncate(count * size);
                Some((chunk, digest(bytes, count)))
            }
        };
        let ended = obelus_parallel::pipeline(chunks, threads, start, |result| {
            let checked = runner.watchdog.check();
            match checked.and_then(|()| result.ok_or_else(|| obelus_sim::Error::Interrupted.into()))
            {
                Ok((chunk, result)) => {
                    monitor.iter().for_each(|monitor| monitor.progress(chunk, chunks));
                    deliver(result).map_break(Ok)
                }
                Err(fault) => ControlFlow::Break(Err(runner.failure(fault))),
            }
        });
        ended.break_value().unwrap_or(Ok(()))
    }
}

/// Reads the values of the output's terms that are no constants, in their order.
struct Shot<'b> {
    bits: &'b [u8],
    read: usize,
    numbers: &'b [u8],
}

impl Shot<'_> {
    fn value(&mut self, output: &Output<Value>) -> Value {
        let mut all = |items: &[_]| descend(|| items.iter().map(|it| self.value(it)).collect());
        match output {
            Output::Tuple(items) => Value::Tuple(all(items)),
            Output::Array(items) => Value::Array(all(items)),
            Output::Constant(value) => value.clone(),
            Output::Result(term) => Value::Result(self.holds(term)),
            Output::Scalar(term) => self.scalar(term),
            Output::Choice(term, values) => {
                let holds = self.holds(term);
                let [then, otherwise] = values.each_ref().map(|it| descend(|| self.value(it)));
                if holds { then } else { otherwise }
            }
            Output::Unknown => unreachable!("such a program is simulated"),
        }
    }

    fn scalar(&mut self, term: &Term) -> Value {
        let scalar = term.as_constant().unwrap_or_else(|| match term.example() {
            Scalar::Bool(_) => Scalar::Bool(self.bit()),
            Scalar::Int(_) => Scalar::Int(i64::from_le_bytes(self.number())),
            Scalar::Double(_) => Scalar::Double(f64::from_le_bytes(self.number())),
        });
        match scalar {
            Scalar::Bool(value) => Value::Bool(value),
            Scalar::Int(value) => Value::Int(value),
            Scalar::Double(value) => Value::Double(value),
        }
    }

    fn holds(&mut self, term: &Term) -> bool {
        self.scalar(term) == Value::Bool(true)
    }

    fn bit(&mut self) -> bool {
        self.read += 1;
        self.bits[(self.read - 1) / 8] >> ((self.read - 1) % 8) & 1 == 1
    }

    fn number(&mut self) -> [u8; 8] {
        let (number, rest) = self.numbers.split_first_chunk().expect("each number has its bytes");
        self.numbers = rest;
        *number
    }
}
