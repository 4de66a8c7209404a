//! The sizes at which the simulator changes its ways.

use super::lanes::Width;

/// Each size counts the index bits of so many amplitudes. Tests shrink them to cross every edge.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    pub width: Width,
    /// Smaller states take each gate and measurement at once, with no planning.
    pub planned_bits: u8,
    /// Smaller states use one thread.
    pub threaded_bits: u8,
    /// A tile stays in the cache while many gates pass over it.
    pub tile_bits: u8,
    /// A tile is made of runs of neighbours this long, or longer, for the memory's sake.
    pub run_bits: u8,
    /// Tiles and runs grow by this much in a state of many tiles, which saves sweeps.
    pub stretch_bits: u8,
    /// From this size on, a state is past every cache, and a tile may be written back around them.
    pub streamed_bits: u8,
    /// Amplitudes that lie a multiple of this apart compete for the same few places in a cache.
    pub way_bits: u8,
    /// What a thread takes at a time in a plain pass.
    pub part_bits: u8,
    /// What one rank sends to another at a time.
    pub message_bits: u8,
    /// From this size on, a search for a better plan costs less than it saves.
    pub searched_bits: u8,
    /// From this size on, a measurement for one shot looks for ops that can wait.
    pub cone_bits: u8,
    /// It lets them wait if they weigh this much, since it then crosses the state more often.
    pub least_waiting: u16,
    /// The queue runs once it holds this many ops.
    pub queued_ops: u16,
}

impl Tuning {
    pub fn new<R>() -> Self {
        let bits = |bytes: usize| (bytes / (2 * size_of::<R>())).ilog2() as u8;
        let width = Width::chosen();
        Self {
            width,
            planned_bits: 13,
            threaded_bits: bits(2 << 20),
            tile_bits: bits(256 << 10),
            run_bits: bits(1024),
            // Narrower vectors are slow enough to be fed from the shared cache.
            stretch_bits: if width.lane_bits::<f64>() < 3 { 2 } else { 1 },
            streamed_bits: bits(64 << 20),
            way_bits: bits(128 << 10),
            part_bits: bits(256 << 10),
            message_bits: bits(256 << 10),
            searched_bits: 20,
            cone_bits: 20,
            least_waiting: 48,
            queued_ops: 8192,
        }
    }

    /// Makes a state of a few qubits take every path of a large one.
    #[cfg(test)]
    pub fn miniature<R>() -> Self {
        let usual = Self::new::<R>();
        let lane_bits = usual.width.lane_bits::<R>() as u8;
        Self {
            planned_bits: 5,
            threaded_bits: 7,
            tile_bits: lane_bits + 3,
            run_bits: lane_bits,
            streamed_bits: 8,
            way_bits: 0,
            part_bits: 3,
            message_bits: lane_bits + 1,
            cone_bits: 5,
            least_waiting: 1,
            queued_ops: 12,
            ..usual
        }
    }

    /// The bits of a tile and of its runs, in a state of `bits`.
    pub fn tile(self, bits: u32) -> (u32, u32) {
        let [tile, run, stretch] =
            [self.tile_bits, self.run_bits, self.stretch_bits].map(u32::from);
        match bits {
            _ if bits <= tile => (bits, bits),
            _ if bits >= tile + stretch + 5 => (tile + stretch, run + stretch),
            _ => (tile, run),
        }
    }
}
