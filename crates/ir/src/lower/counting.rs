//! The instructions of a program that counts its own calls. Other programs get none of them.
//!
//! A tally serves `Std.Diagnostics`, which says beforehand what to count. The counters of the katas
//! ask afterwards, about any operation or closure, so a ledger logs every call with its qubits.

use obelus_diagnostics::Span;
use obelus_hir::Origin;

use super::builder::Builder;
use super::context::Lowered;
use super::provided::counter;
use crate::{CallableId, Native, Op, Operand, SpecKind, Type, TypeId};

impl Builder<'_, '_> {
    /// At the start of a callable's code. `args` are its parameters and then its captures.
    pub fn note_call(
        &mut self,
        callable: CallableId,
        kind: SpecKind,
        args: &[Operand],
        span: Span,
    ) {
        let program = &self.context.program;
        let crate::Callable { declaration, is_operation, ref captures, .. } = program[callable];
        if program.keeps_ledger && is_operation {
            let declared = self.context.declaration(callable);
            // A partial application only passes its qubits on, to a call that counts them.
            let given = match declared.origin {
                Origin::Partial => &[],
                _ => &args[..args.len() - captures.len()],
            };
            let qubits = given.iter().filter(|&&it| program.types.has_qubits(self.type_of(it)));
            if counter(declared).is_none() {
                let qubits = qubits.copied().collect();
                self.emit(Op::LogCall(callable, kind), Vec::new(), qubits, span);
            }
        }
        if self.context.program.counts_calls {
            self.emit(Op::Tally { declaration, kind }, Vec::new(), Vec::new(), span);
        }
    }

    pub fn note_value_call(&mut self, callee: Operand, kind: SpecKind, span: Span) {
        if self.context.program.keeps_ledger {
            self.emit(Op::LogValueCall(kind), Vec::new(), vec![callee], span);
        }
    }

    pub fn use_ledger(
        &mut self,
        native: Native,
        args: Vec<Operand>,
        output: TypeId,
        span: Span,
    ) -> Lowered<Operand> {
        let is_callable = |&arg: &Operand| {
            matches!(self.context.program.types[self.type_of(arg)], Type::Callable { .. })
        };
        if native == Native::GetOracleCallsCount && !matches!(&args[..], [it] if is_callable(it)) {
            return self.fail("`GetOracleCallsCount` needs an operation", span);
        }
        self.context.program.keeps_ledger = true;
        Ok(self.compute(Op::Native(native), args, output, span))
    }
}
