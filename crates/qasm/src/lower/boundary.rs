//! Values on their way from Q# and back to it, and the wrappers by which it calls subroutines.

use std::rc::Rc;
use std::sync::Arc;

use obelus_diagnostics::Span;
use obelus_hir::{BinaryOp, Block, Callable, Expr, Functors, Local, Name, Origin, Stmt, Ty};

use super::Reader;
use super::casts::Cast;
use super::numbers::wrapped;
use super::state::{Effects, Header, Routine, Value, set_functors};
use crate::Form;
use crate::emit::{self, binary, int};
use crate::problems::Lowered;
use crate::syntax::ast::Ident;
use crate::types::Type;

impl Reader<'_> {
    /// A variable from Q# as a value of `ty`. One that does not fit fails.
    pub(super) fn taken(&mut self, value: Expr, ty: &Type) -> Lowered<Expr> {
        let span = value.span;
        Ok(match (ty, ty.items()) {
            (_, Some((item, length))) => {
                let items = match length {
                    Some(length) => self.sized(value, int(length as i64, span)),
                    None => value,
                };
                match ty {
                    Type::Array(..) => {
                        self.mapped(items, item.held_as(), |this, it| this.taken(it, &item))?
                    }
                    _ => items,
                }
            }
            (Type::Int(..64) | Type::Uint(_), _) => {
                // An `Int` has no room for the highest bit.
                let range = if *ty == Type::Uint(64) { &Type::UINT } else { ty };
                let fits = binary(BinaryOp::Equal, wrapped(value.clone(), range), value.clone());
                emit::choose(
                    fits,
                    value,
                    emit::fail(&format!("the input does not fit in `{ty}`"), Ty::Int, span),
                )
            }
            (Type::Float(_) | Type::Angle(_), _) => {
                self.convert(Value::new(value, Type::FLOAT), ty, Cast::Implicit)?
            }
            (Type::Complex(_), _) => {
                self.convert(Value::new(value, Type::COMPLEX), ty, Cast::Implicit)?
            }
            _ => value,
        })
    }

    /// A value of `ty` as Q# gets it.
    pub(super) fn given(&mut self, value: Expr, ty: &Type) -> Lowered<Expr> {
        match ty {
            &Type::Angle(width) => Ok(self.angle_as_float(value, width)),
            Type::Array(item, _) if ty.held_as() != ty.passed_as() => {
                self.mapped(value, item.passed_as(), |this, it| this.given(it, item))
            }
            _ => Ok(value),
        }
    }

    fn mapped(
        &mut self,
        array: Expr,
        to: Ty,
        change: impl FnOnce(&mut Self, Expr) -> Lowered<Expr>,
    ) -> Lowered<Expr> {
        let Ty::Array(from) = &array.ty else { unreachable!("only an array is mapped") };
        let span = array.span;
        let (item, all) = (
            self.local("item", Ty::clone(from), span),
            self.local("items", Ty::array(to.clone()), span),
        );
        let changed = emit::array(vec![change(self, item.read(span))?], to.clone(), span);
        let push = emit::assign(&all, binary(BinaryOp::Add, all.read(span), changed), span);
        let setup = vec![
            emit::variable(&all, emit::array(Vec::new(), to, span)),
            emit::for_each(&item, array, vec![push], span),
        ];
        Ok(emit::after(setup, all.read(span)))
    }

    pub(super) fn offered(&mut self) -> Vec<Arc<Callable>> {
        if self.request.form != Form::Fragments {
            return Vec::new();
        }
        let routines = self
            .routines
            .iter()
            .filter_map(|(name, (span, it))| Some((*span, name.clone(), it.clone()?)));
        let mut routines: Vec<_> = routines.collect();
        routines.sort_unstable_by_key(|it| it.0);
        let offer = |(span, name, routine): (Span, Name, Rc<_>)| {
            let offer = self.offer(Ident { text: &name, span }, &routine);
            let mut callable = self.reported(offer)??;
            let functors = callable.functors;
            set_functors(&mut callable, functors);
            callable.origin = Origin::Declared;
            Some(callable.into())
        };
        routines.into_iter().filter_map(offer).collect()
    }

    /// A wrapper that Q# can call, unless the routine gives back more than its value.
    fn offer(&mut self, name: Ident, routine: &Routine) -> Lowered<Option<Callable>> {
        let Effects { can_end, hardware, .. } = &routine.effects;
        let Ty::Arrow(arrow) = &routine.callee.ty else { unreachable!("it can be called") };
        if *can_end
            || !hardware.is_empty()
            || routine.params.iter().any(|&(_, is_mutable)| is_mutable)
        {
            return Ok(None);
        }
        let Functors::Known(functors) = arrow.functors else { unreachable!("nothing is inferred") };
        self.note_call(&routine.callee, functors);
        let callable = self.in_member(|this| {
            let (mut params, mut arguments, mut stmts): (Vec<Local>, _, Vec<Stmt>) =
                Default::default();
            for (at, (ty, _)) in routine.params.iter().enumerate() {
                params.push(this.local(format!("argument{at}"), ty.passed_as(), name.span));
                let argument = this.taken(params[at].read(name.span), ty)?;
                Vec::push(&mut arguments, this.share(argument, &mut stmts));
            }
            let value = this.given(routine.callee.call(arguments, name.span), &routine.output)?;
            let (kind, output) = (arrow.kind, routine.output.passed_as());
            let header =
                Header { name: name.text.into(), span: name.span, kind, params, output, functors };
            let block = Block { stmts, value: Some(value.into()), span: name.span };
            Lowered::Ok(this.callable(header, Some(block), name.span))
        });
        callable.0.map(Some)
    }
}
