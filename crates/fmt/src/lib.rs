//! The Q# formatter.
