//! Turns ops into steps: tables of coefficients for the blocks that a pass holds in registers.
//!
//! A pass numbers the amplitudes its own way. The low bits choose the lane, the next the register,
//! and the rest count the groups of registers. A step reads one row of its table for each group,
//! chosen by a key: a few parities of that count. A key past the last row skips the step.
//!
//! # Example
//!
//! The pass in the example of [`plan`](super::plan) has qubits 0, 1 and 4 in the bits of the
//! register, and qubits 2 and 3 in the count of its four groups, two to a tile. Its steps are
//! Ry(2θ) on qubit 4, exp(iθ X₁Z₂), and the controlled Z:
//!
//! ```text
//! Shear { imaginary: false, shuffles: false }, flips 100, keys [0, 0, 0, 0]
//!   row 0: -0.75 -0.75 -0.75 -0.75  0.75  0.75  0.75  0.75
//! Shear { imaginary: true, shuffles: false }, flips 010, keys [0, 1, 0, 1]
//!   row 0:  0.75  0.75  0.75  0.75  0.75  0.75  0.75  0.75
//!   row 1: -0.75 -0.75 -0.75 -0.75 -0.75 -0.75 -0.75 -0.75
//! UniformPhase, flips 000, keys [1, 1, 0, 0]
//!   row 0:  1.00  1.00  1.00  1.00 -1.00 -1.00 -1.00 -1.00
//! factor 0.64
//! ```
//!
//! - The first adds to register `r` its entry times register `r ^ 0b100`. The entries are
//!   `±cross / keep`, and each shear leaves its `keep` of 0.8 to the state's factor.
//! - The sign of the second depends on qubit 2, which no register holds, so that is its key.
//! - The control of the third is a guard. Where qubit 3 is 0 the key lies past the only row, so the
//!   first tile skips the step.

use num_complex::Complex64;
use smallvec::SmallVec;

use super::lane_masks::ODD_LANES;
use super::lanes::Real;
use super::linear::{Coset, Parity, Subspace, combine, dot, dots, low_bits};
use super::op::{Action, Mix, Op};

pub const REGISTER_BITS: u32 = 3;
pub const REGISTERS: usize = 1 << REGISTER_BITS;

/// Stored amplitudes may grow by this much before a step scales them back.
const MAX_GROWTH: f64 = (1_u64 << 32) as f64;

/// What a step does. A row holds, for each register in turn, what the variant lists.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A block of factors.
    Phase,
    /// One complex factor for all the lanes.
    UniformPhase,
    /// A vector of `cross / keep`. Leaving `keep` to the state's factor halves the arithmetic.
    Shear { imaginary: bool, shuffles: bool },
    /// A vector of `keep`, and one of `cross`.
    Mix { imaginary: bool },
}

impl Kind {
    /// A number for the kernel to jump on, with the flips of registers in its low bits.
    pub const fn code(self, register_flips: u8) -> u8 {
        let variant = match self {
            Self::Phase => 6,
            Self::UniformPhase => 7,
            Self::Shear { imaginary, shuffles } => 2 * shuffles as u8 + imaginary as u8,
            Self::Mix { imaginary } => 4 + imaginary as u8,
        };
        variant << REGISTER_BITS | register_flips
    }

    pub const fn of(code: u8) -> Self {
        let imaginary = code >> REGISTER_BITS & 1 == 1;
        match code >> REGISTER_BITS {
            variant @ 0..4 => Self::Shear { imaginary, shuffles: variant >= 2 },
            4 | 5 => Self::Mix { imaginary },
            6 => Self::Phase,
            _ => Self::UniformPhase,
        }
    }
}

pub struct Step {
    pub code: u8,
    pub lane_flips: u8,
    /// Where the table starts among the sweep's numbers.
    pub table: usize,
    pub rows: u64,
    /// The key of each group, over all the tiles.
    pub keys: Coset,
}

/// The tables of a sweep, each of which starts at a cache line.
pub struct Tables<R> {
    lines: Vec<Line>,
    real: std::marker::PhantomData<R>,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line(#[expect(dead_code, reason = "it is read as numbers")] [u8; 64]);

impl<R: Real> Tables<R> {
    pub fn new() -> Self {
        Self { lines: Vec::new(), real: std::marker::PhantomData }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.lines[..])
    }

    pub fn address(&self, table: usize) -> *const R {
        self.lines[table..].as_ptr().cast()
    }

    fn add(&mut self, numbers: usize) -> (usize, &mut [R]) {
        let table = self.lines.len();
        self.lines.resize(table + (numbers * size_of::<R>()).div_ceil(64), Line([0; 64]));
        // SAFETY: The new lines hold this many numbers, and zero bytes are a valid number.
        (table, unsafe {
            std::slice::from_raw_parts_mut(self.lines[table..].as_mut_ptr().cast(), numbers)
        })
    }
}

/// How a pass numbers the amplitudes: bit `i` of its number adds `directions[i]` to the index.
pub struct Numbering {
    pub directions: Vec<u64>,
    pub lane_bits: u32,
}

impl Numbering {
    fn inner_bits(&self) -> u32 {
        self.lane_bits + REGISTER_BITS
    }

