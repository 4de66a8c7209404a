//! What the automatic backend knows of the next operation, and remembers of the last ones.

use crate::cost::Workload;
use crate::operands::Effect;

/// A state of fewer index bits costs too little to think about.
pub(super) const FIRST_REVIEW_BITS: u32 = 10;
const LAST_REVIEW_BITS: u32 = 18;
/// A growing state is reviewed each time that it gains this many bits.
pub(super) const GROWTH_BITS: u32 = 3;
const FIRST_INTERVAL: u32 = 2048;
const FIRST_STAKE: f64 = if cfg!(test) { 2e3 } else { 1e6 };
/// Work that is done cannot be saved, and only hints at more, so it takes more of that.
const FIRST_CREDIT: f64 = 8.0 * FIRST_STAKE;

/// What the next operation will ask of the state.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// Whether a tableau can hold both the operation and the qubits that join for it.
    pub is_clifford: bool,
    pub effect: Effect,
    pub qubits: usize,
    pub joining: usize,
    /// How many of those are in superposition, and so double the number of amplitudes.
    pub spreading: u32,
    /// Whether an array cannot put it off.
    pub runs_queue: bool,
}

impl Demand {
    /// For qubits that have all joined.
    #[inline]
    pub fn new(is_clifford: bool, effect: Effect, qubits: usize) -> Self {
        Self { is_clifford, effect, qubits, joining: 0, spreading: 0, runs_queue: false }
    }

    #[inline]
    pub(super) fn workload(self) -> Workload {
        let effect = if self.spreading > 0 { Effect::Mixes } else { self.effect };
        Workload::of(self.is_clifford, effect, self.qubits)
    }
}

#[derive(Clone)]
pub(super) struct Policy {
    /// The gates since the last contest, and what they cost in the present form.
    pub recent: Workload,
    pub credit: f64,
    /// The credit at which the next contest is due. It doubles, so that contests stay a small part
    /// of the work.
    pub stake: f64,
    pub has_weighed_shots: bool,
    pub has_outgrown_chain: bool,
    /// What the gates have cost since the journal was given up.
    pub unrecorded: f64,
    /// By how much the present form has lately been dearer than an array.
    pub regret: f64,
    /// The work of a chain that has been charged for.
    pub charged_work: f64,

    /// Whether every operation since the last review was Clifford.
    pub is_clifford: bool,
    gates_left: u32,
    interval: u32,
    /// No smaller state is reviewed. Each return to an array raises the bar.
    pub least_bits: u32,
    /// The size at the last review, or the least since then.
    pub reviewed_bits: u32,
    /// The bits of a dense state that are accounted for. Any more may hold only zeros.
    pub filled_bits: u32,
}

impl Policy {
    pub fn new() -> Self {
        Self {
            recent: Workload::default(),
            credit: 0.0,
            stake: FIRST_STAKE,
            has_weighed_shots: false,
            has_outgrown_chain: false,
            unrecorded: 0.0,
            regret: 0.0,
            charged_work: 0.0,
            is_clifford: true,
            gates_left: FIRST_INTERVAL,
            interval: FIRST_INTERVAL,
            least_bits: FIRST_REVIEW_BITS,
            reviewed_bits: 0,
            filled_bits: 0,
        }
    }

    /// Work that many forks share pays for a contest in only one of them.
    #[inline]
    pub fn for_fork(&self) -> Self {
        Self { recent: Workload::default(), credit: 0.0, unrecorded: 0.0, ..*self }
    }

    #[inline]
    pub fn charge(&mut self, work: Workload, cost: f64) {
        self.recent += work;
        self.credit += cost;
        self.unrecorded += cost;
    }

    /// The credit that is still lacking for a contest.
    #[inline]
    pub fn wait(&self) -> f64 {
        self.stake.max(FIRST_CREDIT) - self.credit
    }

    /// Whether a contest is due, with this much work that another form could save.
    #[inline]
    pub fn is_due(&self, at_stake: f64) -> bool {
        at_stake >= self.stake || self.wait() <= 0.0
    }

    /// Ends a contest, which was held for the credit and for `more`.
    pub fn raise_stake(&mut self, more: f64) {
        self.stake = self.stake.max(2.0 * self.credit.max(more));
        (self.recent, self.credit) = Default::default();
    }

    /// A new form may cost far less, and should be set against the others when it grows again.
    pub fn note_change(&mut self, work: f64) {
        (self.regret, self.charged_work, self.credit) = (0.0, work, 0.0);
        self.stake = FIRST_STAKE.max(2.0 * work);
    }

    pub fn note_array(&mut self, bits: u32) {
        self.least_bits = LAST_REVIEW_BITS.min(self.least_bits + 2);
        (self.reviewed_bits, self.filled_bits) = (bits, bits);
    }

    /// Whether a gate that suits the sparse form would teach the policy nothing.
    #[inline]
    pub fn is_content(&self) -> bool {
        self.regret == 0.0 && !self.is_clifford
    }

    pub fn has_grown(&mut self, bits: u32) -> bool {
        self.reviewed_bits = self.reviewed_bits.min(bits);
        bits >= self.least_bits.max(self.reviewed_bits + GROWTH_BITS)
    }

    pub fn is_time(&mut self) -> bool {
        self.gates_left -= 1;
        if self.gates_left > 0 {
            return false;
        }
        self.interval = self.interval.saturating_add(self.interval / 2);
        self.gates_left = self.interval;
        true
    }

    /// A review that was cut short is due at the next gate.
    pub fn review_again(&mut self) {
        (self.reviewed_bits, self.filled_bits) = (0, 0);
    }

    /// Starts a review, and says whether the state is worth testing for a stabilizer state.
    pub fn begin_review(&mut self, bits: u32, demand: Demand) -> bool {
        self.reviewed_bits = bits;
        let was_clifford = std::mem::replace(&mut self.is_clifford, demand.is_clifford);
        demand.is_clifford && (was_clifford || demand.spreading >= GROWTH_BITS)
    }
}
