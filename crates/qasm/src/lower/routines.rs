//! What gates and subroutines share: their names and their bodies.

use std::mem;
use std::rc::Rc;

use obelus_diagnostics::Span;
use obelus_hir::{
    Block, Callable, CallableId, Edition, FunctorSet, Implementation, MemberId, Origin,
    Specialization,
};

use super::Reader;
use super::scopes::declared_twice;
use super::state::{Body, Effects, Header, Routine, Scope};
use crate::emit::{self, Callee};
use crate::problems::Lowered;
use crate::syntax::ast::Ident;

impl Reader<'_> {
    /// The id of the next member that is added.
    pub(super) fn next_member(&self) -> CallableId {
        CallableId(MemberId { item: self.request.item, index: self.members.next_index() })
    }

    pub(super) fn note_call(&mut self, callee: &Callee, functors: FunctorSet) {
        self.members.note_call(self.body.member, callee.id.0.index, functors);
    }

    /// With the variables of the present body. One without a block is external.
    pub(super) fn callable(
        &self,
        header: Header,
        block: Option<Block>,
        item_span: Span,
    ) -> Callable {
        let Header { name, span, kind, params, output, functors } = header;
        let implementation = block.map_or(Implementation::Intrinsic, |block| {
            Implementation::Block { controls: None, block }
        });
        Callable {
            namespace: self.request.namespace.clone(),
            name,
            span,
            item_span,
            origin: Origin::Nested,
            from_library: false,
            edition: Edition::Modern,
            attributes: Vec::new(),
            kind,
            type_params: Vec::new(),
            generic_functors: None,
            captures: Vec::new(),
            params: emit::pattern(&params, span),
            output,
            functors,
            body: Specialization { implementation, is_written: true, span },
            adjoint: None,
            controlled: None,
            controlled_adjoint: None,
            next_local: self.body.next_local,
        }
    }

    /// Lowers the body of the next member, which starts with one scope.
    pub(super) fn in_member<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Effects) {
        let body = Body {
            member: self.next_member().0.index,
            scopes: vec![Scope::default()],
            ..Body::default()
        };
        let outer = mem::replace(&mut self.body, body);
        let lowered = lower(self);
        (lowered, mem::replace(&mut self.body, outer).effects)
    }

    /// A header depends on what its body does, so `lower` is repeated until it has assumed that.
    pub(super) fn settled<T>(
        &mut self,
        mut lower: impl FnMut(&mut Self, &Effects) -> Lowered<T>,
    ) -> Lowered<T> {
        let (mut assumed, reported) =
            (Effects::default(), (self.errors.len(), self.warnings.len()));
        loop {
            let (lowered, found) = self.in_member(|this| {
                this.body.effects = assumed.clone();
                lower(this, &assumed)
            });
            if found == assumed || lowered.is_err() {
                return lowered;
            }
            assumed = found;
            self.errors.truncate(reported.0);
            self.warnings.truncate(reported.1);
        }
    }

    /// Takes a name, which stands for nothing if `define` fails.
    pub(super) fn define(
        &mut self,
        name: Ident,
        define: impl FnOnce(&mut Self) -> Lowered<Routine>,
    ) -> Lowered<()> {
        if let Some(&(first, _)) = self.routines.get(name.text) {
            return Err(declared_twice(name, first));
        }
        let routine =
            self.require_global("a definition", name.span).and_then(|()| define(self)).map(Rc::new);
        self.routines.insert(name.text.into(), (name.span, routine.as_ref().ok().cloned()));
        routine.map(drop)
    }
}
