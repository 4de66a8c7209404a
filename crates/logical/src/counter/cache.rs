//! Blocks that are run once for each name and variant, and counted at every call.

use rustc_hash::FxHashMap;

use super::gain::{Gain, Totals};
use crate::counts::Depth;

type Name = (String, i64);

#[derive(Default)]
pub(super) struct Cache {
    pub open: Vec<OpenBlock>,
    pub blocks: FxHashMap<Name, Block>,
}

pub(super) struct OpenBlock {
    pub name: Name,
    pub before: Totals,
    pub depth: Depth,
    pub peak: u64,
}

#[derive(Clone)]
pub(super) struct Block {
    pub gain: Gain,
    pub depth: Depth,
}

impl Cache {
    pub fn note_peak(&mut self, qubits: u64) {
        self.open.last_mut().into_iter().for_each(|block| block.peak = block.peak.max(qubits));
    }
}
