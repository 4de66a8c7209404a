//! What the global declarations mean to a caller.

use obelus_hir::{Attribute, Local, LocalId, Stmt};
use rustc_hash::FxHashMap;

use crate::types::Type;

#[derive(Default)]
pub struct Interface {
    pub inputs: Vec<Local>,
    /// In the order of their ids, each with its size unless it is a single qubit.
    pub registers: Vec<(Local, Option<usize>)>,
    /// Each with whether it is an `output`.
    pub variables: Vec<(Local, Type, bool)>,
    /// A qubit that is named by a constant index is taken from its register once, at the start.
    pub qubits: FxHashMap<(LocalId, i64), Local>,
    pub bindings: Vec<Stmt>,
    /// What its exports keep to, unless it is part of another program.
    pub profile: Option<Attribute>,
    /// The places at which it ends early.
    pub ends: usize,
}

impl Interface {
    pub fn add_register(&mut self, local: Local, ty: &Type) {
        self.registers.push((local, ty.items().and_then(|(_, length)| length)));
    }

    pub fn add_variable(&mut self, local: Local, ty: &Type, is_output: bool) {
        if *ty.scalar() != Type::Duration {
            self.variables.push((local, ty.clone(), is_output));
        }
    }
}
