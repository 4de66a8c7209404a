//! The repeated and cached blocks that are open, which each arm of a branch may close for itself.

/// Further variants are run every time, so that memory stays bounded.
const MOST_CACHED: usize = 1 << 17;

/// How often each operation counts, within each open repetition.
#[derive(Clone, Default)]
pub(crate) struct Repeats(Vec<u64>);

impl Repeats {
    pub fn weight(&self) -> u64 {
        self.0.last().copied().unwrap_or(1)
    }

    /// Both return the new weight.
    pub fn begin(&mut self, count: u64) -> u64 {
        self.0.push(self.weight().saturating_mul(count));
        self.weight()
    }

    pub fn end(&mut self) -> u64 {
        self.0.pop();
        self.weight()
    }
}

/// The cached blocks that are being run.
#[derive(Default)]
pub(crate) struct Blocks {
    /// The arm in which each began, or `None` if its end can no longer be told.
    open: Vec<Option<u64>>,
    kept: usize,
}

impl Blocks {
    pub fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    pub fn begin(&mut self, arm: u64) {
        self.open.push(Some(arm));
    }

    /// Whether the latest block may stand for later ones. One that ends in another arm than it
    /// began in has been counted for only some outcomes, and may end again in the next arm.
    pub fn end(&mut self, arm: u64) -> bool {
        if self.open.pop() != Some(Some(arm)) {
            self.open.fill(None);
            return false;
        }
        self.kept += 1;
        self.kept <= MOST_CACHED
    }
}
