//! What stands for a default value that modern Q# cannot make: any other of its type.
//!
//! A default `Qubit` fails when it is used, so in a run that succeeded this changes nothing.

use obelus_hir::Ty;

use super::Writer;
use super::ty::tuple;
use crate::identifiers::legal;

impl Writer<'_, '_> {
    /// A value of this type that is certain to be there.
    pub(super) fn certain_value(&mut self, wanted: &Ty) -> Option<String> {
        let variable = self.visible_variables().into_iter().find(|(_, ty)| ty == wanted);
        let may_allocate =
            *wanted == Ty::Qubit && self.frame.is_plain && self.frame.controls.is_empty();
        variable
            .map(|(name, _)| name)
            .or_else(|| may_allocate.then(|| self.helper("UnsetQubit") + "()"))
    }

    /// An array of all such values that the variables here hold, which may be empty.
    pub(super) fn all_values(&mut self, wanted: &Ty) -> Option<String> {
        let variables = self.visible_variables().into_iter();
        let arrays = Vec::from_iter(
            variables
                .filter_map(|(name, ty)| self.scoped(|this| this.values_in(name, &ty, wanted))),
        );
        (!arrays.is_empty()).then(|| arrays.join(" + "))
    }

    fn visible_variables(&self) -> Vec<(String, Ty)> {
        let locals = &self.frame.locals;
        let is_hidden =
            |at: usize| locals[at + 1..].iter().any(|(later, _)| *later == locals[at].0);
        let visible = (0..locals.len()).filter(|&at| !is_hidden(at)).map(|at| &locals[at]);
        visible.filter_map(|(name, ty)| Some((legal(name).into_owned(), ty.clone()?))).collect()
    }

    fn values_in(&mut self, value: String, ty: &Ty, wanted: &Ty) -> Option<String> {
        match ty {
            _ if ty == wanted => Some(format!("[{value}]")),
            Ty::Array(element) if **element == *wanted => Some(value),
            Ty::Array(element) => {
                let item = self.fresh("item");
                let inner = self.values_in(item.clone(), element, wanted)?;
                Some(format!(
                    "{}({item} -> {inner}, {value})",
                    self.standard("Std.Arrays", "FlatMapped")
                ))
            }
            Ty::Tuple(items) => {
                let names = Vec::from_iter(items.iter().map(|_| self.fresh("part")));
                let parts = Vec::from_iter(
                    names
                        .iter()
                        .zip(&**items)
                        .filter_map(|(name, ty)| self.values_in(name.clone(), ty, wanted)),
                );
                (!parts.is_empty()).then(|| {
                    format!("({{ let {} = {value}; {} }})", tuple(names), parts.join(" + "))
                })
            }
            Ty::Udt(id, arguments) => {
                self.values_in(self.unwrapped(value, *id), &self.wrapped(*id, arguments), wanted)
            }
            _ => None,
        }
    }
}
