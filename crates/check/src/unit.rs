//! Checks one item against the declarations of the whole program, which it leaves as they are.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock};

use obelus_diagnostics::{Diagnostic, SourceMap};
use obelus_hir::{Callable, CallableId, ItemId, Program, Udt, UdtId};

use crate::body::check_callable;
use crate::items::{Headers, Items};
use crate::names::findings::Findings;
use crate::names::{
    Declaration, DeclarationId, Layer, Names, Namespaces, PerItem, library_declaration,
    library_sources,
};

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

/// Adds to `program` the library items that it reaches, unless `known` has them, and gives the
/// errors in them. `reached` lists those that its bodies name.
pub fn link_library(
    program: &mut Program,
    mut reached: Vec<ItemId>,
    known: &Program,
) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for udt in program.udts.values() {
        udt.wrapped.for_each_udt(&mut |id| reached.push(id.0.item));
    }
    program.callables().for_each(|callable| types_of(callable, &mut reached));
    while let Some(item) = reached.pop() {
        let id = CallableId(item.itself());
        let is_new = !known.callables.contains_key(&id) && !program.callables.contains_key(&id);
        let Some(index) = item.library_index().filter(|_| is_new) else { continue };
        let checked = library_item(index);
        errors.extend(
            library_declaration(index).1.iter().chain(&checked.findings.diagnostics).cloned(),
        );
        if !checked.callables.is_empty() {
            reached.extend(&checked.findings.reached);
        }
        checked.callables.iter().for_each(|(_, callable)| types_of(callable, &mut reached));
        program.callables.extend(checked.callables.iter().cloned());
        program.udts.extend(checked.udts.iter().cloned());
    }
    errors
}

fn types_of(callable: &Callable, reached: &mut Vec<ItemId>) {
    for ty in [&callable.params.ty, &callable.output] {
        ty.for_each_udt(&mut |id| reached.push(id.0.item));
    }
}

/// Checked once for the whole process.
fn library_item(index: usize) -> &'static CheckedItem {
    static ITEMS: PerItem<CheckedItem> = PerItem::new();
    static NO_PROGRAM: LazyLock<Declared> = LazyLock::new(|| {
        let (layer, namespaces, headers) = Default::default();
        Declared { sources: library_sources(), layer, namespaces, headers }
    });
    ITEMS.get_or_make(index, || {
        let id = ItemId::of_library(index);
        let mut items = NO_PROGRAM.items(id);
        items.require(id.itself());
        let mut checked = CheckedItem::finish(&mut items);
        let own_type = items.own.defined_type(id.itself());
        checked.udts.extend(own_type.map(|it| (UdtId(id.itself()), it.udt.clone())));
        checked
    })
}

/// The errors in the whole library, of which a program checks only what it reaches.
pub fn check_library() -> (Program, Vec<Diagnostic>) {
    let mut program = Program::default();
    let all = (0..obelus_stdlib::items().len()).map(ItemId::of_library).collect();
    let errors = link_library(&mut program, all, &Program::default());
    (program, errors)
}
