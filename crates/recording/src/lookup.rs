//! Looks a call up as it begins, and remembers it as it ends.

use obelus_ir::FunctionId;
use obelus_vm::machine::reuse::Unfit;

use crate::counting::Counting;
use crate::recording::Recording;
use crate::results::Returned;
use crate::reuse::{Known, LOOK, Pending};

/// Of one look, which nothing interrupts.
const MOST_WORDS: u64 = 1 << 26;

/// The work that a word costs, and the work that earns one when nothing is saved.
const WORK_PER_WORD: u64 = 4;
const WORK_PER_CREDIT: u64 = 64;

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
        if reuse.insert(words, known) {
            counter.forget_steps();
            reuse.make_room();
        }
        Some(())
    }
}
