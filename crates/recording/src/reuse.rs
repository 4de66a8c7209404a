//! Counts a call once, and reuses that for each call with the same arguments.
//!
//! Looking a call up takes as long as its arguments are. So each function earns the words that it
//! may look at: a few by the work of its calls, and many by the work that reuse has saved.

use obelus_gates::Qubit;
use obelus_ir::FunctionId;
use obelus_logical::{Mark, Summary};
use obelus_vm::Code;
use obelus_vm::machine::reuse::{Arguments, Unfit};
use rustc_hash::FxHashMap;

use crate::counting::Counting;
use crate::purpose::Assumptions;
use crate::recording::Recording;
use crate::results::Returned;

const MOST_BYTES: usize = 128 << 20;
/// Of one look, which nothing interrupts.
const MOST_WORDS: u64 = 1 << 26;
/// The words that a function may look at before it has earned any.
const FIRST_CREDIT: u64 = 1 << 20;
/// What a look costs beyond its words.
const LOOK: u64 = 64;
/// The work that a word costs, and the work that earns one when nothing is saved.
const WORK_PER_WORD: u64 = 4;
const WORK_PER_CREDIT: u64 = 64;

pub(crate) struct Reuse {
    known: FxHashMap<Box<[u64]>, Known>,
    bytes: usize,
    /// By function.
    accounts: Vec<Account>,
    /// Each open call, and the work at its start.
    calls: Vec<(FunctionId, u64)>,
    /// Those of them that are to be remembered.
    pending: Vec<Pending>,
    arguments: Arguments,
}

/// In words.
#[derive(Clone, Copy)]
struct Account {
    credit: u64,
    /// What the next look is likely to cost.
    price: u64,
}

struct Known {
    summary: Summary,
    returned: Returned,
    assumptions: Assumptions,
    /// What it took to run.
    work: u64,
}

struct Pending {
    /// The calls around it.
    depth: usize,
    words: Box<[u64]>,
    qubits: Box<[Qubit]>,
    mark: Mark,
    assumptions: Assumptions,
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
    fn take_pending(&mut self) -> Option<Pending> {
        self.pending.pop_if(|pending| pending.depth == self.calls.len())
    }

    /// Keeps only the calls that save most for their size, and not their steps.
    fn make_room(&mut self) {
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

impl Recording<'_, Counting> {
    /// For a call that has just begun. Tells whether it has been counted, and has returned.
    #[inline(never)]
    pub(crate) fn try_reuse(&mut self, function: FunctionId, has_no_row: bool) -> bool {
        let Counting { counter, reuse, unset, bits, .. } = &mut self.recorder;
        if !unset.is_empty() {
            return false;
        }
        let (account, arguments) = (&mut reuse.accounts[function.0 as usize], &mut reuse.arguments);
        let most = account.credit.min(MOST_WORDS);
        let written = self.machine.write_arguments(function, arguments, most as usize);
        account.price = LOOK + arguments.words.len() as u64;
        account.credit = account.credit.saturating_sub(LOOK + arguments.effort() as u64);
        if let Err(unfit) = written {
            match unfit {
                Unfit::TooLong => account.price = account.credit.max(most).saturating_mul(2),
                Unfit::Unknown => account.credit /= 2,
            }
            return false;
        }
        arguments.words.push(has_no_row.into());
        let Some(known) = reuse.known.get(&arguments.words[..]) else {
            let (words, qubits) = (arguments.words[..].into(), arguments.qubits[..].into());
            let (mark, assumptions) = (counter.mark(), self.assumptions);
            reuse.pending.push(Pending {
                depth: reuse.calls.len(),
                words,
                qubits,
                mark,
                assumptions,
            });
            return false;
        };
        if !counter.reuse(&known.summary, &arguments.qubits) {
            return false;
        }
        account.credit = account.credit.saturating_add(known.work / WORK_PER_WORD);
        self.assumptions = self.assumptions.zip(known.assumptions, u64::saturating_add);
        let value = known.returned.again(&self.machine, &arguments.qubits, bits);
        self.machine.return_at_once(value);
        self.machine.fuel.left -= (account.price * WORK_PER_WORD) as i64;
        true
    }

    /// For a call that is about to return.
    #[inline]
    pub(crate) fn remember_call(&mut self) {
        let (now, reuse) = (self.work(), &mut self.recorder.reuse);
        let (function, start) = reuse.calls.pop().expect("a call is open");
        let account = &mut reuse.accounts[function.0 as usize];
        account.credit = account.credit.saturating_add((now - start) / WORK_PER_CREDIT);
        if let Some(pending) = reuse.take_pending() {
            let is_kept = self.keep(pending, function, now - start).is_some();
            self.recorder.reuse.accounts[function.0 as usize].credit /= if is_kept { 1 } else { 2 };
        }
    }

    #[inline(never)]
    fn keep(&mut self, pending: Pending, function: FunctionId, work: u64) -> Option<()> {
        let Counting { counter, reuse, .. } = &mut self.recorder;
        let Pending { words, qubits, mark, assumptions, .. } = pending;
        let assumptions = self.assumptions.zip(assumptions, u64::saturating_sub);
        if work < WORK_PER_WORD * (LOOK + words.len() as u64) || assumptions.draws > 0 {
            return None;
        }
        let program = self.code.program();
        let output = program[program[function].callable].output;
        let returned = Returned::of(&self.machine, output, &qubits, work / WORK_PER_WORD)?;
        let known =
            Known { summary: counter.summarize(mark, &qubits)?, returned, assumptions, work };
        reuse.bytes += known.bytes(&words);
        reuse.known.insert(words, known);
        if reuse.bytes > MOST_BYTES {
            counter.forget_steps();
            reuse.make_room();
        }
        Some(())
    }
}
