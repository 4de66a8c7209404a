//! The calls of a long row, packed. As trees, a million gates would take a gigabyte.

use obelus_diagnostics::Span;

use crate::LocalId;

#[derive(Clone, Debug, Default)]
pub struct PackedCalls {
    pub calls: Vec<PackedCall>,
    pub arguments: Vec<PackedArgument>,
}

#[derive(Clone, Copy, Debug)]
pub struct PackedCall {
    pub form: u32,
    /// Where its arguments start.
    pub first: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum PackedArgument {
    Local(LocalId),
    Double(f64),
}
