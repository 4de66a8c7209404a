//! The values of generic types: what they wrap, and the rules for their type arguments.

use obelus_ast as ast;
use obelus_diagnostics::Span;
use obelus_hir::{Characteristics, Ty, UdtId};

use super::Body;
use super::constraints::{Reason, Subject};
use crate::infer::{Conflict, MAX_TYPE_SIZE, Subset};
use crate::items::TypeScope;

pub(super) const INVARIANT: &str =
    "type arguments must be the same, characteristics included: build a new value from its parts";

impl Body<'_, '_> {
    /// What the type `id` wraps when it has these arguments.
    pub(super) fn wrapped(&self, id: UdtId, arguments: &[Ty]) -> Ty {
        self.head(&self.items[id].wrapped.substitute(arguments))
    }

    /// The type in `new name<written> { }`, whose arguments are inferred if none is written.
    pub(super) fn type_of_literal(
        &mut self,
        name: &ast::Path,
        written: &[ast::Ty],
        span: Span,
    ) -> Ty {
        let at = &mut TypeScope {
            scope: self.scope,
            params: self.type_params,
            table: Some(&mut self.table),
        };
        match self.items.named_type(name, at) {
            Ty::Udt(id, params) if written.is_empty() => {
                Ty::Udt(id, params.iter().map(|_| self.table.fresh(span)).collect())
            }
            named => {
                let start = written.last().map_or(name.span.end, |last| last.span.end);
                let rest = self.items.names.sources.text(Span { start, ..span });
                let end = start
                    + rest.find('>').filter(|_| !written.is_empty()).map_or(0, |at| at as u32 + 1);
                self.items.with_arguments(named, name, written, Span { end, ..name.span }, at)
            }
        }
    }

    /// Takes over what the latest fit has asked of the functors in type arguments.
    pub(super) fn constrain_arguments(&mut self, fits: bool, expected: &Ty, subject: Subject) {
        for [a, b] in std::mem::take(&mut self.table.new_equalities).into_iter().filter(|_| fits) {
            for (have, want) in [(a, b), (b, a)] {
                self.constrain(Subset { have, want }, subject, Reason::Invariant(expected.clone()));
            }
        }
    }

    /// `ty` with nothing left to infer. A generic type is far larger than it is written.
    pub(super) fn finished_type(
        &mut self,
        ty: &Ty,
        solution: &[Characteristics],
    ) -> Result<Ty, Conflict> {
        self.table.saw_instance = false;
        let ty = self.table.resolve(ty, Some(solution))?;
        match self.table.saw_instance && self.items.size(&ty) > MAX_TYPE_SIZE {
            true => Err(Conflict::TooLarge),
            false => Ok(ty),
        }
    }
}
