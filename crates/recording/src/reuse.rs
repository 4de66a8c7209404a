//! The counts of earlier calls, which serve for each call with the same arguments.
//!
//! Looking a call up takes as long as its arguments are. So each function earns the words that it
//! may look at: a few by the work of its calls, and many by the work that reuse has saved.

use obelus_gates::Qubit;
use obelus_ir::FunctionId;
use obelus_logical::{Mark, Summary};
use obelus_vm::Code;
use obelus_vm::machine::reuse::Arguments;
use rustc_hash::FxHashMap;

use crate::purpose::Assumptions;
use crate::results::Returned;

const MOST_BYTES: usize = 128 << 20;
/// The words that a function may look at before it has earned any.
const FIRST_CREDIT: u64 = 1 << 20;
/// What a look costs beyond its words.
pub(crate) const LOOK: u64 = 64;

pub(crate) struct Reuse {
    pub known: FxHashMap<Box<[u64]>, Known>,
    bytes: usize,
    /// By function.
    pub accounts: Vec<Account>,
    /// Each open call, and the work at its start.
    pub calls: Vec<(FunctionId, u64)>,
    /// Those of them that are to be remembered.
    pub pending: Vec<Pending>,
    pub arguments: Arguments,
}

/// In words.
#[derive(Clone, Copy)]
pub(crate) struct Account {
    pub credit: u64,
    /// What the next look is likely to cost.
    pub price: u64,
}

pub(crate) struct Known {
    pub summary: Summary,
    pub returned: Returned,
    pub assumptions: Assumptions,
    /// What it took to run.
    pub work: u64,
}

pub(crate) struct Pending {
    /// The calls around it.
    pub depth: usize,
    pub words: Box<[u64]>,
    pub qubits: Box<[Qubit]>,
    pub mark: Mark,
    pub assumptions: Assumptions,
}

impl Reuse {
    pub fn new(code: &Code) -> Self {
        let price = if code.counts_itself() { u64::MAX } else { LOOK };
        let account = Account { credit: FIRST_CREDIT, price };
        let (known, calls, pending, arguments) = Default::default();
        let accounts = vec![account; code.program().functions.len()];
        Self { known, bytes: 0, accounts, calls, pending, arguments }
    }

    /// Whether a call of `function` should be looked up.
    #[inline]
    pub fn is_due(&self, function: FunctionId) -> bool {
        let Account { credit, price } = self.accounts[function.0 as usize];
        credit > price
    }

    #[inline]
    pub fn enter(&mut self, function: FunctionId, work: u64) {
        self.calls.push((function, work));
    }

    pub fn abandon(&mut self) {
        self.calls.pop();
        self.take_pending();
    }

    /// Of the call that has just been taken off `calls`.
    #[inline]
    pub fn take_pending(&mut self) -> Option<Pending> {
        self.pending.pop_if(|pending| pending.depth == self.calls.len())
    }

    /// Tells whether it now takes too much memory.
    pub fn insert(&mut self, words: Box<[u64]>, known: Known) -> bool {
        self.bytes += known.bytes(&words);
        self.known.insert(words, known);
        self.bytes > MOST_BYTES
    }

    /// Keeps only the calls that save most for their size, and not their steps.
    pub fn make_room(&mut self) {
        let mut known: Vec<_> = self.known.drain().collect();
        known.iter_mut().for_each(|(_, it)| it.summary.drop_steps());
        known.sort_by_key(|(words, it)| std::cmp::Reverse(it.work / it.bytes(words) as u64));
        self.bytes = 0;
        for (words, it) in known {
            if self.bytes + it.bytes(&words) <= MOST_BYTES / 4 {
                self.bytes += it.bytes(&words);
                self.known.insert(words, it);
            }
        }
    }
}

impl Known {
    fn bytes(&self, words: &[u64]) -> usize {
        size_of::<Self>() + size_of_val(words) + self.summary.bytes() + self.returned.bytes()
    }
}
