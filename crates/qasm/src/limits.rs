//! The sizes past which a program is refused.

/// Statements inside statements.
pub const NESTING: u32 = 1000;
/// Levels of an expression, arms of an `if`, labels of a `switch`, or modifiers of a gate.
pub const DEPTH: u32 = 5000;
/// Files that include each other in a chain.
pub const INCLUDE_DEPTH: usize = 32;
/// `include` statements that read a file.
pub const INCLUDES: usize = 1000;
/// Bytes that they read.
pub const INCLUDED_BYTES: usize = 256 << 20;
/// Qubits or bits in a register, or items along one dimension of an array.
pub const LENGTH: usize = 10_000_000;
pub const DIMENSIONS: usize = 7;
/// Bits in an `int`, a `uint` or an `angle`.
pub const WIDTH: u32 = 64;
/// Digits of an integer, or of a bit string.
pub const DIGITS: usize = 100_000;
/// Parts that are copied where constants, aliases and `end` are used.
pub const EXPANSION: usize = 1 << 21;
/// Parts of the types of all that a program takes, and likewise of all that it returns.
pub const SIGNATURE: usize = 15_000;
/// Errors that are reported, and likewise warnings.
pub const ERRORS: usize = 100;
