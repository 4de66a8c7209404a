//! Follows a circuit's qubits, calls and branches.

mod cache;
mod gain;
mod hints;
mod rules;
mod summary;

use std::rc::Rc;

use obelus_gates::Qubit;

use crate::counts::{CallableCounts, Depth, LogicalCounts, Tally};
use crate::step::{Step, Wire};
use crate::tape::Tape;
use cache::Cache;
pub use hints::Stated;
pub use summary::{Mark, Summary};

/// Qubits must be numbered from 0, each new one above all that are allocated.
pub struct Counter {
    total: Tally,
    /// How often each operation counts.
    weight: u64,
    operations: u64,
    tape: Tape,
    width: usize,
    /// The qubits below `width` that have been released out of turn.
    gaps: usize,
    /// The most qubits at once within the innermost call.
    peak: u64,
    /// The peak of the call that has just ended.
    last_peak: u64,
    calls: Vec<Call>,
    /// The calls so far. `serial` is that of the innermost open one.
    started: u64,
    serial: u64,
    /// By qubit: every open call with this serial number or less has counted it.
    seen: Vec<u64>,
    /// By callee: its place in `rows` and `callables`.
    row_of: Vec<Option<u32>>,
    /// Shared with the branches and marks that remember them.
    rows: Rc<Vec<Tally>>,
    callables: Vec<Callable>,
    branches: Vec<Branch>,
    cache: Cache,
    /// Counts the events that no summary can repeat.
    oddities: u64,
    /// Room for a name for each qubit.
    names: Vec<Wire>,
}

/// What holds of a callable's largest call, whichever arm or repetition that was in.
#[derive(Default)]
struct Callable {
    callee: usize,
    qubits: u64,
    depth: Depth,
    is_running: bool,
}

struct Call {
    serial: u64,
    width: usize,
    held: u64,
    outer_peak: u64,
    /// The older qubits that it has used. One is counted for the innermost call, and taken off
    /// again for the first that has seen it before, since each call hands this on to its caller.
    used: i64,
    meter: Option<Meter>,
}

struct Meter {
    row: usize,
    row_before: Tally,
    total_before: Tally,
    weight: u64,
    /// Whether it lies within another call of the same callable, whose depth is enough.
    is_recursive: bool,
}

/// The counts before a branch, and later those after its first arm.
struct Branch {
    total: Tally,
    rows: Rc<Vec<Tally>>,
    gaps: usize,
}

impl Counter {
    /// Unless it `expects_rotations`, it takes no trouble over their depth, which is then a bound.
    pub fn new(expects_rotations: bool) -> Self {
        Self {
            total: Tally::default(),
            weight: 1,
            operations: 0,
            tape: Tape::new(expects_rotations),
            width: 0,
            gaps: 0,
            peak: 0,
            last_peak: 0,
            calls: Vec::new(),
            started: 0,
            serial: 0,
            seen: Vec::new(),
            row_of: Vec::new(),
            rows: Rc::default(),
            callables: Vec::new(),
            branches: Vec::new(),
            cache: Cache::default(),
            oddities: 0,
            names: Vec::new(),
        }
    }

    /// The whole circuit's counts, and those of the callables in order of first call.
    pub fn finish(mut self) -> (LogicalCounts, Vec<CallableCounts>) {
        let total = LogicalCounts::of(self.total, self.peak, self.tape.close(self.weight));
        let row = |(callable, &tally): (&Callable, &Tally)| CallableCounts {
            callee: callable.callee,
            calls: tally.calls,
            counts: LogicalCounts::of(tally, callable.qubits, callable.depth),
        };
        (total, self.callables.iter().zip(self.rows.iter()).map(row).collect())
    }

    /// Whether a count has reached 2⁶⁴ − 1.
    pub fn has_overflowed(&self) -> bool {
        self.total.has_overflowed() || self.peak == u64::MAX
    }

    /// The operations so far, with reused calls but without the repetitions of hints. It may saturate.
    pub fn operations(&self) -> u64 {
        self.operations
    }

    /// The T gates so far.
    pub fn t(&self) -> u64 {
        self.total.t
    }

    /// For T gates that the latest branch has counted, but that no run has together with the rest.
    pub fn take_back_t(&mut self, count: u64) {
        self.total.t -= if self.has_overflowed() { 0 } else { count };
    }

    /// Call often. It keeps the memory bounded.
    #[inline]
    pub fn tidy(&mut self) {
        if self.tape.is_full() {
            self.tape.spill();
        }
    }

    /// Says how many qubits there are. Any new ones belong to the innermost call.
    pub fn set_width(&mut self, width: usize) {
        self.reach(width);
        self.seen[self.width.min(width)..width].fill(self.serial);
        self.width = width;
    }

    /// `qubits` are released together, which leaves `width`.
    pub fn release(&mut self, qubits: &[Qubit], width: usize) {
        let is_own = self.calls.last().is_none_or(|call| call.width <= width);
        if is_own && width + qubits.len() == self.width {
            self.reverse(width, self.width);
        } else {
            self.oddities += 1;
            self.gaps = (self.gaps + qubits.len() + width).saturating_sub(self.width);
        }
        self.width = width;
    }

