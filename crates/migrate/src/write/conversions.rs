//! Writes out the conversions that Q# made unasked before 0.3.

use std::iter::zip;

use obelus_ast::{descend, spell};
use obelus_hir::Ty;

use super::Writer;

impl Writer<'_, '_> {
    /// `value`, which binds as tightly as a name, as a `to`.
    pub(super) fn converted(&mut self, value: String, from: &Ty, to: &Ty) -> String {
        if has_same_shape(from, to) {
            return value;
        }
        descend(|| self.scoped(|this| this.conversion(value, from, to)))
    }

    fn conversion(&mut self, value: String, from: &Ty, to: &Ty) -> String {
        match (from, to) {
            (Ty::Udt(id, arguments), _) => {
                self.converted(value + "!", &self.wrapped(*id, arguments), to)
            }
            (Ty::Array(from), Ty::Array(to)) => {
                let item = self.fresh("item");
                let image = self.converted(item.clone(), from, to);
                format!("{}({item} -> {image}, {value})", self.standard("Std.Arrays", "Mapped"))
            }
            (Ty::Tuple(from), Ty::Tuple(to)) => {
                let parts = Vec::from_iter(from.iter().map(|_| self.fresh("part")));
                let images = zip(&parts, zip(&**from, &**to));
                let images =
                    images.map(|(part, (from, to))| self.converted(part.clone(), from, to));
                let images = Vec::from_iter(images).join(", ");
                format!("({{ let ({}) = {value}; ({images}) }})", parts.join(", "))
            }
            (Ty::Arrow(from), Ty::Arrow(to)) => {
                let (callee, input) = (self.fresh("callee"), self.fresh("input"));
                let argument = self.converted(input.clone(), &to.input, &from.input);
                let call =
                    self.converted(format!("{callee}({argument})"), &from.output, &to.output);
                let arrow = spell::arrow(from.kind);
                format!("({{ let {callee} = {value}; {input} {arrow} {call} }})")
            }
            _ => format!("{}({value})", self.standard("Std.Convert", "IntAsDouble")),
        }
    }
}

/// Whether two types differ in their functors at most.
fn has_same_shape(a: &Ty, b: &Ty) -> bool {
    descend(|| match (a, b) {
        (Ty::Array(a), Ty::Array(b)) => has_same_shape(a, b),
        (Ty::Tuple(a), Ty::Tuple(b)) => zip(&**a, &**b).all(|(a, b)| has_same_shape(a, b)),
        (Ty::Arrow(a), Ty::Arrow(b)) => {
            has_same_shape(&a.input, &b.input) && has_same_shape(&a.output, &b.output)
        }
        _ => a == b,
    })
}
