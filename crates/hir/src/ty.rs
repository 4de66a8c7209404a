use std::rc::Rc;

use crate::{CallableKind, FunctorSet, UdtId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Int,
    BigInt,
    Double,
    Bool,
    String,
    Result,
    Pauli,
    Qubit,
    Range,
    /// A range that lacks its start, its end or both. It can only slice.
    OpenRange {
        has_start: bool,
        has_end: bool,
    },
    Array(Rc<Ty>),
    /// `Unit` has no items.
    Tuple(Rc<[Ty]>),
    Udt(UdtId),
    Arrow(Rc<Arrow>),
    /// An index into the type parameters of the enclosing callable.
    Param(u32),
    /// Stands only in the checker.
    Infer(u32),
    /// Stands only in a program with errors.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arrow {
    pub kind: CallableKind,
    pub input: Ty,
    pub output: Ty,
    pub functors: Functors,
}

/// A value may have more functors than its type says, never fewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Functors {
    Known(FunctorSet),
    /// Stands only in the checker.
    Infer(u32),
}

impl Ty {
    pub fn unit() -> Ty {
        Ty::Tuple(Rc::default())
    }

    pub fn array(element: Ty) -> Ty {
        Ty::Array(Rc::new(element))
    }

    pub fn arrow(kind: CallableKind, input: Ty, output: Ty, functors: Functors) -> Ty {
        Ty::Arrow(Rc::new(Arrow { kind, input, output, functors }))
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Ty::Tuple(items) if items.is_empty())
    }

    /// Replaces each type parameter with its argument.
    #[must_use]
    pub fn substitute(&self, arguments: &[Ty]) -> Ty {
        match self {
            _ if arguments.is_empty() => self.clone(),
            Ty::Param(index) => arguments[*index as usize].clone(),
            Ty::Array(element) => Ty::array(element.substitute(arguments)),
            Ty::Tuple(items) => {
                Ty::Tuple(items.iter().map(|ty| ty.substitute(arguments)).collect())
            }
            Ty::Arrow(arrow) => {
                let input = arrow.input.substitute(arguments);
                Ty::arrow(arrow.kind, input, arrow.output.substitute(arguments), arrow.functors)
            }
            _ => self.clone(),
        }
    }
}
