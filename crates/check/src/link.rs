//! Checks the items of the library that a program reaches, and adds them to it.

use std::sync::LazyLock;

use obelus_diagnostics::Diagnostic;
use obelus_hir::{Callable, CallableId, ItemId, Program, UdtId};

use crate::names::{PerItem, library_declaration, library_sources};
use crate::unit::{CheckedItem, Declared};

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
        let checked = checked_item(index);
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
fn checked_item(index: usize) -> &'static CheckedItem {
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