    /// `callee` is any small number. A call without one has no row.
    #[inline]
    pub fn enter(&mut self, callee: Option<usize>) {
        let meter = callee.map(|callee| self.start_meter(callee));
        self.started += 1;
        self.serial = self.started;
        let held = self.held();
        let outer_peak = std::mem::replace(&mut self.peak, held);
        self.calls.push(Call {
            serial: self.serial,
            width: self.width,
            held,
            outer_peak,
            used: 0,
            meter,
        });
    }

    #[inline]
    pub fn leave(&mut self) {
        let call = self.calls.pop().expect("a call is open");
        self.serial = self.calls.last_mut().map_or(0, |caller| {
            caller.used += call.used;
            caller.serial
        });
        if let Some(meter) = call.meter {
            self.stop_meter(meter, (self.peak - call.held).saturating_add(call.used as u64));
        }
        self.last_peak = self.peak;
        self.peak = self.peak.max(call.outer_peak);
    }

    pub fn begin_if(&mut self) {
        self.tape.begin_if();
        self.branches.push(Branch { total: self.total, rows: self.rows.clone(), gaps: self.gaps });
    }

    pub fn begin_else(&mut self) {
        self.tape.begin_else(self.weight);
        let branch = self.branches.last_mut().expect("a branch is open");
        std::mem::swap(&mut self.total, &mut branch.total);
        std::mem::swap(&mut self.rows, &mut branch.rows);
        std::mem::swap(&mut self.gaps, &mut branch.gaps);
    }

    /// Each count becomes that of the arm with more.
    pub fn end_if(&mut self) {
        self.tape.end_if(self.weight);
        let then = self.branches.pop().expect("a branch is open");
        (self.total, self.gaps) = (self.total.max(then.total), self.gaps.min(then.gaps));
        if !Rc::ptr_eq(&self.rows, &then.rows) {
            let pairs = self.rows_mut().iter_mut().zip(then.rows.iter());
            pairs.for_each(|(row, &other)| *row = row.max(other));
        }
    }

    /// One for each callable, even if an arm began before some were first called.
    #[inline]
    fn rows_mut(&mut self) -> &mut Vec<Tally> {
        let rows = Rc::make_mut(&mut self.rows);
        if rows.len() < self.callables.len() {
            rows.resize(self.callables.len(), Tally::default());
        }
        rows
    }

    #[inline]
    fn start_meter(&mut self, callee: usize) -> Meter {
        if callee >= self.row_of.len() {
            self.row_of.resize(callee + 1, None);
        }
        let row = *self.row_of[callee].get_or_insert_with(|| {
            self.callables.push(Callable { callee, ..Callable::default() });
            self.callables.len() as u32 - 1
        }) as usize;
        let weight = self.weight;
        self.total.calls = self.total.calls.saturating_add(weight);
        let tally = &mut self.rows_mut()[row];
        tally.calls = tally.calls.saturating_add(weight);
        let row_before = *tally;
        let is_recursive = std::mem::replace(&mut self.callables[row].is_running, true);
        if !is_recursive {
            self.tape.open();
        }
        Meter { row, row_before, total_before: self.total, weight, is_recursive }
    }

    #[inline]
    fn stop_meter(&mut self, meter: Meter, qubits: u64) {
        let own = self.total.since(meter.total_before);
        // This overwrites what the calls of a recursion have added, so that it counts once.
        let row = &mut self.rows_mut()[meter.row];
        *row = Tally { calls: row.calls, ..meter.row_before.plus(own) };
        let callable = &mut self.callables[meter.row];
        callable.qubits = callable.qubits.max(qubits);
        if meter.is_recursive {
            return;
        }
        callable.is_running = false;
        if own.rotations > callable.depth.layers.max(1).saturating_mul(meter.weight) {
            callable.depth = callable.depth.max(self.tape.close(self.weight).per(meter.weight));
        } else {
            self.tape.discard();
        }
    }

    fn held(&self) -> u64 {
        self.width.saturating_sub(self.gaps) as u64
    }

    /// Notes that there are `width` qubits for a moment.
    fn reach(&mut self, width: usize) {
        self.note_peak(width.saturating_sub(self.gaps) as u64);
        if width > self.seen.len() {
            self.seen.resize(width, 0);
            self.tape.width = width;
        }
    }

    fn note_peak(&mut self, qubits: u64) {
        self.peak = self.peak.max(qubits);
        self.cache.note_peak(qubits);
    }

    fn reverse(&mut self, first: Qubit, end: Qubit) {
        if end > first + 1 {
            self.tape.push(Step::Reverse(first as Wire, end as Wire));
        }
    }

    /// Counts `qubit` for the open calls that have not used it yet.
    #[inline(always)]
    fn touch(&mut self, qubit: Qubit) {
        let seen = self.seen[qubit];
        if seen >= self.serial {
            return;
        }
        self.seen[qubit] = self.serial;
        let first = match &self.calls[..] {
            [.., caller, _] if caller.serial <= seen => self.calls.len() - 1,
            calls => calls.partition_point(|call| call.serial <= seen),
        };
        self.calls.last_mut().into_iter().for_each(|call| call.used += 1);
        if first > 0 {
            self.calls[first - 1].used -= 1;
        }
    }
}
