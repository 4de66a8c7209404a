//! The choice between code that runs fast and code that shows its calls.

/// Whether small callables are merged into their callers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calls {
    Inline,
    Keep,
}
