//! The constraints on functors, each with its reason.

use obelus_diagnostics::Span;
use obelus_hir::{Functors, LocalId, SpecKind, Ty};

use crate::infer::Subset;
use crate::names::DeclarationId;

/// What the surrounding code asks of the operations that it calls.
#[derive(Clone, Default)]
pub(super) struct Context {
    /// The function, or the function lambda, in which no operation may be called.
    pub function: Option<Span>,
    pub demands: Vec<(Functors, Reason)>,
}

#[derive(Clone)]
pub(super) enum Reason {
    /// `Adjoint` or `Controlled` is written on it.
    Applied(Span),
    Expected {
        ty: Ty,
        in_input: bool,
    },
    /// It stands in a type argument of this expected type.
    Invariant(Ty),
    Generated(SpecKind, Span),
    Within(Span),
    Control(Span),
    /// It is called in a lambda, which has the functors that its uses demand.
    Lambda,
}

/// An expression whose functors are in question.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub span: Span,
    pub declaration: Option<Declared>,
}

#[derive(Clone, Copy)]
pub(super) enum Declared {
    Operation(DeclarationId),
    Variable(LocalId),
    InLibrary,
}

pub(super) struct Constraint {
    pub subset: Subset,
    pub subject: Subject,
    pub reason: Reason,
}
