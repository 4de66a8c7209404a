//! Checks one item against the declarations of the whole program, which it leaves as they are.

use std::borrow::Cow;
use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, SourceMap};
use obelus_hir::{Callable, CallableId, ItemId, Udt, UdtId};

use crate::body::check_callable;
use crate::items::{Headers, Items};
use crate::names::findings::Findings;
use crate::names::{Declaration, DeclarationId, Layer, Names, Namespaces, library_declaration};

/// What every body may read.
pub(crate) struct Declared {
    pub sources: SourceMap,
    pub layer: Layer,
    pub namespaces: Namespaces,
    pub headers: Headers,
}

impl Declared {
    pub fn names(&self, owner: ItemId) -> Names<'_> {
        Names::new(&self.sources, &self.layer, Cow::Borrowed(&self.namespaces), Some(owner))
    }

    /// One of a file or of the library, and not of a block.
    pub fn declaration(&self, id: DeclarationId) -> &Declaration {
        match id.item.library_index() {
            Some(index) => &library_declaration(index).0,
            None => &self.layer.declarations[&id],
        }
    }

    pub fn items(&self, owner: ItemId) -> Items<'_> {
        Items::new(self.names(owner), &self.headers)
    }
}

/// An item once it is checked, with the declarations and closures inside it.
pub(crate) struct CheckedItem {
    pub callables: Vec<(CallableId, Arc<Callable>)>,
    pub udts: Vec<(UdtId, Arc<Udt>)>,
    pub findings: Findings,
    /// Of the imports in its blocks.
    pub unused_imports: Vec<Diagnostic>,
    /// The scopes of its blocks, in which suggestions are sought.
    pub layer: Layer,
}

impl CheckedItem {
    /// Checks the bodies that still wait, and takes the results out of `items`.
    pub fn finish(items: &mut Items<'_>) -> CheckedItem {
        while let Some(declaration) = items.unchecked.pop_front() {
            check_callable(items, declaration);
        }
        let unused_imports = items.names.unused_own_imports();
        let mut findings = std::mem::take(&mut items.names.findings);
        findings.reached.sort_unstable();
        findings.reached.dedup();
        CheckedItem {
            callables: items.callables.drain(..).map(|(id, it)| (id, it.into())).collect(),
            udts: items.own.types.iter().map(|(&id, it)| (UdtId(id), it.udt.clone())).collect(),
            findings,
            unused_imports,
            layer: std::mem::take(&mut items.names.own),
        }
    }
}
