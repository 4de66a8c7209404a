//! The gate IR, and lowering to it.
//!
//! - A program is a set of functions over typed registers, with no generics and no directives.
//! - `if` and loops are nested regions. Gates, measurement and allocation are instructions.
//! - The edition is gone: where the two differ, lowering has picked the instruction.
//! - Every instruction has a [`Site`], from which a Q# stack can be rebuilt after inlining.

mod instr;
mod native;
mod program;
mod ty;

pub use instr::*;
pub use native::{Gate, Native};
pub use obelus_hir::{BinaryOp, Functor, Pauli, SpecKind, UnaryOp};
pub use program::*;
pub use ty::{Type, TypeId, Types};

/// Whether small callables are merged into their callers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calls {
    Inline,
    Keep,
}

pub fn lower(
    _: &obelus_hir::Program,
    _: obelus_hir::CallableId,
    _: Calls,
) -> Result<Program, obelus_diagnostics::Diagnostic> {
    todo!()
}

impl std::fmt::Display for Program {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        todo!()
    }
}
