//! Room for the passes that recurse over a syntax tree.

/// The parser bounds the depth of a tree so that every pass fits in this. Pages that are never
/// touched cost nothing.
const STACK_BYTES: usize = 512 << 20;

/// Runs `work` on a large stack, which nested calls share.
pub fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES - (16 << 20), STACK_BYTES, work)
}
