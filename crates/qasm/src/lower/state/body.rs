//! The body that is being lowered.

use std::collections::{BTreeMap, BTreeSet};

use obelus_diagnostics::Span;
use obelus_hir::{FunctorSet, Local, LocalId, Name};
use rustc_hash::FxHashMap;

use super::place::Place;
use crate::types::Type;

/// Each name with its declaration. One whose declaration has an error stands for nothing.
pub type Scope = FxHashMap<Name, (Span, Option<Place>)>;

#[derive(Default)]
pub struct Body {
    pub kind: BodyKind,
    /// Its index among the members. The program has 0.
    pub member: u32,
    /// Below the global one, innermost last.
    pub scopes: Vec<Scope>,
    pub next_local: LocalId,
    pub loops: usize,
    pub effects: Effects,
    pub hardware: BTreeMap<u32, Local>,
    pub has_return: bool,
}

#[derive(Default)]
pub enum BodyKind {
    #[default]
    Program,
    /// With the variables of its qubits.
    Gate(std::ops::Range<LocalId>),
    /// With its output, its mutable arrays, and whether it also says if the program has ended.
    Def(Type, Vec<Local>, bool),
}

/// What a body does that its callers must know.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    pub is_quantum: bool,
    /// The functors that cannot be generated for it.
    pub lost: FunctorSet,
    pub can_end: bool,
    pub hardware: BTreeSet<u32>,
    /// The places among its qubits of those that a gate indexes.
    pub registers: BTreeSet<u32>,
}
