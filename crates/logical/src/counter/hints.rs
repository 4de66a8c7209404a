//! What a program says about costs that it does not spell out in gates.

use obelus_gates::Qubit;

use super::Counter;
use super::cache::{Block, OpenBlock};
use crate::counts::{Depth, Tally};
use crate::step::{Step, Wire};

/// The cost of an operation that is left out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stated {
    /// Those that it holds for the moment.
    pub qubits: u64,
    pub t: u64,
    pub rotations: u64,
    /// If it is 0, each rotation is a layer.
    pub rotation_depth: u64,
    pub ccz: u64,
    pub measurements: u64,
}

impl Counter {
    /// What follows counts this many times.
    pub fn set_weight(&mut self, weight: u64) {
        self.barrier();
        self.weight = weight;
    }

    /// Whether the block must be run. If not, it has been counted.
    pub fn begin_cached(&mut self, name: &str, variant: i64) -> bool {
        self.barrier();
        let name = (name.to_owned(), variant);
        let Some(Block { gain, depth }) = self.cache.blocks.get(&name).cloned() else {
            let (before, depth, peak) = (self.totals(), self.tape.settled(), self.held());
            self.cache.open.push(OpenBlock { name, before, depth, peak });
            return true;
        };
        self.add_gain(&gain);
        self.tape.add(depth.times(self.weight));
        false
    }

    /// Unless it `is_kept`, the next such block must be run too.
    pub fn end_cached(&mut self, is_kept: bool) {
        self.barrier();
        let Some(OpenBlock { name, before, depth, peak }) = self.cache.open.pop() else { return };
        self.cache.note_peak(peak);
        // An empty block may have been closed too early, and costs nothing to run again.
        if let Some(gain) =
            self.gain_since(&before, peak).filter(|gain| is_kept && !gain.is_empty())
        {
            let depth = self.tape.settled().since(depth).per(before.weight);
            self.cache.blocks.insert(name, Block { gain, depth });
        }
    }

    /// Counts an operation on `qubits`.
    pub fn account(&mut self, stated: Stated, qubits: &[Qubit]) {
        let Stated { t, rotations, ccz, measurements, .. } = stated;
        let tally = Tally { calls: 0, t, rotations, ccz, measurements };
        self.total = self.total.plus(tally.times(self.weight));
        self.operations = self.operations.saturating_add(1);
        self.note_peak(stated.qubits.saturating_add(self.held()));
        qubits.iter().for_each(|&qubit| self.touch(qubit));
        if rotations > 0 {
            let layers = Some(stated.rotation_depth).filter(|&it| it > 0).unwrap_or(rotations);
            self.barrier();
            self.tape.add(Depth::exactly(layers.min(rotations)).times(self.weight));
        } else if let [first, others @ ..] = qubits {
            others.iter().for_each(|&other| self.join(*first, other));
            if t > 0 || ccz > 0 {
                self.tape.push(Step::T(*first as Wire));
            }
            others.iter().for_each(|&other| self.join(*first, other));
        }
    }

    fn barrier(&mut self) {
        self.oddities += 1;
        self.tape.barrier(self.weight);
    }
}
