//! The bounds that keep the time linear and let later passes recurse.

/// How deeply brackets, blocks, lambdas and types may nest.
pub const MAX_NESTING: u32 = 1_000;
/// How deep the tree may be, where each operator of a chain is a level.
pub const MAX_DEPTH: u32 = 20_000;
/// How many digits a `BigInt` literal may have. Reading them takes quadratic time.
pub const MAX_DIGITS: usize = 100_000;
/// How many syntax errors are reported for one file.
pub const MAX_ERRORS: usize = 100;

/// How many tokens around a mistake are examined.
pub const REACH: usize = 500;
/// How many mistakes get that care.
pub const MAX_EXAMINED: usize = 300;
