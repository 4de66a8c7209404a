//! Room for the passes that recurse over a tree.

/// Runs one level of a recursive pass, on more stack if little is left. What is left is still
/// enough to drop a deep tree.
#[inline]
pub fn descend<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(4 << 20, 16 << 20, pass)
}
