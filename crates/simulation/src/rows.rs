//! Streams the `Result`s and `Bool`s of each shot, in memory that does not grow with the shots.

use std::ops::ControlFlow;

use obelus_export::{Output, Scalar};
use obelus_vm::random::Key;
use obelus_vm::{Failure, Value};
use rand::Rng;
use rustc_hash::FxHashMap;

use crate::Runner;
use crate::frames::Wanted;
use crate::tally::Collect;

/// A simulator takes this many shots together, and holds their different rows.
const FIRST_ROUND: u64 = 1 << 18;
/// Where rows repeat, a round may grow until it can be expected to have this many different ones.
const FEW_ROWS: u64 = 1 << 14;
const CHUNK_BYTES: usize = 1 << 16;

/// Some whole rows.
#[derive(Clone, Copy)]
pub struct Rows<'b> {
    /// Of each.
    pub bits: usize,
    /// Eight bits to a byte, from the lowest on. Each row is padded with zeros.
    pub bytes: &'b [u8],
    /// Whether the values have parts that are neither `Result`s nor `Bool`s.
    pub is_partial: bool,
}

/// Why a program's values make no rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoRows {
    Empty,
    /// The fewest bits of a value, and the most.
    Ragged(usize, usize),
    Loss,
}

type Write<'w> = &'w mut dyn FnMut(Rows<'_>) -> ControlFlow<()>;

impl Runner<'_> {
    /// Gives `write` a row for each shot, until it breaks. The rows are independent of one another.
    pub fn sample_rows(
        &self,
        shots: u64,
        write: Write<'_>,
    ) -> Result<Result<(), NoRows>, Box<Failure>> {
        let mut paced = Ok(());
        let ended = self.stream_rows(shots, &mut |rows| {
            paced = self.keep_pace();
            if paced.is_ok() { write(rows) } else { ControlFlow::Break(()) }
        });
        paced.and(ended)
    }

    fn stream_rows(
        &self,
        shots: u64,
        write: Write<'_>,
    ) -> Result<Result<(), NoRows>, Box<Failure>> {
        let Some(run) = self.frames(shots, Wanted::Bits)? else {
            return self.simulate_rows(shots, write).map_err(|it| self.watchdog.explain(it));
        };
        let is_left_out = |part: &Output<Value>| match part {
            Output::Scalar(term) => !matches!(term.example(), Scalar::Bool(_)),
            part => matches!(part, Output::Constant(_)),
        };
        let (bits, is_partial) = (run.sampler.bits(), run.output.parts().any(is_left_out));
        if bits == 0 {
            return Ok(Err(NoRows::Empty));
        }
        run.run(|bytes, _| bytes, |bytes| write(Rows { bits, bytes: &bytes, is_partial })).map(Ok)
    }

    fn simulate_rows(
        &self,
        shots: u64,
        write: Write<'_>,
    ) -> Result<Result<(), NoRows>, Box<Failure>> {
        let (mut left, mut size, mut lengths) = (shots, FIRST_ROUND, None);
        // No round has this number, so the order is independent of the outcomes.
        let mut random = Key::new(self.options.seed, u64::MAX);
        for round in 0.. {
            size = size.min(left);
            if size == 0 {
                break;
            }
            let tally: RowTally = self.sample_on_threads(size, round)?;
            lengths = widened(lengths, tally.lengths);
            let bits = match lengths.unwrap_or_default() {
                _ if tally.has_loss => return Ok(Err(NoRows::Loss)),
                (_, 0) => return Ok(Err(NoRows::Empty)),
                (least, most) if least < most => return Ok(Err(NoRows::Ragged(least, most))),
                (bits, _) => bits,
            };
            let mut rows = Vec::from_iter(tally.counts);
            rows.sort_unstable();
            let (mut urn, mut bytes) = (Urn::new(rows.iter().map(|row| row.1)), Vec::new());
            while let Some(index) = urn.draw(&mut random) {
                bytes.extend_from_slice(&rows[index].0);
                if bytes.len() >= CHUNK_BYTES || urn.left == 0 {
                    self.watchdog.check().map_err(|fault| self.failure(fault))?;
                    if write(Rows { bits, bytes: &bytes, is_partial: tally.is_partial }).is_break()
                    {
                        return Ok(Ok(()));
                    }
                    bytes.clear();
                }
            }
            left -= size;
            size = size.saturating_mul((FEW_ROWS / rows.len() as u64).max(1));
        }
        Ok(Ok(()))
    }
}

/// How often each row came up.
#[derive(Default)]
struct RowTally {
    counts: FxHashMap<Box<[u8]>, u64>,
    /// The fewest bits of a value, and the most.
    lengths: Option<(usize, usize)>,
    has_loss: bool,
    is_partial: bool,
}

impl Collect<u64> for RowTally {
    fn add(&mut self, value: Value, count: u64) {
        let (mut bytes, mut bits) = (Vec::new(), 0);
        let mut waiting = vec![std::slice::from_ref(&value).iter()];
        while let Some(items) = waiting.last_mut() {
            match items.next().map(Value::unwrapped) {
                None => drop(waiting.pop()),
                Some(&(Value::Result(bit) | Value::Bool(bit))) => {
                    bytes.resize(bits / 8 + 1, 0);
                    bytes[bits / 8] |= u8::from(bit) << (bits % 8);
                    bits += 1;
                }
                Some(Value::Array(items) | Value::Tuple(items)) => waiting.push(items.iter()),
                Some(Value::Loss) => self.has_loss = true,
                Some(_) => self.is_partial = true,
            }
        }
        self.lengths = widened(self.lengths, Some((bits, bits)));
        *self.counts.entry(bytes.into()).or_default() += count;
    }

    fn merge(&mut self, mut other: Self) {
        if other.counts.len() > self.counts.len() {
            std::mem::swap(self, &mut other);
        }
        other
            .counts
            .into_iter()
            .for_each(|(row, count)| *self.counts.entry(row).or_default() += count);
        self.lengths = widened(self.lengths, other.lengths);
        self.has_loss |= other.has_loss;
        self.is_partial |= other.is_partial;
    }
}

fn widened(a: Option<(usize, usize)>, b: Option<(usize, usize)>) -> Option<(usize, usize)> {
    a.into_iter().chain(b).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// Draws without replacement, in logarithmic time.
struct Urn {
    /// A binary tree, with the root at 1: how many balls lie in the left half of each node.
    left_halves: Vec<u64>,
    left: u64,
}

impl Urn {
    fn new(counts: impl ExactSizeIterator<Item = u64>) -> Self {
        let leaves = counts.len().next_power_of_two();
        let mut sums = vec![0; 2 * leaves];
        sums[leaves..].iter_mut().zip(counts).for_each(|(sum, count)| *sum = count);
        (1..leaves).rev().for_each(|node| sums[node] = sums[2 * node] + sums[2 * node + 1]);
        Self { left_halves: sums.iter().copied().step_by(2).collect(), left: sums[1] }
    }

    fn draw(&mut self, random: &mut Key) -> Option<usize> {
        self.left = self.left.checked_sub(1)?;
        let (mut ball, mut node) = (random.random_range(0..=self.left), 1);
        while let Some(half) = self.left_halves.get_mut(node) {
            let goes_right = ball >= *half;
            ball -= *half * u64::from(goes_right);
            *half -= u64::from(!goes_right);
            node = 2 * node + usize::from(goes_right);
        }
        Some(node - self.left_halves.len())
    }
}
