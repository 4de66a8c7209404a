//! Hands out the variables that generated code needs.

use obelus_diagnostics::Span;
use obelus_hir::{Callable, Local, LocalId, Ty};

pub(crate) struct Locals {
    /// No variable has this id or a later one.
    pub next: LocalId,
}

impl Locals {
    pub fn of(callable: &Callable) -> Locals {
        Locals { next: callable.next_local }
    }

    pub fn fresh(&mut self, name: &str, ty: Ty, span: Span) -> Local {
        let id = self.next;
        self.next.0 += 1;
        Local { id, name: name.into(), ty, span }
    }
}
