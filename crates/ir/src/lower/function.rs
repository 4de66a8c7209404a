//! The code of one specialization, as a function or in the place of its call.

use obelus_diagnostics::Span;
use obelus_hir::{Implementation, Origin, PatKind};

use super::builder::Builder;
use super::context::{Context, Lowered};
use super::tail::without_final_return;
use crate::{Function, FunctionId, Moment, Op, Operand, Reg, SpecKind, Type, TypeId};

impl<'l, 'h> Builder<'l, 'h> {
    pub fn function(context: &'l mut Context<'h>, id: FunctionId) -> Function {
        let header = context.program[id].clone();
        let callable = context.program[header.callable].clone();
        let span = context.program[header.site].span;
        let mut builder = Self::new(context, header.callable);
        let mut types = builder.types().spread(callable.input);
        types.extend(header.kind.functors().controlled.then_some(TypeId::QUBITS));
        types.extend(callable.captures);
        let params: Vec<Reg> = types.into_iter().map(|ty| builder.register(ty)).collect();
        let (mut body, _) = builder.region(|builder| {
            let args = params.iter().map(|&param| Operand::Copy(param)).collect();
            let value = builder.specialization(header.kind, args, span)?;
            let value = builder.expect_type(value, callable.output, span)?;
            builder.jump(Op::Return, vec![value], span)
        });
        builder.remove_unread_closures(&mut body);
        Function {
            params,
            registers: builder.registers,
            body,
            holdings: builder.holdings,
            ..header
        }
    }

    /// Lowers the code of the current scope's callable, given the values of its parameters.
    pub fn specialization(
        &mut self,
        kind: SpecKind,
        mut args: Vec<Operand>,
        span: Span,
    ) -> Lowered<Operand> {
        let callable = self.scope.callable;
        let declared = self.context.declaration(callable);
        self.note_call(callable, kind, &args, span);
        let specialization = declared.specialization(kind).expect("the checker found its functors");
        let Implementation::Block { controls, block } = &specialization.implementation else {
            return self.intrinsic(callable, kind, args, span);
        };
        self.hit(Moment::Call, declared.span);
        let captured = args.split_off(args.len() - declared.captures.len());
        for (local, value) in declared.captures.iter().zip(captured) {
            self.alias(local.id, &local.name, value);
        }
        if kind.functors().controlled
            && let (Some(value), Some(local)) = (args.pop(), controls)
        {
            self.alias(local.id, &local.name, value);
        }
        let input = self.context.program[callable].input;
        let pats = match &declared.params.kind {
            PatKind::Tuple(pats) => pats,
            _ => {
                if matches!(self.types()[input], Type::Tuple(_)) {
                    args = vec![self.tuple(args, span)];
                }
                std::slice::from_ref(&declared.params)
            }
        };
        for (pat, value) in pats.iter().zip(args) {
            match &pat.kind {
                // A caller's variable cannot change while an inlined callable runs.
                PatKind::Bind(id, name) => self.alias(*id, name, value),
                _ => self.bind(pat, value, false),
            }
        }
        let (stmts, value) = without_final_return(block);
        match declared.origin {
            Origin::Statement => self.session_statement(stmts, value),
            _ => self.statements_then(stmts, value),
        }
    }
}
