//! Room for the passes that recurse over a syntax tree.

/// Enough to drop the deepest tree. Passes that need more add to it as they go.
pub(crate) const STACK_BYTES: usize = 16 << 20;

/// Runs `work` on a large stack, which nested calls share.
pub fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 4 * 3, STACK_BYTES, work)
}
