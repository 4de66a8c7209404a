//! Lets a host skip the iterations of a loop that all make the same calls, and still count them.

use obelus_ir::{CallableId, SpecKind};
use rustc_hash::FxHashMap;

use super::{Calls, Entry, Ledger};
use crate::Machine;

/// It stays empty in a program that keeps no ledger.
#[derive(Clone, Default)]
pub struct Laps {
    /// Where the running lap began.
    start: Reading,
    each: Option<Reading>,
}

#[derive(Clone, Default, PartialEq)]
struct Reading {
    declared: FxHashMap<(CallableId, SpecKind), Entry>,
    closures: FxHashMap<(usize, SpecKind), i64>,
    uses: u64,
}

impl Reading {
    /// A closure that is gone can no longer be asked about.
    fn of(ledger: &Ledger) -> Self {
        let Calls { declared, closures } = &ledger.calls.counts;
        let live = closures.iter().filter(|(_, (captures, _))| captures.strong_count() > 0);
        let closures = live.map(|(&key, &(_, count))| (key, count)).collect();
        Self { declared: declared.clone(), closures, uses: ledger.uses }
    }

    fn since(mut self, start: &Reading) -> Self {
        self.declared.retain(|key, entry| {
            *entry = entry.plus(start.declared.get(key).copied().unwrap_or_default(), -1);
            entry.calls > 0
        });
        self.closures.retain(|key, count| {
            *count -= start.closures.get(key).unwrap_or(&0);
            *count > 0
        });
        Self { uses: self.uses - start.uses, ..self }
    }
}

impl Machine<'_> {
    pub fn start_laps(&self) -> Laps {
        Laps { start: self.ledger.as_deref().map(Reading::of).unwrap_or_default(), each: None }
    }

    /// Whether this lap has made the calls of the earlier ones, and has not looked at a count.
    pub fn end_lap(&self, laps: &mut Laps) -> bool {
        let Some(ledger) = &self.ledger else { return true };
        let gain = Reading::of(ledger).since(&laps.start);
        gain.uses == 0 && *laps.each.get_or_insert_with(|| gain.clone()) == gain
    }

    /// Counts the calls of `skipped` more laps, and starts the next.
    pub fn skip_laps(&mut self, laps: &mut Laps, skipped: u64) {
        let (Some(ledger), Some(each)) = (&mut self.ledger, &laps.each) else { return };
        let (Calls { declared, closures }, times) = (ledger.calls_mut(), skipped as i64);
        for (key, &gain) in &each.declared {
            declared.entry(*key).and_modify(|entry| *entry = entry.plus(gain, times));
        }
        for (key, gain) in &each.closures {
            closures
                .entry(*key)
                .and_modify(|it| it.1 = it.1.saturating_add(gain.saturating_mul(times)));
        }
        laps.start = Reading::of(ledger);
    }
}
