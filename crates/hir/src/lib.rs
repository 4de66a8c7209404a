//! The typed tree of a Q# program.
//!
//! - Every name is resolved, and every expression has a type.
//! - Lambdas and partial applications are callables of their own, made by [`ExprKind::Closure`].
//! - The checker leaves specializations as directives. After `obelus-specialize` each one is a
//!   block or an intrinsic, and no [`ExprKind::Conjugate`] is left.
//!
//! This crate is internal to obelus, and promises no stable API.

#![forbid(unsafe_code)]

mod characteristics;
mod expr;
mod id;
mod packed;
mod print;
mod program;
mod spans;
pub mod substitution;
mod ty;
mod type_name;
mod type_param;
mod visit;

pub use characteristics::{Characteristics, Functors, MAX_FUNCTOR_PARAMS};
pub use expr::*;
pub use id::*;
pub use obelus_ast::{
    BinaryOp, CallableKind, Edition, Functor, FunctorSet, Literal, Name, Pauli, SpecKind,
    StringPart, UnaryOp, descend,
};
pub use packed::*;
pub use print::print;
pub use program::*;
pub use substitution::SUBSTITUTABLE;
pub use ty::*;
pub use type_name::TypeNames;
pub use type_param::TypeParam;
pub use visit::{Visit, VisitMut};
