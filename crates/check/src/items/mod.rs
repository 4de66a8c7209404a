//! What a declaration shows to the rest of the program: its type, its signature, its attributes.

mod attributes;
mod signature;
mod specializations;
mod types;
mod udt;

use std::collections::VecDeque;
use std::rc::Rc;

use obelus_diagnostics::Diagnostic;
use obelus_hir::{Callable, CallableId, Program, Udt};
use rustc_hash::FxHashMap;
pub(crate) use signature::{Class, Generics, Signature};
pub(crate) use specializations::{Plan, Written, generated};
pub(crate) use types::TypeScope;

use self::udt::UdtState;
use crate::names::{DeclarationId, Names};

pub(crate) struct Items<'a> {
    pub names: Names<'a>,
    pub udts: Vec<Udt>,
    udt_states: FxHashMap<DeclarationId, UdtState>,
    udt_sizes: Vec<usize>,
    signatures: FxHashMap<DeclarationId, (CallableId, Rc<Signature>)>,
    /// `None` until its body is checked.
    callables: Vec<Option<Callable>>,
    unchecked: VecDeque<(DeclarationId, CallableId)>,
    discards_bodies: bool,
}

impl<'a> Items<'a> {
    pub fn new(names: Names<'a>, discards_bodies: bool) -> Self {
        Self {
            names,
            udts: Vec::new(),
            udt_states: FxHashMap::default(),
            udt_sizes: Vec::new(),
            signatures: FxHashMap::default(),
            callables: Vec::new(),
            unchecked: VecDeque::new(),
            discards_bodies,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.names.report(diagnostic);
    }

    /// Has the declaration checked, whether or not anything uses it.
    pub fn require(&mut self, declaration: DeclarationId) {
        self.callable(declaration);
    }

    /// The callable or the constructor that a declaration gives. Its body is checked later.
    pub fn callable(&mut self, declaration: DeclarationId) -> Option<(CallableId, Rc<Signature>)> {
        if let Some(known) = self.signatures.get(&declaration) {
            return Some(known.clone());
        }
        let signature = Rc::new(self.signature(declaration)?);
        let id = self.reserve_callable();
        self.signatures.insert(declaration, (id, signature.clone()));
        self.unchecked.push_back((declaration, id));
        Some((id, signature))
    }

    pub fn next_unchecked(&mut self) -> Option<(DeclarationId, CallableId)> {
        self.unchecked.pop_front()
    }

    pub fn reserve_callable(&mut self) -> CallableId {
        self.callables.push(None);
        CallableId(self.callables.len() as u32 - 1)
    }

    pub fn define_callable(&mut self, id: CallableId, mut callable: Callable) {
        if self.discards_bodies {
            callable.blocks_mut().for_each(|block| (block.stmts, block.value) = (Vec::new(), None));
        }
        self.callables[id.0 as usize] = Some(callable);
    }

    pub fn finish(self) -> (Program, Vec<Diagnostic>) {
        let defined = |callable: Option<Callable>| callable.expect("each reserved id is defined");
        let program = Program {
            callables: self.callables.into_iter().map(defined).collect(),
            udts: self.udts,
        };
        (program, self.names.diagnostics)
    }
}
