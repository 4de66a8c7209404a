//! Runs the ops for one batch of shots.

use std::mem;

use obelus_export::{Operator, Scalar};
use obelus_sim::vectorized;
use rand::Rng;

use super::Sampler;
use super::errors::Clock;
use super::op::{ONES, Op, Register, SINK};
use super::row::{BATCH, Row, WORDS, transpose};

/// The ops between two questions whether to stop.
const STRETCH: usize = 1 << 12;

/// One thread's registers.
pub struct Frames<'s> {
    sampler: &'s Sampler,
    rows: Vec<Row>,
    /// The bits of an `Int` or a `Double` for each shot.
    numbers: Vec<Vec<u64>>,
}

impl<'s> Frames<'s> {
    pub fn new(sampler: &'s Sampler) -> Self {
        let [rows, numbers] = sampler.program.registers;
        let mut rows = vec![Row::of(false); rows];
        rows[ONES as usize] = Row::of(true);
        Self { sampler, rows, numbers: vec![vec![0; BATCH]; numbers] }
    }

    /// Appends a batch of shots to `bytes`, and tells whether it got to the end.
    pub fn sample(
        &mut self,
        random: impl Rng,
        should_stop: impl Fn() -> bool,
        bytes: &mut Vec<u8>,
    ) -> bool {
        vectorized(
            #[inline(always)]
            || self.sample_at_any_width(random, should_stop, bytes),
        )
    }

    #[inline(always)]
    fn sample_at_any_width(
        &mut self,
        mut random: impl Rng,
        should_stop: impl Fn() -> bool,
        bytes: &mut Vec<u8>,
    ) -> bool {
        let mut clock = Clock::start(&mut random);
        for stretch in self.sampler.program.ops.chunks(STRETCH) {
            if should_stop() {
                return false;
            }
            for op in stretch {
                self.step(op, &mut clock, &mut random);
            }
        }
        self.write_shots(bytes);
        true
    }

    #[inline(always)]
    fn step(&mut self, op: &Op, clock: &mut Clock, random: &mut impl Rng) {
        let rows = &mut self.rows[..];
        match *op {
            Op::Random(out) => {
                for word in &mut rows[out as usize].0 {
                    *word = random.next_u64();
                }
            }
            Op::Xor(out, a, b) => {
                rows[out as usize] = rows[a as usize].zip(rows[b as usize], |a, b| a ^ b)
            }
            Op::And(out, a, b) => {
                rows[out as usize] = rows[a as usize].zip(rows[b as usize], |a, b| a & b)
            }
            Op::Strike { rows: ref struck, errors, mask } => clock.pass(
                &self.sampler.program.errors[errors as usize],
                random,
                #[inline(always)]
                |shot, flips| {
                    let flips = flips * u8::from(rows[mask as usize].get(shot));
                    for (bit, &row) in
                        struck.iter().enumerate().take(if struck[2..] == [SINK; 2] { 2 } else { 4 })
                    {
                        rows[row as usize].flip_if(shot, flips >> bit & 1 == 1);
                    }
                },
            ),
            Op::Constant(out, word) => self.numbers[out as usize].fill(word),
            Op::ToDouble(out, a) => {
                self.compute(out, [a, a], |_, a, _| (a as i64 as f64).to_bits())
            }
            Op::Select(out, row, operands) => {
                let holds = rows[row as usize];
                self.compute(out, operands, |shot, a, b| if holds.get(shot) { a } else { b });
            }
            Op::Compute(out, operator, operands, is_double) => {
                // Each arm gets a loop of its own, which the compiler can turn into vectors.
                macro_rules! among {
                    ($($name:ident)*) => { match (operator, is_double) {
                        $((Operator::$name, false) => self.compute(out, operands, |_, a, b| apply(Operator::$name, a, b, false)),)*
                        _ => self.compute(out, operands, |_, a, b| apply(operator, a, b, is_double)),
                    } };
                }
                among!(Add Subtract Multiply And Or Xor ShiftLeft ShiftRight);
            }
            Op::Compare(out, operator, operands, is_double) => {
                self.rows[out as usize] = match (operator, is_double) {
                    (Operator::Equal, false) => self.compare(operands, |a, b| a == b),
                    (Operator::Less, false) => self.compare(operands, |a, b| (a as i64) < b as i64),
                    _ => self.compare(operands, |a, b| apply(operator, a, b, is_double) == 1),
                };
            }
        }
    }

    #[inline(always)]
    fn compute(
        &mut self,
        out: Register,
        [a, b]: [Register; 2],
        value: impl Fn(usize, u64, u64) -> u64,
    ) {
        let mut results = mem::take(&mut self.numbers[out as usize]);
        let (a, b) = (&self.numbers[a as usize][..BATCH], &self.numbers[b as usize][..BATCH]);
        for (word, results) in results[..BATCH].chunks_exact_mut(64).enumerate() {
            for (shot, result) in (64 * word..).zip(results) {
                *result = value(shot, a[shot], b[shot]);
            }
        }
        self.numbers[out as usize] = results;
    }

    #[inline(always)]
    fn compare(&self, [a, b]: [Register; 2], holds: impl Fn(u64, u64) -> bool) -> Row {
        let (a, b) = (&self.numbers[a as usize][..BATCH], &self.numbers[b as usize][..BATCH]);
        let mut row = Row::of(false);
        for (word, bits) in row.0.iter_mut().enumerate() {
            for bit in 0..64 {
                *bits |= u64::from(holds(a[64 * word + bit], b[64 * word + bit])) << bit;
            }
        }
        row
    }

    #[inline(always)]
    fn write_shots(&self, bytes: &mut Vec<u8>) {
        let ([bits, numbers], size) =
            (&self.sampler.program.outputs, self.sampler.bytes_per_shot());
        let start = bytes.len();
        // Whole words are written, the last of each shot first, since that may spill into the next.
        bytes.resize(start + BATCH * size + 8, 0);
        let shots = &mut bytes[start..];
        for (group, registers) in bits.chunks(64).enumerate().rev() {
            let mut square = [Row::of(false); 64];
            square.iter_mut().zip(registers).for_each(|(row, &it)| *row = self.rows[it as usize]);
            transpose(&mut square);
            for word in 0..WORDS {
                for (bit, row) in square.iter().enumerate() {
                    let at = (64 * word + bit) * size + 8 * group;
                    shots[at..at + 8].copy_from_slice(&row.0[word].to_le_bytes());
                }
            }
        }
        for (index, &register) in numbers.iter().enumerate() {
            for (shot, number) in self.numbers[register as usize].iter().enumerate() {
                let at = shot * size + bits.len().div_ceil(8) + 8 * index;
                shots[at..at + 8].copy_from_slice(&number.to_le_bytes());
            }
        }
        bytes.truncate(start + BATCH * size);
    }
}

#[inline(always)]
fn apply(operator: Operator, a: u64, b: u64, is_double: bool) -> u64 {
    let scalar = |word| {
        if is_double { Scalar::Double(f64::from_bits(word)) } else { Scalar::Int(word as i64) }
    };
    match operator.apply(scalar(a), scalar(b)) {
        Scalar::Bool(value) => value.into(),
        Scalar::Int(value) => value as u64,
        Scalar::Double(value) => value.to_bits(),
    }
}
