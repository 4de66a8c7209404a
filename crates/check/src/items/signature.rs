//! The type of a declared callable, with its type parameters.

use obelus_ast::CallableKind;
use obelus_hir::{Characteristics, FunctorSet, Ty, TypeParam};

/// The classes that a type parameter can have. The last takes a type.
pub const CLASSES: [&str; 10] =
    ["Eq", "Add", "Sub", "Mul", "Div", "Mod", "Signed", "Integral", "Show", "Exp"];

/// A family of types that share some operators.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Class {
    Eq,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Signed,
    Integral,
    Show,
    /// With the type of the exponent.
    Exp(Ty),
    /// What `<` needs. No type parameter can promise it.
    Ordered,
}

#[derive(Clone, Default)]
pub(crate) struct Generics {
    pub params: Vec<TypeParam>,
    /// What each parameter promises.
    pub classes: Vec<Vec<Class>>,
}

pub(crate) struct Signature {
    pub kind: CallableKind,
    pub generics: Generics,
    pub input: Ty,
    pub output: Ty,
    /// With a `#C`, all that it may have.
    pub functors: FunctorSet,
    pub characteristics: Characteristics,
}

impl Signature {
    pub fn ty(&self) -> Ty {
        Ty::arrow(self.kind, self.input.clone(), self.output.clone(), self.characteristics.into())
    }
}