    pub fn registers(&self) -> [u64; REGISTERS] {
        std::array::from_fn(|register| {
            combine(&self.directions, (register as u64) << self.lane_bits)
        })
    }

    /// The op with masks over the pass's numbers. Its flips lie among the lanes and registers.
    pub fn translate(&self, op: &Op) -> Op {
        let mut op = op.clone();
        op.sign = dots(&self.directions, op.sign);
        op.conditions.iter_mut().for_each(|c| c.mask = dots(&self.directions, c.mask));
        if let Action::Mix(Mix { flips, .. }) = &mut op.action {
            let lanes = *flips & low_bits(self.lane_bits);
            let register = self.registers().iter().position(|&jump| jump == *flips ^ lanes);
            *flips = lanes | (register.expect("the op fits the pass") as u64) << self.lane_bits;
        }
        op
    }

    /// Splits off the conditions that hold or fail for whole groups, making as many as can be.
    fn take_guards(&self, op: &mut Op) -> Vec<Parity> {
        let inner = low_bits(self.inner_bits());
        let mut guards = Vec::new();
        for mut condition in std::mem::take(&mut op.conditions) {
            for kept in &op.conditions {
                if condition.mask >> kept.mask.trailing_zeros() & 1 == 1 {
                    condition.mask ^= kept.mask;
                    condition.odd ^= kept.odd;
                }
            }
            if condition.mask & inner == 0 {
                guards.push(condition);
            } else {
                op.conditions.push(condition);
            }
        }
        guards
    }
}

/// The parities of the group count that some translated ops depend on.
#[derive(Clone)]
pub struct Key {
    parities: Subspace,
    reads_lanes: bool,
}

impl Key {
    pub fn new() -> Self {
        Self { parities: Subspace::empty(), reads_lanes: false }
    }

    pub fn cover(&mut self, op: &Op, numbering: &Numbering) {
        for mask in op.reads() {
            self.parities.insert(mask >> numbering.inner_bits());
            self.reads_lanes |= mask & low_bits(numbering.lane_bits) != 0;
        }
    }

    /// The size of a table of phases with this key.
    pub fn phase_bits(&self, numbering: &Numbering) -> u32 {
        self.parities.rank() + if self.reads_lanes { numbering.inner_bits() } else { REGISTER_BITS }
    }
}

/// Builds the steps of one pass from translated ops.
pub struct Builder<'a, R> {
    pub numbering: &'a Numbering,
    pub tables: &'a mut Tables<R>,
    /// The state's factor, as it will be after the steps so far.
    pub factor: &'a mut Complex64,
    pub steps: Vec<Step>,
}

