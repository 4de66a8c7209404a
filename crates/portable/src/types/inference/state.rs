//! What is known of one callable so far, and what is still asked of it.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Functors, LocalId, Ty};
use rustc_hash::FxHashMap;

use crate::problems::{FUNCTORS, TYPE};
use crate::reading::Reading;
use crate::types::unifier::{Mismatch, Unifier};
use crate::types::written::Written;

pub struct Inference<'a> {
    pub reading: &'a Reading<'a>,
    pub written: &'a Written,
    pub unifier: Unifier,
    /// A parameter of the callable is not here, since it has its declared type.
    pub locals: FxHashMap<LocalId, Ty>,
    /// What `return` gives.
    pub output: Ty,
    /// The functors that are applied to the code at this point.
    pub context: Functors,
    pub demands: Vec<Demand>,
    /// What QDK inverts in no position, with its context.
    pub irreversible: Vec<(Span, &'static str, Functors)>,
    /// The types that get no default in QDK.
    pub unknowns: Vec<(Span, Ty)>,
    pub waiting: Vec<Waiting>,
    pub found: &'a mut Vec<Diagnostic>,
}

/// The operation at `span` must have the functors that are `wanted`.
pub struct Demand {
    pub span: Span,
    pub present: Functors,
    pub wanted: Functors,
    /// Whether it can give an unknown those functors. One from the context only checks.
    pub is_inferred_from: bool,
}

/// A call whose callee has no type yet, as that of a lambda's parameter.
pub struct Waiting {
    pub callee: (Ty, Span),
    pub argument: (Ty, Span),
    pub output: Ty,
    pub context: Functors,
}

impl Inference<'_> {
    pub fn fit(&mut self, expected: &Ty, found: &Ty, span: Span) {
        let Err(mismatch) = self.unifier.unify(expected, found) else { return };
        self.found.push(match mismatch {
            Mismatch::Functors { expected, found } => FUNCTORS
                .at(
                    span,
                    format!("QDK expects an operation that is `{expected}` here"),
                    format!("this has one without `{}`", expected.without(found)),
                )
                .help(
                    "QDK takes the functors from the first operation that it meets: put this one \
                     first, or bind that one with a type, as in `let first : Qubit => Unit = X;`",
                ),
            Mismatch::SingleTuple { is_expected } => {
                let (message, remedy) = match is_expected {
                    true => ("QDK expects a tuple of one item here", "write `new Name { Field = … }`"),
                    false => ("this has a tuple of one item in QDK", "read the field by its name"),
                };
                TYPE.at(span, message, remedy).help(
                    "in QDK, `struct Name { Field : T }` wraps `(T,)`, and `newtype Name = (Field : T);` wraps `T`",
                )
            }
        });
    }
}
