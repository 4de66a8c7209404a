//! Builds the typed tree. An operator on literals gives a literal, which is how constants are found.

mod callee;
mod fold;
mod library;
mod nodes;

pub use callee::Callee;
pub use fold::{binary, choose, field, index, is_comparison, positions, unary};
pub use library::Library;
pub use nodes::{
    after, array, as_double, as_int, as_literal, assign, big, bit, bits, block, boolean, double,
    fail, for_each, int, is_constant, pattern, range, repeated, statement, tuple, tuple_type,
    updated, variable, when,
};
