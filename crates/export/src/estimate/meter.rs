//! Measures the whole circuit, the calls of one callable, or a cached block.

use obelus_gates::Qubit;

use super::cost::Cost;

#[derive(Default)]
pub(super) struct Meter {
    pub callee: usize,
    pub calls: u64,
    pub cost: Cost,
    pub is_running: bool,
    /// Counts the starts, so that `layers` need not be cleared.
    run: u64,
    /// By qubit: the run that last used it, and the depth there.
    layers: Vec<(u64, u64)>,
    /// Of this run: its qubits, its depth, and the depth below which nothing more may go.
    qubits: u64,
    depth: u64,
    floor: u64,
}

impl Meter {
    pub fn of(callee: usize) -> Self {
        Self { callee, run: 1, ..Self::default() }
    }

    pub fn start(&mut self) {
        (self.run, self.qubits, self.depth, self.floor) = (self.run + 1, 0, 0, 0);
    }

    /// One more than the last qubit that it has seen.
    pub fn width(&self) -> usize {
        self.layers.len()
    }

    #[inline]
    pub fn add_layer(&mut self, qubits: &[Qubit], thickness: u64) {
        let below = qubits.iter().fold(self.floor, |most, &qubit| most.max(self.depth_at(qubit)));
        let depth = below.saturating_add(thickness);
        qubits.iter().for_each(|&qubit| self.layers[qubit] = (self.run, depth));
        self.depth = self.depth.max(depth);
        self.cost.depth = self.cost.depth.max(depth);
        self.cost.qubits = self.cost.qubits.max(self.qubits);
    }

    /// Its qubits are not known, so it comes after all gates so far and before all later ones.
    pub fn add_block(&mut self, block: &Cost, times: u64) {
        self.cost.add_all(block, times);
        self.depth = self.depth.saturating_add(block.depth.saturating_mul(times));
        self.floor = self.depth;
        self.cost.depth = self.cost.depth.max(self.depth);
        self.cost.qubits = self.cost.qubits.max(block.qubits);
    }

    pub fn exchange(&mut self, a: Qubit, b: Qubit) {
        let depths = [b, a].map(|qubit| (self.run, self.depth_at(qubit)));
        [self.layers[a], self.layers[b]] = depths;
        self.cost.qubits = self.cost.qubits.max(self.qubits);
    }

    /// The caller must then set it, or the qubit would be counted again.
    #[inline]
    fn depth_at(&mut self, qubit: Qubit) -> u64 {
        if qubit >= self.layers.len() {
            self.layers.resize(qubit + 1, (0, 0));
        }
        match self.layers[qubit] {
            (run, depth) if run == self.run => depth,
            _ => {
                self.qubits += 1;
                0
            }
        }
    }
}
