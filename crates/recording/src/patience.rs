//! Ends a recording for a sampler once a simulator would have been cheaper.
//!
//! Cases can multiply, formulas can grow, and an arm that no shot takes can loop for ever. Costs
//! are in nanoseconds by no clock, so that the same runs give up on every machine.

/// What any recording may take, and what none may take beyond its share for each step.
const LEAST_TIME: u64 = 5_000_000;
const MOST_TIME: u64 = 2_000_000_000;
/// Shots that share a history cost a simulator nothing, so no more than these are counted on.
const MOST_HISTORIES: u64 = 1 << 14;
const MOST_BYTES: u64 = 1 << 30;

#[derive(Clone, Copy)]
pub(crate) enum Work {
    /// A gate, a measurement or the like.
    Event,
    /// An instruction that meets a symbol.
    Guard,
    /// The plain instructions between two ticks.
    Tick,
    Branch,
    /// So many looks at the parts of a term.
    Visits(usize),
}

pub(crate) struct Patience {
    most_histories: u64,
    /// The most that the events so far can have.
    histories: u64,
    /// What the program so far costs a simulator for each.
    one_history: u64,
    spent: u64,
    bytes_left: u64,
}

impl Patience {
    pub fn new(shots: u64, memory_limit: u64) -> Self {
        Self {
            most_histories: shots.min(MOST_HISTORIES),
            histories: 1,
            one_history: 0,
            spent: 0,
            // The simulator that takes over may find that the process has not shrunk again.
            bytes_left: MOST_BYTES.min(memory_limit / 2),
        }
    }

    /// Tells whether any is left. Few shots may do the work `in_arm`, so it earns nothing.
    pub fn spend(&mut self, work: Work, in_arm: bool) -> bool {
        let (recorded, simulated, bytes) = match work {
            Work::Event => (300, 30, 70),
            Work::Guard => (300, 3, 150),
            Work::Tick => (50_000, 50_000, if in_arm { 1 << 18 } else { 0 }),
            Work::Branch => (1000, 0, 300),
            Work::Visits(count) => (30 * count as u64, 0, 0),
        };
        if let Work::Event = work {
            self.histories = self.most_histories.min(4 * self.histories);
        }
        self.one_history += if in_arm { 0 } else { simulated };
        self.spent += recorded;
        self.bytes_left = self.bytes_left.saturating_sub(bytes);
        let simulating = self.histories.saturating_mul(self.one_history);
        let allowed = LEAST_TIME + simulating.min(MOST_TIME + 16 * self.one_history);
        self.bytes_left > 0 && self.spent <= allowed
    }
}