impl<R: Real> Builder<'_, R> {
    pub fn mix(&mut self, mut op: Op, mix: Mix) {
        let Mix { flips, mut keep, mut cross, imaginary } = mix;
        let (lane_bits, lanes) = (self.numbering.lane_bits, 1 << self.numbering.lane_bits);
        let mut kind = Kind::Mix { imaginary };
        if op.conditions.is_empty() {
            let size = self.factor.norm_sqr().sqrt();
            if (size * keep).abs() * MAX_GROWTH > 1.0 && keep.abs() * MAX_GROWTH > 1.0 {
                kind = Kind::Shear { imaginary, shuffles: flips % lanes as u64 != 0 };
                *self.factor *= keep;
                cross /= keep;
            } else {
                *self.factor /= size;
                (keep, cross) = (keep * size, cross * size);
            }
        }
        let guards = self.numbering.take_guards(&mut op);
        let mut key = Key::new();
        key.cover(&op, self.numbering);
        let op = self.over_table(&op, &key, lane_bits);
        let vectors = if matches!(kind, Kind::Mix { .. }) { 2 } else { 1 };
        let (table, numbers) =
            self.tables.add((vectors * lanes * REGISTERS) << key.parities.rank());
        let [one, keep, zero, plus, minus] = [1.0, keep, 0.0, cross, -cross].map(R::narrow);
        for (block, numbers) in numbers.chunks_exact_mut(vectors * lanes).enumerate() {
            let (keeps, crosses) = numbers.split_at_mut((vectors - 1) * lanes);
            let start = (block << lane_bits) as u64;
            let (active, odd) = lanes_of(&op, start, lane_bits);
            for (lane, cross) in crosses.iter_mut().enumerate() {
                let signed = if odd >> lane & 1 == 1 { minus } else { plus };
                *cross = if active >> lane & 1 == 1 { signed } else { zero };
            }
            for (lane, kept) in keeps.iter_mut().enumerate() {
                *kept = if active >> lane & 1 == 1 { keep } else { one };
            }
        }
        let code = kind.code((flips >> lane_bits) as u8);
        self.push(code, (flips % lanes as u64) as u8, table, &key, &guards);
    }

    /// One step for any number of phases.
    pub fn phases(&mut self, mut ops: Vec<Op>) {
        let guards = match &mut ops[..] {
            [only] => self.numbering.take_guards(only),
            _ => Vec::new(),
        };
        let mut key = Key::new();
        ops.iter().for_each(|op| key.cover(op, self.numbering));
        let lane_bits = if key.reads_lanes { self.numbering.lane_bits } else { 0 };
        let mut factors = vec![Complex64::ONE; 1 << key.phase_bits(self.numbering)];
        for op in &ops {
            let Action::Phase(phases) = op.action else { unreachable!("only phases are merged") };
            let op = self.over_table(op, &key, lane_bits);
            for (block, factors) in factors.chunks_exact_mut(1 << lane_bits).enumerate() {
                let (active, odd) = lanes_of(&op, (block << lane_bits) as u64, lane_bits);
                for (lane, factor) in factors.iter_mut().enumerate() {
                    if active >> lane & 1 == 1 {
                        *factor *= phases[usize::from(odd >> lane & 1)];
                    }
                }
            }
        }
        let (table, numbers) = self.tables.add(2 * factors.len());
        for (entry, factor) in factors.iter().enumerate() {
            let re = entry + (entry >> lane_bits << lane_bits);
            (numbers[re], numbers[re + (1 << lane_bits)]) =
                (R::narrow(factor.re), R::narrow(factor.im));
        }
        let kind = if key.reads_lanes { Kind::Phase } else { Kind::UniformPhase };
        self.push(kind.code(0), 0, table, &key, &guards);
    }

    /// The op with masks over the entries of a table that has `lane_bits` for the lane.
    fn over_table(&self, op: &Op, key: &Key, lane_bits: u32) -> Op {
        let inner_bits = self.numbering.inner_bits();
        let convert = |mask: u64| {
            let row = key.parities.coordinates(mask >> inner_bits);
            (row << inner_bits | mask & low_bits(inner_bits))
                >> (self.numbering.lane_bits - lane_bits)
        };
        let conditions = op.conditions.iter().map(|&c| Parity { mask: convert(c.mask), ..c });
        Op { conditions: conditions.collect(), sign: convert(op.sign), action: op.action.clone() }
    }

    fn push(&mut self, code: u8, lane_flips: u8, table: usize, key: &Key, guards: &[Parity]) {
        let inner_bits = self.numbering.inner_bits();
        let group_bits = self.numbering.directions.len() as u32 - inner_bits;
        // A guard that fails sets a bit above those of the rows. Only independent ones take a bit.
        let mut equations = Subspace::empty();
        for guard in guards {
            equations.insert(guard.mask >> inner_bits << 1 | u64::from(guard.odd));
        }
        let rows = key.parities.basis().map(|mask| mask << 1);
        let masks: SmallVec<[u64; 16]> = rows.chain(equations.basis()).collect();
        let keys = Coset::new(dots(&masks, 1), (0..group_bits).map(|bit| dots(&masks, 2 << bit)));
        self.steps.push(Step { code, lane_flips, table, rows: 1 << key.parities.rank(), keys });
    }
}

/// The lanes that meet the op's conditions, and those that are odd, in the block at `start`.
fn lanes_of(op: &Op, start: u64, lane_bits: u32) -> (u16, u16) {
    let odd = |mask: u64| {
        let lanes = ODD_LANES[(mask & low_bits(lane_bits)) as usize];
        if dot(mask, start) { !lanes } else { lanes }
    };
    let meeting = |c: &Parity| if c.odd { odd(c.mask) } else { !odd(c.mask) };
    (op.conditions.iter().fold(u16::MAX, |lanes, c| lanes & meeting(c)), odd(op.sign))
}
