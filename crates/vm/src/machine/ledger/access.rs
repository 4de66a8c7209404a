//! How a machine reaches its ledger.

use super::{Gap, Ledger};
use crate::Machine;

impl Machine<'_> {
    pub fn keeps_ledger(&self) -> bool {
        self.ledger.is_some()
    }

    pub(super) fn ledger(&mut self) -> &mut Ledger {
        self.ledger.get_or_insert_default()
    }

    /// For a recording, in and after a loop of which one iteration stands for all.
    pub fn lose_counts(&mut self) {
        if let Some(ledger) = &mut self.ledger {
            ledger.lose(Gap::Branched);
        }
    }

    /// For the program to read or to reset.
    pub(in crate::machine) fn use_ledger(&mut self) -> &mut Ledger {
        self.ledger().uses += 1;
        self.ledger()
    }
}
