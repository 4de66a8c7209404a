//! What a declaration shows to the rest of the program: its type, its signature, its attributes.

mod attributes;
mod callable;
mod characteristics;
mod instances;
mod signature;
mod specializations;
mod types;
mod udt;

use std::collections::VecDeque;
use std::ops::Index;
use std::sync::Arc;

pub use attributes::BUILT_IN_ATTRIBUTES;
use obelus_diagnostics::Diagnostic;
use obelus_hir::{Callable, CallableId, Udt, UdtId};
use rustc_hash::{FxHashMap, FxHashSet};
pub use signature::CLASSES;
pub(crate) use signature::{Class, Generics, Signature};
pub(crate) use specializations::{Plan, Written, generated};
pub(crate) use types::TypeScope;

use crate::names::{DeclarationId, Names, PerItem};

static LIBRARY_SIGNATURES: PerItem<Arc<Signature>> = PerItem::new();
static LIBRARY_TYPES: PerItem<DefinedType> = PerItem::new();

/// The signatures and types of one layer of declarations.
#[derive(Default)]
pub(crate) struct Headers {
    signatures: FxHashMap<DeclarationId, Arc<Signature>>,
    pub types: FxHashMap<DeclarationId, DefinedType>,
}

pub(crate) struct DefinedType {
    pub udt: Arc<Udt>,
    /// With every user-defined type in it spelled out.
    size: usize,
    /// How often each of its parameters stands there.
    occurrences: Vec<usize>,
}

impl Headers {
    pub fn append(&mut self, upper: Headers) {
        self.signatures.extend(upper.signatures);
        self.types.extend(upper.types);
    }

    pub fn signature(&self, id: DeclarationId) -> Option<&Signature> {
        self.signatures.get(&id).map(Arc::as_ref)
    }

    /// Finds the library's types too, once they have been read.
    pub fn defined_type(&self, id: DeclarationId) -> Option<&DefinedType> {
        match library_index(id) {
            Some(index) => LIBRARY_TYPES.get(index),
            None => self.types.get(&id),
        }
    }
}

pub(crate) struct Items<'a> {
    pub names: Names<'a>,
    shared: &'a Headers,
    pub own: Headers,
    being_defined: FxHashSet<DeclarationId>,
    /// The callables that have been checked.
    pub callables: Vec<(CallableId, Callable)>,
    /// The declarations in blocks whose bodies have not.
    pub unchecked: VecDeque<DeclarationId>,
}

impl<'a> Items<'a> {
    pub fn new(names: Names<'a>, shared: &'a Headers) -> Self {
        let (own, being_defined, callables, unchecked) = Default::default();
        Self { names, shared, own, being_defined, callables, unchecked }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.names.report(diagnostic);
    }

    /// Has the declaration checked, whether or not anything uses it.
    pub fn require(&mut self, declaration: DeclarationId) {
        self.signature(declaration);
        self.unchecked.push_back(declaration);
    }

    /// That of the callable or the constructor that a declaration gives.
    pub fn signature(&mut self, id: DeclarationId) -> Option<Arc<Signature>> {
        let known = match library_index(id) {
            Some(index) => {
                self.names.findings.reached.push(id.item);
                LIBRARY_SIGNATURES.get(index)
            }
            None => self.shared.signatures.get(&id).or_else(|| self.own.signatures.get(&id)),
        };
        if let Some(known) = known {
            return Some(known.clone());
        }
        let signature = Arc::new(self.read_signature(id)?);
        match library_index(id) {
            Some(index) => _ = LIBRARY_SIGNATURES.get_or_make(index, || signature.clone()),
            None => _ = self.own.signatures.insert(id, signature.clone()),
        }
        Some(signature)
    }

    fn defined_type(&self, id: DeclarationId) -> Option<&DefinedType> {
        self.shared.defined_type(id).or_else(|| self.own.defined_type(id))
    }

    fn define_type(&mut self, id: DeclarationId, defined: DefinedType) {
        match library_index(id) {
            Some(index) => _ = LIBRARY_TYPES.get_or_make(index, || defined),
            None => _ = self.own.types.insert(id, defined),
        }
    }
}

impl Index<UdtId> for Items<'_> {
    type Output = Udt;

    fn index(&self, id: UdtId) -> &Udt {
        &self.defined_type(id.0).expect("a type has an id once it is defined").udt
    }
}

/// `None` for what an item of the library declares inside itself, which no other body can name.
fn library_index(id: DeclarationId) -> Option<usize> {
    id.item.library_index().filter(|_| id.index == 0)
}
