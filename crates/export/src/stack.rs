//! Room for deep recursion.

/// Runs one level of a pass over a term or a value, growing the stack if it is nearly spent.
pub(crate) fn descend<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 16 << 20, pass)
}
