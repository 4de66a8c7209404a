//! The counters of `Quantum.Kata.Utils`. They are asked afterwards, so every call is entered.

mod access;
mod calls;
pub mod laps;

use std::ops::Range;
use std::rc::Weak;

use obelus_gates::Qubit;
use obelus_ir::{CallableId, SpecKind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cell::Object;
use crate::{Fault, codes};

#[derive(Clone, Default)]
pub(super) struct Ledger {
    calls: Account<Calls>,
    qubits: Account<Qubits>,
    borrowed: FxHashSet<Qubit>,
    /// In a recording: the branches on measurements that the machine is inside.
    pub open_cases: usize,
    /// How often the program has read or reset a count.
    uses: u64,
}

/// Counts since their last reset.
#[derive(Clone, Default)]
struct Account<T> {
    counts: T,
    gap: Option<Gap>,
}

/// Why counts are not known.
#[derive(Clone, Copy)]
enum Gap {
    /// A session ran statements before it kept a ledger.
    Late,
    /// A recording has run every case of a branch, or one iteration for all.
    Branched,
}

#[derive(Clone, Default)]
struct Calls {
    declared: FxHashMap<(CallableId, SpecKind), Entry>,
    /// A closure is known by the address of its captures, which the `Weak` keeps from being reused.
    closures: FxHashMap<(usize, SpecKind), (Weak<Object>, i64)>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Entry {
    calls: i64,
    /// Those of them that were given several qubits.
    multi_qubit_calls: i64,
    /// Over all of them.
    qubits: i64,
}

impl Entry {
    fn plus(self, other: Entry, times: i64) -> Entry {
        let sum = |own: i64, other: i64| own.saturating_add(other.saturating_mul(times));
        Entry {
            calls: sum(self.calls, other.calls),
            multi_qubit_calls: sum(self.multi_qubit_calls, other.multi_qubit_calls),
            qubits: sum(self.qubits, other.qubits),
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Qubits {
    held: i64,
    peak: i64,
}

impl<T: Default> Account<T> {
    fn write(&mut self, open_cases: usize) -> &mut T {
        if open_cases > 0 {
            self.gap = Some(Gap::Branched);
        }
        &mut self.counts
    }

    fn reset(&mut self, open_cases: usize) {
        self.gap = None;
        *self.write(open_cases) = T::default();
    }

    /// `reset` is the operation that starts it again.
    fn read(&self, reset: &str) -> Result<&T, Fault> {
        match self.gap {
            None => Ok(&self.counts),
            Some(Gap::Late) => {
                let message = "the earlier statements of this session were not counted";
                Err(Fault::new(codes::INVALID_ARGUMENT, message)
                    .help(format!("call `{reset}` before what is to be counted")))
            }
            Some(Gap::Branched) => {
                let message = "a circuit cannot read a count that depends on measurements";
                Err(Fault::inexpressible(codes::NEEDS_SIMULATOR, message))
            }
        }
    }
}

impl Ledger {
    pub fn late() -> Self {
        let mut ledger = Self::default();
        ledger.lose(Gap::Late);
        ledger
    }

    fn lose(&mut self, gap: Gap) {
        (self.calls.gap, self.qubits.gap) = (Some(gap), Some(gap));
    }

    pub fn reset_calls(&mut self) {
        self.calls.reset(self.open_cases);
    }

    pub fn reset_qubits(&mut self) {
        self.qubits.reset(self.open_cases);
    }

    pub fn allocate(&mut self, qubits: Range<Qubit>, is_borrowed: bool) {
        if is_borrowed {
            return self.borrowed.extend(qubits);
        }
        let counts = self.qubits.write(self.open_cases);
        counts.held += qubits.len() as i64;
        counts.peak = counts.peak.max(counts.held);
    }

    pub fn release(&mut self, qubits: &[Qubit]) {
        let owned = qubits.iter().filter(|qubit| !self.borrowed.remove(qubit)).count();
        self.qubits.write(self.open_cases).held -= owned as i64;
    }

    pub fn peak_of_qubits(&self) -> Result<i64, Fault> {
        Ok(self.qubits.read("ResetQubitCount")?.peak)
    }

    fn calls(&self) -> Result<&Calls, Fault> {
        self.calls.read("ResetOracleCallsCount")
    }

    fn calls_mut(&mut self) -> &mut Calls {
        self.calls.write(self.open_cases)
    }
}
