//! Calls, their arguments, and callable values.

use obelus_diagnostics::Span;
use obelus_hir::{Expr, ExprKind, Implementation};

use super::builder::Builder;
use super::context::Lowered;
use super::mode::Calls;
use crate::{BinaryOp, CallableId, Functor, Op, Operand, SpecKind, Type, TypeId};

impl Builder<'_, '_> {
    fn instance(&mut self, expr: &Expr) -> Lowered<CallableId> {
        let (id, type_args) = match &expr.kind {
            ExprKind::Callable(id, types) => (*id, types.iter().map(|ty| self.ty(ty)).collect()),
            ExprKind::Closure(id) => (*id, self.scope.type_args.clone()),
            _ => unreachable!("only callables are instantiated"),
        };
        self.context.instance(id, type_args, expr.span)
    }

    pub fn callable_value(&mut self, expr: &Expr) -> Lowered<Operand> {
        let callable = self.instance(expr)?;
        let declared = self.context.declaration(callable);
        self.context.all_functions(callable);
        let captures = declared.captures.iter().map(|it| self.scope.locals[&it.id]).collect();
        let crate::Callable { input, output, .. } = self.context.program[callable];
        let ty = self.types().intern(Type::Callable { input, output });
        Ok(self.closure(callable, captures, ty, expr.span))
    }

    pub fn functor(&mut self, functor: Functor, callee: &Expr, span: Span) -> Lowered<Operand> {
        let callee = self.expr(callee)?;
        let (mut input, output) = self.signature(callee);
        if functor == Functor::Controlled {
            input = self.types().intern(Type::Tuple(vec![TypeId::QUBITS, input]));
        }
        let ty = self.types().intern(Type::Callable { input, output });
        Ok(self.compute(Op::Functor(functor), vec![callee], ty, span))
    }

    fn signature(&self, callee: Operand) -> (TypeId, TypeId) {
        match self.context.program.types[self.type_of(callee)] {
            Type::Callable { input, output } => (input, output),
            _ => unreachable!("the checker lets only callables be called"),
        }
    }

    pub fn call(&mut self, mut callee: &Expr, argument: &Expr, span: Span) -> Lowered<Operand> {
        let (mut adjoint, mut layers) = (false, 0);
        while let ExprKind::Functor(functor, inner) = &callee.kind {
            match functor {
                Functor::Adjoint => adjoint = !adjoint,
                Functor::Controlled => layers += 1,
            }
            callee = inner;
        }
        let kind = crate::specialization(adjoint, layers > 0);
        if !matches!(callee.kind, ExprKind::Callable(..)) {
            let args = self.arguments(Some(callee), argument, layers)?;
            if let Some((callable, captures)) = args[0].reg().and_then(|it| self.closures.get(&it))
                && self.context.declaration(*callable).specialization(kind).is_some()
            {
                return self.direct_call(*callable, kind, [&args[1..], captures].concat(), span);
            }
            let (_, output) = self.signature(args[0]);
            self.note_value_call(args[0], kind, span);
            return Ok(self.compute(Op::CallValue(kind), args, output, span));
        }
        let callable = self.instance(callee)?;
        let args = self.arguments(None, argument, layers)?;
        let specialization = self.context.declaration(callable).specialization(kind);
        // An export needs the call of an external, whose own code only fails.
        let is_kept = self.context.memo.calls == Calls::Keep
            && self.context.program[callable].external.is_some();
        if !is_kept
            && specialization
                .is_some_and(|it| matches!(it.implementation, Implementation::Intrinsic))
        {
            self.note_call(callable, kind, &args, span);
            return self.intrinsic(callable, kind, args, span);
        }
        self.direct_call(callable, kind, args, span)
    }

    fn direct_call(
        &mut self,
        callable: CallableId,
        kind: SpecKind,
        args: Vec<Operand>,
        span: Span,
    ) -> Lowered<Operand> {
        if self.should_inline(callable, kind) {
            return self.inline(callable, kind, args, span);
        }
        let op = Op::Call(self.context.function(callable, kind));
        Ok(self.compute(op, args, self.context.program[callable].output, span))
    }

    /// The callee if it is given, the spread input, and the joined controls of `layers` functors.
    fn arguments(
        &mut self,
        callee: Option<&Expr>,
        argument: &Expr,
        layers: usize,
    ) -> Lowered<Vec<Operand>> {
        let span = argument.span;
        let mut exprs = Vec::from_iter(callee);
        let (mut rest, mut written_layers) = (argument, 0);
        while written_layers < layers
            && let ExprKind::Tuple(pair) = &rest.kind
        {
            exprs.push(&pair[0]);
            rest = &pair[1];
            written_layers += 1;
        }
        let is_spread = matches!(rest.kind, ExprKind::Tuple(_));
        match &rest.kind {
            ExprKind::Tuple(items) => exprs.extend(items),
            _ => exprs.push(rest),
        }
        let mut args = self.operands(exprs)?;
        let first = usize::from(callee.is_some());
        let mut controls: Vec<Operand> = args.drain(first..first + written_layers).collect();
        if !is_spread && let Some(mut input) = args.pop() {
            for _ in written_layers..layers {
                let pair = self.unpack(input, span);
                controls.push(pair[0]);
                input = pair[1];
            }
            match self.context.program.types[self.type_of(input)] {
                Type::Tuple(_) => args.extend(self.unpack(input, span)),
                _ => args.push(input),
            }
        }
        let join = Op::Binary(BinaryOp::Add, self.bounds());
        let controls = controls.into_iter();
        args.extend(
            controls.reduce(|a, b| self.compute(join.clone(), vec![a, b], TypeId::QUBITS, span)),
        );
        Ok(args)
    }
}
