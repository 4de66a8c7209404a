//! The name by which the result refers to an item, from the place that is being written.

use obelus_hir::{CallableId, ItemId, Ty};

use super::Writer;
use crate::catalog::Place;
use crate::identifiers::legal;
use crate::library::{self, is_standard};

impl<'a> Writer<'_, 'a> {
    /// Where a declaration stands in the result. A library item that the QDK lacks is brought there.
    pub(super) fn place(&mut self, item: ItemId, type_arguments: &[Ty]) -> (ItemId, Place) {
        let item = self.context.library.successor(item);
        if item.library_index().is_some() && !is_standard(item) {
            self.findings.brought.insert(item);
        }
        let mut place = self.context.catalog.place_of(item).clone();
        place.name += self.suffix(CallableId(item.itself()), type_arguments);
        (item, place)
    }

    fn suffix(&self, id: CallableId, type_arguments: &[Ty]) -> &'a str {
        self.context.generics.suffix(self.context.input.program, id, type_arguments)
    }

    /// The shortest name of a callable, or of the type that it constructs.
    pub(super) fn name_of(&mut self, id: CallableId, type_arguments: &[Ty]) -> String {
        if id.0.index > 0 {
            let name = &self.context.input.program[id].name;
            return legal(name).into_owned() + self.suffix(id, type_arguments);
        }
        let (item, place) = self.place(id.0.item, type_arguments);
        match self.is_local(&place.name) {
            true => place.full_name(),
            false => self.imports.name(item, place, &self.context.catalog),
        }
    }

    /// As [`Writer::name_of`], but in full if `written` was.
    pub(super) fn name_as_written(
        &mut self,
        id: CallableId,
        type_arguments: &[Ty],
        written: &str,
    ) -> String {
        let declared = &self.context.input.program[id];
        let is_full = written.rsplit_once('.').is_some_and(|(namespace, _)| {
            *namespace == *declared.namespace || namespace.starts_with("Microsoft.Quantum.")
        });
        // In classic Q#, a variable hides no namespace.
        let is_hidden = written.split('.').next().is_some_and(|first| self.is_local(first));
        match is_full && !is_hidden && id.0.index == 0 {
            true => self.place(id.0.item, type_arguments).1.full_name(),
            false => self.name_of(id, type_arguments),
        }
    }

    pub(super) fn standard(&mut self, namespace: &str, name: &str) -> String {
        let item = library::find(namespace, name).expect("the library has it");
        self.name_of(CallableId(item.itself()), &[])
    }

    pub(super) fn helper(&mut self, name: &str) -> String {
        self.name_of(CallableId(library::helper(name).itself()), &[])
    }
}
