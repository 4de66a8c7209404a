//! The gate IR, and lowering to it. It is internal to obelus, and promises no stable API.
//!
//! - A program is a set of functions over typed registers, with no generics and no directives.
//! - `if` and loops are nested regions. Gates, measurement and allocation are instructions.
//! - The edition is gone: where the two differ, lowering has picked the instruction.
//! - Every instruction has a [`Site`], from which a Q# stack can be rebuilt after inlining.

#![forbid(unsafe_code)]

mod ids;
mod instr;
mod liveness;
mod lower;
mod native;
mod points;
mod print;
mod program;
mod reach;
mod reg_set;
mod tail_calls;
mod ty;
mod verify;

pub use ids::*;
pub use instr::*;
pub use liveness::{LoopLiveness, loop_liveness};
pub use lower::{Calls, Lowering, Substitutions, lower};
pub use native::{Gate, Native};
pub use obelus_hir::{
    BinaryOp, Functor, Operand as ConditionOperand, Pauli, SpecKind, Ty as SourceType, UnaryOp,
    descend,
};
pub use points::{Moment, Point, Points};
pub use program::*;
pub use reg_set::RegSet;
pub use ty::{Type, TypeId, Types};
pub use verify::verify;

/// The specialization that these functors select.
pub fn specialization(adjoint: bool, controlled: bool) -> SpecKind {
    match (adjoint, controlled) {
        (false, false) => SpecKind::Body,
        (true, false) => SpecKind::Adjoint,
        (false, true) => SpecKind::Controlled,
        (true, true) => SpecKind::ControlledAdjoint,
    }
}
