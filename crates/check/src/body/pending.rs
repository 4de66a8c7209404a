//! The parts of a body that go into its tree only when inference has ended.

use obelus_diagnostics::Span;
use obelus_hir::{CallableId, Expr, LocalId, Origin, Pat, RangePart, Ty};

/// A callable whose types are not finished yet.
pub(super) struct Closure {
    pub id: CallableId,
    pub origin: Origin,
    pub ty: Ty,
    pub captures: Vec<LocalId>,
    pub params: Pat,
    pub body: Expr,
    pub span: Span,
}

/// What a field access means.
#[derive(Clone)]
pub(super) enum Part {
    Path(Vec<usize>),
    Range(RangePart),
}
